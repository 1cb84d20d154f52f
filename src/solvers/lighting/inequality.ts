// What weights on fibre bands prove about every plan, whatever it lights.
import type { Capacity, Lighting } from "./capacity.js";

/**
 * other · (the cost of a plan's equipment and blocked demands) + Σ weight · (the slices of the fibre band) ≥ total.
 * It holds for the plans that use no more than the lowest `bands` bands.
 */
export interface LoadInequality {
  readonly other: 0 | 1;
  readonly weights: Float64Array;
  readonly total: number;
  readonly bands: number;
}

/** The least that equipment and blocked demands can cost with a lighting. It is infinite if the demands can't fit. */
export function leastOtherCost(
  inequalities: readonly LoadInequality[],
  capacity: Capacity,
  lighting: Lighting,
  width: number,
  fill = 1,
): number {
  const [slices, bands] = [capacity.slicesOf(lighting, width), capacity.bandsUnder(width)];
  let least = 0;
  for (const inequality of inequalities) {
    if (inequality.bands < bands) continue;
    const short = shortfall(inequality, slices, fill);
    if (inequality.other === 0 && short > 1e-6 * inequality.total) return Number.POSITIVE_INFINITY;
    least = Math.max(least, inequality.other * short);
  }
  return least;
}

/** By how much the weighted slices fall short of the total, if lightpaths can fill this share of them. */
export function shortfall({ weights, total }: LoadInequality, slices: Float64Array, fill = 1): number {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += weights[at] * slices[at];
  return total - fill * sum;
}
