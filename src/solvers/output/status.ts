// What is proven about a plan.

import type { SolvedPlan } from "../../network/plan.js";
import { tolerance } from "../instance/objective.js";
import { checkBound } from "../record.js";
import { tidy } from "./to-plan.js";
export interface Bounds {
  /** No plan that blocks as little costs less. */
  readonly bound: number;
  readonly blockedBound: number;
  /** Whether the plan is known to meet the bound, as closely as the search can tell costs apart. */
  readonly proven: boolean;
}

/** A plan is optimal if it meets both bounds. */
export function withBounds(plan: SolvedPlan, { bound, blockedBound, proven }: Bounds): SolvedPlan {
  const { cost, blocked_gbps: blocked = 0 } = plan;
  checkBound(bound, cost);
  checkBound(blockedBound, blocked);
  const cheapest = proven || tidy(bound) >= cost;
  const leastBlocked = blocked <= blockedBound + tolerance(blocked);
  return {
    ...plan,
    status: cheapest && leastBlocked ? "optimal" : "feasible",
    bound: cheapest ? cost : tidy(bound),
    ...(plan.blocked && { blocked_gbps_bound: leastBlocked ? blocked : tidy(blockedBound) }),
  };
}
