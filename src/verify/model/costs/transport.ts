import type { Demand } from "../../../network/problem.js";
import type { PlanContext } from "../context.js";
import { atRate } from "../modes.js";
import type { Mix, PricedMode } from "./mixes.js";
import { type Impairment, ReachingModes } from "./reaching-modes.js";

/** A demand; or, with `isGroup`, the sum of a grooming group's demands, which may be split whatever `splitting` says. */
export type DemandOrGroup = Demand & { readonly isGroup?: boolean };

/** What can carry one demand over a segment. */
export interface Transport {
  /** Demands with the same key have the same transport. */
  readonly key: string;
  readonly unimpaired: Impairment;
  impairmentOf(fibre: number): Impairment;
  /** For a segment that has both impairments, narrowest first. There are none if no mode reaches. */
  mixes(first: Impairment, second: Impairment): readonly Mix[];
  /** In any order, and with the mixes that are never the cheapest at any price of a slice. This spends effort. */
  allMixes(impairment: Impairment): readonly Mix[];
}

/** The transport of each demand, with one set of modes. */
export class Transports {
  /** Elastic modes have other widths at each rate. Without any, all rates share the entry 0. */
  private readonly byGbps = new Map<number, ReachingModes>();
  readonly isElastic: boolean;

  /** `kmPrice` is that of a slot of fixed width, which has no mode. */
  constructor(
    private readonly modes: readonly PricedMode[],
    private readonly context: PlanContext,
    private readonly kmPrice = 0,
  ) {
    this.isElastic = modes.some(({ mode }) => mode.gbps_per_slice !== undefined);
  }

  of({ gbps, slices, isGroup }: DemandOrGroup): Transport {
    if (gbps === undefined) return this.ofSlot(slices);
    const reach = this.reachAt(gbps);
    const { unimpaired } = reach;
    const isWhole = !this.context.rules.splitting && !isGroup;
    return {
      key: `${gbps} Gb/s ${isWhole}`,
      unimpaired,
      impairmentOf: (fibre) => reach.impairmentOf(fibre),
      mixes: (first, second) => reach.inReach(first, second)[isWhole ? "carryingWhole" : "carrying"](gbps),
      allMixes: (impairment) => reach.inReach(impairment, unimpaired)[isWhole ? "carryingWhole" : "allCarrying"](gbps),
    };
  }

  private ofSlot(slices: number): Transport {
    const { kmPrice } = this;
    const { graph, rules } = this.context;
    const slot = [{ width: slices + rules.guard_slices, price: 0, kmPrice }];
    return {
      key: `${slices} slices`,
      unimpaired: [0],
      impairmentOf: (fibre) => [kmPrice > 0 ? graph.fibres[fibre].km : 0],
      mixes: () => slot,
      allMixes: () => slot,
    };
  }

  private reachAt(gbps: number): ReachingModes {
    const key = this.isElastic ? gbps : 0;
    let reach = this.byGbps.get(key);
    if (reach === undefined) {
      const sized = this.modes.map((priced) => {
        const mode = atRate(priced.mode, gbps);
        return { ...priced, mode, width: priced.width + mode.slices - priced.mode.slices };
      });
      reach = new ReachingModes(sized, this.context);
      this.byGbps.set(key, reach);
    }
    return reach;
  }
}
