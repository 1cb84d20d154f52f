// The spectrum of a network as it changes. It answers one question: where does this lightpath fit now?
import { lowestBit } from "../../base/bits.js";
import type { Problem } from "../../network/problem.js";
import { fill, flip, keepRunStarts, nextClear, nextSet } from "./bit-rows.js";
import { Fragmentation } from "./fragmentation.js";
import type { Layout } from "./layout.js";

/** What a lightpath needs of the spectrum. */
export interface Footprint {
  /** Its fibres in order. Those of the way back follow, in the same order, if it is bidirectional. */
  readonly fibres: readonly number[];
  /** Without a guard. */
  readonly slices: number;
  /** The positions on which it may start in an empty network. */
  readonly allowed: Int32Array;
}

/** A lightpath in its slot. Once it is released, the spectrum uses the object again for the next slot that is taken. */
export class Placement<Lightpath extends Footprint = Footprint> {
  position = 0;
  /** The row that it takes on each of its fibres. */
  rows: readonly number[] = [];
  /** A list of just this placement, which is all that most requests need. */
  readonly alone: readonly Placement<Lightpath>[] = [this];

  constructor(public lightpath: Lightpath) {}
}

export type Range = [first: number, last: number];

export class Spectrum {
  /** The positions on which the lightpath of the last `findStarts` can start. */
  readonly starts: Int32Array;
  /** By row: its slices in use. Occupied slices count, and guards don't. */
  readonly used: Int32Array;
  /** The sum of `used`. */
  usedInAll = 0;
  /** A policy that reads `rangesInUse` sets this before the first lightpath. The others need not pay for it. */
  followsUse = false;
  /** Undefined while it is not followed. */
  fragmentation: Fragmentation | undefined;
  /** The positions that are not free: slices in use, the guard above each slot, and the ends of the bands. */
  private readonly busy: Int32Array;
  /** Only the slices in use: at first the occupied ones, and with `followsUse` those of lightpaths too. */
  private readonly inUse: Int32Array;
  /** By position: the rows on which its slice is in use. It is kept only once a policy has asked for it. */
  private useCounts: Int32Array | undefined;
  /** The first `spareCount` of these have been released. */
  private readonly spare: Placement[] = [];
  private spareCount = 0;
  /** These three are working space. */
  private readonly found: number[] = [];
  private readonly onPair: Int32Array;
  private readonly onHop: Int32Array;

  constructor(
    readonly layout: Layout,
    problem: Pick<Problem, "fibres" | "occupied">,
  ) {
    const { rows, words, bands } = layout;
    [this.starts, this.onPair, this.onHop] = [0, 1, 2].map(() => new Int32Array(words + 1));
    this.used = new Int32Array(rows);
    this.inUse = new Int32Array(rows * words);
    this.busy = new Int32Array(rows * words).fill(-1);
    for (let row = 0; row < rows; row++) {
      for (const { first, end } of bands) flip(this.busy, row * words, first, end - first);
    }
    this.markOccupied(problem);
  }

  followFragmentation(follows: boolean): void {
    this.fragmentation = follows ? new Fragmentation(this.layout, this.busy) : undefined;
  }

  /** The lowest position on which the lightpath can start, or -1. It stops there, and leaves `starts` undefined. */
  lowestStart(lightpath: Footprint): number {
    const { fibres, slices, allowed } = lightpath;
    const { busy } = this;
    const { words, guard, hasPairs } = this.layout;
    const width = slices + guard;
    if (hasPairs || width > 32) return this.findStarts(lightpath);
    let next = freeOnAll(busy, fibres, words, 0);
    for (let word = 0; word < words; word++) {
      let low = next;
      next = word + 1 < words ? freeOnAll(busy, fibres, words, word + 1) : 0;
      // A slot that starts in this word ends in this one or the next.
      for (let run = 1, high = next; run < width; ) {
        const shift = Math.min(run, width - run);
        low &= (low >>> shift) | (high << (32 - shift));
        high &= high >>> shift;
        run += shift;
      }
      low &= allowed[word];
      if (low !== 0) return (word << 5) + lowestBit(low);
    }
    return -1;
  }

  /** Fills `starts`, and gives the lowest of them, or -1 if the lightpath fits nowhere. */
  findStarts({ fibres, slices, allowed }: Footprint): number {
    const { starts, busy, layout } = this;
    const { words } = layout;
    if (layout.hasPairs) this.findStartsOnAnyPair(fibres, slices);
    else {
      for (let word = 0; word < words; word++) starts[word] = freeOnAll(busy, fibres, words, word);
      keepRunStarts(starts, words, slices + layout.guard);
    }
    for (let word = 0; word < words; word++) starts[word] &= allowed[word];
    return nextSet(starts, 0, words, 0);
  }

  /** Whether the lightpath can start on this position: on the pair of each hop that `pairs` gives, from 0, or on any. */
  fits({ fibres, slices, allowed }: Footprint, position: number, pairs?: readonly number[]): boolean {
    if ((allowed[position >> 5] & (1 << position)) === 0) return false;
    for (let hop = 0; hop < this.hopsOf(fibres); hop++) {
      const pair = this.lowestPair(fibres, hop, position, slices, pairs?.[hop]);
      if (pair < 0 || (pairs !== undefined && pair !== pairs[hop])) return false;
    }
    return true;
  }

  /** The lightpath must fit there. On each hop it takes the pair that `pairs` gives, from 0, or the lowest with room. */
  take<Lightpath extends Footprint>(
    lightpath: Lightpath,
    position: number,
    pairs?: readonly number[],
  ): Placement<Lightpath> {
    const placement = (
      this.spareCount > 0 ? this.spare[--this.spareCount] : new Placement(lightpath)
    ) as Placement<Lightpath>;
    placement.lightpath = lightpath;
    placement.position = position;
    placement.rows = this.layout.hasPairs ? this.rowsFor(lightpath, position, pairs) : lightpath.fibres;
    this.change(placement, 1);
    return placement;
  }

  release(placement: Placement): void {
    this.change(placement, -1);
    this.spare[this.spareCount++] = placement;
  }

  /** By position: on how many fibre pairs of the network its slice is in use. Asked for before the first lightpath, it stays up to date. */
  useByPosition(): Int32Array {
    const { rows, words, sliceAt } = this.layout;
    this.useCounts ??= sliceAt.map((_, position) => {
      let count = 0;
      for (let row = 0; row < rows; row++) count += (this.inUse[row * words + (position >> 5)] >>> position) & 1;
      return count;
    });
    return this.useCounts;
  }

  /** The slices in use on a row. */
  rangesInUse(row: number): Range[] {
    return this.rangesOf(this.inUse, row * this.layout.words);
  }

  /** The slices of the set positions of a row of bits, in rising order. No range crosses the edge of a band. */
  rangesOf(bits: Int32Array, offset = 0): Range[] {
    const { words, sliceAt } = this.layout;
    const { found } = this;
    let count = 0;
    for (let low = nextSet(bits, offset, words, 0); low >= 0; ) {
      const end = nextClear(bits, offset, words, low);
      found[count++] = sliceAt[low];
      found[count++] = sliceAt[end - 1];
      low = nextSet(bits, offset, words, end);
    }
    // A list that grows takes several times the memory, and a user's policy asks for many.
    const ranges = new Array<Range>(count >> 1);
    for (let at = 0; at < count; at += 2) ranges[at >> 1] = [found[at], found[at + 1]];
    return ranges;
  }

  /** `sign` is 1 to take the slot, and -1 to free it. */
  private change({ lightpath: { slices }, position, rows }: Placement, sign: number): void {
    const { busy, used, inUse, useCounts, fragmentation } = this;
    const { words, guard } = this.layout;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (sign > 0) fragmentation?.take(row, position, slices + guard);
      else fragmentation?.release(row, position, slices + guard);
      flip(busy, row * words, position, slices + guard);
      used[row] += sign * slices;
    }
    this.usedInAll += sign * slices * rows.length;
    if (this.followsUse) for (const row of rows) flip(inUse, row * words, position, slices);
    if (useCounts !== undefined)
      for (let at = position; at < position + slices; at++) useCounts[at] += sign * rows.length;
  }

  /** A lightpath may change pair at a node, so a start must be free on some pair of each hop. */
  private findStartsOnAnyPair(fibres: readonly number[], slices: number): void {
    const { starts, onHop, onPair, busy } = this;
    const { words, guard, firstRow } = this.layout;
    starts.fill(-1, 0, words);
    for (let hop = 0; hop < this.hopsOf(fibres); hop++) {
      const forth = fibres[hop];
      const back = this.backOf(fibres, hop);
      onHop.fill(0);
      for (let pair = this.pairsOn(forth, back) - 1; pair >= 0; pair--) {
        const one = (firstRow[forth] + pair) * words;
        const other = (firstRow[back] + pair) * words;
        for (let word = 0; word < words; word++) onPair[word] = ~(busy[one + word] | busy[other + word]);
        keepRunStarts(onPair, words, slices + guard);
        for (let word = 0; word < words; word++) onHop[word] |= onPair[word];
      }
      for (let word = 0; word < words; word++) starts[word] &= onHop[word];
    }
  }

  private rowsFor({ fibres, slices }: Footprint, position: number, pairs?: readonly number[]): number[] {
    const hops = this.hopsOf(fibres);
    return fibres.map((fibre, at) => {
      const hop = at % hops;
      return this.layout.firstRow[fibre] + (pairs?.[hop] ?? this.lowestPair(fibres, hop, position, slices));
    });
  }

  /** The lowest pair of a hop on which a slot is free, counted from 0, or -1. */
  private lowestPair(fibres: readonly number[], hop: number, position: number, slices: number, from = 0): number {
    const { words, guard, firstRow } = this.layout;
    const forth = fibres[hop];
    const back = this.backOf(fibres, hop);
    const end = position + slices + guard;
    for (let pair = from; pair < this.pairsOn(forth, back); pair++) {
      if (nextSet(this.busy, (firstRow[forth] + pair) * words, words, position) < end) continue;
      if (back === forth || nextSet(this.busy, (firstRow[back] + pair) * words, words, position) >= end) return pair;
    }
    return -1;
  }

  hopsOf(fibres: readonly number[]): number {
    return this.layout.bidirectional ? fibres.length >> 1 : fibres.length;
  }

  /** The fibre on which a hop runs back, or the hop's own fibre if lightpaths run one way. */
  private backOf(fibres: readonly number[], hop: number): number {
    return fibres[fibres.length - this.hopsOf(fibres) + hop];
  }

  private pairsOn(forth: number, back: number): number {
    const { firstRow } = this.layout;
    return Math.min(firstRow[forth + 1] - firstRow[forth], firstRow[back + 1] - firstRow[back]);
  }

  private markOccupied({ fibres, occupied = [] }: Pick<Problem, "fibres" | "occupied">): void {
    if (occupied.length === 0) return;
    const { words, guard, firstRow, bands, sliceAt } = this.layout;
    const keyOf = ({ link, source }: { link: string; source: string }): string => JSON.stringify([link, source]);
    const indices = new Map(fibres.map((fibre, at) => [keyOf(fibre), at]));
    for (const range of occupied) {
      const fibre = indices.get(keyOf(range)) as number;
      const row = firstRow[fibre] + (range.pair ?? 1) - 1;
      if (row >= firstRow[fibre + 1]) continue;
      for (const band of bands) {
        const shift = band.first - sliceAt[band.first];
        const first = Math.max(band.first, range.first_slice + shift);
        const end = range.last_slice + 1 + shift;
        // No guard reaches into another band, but a lightpath keeps its guard from a range just above max_slices.
        if (end <= band.first || (first >= band.end - guard && band !== bands.at(-1))) continue;
        fill(this.busy, row * words, first, Math.min(end + guard, band.end));
        fill(this.inUse, row * words, first, Math.min(end, band.end - guard));
      }
    }
    for (let row = 0; row < this.used.length; row++) {
      for (const [first, last] of this.rangesInUse(row)) this.used[row] += last - first + 1;
      this.usedInAll += this.used[row];
    }
  }
}

/** The positions of one word that are free on all these rows. */
function freeOnAll(busy: Int32Array, rows: readonly number[], words: number, word: number): number {
  let taken = 0;
  for (let at = 0; at < rows.length; at++) taken |= busy[rows[at] * words + word];
  return ~taken;
}
