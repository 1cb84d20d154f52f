import type { Demand } from "../../../network/problem.js";
import type { PlanContext } from "../context.js";
import type { FullLoad } from "../physics/c-band-noise.js";
import { mostKm } from "../physics/reach.js";
import { type Mix, Mixes, type PricedMode } from "./mixes.js";

/** What a segment has used of its reach: for each direction that can differ, its km and then its noise under each load. */
export type Impairment = readonly number[];

/** What can carry one demand over a segment. */
export interface Transport {
  /** Demands with the same key have the same transport. */
  readonly key: string;
  readonly unimpaired: Impairment;
  impairmentOf(fibre: number): Impairment;
  /** For a segment that has both impairments. There are none if no mode reaches. */
  mixes(first: Impairment, second: Impairment): readonly Mix[];
  /** The same with those too that are never the cheapest at any price of a slice. This spends effort. */
  allMixes(impairment: Impairment): readonly Mix[];
}

/** A node of a trie over the modes. The modes on the way to it are a set that reaches some segment. */
interface Subset {
  readonly next: Map<number, Subset>;
  mixes?: Mixes;
}

/** The modes that a plan may use, and which of them reach a segment. */
export class ModeSet {
  private readonly limits: { priced: PricedMode; km: number; noise: number; noiseAt: number }[];
  private readonly loads: FullLoad[];
  private readonly unimpaired: Impairment;
  private readonly limitsKm: boolean;
  private readonly impairments: (Impairment | undefined)[];
  private readonly root: Subset = { next: new Map() };

  constructor(
    modes: readonly PricedMode[],
    private readonly context: PlanContext,
  ) {
    const { graph, rules, physics, effort } = context;
    const loads = new Map<FullLoad, number>();
    this.limits = modes.map((priced) => {
      const km = mostKm(priced.mode);
      if (rules.reach === "table") return { priced, km, noise: km, noiseAt: 0 };
      const load = physics.loadOf(priced.mode);
      const noiseAt = loads.get(load) ?? loads.size + 1;
      loads.set(load, noiseAt);
      return { priced, km, noise: load.noiseAt(physics.leastGsnrDb(priced.mode)), noiseAt };
    });
    this.limits.sort((a, b) => b.km - a.km);
    this.impairments = graph.fibres.map(() => undefined);
    this.loads = [...loads.keys()];
    this.unimpaired = new Array((graph.isAsymmetric() ? 2 : 1) * (loads.size + 1)).fill(0);
    // Where no route is too long, km are left out, which makes far more routes comparable.
    const allKm = graph.fibres.reduce((sum, { km }) => sum + km, 0);
    this.limitsKm = this.limits.some(({ km }) => km < allKm);
    effort.spend(graph.fibres.length + 20 * modes.length);
  }

  transportOf({ gbps, slices }: Demand): Transport {
    if (gbps === undefined) {
      const slot = [{ width: slices + this.context.rules.guard_slices, price: 0 }];
      return {
        key: `${slices} slices`,
        unimpaired: [],
        impairmentOf: () => [],
        mixes: () => slot,
        allMixes: () => slot,
      };
    }
    return {
      key: `${gbps} Gb/s`,
      unimpaired: this.unimpaired,
      impairmentOf: (fibre) => this.impairmentOf(fibre),
      mixes: (first, second) => this.inReach(first, second).carrying(gbps),
      allMixes: (impairment) => this.inReach(impairment, this.unimpaired).allCarrying(gbps),
    };
  }

  private impairmentOf(fibre: number): Impairment {
    let impairment = this.impairments[fibre];
    if (impairment === undefined) {
      const { graph, effort } = this.context;
      const directions = this.unimpaired.length > this.loads.length + 1 ? [fibre, graph.opposite[fibre]] : [fibre];
      impairment = directions.flatMap((index) => {
        const { km } = graph.fibres[index];
        for (const load of this.loads) effort.spend(load.steps(km));
        return [this.limitsKm ? km : 0, ...this.loads.map((load) => load.linkNoise(km))];
      });
      this.impairments[fibre] = impairment;
    }
    return impairment;
  }

  private inReach(first: Impairment, second: Impairment): Mixes {
    const { limits } = this;
    const { effort } = this.context;
    const back = first.length - this.loads.length - 1;
    const worse = (at: number): number => Math.max(first[at] + second[at], first[back + at] + second[back + at]);
    const km = worse(0);
    let subset = this.root;
    for (let index = 0; index < limits.length && km <= limits[index].km; index++) {
      const { noise, noiseAt } = limits[index];
      if (!(worse(noiseAt) <= noise)) continue;
      let next = subset.next.get(index);
      if (next === undefined) {
        next = { next: new Map() };
        subset.next.set(index, next);
        effort.spend(200);
      }
      subset = next;
    }
    effort.spend(4 + limits.length);
    subset.mixes ??= new Mixes(
      limits.filter((limit) => km <= limit.km && worse(limit.noiseAt) <= limit.noise).map(({ priced }) => priced),
      effort,
    );
    return subset.mixes;
  }
}
