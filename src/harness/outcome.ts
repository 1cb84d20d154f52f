/** What is kept of one replication. It is plain JSON, and a job may add fields of its own. */
export type Outcome = Measured | Unmeasured;

/** A replication with a solution. The job chooses the names of its metrics. */
export interface Measured {
  readonly status: "optimal" | "feasible";
  /** Null for a run that optimises nothing. */
  readonly bound: number | null;
  readonly metrics: Readonly<Record<string, number>>;
  /** Text that is too large to hold in memory for every replication, such as the solution itself. */
  readonly attachment?: string;
  /** The file, from the work folder, to which the journal has moved the attachment. */
  readonly attachedFile?: string;
}

/** A replication without a solution. One that has `failed` is never stored, so the next run tries it again. */
export interface Unmeasured {
  readonly status: "infeasible" | "unknown" | "failed";
  readonly bound: number | null;
  readonly reason: string;
}

/** What the harness records for a replication that kept crashing or hanging its thread. */
export interface Crashed extends Unmeasured {
  readonly status: "failed";
  readonly bound: null;
}

/** The one metric that differs from run to run. The stopping rule ignores it, so that the counts repeat. */
export const SECONDS = "seconds";
