// The network during one replication: its living requests, their spectrum, and the means of its state over time.
import type { Problem } from "../network/problem.js";
import { DepartureQueue, type LivingRequest } from "./departure-queue.js";
import type { Placements } from "./offer.js";
import type { Request } from "./request-stream.js";
import type { Layout } from "./spectrum/layout.js";
import { Spectrum } from "./spectrum/spectrum.js";

/** 0.1 + 0.2 is a hair over 0.3, and such a departure must still come before an arrival at 0.3. */
const SAME_TIME = 1 + 2 * Number.EPSILON;

export class NetworkState {
  readonly spectrum: Spectrum;
  /** If a policy puts a list here, each request that leaves is added to it. It must read them before it takes a slot. */
  departed: LivingRequest[] | undefined;
  private readonly queue = new DepartureQueue();
  private gbps = 0;
  private now = 0;
  private since = 0;
  /** Integrals over the time from `since` to `now`; and of fragmentation, over the time in which it was followed. */
  private readonly sums = { gbps: 0, used: 0, fragmentation: 0, followed: 0 };

  constructor(layout: Layout, problem: Problem) {
    this.spectrum = new Spectrum(layout, problem);
  }

  /** The requests that are due to leave by the time at which this one arrives do so. */
  advanceTo({ arrival }: Request): void {
    const { queue, spectrum } = this;
    while (queue.nextTime <= arrival * SAME_TIME) {
      this.pass(Math.min(queue.nextTime, arrival));
      const leaving = queue.pop();
      for (let at = 0; at < leaving.placements.length; at++) spectrum.release(leaving.placements[at]);
      this.gbps -= leaving.request.gbps;
      this.departed?.push(leaving);
    }
    this.pass(arrival);
  }

  /** The placements must have been taken in the spectrum. */
  admit(request: Request, placements: Placements): void {
    this.queue.push(request, placements);
    this.gbps += request.gbps;
  }

  /** In the order of their arrival. */
  living(): LivingRequest[] {
    return this.queue.all().sort((a, b) => a.request.number - b.request.number);
  }

  /** The means over time start now. */
  startMeans(): void {
    this.since = this.now;
    this.sums.gbps = this.sums.used = 0;
  }

  /** If no time has passed, they are the values of this moment. */
  means(): { carried_tbps: number; utilisation_pct: number; fragmentation: number } {
    const { sums, spectrum } = this;
    const time = this.now - this.since;
    // Sums that go up and down can end a rounding error below 0.
    const mean = (sum: number, weight: number, present: number): number =>
      Math.max(0, weight > 0 ? sum / weight : present);
    return {
      carried_tbps: mean(sums.gbps, time, this.gbps) / 1000,
      utilisation_pct:
        (100 * mean(sums.used, time, spectrum.usedInAll)) / (spectrum.layout.rows * spectrum.layout.slices),
      fragmentation: mean(sums.fragmentation, sums.followed, spectrum.fragmentation?.mean ?? 0),
    };
  }

  private pass(time: number): void {
    const { sums, spectrum } = this;
    const elapsed = time - this.now;
    sums.gbps += elapsed * this.gbps;
    sums.used += elapsed * spectrum.usedInAll;
    this.now = time;
    if (spectrum.fragmentation === undefined) return;
    sums.fragmentation += elapsed * spectrum.fragmentation.mean;
    sums.followed += elapsed;
  }
}
