import type { Stop } from "../../harness/stopping.js";
import type { Point } from "../experiment/points.js";
import type { Outcome } from "../outcome.js";
import { isDrawn } from "../traffic.js";

/** A point that has had all its replications. `outcomes[n - 1]` is replication n. */
export interface FinishedPoint extends Point {
  readonly outcomes: readonly Outcome[];
  readonly stop: Stop;
}

/** Fixed traffic is no sample: its one solve is the answer for every replication. */
export function isFixed(point: Point): boolean {
  return !isDrawn(point.scenario.traffic);
}
