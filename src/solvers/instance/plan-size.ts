import { checkLimit, LIMITS } from "../../base/limits.js";
import type { Candidate } from "../../candidates/candidate.js";

/** The totals of a plan that decide how much memory it takes, and how long it takes to write out and to verify. */
export class PlanSize {
  lightpaths = 0;
  /** The links on the routes of all lightpaths. */
  hops = 0;
  /** Those of demands that state a rate. The others were counted when they were read. */
  slices = 0;

  /** Counts so many demands that are served by this candidate. */
  add({ routing, splits }: Candidate, demands = 1): this {
    for (let at = 0; at < splits.length; at++) {
      const count = demands * splits[at].modes.length;
      this.lightpaths += count;
      this.hops += count * routing.segments[at].route.hops.length;
      for (const { mode } of splits[at].modes) this.slices += demands * (mode?.slices ?? 0);
    }
    return this;
  }

  /** About how long it takes to turn such a plan into the user's and to verify it. */
  get seconds(): number {
    return 4e-6 * this.lightpaths + 1e-7 * this.hops + 3e-8 * this.slices;
  }

  get isWithinLimits(): boolean {
    const { lightpaths, hops, planSlices } = LIMITS;
    return this.lightpaths <= lightpaths.most && this.hops <= hops.most && this.slices <= planSlices.most;
  }

  check(place?: string): void {
    checkLimit("lightpaths", this.lightpaths, place);
    checkLimit("hops", this.hops, place);
    checkLimit("planSlices", this.slices, place);
  }
}
