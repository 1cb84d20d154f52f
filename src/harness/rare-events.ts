// Intervals for a metric that is 0 unless something rare happens. Student's interval fails for such a metric: it has
// no width while nothing was seen, and reaches below zero while little was.
import jStat from "jstat";
import { type Interval, type Moments, studentInterval, tQuantile } from "./statistics.js";

export interface RareEvents {
  /** The most that one event adds to the metric in one replication. */
  readonly size: number;
  /** The metric's value if every trial is an event. */
  readonly whole: number;
}

/** From this many independent events on, the mean is close enough to normal for Student's interval. */
const MANY_EVENTS = 100;
/** Blocked requests come in bursts, since a full fibre stays full for a while. An unseen burst counts for this many events. */
const BURST = 2;

/**
 * The interval of a mean of samples that are 0 or more. It is the gamma interval of Fay and Feuer (Statistics in
 * Medicine 16, 1997) for a sum of bursts, whose size is estimated from the spread between replications. With no event
 * at all, it runs from 0 to an upper limit.
 */
export function rareInterval(moments: Moments, confidence: number, { size, whole }: RareEvents): Interval {
  const { count, mean, standardError } = moments;
  const student = studentInterval(moments, confidence);
  if (mean > 0 && student.low > 0 && mean ** 2 >= MANY_EVENTS * standardError ** 2) {
    return { ...student, high: Math.min(Math.max(whole, mean), student.high) };
  }
  // A spread that is estimated from few replications is uncertain itself, as in Student's interval.
  const normal = jStat.normal.inv((1 + confidence) / 2, 0, 1);
  const variance = mean > 0 ? ((standardError * tQuantile(confidence, count - 1)) / normal) ** 2 : 0;
  const oneMore = Math.max(mean > 0 ? standardError ** 2 / mean : 0, (BURST * size) / count);
  const quantile = (share: number, centre: number, spread: number): number =>
    jStat.gamma.inv(share, centre ** 2 / spread, spread / centre);
  return {
    mean,
    low: mean > 0 ? quantile((1 - confidence) / 2, mean, variance) : 0,
    high: Math.min(Math.max(whole, mean), quantile((1 + confidence) / 2, mean + oneMore, variance + oneMore ** 2)),
  };
}
