// Where one demand has room while the rest of a plan stands still. The routes that are tried for a demand share many
// segments, and its pairs share whole routes, so each answer is remembered.

import type { ProblemContext } from "../../../candidates/candidates.js";
import type { Segmentation } from "../../../candidates/regenerators.js";
import type { Hops } from "../../../candidates/routes/graph.js";
import type { RouteSet } from "../../../candidates/routes/router.js";

const STEPS_A_SEGMENT = 20;
const MOST_SEGMENTATIONS = 16;

export class RoomOnRoutes {
  /** Both are by the hops, of a segment and of a whole route. */
  private readonly costs = new Map<string, number>();
  private readonly cheapest = new Map<string, Segmentation>();

  /** `leastCostOn` gives the cost of the cheapest split that has room on a segment, or infinity. */
  constructor(
    private readonly context: ProblemContext,
    private readonly leastCostOn: (segment: Hops) => number,
  ) {}

  readonly fitsOn = (hops: Hops): boolean => this.context.regenerators.fewest(hops, this.hasRoom) !== undefined;

  /** For each route, segments that have room and that together cost at most `budget`. The fewest are tried first. */
  segmentsWithin(routes: RouteSet, budget: number): Segmentation[] | undefined {
    const fewest: Segmentation[] = [];
    for (const hops of routes) {
      const segments = this.context.regenerators.fewest(hops, this.hasRoom);
      if (segments === undefined) return undefined;
      fewest.push(segments);
    }
    if (this.costOf(fewest.flat()) <= budget) return fewest;
    const cheapest = routes.map((hops) => this.cheapestOn(hops));
    return this.costOf(cheapest.flat()) <= budget ? cheapest : undefined;
  }

  private cheapestOn(hops: Hops): Segmentation {
    const key = hops.join();
    const segments =
      this.cheapest.get(key) ??
      this.context.regenerators
        .list(hops, this.hasRoom, MOST_SEGMENTATIONS)
        .found.reduce((best, other) => (this.costOf(other) < this.costOf(best) ? other : best));
    this.cheapest.set(key, segments);
    return segments;
  }

  private readonly hasRoom = (segment: Hops): boolean => Number.isFinite(this.costOf([segment]));

  private costOf(segments: Segmentation): number {
    let total = 0;
    for (const hops of segments) {
      const key = hops.join();
      if (!this.costs.has(key)) this.costs.set(key, this.leastCostOn(hops));
      total += this.costs.get(key) as number;
      this.context.router.graph.frontier.steps += STEPS_A_SEGMENT;
    }
    return total;
  }
}
