// What sweeps and workers put in Redis. Neither trusts what it reads there.
import { type Check, checkOf } from "../../base/schema/kind.js";
import { COUNT, INDEX, NON_NEGATIVE, NUMBER, TEXT } from "../../base/schema/scalars.js";
import {
  conforms,
  dictionaryOf,
  listOf,
  nullable,
  optional,
  record,
  refined,
  tagged,
  tupleOf,
} from "../../base/schema/stored.js";
import type { PackedBatch } from "../batch.js";
import type { Report } from "../executor.js";
import type { Outcome } from "../outcome.js";

const PROTOCOL_VERSION = 2;
export const PREFIX = "flexsweep";
/** A sweep renews its keys every second, so a killed one's are gone this soon. */
export const SWEEP_KEYS_MS = 20_000;

/** Only peers of one version work together: each version has a queue of its own. */
export function versionOf(program: string, fingerprint: string): string {
  return `${program}-solver-${fingerprint}-q${PROTOCOL_VERSION}`;
}

/**
 * A sweep's own keys. `wanted` is the set of the batches that it still waits for, `parts` holds the parts of their
 * points, and `replies` is the list where workers report.
 */
export function sweepKeys(sweep: string): { wanted: string; parts: string; replies: string } {
  const key = (name: string): string => `${PREFIX}:sweep:${sweep}:${name}`;
  return { wanted: key("wanted"), parts: key("parts"), replies: key("replies") };
}

const HEX = checkOf<string>("a digest", (value) => typeof value === "string" && /^[0-9a-f]{16,32}$/.test(value));

const BATCH = refined(
  record<PackedBatch>({
    points: listOf(dictionaryOf(HEX), { max: 10_000 }),
    tasks: listOf(tupleOf(INDEX, NUMBER, COUNT), { min: 1, max: 10_000 }),
  }),
  ({ points, tasks }) => (tasks.every(([at]) => at < points.length) ? undefined : " has a task that names no point"),
);

export const REQUEST = record({ sweep: HEX, batch: BATCH });
const SENDER = record({ sweep: HEX });

/** The sweep that sent a request. That is enough to answer it, even if only to refuse it. */
export function senderOf(request: unknown): string | undefined {
  return conforms(SENDER, request) ? request.sweep : undefined;
}

const MEASURED = record({
  bound: nullable(NUMBER),
  metrics: dictionaryOf(NUMBER),
  attachment: optional(TEXT),
  // Only the sweep's own journal names files.
  attachedFile: checkOf("absent", (value) => value === undefined),
});
const UNMEASURED = record({ bound: nullable(NUMBER), reason: TEXT });
const OUTCOME = tagged<Outcome>("status", {
  optimal: MEASURED,
  feasible: MEASURED,
  infeasible: UNMEASURED,
  unknown: UNMEASURED,
  failed: UNMEASURED,
});

const REPORT = record<Report>({
  solved: listOf(tupleOf(INDEX, OUTCOME)),
  faults: listOf(tupleOf(INDEX, TEXT)),
  returned: listOf(INDEX),
  ms: NON_NEGATIVE,
});

/** A batch gets any number of reports and then its end, or else a refusal. */
export type Reply = { batch: string } & ({ report: Report } | { end: true } | { refusal: string; worker: string });

const REPLIES: readonly Check<Reply>[] = [
  record({ batch: TEXT, report: REPORT }, { closed: true }),
  record({ batch: TEXT, end: checkOf<true>("true", (value) => value === true) }, { closed: true }),
  record({ batch: TEXT, refusal: TEXT, worker: TEXT }, { closed: true }),
];
export const REPLY = checkOf<Reply>("a reply", (value) => REPLIES.some((reply) => conforms(reply, value)));

/** Undefined for text that is not JSON of that shape. */
export function readJson<Shape>(check: Check<Shape>, text: string): Shape | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return conforms(check, value) ? value : undefined;
  } catch {
    return undefined;
  }
}
