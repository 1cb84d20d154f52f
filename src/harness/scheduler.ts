import type { Task } from "./executor.js";
import type { Outcome } from "./outcome.js";
import type { RareEvents } from "./rare-events.js";
import type { Series } from "./series.js";
import { Group, Sample, type Stop, type StoppingRule } from "./stopping.js";

/** By how many tasks a batch may grow past its size, so that those of one `batchKey` stay together. */
const MOST_KEPT_TOGETHER = 200;

/** Counted in rows. `done` includes `reused`; `expected` is a guess until the end. */
export interface Progress {
  readonly done: number;
  readonly expected: number;
  readonly reused: number;
}

export interface StoppedPoint<Result extends Outcome = Outcome> {
  readonly outcomes: Result[];
  readonly stop: Stop;
  readonly rare: Readonly<Record<string, RareEvents>>;
}

/** A task that has been handed out. */
export interface ScheduledTask extends Task {
  readonly series: Series;
  readonly sample: Sample;
  readonly cursor: Cursor;
  /** How often it has crashed or hung. */
  faults: number;
}

/** A group, and how far its replications have been handed out: all its series get number n before any gets n + 1. */
interface Cursor {
  readonly group: Group;
  readonly members: readonly (readonly [Series, Sample])[];
  replication: number;
  member: number;
  /** The rows that its open points are expected to give in all. */
  rows: number;
}

/** The index of a sample's point, and what its series held at the start. */
interface Origin {
  readonly point: number;
  readonly earlier: readonly (Outcome | undefined)[];
}

/** Decides which replications to solve next, so that cores stay busy and little is solved past a stop. */
export class Scheduler {
  readonly progress = { done: 0, expected: 0, reused: 0 };
  private readonly samples: readonly Sample[];
  private readonly origins = new Map<Sample, Origin>();
  private readonly open = new Set<Cursor>();
  /** The open groups that may have likely work left to hand out. */
  private readonly ready = new Set<Cursor>();
  private returned: ScheduledTask[] = [];

  /** There is a series for each point. Points that pose the same problems share one. */
  constructor(
    points: readonly Series[],
    rule: StoppingRule,
    private readonly onOutcome: (point: number, replication: number, outcome: Outcome, isReused: boolean) => void,
  ) {
    this.samples = points.map((series) => new Sample(series.outcomes, rule, series.rare));
    const groups = new Map<string, [Series, Sample][]>();
    for (const [index, series] of points.entries()) {
      this.origins.set(this.samples[index], { point: index, earlier: series.outcomes.slice() });
      const key = series.drawKey ?? series.key;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push([series, this.samples[index]]);
    }
    for (const members of groups.values()) {
      const samples = members.map(([, sample]) => sample);
      const group = new Group(samples, rule, members[0][0].drawKey === undefined);
      const cursor = { group, members: byBatchKey([...new Map(members)]), replication: 1, member: 0, rows: 0 };
      this.open.add(cursor);
      this.judge(cursor);
    }
  }

  get finished(): boolean {
    return this.open.size === 0;
  }

  /** The points in their order, once it is finished. Whatever was solved past a stop is left out. */
  get points(): StoppedPoint[] {
    return this.samples.map(({ outcomes, count, stop, rare }) => ({
      rare,
      outcomes: outcomes.slice(0, count) as Outcome[],
      stop: stop as Stop,
    }));
  }

  /** Up to `size` replications that are sure or likely to be needed: half way to where each group seems to stop. */
  takeLikely(size: number): ScheduledTask[] {
    this.returned = this.returned.filter((task) => task.sample.stop === undefined);
    const batch = this.returned.splice(0, size);
    for (const cursor of this.ready) {
      const { count, least, expected } = cursor.group;
      fill(batch, size, cursor, Math.max(least, count + 1, Math.floor((count + expected) / 2)));
      if (batch.length >= size) break;
      this.ready.delete(cursor);
    }
    return batch;
  }

  /** Replications that may be needed, for cores that would idle while the stopping rule waits for a slow solve. */
  takeSpeculative(size: number, slots: number): ScheduledTask[] {
    const batch: ScheduledTask[] = [];
    for (const cursor of this.open) {
      const { expected, most } = cursor.group;
      fill(batch, size, cursor, Math.min(most, 2 * expected + slots));
      if (batch.length >= size) break;
    }
    return batch;
  }

  /** Puts an unsolved task first in line. */
  putBack(task: ScheduledTask): void {
    this.returned.push(task);
  }

  /** Call when a task's outcome has been stored in its series. */
  settle({ cursor }: ScheduledTask): void {
    if (this.open.has(cursor)) this.judge(cursor);
  }

  private judge(cursor: Cursor): void {
    const { group } = cursor;
    const { progress } = this;
    const [countBefore, openBefore] = [group.count, group.open];
    group.advance((sample) => {
      progress.done++;
      const { point, earlier } = this.origins.get(sample) as Origin;
      const isReused = earlier[sample.count - 1] !== undefined;
      if (isReused) progress.reused++;
      this.onOutcome(point, sample.count, sample.outcomes[sample.count - 1] as Outcome, isReused);
    });
    if (group.count === countBefore && cursor.rows > 0) return;
    for (const sample of openBefore) if (sample.stop !== undefined) progress.expected += sample.count;
    const rows = group.open.length * group.expected;
    progress.expected += rows - cursor.rows;
    cursor.rows = rows;
    if (group.open.length > 0) this.ready.add(cursor);
    else for (const set of [this.open, this.ready]) set.delete(cursor);
  }
}

/** Puts the members that have one `batchKey` next to each other. */
function byBatchKey(members: Cursor["members"]): Cursor["members"] {
  const together = new Map<unknown, Cursor["members"][number][]>();
  for (const member of members) {
    const key = member[0].batchKey ?? member;
    if (!together.get(key)?.push(member)) together.set(key, [member]);
  }
  return [...together.values()].flat();
}

/** Adds the group's next unsolved replications to the batch, up to number `last`. Those of one `batchKey` stay together. */
function fill(batch: ScheduledTask[], size: number, cursor: Cursor, last: number): void {
  while (cursor.replication <= last && batch.length < size + MOST_KEPT_TOGETHER) {
    const { replication } = cursor;
    const [series, sample] = cursor.members[cursor.member];
    const before = batch.at(-1);
    const belongs =
      series.batchKey !== undefined &&
      before?.series.batchKey === series.batchKey &&
      before.replication === replication;
    if (batch.length >= size && !belongs) return;
    if (sample.stop === undefined && series.outcomes[replication - 1] === undefined) {
      batch.push({ point: series.point, seed: series.seed, replication, series, sample, cursor, faults: 0 });
    }
    cursor.member = (cursor.member + 1) % cursor.members.length;
    if (cursor.member === 0) cursor.replication++;
  }
}
