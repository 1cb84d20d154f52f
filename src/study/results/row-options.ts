// From a row of stored results to the options of `solve` or `simulate` that repeat it.
import { readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { InputError } from "../../base/errors.js";
import { andList, counted } from "../../base/wording.js";
import { readOwnCsv } from "../../formats/csv.js";
import { readPlan, type SavedPlan } from "../../formats/plan-json.js";
import { inputSha256 } from "../../formats/read.js";
import { solveCommand } from "../commands.js";
import type { InputPath } from "../experiment/input-paths.js";
import type { Settings } from "../parameters/settings.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import { FILE_SEPARATOR } from "../parameters/values/file-list.js";
import { isFileAt, pathFrom } from "../paths.js";
import { readManifest, readReplications, resultsFolder } from "./folder.js";
import type { Manifest, Written } from "./manifest.js";
import { keptPlanFile } from "./replications.js";
import { changedInputs, type Where } from "./staleness.js";

type Row = Readonly<Record<string, string>>;

/** Results on disk, with the places of their input files as far as those are known. */
interface Stored {
  readonly name: string;
  readonly paths: readonly InputPath[];
}

/** Row `number` of replications.csv, counted from 1 below the header. */
export function replicationRow({ name }: Stored, number: number, { out }: Where): Row {
  const rows = readOwnCsv(readReplications(out, name));
  if (number <= rows.length) return rows[number - 1];
  throw new InputError(`results/${name}/replications.csv has only ${counted(rows.length, "row")}.`, "--row");
}

/** The plan that `keep_plans` wrote for a row of replications.csv, if it is there. */
export function keptPlan({ name }: Stored, row: Row, { out }: Where): SavedPlan | undefined {
  // The cell is not trusted to be a path within the results.
  const file = keptPlanFile(Number(/\d+/.exec(row.plan ?? "")));
  const path = join(resultsFolder(out, name), file);
  return file === row.plan && isFileAt(path)
    ? readPlan(readFileSync(path, "utf8"), `results/${name}/${file}`)
    : undefined;
}

/**
 * The options that repeat one replication of the point in `row`, and the command that does the same.
 * @throws InputError if an input file is gone or has changed.
 */
export function rowOptions({ name, paths }: Stored, row: Row, replication: number, { cwd, out }: Where) {
  const manifest = readManifest(out, name);
  const values = valuesAt(row, manifest);
  const labelsOf = (parameter: string): string[] => {
    const whole = String(values[parameter]);
    const isOneFile = manifest.inputs.some((input) => input.parameter === parameter && input.file === whole);
    return isOneFile ? [whole] : whole.split(FILE_SEPARATOR);
  };
  const isUsed = ({ parameter, file }: { parameter: string; file: string }): boolean =>
    labelsOf(parameter).includes(file);
  const found = paths.filter((input) => isUsed(input) && inputSha256(input.path) !== undefined);
  const used = manifest.inputs.filter(isUsed);
  const lost = used.filter(({ file }) => !found.some((one) => one.file === file)).map(({ file }) => file);
  if (lost.length > 0) throw new InputError(`${andList(lost)} can't be found.`);
  const changed = changedInputs(found, manifest);
  if (changed.length > 0) throw new InputError(`${andList(changed)} changed after the sweep.`);

  const withFiles = (nameOf: (input: InputPath) => string): Record<string, Written> => {
    const files = used.map(({ parameter }) => {
      const inputs = labelsOf(parameter).map((file) =>
        found.find((one) => one.parameter === parameter && one.file === file),
      );
      return [parameter, (inputs as InputPath[]).map(nameOf).join(FILE_SEPARATOR)];
    });
    return { ...values, ...Object.fromEntries(files) };
  };
  // A report is passed around, so its command names no folder outside this one.
  const typed = withFiles(({ path, file }) => {
    const near = pathFrom(cwd, path);
    return near.startsWith("..") || isAbsolute(near) ? file : near;
  });
  const settings = Object.fromEntries(Object.entries(typed).map(([key, value]) => [key, { value, cell: value }]));
  return {
    options: { ...withFiles(({ path }) => path), seed: manifest.seed, replication },
    command: solveCommand(settings as unknown as Settings, manifest.seed, replication, cwd),
  };
}

/** The values that the user fixed or swept, at this point. Swept lists of demands are labelled "list", "list 2" and so on. */
function valuesAt(point: Row, { experiment: { parameters, sweep = [] }, stated }: Manifest): Record<string, Written> {
  const values: Record<string, Written> = Object.fromEntries(stated.map((name) => [name, parameters[name] ?? null]));
  const lists: string[] = [];
  const cellOf = (name: string, value: Written): string => {
    if (typeof value !== "object" || value === null) return String(value ?? "");
    const text = JSON.stringify(value);
    if (isAlgorithmSetting(name)) return text;
    const number = lists.indexOf(text) + 1 || lists.push(text);
    return number === 1 ? "list" : `list ${number}`;
  };
  for (const [name, value] of Object.entries(values)) cellOf(name, value);
  for (const [name, swept] of sweep.flatMap(Object.entries)) {
    for (const value of swept) if (cellOf(name, value) === point[name]) values[name] = value;
  }
  return values;
}
