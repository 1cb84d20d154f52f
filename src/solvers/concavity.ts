// Each plan's cost is linear in γ, so the least cost is concave: a plan that is optimal at two values of γ is optimal
// between them, and every other optimum there has its slices and its card cost.
import { cardCosts } from "../candidates/prices.js";
import { ringOrder } from "../candidates/routes/ring-order.js";
import { type Plan, planVersion, type SolvedPlan } from "../network/plan.js";
import { type Problem, withDefaults } from "../network/problem.js";
import { tidy } from "./output/to-plan.js";

/** Nearer than this to one of the two values, another plan could tie within the solver's tolerance. */
const LEAST_DISTANCE = 1e-3;

/**
 * Whether all the optima that a solve could return then have the same cards and lightpaths too. Ties are ranked by
 * cards on a one-way ring without adjacency, and a single line rate fixes the number of lightpaths.
 */
export function hasUniqueTotals(problem: Omit<Problem, "nodes" | "demands">): boolean {
  const { algorithm, design, adjacency, bidirectional } = withDefaults(problem.parameters);
  const ranksTies = adjacency === "relaxed" && !bidirectional && ringOrder(problem) !== undefined;
  return ranksTies && algorithm === "exact" && design.endsWith("SLR") && planVersion(problem) === 1;
}

/** Whether a plan is proven optimal, with its ties ranked. */
export function isRankedOptimum(plan: Plan): plan is SolvedPlan {
  return plan.status === "optimal" && plan.warnings.length === 0;
}

/**
 * One of the ranked optima at a lower and a higher γ that is optimal at both, priced for `problem`, which differs from
 * theirs only in γ. Undefined if neither is.
 */
export function optimumBetween(lower: SolvedPlan, higher: SolvedPlan, problem: Problem): SolvedPlan | undefined {
  const [from, to, gamma] = [lower.inputs, higher.inputs, problem].map(({ parameters }) => parameters.gamma);
  if (gamma - from < LEAST_DISTANCE || to - gamma < LEAST_DISTANCE) return undefined;
  if (pricedFor(higher, lower.inputs).cost === lower.cost) return pricedFor(higher, problem);
  return pricedFor(lower, higher.inputs).cost === higher.cost ? pricedFor(lower, problem) : undefined;
}

function pricedFor(plan: SolvedPlan, inputs: Problem): SolvedPlan {
  const costOf = cardCosts(withDefaults(inputs.parameters), inputs.modes);
  let cardCost = 0;
  for (const { format, rate_gbps } of plan.lightpaths) {
    const mode = inputs.modes.find((mode) => mode.format === format && mode.rate_gbps === rate_gbps);
    if (mode !== undefined) cardCost += costOf(mode);
  }
  const cost = tidy(plan.slices + cardCost);
  return { ...plan, cost, bound: cost, card_cost: tidy(cardCost), inputs };
}
