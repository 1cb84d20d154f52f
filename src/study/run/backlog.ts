import type { Outcome } from "../outcome.js";
import type { Task } from "./executor.js";
import { cohortKey, type Series } from "./series.js";
import { Cohort, Sample, type Stop, type StoppingRule } from "./stopping.js";

/** Counted in rows. `done` includes `reused`; `expected` is a guess until the end. */
export interface Progress {
  readonly done: number;
  readonly expected: number;
  readonly reused: number;
}

export interface StoppedPoint {
  readonly outcomes: Outcome[];
  readonly stop: Stop;
}

/** A task that is out being solved. */
export interface Order extends Task {
  readonly series: Series;
  readonly sample: Sample;
  readonly lane: Lane;
  /** How often it has crashed or hung. */
  faults: number;
}

/** A cohort, and how far its replications have been handed out: all its series get number n before any gets n + 1. */
interface Lane {
  readonly cohort: Cohort;
  readonly members: readonly (readonly [Series, Sample])[];
  replication: number;
  member: number;
  /** The rows that its open points are expected to give in all. */
  rows: number;
}

/** Decides which replications to solve next, so that cores stay busy and little is solved past a stop. */
export class Backlog {
  readonly progress = { done: 0, expected: 0, reused: 0 };
  private readonly samples: readonly Sample[];
  /** What each sample's series held at the start. */
  private readonly earlier = new Map<Sample, readonly (Outcome | undefined)[]>();
  private readonly open = new Set<Lane>();
  /** The open lanes that may have likely work left to hand out. */
  private readonly ready = new Set<Lane>();
  private returned: Order[] = [];

  /** There is a series for each point. Points that pose the same problems share one. */
  constructor(points: readonly Series[], rule: StoppingRule) {
    this.samples = points.map((series) => new Sample(series.outcomes, rule));
    const groups = new Map<string, [Series, Sample][]>();
    for (const [index, series] of points.entries()) {
      this.earlier.set(this.samples[index], series.outcomes.slice());
      const key = cohortKey(series);
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push([series, this.samples[index]]);
    }
    for (const group of groups.values()) {
      const samples = group.map(([, sample]) => sample);
      const cohort = new Cohort(samples, rule, group[0][0].scenario.traffic.kind === "fixed");
      const lane = { cohort, members: [...new Map(group)], replication: 1, member: 0, rows: 0 };
      this.open.add(lane);
      this.judge(lane);
    }
  }

  get finished(): boolean {
    return this.open.size === 0;
  }

  /** The points in their order, once it is finished. Whatever was solved past a stop is left out. */
  get points(): StoppedPoint[] {
    return this.samples.map(({ outcomes, count, stop }) => ({
      outcomes: outcomes.slice(0, count) as Outcome[],
      stop: stop as Stop,
    }));
  }

  /** Up to `size` replications that are sure or likely to be needed: half way to where each cohort seems to stop. */
  takeLikely(size: number): Order[] {
    this.returned = this.returned.filter((order) => order.sample.stop === undefined);
    const batch = this.returned.splice(0, size);
    for (const lane of this.ready) {
      const { count, least, expected } = lane.cohort;
      fill(batch, size, lane, Math.max(least, count + 1, Math.floor((count + expected) / 2)));
      if (batch.length === size) break;
      this.ready.delete(lane);
    }
    return batch;
  }

  /** Replications that may be needed, for cores that would idle while a verdict waits on a slow solve. */
  takeSpeculative(size: number, slots: number): Order[] {
    const batch: Order[] = [];
    for (const lane of this.open) {
      const { expected, most } = lane.cohort;
      fill(batch, size, lane, Math.min(most, 2 * expected + slots));
      if (batch.length === size) break;
    }
    return batch;
  }

  /** Puts an unsolved order first in line. */
  putBack(order: Order): void {
    this.returned.push(order);
  }

  /** Call when an order's outcome has been stored in its series. */
  settle({ lane }: Order): void {
    if (this.open.has(lane)) this.judge(lane);
  }

  private judge(lane: Lane): void {
    const { cohort } = lane;
    const { progress } = this;
    const [countBefore, openBefore] = [cohort.count, cohort.open];
    cohort.advance((sample) => {
      progress.done++;
      if (this.earlier.get(sample)?.[sample.count - 1] !== undefined) progress.reused++;
    });
    if (cohort.count === countBefore && lane.rows > 0) return;
    for (const sample of openBefore) if (sample.stop !== undefined) progress.expected += sample.count;
    const rows = cohort.open.length * cohort.expected;
    progress.expected += rows - lane.rows;
    lane.rows = rows;
    if (cohort.open.length > 0) this.ready.add(lane);
    else for (const lanes of [this.open, this.ready]) lanes.delete(lane);
  }
}

/** Adds the lane's next unsolved replications to the batch, up to number `last`. */
function fill(batch: Order[], size: number, lane: Lane, last: number): void {
  while (batch.length < size && lane.replication <= last) {
    const { replication } = lane;
    const [series, sample] = lane.members[lane.member];
    if (sample.stop === undefined && series.outcomes[replication - 1] === undefined) {
      batch.push({ scenario: series.scenario, seed: series.seed, replication, series, sample, lane, faults: 0 });
    }
    lane.member = (lane.member + 1) % lane.members.length;
    if (lane.member === 0) lane.replication++;
  }
}
