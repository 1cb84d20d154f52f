import type { Route } from "../graph.js";
import { Heap } from "../heap.js";
import type { Impairment } from "./reaching-modes.js";
import { plus, type RouteCost } from "./route-cost.js";

/** A part of a route that starts at one of its ends. Its last segment is still open. */
interface Label {
  readonly node: number;
  readonly parent: Label | undefined;
  /** The fibre by which it came, or -1 if it starts a segment. */
  readonly fibre: number;
  readonly regenerators: number;
  /** The cost of the segments that are complete. */
  readonly closed: number;
  /** The km of all its segments under a delay limit, and 0 without one. */
  readonly km: number;
  /** The weight of the open segment's fibres, without cliques and arcs. */
  readonly weight: number;
  /** The impairment of the open segment. */
  readonly impairment: Impairment;
  /** No route that goes on from here costs less. */
  cost: number;
  tie: number;
}

/** The cheapest route and its cost. If there is no route, the cost is infinite. */
export interface Cheapest {
  readonly cost: number;
  readonly route: Route;
}

export interface Query {
  readonly source: number;
  /** Risks that the route must not take. */
  readonly barred: ReadonlySet<number>;
  /** Risks that the route avoids where avoiding them costs nothing. */
  readonly disliked?: ReadonlySet<number>;
  /** Is told each lower bound on the cost as the search finds it, in case the search is stopped. */
  readonly onBound?: (cost: number) => void;
}

const NO_ROUTE: Cheapest = { cost: Number.POSITIVE_INFINITY, route: new Uint16Array() };
const DISLIKED_KM = 1e7;

/**
 * Finds the cheapest of all loopless routes to one target, with reach and regenerators. A search backwards from the
 * target first lists the undominated ways from each node. They are the estimate for an A* search from a source.
 */
export class RouteSearch {
  /** By node, cheapest first. */
  private readonly onwards: Label[][];
  /** The least by which a segment's cost rises with its weight. */
  private readonly narrowest: number;

  constructor(
    private readonly costs: RouteCost,
    private readonly target: number,
    /** The delay limit. It is not applied to the way back of a bidirectional lightpath. */
    private readonly mostKm: number,
  ) {
    const { graph } = costs.context;
    const { unimpaired } = costs.transport;
    this.narrowest = costs.transport.mixes(unimpaired, unimpaired)[0]?.width ?? 0;
    this.onwards = graph.leaving.map(() => []);
    const heap = new Heap<Label>();
    const enqueue = (label: Label): void => {
      if (label.km > mostKm || this.isDominated(label, this.onwards[label.node])) return;
      label.cost = label.closed + costs.ofSegment(label.weight, label.impairment);
      label.tie = label.regenerators * DISLIKED_KM + (label.impairment[0] ?? 0);
      heap.push(label);
    };
    enqueue(this.segmentStart(target));
    for (let label = heap.pop(); label !== undefined; label = heap.pop()) {
      if (this.isDominated(label, this.onwards[label.node])) continue;
      this.onwards[label.node].push(label);
      if (this.mayRegenerate(label)) enqueue(this.segmentStart(label.node, label));
      for (const fibre of graph.entering[label.node]) enqueue(this.extended(label, fibre, graph.tail[fibre]));
    }
  }

  /**
   * The first search allows loops and leaves out cliques and arcs, so it can drop dominated labels. Only if its route
   * is not as good as it seemed does a second search try loopless routes one by one.
   */
  cheapest(query: Query): Cheapest {
    const relaxed = this.search(query, false);
    if (relaxed === NO_ROUTE) return relaxed;
    const { head } = this.costs.context.graph;
    const isLoopless = new Set(Array.from(relaxed.route, (fibre) => head[fibre])).size === relaxed.route.length;
    return isLoopless && this.costs.ofRoute(relaxed.route) <= relaxed.cost * (1 + 1e-13)
      ? relaxed
      : this.search(query, true);
  }

  spend(steps: number): void {
    this.costs.context.effort.spend(steps);
  }

  private search({ source, barred, disliked, onBound }: Query, isExact: boolean): Cheapest {
    const { graph, risks } = this.costs.context;
    const kmAhead = graph.kmTo(this.target);
    const settled = new Map<number, Label[]>();
    const heap = new Heap<Label>();
    const enqueue = (label: Label, tie: number): void => {
      if (this.isDominated(label, settled.get(label.node) ?? [])) return;
      label.cost = this.estimate(label);
      label.tie = tie;
      heap.push(label);
    };
    let best = NO_ROUTE;
    enqueue(this.segmentStart(source), 0);
    for (let label = heap.pop(); label !== undefined && label.cost < best.cost; label = heap.pop()) {
      const { node } = label;
      onBound?.(label.cost);
      if (node === this.target) {
        const route = routeOf(label);
        if (!isExact) return { cost: label.cost, route };
        const cost = this.costs.ofRoute(route);
        if (cost < best.cost) best = { cost, route };
        continue;
      }
      if (this.isDominated(label, settled.get(node) ?? [])) continue;
      if (!isExact && !settled.get(node)?.push(label)) settled.set(node, [label]);
      if (this.mayRegenerate(label)) enqueue(this.segmentStart(node, label), label.tie);
      for (const fibre of graph.leaving[node]) {
        const next = graph.head[fibre];
        if (next === source || risks.isExposed(fibre, barred) || (isExact && this.passes(label, next))) continue;
        const detour =
          graph.fibres[fibre].km +
          kmAhead[next] -
          kmAhead[node] +
          (disliked && risks.isExposed(fibre, disliked) ? DISLIKED_KM : 0);
        enqueue(this.extended(label, fibre, next), label.tie + detour);
      }
    }
    return best;
  }

  /** The least cost of the label together with a way on from its node. */
  private estimate({ node, regenerators, km, closed, weight, impairment }: Label): number {
    const { rules, effort } = this.costs.context;
    let least = Number.POSITIVE_INFINITY;
    for (const rest of this.onwards[node]) {
      if (rest.cost + weight * this.narrowest >= least) break;
      effort.spend(1);
      if (regenerators + rest.regenerators > rules.max_regenerators || km + rest.km > this.mostKm) continue;
      least = Math.min(least, rest.closed + this.costs.ofSegment(weight + rest.weight, impairment, rest.impairment));
    }
    return closed + least;
  }

  private mayRegenerate({ node, fibre, regenerators }: Label): boolean {
    const { max_regenerators } = this.costs.context.rules;
    return fibre >= 0 && regenerators < max_regenerators && node !== this.target && this.costs.isSite(node);
  }

  /** The start of a route, or a regenerator after a label. */
  private segmentStart(node: number, parent?: Label): Label {
    const { costs } = this;
    const closed = parent === undefined ? 0 : parent.closed + costs.ofSegment(parent.weight, parent.impairment);
    const regenerators = parent === undefined ? 0 : parent.regenerators + 1;
    const impairment = costs.transport.unimpaired;
    return {
      node,
      parent,
      fibre: -1,
      regenerators,
      closed,
      km: parent?.km ?? 0,
      weight: 0,
      impairment,
      cost: 0,
      tie: 0,
    };
  }

  private extended(parent: Label, fibre: number, node: number): Label {
    const { weights, transport, context } = this.costs;
    context.effort.spend(30 + parent.impairment.length);
    const { regenerators, closed } = parent;
    const weight = parent.weight + weights.lengths[fibre];
    const impairment = plus(parent.impairment, transport.impairmentOf(fibre));
    const km = Number.isFinite(this.mostKm) ? parent.km + context.graph.fibres[fibre].km : 0;
    return { node, parent, fibre, regenerators, closed, km, weight, impairment, cost: 0, tie: 0 };
  }

  /** Whether one of the others does at least as well, however the route goes on. */
  private isDominated({ regenerators, closed, km, weight, impairment }: Label, others: readonly Label[]): boolean {
    this.spend(others.length / 2);
    for (let index = others.length - 1; index >= 0; index--) {
      const other = others[index];
      if (other.weight > weight || other.regenerators > regenerators || other.km > km) continue;
      if (other.closed > closed + this.narrowest * (weight - other.weight)) continue;
      let at = 0;
      while (at < impairment.length && other.impairment[at] <= impairment[at]) at++;
      if (at === impairment.length) return true;
    }
    return false;
  }

  private passes(last: Label, node: number): boolean {
    for (let label: Label | undefined = last; label !== undefined; label = label.parent) {
      this.spend(1);
      if (label.node === node) return true;
    }
    return false;
  }
}

function routeOf(last: Label): Route {
  const fibres: number[] = [];
  for (let label: Label | undefined = last; label !== undefined; label = label.parent) {
    if (label.fibre >= 0) fibres.push(label.fibre);
  }
  return new Uint16Array(fibres.reverse());
}
