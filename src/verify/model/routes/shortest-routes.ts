import type { AllRules, Demand } from "../../../network/problem.js";
import type { PlanContext } from "../context.js";
import type { Route } from "../graph.js";
import { kmAhead, type RouteLimits, routeLimitsOf, shortestPairKm, walkPairs, walkRoutes } from "./walk.js";

/** Routes whose lengths differ by less than this are equally short. */
export const tieKm = (km: number): number => 1.1e-3 + 1e-9 * km;

/** The steps for ranking one demand's pair of routes. */
const PAIR_STEPS = 2e7;

/** A demand's one route, or its working route and its backup. */
export interface RouteSet {
  readonly routes: readonly Route[];
  readonly km: number;
}

export function isProtected({ protection }: AllRules, demand: Demand): boolean {
  return protection === "dedicated" || (protection === "listed" && demand.protection === true);
}

/** The rule of `k_paths`. It ranks a demand's routes by km, or its pairs of routes if it is protected. */
export class ShortestRoutes {
  private readonly lists = new Map<string, RouteSet[]>();
  private readonly verdicts = new Map<string, boolean>();

  private readonly mostListed: number;

  constructor(private readonly context: PlanContext) {
    this.mostListed = context.rules.routing === "any" ? Number.POSITIVE_INFINITY : context.rules.k_paths;
  }

  /** Demands with the same key have the same routes. */
  keyOf(demand: Demand): string {
    const nodes = (demand.route ?? [demand.source, demand.target]).map((name) => this.context.graph.node(name));
    return `${nodes} ${demand.route === undefined} ${isProtected(this.context.rules, demand)}`;
  }

  /** The km of the demand's shortest route. */
  shortestKm(demand: Demand): number {
    const limits = routeLimitsOf(this.context.graph, demand);
    return kmAhead(this.context.graph, limits)[limits.source] ?? Number.POSITIVE_INFINITY;
  }

  /** Whether fewer than `k_paths` are shorter than `km`. A pair whose rank takes too long to find passes. */
  admits(demand: Demand, km: number): boolean {
    const paired = isProtected(this.context.rules, demand);
    const limit = km - tieKm(km);
    if (!paired && this.shortestKm(demand) >= limit) return true;
    const key = `${this.keyOf(demand)} ${km}`;
    const verdict = this.verdicts.get(key) ?? this.hasFewUnder(demand, paired, limit);
    this.verdicts.set(key, verdict);
    return verdict;
  }

  /** All that the rules allow, shortest first: with `k_paths`, ties too. This spends effort, as they can be countless. */
  list(demand: Demand): readonly RouteSet[] {
    const key = this.keyOf(demand);
    const found = this.lists.get(key) ?? this.search(demand);
    this.lists.set(key, found);
    return found;
  }

  private hasFewUnder(demand: Demand, paired: boolean, limitKm: number): boolean {
    const { graph, effort } = this.context;
    const limits = routeLimitsOf(graph, demand);
    let room = this.context.rules.k_paths;
    if (paired && shortestPairKm(graph, limits) >= limitKm) return true;
    if (room === 1 && (!paired || limits.allows === undefined)) return false;
    const limit = (): number => (room > 0 ? limitKm : Number.NEGATIVE_INFINITY);
    if (paired) effort.attempt(PAIR_STEPS, () => walkPairs(graph, limits, limit, effort, () => room--));
    else walkRoutes(graph, limits, limit, effort, () => room--);
    return room > 0;
  }

  /** Raises a limit on km until enough lie under it. */
  private search(demand: Demand): RouteSet[] {
    const { graph, effort } = this.context;
    const limits = routeLimitsOf(graph, demand);
    const paired = isProtected(this.context.rules, demand);
    effort.spend((paired ? 6 : 1) * graph.fibres.length);
    const leastKm = paired ? shortestPairKm(graph, limits) : this.shortestKm(demand);
    if (!Number.isFinite(leastKm)) return [];
    const allKm = graph.fibres.reduce((sum, { km }) => sum + km, 1);
    for (let extra = 0; ; extra = 2 * extra + (leastKm + 1) / 16) {
      const limit = leastKm + extra + 3 * tieKm(leastKm + extra);
      const found = this.shortestUnder(limits, paired, limit);
      if (limit > 2 * allKm || this.lastAdmittedKm(found) <= limit) return found;
    }
  }

  private shortestUnder(limits: RouteLimits, paired: boolean, limitKm: number): RouteSet[] {
    const { graph, effort } = this.context;
    let found: RouteSet[] = [];
    let [limit, kept] = [limitKm, this.mostListed];
    const trim = (): void => {
      limit = Math.min(limit, this.lastAdmittedKm(found.sort((a, b) => a.km - b.km)));
      found = found.filter(({ km }) => km < limit);
      kept = Math.max(kept, found.length);
    };
    const add = (routes: (readonly number[])[], km: number): void => {
      for (const route of routes) effort.spend(150 + route.length);
      if (found.push({ routes: routes.map((route) => new Uint16Array(route)), km }) > 2 * kept) trim();
    };
    if (paired)
      walkPairs(
        graph,
        limits,
        () => limit,
        effort,
        (working, backup, km) => add([working, backup], km),
      );
    else
      walkRoutes(
        graph,
        limits,
        () => limit,
        effort,
        (route, km) => add([route], km),
      );
    trim();
    return found;
  }

  /** A little more than the most km that `admits` lets pass, given the shortest ones in order. */
  private lastAdmittedKm(sorted: readonly RouteSet[]): number {
    const km = sorted[this.mostListed - 1]?.km ?? Number.POSITIVE_INFINITY;
    return km + 1.01 * tieKm(km);
  }
}
