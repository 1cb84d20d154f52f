import { InputError } from "../base/errors.js";
import { coordinatesIn, planJsonLines } from "../formats/plan-json.js";
import { isSolved, type Plan } from "../network/plan.js";
import { optimumScope } from "../solvers/output/scope.js";
import type { SolveOptions } from "../solvers/solve.js";
import type { SolveStatistics } from "../solvers/statistics.js";
import { findPlan } from "../study/jobs/find-plan.js";
import { DYNAMIC_TRAFFIC, type PosedProblem } from "../study/solve.js";
import { isDynamic } from "../study/traffic.js";
import { poseFromFlags } from "./parameter-flags.js";
import { type Explanation, explanationJson, showExplanation } from "./solve/explanation.js";
import { showFinding, showPlan } from "./solve/show.js";
import { statsReport } from "./solve/stats-report.js";
import { checkTargets, type TargetFlags } from "./solve/targets.js";
import type { RowFlags } from "./solve-row.js";
import { note, print, warn } from "./terminal.js";

const NO_ONE_MODEL =
  "with rollout: incremental, each year's model depends on the solution of the last, so there is no one model to export. Set rollout to fresh, or export one year, with the plan of the years before as --occupied.";

interface Solved {
  readonly solved: Plan;
  readonly explanation?: Explanation;
}

export async function run(
  [experiment]: string[],
  flags: TargetFlags & RowFlags & { json?: boolean; explain?: boolean; stats?: boolean; lightpaths?: boolean },
): Promise<number> {
  const { out, model } = checkTargets(flags);
  const asksForRow = (experiment ?? flags.row ?? flags.from) !== undefined;
  const row = asksForRow ? await (await import("./solve-row.js")).openRow(experiment, flags) : undefined;
  if (row?.isDynamic) {
    const ofPlans = (["export", "explain", "stats", "lightpaths"] as const).find((flag) => flags[flag]);
    if (ofPlans !== undefined)
      throw new InputError("this row is a simulation, and the flag is for plans.", `--${ofPlans}`);
    return (await import("./simulate.js")).simulateWith(flags, row);
  }
  const posed = await poseFromFlags(flags, row?.options);
  if (isDynamic(posed.scenario.traffic)) throw new InputError(DYNAMIC_TRAFFIC);
  if (posed.problem.rollout !== undefined && model !== undefined) throw new InputError(NO_ONE_MODEL, "--export");
  for (const warning of posed.warnings) warn(warning);
  const files = new Map<string, string>();
  if (model !== undefined) {
    const { exportModel } = await import("../solvers/output/export.js");
    files.set(model.path, await exportModel(posed.problem, { format: model.format, model: posed.model }));
  }

  const stats: SolveStatistics[] = [];
  const onStats = flags.stats ? (ofSolve: SolveStatistics): void => void stats.push(ofSolve) : undefined;
  const { solved, explanation }: Solved =
    row?.kept && !flags.explain && !flags.stats
      ? { solved: row.kept }
      : await solvePosed(posed, flags.explain === true, onStats);
  row?.compare(solved);
  for (const warning of solved.warnings) warn(warning);
  // The built-in ring needs no coordinates to be drawn as one.
  const coordinates = posed.cells.network === "ring" ? undefined : coordinatesIn(posed.topology);
  const plan = { ...solved, warnings: [...posed.warnings, ...solved.warnings], coordinates };
  if (flags.stats) (flags.json ? note : print)(`${statsReport(stats, plan)}\n`);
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

/** An explanation holds the plan already, unless the paper's model is to find it or the solve's statistics are wanted. */
async function solvePosed(posed: PosedProblem, explain: boolean, onStats: SolveOptions["onStats"]): Promise<Solved> {
  const { problem, model } = posed;
  if (!explain) return { solved: await findPlan(posed, { model, certificate: true, onStats }) };
  const own = model === "paper" || onStats ? await findPlan(posed, { model, certificate: true, onStats }) : undefined;
  const { explainProblem } = await import("../solvers/explain.js");
  const explanation = await explainProblem(problem, true);
  const relaxed = problem.parameters.adjacency === "relaxed" ? explanation.relaxed : undefined;
  return { solved: own ?? relaxed ?? explanation.contiguous, explanation };
}
