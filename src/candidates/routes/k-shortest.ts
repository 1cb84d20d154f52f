import { Heap } from "../../base/heap.js";
import { type Barred, detour, type Goal, keepsTo } from "./detour.js";
import { type Graph, type Hops, routeInTree, sumOver, type Tree } from "./graph.js";

/** A route that leaves an earlier one at a hop. */
interface Deviation {
  readonly hops: Hops;
  readonly turn: number;
}

/**
 * The loopless routes from a node to the goal, by rising weight. This is Yen's algorithm with Lawler's shortcut: each
 * route that is found is left at every node from its own turn on. No route takes a fibre that is `barred`.
 */
export function* shortestFirst(graph: Graph, goal: Goal, source: number, barred?: Barred): Generator<Hops, void> {
  const inTree = barred === undefined ? routeInTree(graph, goal.tree, source) : undefined;
  const shortest = inTree && keepsTo(goal, inTree) ? inTree : detour(graph, goal, source, barred ?? (() => false));
  if (shortest === undefined) return;
  yield shortest;
  const found: Hops[] = [];
  const waiting = new Heap<Deviation>();
  const seen = new Set<string>();
  for (let last: Deviation | undefined = { hops: shortest, turn: 0 }; ; yield last.hops) {
    const { hops, turn }: Deviation = last;
    found.push(hops);
    const passed = new Set<number>();
    let sameStart = found;
    for (const [at, fibre] of hops.entries()) {
      passed.add(graph.tail[fibre]);
      if (at >= turn && graph.leaving[graph.tail[fibre]].length > 1) {
        const taken = new Set(sameStart.map((route) => route[at]));
        const isOut = (next: number): boolean =>
          taken.has(next) || passed.has(graph.head[next]) || barred?.(next) === true;
        const before = hops.slice(0, at);
        const rest = detour(graph, goal, graph.tail[fibre], isOut, before);
        graph.frontier.steps += 60 + (rest === undefined ? 0 : 10 * (at + rest.length));
        const whole = rest && [...before, ...rest];
        if (whole !== undefined && seen.size < seen.add(whole.join()).size) {
          // Weights are whole, so the fraction lets the route with fewer hops win a tie.
          waiting.push({ hops: whole, turn: at }, sumOver(whole, graph.weight) + whole.length / 4096);
        }
      }
      graph.frontier.steps += 5 + 4 * sameStart.length;
      sameStart = sameStart.filter((route) => route[at] === fibre);
    }
    last = waiting.pop();
    if (last === undefined) return;
  }
}

/**
 * The weights of all loopless routes to the tree's target that weigh at most `heaviest`, by a depth-first walk.
 * Undefined if they are more than `most`, or if the walk takes more than so many steps.
 */
export function weightsUpTo(
  graph: Graph,
  tree: Tree,
  source: number,
  heaviest: number,
  steps: number,
  most = steps,
): number[] | undefined {
  const { leaving, head, weight, frontier } = graph;
  const weights: number[] = [];
  const passed = new Set<number>();
  let left = steps;
  const walk = (node: number, walked: number): boolean => {
    if (walked + tree.length[node] > heaviest || passed.has(node)) return true;
    if (tree.next[node] < 0) return weights.push(walked) <= most;
    passed.add(node);
    const isWithin = left-- > 0 && leaving[node].every((hop) => walk(head[hop], walked + weight[hop]));
    passed.delete(node);
    return isWithin;
  };
  const isWhole = walk(source, 0);
  frontier.steps += 5 * (steps - left);
  return isWhole ? weights : undefined;
}
