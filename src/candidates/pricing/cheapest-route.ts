// The cheapest route for a demand when each fibre has a price for a slice: a shortest path with limits on its reach.
import { Heap } from "../../base/heap.js";
import type { SplitWithReach } from "../mode-set.js";
import { isWithin } from "../reach.js";
import type { Regenerators } from "../regenerators.js";
import { type Cheapest, NOTHING } from "../routes/cheapest-pair.js";
import { type Graph, type Hops, leastKm, routeInTree, sumOver, type Tree, treesOf } from "../routes/graph.js";
import type { RouteLimit } from "../routes/route.js";
import type { Router } from "../routes/router.js";

export interface PricedSegment {
  readonly hops: Hops;
  /** Its cost includes the price of the segment's km. */
  readonly split: Pick<SplitWithReach, "width" | "cost">;
}

export interface PricedRoute {
  readonly price: number;
  readonly segments: readonly PricedSegment[];
  /** On the first route of a portion: the rates of the members that it serves, and the Gb/s of the others, which `price` includes. */
  readonly rates?: readonly number[];
  readonly blockedGbps?: number;
}

/** A split that may lie in a band with prices of its own. None of those is below the search's `hopPrices`. */
export interface SplitInBand extends SplitWithReach {
  readonly band?: { readonly hopPrices: Float64Array; readonly treeTowards: (target: number) => Tree };
}

export interface RouteRequest {
  readonly source: number;
  readonly target: number;
  readonly splits: readonly SplitInBand[];
  readonly limits: readonly RouteLimit[];
}

/** A route from the source to a node, whose last segment is still open. */
interface Label {
  readonly node: number;
  /** The open segment's split, and what that segment has used of each of the split's limits. */
  readonly split: SplitInBand;
  readonly used: readonly number[];
  readonly km: number;
  /** What the whole route has used of each of the request's limits. */
  readonly total: readonly number[];
  readonly price: number;
  readonly regenerators: number;
  /** The fibre that led here, or -1 where the segment starts. */
  readonly hop: number;
  readonly previous: Label | undefined;
  dominated: boolean;
}

const MOST_LABELS = 20_000;
const NOTHING_USED: readonly number[] = [];

export class RouteSearch {
  /** The partial routes that have been priced. */
  labels = 0;
  private routesInTrees = 0;

  constructor(
    readonly router: Router,
    readonly regenerators: Regenerators,
    /** What a unit of a split's cost counts for. */
    readonly equipmentPrice: number,
    /** The price of a slice, by fibre. */
    readonly hopPrices: Float64Array,
    /** Once this says so, a long search ends with the bound that it has reached. */
    readonly stop: () => boolean,
    private readonly treeTowards: (target: number) => Tree = treesOf(router.graph, hopPrices),
  ) {}

  /** The work so far, in steps of a few nanoseconds. */
  get steps(): number {
    return 100 * (this.labels + this.routesInTrees);
  }

  /** The cheapest loopless route in `graph`, which is the router's or a part of it. One that is not `below` counts as none. */
  cheapest(request: RouteRequest, graph: Graph, below = Number.POSITIVE_INFINITY): Cheapest<PricedRoute> {
    const direct =
      graph === this.router.graph && request.splits[0]?.band === undefined ? this.alongTree(request) : undefined;
    if (direct !== undefined) return direct;
    const walk = this.search(request, graph, below, { loopless: false, dominance: true });
    if (walk.found === undefined || isLoopless(graph, walk.found)) return walk;
    // It left its way to reach a regenerator site. Among loopless routes, dominance can lose the best one.
    const exact = this.search(request, graph, below, { loopless: true, dominance: false });
    const bound = Math.max(walk.bound, exact.bound);
    if (exact.found !== undefined || !Number.isFinite(bound)) return { found: exact.found, bound };
    return { found: this.search(request, graph, below, { loopless: true, dominance: true }).found, bound };
  }

  /** The answer if it is simply the shortest path by price, with the best of all splits. */
  private alongTree({ source, target, splits, limits }: RouteRequest): Cheapest<PricedRoute> | undefined {
    const tree = this.treeTowards(target);
    this.routesInTrees++;
    const hops = routeInTree(this.router.graph, tree, source);
    if (hops === undefined || splits.length === 0) return NOTHING;
    if (splits[0].perKm * this.equipmentPrice > 0 || !isWithin(limits, hops)) return undefined;
    let [bound, price, best] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, splits[0]];
    const km =
      splits[0].limits.length > 0 && this.regenerators.most === 0
        ? leastKm(this.router.treeTowards(target).length[source])
        : 0;
    for (const split of splits) {
      const own = this.equipmentPrice * split.cost + split.width * tree.length[source];
      if (own >= price || this.reachKm(split) < km) continue;
      bound = Math.min(bound, own);
      if (isWithin(split.limits, hops)) [price, best] = [own, split];
    }
    if (!Number.isFinite(bound)) return NOTHING;
    return price > bound ? undefined : { found: { price, segments: [this.segment(hops, best)] }, bound };
  }

  /** Label setting, in the order of A*. */
  private search(
    request: RouteRequest,
    graph: Graph,
    below: number,
    { loopless, dominance }: { loopless: boolean; dominance: boolean },
  ): Cheapest<PricedRoute> {
    const { hopPrices, equipmentPrice, regenerators: sites, router } = this;
    const estimate = this.estimator(request);
    const queue = new Heap<Label>();
    const atNode = new Map<number, Label[]>();
    const limit = this.labels + MOST_LABELS;
    const add = (label: Label): void => {
      const least = label.price + estimate(label);
      if (!(least < below)) return;
      if (dominance) {
        const others = atNode.get(label.node) ?? [];
        router.graph.frontier.steps += 20 + others.length;
        for (const other of others) if (dominates(other, label)) return;
        for (const other of others) other.dominated ||= dominates(label, other);
        if (others.push(label) === 1) atNode.set(label.node, others);
      }
      this.labels++;
      queue.push(label, least);
    };
    const open = (node: number, previous?: Label): void => {
      const regenerators = previous === undefined ? 0 : previous.regenerators + 1;
      const total = previous?.total ?? NOTHING_USED;
      for (const split of request.splits) {
        const price = (previous?.price ?? 0) + equipmentPrice * split.cost;
        add({
          node,
          split,
          used: NOTHING_USED,
          km: 0,
          total,
          price,
          regenerators,
          hop: -1,
          previous,
          dominated: false,
        });
      }
    };

    open(request.source);
    for (let count = 1; this.labels < limit && !(count % 128 === 0 && this.stop()); count++) {
      const label = queue.pop();
      if (label === undefined) break;
      if (label.dominated) continue;
      const { node, split, regenerators } = label;
      if (node === request.target) return { found: this.routeOf(label), bound: label.price };
      graph.frontier.steps += 20 * graph.leaving[node].length;
      for (const hop of graph.leaving[node]) {
        const to = graph.head[hop];
        if (to === request.source || (loopless && passes(label, to))) continue;
        const used = usedAfter(split.limits, label.used, hop);
        const total = used && usedAfter(request.limits, label.total, hop);
        if (used === undefined || total === undefined) continue;
        const slicePrice = (split.band?.hopPrices ?? hopPrices)[hop];
        const price = label.price + split.width * slicePrice + equipmentPrice * split.perKm * router.km[hop];
        const km = label.km + router.km[hop];
        add({ node: to, split, used, km, total, price, regenerators, hop, previous: label, dominated: false });
      }
      if (label.hop >= 0 && regenerators < sites.most && sites.isSite[node]) open(node, label);
    }
    return { found: undefined, bound: queue.leastKey };
  }

  /** The least that the rest of a label's route can add to its price. */
  private estimator({ target, splits, limits }: RouteRequest): (label: Label) => number {
    const toGo = this.treeTowards(target).length;
    const millimetres = this.router.treeTowards(target).length;
    const narrowest = Math.min(...splits.map(({ width }) => width));
    const cheapest = this.equipmentPrice * Math.min(...splits.map(({ cost }) => cost));
    const furthest = Math.max(...splits.map((split) => this.reachKm(split)));
    const perKm = this.equipmentPrice * Math.min(...splits.map((split) => split.perKm));
    return ({ node, split, km, total, regenerators }) => {
      for (let at = 0; at < total.length; at++)
        if (total[at] + limits[at].toGo[node] > limits[at].most) return Number.POSITIVE_INFINITY;
      const left = this.regenerators.most - regenerators;
      const beyondKm = leastKm(millimetres[node]) + km - this.reachKm(split);
      const needed = beyondKm > 0 ? Math.max(1, Math.ceil(beyondKm / furthest)) : 0;
      if (needed > left) return Number.POSITIVE_INFINITY;
      const regenerated =
        left === 0 ? Number.POSITIVE_INFINITY : narrowest * toGo[node] + Math.max(1, needed) * cheapest;
      const forKm = perKm > 0 ? perKm * Math.max(0, leastKm(millimetres[node])) : 0;
      const inBand = split.band?.treeTowards(target).length ?? toGo;
      return forKm + (needed > 0 ? regenerated : Math.min(split.width * inBand[node], regenerated));
    };
  }

  private routeOf(last: Label): PricedRoute {
    const segments: PricedSegment[] = [];
    let hops: number[] = [];
    for (let label: Label | undefined = last; label !== undefined; label = label.previous) {
      if (label.hop >= 0) hops.push(label.hop);
      else {
        segments.unshift(this.segment(hops.reverse(), label.split));
        hops = [];
      }
    }
    return { price: last.price, segments };
  }

  segment(hops: Hops, split: SplitWithReach): PricedSegment {
    if (split.perKm === 0) return { hops, split };
    return { hops, split: { width: split.width, cost: split.cost + split.perKm * sumOver(hops, this.router.km) } };
  }

  private reachKm({ limits }: SplitWithReach): number {
    for (const { perHop, most } of limits) if (perHop === this.router.km) return most;
    return Number.POSITIVE_INFINITY;
  }
}

/** What is used of each limit after one more hop. Undefined if that is too much. */
function usedAfter(
  limits: SplitWithReach["limits"],
  used: readonly number[],
  hop: number,
): readonly number[] | undefined {
  if (limits.length === 0) return NOTHING_USED;
  const after: number[] = [];
  for (let at = 0; at < limits.length; at++) {
    after[at] = (at < used.length ? used[at] : 0) + limits[at].perHop[hop];
    if (after[at] > limits[at].most) return undefined;
  }
  return after;
}

function dominates(a: Label, b: Label): boolean {
  if (a.split !== b.split || a.price > b.price || a.regenerators > b.regenerators) return false;
  return usesNoMore(a.used, b.used) && usesNoMore(a.total, b.total);
}

function usesNoMore(a: readonly number[], b: readonly number[]): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] > (at < b.length ? b[at] : 0)) return false;
  return true;
}

function passes(label: Label, node: number): boolean {
  for (let at: Label | undefined = label; at !== undefined; at = at.previous) if (at.node === node) return true;
  return false;
}

export function hopsOf({ segments }: PricedRoute): Hops {
  return segments.length === 1 ? segments[0].hops : ([] as number[]).concat(...segments.map(({ hops }) => hops));
}

function isLoopless({ head }: Graph, route: PricedRoute): boolean {
  const hops = hopsOf(route);
  return new Set(hops.map((hop) => head[hop])).size === hops.length;
}
