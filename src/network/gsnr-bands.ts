// GSNR over several bands at full load: the closed-form GN model with inter-channel Raman scattering of Semrau, Killey and
// Bayvel (J. Lightwave Technol. 37(9), 2019; arXiv:1808.07940), with spans added incoherently. All is in SI units.
import { counted } from "../base/wording.js";
import { C_BAND, slicesOfBand, thzOfSlice } from "./bands.js";
import { BETA_2, DISPERSION, LIGHT_SPEED, launchWatts, linear, PLANCK, WAVELENGTH } from "./gsnr.js";
import { SLICE_GHZ, type SolvedPlan } from "./plan.js";
import type { Band, Line, Mode } from "./problem.js";
import { spansOf } from "./upgrades.js";

/** 0.067 ps/nm²/km. */
const DISPERSION_SLOPE = 67;
const BETA_3 =
  (WAVELENGTH / (2 * Math.PI * LIGHT_SPEED)) ** 2 *
  (WAVELENGTH ** 2 * DISPERSION_SLOPE + 2 * WAVELENGTH * DISPERSION * 1e-6);
/** 1.27 /W/km. */
const GAMMA = 1.27e-3;
/** 0.028 /W/km/THz. */
const RAMAN_SLOPE = 2.8e-17;

interface Channel {
  readonly band: number;
  /** How fast Raman scattering drains the channel, for each metre of effective length. Negative if the channel gains. */
  readonly drain: number;
  /** The ASE over signal of an amplifier with a gain of 1. */
  readonly ase: number;
  /** The nonlinear noise over signal of a long span. */
  readonly nonlinear: number;
}

/** Bands that are all full of channels of one mode. Modes with the same `gbd` and `slices` make the same load. */
export class BandLoad {
  private readonly alpha: number;
  private readonly channels: readonly Channel[];

  constructor(
    private readonly bands: readonly Band[],
    mode: Mode,
    private readonly line: Line,
  ) {
    const alpha = (line.loss_db_per_km * Math.LN10) / 1e4;
    const [rate, power] = [(mode.gbd ?? Number.NaN) * 1e9, launchWatts(mode, line)];
    const slots = bands.flatMap((own, band) =>
      Array.from({ length: Math.floor(slicesOfBand(own) / mode.slices) }, (_, at) => ({
        band,
        hertz: own.from_thz * 1e12 + (at + 0.5) * mode.slices * SLICE_GHZ * 1e9,
      })),
    );
    const meanHertz = slots.reduce((sum, { hertz }) => sum + hertz, 0) / slots.length;
    const drains = slots.map(({ hertz }) => (hertz - meanHertz) * slots.length * power * RAMAN_SLOPE);
    const offsets = slots.map(({ hertz }) => hertz - LIGHT_SPEED / WAVELENGTH);
    this.alpha = alpha;
    this.channels = slots.map(({ band, hertz }, at) => ({
      band,
      drain: drains[at],
      ase: (PLANCK * hertz * rate * linear(bands[band].noise_figure_db ?? line.noise_figure_db)) / power,
      nonlinear: eta(at, offsets, drains, rate, alpha) * power ** 2,
    }));
  }

  /**
   * By band: the noise over signal that one link adds to the band's worst channel, which adds up over a route's links.
   * It is infinite in a band that holds no channel.
   */
  linkNoises(km: number): number[] {
    const { alpha, channels, line } = this;
    const spans = spansOf(km, line);
    const spanLoss = Math.exp((alpha * 1e3 * km) / Math.max(1, spans));
    const effectiveLength = (1 - 1 / spanLoss) / alpha;
    const tilts = channels.map(({ drain }) => Math.exp(-drain * effectiveLength));
    const meanTilt = tilts.reduce((sum, tilt) => sum + tilt, 0) / tilts.length;
    const booster = linear(line.roadm_loss_db);
    const worst = this.bands.map(() => 0);
    for (const [at, { band, ase, nonlinear }] of channels.entries()) {
      const ofSpan = (ase * spanLoss * meanTilt) / tilts[at] + nonlinear * (alpha * effectiveLength) ** 2;
      worst[band] = Math.max(worst[band], ase * booster + spans * ofSpan);
    }
    return worst.map((noise) => noise || Number.POSITIVE_INFINITY);
  }
}

/** The nonlinear coefficient η of one channel. `offsets` are all channels' frequencies, counted from 1550 nm. */
function eta(own: number, offsets: readonly number[], drains: readonly number[], rate: number, alpha: number): number {
  let sum = 0;
  for (let other = 0; other < offsets.length; other++) {
    const tilt = (2 * alpha - drains[other]) ** 2;
    const [near, far] = [(tilt - alpha ** 2) / alpha, (4 * alpha ** 2 - tilt) / (2 * alpha)];
    // Both terms have a finite limit where the dispersion is 0.
    const dispersion = Math.PI * BETA_3 * (offsets[own] + offsets[other]) - BETA_2 || 1e-40;
    if (other === own) {
      const phi = 1.5 * Math.PI ** 2 * dispersion;
      const angle = (phi * rate ** 2) / (Math.PI * alpha);
      sum += ((4 * Math.PI) / (9 * rate ** 2 * phi)) * (near * Math.asinh(angle) + far * Math.asinh(angle / 2));
    } else {
      const psi = 2 * Math.PI ** 2 * (offsets[other] - offsets[own]) * dispersion;
      const angle = (psi * rate) / alpha;
      sum += (32 / (27 * rate * psi)) * (near * Math.atan(angle) + far * Math.atan(angle / 2));
    }
  }
  return (GAMMA ** 2 / (3 * alpha ** 2)) * sum;
}

/** Without `bands`, a GSNR is that of the C band, wherever the lightpath lies. */
export function gsnrWarnings({ inputs, lightpaths }: Pick<SolvedPlan, "inputs" | "lightpaths">): string[] {
  if (inputs.bands !== undefined || inputs.parameters.reach !== "gsnr") return [];
  const edge = slicesOfBand(C_BAND);
  const tops = lightpaths.flatMap(({ gsnr_db, assigned }) => (gsnr_db === undefined ? [] : (assigned.at(-1) ?? 0) + 1));
  const outside = tops.filter((top) => top > edge);
  if (outside.length === 0) return [];
  const highest = outside.reduce((a, b) => Math.max(a, b));
  return [
    `The GSNR of ${counted(outside.length, "lightpath")} is not true: the model holds for the C band, which ends at ${C_BAND.to_thz} THz, and the plan reaches ${thzOfSlice(undefined, highest)} THz. Set bands to C, or to C+L for a second band.`,
  ];
}
