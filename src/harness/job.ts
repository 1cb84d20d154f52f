import type { Outcome } from "./outcome.js";
import type { RareEvents } from "./rare-events.js";

/**
 * All that the harness knows of what it runs. A point is an immutable object of plain JSON data. Each of its fields
 * is sent to a thread or a worker only once, so points should share the objects that they have in common.
 */
export interface Job<Point extends object = object> {
  /** The module that each thread runs. It calls `serve` with the function that solves a replication. */
  readonly entry: URL;
  /** The program's version. Sweeps and workers of different versions don't work together. */
  readonly version: string;
  /** Names the code that solves, as it is on disk now. Stored work is reused only under the same fingerprint. */
  fingerprint(): string;
  /** Names all of a point that decides its metrics. Points with one key share their work. */
  key(point: Point): string;
  /**
   * Points with one `drawKey` get the same random draws, and so stop together. It is undefined for a point that draws
   * nothing, which is solved once.
   */
  drawKey(point: Point): string | undefined;
  /** Points with one `batchKey` are solved faster together, so a replication of them all is sent in one batch. */
  batchKey?(point: Point): string | undefined;
  /** Whether the seed may change the outcome of a point that draws nothing. Otherwise all seeds share its work. */
  usesSeed?(point: Point): boolean;
  /** Whether solving this point leaves nothing behind in its thread, which a later run may then take over. */
  leavesNoState?(point: Point): boolean;
  /** The metrics that count rare events at this point. */
  rareEvents?(point: Point): Readonly<Record<string, RareEvents>>;
  /** Whether a stored outcome still holds. An outcome may rest on files that its point doesn't name. */
  isCurrent?(point: Point, outcome: Outcome): boolean;
  /** Whether the time limit cut this outcome short, so that solving again may give a better one. */
  ranOutOfTime?(point: Point, outcome: Outcome): boolean;
  /** Of two outcomes of one replication, whether the first is the better. */
  isBetter?(one: Outcome, other: Outcome): boolean;
  /** How many seconds a replication may take. A thread that takes far longer has hung. */
  timeLimit(point: Point): number;
}
