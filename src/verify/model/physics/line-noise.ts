/** The noise of a line whose spectrum is full of channels of one symbol rate and width, for a channel in one band. */
export interface LineNoise {
  /** The noise of a link's worst channel, in a measure that adds up over the links of a route. */
  ofLink(km: number): number;
  /** The steps that `ofLink` takes. */
  steps(km: number): number;
  /** The noise power in 0.1 nm over the signal's power, on a route whose links add up to this noise. */
  ratioOf(noise: number): number;
  /** The inverse of `ratioOf`. It is below 0, or NaN, for a ratio below 0. */
  noiseAt(ratio: number): number;
}

export const [LIGHT, PLANCK, WAVELENGTH] = [299_792_458, 6.62607015e-34, 1550e-9];
/** The fibre's dispersion, in s/m². */
export const DISPERSION = 16.7e-6;
export const SLICE_HZ = 12.5e9;

export const fromDb = (db: number): number => 10 ** (db / 10);

/** A link is cut into so many equal spans. */
export function spansOf(km: number, spanKm: number): number {
  return Math.max(0, Math.ceil(km / spanKm - 1e-9));
}
