import { basename, isAbsolute } from "node:path";
import { fontInput } from "../drawing/figure-input.js";
import { cellOf, type Setting } from "../parameters/settings.js";
import { type FileSource, isFile } from "../parameters/values/sources.js";
import type { Experiment } from "./experiment.js";

export interface InputPath {
  readonly parameter: string;
  /** Its cell: its label in the results, once the experiment's values are labelled. */
  readonly file: string;
  readonly path: string;
}

/** Every value that the experiment fixes or sweeps, with its parameter. */
export function givenValues({ parameters, grids }: Experiment): [string, Setting][] {
  const swept = grids.flatMap((grid) => [...grid].flatMap(([name, values]) => values.map((one) => [name, one])));
  return [...Object.entries(parameters), ...swept] as [string, Setting][];
}

/** The files that an experiment's values name, and its files of metrics. */
export function inputPaths(experiment: Experiment): InputPath[] {
  const ofValues = givenValues(experiment).flatMap(([parameter, { value, cell }]) =>
    isFile(value)
      ? (value.parts?.map((part) => ({ parameter, file: String(cellOf(part)), path: part.path })) ?? {
          parameter,
          file: String(cell),
          path: value.path,
        })
      : [],
  );
  const font = fontInput(experiment);
  return [
    ...ofValues,
    ...(font ? [font] : []),
    ...metricsPaths(experiment).map(({ file, path }) => ({ parameter: "metrics", file, path })),
  ];
}

/** The files under `metrics:`, each with the place where it is named. */
export function metricsPaths({ metrics = [], origin }: Experiment): { file: string; path: string; place?: string }[] {
  return metrics.flatMap((source, index) =>
    isFile(source) ? { file: metricLabel(source), path: source.path, place: origin.place("metrics", index) } : [],
  );
}

/** An entry of `metrics:` as the results state it. They hold no absolute path. */
export function metricLabel(source: string | FileSource): string {
  if (!isFile(source)) return source;
  return isAbsolute(source.typed) ? basename(source.path) : source.typed;
}
