// Prices every demand under weights on fibres: it gives a bound, and remembers the candidates that were cheapest.

import { BLOCKED, type Candidate, type DemandGroup, type Routing } from "../../../candidates/candidate.js";
import type { Pool } from "../../../candidates/listing.js";
import { hopsOf, type PricedRoute } from "../../../candidates/pricing/cheapest-route.js";
import { sumOver } from "../../../candidates/routes/graph.js";
import type { RouteSet } from "../../../candidates/routes/router.js";
import type { Clock } from "../../clock.js";
import type { Selection } from "../../instance/assignment.js";
import type { SearchTask } from "../../instance/task.js";
import { blockingLimits } from "../../instance/task.js";

/** What a unit of equipment cost, a blocked Gb/s and a slice on each fibre count for. Any weights give a true bound. */
export interface Multipliers {
  readonly equipment: number;
  readonly blocked: number;
  readonly fibres: Float64Array;
}

/** A candidate that pricing found. It becomes a `Routing` only if it is kept. */
export interface Column {
  readonly group: DemandGroup;
  readonly routes: readonly PricedRoute[];
  /** How often and how lately it was in the solution of the LP, or the cheapest. */
  use: number;
  /** How many of the group's demands take it in the last solution of the LP. */
  count: number;
}

export interface Prices {
  /** Over all demands: no way to serve or block them is cheaper. */
  readonly total: number;
  /** The same for the candidates that were found. It is higher where the search for a pair was cut short. */
  readonly foundTotal: number;
  /** By group, as far as time allowed: its cheapest candidate. */
  readonly cheapest: readonly (Column | undefined)[];
}

/** Up to this many of the allowed routes are listed and priced one by one. Past it, all routes are searched. */
const MOST_LISTED = 30_000;

export class Pricer {
  /** Work done so far, in the steps of a `Budget`. */
  steps = 0;
  private readonly blockingLimit: (group: DemandGroup) => number;
  /** By group, and by a hash of the column. */
  private readonly columns: Map<number, Column>[];
  private readonly listed: readonly (readonly RouteSet[])[] | undefined;

  constructor(
    private readonly task: SearchTask,
    clock: Clock,
  ) {
    const { groups, router, mostRoutes } = task.candidates.context;
    this.blockingLimit = blockingLimits(task);
    this.columns = groups.map(() => new Map());
    if (groups.length * mostRoutes > MOST_LISTED && mostRoutes > 1) return;
    const lists = groups.map((group) => router.shortest(group, mostRoutes, () => clock.expired()));
    if (lists.every(({ finished }) => finished)) this.listed = lists.map(({ sets }) => sets);
  }

  /** Whether a demand of the group may be blocked whole. */
  mayBlock(group: DemandGroup): boolean {
    return group.blockedGbps <= this.blockingLimit(group);
  }

  /** `branches` limits the search for each pair of routes. */
  price(weights: Multipliers, branches: number, clock: Clock): Prices {
    const { candidates, first } = this.task;
    const { listed } = this;
    const pricing = candidates.pricing(weights, () => clock.expired(), listed && (({ index }) => listed[index]));
    const cheapest: (Column | undefined)[] = [];
    let [total, foundTotal] = [0, 0];
    for (const group of candidates.context.groups) {
      const blocked = this.mayBlock(group) ? weights.blocked * group.blockedGbps : Number.POSITIVE_INFINITY;
      let { found, bound }: ReturnType<typeof pricing.cheapest> = { found: undefined, bound: blocked };
      if (first[group.index].length > 0) {
        // Once time is up, a demand counts only for its equipment.
        const limit = this.blockingLimit(group);
        if (clock.expired())
          bound = limit < group.leastBlockedGbps ? weights.equipment * candidates.leastCost(group) : 0;
        else ({ found, bound } = pricing.cheapest(group, branches, limit));
      }
      total += group.demands.length * Math.min(bound, blocked);
      foundTotal +=
        group.demands.length * Math.min(found?.reduce((sum, { price }) => sum + price, 0) ?? bound, blocked);
      cheapest.push(found && this.columnOf(group, found));
    }
    this.steps += pricing.steps();
    return { total, foundTotal, cheapest };
  }

  columnOf(group: DemandGroup, routes: readonly PricedRoute[]): Column {
    let hash = Math.imul(routes[0].blockedGbps ?? 0, 65_599) & 0x3fffffff;
    for (const { segments } of routes) {
      let own = 0;
      for (const { hops, split } of segments) {
        for (let at = 0; at < hops.length; at++) own = (Math.imul(own, 1_000_003) + hops[at] + 1) | 0;
        own = (Math.imul(own, 8191) + split.width) | 0;
      }
      hash = (hash + Math.imul(own, own | 1)) & 0x3fffffff;
    }
    // Should two columns have the same hash, one is lost to the pool, which no bound depends on.
    let column = this.columns[group.index].get(hash);
    if (column === undefined) {
      column = { group, routes, use: 0, count: 0 };
      this.columns[group.index].set(hash, column);
    }
    return column;
  }

  /** The last solution of the LP, rounded. Undefined if there is none, or if it takes a route that is not allowed. */
  selection(): Selection | undefined {
    const { candidates } = this.task;
    const selection = new Array<Candidate>(candidates.context.problem.demands.length);
    for (const { index, demands } of candidates.context.groups) {
      const columns = [...this.columns[index].values()].filter(({ count }) => count > 0);
      let [next, total] = [0, 0];
      for (const column of columns.sort((a, b) => b.count - a.count)) {
        const routing = this.routingOf(column);
        if (routing === undefined) return undefined;
        // The order of a routing's two routes may differ from the column's, so its segments are matched by their first fibre.
        const widths = new Map(
          column.routes.flatMap(({ segments }) => segments.map(({ hops, split }) => [hops[0], split.width])),
        );
        const splits = routing.segments.map(
          ({ route, splits: { list } }) =>
            list.findLast(({ width }) => width <= (widths.get(route.hops[0]) ?? 0)) ?? list[0],
        );
        total += column.count;
        for (; next < Math.min(demands.length, Math.ceil(total - 1e-6)); next++)
          selection[demands[next]] = { routing, splits };
      }
      if (next < demands.length && !this.mayBlock(candidates.context.groups[index])) return undefined;
      for (; next < demands.length; next++) selection[demands[next]] = { routing: BLOCKED, splits: [] };
    }
    return selection;
  }

  /** Undefined unless the rules are sure to allow its routes. */
  private routingOf({ group, routes }: Column): Routing | undefined {
    const { candidates } = this.task;
    const { router, mostRoutes } = candidates.context;
    const allowed =
      this.listed !== undefined ||
      !Number.isFinite(mostRoutes) ||
      (!group.hasBackup && router.isAmongShortest(group, hopsOf(routes[0]), mostRoutes));
    return allowed ? candidates.routingOf(group, routes) : undefined;
  }

  /**
   * For each group, up to `most` routings that the rules allow: the most used, and then the cheapest under the weights.
   * Once the clock has expired, only those of the LP's solution.
   */
  pool(weights: Multipliers, most: number, clock: Clock): Pool {
    const hopPrices = Float64Array.from(
      this.task.candidates.context.router.bandFibre,
      (fibre) => weights.fibres[fibre],
    );
    const priceOf = ({ routes }: Column): number =>
      routes
        .flatMap(({ segments }) => segments)
        .reduce(
          (sum, { hops, split }) => sum + weights.equipment * split.cost + split.width * sumOver(hops, hopPrices),
          0,
        );
    return this.columns.map((columns) =>
      [...columns.values()]
        .filter(({ count }) => count > 0 || !clock.expired())
        .map((column) => ({ column, price: priceOf(column) }))
        .sort((a, b) => b.column.use - a.column.use || a.price - b.price)
        .filter(({ column }, rank) => rank < most || column.count > 0)
        .flatMap(({ column }) => this.routingOf(column) ?? []),
    );
  }
}

/** Calls `visit` with each fibre of the column, as it stands in the band, and the slices that the column takes there. */
export function eachLoad(
  { routes }: Column,
  bandFibre: readonly number[],
  visit: (fibre: number, width: number) => void,
): void {
  for (const { segments } of routes) {
    for (const { hops, split } of segments)
      for (let at = 0; at < hops.length; at++) visit(bandFibre[hops[at]], split.width);
  }
}
