// The first route, in the order of the rule `route_order`, that avoids some fibres.
import { Heap } from "../../base/heap.js";
import { type Graph, type Hops, sumOver, type Tree } from "./graph.js";
import type { RouteLimit } from "./route.js";

/** Where a search for routes leads: the tree towards its target under `Graph.weight`, and the limits on a route. */
export interface Goal {
  readonly tree: Tree;
  readonly limits: readonly RouteLimit[];
}

export type Barred = (fibre: number) => boolean;

export function keepsTo({ limits }: Goal, hops: Hops): boolean {
  return limits.every(({ perHop, most }) => sumOver(hops, perHop) <= most);
}

/** The lightest route from `source` that keeps to the goal's limits, of which the fibres `before` it have used a part. */
export function detour(graph: Graph, goal: Goal, source: number, barred: Barred, before: Hops = []): Hops | undefined {
  const lightest = lightestRoute(graph, goal.tree, source, barred);
  if (lightest === undefined || goal.limits.length === 0 || keepsTo(goal, [...before, ...lightest])) return lightest;
  return lightestWithinLimits(graph, goal, source, barred, before);
}

/** A*, with the tree as its estimate. */
export function lightestRoute(
  { leaving, head, tail, weight, frontier }: Graph,
  tree: Tree,
  source: number,
  barred: Barred,
): number[] | undefined {
  if (tree.next[source] < 0) return undefined;
  frontier.startAt(source);
  let node = source;
  for (; node >= 0 && tree.next[node] >= 0; node = frontier.pop()) {
    frontier.steps += 10 + 5 * leaving[node].length;
    for (const fibre of leaving[node]) {
      const to = head[fibre];
      const length = frontier.length[node] + weight[fibre];
      if (length >= frontier.length[to] || !Number.isFinite(tree.length[to]) || barred(fibre)) continue;
      frontier.reach(to, length, fibre, length + tree.length[to]);
    }
  }
  if (node < 0) return undefined;
  const hops: number[] = [];
  for (let by = frontier.by[node]; by >= 0; by = frontier.by[tail[by]]) hops.push(by);
  return hops.reverse();
}

/** A route from the source to a node, with what it has used of each limit. */
interface Label {
  readonly node: number;
  readonly length: number;
  readonly used: readonly number[];
  readonly hop: number;
  readonly previous?: Label;
}

/** Label setting. Labels reach a node lightest first, so a later one is of use only if it has used less of some limit. */
function lightestWithinLimits(
  graph: Graph,
  goal: Goal,
  source: number,
  barred: Barred,
  before: Hops,
): Hops | undefined {
  const { leaving, head, weight, frontier } = graph;
  const { tree, limits } = goal;
  const settled = new Map<number, Label[]>();
  const queue = new Heap<Label>();
  queue.push({ node: source, length: 0, used: limits.map(({ perHop }) => sumOver(before, perHop)), hop: -1 }, 0);
  for (let label = queue.pop(); label !== undefined; label = queue.pop()) {
    const { node, length, used } = label;
    if (tree.next[node] < 0) {
      const hops: number[] = [];
      for (let at = label; at.previous !== undefined; at = at.previous) hops.push(at.hop);
      return hops.reverse();
    }
    const earlier = settled.get(node) ?? [];
    frontier.steps += 20 + earlier.length + 20 * leaving[node].length;
    if (earlier.some((other) => other.used.every((sum, at) => sum <= used[at]))) continue;
    settled.set(node, [...earlier, label]);
    for (const hop of leaving[node]) {
      const to = head[hop];
      const after = limits.map(({ perHop }, at) => used[at] + perHop[hop]);
      if (barred(hop) || limits.some(({ toGo, most }, at) => after[at] + toGo[to] > most)) continue;
      const next = { node: to, length: length + weight[hop], used: after, hop, previous: label };
      queue.push(next, next.length + tree.length[to]);
    }
  }
  return undefined;
}
