import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { counted } from "../figures/wording.js";
import { readPlan } from "../formats/plan-json.js";
import { readTextFile } from "../formats/text-file.js";
import { isSolved } from "../network/plan.js";
import { verify } from "../network/verify.js";
import { print, userFolder } from "./terminal.js";

export async function run([typed]: string[], flags: { json?: boolean }): Promise<number> {
  const file = isFolder(resolve(userFolder(), typed)) ? join(typed, "plan.json") : typed;
  const plan = readPlan(readTextFile(resolve(userFolder(), file), file).text, file);
  const violations = verify(plan);
  const valid = violations.length === 0;
  if (flags.json) print(JSON.stringify({ valid, violations }, null, 2));
  else if (valid && isSolved(plan)) {
    const carried = `${counted(plan.lightpaths.length, "lightpath")} for ${counted(plan.inputs.demands.length, "demand")}`;
    print(`${file} is valid: ${carried}, in ${counted(plan.slices, "slice")}, at a cost of ${plan.cost}.`);
  } else {
    print(`${file} has ${counted(violations.length, "violation")}:`);
    print(violations.map(({ rule, message }) => `  ${rule}: ${message}`).join("\n"));
  }
  return valid ? 0 : 1;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
