// How far a saving is known: from the bounds of unproven plans, and from its confidence interval.
import { extent, fixed } from "../../base/wording.js";
import type { Reading } from "../chart/readings.js";
import { isFixed, unprovenIn } from "../plan-counts.js";

export type Range = readonly [least: number, most: number];

/** What the bounds allow for the saving, in %. Undefined where plans are unproven and no bound tells of this metric. */
export function boundedRange({ row, value }: Reading): Range | undefined {
  if (unprovenIn(row) === 0) return [Number(value), Number(value)];
  return row.saving_least_pct && row.saving_most_pct
    ? [Number(row.saving_least_pct), Number(row.saving_most_pct)]
    : undefined;
}

/** Why the sign of a saving is not known, if it isn't. */
export function doubtOf(reading: Reading): "unproven" | "sample" | undefined {
  const { row, value, low, high } = reading;
  const range = boundedRange(reading);
  if (range === undefined || (range[0] < range[1] && range[0] <= 0 && range[1] >= 0)) return "unproven";
  // One replication in which an algorithm misses a proven optimum shows that its mean does too.
  if (Number(row.worst_gap_pct) > 0 && unprovenIn(row) === 0) return undefined;
  if (low === null || high === null) return isFixed(row) ? undefined : "sample";
  const [least, most] = [range[0] + low - Number(value), range[1] + high - Number(value)];
  return least < most && least <= 0 && most >= 0 ? "sample" : undefined;
}

/** The range that holds the bounded ranges of all these savings. Undefined if there are none, or one has no range. */
export function spanOf(readings: readonly Reading[]): Range | undefined {
  const ranges = readings.map(boundedRange);
  return ranges.length === 0 || ranges.includes(undefined) ? undefined : extent((ranges as Range[]).flat());
}

/** A saving under 1% gets a second decimal. */
export function decimalsOf(range: Range): number {
  return range.some((value) => Math.abs(value) >= 1) ? 1 : 2;
}

/** A range of savings: "12.0% to 15.5% less", "up to 3.1% more". */
export function changeInWords(range: Range, less: "less" | "fewer" = "less"): string {
  const [least, most] = range;
  const share = (value: number): string => `${fixed(Math.abs(value), decimalsOf(range))}%`;
  if (least === 0 && most === 0) return less === "less" ? "the same" : "as many";
  if (least < 0 && most > 0) return `between ${share(most)} ${less} and ${share(least)} more`;
  const [near, far, way] = most > 0 ? [least, most, less] : [most, least, "more"];
  if (share(near) === share(far)) return `${share(far)} ${way}`;
  return `${near === 0 ? "up" : share(near)} to ${share(far)} ${way}`;
}
