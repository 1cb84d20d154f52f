import type { PlanContext } from "../context.js";
import type { Route } from "../graph.js";
import type { InequalityWeights } from "./inequality-weights.js";
import { efficient, type WidthAndPrice } from "./knapsack.js";
import type { Impairment } from "./reaching-modes.js";
import type { Transport } from "./transport.js";

export function plus(first: Impairment, second: Impairment): Impairment {
  return first.map((value, index) => value + second[index]);
}

/** What the lightpaths of one demand add to the left side of an inequality. The cost is infinite where none reach. */
export class RouteCost {
  constructor(
    readonly context: PlanContext,
    readonly weights: InequalityWeights,
    readonly transport: Transport,
    /** Whether a node may have a regenerator. */
    readonly isSite: (node: number) => boolean,
  ) {}

  /** The cost of the cheapest mix of modes on a segment of this weight, which has both impairments. */
  ofSegment(weight: number, first: Impairment, second: Impairment = this.transport.unimpaired): number {
    const { equipment } = this.weights;
    let least = Number.POSITIVE_INFINITY;
    const km = first[0] + second[0];
    for (const { width, price, kmPrice } of this.transport.mixes(first, second)) {
      least = Math.min(least, equipment * (price + kmPrice * km) + weight * width);
    }
    return least;
  }

  /** The weighted slices and the price of each efficient mix on a route without regenerators. */
  choicesOn(route: Route): WidthAndPrice[] {
    const { transport } = this;
    const weight = this.weights.of(route);
    const impairment = route.reduce((sum, fibre) => plus(sum, transport.impairmentOf(fibre)), transport.unimpaired);
    this.context.effort.spend(10 * route.length);
    const mixes = transport.allMixes(impairment);
    return efficient(
      mixes.map(({ width, price, kmPrice }) => ({ width: weight * width, price: price + kmPrice * impairment[0] })),
    );
  }

  /** The cost of a whole route, with regenerators at the best places. */
  ofRoute(route: Route): number {
    const { graph, rules, effort } = this.context;
    const mostCuts = Math.min(rules.max_regenerators, route.length - 1);
    // By the hop at which a segment starts, the least cost up to there with each number of segments.
    const upTo = new Map([[0, [0]]]);
    for (let from = 0; from < route.length; from++) {
      if (from > 0 && mostCuts === 0) break;
      const before = upTo.get(from)?.slice(0, mostCuts + 1);
      if (before === undefined) continue;
      const impairment = [...this.transport.unimpaired];
      for (let to = from + 1; to <= route.length; to++) {
        effort.spend(4 + impairment.length + before.length);
        const added = this.transport.impairmentOf(route[to - 1]);
        for (let at = 0; at < added.length; at++) impairment[at] += added[at];
        if (to < route.length && (mostCuts === 0 || !this.isSite(graph.tail[route[to]]))) continue;
        const cost = this.ofSegment(this.weights.of(route.subarray(from, to)), impairment);
        if (cost === Number.POSITIVE_INFINITY) break;
        const after = upTo.get(to) ?? [Number.POSITIVE_INFINITY];
        for (const [count, sum] of before.entries())
          after[count + 1] = Math.min(after[count + 1] ?? sum + cost, sum + cost);
        upTo.set(to, after);
      }
    }
    return Math.min(...(upTo.get(route.length) ?? []));
  }
}
