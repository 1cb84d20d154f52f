// What the solver's bounds say of a comparison between two points.
import { extent } from "../../base/wording.js";
import type { Rules } from "../../network/problem.js";
import { minimisedMetrics } from "../minimised.js";
import type { Outcome } from "../outcome.js";
import { inPercent } from "../rows.js";

/** The paired replications of one point that have a plan, and their values of one metric. */
export interface Side {
  readonly outcomes: readonly Extract<Outcome, { metrics: object }>[];
  readonly values: number[];
}

/** Two costs that agree to this share are taken for equal. */
const TOLERANCE = 1e-9;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** For each replication, the least that its true value may be. That is NaN for an unproven plan with no such bound. */
function leastValues({ outcomes, values }: Side, metric: string): number[] {
  return outcomes.map(({ bounds }, index) => (bounds === undefined ? values[index] : (bounds[metric] ?? Number.NaN)));
}

/** The least and the most that the point may save if every unproven plan gives way to its optimum. */
export function boundedSaving(own: Side, base: Side, metric: string) {
  const [ownLeast, baseLeast] = [own, base].map((side) => total(leastValues(side, metric)));
  if (Number.isNaN(ownLeast + baseLeast)) return { saving_least_pct: null, saving_most_pct: null };
  return {
    saving_least_pct: inPercent(1 - total(own.values) / baseLeast),
    saving_most_pct: inPercent(1 - ownLeast / total(base.values)),
  };
}

/** An algorithm against the exact solver, `base`, which found a plan in `solvable` replications. */
export function gapsOf(own: Side, base: Side, metric: string, rules: Rules, solvable: number) {
  if (!minimisedMetrics(rules).includes(metric)) return { worst_gap_pct: null, optimal_pct: null };
  const gaps = own.values.map((value, index) => (value === base.values[index] ? 0 : value / base.values[index] - 1));
  const least = leastValues(base, metric);
  const blocksMore = (index: number): boolean =>
    own.outcomes[index].metrics.blocked_gbps > base.outcomes[index].metrics.blocked_gbps;
  const optimal = own.values.filter((value, index) => value <= least[index] * (1 + TOLERANCE) && !blocksMore(index));
  // The costs of plans that serve different traffic have no gap.
  const isLikeForLike = metric === "blocked_gbps" || !own.values.some((_, index) => blocksMore(index));
  return {
    worst_gap_pct: isLikeForLike ? inPercent(extent(gaps)[1]) : null,
    optimal_pct: inPercent(optimal.length / solvable),
  };
}
