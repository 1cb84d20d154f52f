// A sweep keeps no plans, so one replication on each of the user's networks is solved again for the report.
import { isAbsolute } from "node:path";
import { InputError } from "../../base/errors.js";
import { andList } from "../../base/wording.js";
import type { Row } from "../../figures/chart/dimension.js";
import type { TypicalPlan } from "../../figures/report/section.js";
import { readOwnCsv } from "../../formats/csv.js";
import { coordinatesIn } from "../../formats/plan-json.js";
import { isSolved } from "../../network/plan.js";
import { ALGORITHMS } from "../../network/rules.js";
import { findPlan } from "../algorithms/find-plan.js";
import { solveCommand } from "../commands.js";
import type { InputPath } from "../experiment/input-paths.js";
import { isFileAt, pathFrom } from "../paths.js";
import type { Settings } from "../settings.js";
import { poseFromOptions } from "../solve.js";
import { readManifest } from "./folder.js";
import type { LoadedStudy } from "./load.js";
import type { Manifest, Written } from "./manifest.js";
import { changedInputs, type Where } from "./staleness.js";

const MOST_NETWORKS = 3;

/** The paper's ring is not a network of the user's, and gets none. `onSolve` is called before each solve. */
export async function typicalPlans(study: LoadedStudy, where: Where, onSolve: () => void): Promise<TypicalPlan[]> {
  const rows = readOwnCsv(study.csv.summary).filter((row) => row.network !== "ring" && row.cost_mean !== "");
  const networks = [...new Set(rows.map(({ network }) => network))].slice(0, MOST_NETWORKS);
  const plans: TypicalPlan[] = [];
  for (const network of networks) {
    const point = typicalPoint(
      rows.filter((row) => row.network === network),
      study,
    );
    const replication = typicalReplication(point, study);
    try {
      onSolve();
      plans.push({ point, replication, ...(await solveAgain(point, replication, study, where)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      plans.push({ point, replication, missing: `No plan is shown: ${error.message}` });
    }
  }
  return plans;
}

/** The point of median cost. Where there is a choice, it is solved exactly, has all its plans, and is not the baseline. */
function typicalPoint(rows: readonly Row[], { baseline = {} }: LoadedStudy): Row {
  const wishes = [
    (row: Row) => !row.algorithm || row.algorithm === "exact",
    (row: Row) => !isUsersAlgorithm(row),
    (row: Row) => row.reason === "",
    (row: Row) => Object.entries(baseline).some(([name, value]) => row[name] !== String(value ?? "")),
  ];
  const best = wishes.reduce((left, wish) => (left.some(wish) ? left.filter(wish) : left), rows);
  return best.toSorted((a, b) => Number(a.cost_mean) - Number(b.cost_mean))[best.length >> 1];
}

function isUsersAlgorithm({ algorithm }: Row): boolean {
  return Boolean(algorithm) && !ALGORITHMS.some((name) => name === algorithm);
}

/** The one whose cost is nearest to the point's mean. */
function typicalReplication(point: Row, { csv, swept }: LoadedStudy): number {
  const distance = ({ cost }: Row): number => Math.abs(Number(cost) - Number(point.cost_mean));
  const [nearest] = readOwnCsv(csv.replications ?? "")
    .filter((row) => row.cost !== "" && swept.every(({ name }) => row[name] === point[name]))
    .sort((a, b) => distance(a) - distance(b));
  return Number(nearest?.replication ?? 1);
}

async function solveAgain(point: Row, replication: number, { name, paths, seed }: LoadedStudy, { cwd, out }: Where) {
  if (isUsersAlgorithm(point)) throw new InputError(`the report doesn't run the code in ${point.algorithm}.`);
  const manifest = readManifest(out, name);
  const values = valuesAt(point, manifest);
  const used = manifest.inputs.filter(({ parameter, file }) => values[parameter] === file);
  const found = paths.filter(({ parameter, file, path }) => values[parameter] === file && isFileAt(path));
  const lost = used.filter(({ file }) => !found.some((one) => one.file === file)).map(({ file }) => file);
  if (lost.length > 0) throw new InputError(`${andList(lost)} can't be found.`);
  const changed = changedInputs(found, manifest);
  if (changed.length > 0) throw new InputError(`${andList(changed)} changed after the sweep.`);

  const withFiles = (nameOf: (input: InputPath) => string) => ({
    ...values,
    ...Object.fromEntries(found.toReversed().map((input) => [input.parameter, nameOf(input)])),
  });
  const posed = await poseFromOptions({ ...withFiles(({ path }) => path), seed, replication });
  const plan = await findPlan(posed);
  if (!isSolved(plan)) throw new InputError(plan.reason);
  // A report is passed around, so its command names no folder outside this one.
  const typed = withFiles(({ path, file }) => {
    const near = pathFrom(cwd, path);
    return near.startsWith("..") || isAbsolute(near) ? file : near;
  });
  const settings = Object.fromEntries(Object.entries(typed).map(([key, value]) => [key, { value, cell: value }]));
  return {
    plan: { ...plan, coordinates: coordinatesIn(posed.topology) },
    command: solveCommand(settings as unknown as Settings, seed, replication, cwd),
  };
}

/** The values that the user fixed or swept, at this point. Swept lists of demands are labelled "list", "list 2" and so on. */
function valuesAt(point: Row, { experiment: { parameters, sweep = [] }, stated }: Manifest): Record<string, Written> {
  const values: Record<string, Written> = Object.fromEntries(stated.map((name) => [name, parameters[name] ?? null]));
  const lists: string[] = [];
  const cellOf = (value: Written): string => {
    if (!Array.isArray(value)) return String(value ?? "");
    const text = JSON.stringify(value);
    const number = lists.indexOf(text) + 1 || lists.push(text);
    return number === 1 ? "list" : `list ${number}`;
  };
  for (const value of Object.values(values)) cellOf(value);
  for (const [name, swept] of sweep.flatMap(Object.entries)) {
    for (const value of swept) if (cellOf(value) === point[name]) values[name] = value;
  }
  return values;
}
