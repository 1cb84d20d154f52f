// The rows of the spectrum picture: which lightpaths pass each fibre.
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import type { Fibre } from "../../network/problem.js";

/** A fibre; or, with bidirectional lightpaths, a pair of opposite fibres, whose spectra are the same. */
export interface Lane {
  readonly fibre: Fibre;
  readonly paired: boolean;
  /** Whether another lane joins the same nodes, so that only its link tells it apart. */
  parallel: boolean;
  usedSlices: number;
  readonly lightpaths: Lightpath[];
}

/** The lanes in the network's order: all of them, or the `most` busiest. */
export function lanesOf(plan: SolvedPlan, most: number): { lanes: Lane[]; total: number } {
  const { all, laneOf } = emptyLanes(plan);
  const eachHop = (visit: (lane: Lane, lightpath: Lightpath) => void): void => {
    for (const lightpath of plan.lightpaths) {
      for (const [hop, link] of lightpath.links.entries()) {
        const lane = laneOf.get(link)?.get(lightpath.route[hop]);
        if (lane !== undefined) visit(lane, lightpath);
      }
    }
  };
  eachHop((lane, { assigned }) => {
    lane.usedSlices += assigned.length;
  });
  const busiest = new Set(all.toSorted((a, b) => b.usedSlices - a.usedSlices).slice(0, most));
  eachHop((lane, lightpath) => {
    if (busiest.has(lane)) lane.lightpaths.push(lightpath);
  });
  return { lanes: all.filter((lane) => busiest.has(lane)), total: all.length };
}

/** `laneOf` goes by link, then by the node where the fibre starts. */
function emptyLanes({ inputs }: SolvedPlan): { all: Lane[]; laneOf: Map<string, Map<string, Lane>> } {
  const all: Lane[] = [];
  const laneOf = new Map<string, Map<string, Lane>>();
  const firstBetween = new Map<string, Lane>();
  for (const fibre of inputs.fibres) {
    const opposite = inputs.parameters.bidirectional ? fibre.opposite : undefined;
    let lane = opposite === undefined ? undefined : laneOf.get(opposite)?.get(fibre.target);
    if (lane === undefined) {
      lane = { fibre, paired: opposite !== undefined, parallel: false, usedSlices: 0, lightpaths: [] };
      all.push(lane);
      const ends = JSON.stringify([fibre.source, fibre.target]);
      const twin = firstBetween.get(ends);
      if (twin === undefined) firstBetween.set(ends, lane);
      else twin.parallel = lane.parallel = true;
    }
    laneOf.set(fibre.link, (laneOf.get(fibre.link) ?? new Map()).set(fibre.source, lane));
  }
  return { all, laneOf };
}
