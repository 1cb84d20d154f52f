import { constants } from "node:os";
import { resolve } from "node:path";
import { counted, grouped } from "../base/wording.js";
import { type Reproduction, reproduce } from "../study/bundle/reproduce.js";
import { RUN_OPTIONS } from "../study/options.js";
import { typedFlags } from "./parameter-flags.js";
import { ProgressBar } from "./sweep/progress-bar.js";
import { formatTable, note, print, userFolder, warn } from "./terminal.js";
import { tuneV8 } from "./tune-v8.js";

const MOST_LISTED = 50;
const MOST_FAILURES = 3;

export async function run([typed]: string[], flags: { allowCode?: boolean; json?: boolean }): Promise<number> {
  const folder = userFolder();
  const { jobs } = RUN_OPTIONS.read(typedFlags(flags, ["jobs"]), "the flags", { folder, place: () => "--jobs" });
  tuneV8();
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) process.on(name, () => stop.abort(128 + constants.signals[name]));
  const bar = new ProgressBar();
  let reproduction: Reproduction;
  try {
    reproduction = await reproduce(resolve(folder, typed), typed, {
      jobs,
      allowCode: flags.allowCode,
      signal: stop.signal,
      onProgress: (progress) => bar.update({ ...progress, name: typed }),
      onNotice: (text) => bar.aside(() => note(text)),
    });
  } catch (error) {
    if (stop.signal.aborted) return stop.signal.reason;
    throw error;
  } finally {
    bar.close();
  }

  const { compared, differences, failures, causes } = reproduction;
  for (const { reason } of failures.slice(0, MOST_FAILURES)) warn(`a replication failed: ${reason}`);
  const reproduced = differences.length === 0;
  if (flags.json) print(JSON.stringify({ reproduced, compared, differences, causes }, null, 2));
  else if (reproduced) print(`${typed} is reproduced: all ${counted(compared, "number")} agree.`);
  else showDifferences(typed, reproduction);
  return reproduced ? 0 : 1;
}

function showDifferences(typed: string, { compared, differences, causes }: Reproduction): void {
  print(
    `${typed} is not reproduced: ${counted(differences.length, "difference")} among ${counted(compared, "number")}.`,
  );
  const shown = (cell: string | null): string => (cell === null ? "missing" : cell || "empty");
  const rows = differences
    .slice(0, MOST_LISTED)
    .map(({ file, row, column, bundled, fresh }) => [file, row, column, shown(bundled), shown(fresh)]);
  print(formatTable(["file", "row", "column", "bundle", "now"], rows));
  if (differences.length > MOST_LISTED)
    print(`--json lists the other ${grouped(differences.length - MOST_LISTED)} too.`);
  for (const cause of causes) print(cause);
}
