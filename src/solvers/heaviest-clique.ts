import type { Clock } from "./clock.js";

export interface WeightedGraph {
  readonly weights: readonly number[];
  adjacent(a: number, b: number): boolean;
}

/** Branch and bound, from a known clique. No clique weighs more than `most`. It is unproven if time ran out. */
export function heaviestClique(
  graph: WeightedGraph,
  known: readonly number[],
  most: number,
  clock: Clock,
): { clique: readonly number[]; proven: boolean } {
  const weigh = (clique: readonly number[]): number => clique.reduce((sum, vertex) => sum + graph.weights[vertex], 0);
  let best = known;
  const extend = (clique: readonly number[], candidates: readonly number[]): boolean => {
    const weight = weigh(clique);
    if (weight > weigh(best)) best = clique;
    const bounds = colourBounds(graph, candidates);
    for (let last = candidates.length - 1; last >= 0; last--) {
      if (Math.min(most, weight + bounds[last]) <= weigh(best)) return true;
      const joining = candidates[last];
      const rest = candidates.slice(0, last).filter((vertex) => graph.adjacent(vertex, joining));
      if (clock.expired() || !extend([...clique, joining], rest)) return false;
    }
    return true;
  };
  const vertices = [...graph.weights.keys()];
  const degrees = vertices.map((a) => weigh(vertices.filter((b) => graph.adjacent(a, b))));
  const proven = extend(
    [],
    vertices.sort((a, b) => degrees[b] - degrees[a]),
  );
  return { clique: best, proven };
}

/** For each count of the first candidates, the colours that first fit needs: no clique among them weighs more. */
function colourBounds(graph: WeightedGraph, candidates: readonly number[]): number[] {
  const classes: { members: number[]; colours: number }[] = [];
  let total = 0;
  return candidates.map((vertex) => {
    let missing = graph.weights[vertex];
    for (let at = 0; at < classes.length && missing > 0; at++) {
      const { members, colours } = classes[at];
      if (members.some((member) => graph.adjacent(member, vertex))) continue;
      if (colours > missing) classes.push({ members: [...members], colours: colours - missing });
      classes[at].colours = Math.min(colours, missing);
      missing -= classes[at].colours;
      members.push(vertex);
    }
    if (missing > 0) classes.push({ members: [vertex], colours: missing });
    total += missing;
    return total;
  });
}
