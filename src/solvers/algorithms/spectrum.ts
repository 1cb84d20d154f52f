import type { AlgorithmLightpath, AlgorithmProblem } from "./algorithm.js";

/**
 * Which slices of each fibre are busy. A guard is counted as part of the slot below it, so slots that don't overlap
 * here keep their guards. It holds ranges, so the width of a slot does not affect its speed.
 */
export class Spectrum {
  /** For each fibre, in rising order: the first slice of a busy range, the first free one after it, and so on. */
  private readonly edges: number[][];
  private readonly guard: number;
  /** The work so far, in the steps of a `StepBudget`. */
  steps = 0;

  constructor({ fibres, guard_slices, occupied }: AlgorithmProblem) {
    this.guard = guard_slices;
    this.edges = Array.from({ length: fibres }, (_, fibre) => {
      const edges: number[] = [];
      for (const [first, last] of occupied[fibre].toSorted((a, b) => a[0] - b[0])) {
        const end = last + 1 + guard_slices;
        if (edges.length > 0 && first <= edges[edges.length - 1]) edges.push(Math.max(edges.pop() as number, end));
        else edges.push(first, end);
      }
      return edges;
    });
  }

  /** The first slice of the lowest slot, at or above `from`, that is free on all the lightpath's fibres. */
  lowestFree({ fibres, slices }: AlgorithmLightpath, from = 0): number {
    let first = from;
    for (let index = 0, agreeing = 0; agreeing < fibres.length; index = (index + 1) % fibres.length) {
      const edges = this.edges[fibres[index]];
      const next = countUpTo(edges, first);
      this.steps += 4;
      const inside = next % 2 === 1;
      if (inside || edges[next] < first + slices + this.guard) {
        first = edges[inside ? next : next + 1];
        agreeing = 0;
      } else agreeing++;
    }
    return first;
  }

  /** Takes a free slot for a lightpath, or frees the slot that it has taken. */
  toggle({ fibres, slices }: AlgorithmLightpath, first: number): void {
    for (const fibre of fibres) {
      this.steps += 6 + (this.edges[fibre].length >> 5);
      toggleEdge(this.edges[fibre], first);
      toggleEdge(this.edges[fibre], first + slices + this.guard);
    }
  }
}

function toggleEdge(edges: number[], edge: number): void {
  const next = countUpTo(edges, edge);
  if (next > 0 && edges[next - 1] === edge) edges.splice(next - 1, 1);
  else edges.splice(next, 0, edge);
}

/** How many of the sorted values are at most `most`. */
function countUpTo(sorted: readonly number[], most: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
