import { delayLimitOf, isProtected } from "../network/grooming.js";
import { type AllRules, BLOCKED_GBPS_A_SLICE, type Demand, MS_PER_KM } from "../network/problem.js";
import type { DemandGroup } from "./candidate.js";
import { ratesOfOne } from "./grooming.js";
import type { Graph } from "./routes/graph.js";
import { routesKey } from "./routes/route.js";

/** The groups come in the order of their first demands. `ratesOf` gives the rates of a groomed demand's members. */
export function groupDemands(
  demands: readonly Demand[],
  rules: AllRules,
  graph: Graph,
  ratesOf = (at: number): readonly number[] => ratesOfOne(demands[at]),
): DemandGroup[] {
  const groups = new Map<string, DemandGroup & { demands: number[] }>();
  for (const [at, demand] of demands.entries()) {
    const rates = ratesOf(at);
    const blockedGbps = demand.gbps ?? demand.slices * BLOCKED_GBPS_A_SLICE;
    const group = {
      index: groups.size,
      demands: [at],
      demand,
      source: graph.nodeIndex.get(demand.source) ?? -1,
      target: graph.nodeIndex.get(demand.target) ?? -1,
      hasBackup: isProtected(demand, rules),
      // Lengths that add up to a hair over the limit still keep to it.
      mostKm: ((delayLimitOf(demand, rules) ?? Number.POSITIVE_INFINITY) / MS_PER_KM) * (1 + 0.9e-9),
      gbps: demand.gbps ?? 1,
      rates,
      blockedGbps,
      leastBlockedGbps: rates.at(-1) ?? blockedGbps,
    };
    const key = `${routesKey(group)} ${rates.length === 1 ? rates[0] : rates} ${demand.slices}`;
    if (!groups.get(key)?.demands.push(at)) groups.set(key, group);
  }
  return [...groups.values()];
}
