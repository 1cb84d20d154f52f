import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { coordinatesIn } from "../formats/plan-json.js";
import type { DynamicTraffic } from "../network/requests.js";
import { decisionColumns } from "../simulation/decision-row.js";
import { RequestSource } from "../simulation/request-stream.js";
import { checkIsDynamic, simulatePosed } from "../study/simulate.js";
import { poseFromFlags } from "./parameter-flags.js";
import { REQUESTS_FILE, RequestsFile } from "./simulate/requests-file.js";
import { showSimulation } from "./simulate/show.js";
import { planFilesIn } from "./solve/plan-files.js";
import { checkTargets, type TargetFlags } from "./solve/targets.js";
import type { OpenedRow, RowFlags } from "./solve-row.js";
import { ProgressBar } from "./sweep/progress-bar.js";
import { note, print, shownPath, warn } from "./terminal.js";

type Flags = TargetFlags & RowFlags & Parameters<typeof poseFromFlags>[0] & { json?: boolean };

export async function run([experiment]: string[], flags: Flags): Promise<number> {
  const asksForRow = (experiment ?? flags.row ?? flags.from) !== undefined;
  return simulateWith(
    flags,
    asksForRow ? await (await import("./solve-row.js")).openRow(experiment, flags) : undefined,
  );
}

export async function simulateWith(flags: Flags, row?: OpenedRow): Promise<number> {
  const { out } = checkTargets(flags);
  if (out !== undefined && !planFilesIn(out).includes(REQUESTS_FILE)) {
    const path = quoted(shownPath(join(out, REQUESTS_FILE)));
    throw new InputError(`${path} is a file of yours, and would be overwritten. Choose another folder.`, "--out");
  }
  const posed = await poseFromFlags(flags, row?.options);
  checkIsDynamic(posed);
  for (const warning of posed.warnings) warn(warning);

  const source = new RequestSource(posed.scenario.traffic as DynamicTraffic, posed.problem.nodes);
  const requests = out === undefined ? undefined : new RequestsFile(decisionColumns(source));
  const bar = new ProgressBar("requests");
  const { plan, ...result } = await simulatePosed(posed, {
    onDecisions: requests && ((rows) => requests.add(rows)),
    onProgress: (done) => bar.update({ name: "simulate", done, expected: source.length, reused: 0 }),
  }).finally(() => bar.close());
  for (const warning of result.warnings.slice(posed.warnings.length)) warn(warning);
  if (flags.json) print(JSON.stringify(result));
  else showSimulation({ plan, ...result }, source.warmup, posed.scenario.traffic.kind === "arrivals");
  if (out === undefined || requests === undefined) return 0;

  // The built-in ring needs no coordinates to be drawn as one.
  const coordinates = posed.cells.network === "ring" ? undefined : coordinatesIn(posed.topology);
  const { writeOutput } = await import("./solve/output.js");
  const saved = { ...plan, warnings: result.warnings, coordinates };
  note(await writeOutput({ plan: saved, out }, new Map([[join(out, REQUESTS_FILE), requests.text()]])));
  for (const warning of requests.warnings()) warn(warning);
  return 0;
}
