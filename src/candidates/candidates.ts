import { StepBudget } from "../base/step-budget.js";
import { counted } from "../base/wording.js";
import { type AllRules, type Demand, type Mode, type Problem, withDefaults } from "../network/problem.js";
import { AllowedModes } from "./allowed-modes.js";
import type { DemandGroup, PricedMode, Routing, Segment } from "./candidate.js";
import { groupDemands } from "./demand-groups.js";
import { type Groomed, groom } from "./grooming.js";
import { type GroupPortions, portionsOf } from "./portions.js";
import { cardCosts, powerCost } from "./prices.js";
import type { PricedRoute } from "./pricing/cheapest-route.js";
import { Pricing, type Weights } from "./pricing/pricing.js";
import { Reach } from "./reach.js";
import { Regenerators, type Segmentation } from "./regenerators.js";
import { leastKm } from "./routes/graph.js";
import { ringOrder } from "./routes/ring-order.js";
import { Router, type RouteSet } from "./routes/router.js";
import { type SplitBudget, splitBudget } from "./splits.js";

export type { Pricing, Weights };

/** What a problem's candidates are made from, whichever of its modes are allowed. */
export class ProblemContext {
  /** The problem with its demands groomed. Without grooming it is `inputs`. */
  readonly problem: Problem;
  readonly groomed: Groomed;
  readonly rules: AllRules;
  readonly router: Router;
  readonly reach: Reach;
  readonly regenerators: Regenerators;
  readonly groups: readonly DemandGroup[];
  readonly cardCost: (mode: Mode) => number;
  /** On a one-way ring or line with one-way lightpaths, each fibre's position along it. */
  readonly ring: readonly number[] | undefined;
  readonly splitting: SplitBudget;
  /** For the routes without which there is no plan. A demand's shortest route takes none of it. */
  readonly routeBudget: StepBudget;
  private furtherGroups = 0;

  constructor(readonly inputs: Problem) {
    this.groomed = groom(inputs);
    const { problem, ratesOf } = this.groomed;
    this.problem = problem;
    this.rules = withDefaults(problem.parameters);
    this.router = new Router(problem, this.rules);
    this.reach = new Reach(this.router, this.rules, problem.bands);
    this.regenerators = new Regenerators(this.router.graph, this.rules);
    this.groups = groupDemands(problem.demands, this.rules, this.router.graph, ratesOf);
    this.cardCost = cardCosts(this.rules, problem.modes);
    this.ring = this.rules.bidirectional ? undefined : ringOrder(problem);
    this.splitting = splitBudget(this.rules.time_limit_s);
    const work = `Finding the routes of ${counted(problem.demands.length, "demand")}`;
    this.routeBudget = new StepBudget(work, this.rules.time_limit_s, this.router.graph.frontier);
  }

  /** A new group for a demand that is not among the problem's, such as a request of dynamic traffic. */
  groupOf(demand: Demand): DemandGroup {
    const [group] = groupDemands([demand], this.rules, this.router.graph);
    return { ...group, index: this.groups.length + this.furtherGroups++, demands: [] };
  }

  /** How many routes, or pairs of routes, a demand may choose among. */
  get mostRoutes(): number {
    return this.rules.routing === "any" ? Number.POSITIVE_INFINITY : this.rules.k_paths;
  }

  /** Whether plans of equal cost are ranked by slices and then by cards, as the paper's figures need. */
  get ranksTies(): boolean {
    return this.ring !== undefined && this.rules.adjacency === "relaxed";
  }
}

export interface RoutingList {
  readonly routings: readonly Routing[];
  /** Whether it holds every routing on the routes that were asked for. */
  readonly complete: boolean;
}

/** The candidates of a problem's demands, with some of its modes. They can be listed, or searched for the cheapest. */
export class Candidates {
  readonly modes: AllowedModes;
  /** By group, and then by the routes of the segments. */
  private readonly routings: (Map<string, Routing> | undefined)[] = [];
  private readonly leastSplits: ({ width: number; cost: number } | undefined)[] = [];
  private readonly portions: (GroupPortions | undefined)[] = [];
  /** By group, where only some of its members can be served at all: the portion of those. */
  private readonly servable: (DemandGroup | undefined)[] = [];

  constructor(
    readonly context: ProblemContext,
    readonly allowed: readonly Mode[],
    costOf = (mode: Mode): number => context.cardCost(mode) + powerCost(context.rules, mode),
  ) {
    const { rules, reach, router, groups } = context;
    const { guard_slices: guard, splitting, km_price: kmPrice } = rules;
    const priced = (mode: Mode): PricedMode[] =>
      reach.reachesOf(mode).map(({ limits, starts }) => {
        return {
          mode,
          gbps: mode.rate_gbps,
          width: mode.slices + guard,
          cost: costOf(mode),
          cards: mode.cards,
          limits,
          starts,
        };
      });
    const splitRules = {
      guard,
      splitting,
      kmPrice,
      km: router.km,
      rankCards: context.ranksTies,
      budget: context.splitting,
    };
    const payloads = (): DemandGroup[] =>
      groups.flatMap((group) => {
        const { listed, unlisted } = this.portionsOf(group);
        return [group, ...listed, ...unlisted];
      });
    this.modes = new AllowedModes(allowed, priced, splitRules, payloads);
  }

  /** What any lightpath costs is a sum of some of these. */
  get costParts(): number[] {
    const { rules, router } = this.context;
    const forKm = rules.km_price > 0 ? Array.from(router.km, (km) => rules.km_price * km) : [];
    return [...new Set([...this.modes.modes.map(({ cost }) => cost), ...forKm])];
  }

  /** The ways to serve only some of the group's members, which blocking allows a groomed demand. */
  portionsOf(group: DemandGroup): GroupPortions {
    const { blocking, splitting } = this.context.rules;
    if (!blocking || group.rates.length < 2) return NO_PORTIONS;
    this.portions[group.index] ??= portionsOf(group, this.allowed, splitting);
    return this.portions[group.index] ?? NO_PORTIONS;
  }

  /** Notes that no route carries more of a group's members than this portion has. */
  limitTo(portion: DemandGroup): void {
    this.servable[portion.index] = portion;
  }

  /** Whether the group can be carried on these routes, with regenerators if need be. */
  fitsOn(group: DemandGroup, routes: RouteSet): boolean {
    return routes.every((hops) => this.context.regenerators.fewest(hops, (part) => this.modes.covers(group, part)));
  }

  /** A width and a cost that no segment of the group's candidates is below, if they serve all that can be served. */
  leastSplit(group: DemandGroup): { width: number; cost: number } {
    const known = this.leastSplits[group.index];
    if (known !== undefined) return known;
    const { router, regenerators } = this.context;
    const km = regenerators.most > 0 ? 0 : leastKm(router.treeTowards(group.target).length[group.source]);
    const least = { width: Number.POSITIVE_INFINITY, cost: Number.POSITIVE_INFINITY };
    for (const { width, cost, limits } of this.modes.splitsOnAnyRoute(this.servable[group.index] ?? group)) {
      if (limits.some(({ perHop, most }) => perHop === router.km && most < km)) continue;
      least.width = Math.min(least.width, Math.ceil(width));
      least.cost = Math.min(least.cost, cost);
    }
    this.leastSplits[group.index] = least;
    return least;
  }

  /** None of those candidates has cheaper equipment: each route has a segment, and each km must be covered. */
  leastCost(group: DemandGroup): number {
    const { router, regenerators, rules } = this.context;
    const oneSegmentEach = this.leastSplit(group).cost * (group.hasBackup ? 2 : 1);
    if (rules.km_price === 0 && (regenerators.most === 0 || oneSegmentEach === 0)) return oneSegmentEach;
    let [cardsPerKm, perKm] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (const split of this.modes.splitsOnAnyRoute(this.servable[group.index] ?? group)) {
      const reach = split.limits.find(({ perHop }) => perHop === router.km)?.most ?? Number.POSITIVE_INFINITY;
      cardsPerKm = Math.min(cardsPerKm, split.cost / reach);
      perKm = Math.min(perKm, split.perKm);
    }
    const km = router.leastKmOf(group);
    return km > 0 && Number.isFinite(km) ? Math.max(oneSegmentEach, km * cardsPerKm) + km * perKm : oneSegmentEach;
  }

  /**
   * The routings on these routes, with at most `segmentations` ways to place the regenerators on each route. Those
   * that serve the whole group come first, and then those of its portions, which share as many ways among them.
   */
  routingsOn(group: DemandGroup, routes: RouteSet, segmentations: number): RoutingList {
    const own = this.routingsOfPayload(group, routes, segmentations);
    const { listed, unlisted } = this.portionsOf(group);
    if (listed.length + unlisted.length === 0) return own;
    const share = Math.ceil(segmentations / listed.length);
    const lists = [own, ...listed.map((portion) => this.routingsOfPayload(portion, routes, share))];
    for (const { routings } of lists) this.context.router.graph.frontier.steps += STEPS_A_ROUTING * routings.length;
    const complete = unlisted.length === 0 && lists.every((list) => list.complete);
    return { routings: lists.flatMap(({ routings }) => routings), complete };
  }

  /** The same for just this group or portion. */
  routingsOfPayload(group: DemandGroup, routes: RouteSet, segmentations: number): RoutingList {
    if (this.context.regenerators.most === 0) {
      const routing = this.fitsOn(group, routes)
        ? this.routing(
            group,
            routes.map((hops) => [hops]),
          )
        : undefined;
      return { routings: routing === undefined ? [] : [routing], complete: true };
    }
    const [working, backup] = routes.map((hops) =>
      this.context.regenerators.list(hops, (part) => this.modes.covers(group, part), segmentations),
    );
    const chosen = working.found.flatMap((first) => backup?.found.map((second) => [first, second]) ?? [[first]]);
    const routings = chosen.flatMap((parts) => this.routing(group, parts) ?? []);
    return { routings, complete: working.all && (backup?.all ?? true) };
  }

  /** The one `Routing` with these segments of a working route and a backup. Undefined if one is out of reach. */
  routing(group: DemandGroup, parts: readonly Segmentation[]): Routing | undefined {
    const { router } = this.context;
    const routes = parts.map((segments) => segments.map((hops) => router.route(hops)));
    if (routes.length === 2 && group.demand.route === undefined) {
      const [first, second] = routes.map((segments) => segments.reduce((sum, { km }) => sum + km, 0));
      if ((Math.round(1e6 * (first - second)) || routes[0][0].hops[0] - routes[1][0].hops[0]) > 0) routes.reverse();
    }
    const { rates, leftOutGbps } = group;
    let key = leftOutGbps === undefined ? "" : `${rates} `;
    for (const own of routes) {
      for (const { index } of own) key += `${index},`;
      key += " ";
    }
    const known = this.routings[group.index] ?? new Map<string, Routing>();
    this.routings[group.index] = known;
    if (known.has(key)) return known.get(key);
    const segments: Segment[] = [];
    const routing = leftOutGbps === undefined ? { segments } : { segments, rates, blockedGbps: leftOutGbps };
    for (let side = 0; side < routes.length; side++) {
      for (let at = 0; at < routes[side].length; at++) {
        const route = routes[side][at];
        const splits = this.modes.splitsOn(group, route.hops);
        if (splits === undefined) return undefined;
        segments.push({ routing, route, splits, role: side === 0 ? "working" : "backup", number: at + 1 });
      }
    }
    known.set(key, routing);
    return routing;
  }

  routingOf(group: DemandGroup, routes: readonly PricedRoute[]): Routing | undefined {
    const parts = routes.map(({ segments }) => segments.map(({ hops }) => hops));
    const { rates, blockedGbps } = routes[0];
    if (blockedGbps === undefined) return this.routing(group, parts);
    const portion = this.portionsOf(group).listed.find((listed) => listed.rates === rates);
    return portion && this.routing(portion, parts);
  }

  /** Searches the routes that `listed` gives for a group, or without it every loopless route. */
  pricing(weights: Weights, stop: () => boolean, listed?: (group: DemandGroup) => readonly RouteSet[]): Pricing {
    const { router, regenerators } = this.context;
    const portionsOf = (group: DemandGroup): GroupPortions => this.portionsOf(group);
    return new Pricing({ router, regenerators, modes: this.modes, portionsOf }, weights, stop, listed);
  }
}

const STEPS_A_ROUTING = 300;
const NO_PORTIONS: GroupPortions = { listed: [], unlisted: [] };
