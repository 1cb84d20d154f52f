// The external fragmentation of the spectrum, kept up to date as slots are taken and freed.
import { nextClear, nextSet, previousSet } from "./bit-rows.js";
import type { Layout } from "./layout.js";

/** Adding this and taking it away rounds to 11 digits. The sum is then exact, whatever slots were tried and given back. */
const COARSE = 2 ** 16;

/**
 * For one band of one fibre pair it is 1 − the largest free block / all free slices, or 0 if none is free. Guards are
 * not free, so a run of free positions is a block of one guard fewer slices.
 */
export class Fragmentation {
  /** These three are by row, and then by band. */
  private readonly free: Int32Array;
  private readonly largest: Int32Array;
  private readonly values: Float64Array;
  /** At both ends of each run of free positions, its length. At both ends of each slot, 0. */
  private readonly runs: Int32Array;
  /** How many blocks a band has of each size, from the band's first position on. */
  private readonly blocks: Int32Array;
  /** The entries of a row in `runs` and `blocks`. The first is spare. */
  private readonly stride: number;
  private total = 0;

  /** `busy` has the positions that are not free. */
  constructor(
    private readonly layout: Layout,
    private readonly busy: Int32Array,
  ) {
    const { rows, bands, words, guard, sliceAt } = layout;
    this.free = new Int32Array(rows * bands.length);
    this.largest = new Int32Array(rows * bands.length);
    this.values = new Float64Array(rows * bands.length);
    this.stride = sliceAt.length + 1;
    this.runs = new Int32Array(rows * this.stride);
    this.blocks = new Int32Array(rows * this.stride);
    for (let row = 0; row < rows; row++) {
      const origin = row * this.stride + 1;
      for (const [band, { first, end }] of bands.entries()) {
        let [free, largest] = [0, 0];
        for (let low = nextClear(busy, row * words, words, first); low >= 0 && low < end; ) {
          const high = nextSet(busy, row * words, words, low);
          const block = atLeastZero(high - low - guard);
          this.runs[origin + low] = this.runs[origin + high - 1] = high - low;
          this.blocks[origin + first + block]++;
          [free, largest] = [free + block, Math.max(largest, block)];
          low = nextClear(busy, row * words, words, high);
        }
        this.store(row * bands.length + band, free, largest);
      }
    }
  }

  /** Over all bands of all fibre pairs. */
  get mean(): number {
    return this.total / this.values.length;
  }

  /** A run of free positions is split by a slot of `count` positions from `first`. */
  take(row: number, first: number, count: number): void {
    const { runs } = this;
    const at = row * this.stride + 1 + first;
    const below = first - 1 - previousSet(this.busy, row * this.layout.words, first);
    const above = runs[at - below] - below - count;
    runs[at - below] = runs[at - 1] = below;
    runs[at + count] = runs[at + count + above - 1] = above;
    runs[at] = runs[at + count - 1] = 0;
    this.recount(row, first, below, count, above, 1);
  }

  /** A slot joins the runs of free positions beside it. */
  release(row: number, first: number, count: number): void {
    const { runs } = this;
    const at = row * this.stride + 1 + first;
    const below = runs[at - 1];
    const above = runs[at + count];
    runs[at - below] = runs[at + count + above - 1] = below + count + above;
    this.recount(row, first, below, count, above, -1);
  }

  /** With a `sign` of 1, one run gives way to those below and above the slot. With -1 they give way to the one. */
  private recount(row: number, first: number, below: number, count: number, above: number, sign: number): void {
    const { blocks } = this;
    const { guard, bands, bandAt } = this.layout;
    const band = bandAt[first];
    const whole = below + count + above - guard;
    const lower = atLeastZero(below - guard);
    const upper = atLeastZero(above - guard);
    const sizes = row * this.stride + 1 + bands[band].first;
    blocks[sizes + whole] -= sign;
    blocks[sizes + lower] += sign;
    blocks[sizes + upper] += sign;
    const at = row * bands.length + band;
    let largest = whole + atLeastZero(this.largest[at] - whole);
    while (blocks[sizes + largest] === 0 && largest > 0) largest--;
    this.store(at, this.free[at] + sign * (lower + upper - whole), largest);
  }

  private store(at: number, free: number, largest: number): void {
    const value = free === 0 ? 0 : COARSE + 1 - largest / free - COARSE;
    this.total += value - this.values[at];
    this.values[at] = value;
    this.free[at] = free;
    this.largest[at] = largest;
  }
}

/** Math.max would branch, and the processor can't foresee which way. */
function atLeastZero(whole: number): number {
  return whole & ~(whole >> 31);
}
