// The cheapest two routes that share no risk. Each route is found alone. Where the two share a risk, the search
// branches on which of them must avoid it, so the cheapest open branch is a true bound at every moment.
import { Heap } from "../../base/heap.js";
import { type Graph, graphWithout, type Hops } from "./graph.js";
import type { Risk, Risks } from "./risks.js";

/** The best that a search found, and a price that nothing is below. That is infinite if there is nothing. */
export interface Cheapest<Found> {
  readonly found: Found | undefined;
  readonly bound: number;
}

export const NOTHING: Cheapest<never> = { found: undefined, bound: Number.POSITIVE_INFINITY };

export interface PairSearch<Found> {
  /** The cheapest single route in a part of the graph. One that is not `below` may count as none. */
  cheapest(graph: Graph, below: number): Cheapest<Found>;
  hopsOf(found: Found): Hops;
  /** Of the risks that two routes share, those that are worth a trial of both branches. */
  worthTrying(shared: readonly Risk[]): readonly Risk[];
  /** Whether the search must end after so many branches. */
  stop(branches: number, hasPair: boolean): boolean;
  /** The share of its price by which a pair may miss the cheapest. */
  readonly gap: number;
}

/** One of the two routes, with the graph that is left to it. */
interface Side<Found> extends Cheapest<Found> {
  readonly graph: Graph;
}

/** `graphs` are those of the working route and of the backup. Only a pair that is `below` is sought. */
export function cheapestPair<Found extends { readonly price: number }>(
  search: PairSearch<Found>,
  risks: Risks,
  graphs: readonly [Graph, Graph],
  below = Number.POSITIVE_INFINITY,
): Cheapest<readonly Found[]> {
  type Branch = { readonly sides: readonly Side<Found>[]; readonly bound: number };
  let best: readonly Found[] | undefined;
  let price = below;
  // A route is of use only if it and the other one, at its least, beat the best pair.
  const sideIn = (graph: Graph, other = 0): Side<Found> => ({ ...search.cheapest(graph, price - other), graph });
  const consider = (working?: Found, backup?: Found): void => {
    if (working === undefined || backup === undefined || working.price + backup.price >= price) return;
    [best, price] = [[working, backup], working.price + backup.price];
  };
  const partnerOf = (route: Found, graph: Graph): Found | undefined =>
    sideIn(graphWithout(graph, risks.barredBy(search.hopsOf(route))), route.price).found;

  const interchangeable = graphs[0] === graphs[1];
  const first = sideIn(graphs[0]);
  const root = [first, interchangeable ? first : sideIn(graphs[1])];
  const branchesOn = (sides: Branch["sides"], { fibres }: Risk): Branch[] =>
    (interchangeable && sides === root ? [1] : [0, 1]).map((at) => {
      const next = sides.with(at, sideIn(graphWithout(sides[at].graph, new Set(fibres)), sides[1 - at].bound));
      return { sides: next, bound: next[0].bound + next[1].bound };
    });
  /** The better risk to branch on leaves fewer branches open, and then the higher bound. */
  const compare = (a: readonly Branch[], b: readonly Branch[]): number => {
    const open = (branches: readonly Branch[]): number => branches.filter(({ bound }) => bound < price).length;
    const least = (branches: readonly Branch[]): number => Math.min(...branches.map(({ bound }) => bound));
    return open(a) - open(b) || least(b) - least(a);
  };

  const queue = new Heap<Branch["sides"]>();
  queue.push(root, root[0].bound + root[1].bound);
  let unresolved = Number.POSITIVE_INFINITY;
  for (let count = 0; queue.leastKey < price * (1 - search.gap); count++) {
    if (count > 0 && search.stop(count, best !== undefined)) break;
    const bound = queue.leastKey;
    const sides = queue.pop() ?? root;
    const [working, backup] = sides.map(({ found }) => found);
    const shared = working && backup ? risks.shared(search.hopsOf(working), search.hopsOf(backup)) : [];
    if (working === undefined || backup === undefined || shared.length === 0) {
      consider(working, backup);
      unresolved = Math.min(unresolved, bound);
      continue;
    }
    if (count % 2 === 0) consider(working, partnerOf(working, graphs[1]));
    else consider(partnerOf(backup, graphs[0]), backup);
    const trials = search.worthTrying(shared).map((risk) => branchesOn(sides, risk));
    for (const branch of trials.reduce((a, b) => (compare(b, a) < 0 ? b : a)))
      queue.push(branch.sides, Math.max(bound, branch.bound));
  }
  return { found: best, bound: Math.min(price, queue.leastKey, unresolved) };
}
