// The first pair of routes that share no risk. The two are found together, because the first route can leave no partner.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { cheapestPair, NOTHING, type PairSearch } from "./cheapest-pair.js";
import { detour, type Goal, keepsTo, lightestRoute } from "./detour.js";
import { type Graph, type Hops, routeInTree, sumOver, type Tree } from "./graph.js";
import type { Risks } from "./risks.js";

/** A working route and its backup. */
export type Pair = readonly [Hops, Hops];

/** What a search for the pairs of one demand needs. */
export interface PairRequest {
  readonly graph: Graph;
  readonly goal: Goal;
  readonly source: number;
  readonly target: number;
  readonly risks: Risks;
  readonly sharesNoNode: boolean;
}

/** With risk groups or a delay limit the problem is NP-hard, yet real networks take a few dozen branches. */
const MOST_BRANCHES = 20_000;
const MOST_TRIALS = 8;

/** The pair of least total weight, with the lighter route first. */
export function firstPair(request: PairRequest): Pair | undefined {
  const { graph, goal, risks } = request;
  const relaxed = suurballe(request);
  if (relaxed === undefined) return undefined;
  if (relaxed.every((hops) => keepsTo(goal, hops)) && risks.shared(...relaxed).length === 0) return relaxed;

  const search: PairSearch<{ hops: Hops; price: number }> = {
    cheapest: (part) => {
      const hops = detour(part, goal, request.source, () => false);
      const price = hops && sumOver(hops, graph.weight);
      return hops === undefined || price === undefined ? NOTHING : { found: { hops, price }, bound: price };
    },
    hopsOf: ({ hops }) => hops,
    // A risk that no pair can escape mostly lies near an end.
    worthTrying: (shared) =>
      shared.length > MOST_TRIALS ? [...shared.slice(0, MOST_TRIALS / 2), ...shared.slice(-MOST_TRIALS / 2)] : shared,
    stop: (branches) => branches > MOST_BRANCHES && refuse(graph, relaxed[0]),
    gap: 0,
  };
  const { found } = cheapestPair(search, risks, [graph, graph]);
  return found && lighterFirst(graph, found[0].hops, found[1].hops);
}

function refuse({ fibres }: Graph, hops: Hops): never {
  const ends = `from ${quoted(fibres[hops[0]].source)} to ${quoted(fibres[hops[hops.length - 1]].target)}`;
  throw new InputError(
    `The search for the shortest pair of routes ${ends} that keeps to disjoint and max_ms is too long. Give such demands a route.`,
  );
}

export function lighterFirst({ weight }: Graph, a: Hops, b: Hops): Pair {
  return (sumOver(a, weight) - sumOver(b, weight) || a[0] - b[0]) < 0 ? [a, b] : [b, a];
}

/**
 * Suurballe's algorithm, which knows links and nodes, but no groups and no limits: a second shortest route may undo
 * fibres of the first, and what is left is the best pair. To share no node, the second route must undo a fibre of the
 * first as soon as it meets that route.
 */
function suurballe({ graph, goal: { tree }, source, target, sharesNoNode }: PairRequest): Pair | undefined {
  const { head, tail, link, weight, leaving, frontier } = graph;
  const first = routeInTree(graph, tree, source);
  if (first === undefined) return undefined;
  const usedLinks = new Set(first.map((hop) => link[hop]));
  const undoable = new Map(first.map((hop) => [head[hop], hop]));
  const mustUndo = (hop: number): number | undefined =>
    sharesNoNode && head[hop] !== target ? undoable.get(head[hop]) : undefined;
  frontier.steps += 300 + 50 * first.length;
  frontier.startAt(source);
  for (let node = source; node !== target; node = frontier.pop()) {
    if (node < 0) return undefined;
    const here = frontier.length[node];
    frontier.steps += 10 + 5 * leaving[node].length;
    for (const hop of leaving[node]) {
      const length = here + weight[hop] + tree.length[head[hop]] - tree.length[node];
      const undone = mustUndo(hop);
      const to = undone === undefined ? head[hop] : tail[undone];
      if (length < frontier.length[to] && !usedLinks.has(link[hop])) frontier.reach(to, length, hop, length);
    }
    const back = undoable.get(node);
    if (back !== undefined && here < frontier.length[tail[back]]) frontier.reach(tail[back], here, back, here);
  }
  const hops = new Set(first);
  for (let node = target; node !== source; ) {
    const hop = frontier.by[node];
    const isUndone = usedLinks.has(link[hop]);
    hops.delete(isUndone ? hop : (mustUndo(hop) ?? -1));
    if (!isUndone) hops.add(hop);
    node = isUndone ? head[hop] : tail[hop];
  }
  return lighterFirst(graph, takeRoute(graph, tree, source, hops), takeRoute(graph, tree, source, hops));
}

/** Finds a route on these fibres, and takes its fibres out of them. */
function takeRoute(graph: Graph, tree: Tree, source: number, hops: Set<number>): Hops {
  const route = lightestRoute(graph, tree, source, (fibre) => !hops.has(fibre)) ?? [];
  for (const hop of route) hops.delete(hop);
  return route;
}
