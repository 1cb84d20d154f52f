// What a study needs to know of a kind of run: a plan, a roll-out or a simulation.
import type { Task } from "../../harness/executor.js";
import type { Outcome } from "../outcome.js";
import type { Scenario } from "../scenario.js";

export interface KindMetric {
  readonly label: string;
  readonly unit?: string;
  /** True if the metric is 0 unless something rare happens, such as a blocked request. */
  readonly rare?: true;
  /** Whether a study with this point has the metric without asking for it. */
  readonly inUse?: (scenario: Scenario) => boolean;
}

/** Runs one replication on a thread. `batch` holds the tasks that the thread was sent with this one. */
export type RunTask = (task: Task<Scenario>, batch: readonly Task<Scenario>[]) => Promise<Outcome>;

export interface RunKind {
  readonly name: "plan" | "rollout" | "simulation";
  /** The command that repeats one replication. */
  readonly command: "solve" | "simulate";
  /** The built-in metrics, in the order of their columns. */
  readonly metrics: Readonly<Record<string, KindMetric>>;
  /** The metrics that the stopping rule watches, unless the experiment names others. */
  readonly watched: readonly string[];
  /** How many seconds a replication may take. A thread that takes far longer has hung. */
  timeLimit(scenario: Scenario): number;
  /** Points with one key share work, so a replication of them all is sent to one thread. */
  batchKey?(scenario: Scenario): string | undefined;
  /** Sentences that limit what a study of these points finds. */
  caveats?(scenarios: readonly Scenario[]): string[];
}
