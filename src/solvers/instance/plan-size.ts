import { InputError } from "../../base/errors.js";
import { checkLimit, LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import type { Candidate } from "../../candidates/candidate.js";

/** The totals of a plan that decide how much memory it takes, and how long it takes to write out and to verify. */
export class PlanSize {
  lightpaths = 0;
  /** The links on the routes of all lightpaths. */
  hops = 0;
  /** The slices of demands that state a rate. The others were counted when they were read. */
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
    return 4e-6 * this.lightpaths + 5e-7 * this.hops + 3e-8 * this.slices;
  }

  get isWithinLimits(): boolean {
    const { lightpaths, hops, planSlices } = LIMITS;
    return this.lightpaths <= lightpaths.most && this.hops <= hops.most && this.slices <= planSlices.most;
  }

  check(seconds: number, place?: string): void {
    checkLimit("lightpaths", this.lightpaths, place);
    checkHops(this.hops, seconds, place);
    checkLimit("planSlices", this.slices, place);
  }
}

/** Past `LIMITS.hops`, a plan takes a second of the time limit for this many links on its routes, up to what memory holds. */
const HOPS_A_SECOND = 1e6;
const MOST_HOPS = 60e6;

export function checkHops(hops: number, seconds: number, place?: string): void {
  const { most, of } = LIMITS.hops;
  const allowed = Math.min(MOST_HOPS, Math.max(most, Math.floor(HOPS_A_SECOND * seconds)));
  if (hops <= allowed) return;
  const limit = `${grouped(hops)} is past the limit of ${grouped(hops > MOST_HOPS ? MOST_HOPS : allowed)} ${of}`;
  const cure = ` that a time_limit_s of ${seconds} allows. Raise time_limit_s to ${Math.ceil(hops / HOPS_A_SECOND)} or more`;
  throw new InputError(`${limit}${hops > MOST_HOPS ? "" : cure}.`, place);
}
