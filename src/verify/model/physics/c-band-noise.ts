// The verifier's own GN model for a problem that lists no bands, as docs/physics.md describes it.
// Units are SI, and ratios are linear.
import type { Line, Mode } from "../../../network/problem.js";
import { DISPERSION, LIGHT, type LineNoise, PLANCK, SLICE_HZ, spansOf, WAVELENGTH } from "./line-noise.js";

const BETA_2 = (DISPERSION * WAVELENGTH * WAVELENGTH) / (2 * Math.PI * LIGHT);
/** On a link of more spans, each step of the sum stands for several. */
const MOST_STEPS = 2000;

/** The C band, full of channels of one symbol rate and width. A link's noise is ln(1 + noise power / signal power). */
export class CBandNoise implements LineNoise {
  private readonly symbolRate: number;
  private readonly slot: number;
  private readonly attenuation: number;
  /** The term of the sum S for a channel that lies so many slots away. */
  private readonly terms: number[];
  private readonly sums: number[] = [];
  private readonly byKm = new Map<number, number>();

  constructor(
    { gbd = Number.NaN, slices }: Mode,
    private readonly line: Line,
  ) {
    this.symbolRate = gbd * 1e9;
    this.slot = slices * SLICE_HZ;
    this.attenuation = (line.loss_db_per_km * Math.LN10) / 1e4;
    const x = (Math.PI * Math.PI * BETA_2 * this.symbolRate) / this.attenuation;
    this.terms = Array.from({ length: Math.max(1, Math.floor(384 / slices)) }, (_, apart) => {
      const [near, far] = [apart * this.slot - this.symbolRate / 2, apart * this.slot + this.symbolRate / 2];
      return Math.asinh(x * far) - (apart === 0 ? 0 : Math.asinh(x * near));
    });
  }

  /** A link's noise has one peak over the band, which a ternary search finds. */
  ofLink(km: number): number {
    let worst = this.byKm.get(km);
    if (worst !== undefined) return worst;
    let [low, high] = [0, this.terms.length - 1];
    while (low < high) {
      const third = Math.floor((high - low) / 3);
      if (this.channelNoise(km, low + third) < this.channelNoise(km, high - third)) low += third + 1;
      else high -= third + 1;
    }
    worst = this.channelNoise(km, low);
    this.byKm.set(km, worst);
    return worst;
  }

  steps(km: number): number {
    return 200 + 50 * Math.min(MOST_STEPS, km / this.line.span_km);
  }

  ratioOf(noise: number): number {
    return (Math.expm1(noise) * SLICE_HZ) / this.symbolRate;
  }

  noiseAt(ratio: number): number {
    return Math.log1p((ratio * this.symbolRate) / SLICE_HZ);
  }

  private channelNoise(km: number, channel: number): number {
    const { line, symbolRate, attenuation } = this;
    const frequency = 191.3e12 + (channel + 0.5) * this.slot;
    const spans = spansOf(km, line.span_km);
    const spanLoss = Math.exp((attenuation * km * 1e3) / (spans || 1));
    const area = 1 / (1 / 83e-12 + Math.log((frequency * WAVELENGTH) / LIGHT) / (Math.PI * 4.2e-6 * 4.2e-6));
    const gammaLength = (((2 * Math.PI * 2.6e-20 * frequency) / (LIGHT * area)) * (1 - 1 / spanLoss)) / attenuation;
    this.sums[channel] ??= this.terms.reduce((sum, _, other) => sum + this.terms[Math.abs(other - channel)], 0);
    const eta = (8 * gammaLength ** 2 * attenuation * this.sums[channel]) / (27 * Math.PI * BETA_2 * symbolRate ** 2);
    const asePerGain = PLANCK * frequency * symbolRate * 10 ** (line.noise_figure_db / 10);

    const signal = (10 ** (line.launch_dbm / 10 - 3) * this.slot) / 50e9;
    let total = signal + asePerGain * 10 ** (line.roadm_loss_db / 10);
    let undistorted = 1;
    const stride = Math.ceil(spans / MOST_STEPS);
    for (let span = 0; span < spans; span += stride) {
      const count = Math.min(stride, spans - span);
      const entering = total + ((count - 1) / 2) * asePerGain * spanLoss;
      undistorted *= Math.max(0, 1 - eta * entering * entering) ** count;
      total += count * asePerGain * spanLoss;
    }
    const noise = Math.log(total / signal / undistorted);
    return Number.isNaN(noise) ? Number.POSITIVE_INFINITY : noise;
  }
}
