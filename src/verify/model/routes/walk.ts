// Finds routes by walking them all, depth first, so that a fault in the solvers' Yen or Suurballe can't hide itself.
import type { Demand } from "../../../network/problem.js";
import type { PlanContext } from "../context.js";
import { delayLimitKm } from "../demands.js";
import type { Graph } from "../graph.js";

/** Where a route may run. */
export interface RouteLimits {
  readonly source: number;
  readonly target: number;
  /** The most km that the delay limit allows, in each direction that a lightpath takes. */
  readonly mostKm: number;
  /** Absent if the route may take every fibre. */
  readonly allows?: (fibre: number) => boolean;
  /** The nodes, if they are fixed. */
  readonly nodes?: readonly number[];
}

/** The limits of a demand's working route. A demand that fixes its nodes can still choose among parallel fibres. */
export function routeLimitsOf({ graph, rules }: PlanContext, demand: Demand): RouteLimits {
  const [source, target] = [graph.node(demand.source), graph.node(demand.target)];
  const mostKm = delayLimitKm(rules, demand);
  if (demand.route === undefined) return { source, target, mostKm };
  const nodes = demand.route.map((name) => graph.node(name));
  const next = new Map(nodes.slice(1).map((node, hop) => [nodes[hop], node]));
  return { source, target, mostKm, nodes, allows: (fibre) => next.get(graph.tail[fibre]) === graph.head[fibre] };
}

/** The least length from each node to the target, on the fibres that the limits allow, and with no limit on delay. */
export function lengthAhead(graph: Graph, { target, allows, nodes }: RouteLimits): Float64Array {
  if (allows === undefined) return graph.lengthTo(target);
  if (nodes === undefined)
    return graph.distancesTo(target, (fibre) => (allows(fibre) ? graph.lengthOf(fibre) : Number.POSITIVE_INFINITY));
  const left = new Float64Array(graph.leaving.length).fill(Number.POSITIVE_INFINITY);
  left[target] = 0;
  for (const node of nodes.toReversed()) {
    for (const fibre of graph.leaving[node] ?? [])
      if (allows(fibre)) left[node] = Math.min(left[node], graph.lengthOf(fibre) + left[graph.head[fibre]]);
  }
  return left;
}

/** Visits each loopless route whose length is below `limit`, which may fall meanwhile. The list of fibres is reused. */
export function walkRoutes(
  { graph, effort }: PlanContext,
  limits: RouteLimits,
  limit: () => number,
  visit: (fibres: readonly number[], length: number) => void,
): void {
  const { source, target, mostKm, allows = () => true } = limits;
  const { fibres, head, leaving, hopLength } = graph;
  if (source < 0) return;
  effort.spend(limits.allows === undefined ? leaving.length / 4 : 3 * fibres.length);
  const shortest = lengthAhead(graph, limits);
  const kmAhead = hopLength === 0 ? shortest : graph.kmTo(target);
  const walked: number[] = [];
  const isBackTooLong = (): boolean =>
    graph.isAsymmetric() && walked.reduce((sum, fibre) => sum + fibres[graph.opposite[fibre]].km, 0) > mostKm;
  const passed = leaving.map(() => false);
  const patience = 2 * leaving.length;
  let stepsInVain = 0;
  const walk = (node: number, km: number): void => {
    effort.spend(2 * leaving[node].length);
    if (node === target) {
      stepsInVain = 0;
      if (!isBackTooLong()) visit(walked, km + hopLength * walked.length);
      return;
    }
    passed[node] = true;
    let ahead = shortest;
    // Distances that ignore the nodes passed can lead a walk into countless dead ends, so a long walk takes true ones.
    if (stepsInVain++ > patience) {
      effort.spend(3 * fibres.length);
      const isOpen = (fibre: number): boolean => allows(fibre) && !passed[graph.tail[fibre]];
      ahead = lengthAhead(graph, { source, target, mostKm, allows: isOpen });
    }
    for (const fibre of leaving[node]) {
      const [next, further] = [head[fibre], km + fibres[fibre].km];
      if (passed[next] || further + hopLength * (walked.length + 1) + ahead[next] >= limit()) continue;
      if (further + kmAhead[next] > mostKm || !allows(fibre)) continue;
      walked.push(fibre);
      walk(next, further);
      walked.pop();
    }
    passed[node] = false;
  };
  walk(source, 0);
}

/** Visits each pair of disjoint routes whose total length is below `limit`. Only the first route has fixed nodes. */
export function walkPairs(
  context: PlanContext,
  limits: RouteLimits,
  limit: () => number,
  visit: (working: readonly number[], backup: readonly number[], length: number) => void,
): void {
  const { graph, risks } = context;
  const { source, target, mostKm, allows } = limits;
  const shortest = graph.lengthTo(target)[source];
  const workingLimit = (): number => (allows === undefined ? limit() / 2 : limit() - shortest);
  walkRoutes(context, limits, workingLimit, (working, length) => {
    const taken = risks.along(working);
    const apart = { source, target, mostKm, allows: (fibre: number) => !risks.isExposed(fibre, taken) };
    const visitBackup = (backup: readonly number[], backupLength: number): void => {
      // Where either route could be the working one, the pair counts once.
      const isSwapped = (backupLength - length || backup[0] - working[0]) < 0;
      if (!isSwapped || (allows !== undefined && !backup.every(allows))) visit(working, backup, length + backupLength);
    };
    walkRoutes(context, apart, () => limit() - length, visitBackup);
  });
}
