// The library's `sweep`.
import { resolve } from "node:path";
import { InputError, JobError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { type Origin, within } from "../base/schema/kind.js";
import { type ExperimentInput, type GridInput, readExperiment } from "./experiment/experiment.js";
import { findExperiment, isSafeName, PAPER } from "./experiment/find.js";
import { readOverrides } from "./experiment/overrides.js";
import { RUN_OPTIONS } from "./options.js";
import { type PreparedSweep, prepare, prepareFile, type Variation } from "./prepare.js";
import { replacementWarnings } from "./results/staleness.js";
import { runSweeps, type SweepProgress, type SweepResult } from "./run-experiments.js";

export interface SweepOptions {
  /** The folder for results/, figures/ and the journal of finished work. Without it, nothing is written. */
  out?: string;
  /** What goes to `out`: everything (the default), no figures, or only the journal. */
  write?: "all" | "csv" | "journal";
  /** Names the results, in place of the file's name. An experiment object is called "experiment" otherwise. */
  name?: string;
  /** Values that replace the experiment's, as flags do: one fixes a parameter, and several sweep it. */
  parameters?: GridInput;
  seed?: number;
  /** Threads that solve. All cores by default. */
  jobs?: number;
  /** Ignore the journal's earlier work. */
  fresh?: boolean;
  /** Solve again the replications whose stored result is unproven, and keep the better result of each. */
  retryUnproven?: boolean;
  /** The URL of a Redis whose workers solve. */
  queue?: string;
  /** Stops the sweep, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: SweepProgress) => void;
  /** Gets news that can't wait for the end, such as that the queue has no worker. */
  onNotice?: (text: string) => void;
}

/**
 * Runs an experiment, given by name, by path or as an object, and returns its tables. `Added` names its own metrics, so
 * that the rows' types have their columns.
 * @throws InputError if the experiment, an option or a file is wrong. Nothing has been solved or written then.
 * @throws JobError if the job can't be done, as on a full disk.
 */
export async function sweep<Added extends string = never>(
  experiment: string | ExperimentInput,
  options: SweepOptions = {},
): Promise<SweepResult<Added>> {
  const cwd = process.cwd();
  const origin = (root: string): Origin => ({ folder: cwd, place: (...path) => [root, ...path].join(".") });
  const { parameters = {}, name, seed, ...run } = RUN_OPTIONS.read(options, "sweep's options", origin("options"));
  if (run.write !== undefined && run.out === undefined) {
    throw new InputError("write needs a folder to write to. Set out.", "options.write");
  }
  if (name !== undefined && !isSafeName(name)) {
    throw new InputError(`${quoted(name)} can't name a folder. Use letters, digits, - and _.`, "options.name");
  }
  const overrides = readOverrides(parameters, within(origin("options"), "parameters"));
  const variation = { cwd, out: resolve(run.out ?? cwd), seed, overrides };
  const prepared =
    typeof experiment === "string"
      ? await prepareNamed(experiment, name, variation)
      : await prepare(readExperiment(experiment, origin("experiment")), { name: name ?? "experiment" }, variation);

  if (prepared.experiment.keepsPlans && (run.out === undefined || run.write === "journal")) {
    throw new InputError(
      "keep_plans writes the plans beside the results, and this call writes no results. Set out.",
      "options.out",
    );
  }
  const replaced = run.out === undefined || run.write === "journal" ? [] : replacementWarnings(prepared, variation);
  for await (const { result, figureFault } of runSweeps([prepared], { write: "all", ...run, cwd })) {
    if (figureFault !== undefined) throw new JobError(`The results are written, but not the figure: ${figureFault}`);
    result.warnings.unshift(...prepared.warnings, ...replaced);
    return result as unknown as SweepResult<Added>;
  }
  throw new JobError("The sweep gave no result.");
}

function prepareNamed(typed: string, name: string | undefined, variation: Variation): Promise<PreparedSweep> {
  if (typed === "paper") throw new InputError(`sweep runs one experiment. Call it for each of ${PAPER.join(", ")}.`);
  return prepareFile(findExperiment(typed, variation.cwd), variation, name);
}
