// What sweeps and workers put in Redis. Neither trusts what it reads there.
import { z } from "zod";
import { METRIC_NAMES } from "../../../network/metrics.js";
import { packageVersion } from "../../package.js";
import type { Report } from "../executor.js";
import { PART_KINDS, type Parcel } from "../parcel.js";

const PROTOCOL_VERSION = 1;
export const PREFIX = "flexsweep";
/** A sweep renews its keys every second, so a killed one's are gone this soon. */
export const SWEEP_KEYS_MS = 20_000;

/** Only peers of one edition work together: each edition has a queue of its own. */
export function editionOf(fingerprint: string): string {
  return `${packageVersion()}-solver-${fingerprint}-q${PROTOCOL_VERSION}`;
}

/**
 * A sweep's own keys. `wanted` is the set of its jobs that it still waits for, `parts` holds the networks, modes,
 * traffic and rules that its jobs name, and `replies` is the list where workers report.
 */
export function sweepKeys(sweep: string): { wanted: string; parts: string; replies: string } {
  const key = (name: string): string => `${PREFIX}:sweep:${sweep}:${name}`;
  return { wanted: key("wanted"), parts: key("parts"), replies: key("replies") };
}

const index = z.int().min(0);
const hex = z.string().regex(/^[0-9a-f]{16,32}$/);

const parcelSchema = z
  .strictObject({
    scenarios: z.array(z.record(z.enum(PART_KINDS), hex)).max(10_000),
    tasks: z
      .array(z.tuple([index, z.number(), z.int().min(1)]))
      .min(1)
      .max(10_000),
  })
  .refine(({ scenarios, tasks }) => tasks.every(([at]) => at < scenarios.length)) satisfies z.ZodType<Parcel>;

/** Enough of a job to answer it, even if only to refuse it. */
export const senderSchema = z.object({ sweep: hex });
export const jobSchema = senderSchema.extend({ parcel: parcelSchema });

const outcomeSchema = z.union([
  z.strictObject({
    status: z.enum(["optimal", "feasible"]),
    bound: z.number(),
    metrics: z.record(z.enum(METRIC_NAMES), z.number()),
  }),
  z.strictObject({ status: z.enum(["infeasible", "unknown"]), bound: z.number().nullable(), reason: z.string() }),
]);

const reportSchema = z.strictObject({
  solved: z.array(z.tuple([index, outcomeSchema])),
  faults: z.array(z.tuple([index, z.string()])),
  returned: z.array(index),
  ms: z.number().min(0),
}) satisfies z.ZodType<Report>;

/** A job gets any number of reports and then its end; or a refusal. */
export const replySchema = z.union([
  z.strictObject({ job: z.string(), report: reportSchema }),
  z.strictObject({ job: z.string(), end: z.literal(true) }),
  z.strictObject({ job: z.string(), refusal: z.string() }),
]);
export type Reply = { job: string } & ({ report: Report } | { end: true } | { refusal: string });

/** Undefined for text that is not JSON of that shape. */
export function readJson<Shape>(schema: z.ZodType<Shape>, text: string): Shape | undefined {
  try {
    return schema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
