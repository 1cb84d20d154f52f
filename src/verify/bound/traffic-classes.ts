import type { Problem } from "../../network/problem.js";
import type { PlanContext } from "../model/context.js";
import type { DemandOrGroup } from "../model/costs/transport.js";
import { blockedGbps, groupLeaders } from "../model/demands.js";
import type { ShortestRoutes } from "../model/routes/shortest-routes.js";

/** Demands, or grooming groups, that differ in nothing that matters to a bound. */
export interface TrafficClass {
  readonly demand: DemandOrGroup;
  /** The demand, and its reverse if a group may run that way at another cost. */
  readonly ways: readonly DemandOrGroup[];
  /** The fewest Gb/s that are blocked if one of them is not served in full: for a group, its smallest demand's. */
  readonly leastBlockedGbps: number;
  count: number;
}

/** In order of target and size, which lets one search serve many classes. */
export function trafficClasses({ demands }: Problem, context: PlanContext, shortest: ShortestRoutes): TrafficClass[] {
  const { graph, rules } = context;
  const groups = new Map<number, DemandOrGroup[]>();
  for (const [index, leader] of groupLeaders(demands, rules).entries()) {
    if (!groups.get(leader)?.push(demands[index])) groups.set(leader, [demands[index]]);
  }
  const classes = new Map<string, TrafficClass>();
  for (const members of groups.values()) {
    const gbps = members.reduce((sum, member) => sum + blockedGbps(member), 0);
    const leastBlockedGbps = members.reduce((least, member) => Math.min(least, blockedGbps(member)), gbps);
    const reverse = graph.isAsymmetric() ? members.find(({ source }) => source !== members[0].source) : undefined;
    const ways = (reverse ? [members[0], reverse] : [members[0]]).map(
      (way): DemandOrGroup => (members.length === 1 ? way : { ...way, gbps, slices: undefined, isGroup: true }),
    );
    const [demand] = ways;
    const key = `${shortest.keyOf(demand)} ${demand.gbps} ${demand.slices} ${leastBlockedGbps} ${ways.length}`;
    const own = classes.get(key) ?? { demand, ways, leastBlockedGbps, count: 0 };
    classes.set(key, own);
    own.count++;
  }
  return [...classes.values()].sort(
    ({ demand: a }, { demand: b }) => graph.node(a.target) - graph.node(b.target) || blockedGbps(a) - blockedGbps(b),
  );
}
