import { lowestBit } from "../../base/bits.js";
import type { Range } from "./spectrum.js";

const FULL = -1;

/** Which slices of each fibre are taken, as bits. The same 32 slices of all fibres lie side by side in memory. */
export class TakenSlices {
  private words: Int32Array;
  private wordsInUse = 0;
  /** What `clear` goes back to. */
  private fixed = new Int32Array(0);

  constructor(private readonly fibres: number) {
    this.words = new Int32Array(4 * fibres);
  }

  /** From now on, `clear` leaves what is taken so far. */
  fix(): void {
    this.fixed = this.words.slice(0, this.wordsInUse * this.fibres);
  }

  clear(): void {
    this.words.fill(0, this.fixed.length, this.wordsInUse * this.fibres);
    this.words.set(this.fixed);
    this.wordsInUse = this.fixed.length / this.fibres;
  }

  /** The lowest slice at which `width` slices in a row are free on all of the route, from `floor` up. */
  firstFit(route: readonly number[], width: number, floor: number): number {
    let free = 0;
    let word = floor >> 5;
    if (word >= this.wordsInUse) return floor;
    for (let below = ~(FULL << floor); word < this.wordsInUse; word++, below = 0) {
      const taken = this.takenOn(route, word) | below;
      if (taken === FULL) {
        free = 0;
      } else if (taken === 0) {
        free += 32;
        if (free >= width) return 32 * word + 32 - free;
      } else {
        if (free + lowestBit(taken) >= width) return 32 * word - free;
        const starts = width < 31 ? runStarts(~taken, width) : 0;
        if (starts !== 0) return 32 * word + lowestBit(starts);
        free = Math.clz32(taken);
      }
    }
    return 32 * word - free;
  }

  /** Takes the slices from `from` up to `to`, or with `taken` false frees them. */
  take(route: readonly number[], from: number, to: number, taken = true): void {
    const last = (to - 1) >> 5;
    for (let word = from >> 5; word <= last; word++) {
      const low = word === from >> 5 ? FULL << from : FULL;
      this.mark(route, word, word === last ? low & (FULL >>> (31 - ((to - 1) & 31))) : low, taken);
    }
  }

  /** Takes the lowest `width` free slices, side by side or not. Gives the slice above the last, and lists them in `ranges`. */
  takeLowest(route: readonly number[], width: number, floor: number, ranges?: Range[]): number {
    let [missing, top] = [width, 0];
    for (let word = floor >> 5; missing > 0; word++) {
      let free = word < this.wordsInUse ? ~this.takenOn(route, word) : FULL;
      let chosen = 0;
      for (; free !== 0 && missing > 0; missing--, free &= free - 1) {
        chosen |= free & -free;
        top = 32 * word + lowestBit(free) + 1;
        ranges?.push([ranges.at(-1)?.[1] === top - 1 ? (ranges.pop() as Range)[0] : top - 1, top]);
      }
      if (chosen !== 0) this.mark(route, word, chosen);
    }
    return top;
  }

  private takenOn(route: readonly number[], word: number): number {
    const { words } = this;
    const base = word * this.fibres;
    let taken = 0;
    for (let hop = 0; hop < route.length && taken !== FULL; hop++) taken |= words[base + route[hop]];
    return taken;
  }

  private mark(route: readonly number[], word: number, bits: number, taken = true): void {
    if (word >= this.wordsInUse) this.extendTo(word + 1);
    const { words } = this;
    const base = word * this.fibres;
    if (taken) for (let hop = 0; hop < route.length; hop++) words[base + route[hop]] |= bits;
    else for (const fibre of route) words[base + fibre] &= ~bits;
  }

  private extendTo(count: number): void {
    this.wordsInUse = count;
    if (count * this.fibres <= this.words.length) return;
    const grown = new Int32Array(Math.ceil(1.5 * count) * this.fibres);
    grown.set(this.words);
    this.words = grown;
  }
}

/** The bits at which `width` set bits in a row begin. */
function runStarts(bits: number, width: number): number {
  let starts = bits;
  for (let length = 1; length < width && starts !== 0; ) {
    const shift = Math.min(length, width - length);
    starts &= starts >>> shift;
    length += shift;
  }
  return starts;
}
