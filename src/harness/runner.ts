import { availableParallelism } from "node:os";
import { Cache, type Reuse } from "./cache.js";
import { dispatch } from "./dispatch.js";
import type { Executor } from "./executor.js";
import type { Job } from "./job.js";
import { Journal } from "./journal.js";
import type { Crashed, Outcome } from "./outcome.js";
import { type Progress, Scheduler, type StoppedPoint } from "./scheduler.js";
import { emptySeries } from "./series.js";
import type { StoppingRule } from "./stopping.js";
import { ThreadPool } from "./threads/pool.js";

export type { Progress };

export interface RunnerOptions {
  /** How many threads solve. All cores by default. */
  readonly jobs?: number;
  /** The URL of a Redis whose workers solve, in place of threads. */
  readonly queue?: string;
  readonly signal?: AbortSignal;
  /** Gets what the user should hear at once, such as that no worker is there. */
  onNotice?(text: string): void;
}

export interface Work<Point, Result extends Outcome = Outcome> {
  readonly points: readonly Point[];
  readonly seed: number;
  readonly rule: StoppingRule;
  /** Without one, nothing is read from disk or kept there. */
  readonly journalFolder?: string;
  /** All by default. */
  readonly reuse?: Reuse;
  onProgress?(progress: Progress): void;
  /** Gets each outcome that the stopping rule takes, with the index of its point. It may throw to stop the run. */
  onOutcome?(point: number, replication: number, outcome: Result | Crashed): void;
}

export interface Replicated<Result extends Outcome> {
  /** In the order in which they were given. */
  readonly points: StoppedPoint<Result | Crashed>[];
  /** How many of the points' outcomes were solved now, and how many were known already. */
  readonly solved: number;
  readonly reused: number;
  /** How many of the reused outcomes the time limit had cut short. */
  readonly reusedUnfinished: number;
}

/** `Result` is the kind of outcome that the job's threads give. */
export async function openRunner<Point extends object, Result extends Outcome = Outcome>(
  job: Job<Point>,
  options: RunnerOptions = {},
): Promise<Runner<Point, Result>> {
  const { jobs = availableParallelism(), queue, signal, onNotice = () => {} } = options;
  const fingerprint = job.fingerprint();
  if (queue === undefined) return new Runner(job, new ThreadPool(job, jobs, { fingerprint }), fingerprint, signal);
  const { openQueue } = await import("./queue/queue-executor.js");
  return new Runner(job, await openQueue(queue, job.version, fingerprint, onNotice), fingerprint, signal);
}

/** Replicates points until the stopping rule is met. One runner serves all of a command's experiments, which share work. */
export class Runner<Point extends object, Result extends Outcome = Outcome> {
  private readonly caches = new Map<string, Cache>();
  private readonly closing = new AbortController();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly job: Job<Point>,
    private readonly executor: Executor,
    private readonly fingerprint: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** Calls run one after another: each has all the cores, and finds the work of those before. */
  replicate(work: Work<Point, Result>): Promise<Replicated<Result>> {
    const result = this.last.then(() => this.replicateNow(work));
    this.last = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.executor.close();
    for (const cache of this.caches.values()) cache.close();
  }

  private async replicateNow(work: Work<Point, Result>): Promise<Replicated<Result>> {
    const signals = this.signal ? [this.signal, this.closing.signal] : [this.closing.signal];
    for (const signal of signals) signal.throwIfAborted();
    const cache = this.cacheFor(work);
    let reusedUnfinished = 0;
    const scheduler = new Scheduler(
      cache.fill(work.points.map((point) => emptySeries(this.job, point, work.seed))),
      work.rule,
      (point, replication, outcome, isReused) => {
        if (isReused && this.job.ranOutOfTime?.(work.points[point], outcome)) reusedUnfinished++;
        work.onOutcome?.(point, replication, outcome as Result);
      },
    );
    const onAdvance = (): void => work.onProgress?.({ ...scheduler.progress });
    onAdvance();
    await dispatch(scheduler, this.executor, { store: (finished) => cache.store(finished), onAdvance, signals });
    const { done, reused } = scheduler.progress;
    return {
      points: scheduler.points as StoppedPoint<Result | Crashed>[],
      solved: done - reused,
      reused,
      reusedUnfinished,
    };
  }

  private cacheFor({ journalFolder, reuse = "all" }: Work<Point, Result>): Cache {
    const name = JSON.stringify([journalFolder, reuse]);
    const journal = journalFolder === undefined ? undefined : new Journal(journalFolder, this.fingerprint);
    const cache = this.caches.get(name) ?? new Cache(this.job as Job, journal, reuse);
    this.caches.set(name, cache);
    return cache;
  }
}
