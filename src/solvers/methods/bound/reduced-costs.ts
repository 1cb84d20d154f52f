// Reduced-cost fixing. Under weights on fibres, a routing that is dearer than its group's cheapest raises the bound by
// the difference. If that reaches the cost of the plan in hand, no better plan takes the routing.

import type { Pool } from "../../../candidates/listing.js";
import { tolerance } from "../../instance/objective.js";
import type { SearchTask } from "../../instance/task.js";
import { priceOfRouting } from "./fibre-weights.js";
import { boundOnCost } from "./weight-ascent.js";

/** The routings that a plan from this pool can take if it costs less than `cost`, and no demand is blocked. */
export function promisingRoutings(
  task: SearchTask,
  pool: Pool,
  weights: readonly Float64Array[],
  { cost, leastWidth }: { cost: number; leastWidth: number },
): Pool {
  const { objective, spectrum, maxWidth, candidates } = task;
  const { groups, router } = candidates.context;
  const widest = Math.min(maxWidth, objective.slice > 0 ? cost / objective.slice : Number.MAX_SAFE_INTEGER);
  let kept = pool;
  for (const fibres of [new Float64Array(router.km.length), ...weights]) {
    const prices = groups.map(({ index }) =>
      kept[index].map((routing) => priceOfRouting(routing, fibres, objective.equipment)),
    );
    const least = prices.map((own) => own.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY));
    const total = groups.reduce((sum, { index, demands }) => sum + demands.length * least[index], 0);
    const slack =
      cost - tolerance(cost) / 2 - boundOnCost(spectrum, fibres, total, objective.slice, [leastWidth, widest]);
    kept = kept.map((routings, group) =>
      routings.filter((_, at) => prices[group][at] - least[group] <= Math.max(0, slack)),
    );
  }
  return kept;
}
