// A saved plan among the names that `report` is given.
import { basename, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { counted } from "../../base/wording.js";
import type { PlanSubject } from "../../figures/report/plan.js";
import { readPlan } from "../../formats/plan-json.js";
import { readTextFile } from "../../formats/text-file.js";
import { isSolved } from "../../network/plan.js";
import { optimumScope } from "../../solvers/output/scope.js";
import { lookForExperiment } from "../../study/experiment/find.js";
import { isFileAt } from "../../study/paths.js";
import { whyBlocked } from "../../study/why-blocked.js";
import { verify } from "../../verify/verify.js";

/** An experiment may be a .json file too, but has no such key. */
const STATUS = /"status"\s*:\s*"(optimal|feasible|infeasible|unknown)"/;

/** The plan in a file, or in the plan.json of a folder. Undefined if the name is an experiment's. */
export function savedPlan(typed: string, cwd: string): PlanSubject | undefined {
  const experiment = lookForExperiment(typed, cwd);
  const file = experiment?.shownAs ?? join(typed, "plan.json");
  const path = experiment?.path ?? resolve(cwd, file);
  if (!/\.json$/i.test(path) || !isFileAt(path)) return undefined;
  const { text } = readTextFile(path, file);
  if (experiment !== undefined && !STATUS.test(text)) return undefined;

  const plan = readPlan(text, file);
  const violations = isSolved(plan) ? verify(plan) : [];
  if (violations.length > 0) {
    const count = counted(violations.length, "violation");
    throw new InputError(`this plan has ${count}, so no report is written. \`flexsweep verify\` lists them.`, file);
  }
  return {
    name: isAbsolute(typed) ? basename(typed) : typed,
    plan,
    scope: isSolved(plan) ? optimumScope(plan.inputs) : undefined,
    blockages: isSolved(plan) ? whyBlocked(plan) : undefined,
  };
}
