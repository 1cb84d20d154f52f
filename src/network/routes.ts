import type { Demand, Fibre, Network } from "./problem.js";
import { detour, type Graph, graphOf, millimetres, type Tree, treeTowards } from "./shortest.js";

export interface Route {
  /** Indices into the network's fibres. */
  readonly fibres: readonly number[];
  readonly km: number;
  /** How far a mode must reach: for a bidirectional lightpath, the longer of its two directions. */
  readonly reachKm: number;
}

/** Finds the loopless routes of demands, shortest first by km. Parallel fibres make distinct routes. */
export class Router {
  /** For each fibre, the index of the one that runs against it, or -1. Empty unless lightpaths are bidirectional. */
  readonly opposite: readonly number[];
  private readonly graph: Graph;
  private readonly trees = new Map<number, Tree>();

  constructor(
    private readonly network: Network,
    private readonly bidirectional: boolean,
  ) {
    this.graph = graphOf(network, (fibre) => this.usable(fibre));
    this.opposite = bidirectional ? oppositeFibres(network.fibres) : [];
  }

  /** Up to `k` routes, and fewer once `hurry` says so. A demand with a `route` can differ only in parallel fibres. */
  routes(demand: Demand, k: number, hurry: () => boolean = () => false): Route[] {
    const source = this.graph.nodeIndex.get(demand.source) ?? -1;
    const target = this.graph.nodeIndex.get(demand.target) ?? -1;
    const graph = demand.route === undefined ? this.graph : this.graphAlong(demand.route);
    const tree = (graph === this.graph && this.trees.get(target)) || treeTowards(graph, target);
    if (graph === this.graph) this.trees.set(target, tree);
    if (tree.next[source] < 0) return [];
    const shortest: number[] = [];
    for (let node = source; node !== target; node = graph.head[tree.next[node]]) shortest.push(tree.next[node]);
    return (k === 1 ? [shortest] : yen(graph, tree, shortest, k, hurry)).map((fibres) => this.measure(fibres));
  }

  private usable(fibre: Fibre): boolean {
    return !this.bidirectional || fibre.opposite !== undefined;
  }

  private graphAlong(route: readonly string[]): Graph {
    const nodes = route.map((name) => this.graph.nodeIndex.get(name) ?? -1);
    const leaving: (readonly number[])[] = this.graph.leaving.map(() => NONE);
    const entering = leaving.slice();
    for (let hop = 1; hop < nodes.length; hop++) {
      const parallel = this.graph.leaving[nodes[hop - 1]].filter((fibre) => this.graph.head[fibre] === nodes[hop]);
      leaving[nodes[hop - 1]] = parallel;
      entering[nodes[hop]] = parallel;
    }
    return { ...this.graph, leaving, entering };
  }

  private measure(fibres: readonly number[]): Route {
    const all = this.network.fibres;
    const km = fibres.reduce((sum, fibre) => sum + all[fibre].km, 0);
    const backKm = this.bidirectional ? fibres.reduce((sum, fibre) => sum + all[this.opposite[fibre]].km, 0) : 0;
    return { fibres, km, reachKm: Math.max(km, backKm) };
  }
}

const NONE: readonly number[] = [];

function oppositeFibres(fibres: readonly Fibre[]): number[] {
  const index = new Map(fibres.map((fibre, at) => [JSON.stringify([fibre.link, fibre.source]), at]));
  return fibres.map((fibre) => index.get(JSON.stringify([fibre.opposite, fibre.target])) ?? -1);
}

interface Candidate {
  readonly fibres: readonly number[];
  readonly length: number;
  /** The hop at which it leaves the route that it was derived from. */
  readonly turn: number;
}

/** Yen's algorithm with Lawler's shortcut: each route found is left at every node from its own turn on. */
function yen(graph: Graph, tree: Tree, shortest: number[], k: number, hurry: () => boolean): (readonly number[])[] {
  const target = graph.head[shortest[shortest.length - 1]];
  const found: Candidate[] = [{ fibres: shortest, length: 0, turn: 0 }];
  const candidates = new Map<string, Candidate>();
  while (found.length < k && !hurry()) {
    const { fibres, turn } = found[found.length - 1];
    const passed = new Set<number>();
    let alike = found;
    for (const [hop, fibre] of fibres.entries()) {
      passed.add(graph.tail[fibre]);
      if (hop >= turn) {
        const taken = new Set(alike.map((route) => route.fibres[hop]));
        const barred = (next: number): boolean => taken.has(next) || passed.has(graph.head[next]);
        const rest = detour(graph, tree, [graph.tail[fibre], target], barred);
        if (rest !== undefined) {
          const whole = [...fibres.slice(0, hop), ...rest];
          const length = whole.reduce((sum, index) => sum + millimetres(graph.fibres[index]), 0);
          if (!candidates.has(whole.join())) candidates.set(whole.join(), { fibres: whole, length, turn: hop });
        }
      }
      alike = alike.filter((route) => route.fibres[hop] === fibre);
    }
    let best: Candidate | undefined;
    for (const other of candidates.values()) {
      if (best === undefined || (other.length - best.length || other.fibres.length - best.fibres.length) < 0)
        best = other;
    }
    if (best === undefined) break;
    candidates.delete(best.fibres.join());
    found.push(best);
  }
  return found.map((route) => route.fibres);
}
