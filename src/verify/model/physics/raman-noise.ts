// The verifier's own model for listed bands: the closed-form ISRS GN model, as docs/physics.md describes it.
// Units are SI, and ratios are linear.
import type { Band, Line, Mode } from "../../../network/problem.js";
import { DISPERSION, fromDb, LIGHT, type LineNoise, PLANCK, SLICE_HZ, spansOf, WAVELENGTH } from "./line-noise.js";

const [DISPERSION_SLOPE, GAMMA, RAMAN_SLOPE] = [67, 1.27e-3, 0.028e-15];
const BETA_2 = (-DISPERSION * WAVELENGTH ** 2) / (2 * Math.PI * LIGHT);
const BETA_3 =
  (WAVELENGTH / (2 * Math.PI * LIGHT)) ** 2 * (WAVELENGTH ** 2 * DISPERSION_SLOPE + 2 * WAVELENGTH * DISPERSION);

interface Channel {
  readonly band: number;
  readonly frequency: number;
}

/** All bands, full of channels of one symbol rate and width. A link's noise is noise power over signal power. */
export class RamanLoad {
  private readonly symbolRate: number;
  private readonly power: number;
  private readonly attenuation: number;
  private readonly channels: Channel[];
  /** By channel: (f − mean f) · N · P · Cr, the rate at which Raman scattering drains the channel. */
  private readonly drains: number[];
  private etas: number[] | undefined;
  /** By a link's km, the noise of each band's worst channel. */
  private readonly byKm = new Map<number, number[]>();

  constructor(
    { gbd = Number.NaN, slices }: Mode,
    private readonly line: Line,
    private readonly bands: readonly Band[],
  ) {
    const slot = slices * SLICE_HZ;
    this.symbolRate = gbd * 1e9;
    this.power = (1e-3 * fromDb(line.launch_dbm) * slot) / 50e9;
    this.attenuation = (line.loss_db_per_km * Math.LN10) / 1e4;
    this.channels = bands.flatMap(({ from_thz, to_thz }, band) =>
      Array.from({ length: Math.floor(((to_thz - from_thz) * 1e12) / slot + 1e-7) }, (_, place) => ({
        band,
        frequency: from_thz * 1e12 + (place + 0.5) * slot,
      })),
    );
    const count = this.channels.length;
    const mean = this.channels.reduce((sum, { frequency }) => sum + frequency, 0) / count;
    this.drains = this.channels.map(({ frequency }) => (frequency - mean) * count * this.power * RAMAN_SLOPE);
  }

  inBand(band: number): LineNoise {
    return {
      ofLink: (km) => this.worstByBand(km)[band],
      steps: () => 200 + 10 * this.channels.length,
      ratioOf: (noise) => (noise * SLICE_HZ) / this.symbolRate,
      noiseAt: (ratio) => (ratio * this.symbolRate) / SLICE_HZ,
    };
  }

  /** A band that is too narrow for one channel has infinite noise. */
  private worstByBand(km: number): number[] {
    const known = this.byKm.get(km);
    if (known !== undefined) return known;
    const { line, attenuation, power } = this;
    this.etas ??= this.channels.map((_, channel) => this.eta(channel));
    const spans = spansOf(km, line.span_km);
    const loss = Math.exp((attenuation * km * 1e3) / (spans || 1));
    const effectiveLength = (1 - 1 / loss) / attenuation;
    const tilts = this.drains.map((drain) => Math.exp(-drain * effectiveLength));
    const meanTilt = tilts.reduce((sum, tilt) => sum + tilt, 0) / tilts.length;
    const highest = this.bands.map(() => -1);
    for (const [channel, { band, frequency }] of this.channels.entries()) {
      const figure = fromDb(this.bands[band].noise_figure_db ?? line.noise_figure_db);
      const gains = fromDb(line.roadm_loss_db) + (spans * loss * meanTilt) / tilts[channel];
      const amplifiers = (PLANCK * frequency * this.symbolRate * figure * gains) / power;
      const nonlinear = spans * this.etas[channel] * (attenuation * effectiveLength * power) ** 2;
      highest[band] = Math.max(highest[band], amplifiers + nonlinear);
    }
    const worst = highest.map((noise) => (noise >= 0 ? noise : Number.POSITIVE_INFINITY));
    this.byKm.set(km, worst);
    return worst;
  }

  /** The nonlinear coefficient of one channel in a long span. */
  private eta(channel: number): number {
    const { channels, symbolRate: rate, attenuation: alpha } = this;
    const offset = (index: number): number => channels[index].frequency - LIGHT / WAVELENGTH;
    const weighed = (index: number, atAlpha: number, atTwoAlpha: number): number => {
      const t = (2 * alpha - this.drains[index]) ** 2;
      return ((t - alpha ** 2) * atAlpha) / alpha + ((4 * alpha ** 2 - t) * atTwoAlpha) / (2 * alpha);
    };
    const own = offset(channel);
    const phi = 1.5 * Math.PI ** 2 * (BETA_2 + 2 * Math.PI * BETA_3 * own);
    const x = (phi * rate ** 2) / (Math.PI * alpha);
    let sum = ((4 * Math.PI) / (9 * rate ** 2 * phi)) * weighed(channel, Math.asinh(x), Math.asinh(x / 2));
    for (let other = 0; other < channels.length; other++) {
      if (other === channel) continue;
      const psi = 2 * Math.PI ** 2 * (offset(other) - own) * (BETA_2 + Math.PI * BETA_3 * (own + offset(other)));
      const y = (psi * rate) / alpha;
      sum += (32 / (27 * rate * psi)) * weighed(other, Math.atan(y), Math.atan(y / 2));
    }
    return (GAMMA ** 2 * sum) / (3 * alpha ** 2);
  }
}
