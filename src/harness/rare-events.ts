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
/** A lower end below this share of the mean is given as 0. */
const NEGLIGIBLE = 0.001;

/** How many events were seen at least. */
function eventsSeen({ count, mean }: Moments, { size }: RareEvents): number {
  return size > 0 ? (count * mean) / size : Number.POSITIVE_INFINITY;
}

/** How many times its present count a sample needs to have seen many events. A metric that is always at its most needs none. */
export function eventShortfall(moments: Moments, rare: RareEvents): number {
  return moments.mean >= rare.whole ? 0 : MANY_EVENTS / eventsSeen(moments, rare);
}

/**
 * The interval of a mean of samples that are 0 or more. It is the gamma interval of Fay and Feuer (Statistics in
 * Medicine 16, 1997) for a sum of bursts, whose size is estimated from the spread between replications. With no event
 * at all, it runs from 0 to an upper limit.
 */
export function rareInterval(moments: Moments, confidence: number, rare: RareEvents): Interval {
  const { count, mean, standardError } = moments;
  const [student, most] = [studentInterval(moments, confidence), Math.max(rare.whole, mean)];
  const hasFew = mean === 0 || eventShortfall(moments, rare) > 1;
  if (!hasFew && student.low > 0 && mean ** 2 >= MANY_EVENTS * standardError ** 2) {
    return { ...student, high: Math.min(most, student.high) };
  }
  // A spread that is estimated from few replications is uncertain itself, as in Student's interval. Where a few events
  // happen to be spread evenly, the spread is taken to be that of independent events.
  const normal = jStat.normal.inv((1 + confidence) / 2, 0, 1);
  const independent = hasFew ? (mean * rare.size) / count : 0;
  const variance = Math.max(independent, ((standardError * tQuantile(confidence, count - 1)) / normal) ** 2);
  const oneMore = Math.max(mean > 0 ? standardError ** 2 / mean : 0, (BURST * rare.size) / count);
  const quantile = (share: number, centre: number, spread: number): number =>
    jStat.gamma.inv(share, centre ** 2 / spread, spread / centre);
  const low = mean > 0 ? quantile((1 - confidence) / 2, mean, variance) : 0;
  return {
    mean,
    low: low < NEGLIGIBLE * mean ? 0 : low,
    high: Math.min(most, quantile((1 + confidence) / 2, mean + oneMore, variance + oneMore ** 2)),
  };
}
