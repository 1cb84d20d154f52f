// The verifier's own GN model, as docs/physics.md describes it. Units are SI, and ratios are linear.
import type { Line, Mode } from "../../../network/problem.js";

const [LIGHT, PLANCK, WAVELENGTH] = [299_792_458, 6.62607015e-34, 1550e-9];
const BETA_2 = (16.7e-6 * WAVELENGTH * WAVELENGTH) / (2 * Math.PI * LIGHT);
const TERMINALS = 10 ** -4 + 10 ** -3.8;
/** On a link of more spans, each step of the sum stands for several. */
const MOST_STEPS = 2000;

/** A band that is full of channels of one symbol rate and width. A link's noise is ln(1 + noise power / signal power). */
export class FullLoad {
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
    this.slot = slices * 12.5e9;
    this.attenuation = (line.loss_db_per_km * Math.LN10) / 1e4;
    const x = (Math.PI * Math.PI * BETA_2 * this.symbolRate) / this.attenuation;
    this.terms = Array.from({ length: Math.max(1, Math.floor(384 / slices)) }, (_, apart) => {
      const [near, far] = [apart * this.slot - this.symbolRate / 2, apart * this.slot + this.symbolRate / 2];
      return Math.asinh(x * far) - (apart === 0 ? 0 : Math.asinh(x * near));
    });
  }

  /** The noise of a link's worst channel. It has one peak over the band, which a ternary search finds. */
  linkNoise(km: number): number {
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

  /** The steps that a link's noise takes to compute. */
  steps(km: number): number {
    return 200 + 50 * Math.min(MOST_STEPS, km / this.line.span_km);
  }

  /** The GSNR in 0.1 nm of a route whose links add up to this noise. */
  gsnrDb(noise: number): number {
    return -10 * Math.log10((Math.expm1(noise) * 12.5e9) / this.symbolRate + TERMINALS);
  }

  /** The noise at which the GSNR falls to this level. It is below 0, or NaN, if the terminals alone give less. */
  noiseAt(gsnrDb: number): number {
    return Math.log1p(((10 ** (-gsnrDb / 10) - TERMINALS) * this.symbolRate) / 12.5e9);
  }

  private channelNoise(km: number, channel: number): number {
    const { line, symbolRate, attenuation } = this;
    const frequency = 191.3e12 + (channel + 0.5) * this.slot;
    const spans = Math.max(0, Math.ceil(km / line.span_km - 1e-9));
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
