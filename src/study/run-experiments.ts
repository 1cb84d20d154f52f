// What happens to an experiment once it is read and expanded: it is run, summarised, written and drawn, in that order.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { counted, grouped } from "../base/wording.js";
import { caveatsOf, findingsOf } from "../figures/finding/finding.js";
import { checkEditedSpec } from "../figures/saved-spec.js";
import type { Study } from "../figures/study.js";
import { lockResults } from "../harness/lock.js";
import type { StoppingRule } from "../harness/stopping.js";
import { workFolderIn } from "../harness/work-folder.js";
import { highsVersion } from "../solvers/milp/highs.js";
import { LoadedFiles } from "./algorithms/loaded-files.js";
import { fontInput } from "./drawing/figure-input.js";
import { RenderWorker } from "./drawing/render-worker.js";
import { inputPaths } from "./experiment/input-paths.js";
import type { Point } from "./experiment/points.js";
import { ReportedMetrics } from "./metrics/reported.js";
import type { PreparedSweep } from "./prepare.js";
import { type Failure, failureAt, failuresOf } from "./results/failures.js";
import type { FinishedPoint } from "./results/finished.js";
import { resultsFolder, writeResults } from "./results/folder.js";
import { loadedInputs, withLoadedPaths } from "./results/loaded-inputs.js";
import { manifestOf } from "./results/manifest.js";
import { warningsOf } from "./results/remarks.js";
import { keptPlans, replicationRows, replicationsCsv } from "./results/replications.js";
import { noteSources } from "./results/sources.js";
import { studyOf } from "./results/study.js";
import { furtherColumns, metricNames, summarise, tablesAsCsv } from "./results/summarise.js";
import { thresholdRows } from "./results/thresholds.js";
import type { ReplicationRow, SavingRow, SummaryRow, ThresholdRow } from "./rows.js";
import { openRunner, type Progress, type Runner, type RunnerOptions } from "./run/runner.js";

export interface SweepProgress extends Progress {
  /** The name of the run's results. */
  readonly name: string;
}

/** `Added` names the metrics that the experiment adds, so that the rows' types have their columns. */
export interface SweepResult<Added extends string = never> {
  /** The experiment's name, extended by any parameters or seed that the run changed. */
  readonly name: string;
  readonly summary: SummaryRow<Added>[];
  /** Empty without a baseline. */
  readonly savings: SavingRow<Added>[];
  /** Empty unless the experiment asks for a threshold. */
  readonly thresholds: ThresholdRow[];
  /** Built when it is first read, since it can have millions of rows. */
  readonly replications: ReplicationRow<Added>[];
  /** What was found, in sentences, the most important first. */
  readonly findings: string[];
  /** What limits those findings, such as which routes `optimal` covers. */
  readonly caveats: string[];
  /** How many replications were solved now, and how many were found in earlier work. */
  readonly solved: number;
  readonly reused: number;
  readonly warnings: string[];
  readonly failures: Failure[];
  /** The absolute paths of what was written. */
  readonly files: string[];
}

export interface RunOptions extends RunnerOptions {
  readonly cwd: string;
  /** Absolute. Without it, nothing is kept on disk. */
  readonly out?: string;
  readonly write: "all" | "csv" | "journal";
  readonly fresh?: boolean;
  readonly retryUnproven?: boolean;
  onProgress?(progress: SweepProgress): void;
}

export interface Completed {
  readonly sweep: PreparedSweep;
  readonly result: SweepResult;
  readonly study: Study;
  /** Why the figure could not be drawn. The results are written all the same. */
  readonly figureFault?: string;
}

/** Gives each sweep, in order, once its files are written. Later ones are solved while earlier ones are drawn. */
export async function* runSweeps(sweeps: readonly PreparedSweep[], options: RunOptions): AsyncGenerator<Completed> {
  const { write, signal } = options;
  signal?.throwIfAborted();
  const out = write === "journal" ? undefined : options.out;
  if (out && write === "all") for (const { name } of sweeps) await checkEditedSpec(name, out);
  const runner = await openRunner(options);
  const releases: (() => void)[] = [];
  let renderer: RenderWorker | undefined;
  let pending: Promise<Completed>[] = [];
  try {
    // A run that writes no results may run beside any other. Its lock only keeps the journal from being cleared.
    const locked = out ? sweeps.map(({ name }) => name) : [randomUUID()];
    if (options.out) for (const name of locked) releases.push(await lockResults(workFolderIn(options.out), name));
    if (out && write === "all") renderer = new RenderWorker(signal);
    pending = sweeps.map(async (sweep) => complete(sweep, await run(sweep, runner, options), { out, renderer }));
    // Each is awaited in its turn below, and must not count as unhandled until then.
    for (const completed of pending) completed.catch(() => {});
    for (const completed of pending) yield await completed;
  } finally {
    await Promise.allSettled([runner.close(), renderer?.close(), ...pending]);
    for (const release of releases) release();
  }
}

interface Run {
  readonly points: FinishedPoint[];
  readonly thresholds: ThresholdRow[];
  /** With those of the points that the search for thresholds added. */
  readonly failures: Failure[];
  readonly solved: number;
  readonly reused: number;
  /** With those that users' algorithms reported. */
  readonly metrics: PreparedSweep["metrics"];
  readonly warnings: string[];
}

/** Replicates the sweep's points, and then searches between them for its thresholds. */
async function run(sweep: PreparedSweep, runner: Runner, options: RunOptions): Promise<Run> {
  const { cwd, out, fresh, retryUnproven, onProgress } = options;
  const { seed, rule, keepsPlans } = sweep.experiment;
  const reuse = fresh ? "none" : retryUnproven ? "finished" : "all";
  const reported = new ReportedMetrics(sweep.metrics, { parameters: sweep.columns, keepsPlans });
  const loadedFiles = new LoadedFiles();
  let reusedUnfinished: number | undefined;
  const failures = new Map<string, Failure>();
  let solved = 0;
  let before: Progress = { done: 0, expected: 0, reused: 0 };

  async function replicate(points: readonly Point[], rule: StoppingRule): Promise<FinishedPoint[]> {
    const plus = (now: Progress): Progress => ({
      done: before.done + now.done,
      expected: before.done + now.expected,
      reused: before.reused + now.reused,
    });
    const replicated = await runner.replicate({
      points: points.map((point) => point.scenario),
      seed,
      rule,
      reuse,
      journalFolder: out && workFolderIn(out),
      onProgress: (progress) => onProgress?.({ name: sweep.name, ...plus(progress) }),
      onOutcome(index, replication, outcome) {
        loadedFiles.check(points[index].scenario, "loaded" in outcome ? outcome.loaded : []);
        reported.note(points[index].scenario, outcome);
        if (!("badMetric" in outcome)) return;
        // The user will mend the file, after which all is solved again. So nothing is gained by going on.
        const { reason, command } = failureAt(sweep, points[index], replication, outcome.reason, cwd);
        throw new InputError(`${reason}\nTo see the plan that it was given, run: ${command} --json`);
      },
    });
    solved += replicated.solved;
    reusedUnfinished ??= replicated.reusedUnfinished;
    before = plus({ done: replicated.solved + replicated.reused, expected: 0, reused: replicated.reused });
    const finished = points.map((point, index) => ({ ...point, ...replicated.points[index] }));
    for (const failure of failuresOf(sweep, finished, cwd)) failures.set(failure.command, failure);
    return finished;
  }

  const points = await replicate(sweep.points, rule);
  const { reused } = before;
  const exactly = (more: readonly Point[], count: number) => replicate(more, { ...rule, min: count, max: count });
  const thresholds = sweep.threshold ? await thresholdRows(sweep, sweep.threshold, points, exactly) : [];
  const warnings = [
    ...reported.warnings(),
    ...(reuse === "all" && reusedUnfinished ? [reusedWarning(reusedUnfinished, reused)] : []),
  ];
  return { points, thresholds, failures: [...failures.values()], solved, reused, metrics: reported.all(), warnings };
}

function reusedWarning(unproven: number, reused: number): string {
  const were = `${grouped(unproven)} of the ${counted(reused, "reused result")} ${unproven === 1 ? "is" : "are"} unproven`;
  return `${were}, since time ran out in an earlier run. To solve only those again, add --retry-unproven (in the library, retryUnproven).`;
}

async function complete(
  prepared: PreparedSweep,
  { points, thresholds, metrics, warnings, ...run }: Run,
  { out, renderer }: { out?: string; renderer?: RenderWorker },
): Promise<Completed> {
  const sweep = { ...prepared, metrics, inputs: [...prepared.inputs, ...loadedInputs(points)] };
  const further = furtherColumns(sweep, points);
  const tables = summarise(sweep, points, thresholds);
  const csv = tablesAsCsv(sweep, tables, further);
  const manifest = manifestOf(sweep, out === undefined ? "" : await highsVersion(), further);
  const study = { ...studyOf(sweep.name, manifest, csv), fontFile: fontInput(sweep.experiment)?.path };
  let replications: ReplicationRow[] | undefined;
  const result: SweepResult = {
    name: sweep.name,
    ...(tables as Pick<SweepResult, keyof typeof tables>),
    get replications() {
      replications ??= replicationRows(points, metricNames(sweep));
      return replications;
    },
    get findings() {
      return findingsOf(study);
    },
    get caveats() {
      return [...caveatsOf(study), ...sweep.notes];
    },
    ...run,
    warnings: [...warningsOf(sweep, tables.summary, points), ...warnings],
    files: [],
  };
  if (out === undefined) return { sweep, result, study };

  noteSources(out, sweep.name, manifest, {
    experiment: sweep.path,
    inputs: withLoadedPaths(inputPaths(sweep.experiment), manifest.inputs),
  });
  const rows = replicationsCsv(points, sweep.columns, metricNames(sweep));
  const plans = new Map([...keptPlans(points)].map(([name, file]) => [name, join(workFolderIn(out), file)]));
  result.files.push(...writeResults(resultsFolder(out, sweep.name), manifest, csv, rows, plans));
  if (renderer === undefined) return { sweep, result, study };

  const drawn = await renderer.draw(study, out);
  if ("fault" in drawn) return { sweep, result, study, figureFault: drawn.fault };
  result.files.push(...drawn.files);
  result.warnings.push(...drawn.warnings.filter((warning) => !sweep.warnings.includes(warning)));
  return { sweep, result, study };
}
