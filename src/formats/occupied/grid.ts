// Between slices and frequencies. Frequencies are in whole MHz here, so that edges compare exactly.
import { andList } from "../../base/wording.js";
import { bandRanges } from "../../network/bands.js";
import { SLICE_GHZ } from "../../network/plan.js";
import type { Band } from "../../network/problem.js";
import type { Range } from "./busy-slices.js";

/** The lower and the upper edge. */
export type Span = readonly [number, number];

const SLICE_MHZ = 1000 * SLICE_GHZ;

/** The slices of a study: those of its bands, or else an endless row from 191.3 THz up. */
export class Grid {
  readonly #runs: readonly { start: number; first: number; count: number }[];

  constructor(readonly bands?: readonly Band[]) {
    this.#runs = bandRanges(bands).map(({ band, first, end }) => ({
      start: Math.round(1e6 * band.from_thz),
      first,
      count: end - first,
    }));
  }

  /** Where the slices lie, for a message. */
  get extent(): string {
    if (this.bands === undefined) return "slice 0 starts at 191.3 THz";
    return `the bands cover ${andList(this.bands.map(({ from_thz, to_thz }) => `${from_thz} to ${to_thz}`))} THz`;
  }

  spansOf([low, high]: Range): Span[] {
    return this.#runs.flatMap(({ start, first, count }): Span[] => {
      const [from, to] = [Math.max(low - first, 0), Math.min(high + 1 - first, count)];
      return from < to ? [[start + from * SLICE_MHZ, start + to * SLICE_MHZ]] : [];
    });
  }

  /** The slices that a span touches, and whether they cover all of it. A slice that is partly in use is of no use. */
  slicesOf([low, high]: Span): { ranges: Range[]; whole: boolean } {
    let covered = 0;
    const ranges = this.#runs.flatMap(({ start, first, count }): Range[] => {
      const [from, to] = [Math.max(low - start, 0), Math.min(high - start, count * SLICE_MHZ)];
      if (from >= to) return [];
      covered += to - from;
      return [[first + Math.floor(from / SLICE_MHZ), first + Math.ceil(to / SLICE_MHZ) - 1]];
    });
    return { ranges, whole: covered === high - low };
  }
}
