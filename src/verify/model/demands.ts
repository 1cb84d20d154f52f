// What the rules ask of each demand.
import { type AllRules, BLOCKED_GBPS_A_SLICE, type Demand, MS_PER_KM } from "../../network/problem.js";

export function isProtected({ protection }: AllRules, demand: Demand): boolean {
  return protection === "dedicated" || (protection === "listed" && demand.protection === true);
}

/** The longest delay that a demand's routes may have. It is infinite if there is no limit. */
export function delayLimitMs({ max_ms }: AllRules, demand: Demand): number {
  return (max_ms === "listed" ? demand.max_ms : max_ms) ?? Number.POSITIVE_INFINITY;
}

/** The most km that the delay limit leaves a route, and a hair more for the rounding of a sum of lengths. */
export function delayLimitKm(rules: AllRules, demand: Demand): number {
  return (delayLimitMs(rules, demand) / MS_PER_KM) * (1 + 1.001e-9) + 1.001e-6;
}

/** What a demand adds to `blocked_gbps` when it is blocked. */
export function blockedGbps({ gbps, slices }: Demand): number {
  return gbps ?? slices * BLOCKED_GBPS_A_SLICE;
}

/** The Gb/s that count as the whole of a demand, whatever the rounding of their sum. */
export function enoughGbps(gbps: number): number {
  return gbps * (1 - 2e-9);
}

/** For each demand, the index of the first demand of its grooming group. Without grooming, that is its own index. */
export function groupLeaders(demands: readonly Demand[], rules: AllRules): number[] {
  const leaders = new Map<string, number>();
  return demands.map((demand, index) => {
    if (rules.grooming === "none" || demand.gbps === undefined) return index;
    const nodes = demand.route ?? [demand.source, demand.target];
    const way = rules.bidirectional && demand.source > demand.target ? nodes.toReversed() : nodes;
    const key = JSON.stringify([way, !demand.route, isProtected(rules, demand), delayLimitMs(rules, demand)]);
    if (!leaders.has(key)) leaders.set(key, index);
    return leaders.get(key) ?? index;
  });
}
