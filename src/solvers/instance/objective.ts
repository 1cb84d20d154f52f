// What one search minimises. A solve can take several in turn: blocked traffic, then cost, then spectrum.
import type { Rules } from "../../network/problem.js";

/** The prices of a slice of spectrum, of a unit of the modes' costs, and of a blocked Gb/s. */
export interface Objective {
  readonly slice: number;
  readonly equipment: number;
  readonly blocked: number;
  readonly mostBlockedGbps: number;
}

/** HiGHS works to 1e-7, so a coefficient far below this drowns, and one far above the largest is too coarse. */
const SMALLEST = 1e-3;
const LARGEST = 1e7;

/** Objective values closer than this count as equal. */
export function tolerance(value: number): number {
  return 1e-6 + (Number.isFinite(value) ? 1e-12 * value : 0);
}

/** A price as a model has it. It is only ever rounded down, so the model's bounds stay true. */
export function coefficient(price: number): number {
  return price < SMALLEST / 100 ? 0 : Math.min(price, 100 * LARGEST);
}

/**
 * The plan's cost, times a power of two that brings the prices into the range where HiGHS is exact. `dearest` is the
 * most that any one demand must spend on equipment. A slice that is negligible beside that counts as free.
 */
export function costObjective(
  modeCosts: readonly number[],
  slicePrice: number,
  dearest: number,
  mostBlockedGbps: number,
): Objective {
  const scale = scaleFor([slicePrice, ...modeCosts], Math.max(slicePrice, dearest));
  const slice = scale * slicePrice < SMALLEST / 10 && slicePrice < dearest ? 0 : scale * slicePrice;
  return { slice, equipment: scale, blocked: 0, mostBlockedGbps };
}

/** The blocked Gb/s, on such a scale for demands of these rates. */
export function blockingObjective(rates: readonly number[]): Objective {
  const blocked = scaleFor(
    rates,
    rates.reduce((a, b) => Math.max(a, b), 0),
  );
  return { slice: 0, equipment: 0, blocked, mostBlockedGbps: Number.POSITIVE_INFINITY };
}

/** The power of two that lifts the smallest of the values to `SMALLEST`, as far as `largest` leaves room. */
function scaleFor(values: readonly number[], largest: number): number {
  const smallest = values.reduce(
    (least, value) => (value > 0 ? Math.min(least, value) : least),
    Number.POSITIVE_INFINITY,
  );
  if (smallest === Number.POSITIVE_INFINITY) return 1;
  const up = Math.max(0, Math.ceil(Math.log2(SMALLEST / smallest)));
  return 2 ** Math.min(up, Math.floor(Math.log2(LARGEST / (largest || smallest))));
}

/** A bound on `costObjective` as a bound on the plan's cost, which leaves out the top guard and the slices that are paid for. */
export function inUserUnit(
  bound: number,
  { slice, equipment }: Objective,
  { guard_slices }: Pick<Rules, "guard_slices">,
  minWidth: number,
): number {
  return Math.max(0, (bound - slice * Math.max(guard_slices, minWidth)) / equipment);
}
