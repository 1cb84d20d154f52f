import { pointDigest } from "./batch.js";
import { digestText } from "./digest.js";
import type { Job } from "./job.js";
import type { Outcome } from "./outcome.js";
import type { RareEvents } from "./rare-events.js";

/** What is known of one point under one seed. */
export interface Series {
  /** Names all that decides its metrics, except for the job's code. */
  readonly key: string;
  /**
   * Names the whole point. A reason may quote what the key leaves out, such as the line of a file, so an outcome with
   * a reason is reused only under this name.
   */
  readonly exactKey: string;
  /** The job's `drawKey`. */
  readonly drawKey: string | undefined;
  /** The job's `batchKey`. */
  readonly batchKey?: string;
  /** The job's `rareEvents`. */
  readonly rare?: Readonly<Record<string, RareEvents>>;
  readonly point: object;
  readonly seed: number;
  /** `outcomes[n - 1]` is replication n. There may be holes. */
  outcomes: (Outcome | undefined)[];
}

export function emptySeries(job: Job, point: object, seed: number): Series {
  const drawKey = job.drawKey(point);
  const seeded = drawKey !== undefined || job.usesSeed?.(point);
  const key = digestText(`${job.key(point)} ${seeded ? seed : ""}`);
  return {
    key,
    exactKey: pointDigest(point),
    drawKey,
    batchKey: job.batchKey?.(point),
    rare: job.rareEvents?.(point),
    point,
    seed,
    outcomes: [],
  };
}
