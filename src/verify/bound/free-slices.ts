import type { Problem } from "../../network/problem.js";
import { bandIndexOf } from "../model/bands.js";
import type { PlanContext } from "../model/context.js";
import { commonDivisor } from "../model/divisor.js";

/** The slices from the first number up to, but without, the second. */
type SliceRange = [from: number, to: number];

/**
 * The room that new lightpaths have. Each lightpath and each occupied range counts the guard above it as its own, so
 * that none may overlap, and a plan's width is its `slices` and one guard. No guard is due at the edge of a band,
 * so slices are renumbered here as if a guard's worth of spare slices lay between each two bands.
 */
export class FreeSlices {
  /** Some optimal plan's width is a multiple of this, because each slot can move down until it rests on another. */
  readonly unit: number = 1;
  /** By fibre, for those that have any, the ranges that no lightpath can use. */
  private readonly unusable = new Map<number, SliceRange[]>();
  readonly rangeCount: number;

  /** `widths` are those that a lightpath can have, with its guard. */
  constructor(
    { occupied = [], modes }: Problem,
    private readonly context: PlanContext,
    widths: readonly number[],
  ) {
    const { graph, rules, bands } = context;
    const isContiguous = rules.adjacency === "enforced";
    const narrowest = isContiguous ? widths.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY) : 1;
    // Occupied spectrum on further pairs is left out, which only adds room.
    const onFirstPair = occupied.filter(({ pair = 1 }) => pair === 1).sort((a, b) => a.first_slice - b.first_slice);
    for (const { link, source, target, first_slice, last_slice } of onFirstPair) {
      const [from, to] = [this.renumbered(first_slice), this.renumbered(last_slice) + 1 + rules.guard_slices];
      const own = graph.find(link, source, target);
      for (const fibre of graph.bidirectional && graph.opposite[own] >= 0 ? [own, graph.opposite[own]] : [own]) {
        const ranges = this.unusable.get(fibre) ?? [[0, 0]];
        const below = ranges[ranges.length - 1];
        if (from - below[1] >= narrowest) ranges.push([from, to]);
        else below[1] = Math.max(below[1], to);
        this.unusable.set(fibre, ranges);
      }
    }
    const tops = [...this.unusable.values()].flat().map(([, to]) => to);
    this.rangeCount = tops.length;
    const restsElsewhere =
      bands.length > 1 || onFirstPair.length < occupied.length || modes.some((mode) => mode.min_thz !== undefined);
    if (isContiguous && !restsElsewhere) this.unit = commonDivisor([...widths, ...tops]) || 1;
  }

  /** How many of a fibre's pairs count as empty. */
  emptyPairs(fibre: number): number {
    return this.context.graph.mostPairs(fibre) - (this.unusable.has(fibre) ? 1 : 0);
  }

  /** A plan's width, with the spare slices at the edges of bands below its highest slice. */
  withBandEdges(width: number): number {
    const { rules, bands } = this.context;
    return width + rules.guard_slices * bandIndexOf(bands, width - rules.guard_slices - 1);
  }

  /** For each fibre that has occupied spectrum, how many of its lowest `width` renumbered slices are free. */
  below(width: number): [fibre: number, free: number][] {
    return Array.from(this.unusable, ([fibre, ranges]) => {
      let free = 0;
      for (const [at, [, to]] of ranges.entries())
        free += Math.max(0, Math.min(width, ranges[at + 1]?.[0] ?? width) - to);
      return [fibre, free];
    });
  }

  private renumbered(slice: number): number {
    return slice + this.context.rules.guard_slices * bandIndexOf(this.context.bands, slice);
  }
}
