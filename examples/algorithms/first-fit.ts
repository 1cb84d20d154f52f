// First fit, as a start for your own algorithm. flexsweep's docs/algorithms.md describes each field.
import type { AlgorithmAnswer, AlgorithmLightpath, AlgorithmProblem } from "flexsweep";

/** For each fibre, the ranges of slices that are in use, both ends included. */
type Busy = (readonly (readonly [number, number])[])[];

export default function solve({ demands, occupied, guard_slices, max_slices }: AlgorithmProblem): AlgorithmAnswer {
  let busy: Busy = [...occupied];
  const answer: AlgorithmAnswer[number][] = demands.map(() => null); // Null leaves a demand out.
  const order = [...demands.keys()]; // Try another order here.
  for (const demand of order) {
    let best = { busy, end: (max_slices ?? Infinity) + 1 };
    const routes = new Set<number>();
    for (const [candidate, { route, lightpaths }] of demands[demand].candidates.entries()) {
      // The first candidate on each route has the fewest slices.
      if (routes.has(route)) continue;
      routes.add(route);
      const trial = [...busy];
      const first_slices = lightpaths.map((lightpath) => place(lightpath, trial, guard_slices));
      const end = Math.max(...lightpaths.map(({ slices }, index) => first_slices[index] + slices));
      if (end >= best.end) continue;
      best = { busy: trial, end };
      answer[demand] = { candidate, first_slices };
    }
    busy = best.busy;
  }
  return answer;
}

/** Takes the lowest slot that is free on all the lightpath's fibres, and returns its first slice, or Infinity. */
function place({ fibres, slices, starts = [[0, Infinity]] }: AlgorithmLightpath, busy: Busy, guard: number): number {
  // Bands and tuning ranges limit where a lightpath may start.
  for (const [lowest, highest] of starts) {
    const first = lowestFree(lowest, fibres, slices, busy, guard);
    if (first > highest) continue;
    for (const fibre of fibres) busy[fibre] = [...busy[fibre], [first, first + slices - 1]];
    return first;
  }
  return Infinity;
}

function lowestFree(from: number, fibres: readonly number[], slices: number, busy: Busy, guard: number): number {
  let first = from;
  for (let moved = true; moved; ) {
    moved = false;
    for (const fibre of fibres) {
      for (const range of busy[fibre]) {
        if (first + slices + guard <= range[0] || first > range[1] + guard) continue;
        first = range[1] + guard + 1;
        moved = true;
      }
    }
  }
  return first;
}
