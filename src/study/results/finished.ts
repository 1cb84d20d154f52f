import type { RareEvents } from "../../harness/rare-events.js";
import type { Stop } from "../../harness/stopping.js";
import type { Point } from "../experiment/points.js";
import type { Outcome } from "../outcome.js";
import { isSampled } from "../scenario.js";

/** A point that has had all its replications. `outcomes[n - 1]` is replication n. */
export interface FinishedPoint extends Point {
  readonly outcomes: readonly Outcome[];
  readonly stop: Stop;
  /** The metrics that count rare events at this point. */
  readonly rare: Readonly<Record<string, RareEvents>>;
}

/** Fixed traffic is no sample: its one solve is the answer for every replication. */
export function isFixed(point: Point): boolean {
  return !isSampled(point.scenario);
}

/** Whether the point's plans come from the exact solver, so that a `feasible` one is unproven. */
export function seeksProof({ scenario }: Point): boolean {
  return (scenario.rules.algorithm ?? "exact") === "exact";
}
