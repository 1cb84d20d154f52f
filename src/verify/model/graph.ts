import type { AllRules, Fibre, Problem } from "../../network/problem.js";

/** The fibres of a route, in order. The limit on links lets their indices fit 16 bits. */
export type Route = Uint16Array;

interface FlatEntering {
  readonly fibres: Int32Array;
  readonly tails: Int32Array;
  readonly starts: Int32Array;
}

/** The verifier's own view of the network. Nodes and fibres are known by their index in the plan's inputs. */
export class Graph {
  readonly fibres: readonly Fibre[];
  readonly bidirectional: boolean;
  readonly tail: number[] = [];
  readonly head: number[] = [];
  /** By node, the fibres that a lightpath can take. A bidirectional one can't take a fibre that has none back. */
  readonly leaving: number[][] = [];
  readonly entering: number[][] = [];
  private readonly nodes = new Map<string, number>();
  /** What each hop adds to a route's length besides its km. With `route_order: hops`, it outweighs all km together. */
  readonly hopLength: number;
  readonly totalKm: number;
  private readonly kmToNode = new Map<number, Float64Array>();
  private readonly lengthToNode = new Map<number, Float64Array>();
  private asymmetric: boolean | undefined;
  private flat: FlatEntering | undefined;
  private kmOfEntering: Float64Array | undefined;
  private fibresOfLink: Map<string, number[]> | undefined;
  private opposites: number[] | undefined;

  constructor(
    { nodes, fibres }: Problem,
    private readonly rules: AllRules,
  ) {
    this.fibres = fibres;
    this.bidirectional = rules.bidirectional;
    const byHops = rules.route_order === "hops" && rules.routing === "shortest";
    this.totalKm = fibres.reduce((sum, { km }) => sum + km, 0);
    this.hopLength = byHops ? this.totalKm + 1 : 0;
    for (let node = 0; node < nodes.length; node++) {
      this.nodes.set(nodes[node], node);
      this.leaving.push([]);
      this.entering.push([]);
    }
    for (let fibre = 0; fibre < fibres.length; fibre++) {
      this.tail.push(this.node(fibres[fibre].source));
      this.head.push(this.node(fibres[fibre].target));
      if (this.bidirectional && this.opposite[fibre] < 0) continue;
      this.leaving[this.tail[fibre]].push(fibre);
      this.entering[this.head[fibre]].push(fibre);
    }
  }

  /** The index of a node, or -1. */
  node(name: string): number {
    return this.nodes.get(name) ?? -1;
  }

  /** The fibres that bear a link's id. */
  fibresOf(link: string): readonly number[] {
    if (this.fibresOfLink === undefined) {
      this.fibresOfLink = new Map();
      for (const [index, fibre] of this.fibres.entries()) {
        if (!this.fibresOfLink.get(fibre.link)?.push(index)) this.fibresOfLink.set(fibre.link, [index]);
      }
    }
    return this.fibresOfLink.get(link) ?? [];
  }

  /** The index of a link's fibre between two nodes, or -1. */
  find(link: string, source: string, target: string): number {
    for (const index of this.fibresOf(link)) {
      if (this.fibres[index].source === source && this.fibres[index].target === target) return index;
    }
    return -1;
  }

  /** For each fibre, the one that runs against it, or -1. */
  get opposite(): readonly number[] {
    this.opposites ??= this.fibres
      .map(({ opposite, source, target }) => (opposite === undefined ? -1 : this.find(opposite, target, source)))
      .map((back, fibre, named) => (named[back] === fibre ? back : -1));
    return this.opposites;
  }

  /** A number that a fibre has in common with its opposite alone. Routes share a link if they share one of these. */
  linkOf(fibre: number): number {
    return Math.max(fibre, this.opposite[fibre]);
  }

  /** The most fibre pairs that a fibre's link may have. */
  mostPairs(fibre: number): number {
    const { max_fibres } = this.rules;
    return max_fibres === "listed" ? (this.fibres[fibre].max_fibres ?? 1) : max_fibres;
  }

  /** What a fibre adds to the length by which `k_paths` ranks routes. */
  lengthOf(fibre: number): number {
    return this.fibres[fibre].km + this.hopLength;
  }

  /** Whether the way back of a bidirectional lightpath can differ in length from its way out. */
  isAsymmetric(): boolean {
    const { fibres } = this;
    this.asymmetric ??=
      this.bidirectional && this.opposite.some((back, fibre) => back >= 0 && fibres[back].km !== fibres[fibre].km);
    return this.asymmetric;
  }

  /** The km of the shortest route from each node to this one. */
  kmTo(target: number): Float64Array {
    this.kmOfEntering ??= this.lengthsOfEntering((fibre) => this.fibres[fibre].km);
    const known = this.kmToNode.get(target) ?? this.leastSums(target, this.kmOfEntering);
    this.kmToNode.set(target, known);
    return known;
  }

  /** The least length, as `lengthOf` counts it, from each node to this one. */
  lengthTo(target: number): Float64Array {
    if (this.hopLength === 0) return this.kmTo(target);
    const known = this.lengthToNode.get(target) ?? this.distancesTo(target, (fibre) => this.lengthOf(fibre));
    this.lengthToNode.set(target, known);
    return known;
  }

  /** The least sum of lengths from each node to the target. */
  distancesTo(target: number, length: (fibre: number) => number): Float64Array {
    return this.leastSums(target, this.lengthsOfEntering(length));
  }

  /** The lists of `entering` end to end, for speed: each fibre's tail, and where each list starts. */
  private get flatEntering(): FlatEntering {
    if (this.flat === undefined) {
      const fibres = Int32Array.from(this.entering.flat());
      const starts = new Int32Array(this.entering.length + 1);
      for (const [node, { length }] of this.entering.entries()) starts[node + 1] = starts[node] + length;
      this.flat = { fibres, tails: fibres.map((fibre) => this.tail[fibre]), starts };
    }
    return this.flat;
  }

  private lengthsOfEntering(length: (fibre: number) => number): Float64Array {
    const { fibres } = this.flatEntering;
    const lengths = new Float64Array(fibres.length);
    for (let at = 0; at < fibres.length; at++) lengths[at] = length(fibres[at]);
    return lengths;
  }

  /**
   * This is Bellman and Ford's method, so that a fault in the solvers' Dijkstra can't hide itself. Each pass takes only
   * the nearer of the nodes that have changed, since the others are likely to change again.
   */
  private leastSums(target: number, lengths: Float64Array): Float64Array {
    const { tails, starts } = this.flatEntering;
    const left = new Float64Array(this.leaving.length).fill(Number.POSITIVE_INFINITY);
    if (target < 0) return left;
    const waiting = new Uint8Array(left.length);
    let [changed, next] = [new Int32Array(left.length), new Int32Array(left.length)];
    changed[0] = target;
    left[target] = 0;
    for (let count = 1; count > 0; [changed, next] = [next, changed]) {
      let [nearest, sum, kept] = [Number.POSITIVE_INFINITY, 0, 0];
      for (let rank = 0; rank < count; rank++) {
        nearest = Math.min(nearest, left[changed[rank]]);
        sum += left[changed[rank]];
      }
      const near = Math.max(nearest, sum / count);
      for (let rank = 0; rank < count; rank++) {
        const node = changed[rank];
        const here = left[node];
        if (here > near) {
          next[kept++] = node;
          continue;
        }
        waiting[node] = 0;
        for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
          const from = tails[at];
          if (!(here + lengths[at] < left[from])) continue;
          left[from] = here + lengths[at];
          if (waiting[from] === 0) next[kept++] = from;
          waiting[from] = 1;
        }
      }
      count = kept;
    }
    return left;
  }
}
