// Lists the routings on each demand's shortest routes.
import type { DemandGroup, Routing } from "./candidate.js";
import type { Candidates } from "./candidates.js";
import { sumOver } from "./routes/graph.js";

/** For each group of demands, some of its routings. A group that has none can't be served. */
export type Pool = readonly (readonly Routing[])[];

export interface Listing {
  readonly pool: Pool;
  /** Whether it holds every routing that the rules allow. */
  readonly complete: boolean;
  /** Whether it ran out of time or of room, so that asking for more would be no use. */
  readonly stopped: boolean;
}

export interface ListingSize {
  /** For each demand: how many routes, or pairs of routes, and how many ways to place regenerators on each route. */
  readonly routes: number;
  readonly segmentations: number;
}

/** Past this many fibres on all routings together, a pool would take too much memory. */
const MOST_HOPS = 4e6;
const HOPS_FOR_A_SEGMENT = 20;

/** `first` has one routing for each group that can be served. The pool has at least those. */
export function listRoutings(candidates: Candidates, first: Pool, size: ListingSize, expired: () => boolean): Listing {
  const { router, groups, mostRoutes, regenerators, rules } = candidates.context;
  const k = Math.min(size.routes, mostRoutes);
  const hasPortions = rules.blocking && rules.grooming !== "none";
  if (mostRoutes === 1 && regenerators.most === 0 && !hasPortions)
    return { pool: first, complete: true, stopped: false };
  const furthestKm = candidates.allowed.reduce((most, mode) => Math.max(most, mode.reach_km), 0);
  let [complete, stopped, hops] = [true, false, 0];
  const stop = (): boolean => {
    stopped ||= hops > MOST_HOPS || expired();
    return stopped;
  };

  const listFor = (group: DemandGroup): readonly Routing[] => {
    if (first[group.index].length === 0 || stop()) return first[group.index];
    const { sets } = router.shortest(group, k, stop);
    const routings: Routing[] = [];
    for (const routes of sets) {
      const list = candidates.routingsOn(group, routes, size.segmentations);
      complete &&= list.complete;
      for (const routing of list.routings) {
        routings.push(routing);
        for (const { route } of routing.segments) hops += route.hops.length + HOPS_FOR_A_SEGMENT;
      }
      if (routings.length > 100 && stop()) break;
    }
    // Where routes come shortest first, none after one that is too long for every mode is of any use.
    const last = sets.at(-1) ?? [];
    const meanKm = last.reduce((sum, route) => sum + sumOver(route, router.km), 0) / last.length;
    const pastReach =
      rules.route_order === "km" &&
      group.demand.gbps !== undefined &&
      meanKm > 1.001 * furthestKm * (regenerators.most + 1) + 1;
    complete &&= k === mostRoutes || sets.length < k || pastReach;
    if (hasPortions) routings.sort((a, b) => (a.blockedGbps ?? 0) - (b.blockedGbps ?? 0));
    return routings.includes(first[group.index][0]) ? routings : [...routings, ...first[group.index]];
  };
  const pool = groups.map(listFor);
  return { pool, complete: complete && !stopped, stopped };
}

/** Each group's routings from all these pools, once each. */
export function joinPools(pools: readonly Pool[]): Pool {
  return pools[0].map((_, group) => [...new Set(pools.flatMap((pool) => pool[group]))]);
}
