import type { AllRules, Mode } from "../../../network/problem.js";
import type { Graph, Route } from "../graph.js";
import { FullLoad } from "./c-band-noise.js";

/** The most km that a mode reaches. Six links of 400/6 km add up to a hair over 400, and still count as 400. */
export function mostKm(mode: Mode): number {
  return mode.reach_km + 1.001e-6 + 1.001e-9 * mode.reach_km;
}

/** What limits a lightpath's length under `reach: gsnr`. */
export class Physics {
  private readonly loads = new Map<string, FullLoad>();

  constructor(
    private readonly graph: Graph,
    private readonly rules: AllRules,
  ) {}

  /** Modes of one symbol rate and width share a load. */
  loadOf(mode: Mode): FullLoad {
    const key = `${mode.gbd} ${mode.slices}`;
    const load = this.loads.get(key) ?? new FullLoad(mode, this.rules);
    this.loads.set(key, load);
    return load;
  }

  /** The least GSNR that a mode needs, less a hair for rounding. No GSNR is at least NaN, as with no `osnr_db`. */
  leastGsnrDb({ osnr_db = Number.NaN }: Mode): number {
    return osnr_db + this.rules.margin_db - 1e-6;
  }

  /** The GSNR of a lightpath, in the worse direction if it is bidirectional. */
  gsnrDb(route: Route, mode: Mode): number {
    const { fibres, bidirectional } = this.graph;
    const load = this.loadOf(mode);
    let [out, back] = [0, 0];
    for (const fibre of route) {
      out += load.linkNoise(fibres[fibre].km);
      if (bidirectional) back += load.linkNoise(fibres[this.graph.opposite[fibre]].km);
    }
    return load.gsnrDb(Math.max(out, back));
  }
}
