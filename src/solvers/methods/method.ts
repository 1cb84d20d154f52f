import type { Clock } from "../clock.js";
import type { Instance } from "../instance/instance.js";
import type { SearchRecord } from "../record.js";

/** What a method may spend in its turn. Counting steps makes results repeat; the clock is only a last stop. */
export interface Effort {
  /** A step is a few nanoseconds of work. */
  readonly steps: number;
  readonly clock: Clock;
}

/** Looks for plans, for lower bounds or for both, and reports them to the record. The schedule says when it runs. */
export interface Method {
  readonly name: string;
  /** Whether the method is right for this instance, and fits in memory. Absent if it always is. */
  supports?(instance: Instance): boolean;
  /** Gives the function that is called for each turn, and that keeps whatever it needs between turns. */
  start(record: SearchRecord): (effort: Effort) => void;
}
