// The built-in bands, and how slices are numbered through bands.
import { SLICE_GHZ } from "./plan.js";
import type { Band } from "./problem.js";

const C_BAND: Band = { band: "C", from_thz: 191.3, to_thz: 196.1 };
const L_BAND: Band = { band: "L", from_thz: 186.1, to_thz: 190.9 };

export const BAND_TABLES: ReadonlyMap<string, readonly Band[]> = new Map([
  ["C", [C_BAND]],
  ["C+L", [C_BAND, L_BAND]],
]);

/** The whole slices that a band holds. */
export function slicesOfBand({ from_thz, to_thz }: Band): number {
  return Math.floor(((to_thz - from_thz) * 1000) / SLICE_GHZ + 1e-6);
}

export function slicesOfBands(bands: readonly Band[]): number {
  return bands.reduce((sum, band) => sum + slicesOfBand(band), 0);
}
