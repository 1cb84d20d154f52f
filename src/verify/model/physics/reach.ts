import type { AllRules, Band, Mode } from "../../../network/problem.js";
import type { Graph, Route } from "../graph.js";
import { CBandNoise } from "./c-band-noise.js";
import { fromDb, type LineNoise } from "./line-noise.js";
import { RamanLoad } from "./raman-noise.js";

const DEFAULT_TX_OSNR_DB = 40;

/** The most km that a mode reaches. Six links of 400/6 km add up to a hair over 400, and still count as 400. */
export function mostKm(mode: Mode): number {
  return mode.reach_km + 1.001e-6 + 1.001e-9 * mode.reach_km;
}

/** What limits a lightpath's length under `reach: gsnr`. */
export class Physics {
  private readonly noises = new Map<string, LineNoise[]>();

  constructor(
    private readonly graph: Graph,
    private readonly rules: AllRules,
    private readonly bands: readonly Band[] | undefined,
  ) {}

  /** The line's noise in each band. Modes of one symbol rate and width get the same objects. */
  noisesOf(mode: Mode): readonly LineNoise[] {
    const { bands, rules } = this;
    const key = `${mode.gbd} ${mode.slices}`;
    let noises = this.noises.get(key);
    if (noises === undefined) {
      const load = bands && new RamanLoad(mode, rules, bands);
      noises = bands && load ? bands.map((_, band) => load.inBand(band)) : [new CBandNoise(mode, rules)];
      this.noises.set(key, noises);
    }
    return noises;
  }

  /** The least GSNR that a mode needs, less a hair for rounding. It is NaN for a mode with no `osnr_db`. */
  leastGsnrDb({ osnr_db = Number.NaN }: Mode): number {
    return osnr_db + this.rules.margin_db - 1e-6;
  }

  /** The most noise that a route's links may add up to. It is below 0, or NaN, if the terminals alone give too much. */
  mostNoise(mode: Mode, noise: LineNoise): number {
    return noise.noiseAt(fromDb(-this.leastGsnrDb(mode)) - this.terminalNoise(mode));
  }

  /** The GSNR of a lightpath in the band of this index, in the worse direction if it is bidirectional. */
  gsnrDb(route: Route, mode: Mode, band: number): number {
    const { fibres, bidirectional } = this.graph;
    const noise = this.noisesOf(mode)[band];
    let [out, back] = [0, 0];
    for (const fibre of route) {
      out += noise.ofLink(fibres[fibre].km);
      if (bidirectional) back += noise.ofLink(fibres[this.graph.opposite[fibre]].km);
    }
    return -10 * Math.log10(noise.ratioOf(Math.max(out, back)) + this.terminalNoise(mode));
  }

  private terminalNoise({ tx_osnr_db = DEFAULT_TX_OSNR_DB }: Mode): number {
    return fromDb(-tx_osnr_db) + fromDb(-this.rules.add_drop_osnr_db);
  }
}
