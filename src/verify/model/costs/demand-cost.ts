import type { PlanContext } from "../context.js";
import { isProtected } from "../demands.js";
import type { RouteSet, ShortestRoutes } from "../routes/shortest-routes.js";
import { routeLimitsOf, walkRoutes } from "../routes/walk.js";
import type { InequalityWeights } from "./inequality-weights.js";
import { efficient, efficientSums, type WidthAndPrice } from "./knapsack.js";
import { cheapestPair } from "./pair-search.js";
import { RouteCost } from "./route-cost.js";
import { RouteSearch } from "./route-search.js";
import type { DemandOrGroup, Transports } from "./transport.js";

/** No way to serve a demand costs less than this. It is infinite if there is none. */
export interface LeastCost {
  readonly cost: number;
  /** False if the search ran out of steps or left out a rule, so that every way may cost more. */
  readonly isExact: boolean;
}

/** The least that a demand adds to the left side of an inequality, over all the ways that the rules allow. */
export class DemandCost {
  private readonly isSite: (node: number) => boolean;
  /** The last search and distances are kept, so it is quickest to ask for demands in order of target and rate. */
  private search: { readonly key: string; readonly search: RouteSearch } | undefined;
  private lightest: { readonly target: number; readonly weights: Float64Array } | undefined;

  constructor(
    private readonly context: PlanContext,
    private readonly shortest: ShortestRoutes,
    private readonly transports: Transports,
    private readonly weights: InequalityWeights,
  ) {
    const sites = new Set(context.rules.regenerator_sites?.map((name) => context.graph.node(name)));
    this.isSite = (node) => context.rules.regenerator_sites === null || sites.has(node);
  }

  /** The cost on given routes. This spends effort. */
  on(demand: DemandOrGroup, { routes }: RouteSet): number {
    const costs = this.routeCost(demand);
    return routes.reduce((sum, route) => sum + costs.ofRoute(route), 0);
  }

  /** Where the steps don't suffice for the rules' own routes it takes all routes, and at worst it leaves out reach too. */
  least(demand: DemandOrGroup, steps: number): LeastCost {
    const { graph, rules, effort } = this.context;
    const isListed = rules.routing === "shortest";
    const overListed = (): number =>
      this.shortest
        .list(demand)
        .reduce((least, routing) => Math.min(least, this.on(demand, routing)), Number.POSITIVE_INFINITY);
    let cost = isListed ? effort.attempt(steps / 2, overListed) : undefined;
    if (cost !== undefined) return { cost, isExact: true };

    let bound = 0;
    const onBound = (found: number): void => {
      bound = Math.max(bound, found);
    };
    cost = effort.attempt(isListed ? steps / 2 : steps, () => this.overAllRoutes(demand, onBound));
    const ignoresDelayBack = rules.max_ms !== null && graph.isAsymmetric();
    if (cost !== undefined) return { cost, isExact: !isListed && !ignoresDelayBack };
    return { cost: Math.max(bound, this.withoutReach(demand)), isExact: false };
  }

  /** The weighted slices and the price of each efficient way to serve a demand without regenerators. This spends effort. */
  choices(demand: DemandOrGroup): WidthAndPrice[] {
    const costs = this.routeCost(demand);
    const onRoutes = ({ routes }: RouteSet) =>
      efficientSums(
        routes.map((route) => costs.choicesOn(route)),
        this.context.effort,
      );
    return efficient(this.shortest.list(demand).flatMap(onRoutes));
  }

  private routeCost(demand: DemandOrGroup): RouteCost {
    return new RouteCost(this.context, this.weights, this.transports.of(demand), this.isSite);
  }

  private overAllRoutes(demand: DemandOrGroup, onBound: (cost: number) => void): number {
    const { rules, risks } = this.context;
    const limits = routeLimitsOf(this.context, demand);
    const { source, target, mostKm } = limits;
    const costs = this.routeCost(demand);
    const paired = isProtected(rules, demand);
    if (source < 0 || target < 0 || source === target) return Number.POSITIVE_INFINITY;
    const search = (): RouteSearch => {
      const key = `${target} ${mostKm} ${costs.transport.key}`;
      if (this.search?.key !== key) this.search = { key, search: new RouteSearch(costs, target, mostKm) };
      return this.search.search;
    };
    if (demand.route === undefined) {
      return paired
        ? cheapestPair(risks, search(), source, onBound)
        : search().cheapest({ source, barred: new Set(), onBound }).cost;
    }
    let least = Number.POSITIVE_INFINITY;
    walkRoutes(
      this.context,
      limits,
      () => Number.POSITIVE_INFINITY,
      (fibres) => {
        const backup = paired ? search().cheapest({ source, barred: risks.along(fibres) }).cost : 0;
        least = Math.min(least, costs.ofRoute(new Uint16Array(fibres)) + backup);
      },
    );
    return least;
  }

  /** The cost of the lightest route if every mode reached. Regenerators would then only add to the cost. */
  private withoutReach(demand: DemandOrGroup): number {
    const { graph, rules, effort } = this.context;
    const target = graph.node(demand.target);
    if (this.lightest?.target !== target) {
      effort.spend(3 * graph.fibres.length);
      this.lightest = { target, weights: graph.distancesTo(target, (fibre) => this.weights.lengths[fibre]) };
    }
    const weight = this.lightest.weights[graph.node(demand.source)] ?? Number.POSITIVE_INFINITY;
    const costs = this.routeCost(demand);
    return (isProtected(rules, demand) ? 2 : 1) * costs.ofSegment(weight, costs.transport.unimpaired);
  }
}
