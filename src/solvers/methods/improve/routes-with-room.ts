// Searches all loopless routes for those that have room. In a full network, the start of most routes already has none.

import type { Graph, Hops } from "../../../candidates/routes/graph.js";
import { leastKm, sumOver } from "../../../candidates/routes/graph.js";
import type { RouteNeeds } from "../../../candidates/routes/route.js";
import type { Router, RouteSet } from "../../../candidates/routes/router.js";

/** The most routes that may pass through one node. */
const MOST_VISITS = 32;

type Test = (start: Hops) => boolean;

/** The routes, or pairs of routes, that the rules allow, that are shorter than `belowKm`, and each start of which passes. */
export function* routeSetsWhere(
  router: Router,
  needs: RouteNeeds,
  belowKm: number,
  passes: Test,
  stop: () => boolean,
): Generator<RouteSet, void> {
  const workingRoutes = (km: number): Generator<Hops, void> =>
    routesWhere(router, router.workingGraph(needs), needs, km, passes, stop);
  if (!needs.hasBackup) {
    for (const hops of workingRoutes(belowKm)) yield [hops];
    return;
  }
  // Unless its nodes are fixed, the working route is the shorter of the two.
  for (const working of workingRoutes(needs.demand.route === undefined ? belowKm / 2 : belowKm)) {
    const barred = router.risks.barredBy(working);
    const isApart: Test = (start) => !barred.has(start[start.length - 1]) && passes(start);
    const km = belowKm - sumOver(working, router.km);
    for (const backup of routesWhere(router, router.graph, needs, km, isApart, stop)) yield [working, backup];
  }
}

/** Shortest first. */
function* routesWhere(
  router: Router,
  graph: Graph,
  needs: RouteNeeds,
  belowKm: number,
  passes: Test,
  stop: () => boolean,
): Generator<Hops, void> {
  const { leaving, head, millimetres } = graph;
  const { source, target } = needs;
  const { length } = router.treeTowards(target);
  const limits = router.limitsOf(needs);
  const visits = new Map<number, number>();
  // By falling estimate: the millimetres walked, and the least that are still to go.
  const open = [{ hops: [] as number[], node: source, estimate: length[source] }];
  for (let next = open.pop(); next !== undefined && !stop(); next = open.pop()) {
    const { hops, node } = next;
    const count = visits.get(node) ?? 0;
    if (count === MOST_VISITS || limits.some(({ perHop, most, toGo }) => sumOver(hops, perHop) + toGo[node] > most))
      continue;
    if (hops.length > 0 && !passes(hops)) continue;
    visits.set(node, count + 1);
    if (node === target) yield hops;
    for (const hop of node === target ? [] : leaving[node]) {
      const estimate = next.estimate - length[node] + millimetres[hop] + length[head[hop]];
      const isLoop = head[hop] === source || hops.some((own) => head[own] === head[hop]);
      if (isLoop || !(leastKm(estimate) < belowKm)) continue;
      const at = open.findLastIndex((other) => other.estimate > estimate) + 1;
      open.splice(at, 0, { hops: [...hops, hop], node: head[hop], estimate });
      router.graph.frontier.steps += 10 + open.length / 8;
    }
  }
}
