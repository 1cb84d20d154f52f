import type { Band, Problem } from "../../network/problem.js";

const SLICE_THZ = 0.0125;
/** Where slice 0 starts in a problem that lists no bands. */
const GRID_START_THZ = 191.3;

/** A band, and the slices that it holds: from `first` up to, but without, `end`. */
export interface NumberedBand {
  /** Undefined for the one band of a problem that lists none. */
  readonly listed: Band | undefined;
  readonly fromThz: number;
  readonly first: number;
  readonly end: number;
}

export function numberedBands({ bands, parameters }: Problem): NumberedBand[] {
  if (bands === undefined) {
    const end = parameters.max_slices ?? Number.POSITIVE_INFINITY;
    return [{ listed: undefined, fromThz: GRID_START_THZ, first: 0, end }];
  }
  let end = 0;
  return bands.map((listed) => {
    const first = end;
    end += Math.max(0, Math.floor((listed.to_thz - listed.from_thz) / SLICE_THZ + 1e-6));
    return { listed, fromThz: listed.from_thz, first, end };
  });
}

/** The index of the band that holds a slice. A slice past all bands counts as the last band's. */
export function bandIndexOf(bands: readonly NumberedBand[], slice: number): number {
  let index = 0;
  while (index < bands.length - 1 && slice >= bands[index].end) index++;
  return index;
}

/** The frequency in the middle between the lower edge of the first slice and the upper edge of the last. */
export function centreThz(band: NumberedBand, first: number, last: number): number {
  return band.fromThz + ((first + last + 1) / 2 - band.first) * SLICE_THZ;
}
