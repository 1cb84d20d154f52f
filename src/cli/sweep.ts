import { constants } from "node:os";
import type { Origin } from "../base/schema/kind.js";
import { readFlags, settingFlags } from "../study/experiment/flags.js";
import { RUN_OPTIONS } from "../study/options.js";
import { flagOf, PARAMETER_NAMES } from "../study/parameters/parameters.js";
import { type PreparedSweep, prepareFiles } from "../study/prepare.js";
import { replacementWarnings, type Where } from "../study/results/staleness.js";
import { type RunOptions, runSweeps } from "../study/run-experiments.js";
import { typedFlags } from "./parameter-flags.js";
import { ProgressBar } from "./sweep/progress-bar.js";
import { showPoints, showResult, type WantedTables } from "./sweep/show.js";
import { note, userFolder, warn } from "./terminal.js";
import { tuneV8 } from "./tune-v8.js";

export async function run(
  names: string[],
  flags: { dryRun?: boolean; table?: boolean; set?: string[] },
): Promise<number> {
  const cwd = userFolder();
  const origin: Origin = { folder: cwd, place: (name) => (name === undefined ? undefined : flagOf(String(name))) };
  const typed = typedFlags(flags, ["out", "jobs", "seed", "fresh", "retryUnproven", "queue"]);
  const { out = cwd, seed, ...options } = RUN_OPTIONS.read(typed, "the flags", origin);
  const { overrides, notices } = readFlags(
    { ...typedFlags(flags, PARAMETER_NAMES), ...settingFlags(flags.set) },
    origin,
  );
  for (const notice of notices) note(notice);
  const sweeps = await prepareFiles(names, { cwd, out, seed, overrides });
  const warnings = sweeps.flatMap((sweep) => [...sweep.warnings, ...replacementWarnings(sweep, { cwd, out })]);
  for (const warning of new Set(warnings)) warn(warning);
  const tables = flags.table ? "all" : sweeps.length === 1 ? "short" : "none";
  if (flags.dryRun) {
    for (const sweep of sweeps) showPoints(sweep);
    return 0;
  }
  const code = await runAndShow(sweeps, { ...options, cwd, out, write: "all" }, tables);
  if (code === 0 && names.includes("paper") && overrides.size === 0 && seed === undefined) {
    await (await import("./claims.js")).showSavings({ out, jobs: options.jobs });
  }
  return code;
}

async function runAndShow(
  sweeps: readonly PreparedSweep[],
  options: RunOptions & Where,
  tables: WantedTables,
): Promise<number> {
  tuneV8();
  const stop = new AbortController();
  // Not `once`: npm passes on the signal that the terminal has sent already.
  for (const name of ["SIGINT", "SIGTERM"] as const) process.on(name, () => stop.abort(128 + constants.signals[name]));
  const bar = new ProgressBar();
  const running = runSweeps(sweeps, {
    ...options,
    signal: stop.signal,
    onProgress: (progress) => bar.update(progress),
    onNotice: (text) => bar.aside(() => note(text)),
  });
  let failed = false;
  try {
    for await (const completed of running) {
      bar.aside(() => showResult(completed, options, tables));
      failed ||= completed.result.failures.length > 0 || completed.figureFault !== undefined;
    }
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    const again = `run the same command again${options.fresh ? ", without --fresh" : ""}`;
    bar.aside(() => note(`Stopped. The finished replications are kept. To go on, ${again}.`));
    return stop.signal.reason;
  } finally {
    bar.close();
  }
  return failed ? 1 : 0;
}
