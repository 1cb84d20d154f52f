import type { Fibre, Network } from "./problem.js";

/** The fibres that lightpaths may use, by index, as lists at each node. */
export interface Graph {
  readonly nodeIndex: ReadonlyMap<string, number>;
  readonly fibres: readonly Fibre[];
  readonly tail: readonly number[];
  readonly head: readonly number[];
  readonly leaving: readonly (readonly number[])[];
  readonly entering: readonly (readonly number[])[];
}

export function graphOf({ nodes, fibres }: Network, usable: (fibre: Fibre) => boolean): Graph {
  const nodeIndex = new Map(nodes.map((name, index) => [name, index]));
  const tail = fibres.map((fibre) => nodeIndex.get(fibre.source) ?? -1);
  const head = fibres.map((fibre) => nodeIndex.get(fibre.target) ?? -1);
  const leaving = nodes.map((): number[] => []);
  const entering = nodes.map((): number[] => []);
  for (let index = 0; index < fibres.length; index++) {
    if (!usable(fibres[index])) continue;
    leaving[tail[index]].push(index);
    entering[head[index]].push(index);
  }
  return { nodeIndex, fibres, tail, head, leaving, entering };
}

/** Lengths in whole millimetres, so that sums are exact and routes of equal length really tie. */
export function millimetres(fibre: Fibre): number {
  return Math.round(fibre.km * 1e6);
}

/** For each node, the length of its shortest route to one target, and that route's first fibre. */
export interface Tree {
  readonly length: readonly number[];
  readonly next: readonly number[];
}

/** Dijkstra's algorithm, backwards from the target. Of equally short routes it takes one with the fewest hops. */
export function treeTowards(graph: Graph, target: number): Tree {
  const length = graph.leaving.map(() => Number.POSITIVE_INFINITY);
  const next = graph.leaving.map(() => -1);
  const hops = graph.leaving.map(() => 0);
  const queue = new NodeQueue();
  length[target] = 0;
  for (let node = target; node >= 0; node = queue.pop()) {
    for (const fibre of graph.entering[node]) {
      const from = graph.tail[fibre];
      const through = length[node] + millimetres(graph.fibres[fibre]);
      if (through > length[from] || (through === length[from] && hops[node] + 1 >= hops[from])) continue;
      length[from] = through;
      hops[from] = hops[node] + 1;
      next[from] = fibre;
      queue.push(from, through);
    }
  }
  return { length, next };
}

/** The shortest route that avoids some fibres, by A*, with the tree of the whole graph as its estimate. */
export function detour(
  graph: Graph,
  tree: Tree,
  [source, target]: readonly [number, number],
  barred: (fibre: number) => boolean,
): number[] | undefined {
  const reached = new Map([[source, { length: 0, by: -1 }]]);
  const queue = new NodeQueue();
  for (let node = source; node !== target; node = queue.pop()) {
    const here = reached.get(node);
    if (here === undefined) return undefined;
    for (const fibre of graph.leaving[node]) {
      const to = graph.head[fibre];
      const length = here.length + millimetres(graph.fibres[fibre]);
      if (!Number.isFinite(tree.length[to]) || barred(fibre)) continue;
      if (length >= (reached.get(to)?.length ?? Number.POSITIVE_INFINITY)) continue;
      reached.set(to, { length, by: fibre });
      queue.push(to, length + tree.length[to]);
    }
  }
  const fibres: number[] = [];
  for (let by = reached.get(target)?.by ?? -1; by >= 0; by = reached.get(graph.tail[by])?.by ?? -1) fibres.push(by);
  return fibres.reverse();
}

/** A binary heap of nodes, least key first. `pop` gives -1 when it is empty. */
class NodeQueue {
  private readonly nodes: number[] = [];
  private readonly keys: number[] = [];

  push(node: number, key: number): void {
    let at = this.nodes.length;
    for (; at > 0 && this.keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) this.move((at - 1) >> 1, at);
    this.nodes[at] = node;
    this.keys[at] = key;
  }

  pop(): number {
    const last = this.nodes.length - 1;
    if (last < 0) return -1;
    const top = this.nodes[0];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.keys[child + 1] < this.keys[child]) child++;
      if (this.keys[child] >= this.keys[last]) break;
      this.move(child, at);
      at = child;
    }
    this.move(last, at);
    this.nodes.pop();
    this.keys.pop();
    return top;
  }

  private move(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.keys[to] = this.keys[from];
  }
}
