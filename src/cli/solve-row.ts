// `solve EXPERIMENT --row N`: one row of a finished sweep.
import { basename } from "node:path";
import { InputError } from "../base/errors.js";
import { COUNT } from "../base/schema/scalars.js";
import { significant } from "../base/wording.js";
import type { SavedPlan } from "../formats/plan-json.js";
import type { Plan } from "../network/plan.js";
import { ALGORITHMS, POLICIES } from "../network/rules.js";
import { lookForExperiment } from "../study/experiment/find.js";
import { isAlgorithmSetting } from "../study/parameters/values/algorithm-settings.js";
import { hasResults } from "../study/results/folder.js";
import { loadStudy } from "../study/results/load.js";
import { keptPlan, replicationRow, rowOptions } from "../study/results/row-options.js";
import { folderFlag } from "./folder-flag.js";
import { optionsFromFlags } from "./parameter-flags.js";
import { note, userFolder, warn } from "./terminal.js";

export interface RowFlags {
  readonly row?: string;
  /** The folder that holds results/. */
  readonly from?: string;
}

export interface OpenedRow {
  /** The options that pose the row's problem. */
  readonly options: object;
  readonly isDynamic: boolean;
  /** The plan that the sweep kept, unless flags ask another question than the row's. */
  readonly kept?: SavedPlan;
  /** Warns if a plan that was solved again is not the row's. */
  compare(plan: Plan): void;
}

export async function openRow(experiment: string | undefined, flags: RowFlags & { out?: string }): Promise<OpenedRow> {
  if (experiment === undefined)
    throw new InputError("name the experiment whose row it is: solve EXPERIMENT --row N.", "--row");
  if (flags.row === undefined) {
    throw new InputError(
      `to open one row of the results of ${experiment}, add --row N. To run the whole experiment, use sweep.`,
    );
  }
  const number = COUNT.read(flags.row, "row", { folder: ".", place: () => "--row" });
  const cwd = userFolder();
  // The sweep's own --out is tried too, since that is how every other command finds results.
  const folders = flags.from === undefined ? [cwd, folderFlag("--out", flags.out)] : [folderFlag("--from", flags.from)];
  const name = lookForExperiment(experiment, cwd)?.name ?? basename(experiment);
  const where = { cwd, out: folders.find((folder) => hasResults(folder, name)) ?? folders[0] };
  const study = await loadStudy(experiment, where);
  for (const warning of study.warnings) warn(warning);

  const row = replicationRow(study, number, where);
  const changes = await optionsFromFlags(flags);
  const isChanged = Object.keys(changes).length > 0;
  const kept = isChanged ? undefined : keptPlan(study, row, where);
  const { options, command } = rowOptions(study, row, Number(row.replication), where);
  note(kept ? `Row ${number} has the plan results/${study.name}/${row.plan}.` : `Row ${number} is: ${command}`);
  // A built-in algorithm that takes the place of the row's own has no use for its settings.
  const isBuiltIn = [...ALGORITHMS, ...POLICIES].some((algorithm) => algorithm === changes.algorithm);
  return {
    options: Object.fromEntries(Object.entries(options).filter(([key]) => !(isBuiltIn && isAlgorithmSetting(key)))),
    isDynamic: study.kind === "simulation",
    kept,
    compare({ cost, status }) {
      const isSame = cost === null ? row.cost === "" : Math.abs(cost - Number(row.cost)) <= 1e-8 * Math.abs(cost);
      if (isChanged || isSame) return;
      const [now, then] = [cost, row.cost || null].map((one) =>
        one === null ? "no plan" : `a cost of ${significant(Number(one))}`,
      );
      warn(
        `solved again, this row gives ${now} (${status}), and the sweep had ${then} (${row.status}). To keep a sweep's own plans, set keep_plans: true.`,
      );
    },
  };
}
