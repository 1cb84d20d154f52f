// Finds routes by walking them all, depth first, so that a fault in the solvers' Yen or Suurballe can't hide itself.
import type { Demand } from "../../../network/problem.js";
import type { Effort } from "../effort.js";
import type { Graph } from "../graph.js";
import { Heap } from "../heap.js";

/** Where a route may run. */
export interface RouteLimits {
  readonly source: number;
  readonly target: number;
  /** Absent if it may take every fibre. */
  readonly allows?: (fibre: number) => boolean;
  /** The nodes, if they are fixed. */
  readonly nodes?: readonly number[];
}

/** The scope of a demand's working route. One that fixes its nodes can still choose among parallel fibres. */
export function routeLimitsOf(graph: Graph, { source, target, route }: Demand): RouteLimits {
  const ends = { source: graph.node(source), target: graph.node(target) };
  if (route === undefined) return ends;
  const nodes = route.map((name) => graph.node(name));
  const next = new Map(nodes.slice(1).map((node, hop) => [nodes[hop], node]));
  return { ...ends, nodes, allows: (fibre) => next.get(graph.tail[fibre]) === graph.head[fibre] };
}

/** The km from each node to the scope's target. */
export function kmAhead(graph: Graph, { target, allows, nodes }: RouteLimits): Float64Array {
  if (allows === undefined) return graph.kmTo(target);
  if (nodes === undefined)
    return graph.distancesTo(target, (fibre) => (allows(fibre) ? graph.fibres[fibre].km : Number.POSITIVE_INFINITY));
  const left = new Float64Array(graph.leaving.length).fill(Number.POSITIVE_INFINITY);
  left[target] = 0;
  for (const node of nodes.toReversed()) {
    for (const fibre of graph.leaving[node] ?? [])
      if (allows(fibre)) left[node] = Math.min(left[node], graph.fibres[fibre].km + left[graph.head[fibre]]);
  }
  return left;
}

/** Visits each loopless route that is shorter than the limit, which may fall meanwhile. The list of fibres is reused. */
export function walkRoutes(
  graph: Graph,
  limits: RouteLimits,
  limitKm: () => number,
  effort: Effort,
  visit: (fibres: readonly number[], km: number) => void,
): void {
  const { source, target, allows = () => true } = limits;
  const { fibres, head, leaving } = graph;
  if (source < 0) return;
  effort.spend(limits.allows === undefined ? leaving.length / 4 : 3 * fibres.length);
  const shortest = kmAhead(graph, limits);
  const walked: number[] = [];
  const passed = leaving.map(() => false);
  const patience = 2 * leaving.length;
  let stepsInVain = 0;
  const walk = (node: number, km: number): void => {
    effort.spend(2 * leaving[node].length);
    if (node === target) {
      stepsInVain = 0;
      visit(walked, km);
      return;
    }
    passed[node] = true;
    let ahead = shortest;
    // Distances that ignore the nodes passed can lead a walk into countless dead ends, so a long walk takes true ones.
    if (stepsInVain++ > patience) {
      effort.spend(3 * fibres.length);
      ahead = kmAhead(graph, { source, target, allows: (fibre) => allows(fibre) && !passed[graph.tail[fibre]] });
    }
    for (const fibre of leaving[node]) {
      const further = km + fibres[fibre].km;
      if (passed[head[fibre]] || further + ahead[head[fibre]] >= limitKm() || !allows(fibre)) continue;
      walked.push(fibre);
      walk(head[fibre], further);
      walked.pop();
    }
    passed[node] = false;
  };
  walk(source, 0);
}

/** Visits each pair of routes that share no link, and are together shorter than the limit. The first is in the scope. */
export function walkPairs(
  graph: Graph,
  limits: RouteLimits,
  limitKm: () => number,
  effort: Effort,
  visit: (working: readonly number[], backup: readonly number[], km: number) => void,
): void {
  const { source, target, allows } = limits;
  const shortestKm = graph.kmTo(target)[source];
  const workingLimit = (): number => (allows === undefined ? limitKm() / 2 : limitKm() - shortestKm);
  walkRoutes(graph, limits, workingLimit, effort, (working, km) => {
    const taken = graph.linksOf(working);
    const apart = { source, target, allows: (fibre: number) => !taken.has(graph.linkOf(fibre)) };
    walkRoutes(
      graph,
      apart,
      () => limitKm() - km,
      effort,
      (backup, backupKm) => {
        // Where either route could be the working one, the pair counts once.
        const swapped = (backupKm - km || backup[0] - working[0]) < 0 && (allows === undefined || backup.every(allows));
        if (!swapped) visit(working, backup, km + backupKm);
      },
    );
  });
}

/** The least km of two routes that share no link, as a flow of two units. It is infinite if there are no such routes. */
export function shortestPairKm(graph: Graph, { source, target }: RouteLimits): number {
  const { fibres, head, tail } = graph;
  const ahead = graph.kmTo(target);
  if (!Number.isFinite(ahead[source])) return Number.POSITIVE_INFINITY;
  const detour = (fibre: number): number => fibres[fibre].km + ahead[head[fibre]] - ahead[tail[fibre]];
  const first = leastDetour(graph, { source, target }, detour, new Map());
  // The second unit may run back along the first, which undoes that part of it.
  const back = new Map<number, number>();
  const taken = new Set<number>();
  for (let step = first; step?.before !== undefined; step = step.before) {
    back.set(step.node, step.before.node);
    taken.add(step.fibre);
  }
  const length = (fibre: number): number => (taken.has(fibre) ? Number.POSITIVE_INFINITY : detour(fibre));
  return 2 * ahead[source] + (leastDetour(graph, { source, target }, length, back)?.cost ?? Number.POSITIVE_INFINITY);
}

interface Step {
  readonly node: number;
  readonly fibre: number;
  readonly cost: number;
  readonly tie: number;
  readonly before?: Step;
}

/** The last step of the route with the least sum of detours. `free` names, for a node, another that it leads to at none. */
function leastDetour(
  graph: Graph,
  { source, target }: RouteLimits,
  detour: (fibre: number) => number,
  free: ReadonlyMap<number, number>,
): Step | undefined {
  const ahead = graph.kmTo(target);
  const least = new Map([[source, 0]]);
  const queue = new Heap<Step>();
  const visit = (before: Step, node: number, fibre: number, cost: number): void => {
    if (!(cost < (least.get(node) ?? Number.POSITIVE_INFINITY))) return;
    least.set(node, cost);
    queue.push({ node, fibre, cost, tie: ahead[node], before });
  };
  let step: Step | undefined = { node: source, fibre: -1, cost: 0, tie: 0 };
  for (; step !== undefined && step.node !== target; step = queue.pop()) {
    if (step.cost !== least.get(step.node)) continue;
    for (const fibre of graph.leaving[step.node]) visit(step, graph.head[fibre], fibre, step.cost + detour(fibre));
    const other = free.get(step.node);
    if (other !== undefined) visit(step, other, -1, step.cost);
  }
  return step;
}
