import type { Demand } from "../../../network/problem.js";
import type { PlanContext } from "../context.js";
import { delayLimitMs, isProtected } from "../demands.js";
import type { Route } from "../graph.js";
import { shortestPairLength } from "./shortest-pair.js";
import { lengthAhead, type RouteLimits, routeLimitsOf, walkPairs, walkRoutes } from "./walk.js";

/** Routes whose lengths differ by less than this are equally short. */
export const tieOf = (length: number): number => 1.1e-3 + 1e-9 * length;

/** The steps for ranking one demand's pair of routes, or its route under a delay limit. */
const RANK_STEPS = 2e7;

/** A demand's one route, or its working route and its backup. The length is the sum of `Graph.lengthOf`. */
export interface RouteSet {
  readonly routes: readonly Route[];
  readonly length: number;
}

/** The rule of `k_paths`. It ranks the routes that a demand's rules allow, or the pairs if the demand is protected. */
export class ShortestRoutes {
  private readonly lists = new Map<string, RouteSet[]>();
  private readonly verdicts = new Map<string, boolean>();
  private readonly mostListed: number;

  constructor(private readonly context: PlanContext) {
    this.mostListed = context.rules.routing === "any" ? Number.POSITIVE_INFINITY : context.rules.k_paths;
  }

  /** Demands with the same key have the same routes. */
  keyOf(demand: Demand): string {
    const { graph, rules } = this.context;
    const nodes = (demand.route ?? [demand.source, demand.target]).map((name) => graph.node(name));
    return `${nodes} ${demand.route === undefined} ${isProtected(rules, demand)} ${delayLimitMs(rules, demand)}`;
  }

  /** The length of the demand's shortest route, whatever its delay. */
  shortestLength(demand: Demand): number {
    const limits = routeLimitsOf(this.context, demand);
    return lengthAhead(this.context.graph, limits)[limits.source] ?? Number.POSITIVE_INFINITY;
  }

  /** Whether fewer than `k_paths` are shorter than this length. A length whose rank takes too long to find passes. */
  admits(demand: Demand, length: number): boolean {
    const paired = isProtected(this.context.rules, demand);
    const limit = length - tieOf(length);
    if (!paired && this.shortestLength(demand) >= limit) return true;
    const key = `${this.keyOf(demand)} ${length}`;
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

  private hasFewUnder(demand: Demand, paired: boolean, limit: number): boolean {
    const { context } = this;
    const { graph, rules, effort } = context;
    const limits = routeLimitsOf(context, demand);
    let room = rules.k_paths;
    if (paired && shortestPairLength(graph, limits) >= limit) return true;
    const hasDelayLimit = Number.isFinite(limits.mostKm);
    const isShortestAllowed = !hasDelayLimit && (!paired || (limits.allows === undefined && rules.disjoint === "link"));
    if (room === 1 && isShortestAllowed) return false;
    const walk = (): void =>
      (paired ? walkPairs : walkRoutes)(
        context,
        limits,
        () => (room > 0 ? limit : Number.NEGATIVE_INFINITY),
        () => room--,
      );
    if (paired || hasDelayLimit) effort.attempt(RANK_STEPS, walk);
    else walk();
    return room > 0;
  }

  /** Raises a limit on the length until enough lie under the limit. */
  private search(demand: Demand): RouteSet[] {
    const { graph, effort } = this.context;
    const limits = routeLimitsOf(this.context, demand);
    const paired = isProtected(this.context.rules, demand);
    effort.spend((paired ? 6 : 1) * graph.fibres.length);
    const least = paired ? shortestPairLength(graph, limits) : this.shortestLength(demand);
    if (!Number.isFinite(least)) return [];
    const total = graph.totalKm + graph.hopLength * graph.fibres.length + 1;
    for (let extra = 0; ; extra = 2 * extra + (least + 1) / 16) {
      const limit = least + extra + 3 * tieOf(least + extra);
      const found = this.shortestUnder(limits, paired, limit);
      if (limit > 2 * total || this.lastAdmitted(found) <= limit) return found;
    }
  }

  private shortestUnder(limits: RouteLimits, paired: boolean, firstLimit: number): RouteSet[] {
    const { context } = this;
    let found: RouteSet[] = [];
    let [limit, kept] = [firstLimit, this.mostListed];
    const trim = (): void => {
      limit = Math.min(limit, this.lastAdmitted(found.sort((a, b) => a.length - b.length)));
      found = found.filter(({ length }) => length < limit);
      kept = Math.max(kept, found.length);
    };
    const add = (routes: (readonly number[])[], length: number): void => {
      for (const route of routes) context.effort.spend(150 + route.length);
      if (found.push({ routes: routes.map((route) => new Uint16Array(route)), length }) > 2 * kept) trim();
    };
    const limitNow = (): number => limit;
    if (paired) walkPairs(context, limits, limitNow, (working, backup, length) => add([working, backup], length));
    else walkRoutes(context, limits, limitNow, (route, length) => add([route], length));
    trim();
    return found;
  }

  /** A little more than the greatest length that `admits` lets pass, given the shortest ones in order. */
  private lastAdmitted(sorted: readonly RouteSet[]): number {
    const length = sorted[this.mostListed - 1]?.length ?? Number.POSITIVE_INFINITY;
    return length + 1.01 * tieOf(length);
  }
}
