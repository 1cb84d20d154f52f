import type { Graph, Route } from "../graph.js";
import type { StepLimit } from "../step-limit.js";

/** Weights on the routes of a one-way ring or line. On any other network it takes none. */
export class RingArcs {
  /** Each node's place along the ring, which is cut open before place 0. */
  private readonly places = new Map<number, number>();
  /** By the place where an arc ends, and then the place where it starts. */
  private readonly weights: Map<number, number>[];

  constructor(private readonly graph: Graph) {
    const { leaving, entering, head } = graph;
    if ([...leaving, ...entering].every((fibres) => fibres.length <= 1)) {
      const first = leaving.findIndex((fibres, node) => fibres.length > entering[node].length);
      let node: number | undefined = first >= 0 ? first : graph.tail[0];
      for (; node !== undefined && !this.places.has(node); node = head[leaving[node][0]])
        this.places.set(node, this.places.size);
    }
    this.weights = Array.from(this.places, () => new Map());
  }

  add(source: unknown, target: unknown, weight: number): void {
    const [from, to] = [source, target].map((name) => this.places.get(this.graph.node(name as string)));
    if (from === undefined || to === undefined || from === to) return;
    this.weights[to].set(from, (this.weights[to].get(from) ?? 0) + weight);
  }

  weightOf(route: Route): number {
    const from = this.places.get(this.graph.tail[route[0]]) ?? -1;
    const to = this.places.get(this.graph.head[route[route.length - 1]]) ?? -1;
    return this.weights[to]?.get(from) ?? 0;
  }

  /**
   * The most that arcs which share no fibre weigh together. At most one of them crosses the cut, and the others are a
   * longest path along the line, from where that one ends to where it starts.
   */
  heaviestDisjoint(effort: StepLimit): number {
    const { weights } = this;
    let heaviest = 0;
    for (const [start, ending] of weights.entries()) {
      const crossing = [...ending].filter(([from]) => from > start);
      if (start > 0 && crossing.length === 0) continue;
      const longest = weights.map(() => 0);
      for (let to = start + 1; to < weights.length; to++) {
        effort.spend(1 + weights[to].size);
        longest[to] = longest[to - 1];
        for (const [from, weight] of weights[to]) {
          if (from >= start && from < to) longest[to] = Math.max(longest[to], longest[from] + weight);
        }
      }
      heaviest = Math.max(heaviest, longest[weights.length - 1]);
      for (const [from, weight] of crossing) heaviest = Math.max(heaviest, weight + longest[from]);
    }
    return heaviest;
  }
}
