// The external fragmentation of the spectrum, kept up to date as slots are taken and freed.
import { nextClear, nextSet, previousSet } from "./bit-rows.js";
import type { Layout } from "./layout.js";

/**
 * For one band of one fibre pair it is 1 − the largest free block / all free slices, or 0 if none is free. Guards are
 * not free, so a run of free positions is a block of one guard fewer slices.
 */
export class Fragmentation {
  /** By row, and then by band. */
  private readonly free: Int32Array;
  private readonly largest: Int32Array;
  private readonly values: Float64Array;
  private readonly total = new Float64Array(1);

  /** `busy` has the positions that are not free. */
  constructor(
    private readonly layout: Layout,
    private readonly busy: Int32Array,
  ) {
    const count = layout.rows * layout.bands.length;
    this.free = new Int32Array(count);
    this.largest = new Int32Array(count);
    this.values = new Float64Array(count);
    for (let row = 0; row < layout.rows; row++) {
      for (let band = 0; band < layout.bands.length; band++) this.recount(row, band);
    }
  }

  /** Over all bands of all fibre pairs. */
  get mean(): number {
    return this.total[0] / this.values.length;
  }

  /** To be called after `count` positions from `first` were taken or freed. */
  update(row: number, first: number, count: number, taken: boolean): void {
    const { busy, layout, free, largest } = this;
    const { words, guard } = layout;
    const low = previousSet(busy, row * words, first) + 1;
    const end = nextSet(busy, row * words, words, first + count);
    const whole = Math.max(0, end - low - guard);
    const parts = Math.max(0, first - low - guard) + Math.max(0, end - first - count - guard);
    const band = layout.bandAt[first];
    const at = row * layout.bands.length + band;
    if (!taken) this.store(at, free[at] + whole - parts, Math.max(largest[at], whole));
    else if (whole < largest[at]) this.store(at, free[at] - whole + parts, largest[at]);
    else this.recount(row, band);
  }

  private recount(row: number, band: number): void {
    const { busy, layout } = this;
    const { words, guard } = layout;
    const { first, end } = layout.bands[band];
    let free = 0;
    let largest = 0;
    for (let low = nextClear(busy, row * words, words, first); low >= 0 && low < end; ) {
      const high = nextSet(busy, row * words, words, low);
      const block = Math.max(0, high - low - guard);
      free += block;
      largest = Math.max(largest, block);
      low = nextClear(busy, row * words, words, high);
    }
    this.store(row * layout.bands.length + band, free, largest);
  }

  private store(at: number, free: number, largest: number): void {
    const value = free === 0 ? 0 : 1 - largest / free;
    this.total[0] += value - this.values[at];
    this.values[at] = value;
    this.free[at] = free;
    this.largest[at] = largest;
  }
}
