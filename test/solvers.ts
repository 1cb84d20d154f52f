import { ProblemContext } from "../src/candidates/candidates.js";
import { listRoutings } from "../src/candidates/listing.js";
import type { Problem } from "../src/network/problem.js";
import { Clock } from "../src/solvers/clock.js";
import { instanceOf } from "../src/solvers/instance/instance.js";
import type { Objective } from "../src/solvers/instance/objective.js";
import { objectiveFor, type Variant } from "../src/solvers/instance/task.js";
import type { Method } from "../src/solvers/methods/method.js";
import { withHighs } from "../src/solvers/milp/highs.js";
import { toPlan } from "../src/solvers/output/to-plan.js";
import { SearchRecord } from "../src/solvers/record.js";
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

/** An empty record for the problem's first variant, with each demand's `k_paths` routes. */
export function recordOf(problem: Problem, objective?: Objective): SearchRecord {
  const [variant] = variantsOf(new ProblemContext(problem)) as Variant[];
  const size = { routes: problem.parameters.k_paths, segmentations: 1 };
  const { pool } = listRoutings(variant.candidates, variant.first, size, () => false);
  return new SearchRecord(instanceOf({ ...variant, objective: objective ?? objectiveFor([variant], 0) }, pool));
}
