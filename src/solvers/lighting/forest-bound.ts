// A lightpath stays in its band. So what overflows the first band on a cut needs a further band all the way from its source
// to its target. The LP pays for that in fractions. This finds the cheapest forest of whole links that joins enough demands
// to the cut, which bounds what a plan spends on further bands away from the cut.
import { Heap } from "../../base/heap.js";
import type { SearchTask } from "../instance/task.js";
import type { Capacity } from "./capacity.js";
import type { LightingInequality } from "./lighting-model.js";
import type { NodeCut } from "./node-cuts.js";

export interface ForestBound {
  readonly inequalities: readonly LightingInequality[];
  readonly steps: number;
}

interface Edge {
  readonly link: number;
  readonly ends: readonly [number, number];
  readonly price: number;
}

/** The work for one forest, in steps of a few nanoseconds. */
const MOST_STEPS = 2e7;
/** With so many pairs added to a cut, it is taken to need no further band. */
const MOST_PAIRS = 4;
const [UNDECIDED, JOINED, LEFT_OUT] = [0, 1, 2];

/** Undefined if the first band has room for all that crosses the cut. It holds only without regenerators. */
export function forestBound(task: SearchTask, capacity: Capacity, cut: NodeCut): ForestBound | undefined {
  const { tail, head, leaving } = task.candidates.context.router.graph;
  const { options, upgrades } = capacity;
  const firstBand = upgrades.bands[0].end + upgrades.guard;
  const free = capacity.slicesOf(capacity.nothing, firstBand);
  const excess = cut.fibres.reduce((left, fibre) => left - free[fibre], cut.load);
  if (excess <= 0) return undefined;

  const roots = new Uint8Array(leaving.length);
  const edges: Edge[] = [];
  for (const [link, { fibres }] of upgrades.links.entries()) {
    const ends = [tail[fibres[0]], head[fibres[0]]] as const;
    const prices = options.flatMap(({ kind, band, price }) => (kind.link === link && band > 0 ? price : []));
    if (cut.nodes.has(ends[0]) === cut.nodes.has(ends[1])) edges.push({ link, ends, price: Math.min(...prices) });
    else for (const node of ends) roots[node] = JOINED;
  }
  const traffic = leaving.map(() => new Float64Array(leaving.length));
  for (const node of cut.nodes) {
    for (const [other, load] of cut.sent[node].filter(([end]) => !cut.nodes.has(end))) {
      traffic[node][other] += load;
      traffic[other][node] += load;
    }
  }
  const [cutLinks, otherLinks] = [cut.fibres.map((fibre) => upgrades.linkOf[fibre]), edges.map(({ link }) => link)].map(
    (links) => new Set(links),
  );
  const pairs = [...options.keys()].filter(
    (at) => options[at].band === 0 && !options[at].isFree && cutLinks.has(options[at].kind.link),
  );
  const spent = options.flatMap(({ kind, band, price }, at) =>
    band > 0 && price > 0 && otherLinks.has(kind.link) ? [[price, at] as const] : [],
  );
  const mostPairs = pairs.reduce((sum, at) => sum + options[at].kind.pairs.length, 0);
  const found = Array.from({ length: Math.min(mostPairs, MOST_PAIRS) + 1 }, (_, count) =>
    cheapestForest(edges, roots, traffic, count < MOST_PAIRS ? excess - count * firstBand : 0),
  );
  // Each line under the forests' costs, as a function of the pairs that are added to the cut, is an inequality.
  const inequalities = found.flatMap(({ bound }, count) => {
    const slope = Math.max(0, ...found.slice(count + 1).map((later, at) => (bound - later.bound) / (at + 1)));
    const total = Math.min(...found.map((other, at) => other.bound + slope * at));
    return total > 0
      ? { terms: [...spent, ...pairs.map((at) => [slope, at] as const)], total: total * (1 - 1e-9) }
      : [];
  });
  return { inequalities, steps: found.reduce((sum, { steps }) => sum + steps, 0) };
}

interface Branch {
  readonly nodes: Uint8Array;
  readonly cost: number;
  readonly joined: number;
}

/**
 * A bound on the cost of links that join nodes to the roots, so that the traffic among the joined nodes is at least `wanted`. As in
 * Prim's method it takes the cheapest link to a new node, and it branches on whether that node is joined at all.
 */
function cheapestForest(
  edges: readonly Edge[],
  roots: Uint8Array,
  traffic: readonly Float64Array[],
  wanted: number,
): { bound: number; steps: number } {
  const gainOf = (nodes: Uint8Array, node: number, undecidedShare: number): number => {
    let gain = 0;
    for (let other = 0; other < nodes.length; other++)
      if (nodes[other] !== LEFT_OUT) gain += traffic[node][other] * (nodes[other] === JOINED ? 1 : undecidedShare);
    return gain;
  };
  /** Each further node costs at least its cheapest link, and gains at most half its traffic with the undecided ones. */
  const leastMore = ({ nodes, joined }: Branch): number => {
    const prices = new Float64Array(nodes.length).fill(Number.POSITIVE_INFINITY);
    for (const { ends, price } of edges)
      if (nodes[ends[0]] !== LEFT_OUT && nodes[ends[1]] !== LEFT_OUT)
        for (const node of ends) prices[node] = Math.min(prices[node], price);
    const offers: { price: number; gain: number }[] = [];
    for (let node = 0; node < nodes.length; node++) {
      const gain = nodes[node] === UNDECIDED && Number.isFinite(prices[node]) ? gainOf(nodes, node, 0.5) : 0;
      if (gain > 0) offers.push({ price: prices[node], gain });
    }
    let [missing, cost] = [wanted - joined, 0];
    for (const { price, gain } of offers.sort((a, b) => a.price / a.gain - b.price / b.gain)) {
      cost += price * Math.min(1, Math.max(0, missing) / gain);
      missing -= gain;
    }
    return missing > 0 ? Number.POSITIVE_INFINITY : cost;
  };

  const queue = new Heap<Branch>();
  let [steps, bound] = [0, 0];
  const add = (branch: Branch): void => {
    const least = branch.cost + leastMore(branch);
    if (Number.isFinite(least)) queue.push(branch, Math.max(bound, least));
    steps += roots.length ** 2 / 2 + 500;
  };
  const joined = roots.reduce((sum, state, node) => sum + (state === JOINED ? gainOf(roots, node, 0) / 2 : 0), 0);
  add({ nodes: roots, cost: 0, joined });
  while (Number.isFinite(queue.leastKey) && steps < MOST_STEPS) {
    bound = queue.leastKey;
    const branch = queue.pop() as Branch;
    const { nodes, cost } = branch;
    if (branch.joined >= wanted) return { bound: cost, steps };
    let next: Edge | undefined;
    for (const edge of edges)
      if (
        nodes[edge.ends[0]] + nodes[edge.ends[1]] === JOINED &&
        edge.price < (next?.price ?? Number.POSITIVE_INFINITY)
      )
        next = edge;
    if (next === undefined) continue;
    const node = next.ends[nodes[next.ends[0]] === JOINED ? 1 : 0];
    add({ nodes: nodes.with(node, JOINED), cost: cost + next.price, joined: branch.joined + gainOf(nodes, node, 0) });
    add({ ...branch, nodes: nodes.with(node, LEFT_OUT) });
  }
  return { bound, steps };
}
