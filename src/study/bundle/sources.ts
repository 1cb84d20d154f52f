// The files that an experiment names.

import { fontInput } from "../drawing/figure-input.js";
import type { Experiment } from "../experiment/experiment.js";
import { givenValues } from "../experiment/input-paths.js";
import type { Setting, Settings } from "../parameters/settings.js";
import { FILE_SEPARATOR } from "../parameters/values/file-list.js";
import { type FileSource, isFile } from "../parameters/values/sources.js";

export interface NamedFile {
  readonly typed: string;
  /** Absolute. For a sheet of a workbook it ends with the sheet's name. */
  readonly path: string;
  /** Whether a run of the experiment runs the file. */
  readonly isCode: boolean;
}

/** Every file that the experiment names: as a value, among its metrics, or as its figure's font. */
export function namedFiles(experiment: Experiment): NamedFile[] {
  const { baseline = {}, metrics = [], figure } = experiment;
  const values = [...givenValues(experiment), ...Object.entries(baseline)];
  const font = fontInput(experiment);
  return [
    ...values.flatMap(([name, { value }]) =>
      isFile(value) ? (value.parts ?? [value]).map((file) => ({ ...file, isCode: name === "algorithm" })) : [],
    ),
    ...metrics.filter(isFile).map((file) => ({ ...file, isCode: true })),
    ...(font ? [{ typed: figure?.font ?? "", path: font.path, isCode: false }] : []),
  ];
}

/** The experiment with each of those files at another path. Its results still show the names that were typed. */
export function withFilesAt(experiment: Experiment, pathOf: (typed: string) => string): Experiment {
  const moved = (file: FileSource): FileSource => {
    const parts = file.parts?.map(moved);
    return { ...file, parts, path: parts?.map(({ path }) => path).join(FILE_SEPARATOR) ?? pathOf(file.typed) };
  };
  const inSetting = (setting: Setting): Setting =>
    isFile(setting.value) ? { ...setting, value: moved(setting.value) } : setting;
  const inSettings = (settings: Settings): Settings =>
    Object.fromEntries(Object.entries(settings).map(([name, setting]) => [name, inSetting(setting)]));
  const { parameters, grids, baseline, metrics, figure } = experiment;
  return {
    ...experiment,
    parameters: inSettings(parameters),
    grids: grids.map((grid) => new Map([...grid].map(([name, values]) => [name, values.map(inSetting)]))),
    baseline: baseline && inSettings(baseline),
    metrics: metrics?.map((metric) => (isFile(metric) ? moved(metric) : metric)),
    figure: figure?.font && fontInput(experiment) ? { ...figure, font: pathOf(figure.font) } : figure,
  };
}
