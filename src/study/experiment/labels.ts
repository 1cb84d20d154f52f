import { isAbsolute, sep } from "node:path";
import { InputError } from "../../base/errors.js";
import { shown } from "../../base/schema/kind.js";
import type { Cell } from "../../formats/csv.js";
import type { ParameterName } from "../parameters/parameters.js";
import type { Setting, Settings } from "../parameters/settings.js";
import { isFile } from "../parameters/values/sources.js";
import type { Experiment } from "./experiment.js";
import { type InputPath, inputPaths } from "./input-paths.js";

/**
 * Makes cells tell values apart: one file has one label however its path was typed, two files of one name get as
 * much of their folders as it takes, and inline lists are numbered. Then refuses a value that is swept twice.
 */
export function labelValues(experiment: Experiment): Experiment {
  const labels = new Map<string, Cell>();
  const taken = new Set<string>();
  const files = inputPaths(experiment);

  function label(name: ParameterName, setting: Setting): Setting {
    const { value } = setting;
    if (typeof value !== "object" || value === null) return setting;
    const identity = `${name} ${isFile(value) ? value.path : JSON.stringify(value)}`;
    if (!labels.has(identity)) {
      let cell =
        isFile(value) && !value.parts && isAbsolute(value.typed)
          ? tailOf(value.path, name, files)
          : String(setting.cell);
      const isTaken = (): boolean => taken.has(`${name} ${cell}`) || (isFile(value) && value.builtIn.includes(cell));
      for (let attempt = 2; isTaken(); attempt++) cell = longerLabel(setting, attempt);
      taken.add(`${name} ${cell}`);
      labels.set(identity, cell);
    }
    return { ...setting, cell: labels.get(identity) ?? null };
  }
  const labelAll = (settings: Settings): Settings =>
    Object.fromEntries(
      Object.entries(settings).map(([name, setting]) => [name, label(name as ParameterName, setting)]),
    );

  const parameters = labelAll(experiment.parameters);
  const grids = experiment.grids.map(
    (grid) => new Map([...grid].map(([name, values]) => [name, values.map((value) => label(name, value))])),
  );
  for (const grid of grids) for (const [name, values] of grid) refuseRepeats(name, values);
  return { ...experiment, parameters, grids, baseline: experiment.baseline && labelAll(experiment.baseline) };
}

/** The end of a path, as long as it takes to tell all the parameter's files of that name apart. */
function tailOf(path: string, name: ParameterName, files: readonly InputPath[]): string {
  const tail = (whole: string, length: number): string => whole.split(sep).slice(1).slice(-length).join("/");
  const namesakes = files.filter((file) => file.parameter === name && tail(file.path, 1) === tail(path, 1));
  const paths = [...new Set(namesakes.map((file) => file.path))];
  const apart = (length: number): boolean => new Set(paths.map((one) => tail(one, length))).size === paths.length;
  let length = 1;
  while (!apart(length) && length < path.split(sep).length - 1) length++;
  return tail(path, length);
}

function longerLabel({ value, cell }: Setting, attempt: number): string {
  const segments = isFile(value) ? value.path.split(sep).slice(1) : [];
  return attempt < segments.length ? segments.slice(-attempt).join("/") : `${cell} ${attempt}`;
}

function refuseRepeats(name: ParameterName, values: readonly Setting[]): void {
  const seen = new Set<Cell>();
  for (const { cell, origin } of values) {
    if (seen.has(cell)) {
      const hint = Number.isInteger(cell) ? " If a comma was meant as a decimal mark, write a point: 0.5." : "";
      throw new InputError(`${name} is swept over ${shown(cell ?? "none")} twice.${hint}`, origin.place());
    }
    seen.add(cell);
  }
}
