import type { AlgorithmAnswer, AlgorithmLightpath, AlgorithmProblem } from "./algorithm.js";
import { type SlotPolicy, serveInOrder } from "./first-fit.js";
import { type Slot, type Slots, slotsOf } from "./slots.js";

/**
 * First fit, but among the free slots that don't raise the top of the band, each lightpath takes the one in use on most
 * fibres, added up over its slices. On a tie, and if every free slot raises the top, it takes the lowest.
 */
export function mostUsed(problem: AlgorithmProblem): AlgorithmAnswer {
  return serveInOrder(problem, problem.demands.keys(), new MostUsedSlot(problem));
}

class MostUsedSlot implements SlotPolicy {
  readonly slots: Slots;
  /** For each slice, on how many fibres it is in use. */
  private readonly use: number[] = [];

  constructor(problem: AlgorithmProblem) {
    this.slots = slotsOf(problem);
    for (const [first, last] of problem.occupied.flat()) this.count(first, last - first + 1, 1);
    for (const { first_slice, last_slice } of problem.occupied_on_pairs ?? [])
      this.count(first_slice, last_slice - first_slice + 1, 1);
  }

  choose(lightpath: AlgorithmLightpath, top: number): Slot {
    const { slots, use } = this;
    const { slices } = lightpath;
    const { first: lowest, price } = slots.cheapest(lightpath);
    let best = lowest;
    let mostUse = -1;
    // `sum` is the use of the slices from `low` up to, but not including, `high`.
    let [low, high, sum] = [best, best, 0];
    for (let first = best; first + slices <= top; first = slots.lowest(lightpath, first + 1, price)) {
      if (first >= high) [low, high, sum] = [first, first, 0];
      while (low < first) sum -= use[low++];
      while (high < first + slices) sum += use[high++];
      if (sum > mostUse) [best, mostUse] = [first, sum];
    }
    return { first: best, price };
  }

  take(lightpath: AlgorithmLightpath, first: number): number[] | undefined {
    this.count(first, lightpath.slices, lightpath.fibres.length);
    return this.slots.take(lightpath, first);
  }

  free(lightpath: AlgorithmLightpath, first: number, pairs: readonly number[] | undefined): void {
    this.slots.free(lightpath, first, pairs);
    this.count(first, lightpath.slices, -lightpath.fibres.length);
  }

  private count(first: number, slices: number, fibres: number): void {
    this.slots.steps += slices >> 2;
    while (this.use.length < first + slices) this.use.push(0);
    for (let slice = first; slice < first + slices; slice++) this.use[slice] += fibres;
  }
}
