// Over which routes a sweep's optima hold.
import type { Demand } from "../../network/problem.js";
import { MOST_ROUTES, optimumScope } from "../../solvers/output/scope.js";
import type { Point } from "../experiment/points.js";
import { poseProblem } from "../scenario.js";
import { isDynamic } from "../traffic.js";

/** The values of `k_paths` at which more routes exist than were considered. With `pairs`, they count pairs of routes. */
export interface SweepScope {
  readonly k_paths: readonly number[];
  readonly pairs: boolean;
}

/** Undefined if the exact solver's optima hold over all routes at every point. */
export function sweepScope(points: readonly Point[]): SweepScope | undefined {
  const limited = new Map<number, boolean>();
  const seen = new Set<string>();
  for (const { scenario, cells } of points) {
    const { rules, network, traffic } = scenario;
    if (isDynamic(traffic)) continue;
    // Lengths and prices decide which routes are the shortest, but not how many there are.
    const key = JSON.stringify([
      [cells.network, cells.nodes, cells.directed, cells.columns, cells.traffic],
      [rules.k_paths, rules.routing, rules.protection, rules.bidirectional],
    ]);
    if ((rules.algorithm ?? "exact") !== "exact" || limited.has(rules.k_paths) || seen.has(key)) continue;
    seen.add(key);
    const demands = traffic.kind === "fixed" ? traffic.demands : possibleDemands(network.nodes, traffic.rates[0].gbps);
    const scope = optimumScope(poseProblem({ ...scenario, traffic: { kind: "fixed", demands } }, 1, 1));
    if (scope.kind === "k-shortest") limited.set(scope.k, scope.pairs);
  }
  if (limited.size === 0) return undefined;
  return { k_paths: [...limited.keys()].sort((a, b) => a - b), pairs: [...limited.values()].every(Boolean) };
}

/** Random traffic may join any two nodes. Past `MOST_ROUTES` of them, further pairs can't change the answer. */
function possibleDemands(nodes: readonly string[], gbps: number): Demand[] {
  const sources = nodes.slice(0, Math.ceil((MOST_ROUTES + 2) / (nodes.length - 1)));
  return sources.flatMap((source) => nodes.flatMap((target) => (target === source ? [] : { source, target, gbps })));
}
