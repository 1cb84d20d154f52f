import { availableParallelism } from "node:os";
import type { Scenario } from "../scenario.js";
import { Backlog, type Progress, type StoppedPoint } from "./backlog.js";
import { dispatch } from "./dispatch.js";
import type { Executor } from "./executor.js";
import { solverFingerprint } from "./fingerprint.js";
import { Journal } from "./journal.js";
import { Ledger } from "./ledger.js";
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

export interface Work {
  readonly scenarios: readonly Scenario[];
  readonly seed: number;
  readonly rule: StoppingRule;
  /** Without one, nothing is read from disk or kept there. */
  readonly journalFolder?: string;
  readonly fresh?: boolean;
  onProgress?(progress: Progress): void;
}

export interface Replicated {
  /** One for each scenario, in their order. */
  readonly points: StoppedPoint[];
  /** How many of the points' outcomes were solved now, and how many were known already. */
  readonly solved: number;
  readonly reused: number;
}

export async function openRunner(options: RunnerOptions = {}): Promise<Runner> {
  const { jobs = availableParallelism(), queue, signal, onNotice = () => {} } = options;
  const fingerprint = solverFingerprint();
  if (queue === undefined) return new Runner(new ThreadPool(jobs, { fingerprint }), fingerprint, signal);
  const { openQueue } = await import("./queue/queue-executor.js");
  return new Runner(await openQueue(queue, fingerprint, onNotice), fingerprint, signal);
}

/** Replicates scenarios until the stopping rule is met. It serves all of a command's experiments, which share work. */
export class Runner {
  private readonly ledgers = new Map<string, Ledger>();
  private readonly closing = new AbortController();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly executor: Executor,
    private readonly fingerprint: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** Calls take their turn: each has all the cores, and finds the work of those before. */
  replicate(work: Work): Promise<Replicated> {
    const result = this.last.then(() => this.replicateNow(work));
    this.last = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.executor.close();
    for (const ledger of this.ledgers.values()) ledger.close();
  }

  private async replicateNow(work: Work): Promise<Replicated> {
    const signals = this.signal ? [this.signal, this.closing.signal] : [this.closing.signal];
    for (const signal of signals) signal.throwIfAborted();
    const ledger = this.ledgerFor(work);
    const backlog = new Backlog(ledger.open(work.scenarios, work.seed), work.rule);
    const onAdvance = (): void => work.onProgress?.({ ...backlog.progress });
    onAdvance();
    await dispatch(backlog, this.executor, { store: (finished) => ledger.store(finished), onAdvance, signals });
    const { done, reused } = backlog.progress;
    return { points: backlog.points, solved: done - reused, reused };
  }

  private ledgerFor({ journalFolder, fresh = false }: Work): Ledger {
    const name = JSON.stringify([journalFolder, fresh]);
    const journal = journalFolder === undefined ? undefined : new Journal(journalFolder, this.fingerprint);
    const ledger = this.ledgers.get(name) ?? new Ledger(journal, fresh);
    this.ledgers.set(name, ledger);
    return ledger;
  }
}
