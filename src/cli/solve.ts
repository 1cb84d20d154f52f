import { coordinatesIn, planJsonLines } from "../formats/plan-json.js";
import { isSolved, type Plan } from "../network/plan.js";
import { optimumScope } from "../solvers/output/scope.js";
import { findPlan } from "../study/algorithms/find-plan.js";
import type { PosedProblem } from "../study/solve.js";
import { poseFromFlags } from "./parameter-flags.js";
import { type Explanation, explanationJson, showExplanation } from "./solve/explanation.js";
import { showFinding, showPlan } from "./solve/show.js";
import { checkTargets, type TargetFlags } from "./solve/targets.js";
import { note, print, warn } from "./terminal.js";

export async function run(
  _args: string[],
  flags: TargetFlags & { json?: boolean; explain?: boolean; lightpaths?: boolean },
): Promise<number> {
  const { out, model } = checkTargets(flags);
  const posed = await poseFromFlags(flags);
  for (const warning of posed.warnings) warn(warning);
  const files = new Map<string, string>();
  if (model !== undefined) {
    const { exportModel } = await import("../solvers/output/export.js");
    files.set(model.path, await exportModel(posed.problem, { format: model.format, model: posed.model }));
  }

  const { solved, explanation } = await solvePosed(posed, flags.explain === true);
  for (const warning of solved.warnings) warn(warning);
  // The built-in ring needs no coordinates to be drawn as one.
  const coordinates = (flags.network ?? "ring") === "ring" ? undefined : coordinatesIn(posed.topology);
  const plan = { ...solved, warnings: [...posed.warnings, ...solved.warnings], coordinates };
  if (flags.json) {
    for (const line of planJsonLines(plan, explanation && { explain: explanationJson(explanation) })) print(line);
    if (!isSolved(plan)) note(plan.reason);
  } else {
    showPlan(plan, flags);
    if (explanation !== undefined) showExplanation(explanation);
    if (isSolved(plan)) showFinding(plan, optimumScope(plan.inputs));
  }

  if (out !== undefined || files.size > 0) {
    const { writeOutput } = await import("./solve/output.js");
    note(await writeOutput({ plan, explanation, out }, files));
  }
  return isSolved(plan) ? 0 : 1;
}

/** An explanation holds the plan already, unless the paper's model is to find it. */
async function solvePosed(posed: PosedProblem, explain: boolean): Promise<{ solved: Plan; explanation?: Explanation }> {
  const { problem, model } = posed;
  if (!explain) return { solved: await findPlan(posed, { model, certificate: true }) };
  const byPaper = model === "paper" ? await findPlan(posed, { model, certificate: true }) : undefined;
  const { explainProblem } = await import("../solvers/output/explain.js");
  const explanation = await explainProblem(problem, true);
  const relaxed = problem.parameters.adjacency === "relaxed" ? explanation.relaxed : undefined;
  return { solved: byPaper ?? relaxed ?? explanation.contiguous, explanation };
}
