// The built-in bands, and how slices are numbered through bands. Wherever `bands` is undefined there is one band with no
// upper edge, whose slice 0 starts where the C band does.
import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { SLICE_GHZ } from "./plan.js";
import type { Band, Mode } from "./problem.js";

export const C_BAND: Band = { band: "C", from_thz: 191.3, to_thz: 196.1 };
const L_BAND: Band = { band: "L", from_thz: 186.1, to_thz: 190.9 };

export const BAND_TABLES: ReadonlyMap<string, readonly Band[]> = new Map([
  ["C", [C_BAND]],
  ["C+L", [C_BAND, L_BAND]],
]);

/** The flexible grid of ITU-T G.694.1 has a centre frequency at every multiple of this step from the anchor. */
const GRID = { anchorThz: 193.1, stepGhz: 6.25 };
/** Frequencies that are this close count as equal. It is 1 MHz, in slices. */
const ROUNDING = 1e-3 / SLICE_GHZ;

/** A band's slices: from `first` up to, but without, `end`. */
export interface BandRange {
  readonly band: Band;
  readonly first: number;
  readonly end: number;
}

/** The lowest and the highest slice on which a lightpath may start. */
export type Starts = readonly [low: number, high: number];

/** The whole slices that a band holds. */
export function slicesOfBand({ from_thz, to_thz }: Band): number {
  return Math.floor(slicesBetween(from_thz, to_thz) + ROUNDING);
}

export function slicesOfBands(bands: readonly Band[]): number {
  return bands.reduce((sum, band) => sum + slicesOfBand(band), 0);
}

/** Without bands there is one range, which ends at `maxSlices` or never. */
export function bandRanges(bands: readonly Band[] | undefined, maxSlices: number | null = null): BandRange[] {
  if (bands === undefined) return [{ band: C_BAND, first: 0, end: maxSlices ?? Number.POSITIVE_INFINITY }];
  let end = 0;
  return bands.map((band) => {
    const first = end;
    end += slicesOfBand(band);
    return { band, first, end };
  });
}

/** The index of the band that holds a slice. A slice past the last band counts as that band's. */
export function bandAt(bands: readonly Band[] | undefined, slice: number): number {
  let [index, end] = [0, 0];
  for (; bands !== undefined && index < bands.length - 1; index++) {
    end += slicesOfBand(bands[index]);
    if (slice < end) break;
  }
  return index;
}

/** The frequency at which a slice starts. */
export function thzOfSlice(bands: readonly Band[] | undefined, slice: number): number {
  const { band, first } = bandRanges(bands)[bandAt(bands, slice)];
  return Math.round(1e6 * band.from_thz + 1e3 * SLICE_GHZ * (slice - first)) / 1e6;
}

/** The slice that holds a frequency. Undefined if no band does. */
export function sliceAtThz(bands: readonly Band[] | undefined, thz: number): number | undefined {
  for (const { band, first, end } of bandRanges(bands)) {
    const slice = first + Math.floor(slicesBetween(band.from_thz, thz) + ROUNDING);
    if (slice >= first && slice < end) return slice;
  }
  return undefined;
}

/** The slot of `count` slices from `first`. Its centre is 193.1 THz + n · 6.25 GHz, and its width m · 12.5 GHz. */
export function ituSlot(
  bands: readonly Band[] | undefined,
  first: number,
  count: number,
): { n: number; m: number; centre_thz: number; width_ghz: number } {
  const centreGhz = Math.round(1e6 * thzOfSlice(bands, first)) / 1e3 + (count * SLICE_GHZ) / 2;
  const n = Math.round((centreGhz - 1e3 * GRID.anchorThz) / GRID.stepGhz) + 0;
  return { n, m: count, centre_thz: centreGhz / 1e3, width_ghz: count * SLICE_GHZ };
}

/** Where in a band a slot of this many slices may start, if its centre must be in a tuning range. Undefined if nowhere. */
export function startsIn(
  { band, first, end }: BandRange,
  slices: number,
  tuning?: Pick<Mode, "min_thz" | "max_thz"> | null,
): Starts | undefined {
  const startCentredOn = (thz: number): number => first + slicesBetween(band.from_thz, thz) - slices / 2;
  const low = Math.max(first, Math.ceil(startCentredOn(tuning?.min_thz ?? Number.NEGATIVE_INFINITY) - ROUNDING));
  const top = Math.floor(startCentredOn(tuning?.max_thz ?? Number.POSITIVE_INFINITY) + ROUNDING);
  const high = Math.min(end - slices, top);
  return low <= high ? [low, high] : undefined;
}

/** Refuses bands that are empty, off the grid, named twice or overlapping. `placeOf` says where a band was written. */
export function checkBandTable(bands: readonly Band[], placeOf?: (index: number) => string | undefined): void {
  for (const [index, own] of bands.entries()) {
    const refuse = (fault: string): never => {
      throw new InputError(`the band ${quoted(own.band)} ${fault}`, placeOf?.(index));
    };
    const span = ({ from_thz, to_thz }: Band): string => `${from_thz} to ${to_thz} THz`;
    for (const thz of [own.from_thz, own.to_thz]) {
      const steps = 2 * slicesBetween(GRID.anchorThz, thz);
      if (Math.abs(steps - Math.round(steps)) <= 2 * ROUNDING) continue;
      const nearest = (193_100_000 + 6250 * Math.round(steps)) / 1e6;
      refuse(`has an edge at ${thz} THz, which is off the 6.25 GHz grid. The nearest edge on it is ${nearest} THz.`);
    }
    if (slicesOfBand(own) < 1) refuse(`holds no slice: it runs from ${span(own)}. Give the lower frequency first.`);
    for (const other of bands.slice(0, index)) {
      if (other.band === own.band) refuse("is listed twice. Give each band a name of its own.");
      if (slicesBetween(Math.max(own.from_thz, other.from_thz), Math.min(own.to_thz, other.to_thz)) > ROUNDING)
        refuse(`(${span(own)}) overlaps the band ${quoted(other.band)} (${span(other)}).`);
    }
  }
}

function slicesBetween(fromThz: number, toThz: number): number {
  return ((toThz - fromThz) * 1000) / SLICE_GHZ;
}
