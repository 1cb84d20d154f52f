import { ProblemContext } from "../src/candidates/candidates.js";
import type { Problem } from "../src/network/problem.js";
import { Clock } from "../src/solvers/clock.js";
import type { Method } from "../src/solvers/methods/method.js";
import { withHighs } from "../src/solvers/milp/highs.js";
import { toPlan } from "../src/solvers/output/to-plan.js";
import { minimiseInStages } from "../src/solvers/stages.js";
import { variantsOf } from "../src/solvers/variants.js";
import { verify } from "../src/verify/verify.js";

/** Solves with these methods alone. The cost is -1 if there is no plan. Undefined if a method declines the problem. */
export async function solveWith(problem: Problem, methods: readonly Method[]) {
  const [context, clock] = [new ProblemContext(problem), new Clock(3600)];
  const variants = variantsOf(context);
  if (!Array.isArray(variants)) return undefined;
  const { assignment, proven, searches } = (
    await withHighs(() =>
      minimiseInStages(variants, clock, { schedule: methods.map((method) => ({ method })), ranksTies: false }),
    )
  ).result;
  if (!searches.every(({ record }) => methods.every((method) => method.supports?.(record.instance) ?? true)))
    return undefined;
  const plan = assignment && toPlan(context, assignment);
  return { proven, cost: plan?.cost ?? -1, violations: plan === undefined ? [] : verify(plan) };
}
