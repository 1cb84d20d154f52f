// The network during one replication: its living requests, their spectrum, and the means of its state over time.
import { Heap } from "../base/heap.js";
import type { Problem } from "../network/problem.js";
import type { RequestLightpath } from "./offer.js";
import type { Request } from "./request-stream.js";
import type { Layout } from "./spectrum/layout.js";
import { type Placement, Spectrum } from "./spectrum/spectrum.js";

/** The lightpaths that serve a request, in their slots. */
export type Placements = readonly Placement<RequestLightpath>[];

export interface LivingRequest {
  readonly request: Request;
  /** Only `repack` changes them. */
  placements: Placements;
}

/** 0.1 + 0.2 is a hair over 0.3, and such a departure must still come before an arrival at 0.3. */
const SAME_TIME = 1 + 2 * Number.EPSILON;

export class NetworkState {
  readonly spectrum: Spectrum;
  /** If a policy puts a list here, each request that leaves is added to it. */
  departed: LivingRequest[] | undefined;
  /** By the time of departure. */
  private readonly heap = new Heap<LivingRequest>();
  private gbps = 0;
  private now = 0;
  private since = 0;
  /** Integrals over the time from `since` to `now`. */
  private readonly sums = { gbps: 0, used: 0, fragmentation: 0 };

  constructor(layout: Layout, problem: Problem) {
    this.spectrum = new Spectrum(layout, problem);
  }

  /** The requests that are due to leave by this time do so. */
  advanceTo(time: number): void {
    const { heap, spectrum } = this;
    while (heap.leastKey <= time * SAME_TIME) {
      this.pass(Math.min(heap.leastKey, time));
      const leaving = heap.pop() as LivingRequest;
      for (const placement of leaving.placements) spectrum.release(placement);
      this.gbps -= leaving.request.gbps;
      this.departed?.push(leaving);
    }
    this.pass(time);
  }

  /** The placements must have been taken in the spectrum. */
  admit(request: Request, placements: Placements): void {
    this.heap.push({ request, placements }, request.arrival + request.holding);
    this.gbps += request.gbps;
  }

  /** In the order of their arrival. */
  living(): LivingRequest[] {
    const living: LivingRequest[] = [];
    for (let one = this.heap.pop(); one !== undefined; one = this.heap.pop()) living.push(one);
    for (const one of living) this.heap.push(one, one.request.arrival + one.request.holding);
    return living.sort((a, b) => a.request.number - b.request.number);
  }

  /** The means over time start afresh from now. */
  startMeans(): void {
    this.since = this.now;
    Object.assign(this.sums, { gbps: 0, used: 0, fragmentation: 0 });
  }

  /** If no time has passed, they are the values of this moment. */
  means(): { carried_tbps: number; utilisation_pct: number; fragmentation: number } {
    const { sums, spectrum } = this;
    const time = this.now - this.since;
    // Sums that go up and down can end a rounding error below 0.
    const mean = (sum: number, present: number): number => Math.max(0, time > 0 ? sum / time : present);
    return {
      carried_tbps: mean(sums.gbps, this.gbps) / 1000,
      utilisation_pct: (100 * mean(sums.used, spectrum.usedInAll)) / (spectrum.layout.rows * spectrum.layout.slices),
      fragmentation: mean(sums.fragmentation, spectrum.fragmentation.mean),
    };
  }

  private pass(time: number): void {
    const { sums, spectrum } = this;
    const elapsed = time - this.now;
    sums.gbps += elapsed * this.gbps;
    sums.used += elapsed * spectrum.usedInAll;
    sums.fragmentation += elapsed * spectrum.fragmentation.mean;
    this.now = time;
  }
}
