import type { Problem } from "../../network/problem.js";
import type { PlanContext } from "../model/context.js";
import { commonDivisor } from "../model/divisor.js";

/** The slices from the first number up to, but without, the second. */
type Range = [from: number, to: number];

/**
 * The room that new lightpaths have. Each lightpath and each occupied range counts the guard above it as its own, so
 * that none may overlap, and a plan's width is its `slices` and one guard.
 */
export class FreeSlices {
  /** Some optimal plan's width is a multiple of this, because each slot can move down until it rests on another. */
  readonly unit: number = 1;
  /** By fibre, for those that have any, the ranges that no lightpath can use. */
  private readonly unusable = new Map<number, Range[]>();
  readonly rangeCount: number;

  /** `widths` are those that a lightpath can have. */
  constructor({ occupied = [] }: Problem, { graph, rules }: PlanContext, widths: readonly number[]) {
    const isContiguous = rules.adjacency === "enforced";
    const narrowest = isContiguous ? widths.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY) : 1;
    for (const { link, source, target, first_slice, last_slice } of occupied.toSorted(
      (a, b) => a.first_slice - b.first_slice,
    )) {
      const own = graph.find(link, source, target);
      for (const fibre of graph.bidirectional && graph.opposite[own] >= 0 ? [own, graph.opposite[own]] : [own]) {
        const ranges = this.unusable.get(fibre) ?? [[0, 0]];
        const [below, to] = [ranges[ranges.length - 1], last_slice + 1 + rules.guard_slices];
        if (first_slice - below[1] >= narrowest) ranges.push([first_slice, to]);
        else below[1] = Math.max(below[1], to);
        this.unusable.set(fibre, ranges);
      }
    }
    const tops = [...this.unusable.values()].flat().map(([, to]) => to);
    this.rangeCount = tops.length;
    if (isContiguous) this.unit = commonDivisor([...widths, ...tops]) || 1;
  }

  isOccupied(fibre: number): boolean {
    return this.unusable.has(fibre);
  }

  /** For each fibre that has occupied spectrum, how many of its lowest `width` slices are free. */
  below(width: number): [fibre: number, free: number][] {
    return Array.from(this.unusable, ([fibre, ranges]) => {
      let free = 0;
      for (const [at, [, to]] of ranges.entries())
        free += Math.max(0, Math.min(width, ranges[at + 1]?.[0] ?? width) - to);
      return [fibre, free];
    });
  }
}
