import jStat from "jstat";

export interface Interval {
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/** Finding a quantile takes a search, and a sweep asks for the same few at every point. */
const quantiles = new Map<string, number>();
const MOST_QUANTILES = 10_000;

/** The t for which Student's distribution has `confidence` of its mass between −t and t. */
export function tQuantile(confidence: number, degrees: number): number {
  const key = `${confidence} ${degrees}`;
  const quantile = quantiles.get(key) ?? jStat.studentt.inv((1 + confidence) / 2, degrees);
  if (quantiles.size < MOST_QUANTILES) quantiles.set(key, quantile);
  return quantile;
}

/** A running mean and its error, by Welford's method: equal samples give exactly their value and no error. */
export class Moments {
  count = 0;
  mean = 0;
  private squares = 0;

  add(sample: number): void {
    const step = sample - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (sample - this.mean);
  }

  get standardError(): number {
    return Math.sqrt(this.squares / (this.count - 1) / this.count);
  }
}

export function momentsOf(samples: Iterable<number>): Moments {
  const moments = new Moments();
  for (const sample of samples) moments.add(sample);
  return moments;
}

/** The Student-t interval of the mean of one or more samples. A lone sample is its own interval. */
export function studentInterval({ count, mean, standardError }: Moments, confidence: number): Interval {
  const halfWidth = count > 1 ? tQuantile(confidence, count - 1) * standardError : 0;
  return { mean, low: mean - halfWidth, high: mean + halfWidth };
}

export function meanInterval(samples: Iterable<number>, confidence: number): Interval {
  return studentInterval(momentsOf(samples), confidence);
}
