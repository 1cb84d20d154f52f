import type { AllRules, Problem } from "../../network/problem.js";
import { type Goal, lightestRoute } from "./detour.js";
import { shortestPairs, shortestPairsWith } from "./disjoint-pairs.js";
import { type Graph, graphAlong, graphOf, type Hops, leastKm, sumOver, type Tree, treesOf } from "./graph.js";
import { shortestFirst, weightsUpTo } from "./k-shortest.js";
import { type Risk, Risks } from "./risks.js";
import { type Route, type RouteLimit, type RouteNeeds, routesKey } from "./route.js";

/** A demand's route from end to end, followed by its backup route if it has one. */
export type RouteSet = readonly Hops[];

export interface RouteList {
  /** In the order of the rule `route_order`. */
  readonly sets: readonly RouteSet[];
  /** False if the search was stopped before it had as many as were asked for. */
  readonly finished: boolean;
}

/** Finds and remembers the loopless routes of a problem's demands. Parallel fibres make distinct routes. */
export class Router {
  readonly graph: Graph;
  /** For each fibre, the one that stands for it in the band: itself, or with bidirectional lightpaths one of its pair. */
  readonly bandFibre: readonly number[];
  readonly km: Float64Array;
  /** By millimetres. */
  readonly treeTowards: (target: number) => Tree;
  /** How many routes have been numbered. */
  routeCount = 0;
  private readonly weightTreeTowards: (target: number) => Tree;
  private knownRisks: Risks | undefined;
  /** The km of each fibre, and where they differ those of a bidirectional lightpath's way back, with their trees. */
  private ways: { perHop: Float64Array; treeTowards: (target: number) => Tree }[] | undefined;
  private readonly lists = new Map<string, RouteList & { readonly k: number }>();
  private readonly routes = new Map<Hops | string, Route>();

  constructor(
    problem: Problem,
    private readonly rules: AllRules,
  ) {
    this.graph = graphOf(problem, rules.bidirectional, rules.route_order);
    this.bandFibre = rules.bidirectional ? this.graph.link : problem.fibres.map((_, index) => index);
    this.km = Float64Array.from(problem.fibres, ({ km }) => km);
    this.treeTowards = treesOf(this.graph);
    this.weightTreeTowards = rules.route_order === "km" ? this.treeTowards : treesOf(this.graph, this.graph.weight);
  }

  get risks(): Risks {
    this.knownRisks ??= new Risks(this.graph, this.rules);
    return this.knownRisks;
  }

  /** The limits that a demand's delay puts on each of its routes. */
  limitsOf({ target, mostKm }: RouteNeeds): readonly RouteLimit[] {
    if (!Number.isFinite(mostKm)) return NO_LIMITS;
    if (this.ways === undefined) {
      const { km, graph } = this;
      const back = this.rules.bidirectional ? km.map((own, hop) => km[graph.opposite[hop]] ?? own) : km;
      const lengths = back.every((own, hop) => own === km[hop]) ? [km] : [km, back];
      this.ways = lengths.map((perHop) => ({ perHop, treeTowards: treesOf(graph, perHop) }));
    }
    return this.ways.map(({ perHop, treeTowards }) => ({ perHop, most: mostKm, toGo: treeTowards(target).length }));
  }

  /** No working route and backup of the group are shorter together. */
  leastKmOf(group: RouteNeeds): number {
    if (this.rules.route_order !== "km")
      return (group.hasBackup ? 2 : 1) * leastKm(this.treeTowards(group.target).length[group.source]);
    const routes = this.shortest(group, 1).sets[0] ?? [];
    return routes.reduce((sum, hops) => sum + leastKm(sumOver(hops, this.graph.millimetres)), 0);
  }

  /** The graph in which the group's working route must lie. */
  workingGraph({ demand }: RouteNeeds): Graph {
    return demand.route === undefined ? this.graph : graphAlong(this.graph, demand.route);
  }

  /** The group's `k` shortest routes, or pairs of routes. The first is found whatever `stop` says. */
  shortest(group: RouteNeeds, k: number, stop: () => boolean = () => false): RouteList {
    const key = routesKey(group);
    let list = this.lists.get(key);
    if (list === undefined || (list.k < k && (list.sets.length === list.k || !list.finished))) {
      let finished = true;
      const sets = this.find(group, k, () => {
        finished &&= !stop();
        return !finished;
      });
      list = { sets, finished, k: finished ? k : sets.length };
      this.lists.set(key, list);
    }
    return list.sets.length < k ? list : { sets: list.sets.slice(0, k), finished: true };
  }

  /** Whether the route, or the pair, that follows the group's first `k` is as short as the last of those. */
  tiesAfter(group: RouteNeeds, k: number, stop: () => boolean): boolean {
    const weightOf = (routes: RouteSet): number =>
      routes.reduce((sum, hops) => sum + sumOver(hops, this.graph.weight), 0);
    const last = this.shortest(group, k, stop).sets[k - 1];
    if (last === undefined) return false;
    // Where lengths seldom tie, a quick walk shows that no other route, or no other two, weigh as much.
    const total = weightOf(last);
    const tree = this.weightTreeTowards(group.target);
    const heaviest = group.hasBackup ? total - tree.length[group.source] : total;
    const weights = weightsUpTo(this.graph, tree, group.source, heaviest, QUICK_WALK_STEPS);
    if (weights !== undefined) {
      const distinct = new Set(weights);
      const equal = weights.filter((own) => (group.hasBackup ? distinct.has(total - own) : own === total));
      if (equal.length <= last.length) return false;
    }
    const sets = this.find(group, k + 1, stop);
    return sets.length > k && weightOf(sets[k]) === total;
  }

  /** Whether every route between the group's ends runs this risk. */
  isUnavoidable({ source, target }: RouteNeeds, { fibres }: Risk): boolean {
    const barred = new Set(fibres);
    return (
      lightestRoute(this.graph, this.weightTreeTowards(target), source, (fibre) => barred.has(fibre)) === undefined
    );
  }

  /** The one `Route` of these fibres. */
  route(hops: Hops): Route {
    // Long lists are slow to compare, and are the same list when they come from `shortest`.
    const key = hops.length > 64 ? hops : hops.join();
    let route = this.routes.get(key);
    if (route === undefined) {
      const fibres = this.rules.bidirectional ? hops.map((hop) => this.bandFibre[hop]) : hops;
      route = { index: this.routeCount++, hops, fibres, km: sumOver(hops, this.km) };
      this.routes.set(key, route);
    }
    return route;
  }

  /** Whether it is sure that this is the group's first route, or that fewer than `k` others are as short. */
  isAmongShortest(group: RouteNeeds, hops: Hops, k: number): boolean {
    if (this.shortest(group, 1).sets[0]?.[0].every((hop, at) => hop === hops[at])) return true;
    const graph = this.workingGraph(group);
    const steps = Math.min(50 * k * hops.length, MOST_RANKING_STEPS);
    const tree = this.weightTreeTowards(group.target);
    return weightsUpTo(graph, tree, group.source, sumOver(hops, graph.weight), steps, k) !== undefined;
  }

  private find(group: RouteNeeds, k: number, stop: () => boolean): readonly RouteSet[] {
    const { graph } = this;
    const { route } = group.demand;
    const { source, target, hasBackup } = group;
    const goal: Goal = { tree: this.weightTreeTowards(target), limits: this.limitsOf(group) };
    const sharesNoNode = this.rules.disjoint.includes("node");
    const pairs = hasBackup ? { graph, goal, source, target, risks: this.risks, sharesNoNode } : undefined;
    if (pairs !== undefined && route === undefined) return shortestPairs(pairs, k, stop);
    const routes: Hops[] = [];
    for (const hops of shortestFirst(graph, goal, source, route && offRoute(graph, route))) {
      const count = routes.push(hops);
      if (hasBackup ? count === MOST_PARALLEL_ROUTES : count === k || stop()) break;
    }
    return pairs === undefined ? routes.map((hops) => [hops]) : shortestPairsWith(pairs, routes, k, stop);
  }
}

/** Bars the fibres that don't lead from one of these nodes to the next. */
function offRoute({ nodeIndex, head, tail }: Graph, route: readonly string[]): (fibre: number) => boolean {
  const next = new Map(route.map((name, at) => [nodeIndex.get(name), nodeIndex.get(route[at + 1])]));
  return (fibre) => next.get(tail[fibre]) !== head[fibre];
}

/** The working routes that are tried for a protected demand whose nodes are fixed, which differ only in parallel fibres. */
const MOST_PARALLEL_ROUTES = 1000;
const MOST_RANKING_STEPS = 1e6;
const QUICK_WALK_STEPS = 2000;
const NO_LIMITS: readonly RouteLimit[] = [];
