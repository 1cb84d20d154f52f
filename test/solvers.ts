import { ProblemContext } from "../src/candidates/candidates.js";
import type { Problem } from "../src/network/problem.js";
import { Clock } from "../src/solvers/clock.js";
import { withHighs } from "../src/solvers/milp/highs.js";
import { toPlan } from "../src/solvers/output/to-plan.js";
import type { Solver } from "../src/solvers/solver.js";
import { minimiseInStages } from "../src/solvers/stages.js";
import { variantsOf } from "../src/solvers/variants.js";
import { verify } from "../src/verify/verify.js";

/** Solves with these solvers alone. The cost is -1 if there is no plan. Undefined if a solver declines the problem. */
export async function solveWith(problem: Problem, solvers: readonly Solver[]) {
  const [context, clock] = [new ProblemContext(problem), new Clock(3600)];
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) return undefined;
  const { assignment, proven, minima } = (await withHighs(() => minimiseInStages(variants, clock, solvers))).result;
  if (!minima.every(({ state }) => solvers.every((solver) => solver.supports(state.instance)))) return undefined;
  const plan = assignment && toPlan(context, assignment);
  return { proven, cost: plan?.cost ?? -1, violations: plan === undefined ? [] : verify(plan) };
}
