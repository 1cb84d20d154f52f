import type { Graph } from "../graph.js";
import { Heap } from "../heap.js";
import type { RouteLimits } from "./walk.js";

type Ends = Pick<RouteLimits, "source" | "target">;

/** The least length of two routes that share no link, as a flow of two units. It is infinite if there are no such routes. */
export function shortestPairLength(graph: Graph, { source, target }: Ends): number {
  const { head, tail } = graph;
  const ahead = graph.lengthTo(target);
  if (!Number.isFinite(ahead[source])) return Number.POSITIVE_INFINITY;
  const detour = (fibre: number): number => graph.lengthOf(fibre) + ahead[head[fibre]] - ahead[tail[fibre]];
  const first = leastDetour(graph, { source, target }, detour, new Map());
  // The second unit may run back along the first, which undoes that part of the first.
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
  { source, target }: Ends,
  detour: (fibre: number) => number,
  free: ReadonlyMap<number, number>,
): Step | undefined {
  const ahead = graph.lengthTo(target);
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
