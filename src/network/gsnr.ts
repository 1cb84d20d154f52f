// The closed-form incoherent GN model at full load (Poggiolini et al., arXiv:1209.0394), with GNPy's conventions.
// The "noise" of a link is ln(1 + noise power / signal power), which adds up over the links of a route.
import { TERMINAL_RULES } from "./line-rules.js";
import { SLICE_GHZ } from "./plan.js";
import type { Line, Mode, PlanningRules } from "./problem.js";
import { spansOf } from "./upgrades.js";

export const PLANCK = 6.62607015e-34;
export const LIGHT_SPEED = 299_792_458;
export const WAVELENGTH = 1550e-9;
/** The fibre's dispersion, in ps/nm/km. */
export const DISPERSION = 16.7;
/** The size of β₂, which is negative. */
export const BETA_2 = (DISPERSION * 1e-6 * WAVELENGTH ** 2) / (2 * Math.PI * LIGHT_SPEED);
const NONLINEAR_INDEX = 2.6e-20;
const EFFECTIVE_AREA = 83e-12;
const CORE_AREA = Math.PI * 4.2e-6 ** 2;
const BAND_START = 191.3e12;
const BAND_GHZ = 4800;
/** An OSNR is stated in 0.1 nm, which is this many GHz. */
const REFERENCE_GHZ = 12.5;
/** The OSNR of a transmitter whose mode states none. It is GNPy's default. */
const TX_OSNR_DB = 40;
/** A link of more spans than this is summed in groups of spans, so that its length can't make it slow. */
const MOST_GROUPS = 1000;

/** What the channels of a band that is full of one mode have in common on every link. */
interface Load {
  readonly lossDbPerKm: number;
  /** For each channel, h f R: the ASE of an amplifier whose gain and noise figure are 1. */
  readonly ase: readonly number[];
  /** For each channel, η / Leff². */
  readonly nonlinearity: readonly number[];
}

const loads = new WeakMap<Mode, Load>();

export function linear(db: number): number {
  return Math.exp((db * Math.LN10) / 10);
}

function loadOf(mode: Mode, lossDbPerKm: number): Load {
  const known = loads.get(mode);
  if (known?.lossDbPerKm === lossDbPerKm) return known;
  const symbolRate = (mode.gbd ?? Number.NaN) * 1e9;
  const spacing = mode.slices * SLICE_GHZ * 1e9;
  const count = Math.max(1, Math.floor(BAND_GHZ / (mode.slices * SLICE_GHZ)));
  const alpha = (lossDbPerKm * Math.LN10) / 1e4;
  const edge = (offset: number): number => Math.asinh((Math.PI ** 2 * BETA_2 * symbolRate * offset) / alpha);
  // The interference from the nearest n channels on one side is at index n.
  const oneSide = [0];
  for (let n = 1; n < count; n++) {
    oneSide.push(oneSide[n - 1] + edge(n * spacing + symbolRate / 2) - edge(n * spacing - symbolRate / 2));
  }
  const frequencies = oneSide.map((_, channel) => BAND_START + (channel + 0.5) * spacing);
  const nonlinearity = frequencies.map((frequency, channel) => {
    const inverseArea = 1 / EFFECTIVE_AREA + Math.log((frequency * WAVELENGTH) / LIGHT_SPEED) / CORE_AREA;
    const gamma = (2 * Math.PI * NONLINEAR_INDEX * frequency * inverseArea) / LIGHT_SPEED;
    const sum = edge(symbolRate / 2) + oneSide[channel] + oneSide[count - 1 - channel];
    return ((8 / 27) * gamma ** 2 * alpha * sum) / (Math.PI * BETA_2 * symbolRate ** 2);
  });
  const load = { lossDbPerKm, ase: frequencies.map((frequency) => PLANCK * frequency * symbolRate), nonlinearity };
  loads.set(mode, load);
  return load;
}

/**
 * The noise that one link adds to its worst channel. It is infinite where the power is too high for the model.
 * Modes with the same `gbd` and `slices` have the same noise.
 */
export function linkNoise(km: number, mode: Mode, line: Line): number {
  const { ase, nonlinearity } = loadOf(mode, line.loss_db_per_km);
  const spans = spansOf(km, line);
  const spanGain = linear((line.loss_db_per_km * km) / Math.max(1, spans));
  const effectiveLength = ((1 - 1 / spanGain) * 1e4) / (line.loss_db_per_km * Math.LN10);
  const power = launchWatts(mode, line);
  const booster = linear(line.noise_figure_db + line.roadm_loss_db);
  const amplifier = linear(line.noise_figure_db) * spanGain;
  const groups = Math.min(spans, MOST_GROUPS);

  const noiseAt = (channel: number): number => {
    const eta = nonlinearity[channel] * effectiveLength ** 2;
    const launched = power + ase[channel] * booster;
    const step = ase[channel] * amplifier;
    let noise = Math.log((launched + spans * step) / power);
    for (let group = 0; group < groups; group++) {
      const total = launched + (((group + 0.5) * spans) / groups - 0.5) * step;
      noise -= (spans / groups) * Math.log1p(-eta * total * total);
    }
    return Number.isNaN(noise) ? Number.POSITIVE_INFINITY : noise;
  };

  // The noise rises with the channel up to one peak and then falls, so the peak can be found by bisection.
  let [low, high] = [0, ase.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (noiseAt(middle) < noiseAt(middle + 1)) low = middle + 1;
    else high = middle;
  }
  return noiseAt(low);
}

/** The power with which one channel is launched. */
export function launchWatts({ slices }: Mode, line: Line): number {
  return (1e-3 * linear(line.launch_dbm) * slices * SLICE_GHZ) / 50;
}

export type Terminals = Partial<Pick<PlanningRules, "add_drop_osnr_db">>;

/** The GSNR in 0.1 nm of a route whose links add up to this noise. */
export function gsnrDb(noise: number, mode: Mode, terminals: Terminals = {}): number {
  const ofLine = (Math.expm1(noise) * REFERENCE_GHZ) / (mode.gbd ?? Number.NaN);
  return -10 * Math.log10(ofLine + terminalNoise(mode, terminals));
}

/** The most noise at which the mode still has its `osnr_db` and the line's margin. Negative if no route is that good. */
export function mostNoise(mode: Mode, line: Line & Terminals): number {
  const { osnr_db, gbd } = mode;
  if (osnr_db === undefined || gbd === undefined) return -1;
  const allowed = linear(-osnr_db - line.margin_db) - terminalNoise(mode, line);
  return allowed < 0 ? -1 : Math.log1p((allowed * gbd) / REFERENCE_GHZ);
}

/** The noise over signal, in 0.1 nm, of the transmitter and of adding and dropping. */
function terminalNoise({ tx_osnr_db = TX_OSNR_DB }: Mode, terminals: Terminals): number {
  return linear(-tx_osnr_db) + linear(-(terminals.add_drop_osnr_db ?? TERMINAL_RULES.add_drop_osnr_db.default));
}
