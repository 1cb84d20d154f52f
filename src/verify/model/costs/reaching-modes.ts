import type { PlanContext } from "../context.js";
import type { LineNoise } from "../physics/line-noise.js";
import { mostKm } from "../physics/reach.js";
import { Mixes, type PricedMode } from "./mixes.js";

/**
 * What a segment has used of its reach: for each direction that can differ, its km and then each of its line noises.
 * The km are 0 where they neither limit a mode nor cost anything, which makes far more routes comparable.
 */
export type Impairment = readonly number[];

/** A mode reaches a segment of at most these km, if the segment's noise is low enough in one of the bands. */
interface ModeLimit {
  readonly priced: PricedMode;
  readonly km: number;
  /** For each band, the place of its noise in an impairment, and the most that it may be. */
  readonly noises: readonly { readonly at: number; readonly most: number }[];
}

/** A node of a trie over the modes. The modes on the way to the node are a set that reaches some segment. */
interface Subset {
  readonly next: Map<number, Subset>;
  mixes?: Mixes;
}

/** Which of some modes reach a segment. Tuning ranges and the widths of bands are left out. */
export class ReachingModes {
  readonly unimpaired: Impairment;
  private readonly limits: ModeLimit[];
  private readonly noises: LineNoise[];
  private readonly countsKm: boolean;
  private readonly impairments = new Map<number, Impairment>();
  private readonly root: Subset = { next: new Map() };

  constructor(
    modes: readonly PricedMode[],
    private readonly context: PlanContext,
  ) {
    const { graph, rules, physics, effort } = context;
    const places = new Map<LineNoise, number>();
    this.limits = modes.map((priced) => {
      const km = mostKm(priced.mode);
      if (rules.reach === "table") return { priced, km, noises: [{ at: 0, most: km }] };
      const noises = physics.noisesOf(priced.mode).map((noise) => {
        const at = places.get(noise) ?? places.size + 1;
        places.set(noise, at);
        return { at, most: physics.mostNoise(priced.mode, noise) };
      });
      return { priced, km, noises };
    });
    this.limits.sort((a, b) => b.km - a.km);
    this.noises = [...places.keys()];
    this.unimpaired = new Array((graph.isAsymmetric() ? 2 : 1) * (places.size + 1)).fill(0);
    this.countsKm = this.limits.some(({ km, priced }) => km < graph.totalKm || priced.kmPrice > 0);
    effort.spend(200 + 20 * modes.length);
  }

  impairmentOf(fibre: number): Impairment {
    let impairment = this.impairments.get(fibre);
    if (impairment === undefined) {
      const { graph, effort } = this.context;
      const directions = graph.isAsymmetric() ? [fibre, graph.opposite[fibre]] : [fibre];
      impairment = directions.flatMap((index) => {
        const { km } = graph.fibres[index];
        for (const noise of this.noises) effort.spend(noise.steps(km));
        return [this.countsKm ? km : 0, ...this.noises.map((noise) => noise.ofLink(km))];
      });
      this.impairments.set(fibre, impairment);
    }
    return impairment;
  }

  /** The mixes of the modes that reach a segment which has both impairments. */
  inReach(first: Impairment, second: Impairment): Mixes {
    const { limits } = this;
    const { effort } = this.context;
    const back = first.length - this.noises.length - 1;
    const worse = (at: number): number => Math.max(first[at] + second[at], first[back + at] + second[back + at]);
    const isQuiet = ({ at, most }: ModeLimit["noises"][number]): boolean => worse(at) <= most;
    const km = worse(0);
    let subset = this.root;
    for (let index = 0; index < limits.length && km <= limits[index].km; index++) {
      if (!limits[index].noises.some(isQuiet)) continue;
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
      limits.filter((limit) => km <= limit.km && limit.noises.some(isQuiet)).map(({ priced }) => priced),
      effort,
    );
    return subset.mixes;
  }
}
