import type { AllRules, Fibre, Network } from "../../network/problem.js";
import { Frontier } from "./frontier.js";

/** A route, as indices into the network's fibres. */
export type Hops = readonly number[];

/** The fibres that lightpaths may use, by index, as lists at each node. */
export interface Graph {
  readonly nodeIndex: ReadonlyMap<string, number>;
  readonly fibres: readonly Fibre[];
  readonly tail: readonly number[];
  readonly head: readonly number[];
  /** Lengths in whole millimetres, so that sums are exact and routes of equal length really tie. */
  readonly millimetres: readonly number[];
  /** What routes are ranked by: the millimetres, and with `route_order: hops` more for a hop than all of those together. */
  readonly weight: readonly number[];
  /** For each fibre, the one that runs against it, or -1. */
  readonly opposite: readonly number[];
  /** For each fibre, the lower of its own index and its opposite's: the same for both directions of a link. */
  readonly link: readonly number[];
  readonly leaving: readonly (readonly number[])[];
  readonly entering: readonly (readonly number[])[];
  readonly frontier: Frontier;
}

/** Bidirectional lightpaths can use only the fibres that have an opposite. */
export function graphOf(
  { nodes, fibres }: Network,
  bidirectional: boolean,
  order: AllRules["route_order"] = "km",
): Graph {
  const nodeIndex = new Map(nodes.map((name, index) => [name, index]));
  const tail = fibres.map((fibre) => nodeIndex.get(fibre.source) ?? -1);
  const head = fibres.map((fibre) => nodeIndex.get(fibre.target) ?? -1);
  const twoWay = new Map<string, number>();
  for (const [at, fibre] of fibres.entries())
    if (fibre.opposite !== undefined) twoWay.set(`${tail[at]} ${fibre.link}`, at);
  const opposite = fibres.map((fibre, at) =>
    fibre.opposite === undefined ? -1 : (twoWay.get(`${head[at]} ${fibre.opposite}`) ?? -1),
  );
  const leaving = nodes.map((): number[] => []);
  const entering = nodes.map((): number[] => []);
  for (let at = 0; at < fibres.length; at++) {
    if (bidirectional && opposite[at] < 0) continue;
    leaving[tail[at]].push(at);
    entering[head[at]].push(at);
  }
  const millimetres = fibres.map(({ km }) => Math.round(km * 1e6));
  const perHop = order === "hops" ? millimetres.reduce((sum, own) => sum + own, 1) : 0;
  const link = opposite.map((other, at) => (other < 0 ? at : Math.min(at, other)));
  return {
    nodeIndex,
    fibres,
    tail,
    head,
    millimetres,
    weight: perHop === 0 ? millimetres : millimetres.map((own) => perHop + own),
    opposite,
    link,
    leaving,
    entering,
    frontier: new Frontier(nodes.length),
  };
}

const NONE: readonly number[] = [];

/** Only the fibres that lead from each of these nodes to the next. Parallel fibres still leave a choice. */
export function graphAlong(graph: Graph, route: readonly string[]): Graph {
  const nodes = route.map((name) => graph.nodeIndex.get(name) ?? -1);
  const leaving = graph.leaving.map(() => NONE);
  const entering = leaving.slice();
  for (let hop = 1; hop < nodes.length; hop++) {
    const parallel = graph.leaving[nodes[hop - 1]].filter((fibre) => graph.head[fibre] === nodes[hop]);
    leaving[nodes[hop - 1]] = parallel;
    entering[nodes[hop]] = parallel;
  }
  return { ...graph, leaving, entering };
}

export function graphWithout(graph: Graph, barred: ReadonlySet<number>): Graph {
  const [leaving, entering] = [graph.leaving.slice(), graph.entering.slice()];
  graph.frontier.steps += leaving.length / 2 + 20 * barred.size;
  const isLeft = (fibre: number): boolean => !barred.has(fibre);
  for (const fibre of barred) {
    leaving[graph.tail[fibre]] = leaving[graph.tail[fibre]].filter(isLeft);
    entering[graph.head[fibre]] = entering[graph.head[fibre]].filter(isLeft);
  }
  return { ...graph, leaving, entering };
}

/** A little under the length of a route, which was added up from rounded millimetres. */
export function leastKm(millimetres: number): number {
  return millimetres * 1e-6 - 0.002;
}

export function sumOver(hops: Hops, perHop: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < hops.length; at++) sum += perHop[hops[at]];
  return sum;
}

/** For each node, the length of its shortest route to one target, that route's first fibre and its number of fibres. */
export interface Tree {
  readonly length: Float64Array;
  readonly next: Int32Array;
  readonly hops: Uint16Array;
}

/** The fibres that enter each node, laid end to end in the order of the nodes, which is quicker to read than lists. */
interface Entering {
  /** By node, where its fibres start. */
  readonly start: Int32Array;
  readonly fibre: Int32Array;
  readonly tail: Int32Array;
  readonly length: Float64Array;
}

function enteringOf({ entering, tail }: Graph, lengths: ArrayLike<number>): Entering {
  const start = new Int32Array(entering.length + 1);
  for (let node = 0; node < entering.length; node++) start[node + 1] = start[node] + entering[node].length;
  const count = start[entering.length];
  const flat = { start, fibre: new Int32Array(count), tail: new Int32Array(count), length: new Float64Array(count) };
  let at = 0;
  for (const fibres of entering) {
    for (const fibre of fibres) {
      flat.fibre[at] = fibre;
      flat.tail[at] = tail[fibre];
      flat.length[at++] = lengths[fibre];
    }
  }
  return flat;
}

/** Dijkstra's algorithm, backwards from the target. Of equally short routes it takes one with the fewest hops. */
function treeTowards(frontier: Frontier, { start, fibre, tail, length: lengths }: Entering, target: number): Tree {
  const { length, by } = frontier;
  const hops = new Uint16Array(length.length);
  by.fill(-1);
  frontier.startAt(target);
  for (let node = target, key = 0; node >= 0; key = frontier.leastKey, node = frontier.pop()) {
    if (key > length[node]) continue;
    const count = hops[node] + 1;
    for (let at = start[node], end = start[node + 1]; at < end; at++) {
      const from = tail[at];
      const through = key + lengths[at];
      if (through > length[from] || (through === length[from] && count >= hops[from])) continue;
      hops[from] = count;
      frontier.reach(from, through, fibre[at], through);
    }
  }
  return { length: length.slice(), next: by.slice(), hops };
}

/** The tree's route from a node, or undefined if there is none. */
export function routeInTree({ head }: Graph, { next, hops: counts }: Tree, source: number): number[] | undefined {
  if (next[source] < 0) return undefined;
  const hops = new Array<number>(counts[source]);
  let at = 0;
  for (let node = source; next[node] >= 0; node = head[next[node]]) hops[at++] = next[node];
  hops.length = at;
  return hops;
}

/** The trees of one graph under one set of lengths, each made when it is first asked for. */
export function treesOf(graph: Graph, lengths: ArrayLike<number> = graph.millimetres): (target: number) => Tree {
  const trees: (Tree | undefined)[] = graph.entering.map(() => undefined);
  let entering: Entering | undefined;
  return (target) => {
    entering ??= enteringOf(graph, lengths);
    trees[target] ??= treeTowards(graph.frontier, entering, target);
    return trees[target];
  };
}
