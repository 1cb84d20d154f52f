import type { Demand, Fibre, Problem } from "../problem.js";
import { Roads } from "./roads.js";

/** Routes whose lengths differ by less than this are equally short. */
const tieKm = (km: number): number => 1.1e-3 + 1e-9 * km;
const MOST_TIES = 1000;

/** The verifier's own view of the network. Fibres are known by their index in the plan's inputs. */
export class Atlas {
  readonly fibres: readonly Fibre[];
  private readonly bidirectional: boolean;
  private readonly ofLink = new Map<string, number[]>();
  private readonly all: Roads;
  private symmetric: boolean | undefined;

  constructor({ fibres, parameters }: Problem) {
    this.fibres = fibres;
    this.bidirectional = parameters.bidirectional;
    for (let index = 0; index < fibres.length; index++) {
      const { link } = fibres[index];
      if (!this.ofLink.get(link)?.push(index)) this.ofLink.set(link, [index]);
    }
    this.all = new Roads(this.bidirectional ? fibres.filter((fibre) => this.against(fibre) >= 0) : fibres);
  }

  /** The index of a link's fibre between two nodes, or -1. */
  find(link: string, source: string, target: string): number {
    for (const index of this.ofLink.get(link) ?? []) {
      if (this.fibres[index].source === source && this.fibres[index].target === target) return index;
    }
    return -1;
  }

  /** The index of the fibre that runs against this one, or -1. */
  against({ opposite, source, target }: Fibre): number {
    return opposite === undefined ? -1 : this.find(opposite, target, source);
  }

  /** Whether fewer than `k` of the demand's loopless routes are shorter than `km`. */
  isAmongShortest(demand: Demand, km: number, k: number): boolean {
    const roads = this.roadsOf(demand);
    const limit = km - tieKm(km);
    if (roads.shortestKm(demand) >= limit) return true;
    return k > 1 && roads.routesUnder(demand, limit, k).length < k;
  }

  /**
   * How far a mode must reach on the demand's shortest route. There can be several answers: equally short routes may
   * differ on their way back.
   */
  shortestReachesKm(demand: Demand): number[] {
    const roads = this.roadsOf(demand);
    const km = roads.shortestKm(demand);
    const backKm = (fibre: Fibre): number => this.fibres[this.against(fibre)]?.km ?? fibre.km;
    this.symmetric ??= !this.bidirectional || this.fibres.every((fibre) => backKm(fibre) === fibre.km);
    if (this.symmetric || !Number.isFinite(km)) return [km];
    const wayBack = (route: readonly Fibre[]): number => route.reduce((sum, fibre) => sum + backKm(fibre), 0);
    return roads.routesUnder(demand, km + tieKm(km), MOST_TIES).map((route) => Math.max(km, wayBack(route)));
  }

  /** A demand that fixes its nodes can still choose among parallel fibres. */
  private roadsOf({ route }: Demand): Roads {
    return route === undefined ? this.all : this.all.along(route);
  }
}
