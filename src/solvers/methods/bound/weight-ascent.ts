// Lower bounds from weights on fibres. No fibre carries more than its free slices, so for any weights w ≥ 0
//
//   cost ≥ Σ over demands of the least (equipment + Σ w · slices) + slice price · width − Σ w · free slices.
//
// Any weights give a true bound. Multiplicative updates, towards the fibres that are loaded most, make it a good one.
import type { Spectrum } from "../../instance/spectrum.js";

/** The sum over demands under some weights, and the load that their cheapest candidates put on each fibre. */
export interface Priced {
  readonly total: number;
  readonly loads: Float64Array;
}

/** The least cost that a total proves for plans between two widths, of which the greater must be finite. */
export function boundOnCost(
  spectrum: Spectrum,
  weights: Float64Array,
  total: number,
  slicePrice: number,
  [narrowest, widest]: readonly [number, number],
): number {
  let least = Number.POSITIVE_INFINITY;
  const points = spectrum.weightedFreeSlices(weights);
  for (const [at, { width, free, slope }] of points.entries()) {
    const ends = [Math.max(width, narrowest), Math.min(points[at + 1]?.width ?? widest, widest)];
    if (ends[0] > ends[1]) continue;
    for (const end of ends) least = Math.min(least, total + slicePrice * end - free - slope * (end - width));
  }
  return least - 1e-12 * Math.abs(total);
}

/** The least width that a total proves, if equipment had no price in it. */
export function boundOnWidth(spectrum: Spectrum, weights: Float64Array, total: number): number {
  const needed = total * (1 - 1e-12);
  const last = spectrum.weightedFreeSlices(weights).findLast(({ free }) => free < needed);
  return last === undefined ? 0 : last.width + (needed - last.free) / last.slope;
}

export class WeightAscent {
  /** They add up to the sum that they were made with. */
  readonly weights: Float64Array;
  iterations = 0;
  private readonly scores: Float64Array;
  private readonly loads: Float64Array;

  /** Only the fibres in `used` get a weight. */
  constructor(
    fibres: number,
    private readonly used: readonly number[],
    private readonly sum: number,
  ) {
    [this.weights, this.scores, this.loads] = [0, 1, 2].map(() => new Float64Array(fibres));
    this.normalise();
  }

  /** Moves the weights on, given the loads under the present ones and what each fibre has occupied. */
  update(loads: Float64Array, occupied: (fibre: number) => number): void {
    const { scores, used } = this;
    let mean = 0;
    for (const fibre of used) {
      this.loads[fibre] = loads[fibre] + occupied(fibre);
      mean += (this.weights[fibre] / this.sum) * this.loads[fibre];
    }
    const rate = RATE / Math.sqrt(++this.iterations) / (mean || 1);
    for (const fibre of used) scores[fibre] += Math.min(MOST_GROWTH, rate * (this.loads[fibre] - mean));
    this.normalise();
  }

  private normalise(): void {
    const { scores, weights, used } = this;
    const top = used.reduce((most, fibre) => Math.max(most, scores[fibre]), Number.NEGATIVE_INFINITY);
    let total = 0;
    for (const fibre of used) {
      // A weight that is never quite 0 keeps routes short, and can recover.
      scores[fibre] = Math.max(scores[fibre] - top, LEAST_SCORE);
      weights[fibre] = Math.exp(scores[fibre]);
      total += weights[fibre];
    }
    for (const fibre of used) weights[fibre] *= this.sum / total;
  }
}

const RATE = 1;
const MOST_GROWTH = 1;
const LEAST_SCORE = -12;
