// Rows of bits, several to an array. A row starts at a word, its `offset`, and its bits are counted from there.
import { lowestBit } from "../../base/bits.js";

/** Flips `count` bits from `first` on. */
export function flip(bits: Int32Array, offset: number, first: number, count: number): void {
  let word = offset + (first >> 5);
  let bit = first & 31;
  let left = count;
  while (bit + left > 32) {
    bits[word++] ^= -1 << bit;
    left -= 32 - bit;
    bit = 0;
  }
  bits[word] ^= (-1 >>> (32 - left)) << bit;
}

/** Sets the bits from `first` up to, but without, `end`. */
export function fill(bits: Int32Array, offset: number, first: number, end: number): void {
  for (let at = first; at < end; at++) bits[offset + (at >> 5)] |= 1 << at;
}

/** The first set bit at or above `from`, in a row of `words` words. It is -1 if there is none. */
export function nextSet(bits: Int32Array, offset: number, words: number, from: number): number {
  for (let word = from >> 5, mask = -1 << from; word < words; word++, mask = -1) {
    const found = bits[offset + word] & mask;
    if (found !== 0) return (word << 5) + lowestBit(found);
  }
  return -1;
}

/** The first clear bit at or above `from`. It is -1 if there is none. */
export function nextClear(bits: Int32Array, offset: number, words: number, from: number): number {
  for (let word = from >> 5, mask = -1 << from; word < words; word++, mask = -1) {
    const found = ~bits[offset + word] & mask;
    if (found !== 0) return (word << 5) + lowestBit(found);
  }
  return -1;
}

/** The last set bit below `end`. It is -1 if there is none. */
export function previousSet(bits: Int32Array, offset: number, end: number): number {
  for (let word = end >> 5, mask = ~(-1 << end); word >= 0; word--, mask = -1) {
    const found = bits[offset + word] & mask;
    if (found !== 0) return (word << 5) + 31 - Math.clz32(found);
  }
  return -1;
}

/** Keeps only the bits that start a run of `length` set bits. The array has one more word than the row, which is 0. */
export function keepRunStarts(bits: Int32Array, words: number, length: number): void {
  for (let run = 1; run < length; ) {
    const shift = Math.min(run, length - run, 31);
    for (let word = 0; word < words; word++) bits[word] &= (bits[word] >>> shift) | (bits[word + 1] << (32 - shift));
    run += shift;
  }
}
