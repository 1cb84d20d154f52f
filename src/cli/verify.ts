import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { counted } from "../base/wording.js";
import { writeLightpaths } from "../formats/plan/lightpaths-csv.js";
import { readPlan } from "../formats/plan-json.js";
import { readTextFile } from "../formats/text-file.js";
import { isSolved, type Plan } from "../network/plan.js";
import { standsAt } from "../study/paths.js";
import { certifiedBound } from "../verify/bound/certified-bound.js";
import { verify } from "../verify/verify.js";
import { describeProof } from "./proof.js";
import { print, userFolder, warn } from "./terminal.js";

export async function run([typed]: string[], flags: { json?: boolean }): Promise<number> {
  const inFolder = standsAt(resolve(userFolder(), typed)) === "folder";
  const file = inFolder ? join(typed, "plan.json") : typed;
  const plan = readPlan(readTextFile(resolve(userFolder(), file), file).text, file);
  const violations = verify(plan);
  const valid = violations.length === 0;
  const certified = certifiedBound(plan, violations);
  if (flags.json) {
    // JSON has no infinity, so a proof that there is no plan at all is null too.
    const proof = { certified_bound: certified?.bound ?? null, proven_optimal: certified?.provesOptimal ?? false };
    print(JSON.stringify({ valid, violations, ...proof }, null, 2));
  } else if (valid && isSolved(plan)) {
    const carried = `${counted(plan.lightpaths.length, "lightpath")} for ${counted(plan.inputs.demands.length, "demand")}`;
    print(`${file} is valid: ${carried}, in ${counted(plan.slices, "slice")}, at a cost of ${plan.cost}.`);
    print(describeProof(plan, certified).join("\n"));
  } else {
    print(`${file} has ${counted(violations.length, "violation")}:`);
    print(violations.map(({ rule, message }) => `  ${rule}: ${message}`).join("\n"));
  }
  const table = join(typed, "lightpaths.csv");
  if (inFolder && differs(table, plan)) warn(`${table} differs from ${file}. Only ${file} was checked.`);
  return valid ? 0 : 1;
}

/** Whether there is such a table, and it is not the plan's. Line ends and the encoding may differ. */
function differs(table: string, { lightpaths, inputs }: Plan): boolean {
  const path = resolve(userFolder(), table);
  if (!existsSync(path)) return false;
  const lines = (text: string): string => text.replace(/\r\n?/g, "\n").trimEnd();
  try {
    return lines(readTextFile(path, table).text) !== lines(writeLightpaths(lightpaths, inputs));
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
