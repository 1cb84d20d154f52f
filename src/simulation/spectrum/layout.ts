// Where each slice of each fibre pair lies among the bits that hold a network's spectrum.
import { InputError } from "../../base/errors.js";
import { grouped } from "../../base/wording.js";
import { bandRanges, type Starts } from "../../network/bands.js";
import type { Problem } from "../../network/problem.js";
import { pairsOf } from "../../network/upgrades.js";
import { fill } from "./bit-rows.js";

const MOST_SLICES = 1_000_000;
const MOST_SLICES_IN_ALL = 50_000_000;

/** The positions of a band: from `first` up to, but without, `end`. */
interface BandPositions {
  readonly first: number;
  readonly end: number;
}

/**
 * Each pair of each fibre has a row of positions. A lightpath takes its slices and one guard above them, so a band has
 * one guard more positions than slices. A position that is never free follows each band.
 */
export class Layout {
  readonly guard: number;
  readonly slices: number;
  readonly bands: readonly BandPositions[];
  /** The 32-bit words of a row. */
  readonly words: number;
  readonly rows: number;
  /** By fibre: the row of its first pair. One more entry closes the last fibre's rows. */
  readonly firstRow: Int32Array;
  readonly hasPairs: boolean;
  readonly bidirectional: boolean;
  /** By slice. */
  readonly positionOf: Int32Array;
  /** By position. A guard at the top of a band has the slices that would follow the band. */
  readonly sliceAt: Int32Array;
  readonly bandAt: Int32Array;
  private readonly masks = new WeakMap<readonly Starts[], Int32Array>();

  constructor({ fibres, parameters, bands }: Problem) {
    this.slices = parameters.max_slices ?? 0;
    this.guard = Math.min(parameters.guard_slices, this.slices);
    this.bidirectional = parameters.bidirectional;
    this.firstRow = new Int32Array(fibres.length + 1);
    for (const [at, fibre] of fibres.entries()) this.firstRow[at + 1] = this.firstRow[at] + pairsOf(fibre, parameters);
    this.rows = this.firstRow[fibres.length];
    this.hasPairs = this.rows > fibres.length;

    const ranges = bandRanges(bands, this.slices);
    const gap = this.guard + 1;
    const positions = this.slices + ranges.length * gap;
    checkSize(this.slices, this.rows * positions);
    this.bands = ranges.map(({ first, end }, at) => ({ first: first + at * gap, end: end + at * gap + this.guard }));
    this.words = Math.ceil(positions / 32);
    this.positionOf = new Int32Array(this.slices);
    this.sliceAt = new Int32Array(positions);
    this.bandAt = new Int32Array(positions);
    for (const [band, { first, end }] of this.bands.entries()) {
      for (let position = first; position < end; position++) {
        this.bandAt[position] = band;
        this.sliceAt[position] = position - band * gap;
        if (position < end - this.guard) this.positionOf[position - band * gap] = position;
      }
    }
  }

  /** A row in which the positions of these slices are set. */
  maskOf(ranges: readonly Starts[]): Int32Array {
    let mask = this.masks.get(ranges);
    if (mask === undefined) {
      mask = new Int32Array(this.words);
      for (const [low, high] of ranges)
        fill(mask, 0, this.positionOf[low], this.positionOf[Math.min(high, this.slices - 1)] + 1);
      this.masks.set(ranges, mask);
    }
    return mask;
  }
}

function checkSize(slices: number, inAll: number): void {
  if (slices <= MOST_SLICES && inAll <= MOST_SLICES_IN_ALL) return;
  throw new InputError(
    `a simulation holds at most ${grouped(MOST_SLICES)} slices on a fibre, and ${grouped(MOST_SLICES_IN_ALL)} on all fibre pairs together. Lower max_slices or max_fibres.`,
  );
}
