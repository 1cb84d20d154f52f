// The first k pairs of routes that share no risk. A route's length here is its weight, by the rule `route_order`.
import { firstPair, lighterFirst, type Pair, type PairRequest } from "./first-pair.js";
import { type Hops, sumOver } from "./graph.js";
import { shortestFirst } from "./k-shortest.js";

/** How many first routes are tried in the hope of a pair that is as short as the best, and better balanced. */
const TIES_TRIED = 8;

/**
 * The `k` pairs of least total length, with the shorter route first. Of pairs that tie, the one whose longer route is
 * shortest comes first. Once `stop` says so, it gives only the pairs that are sure to be among the `k`.
 */
export function shortestPairs(request: PairRequest, k: number, stop: () => boolean): Pair[] {
  const { graph, goal, source } = request;
  const best = firstPair(request);
  if (best === undefined) return [];
  const [working, backup] = best.map((hops) => sumOver(hops, graph.weight));
  if (k === 1 && working === backup) return [best];
  const pairs = new PairRanking(request, k);
  pairs.add(best);
  let tried = 0;
  for (const first of shortestFirst(graph, goal, source)) {
    // Every pair that is still to come is at least twice as long as this route.
    const length = sumOver(first, graph.weight);
    const sure = Math.max(working + backup, 2 * length);
    if (sure > pairs.limit || (sure === pairs.limit && tried >= TIES_TRIED)) break;
    if (tried++ >= TIES_TRIED && stop()) return pairs.upTo(sure);
    if (k === 1 && length <= working) continue;
    if (!pairs.addPartners(first, (second) => lighterFirst(graph, first, second), stop)) return pairs.upTo(sure);
  }
  return pairs.upTo(pairs.limit);
}

/** The same for a demand whose working route can only be one of these. */
export function shortestPairsWith(
  request: PairRequest,
  working: readonly Hops[],
  k: number,
  stop: () => boolean,
): Pair[] {
  const pairs = new PairRanking(request, k);
  for (const first of working) {
    if (!pairs.addPartners(first, (second) => [first, second], stop))
      return shortestPairsWith(request, working, 1, stop);
  }
  return pairs.upTo(pairs.limit);
}

/** The best `k` pairs so far. */
class PairRanking {
  private readonly ranked: { pair: Pair; total: number; backup: number }[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly request: PairRequest,
    private readonly k: number,
  ) {}

  /** No pair that is longer than this is among the best. */
  get limit(): number {
    return this.ranked.length < this.k ? Number.POSITIVE_INFINITY : this.ranked[this.k - 1].total;
  }

  upTo(most: number): Pair[] {
    return this.ranked.filter(({ total }) => total <= most).map(({ pair }) => pair);
  }

  add(pair: Pair): void {
    const { ranked } = this;
    const { frontier, weight } = this.request.graph;
    frontier.steps += 100 + ranked.length + 10 * (pair[0].length + pair[1].length);
    if (this.seen.size === this.seen.add(pair.join(" ")).size) return;
    const backup = sumOver(pair[1], weight);
    const total = sumOver(pair[0], weight) + backup;
    const before = ranked.findLastIndex((other) => (other.total - total || other.backup - backup) <= 0);
    ranked.splice(before + 1, 0, { pair, total, backup });
    if (ranked.length > this.k) ranked.pop();
  }

  /** False if it was stopped, which can happen only once it has added a pair, and never when `k` is 1. */
  addPartners(first: Hops, pairWith: (second: Hops) => Pair, stop: () => boolean): boolean {
    const { graph, goal, source, risks } = this.request;
    const barred = risks.barredBy(first);
    let count = 0;
    for (const second of shortestFirst(graph, goal, source, (fibre) => barred.has(fibre))) {
      if (sumOver(first, graph.weight) + sumOver(second, graph.weight) > this.limit) break;
      this.add(pairWith(second));
      if (++count === this.k) break;
      if (stop()) return false;
    }
    return true;
  }
}
