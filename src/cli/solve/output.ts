// The files of `solve`. The folder of --out holds one plan, and nothing of an earlier one.
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { LIMITS } from "../../base/limits.js";
import { replaceFiles } from "../../formats/atomic.js";
import { planTableChunks } from "../../formats/plan/planning-csv.js";
import { planJsonLines, type SavedPlan } from "../../formats/plan-json.js";
import { isSolved } from "../../network/plan.js";
import { optimumScope } from "../../solvers/output/scope.js";
import { whyBlocked } from "../../study/why-blocked.js";
import { note, shownPath, warn } from "../terminal.js";
import type { Explanation } from "./explanation.js";
import { planFilesIn } from "./plan-files.js";

type Content = string | Uint8Array | Iterable<string>;
type Files = ReadonlyMap<string, Content>;

/** Writes the plan's files, if there is a folder for them, together with the others. Returns a line that names them. */
export async function writeOutput(
  { plan, explanation, out }: { plan: SavedPlan; explanation?: Explanation; out?: string },
  others: Files,
): Promise<string> {
  if (out === undefined) {
    replaceFiles(others);
    return writtenLine([], others);
  }
  const own = await planFiles(plan, explanation);
  const replaceable = planFilesIn(out);
  for (const name of [...own.keys()].filter((one) => !replaceable.includes(one))) {
    own.delete(name);
    warn(
      `${shownPath(join(out, name))} is a file of yours, so the plan's ${name} is not written. Choose another --out.`,
    );
  }
  const earlier = existsSync(join(out, "plan.json")) ? replaceable.filter((name) => existsSync(join(out, name))) : [];
  if (!isSolved(plan) && earlier.includes("lightpaths.csv")) setAside(out, earlier);

  const files = new Map([...[...own].map(([name, content]) => [join(out, name), content] as const), ...others]);
  replaceFiles(files);
  for (const name of earlier) if (!files.has(join(out, name))) rmSync(join(out, name), { force: true });
  if (statSync(join(out, "plan.json")).size > LIMITS.bytes.most) {
    warn(
      "plan.json is past the limit of 64 MB, so `flexsweep verify` won't open it. It was verified as it was solved.",
    );
  }
  return writtenLine([...own.keys()], others, out);
}

async function planFiles(plan: SavedPlan, explanation: Explanation | undefined): Promise<Map<string, Content>> {
  const json = ["plan.json", inChunks(planJsonLines(plan))] as const;
  if (!isSolved(plan) && explanation === undefined) return new Map([json]);
  const { drawPlan } = await import("../../figures/plan/files.js");
  const pictures = await drawPlan(plan, explanation, isSolved(plan) ? optimumScope(plan.inputs) : undefined);
  for (const warning of pictures.warnings) warn(warning);
  const csv = isSolved(plan) ? planTableChunks(plan, whyBlocked(plan)) : [];
  return new Map<string, Content>([json, ...csv, ...pictures.files]);
}

/** "Wrote model.lp, and in plan/: plan.json, lightpaths.csv" */
function writtenLine(own: readonly string[], others: Files, out?: string): string {
  const inFolder = out === undefined ? [] : [`in ${join(shownPath(out), sep)}: ${own.join(", ")}`];
  return `Wrote ${[...[...others.keys()].map(shownPath), ...inFolder].join(", and ")}`;
}

/** A solve that finds no plan must not cost the user the last one that was found. */
function setAside(out: string, names: readonly string[]): void {
  const aside = join(out, "previous");
  replaceFiles(new Map(names.map((name) => [join(aside, name), readFileSync(join(out, name))])));
  for (const name of planFilesIn(aside)) if (!names.includes(name)) rmSync(join(aside, name), { force: true });
  note(`The earlier plan is kept in ${shownPath(aside)}`);
}

/** A large plan is more than one string can hold, and a write for each line would be slow. */
function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
