// A lower bound for each spectrum width. Weights on fibres that prove little at one width can prove much at another.

import { roundedUp } from "../../instance/cost-range.js";
import { tolerance } from "../../instance/objective.js";
import type { SearchTask } from "../../instance/task.js";

/** With more widths than this, each entry stands for several. */
const MOST_ENTRIES = 20_000;

export interface Widths {
  readonly narrowest: number;
  /** A finite width. */
  readonly widest: number;
  readonly unit: number;
}

export class BoundsByWidth {
  /** What the equipment and the blocked demands of a plan of that width cost at the least. */
  private readonly otherCosts: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly task: SearchTask,
    readonly widths: Widths,
    leastOtherCost: number,
    /** The costs of equipment and blocked demands are multiples of this, if it is known. */
    private readonly step: number | undefined,
  ) {
    const { narrowest, widest, unit } = widths;
    const count = Math.max(0, Math.floor((widest - narrowest) / unit) + 1);
    // Where spectrum is free, a narrower plan has no advantage.
    this.stride = unit * Math.max(1, task.objective.slice === 0 ? count : Math.ceil(count / MOST_ENTRIES));
    this.otherCosts = new Float64Array(Math.ceil((count * unit) / this.stride)).fill(leastOtherCost);
  }

  /**
   * Takes in that every plan's other cost, plus its weighted slices on all fibres, is at least `total`. If `priced` is
   * false, the weighted slices alone are that much, which rules out the widths that have fewer free.
   */
  add(weights: Float64Array, total: number, priced: boolean): void {
    const points = this.task.spectrum.weightedFreeSlices(weights);
    let point = 0;
    for (let at = 0; at < this.otherCosts.length; at++) {
      const top = this.topOf(at);
      while (point + 1 < points.length && points[point + 1].width <= top) point++;
      const { width, free, slope } = points[point];
      const excess = total - 1e-11 * Math.abs(total) - free - slope * (top - width);
      if (priced) this.otherCosts[at] = Math.max(this.otherCosts[at], excess);
      else if (excess > tolerance(0) * 1e-3) this.otherCosts[at] = Number.POSITIVE_INFINITY;
    }
  }

  /** The least of the bounds, and the width that has it. The bound is infinite if all widths are ruled out. */
  least(): { bound: number; width: number } {
    const least = { bound: Number.POSITIVE_INFINITY, width: this.widths.widest };
    for (let at = 0; at < this.otherCosts.length; at++) {
      const spectrum = this.task.objective.slice * (this.widths.narrowest + at * this.stride);
      const bound = spectrum + roundedUp(this.otherCosts[at], this.step);
      if (bound < least.bound) [least.bound, least.width] = [bound, this.topOf(at)];
    }
    return least;
  }

  /** No plan is narrower. */
  get leastWidth(): number {
    const at = this.otherCosts.findIndex(Number.isFinite);
    return this.widths.narrowest + this.stride * (at < 0 ? this.otherCosts.length : at);
  }

  private topOf(at: number): number {
    const { narrowest, widest, unit } = this.widths;
    return Math.min(widest, narrowest + (at + 1) * this.stride - unit);
  }
}
