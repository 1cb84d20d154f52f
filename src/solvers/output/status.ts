// What is proven about a plan.

import type { SolvedPlan } from "../../network/plan.js";
import type { Assignment } from "../instance/assignment.js";
import { equipmentCost, widthOf } from "../instance/assignment.js";
import type { Objective } from "../instance/objective.js";
import { inUserUnit, tolerance } from "../instance/objective.js";
import type { Variant } from "../instance/task.js";
import { checkBound } from "../record.js";
import { tidy } from "./to-plan.js";

export interface Bounds {
  /** No plan that blocks as little costs less. */
  readonly bound: number;
  readonly blockedBound: number;
  /** Whether the plan is known to meet the bound, as closely as the search can tell costs apart. */
  readonly proven: boolean;
  readonly warning?: string;
}

/** A proof that holds to nine digits still counts as one. */
const MOST_UNCERTAIN_SHARE = 1e-9;
/** Taking the paid slices off a bound can leave this share of their price behind, as a rounding error. */
const PAID_ROUNDING = 1e-15;

/**
 * What a bound in the user's unit, from a search under this objective, proves about a plan. Where prices lie so far
 * apart that the search can't see the smallest of them, a proof states its tolerance, or is no proof.
 */
export function costBounds(
  variant: Variant,
  assignment: Assignment,
  objective: Objective,
  bound: number,
): Omit<Bounds, "blockedBound"> {
  const { candidates, spectrum, minWidth } = variant;
  const { slice_price, guard_slices } = candidates.context.rules;
  const { slice, equipment: scale } = objective;
  const width = Math.max(minWidth, widthOf(assignment));
  const seen = slice * width + scale * (equipmentCost(assignment) + spectrum.upgradeCost(assignment));
  const cost = inUserUnit(seen, objective, { guard_slices }, minWidth);
  const unseen = slice === 0 ? slice_price * Math.max(0, width - Math.max(guard_slices, minWidth)) : 0;
  const uncertain = (3 * tolerance(seen)) / scale + unseen;
  const isMet = scale * (cost - bound) <= tolerance(seen);
  const prices = [slice_price, ...candidates.costParts, ...spectrum.upgradePrices];
  if (prices.every((price) => price === 0 || price > uncertain))
    return { bound: bound - (isMet ? 0 : (PAID_ROUNDING * slice * minWidth) / scale), proven: isMet };
  // Fewer slices may have been bought with equipment that the search took for dearer.
  const mostSaved = uncertain + Math.max(0, cost - bound);
  if ((!isMet && unseen === 0) || mostSaved > MOST_UNCERTAIN_SHARE * cost)
    return { bound: Math.max(0, Math.min(bound, cost) - uncertain + unseen), proven: false };
  const warning = `The prices lie too far apart for an exact proof. No plan is cheaper by more than ${Number((1.1 * mostSaved).toPrecision(2))}.`;
  return { bound, proven: true, warning };
}

/** A plan is optimal if it meets both bounds. */
export function withBounds(plan: SolvedPlan, { bound, blockedBound, proven, warning }: Bounds): SolvedPlan {
  const { cost, blocked_gbps: blocked = 0 } = plan;
  checkBound(bound, cost);
  checkBound(blockedBound, blocked);
  const cheapest = proven || bound >= cost;
  const leastBlocked = blocked <= blockedBound * (1 + 1e-11);
  return {
    ...plan,
    status: cheapest && leastBlocked ? "optimal" : "feasible",
    bound: cheapest ? cost : Math.min(cost, Math.max(0, tidy(bound))),
    ...(plan.blocked && { blocked_gbps_bound: leastBlocked ? blocked : tidy(blockedBound) }),
    ...(warning !== undefined && { warnings: [...plan.warnings, warning] }),
  };
}
