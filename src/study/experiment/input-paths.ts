import { isFile } from "../input/sources.js";
import type { Setting } from "../settings.js";
import type { Experiment } from "./experiment.js";

export interface InputPath {
  readonly parameter: string;
  /** Its cell: its label in the results, once the experiment's values are labelled. */
  readonly file: string;
  readonly path: string;
}

/** The files that an experiment's values name. */
export function inputPaths({ parameters, grids }: Experiment): InputPath[] {
  const swept = grids.flatMap((grid) => [...grid].flatMap(([name, values]) => values.map((one) => [name, one])));
  return ([...Object.entries(parameters), ...swept] as [string, Setting][]).flatMap(([parameter, { value, cell }]) =>
    isFile(value) ? { parameter, file: String(cell), path: value.path } : [],
  );
}
