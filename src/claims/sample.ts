import { linearRegression, linearRegressionLine, mean, rSquared } from "simple-statistics";
import { JobError } from "../base/errors.js";
import { meanInterval } from "../harness/statistics.js";
import type { MetricName } from "../network/metrics.js";
import { ratioInterval } from "../study/results/ratio.js";
import type { PointRow, ReplicationRow } from "../study/rows.js";
import type { Estimate } from "./verdict.js";

const CONFIDENCE = 0.95;

export type Point = Partial<PointRow>;

/** The replications of a sweep, all of them proven optimal. Those of one number share their random stream. */
export class Sample {
  constructor(
    name: string,
    private readonly rows: readonly ReplicationRow[],
  ) {
    const unproven = rows.filter(({ status }) => status !== "optimal");
    if (unproven.length === 0) return;
    throw new JobError(
      `The claims rest on proven optima, and ${unproven.length} replications of ${name} are not: the first is ${unproven[0].status}.\n` +
        `Run flexsweep sweep ${name} --fresh to solve them again.`,
    );
  }

  /** In the order of the replications. */
  values(metric: MetricName, point: Point): number[] {
    const settings = Object.entries(point) as [keyof Point, unknown][];
    const rows = this.rows.filter((row) => settings.every(([name, value]) => row[name] === value));
    return rows.map((row) => row[metric] ?? Number.NaN);
  }

  mean(metric: MetricName, point: Point): number {
    return mean(this.values(metric, point));
  }

  /** By how many percent a point lies above the baseline, which is the point with some values changed. */
  change(metric: MetricName, point: Point, baseline: Point): Estimate {
    const [ours, theirs] = this.pairs(metric, point, baseline);
    const ratio = mean(ours) / mean(theirs);
    const { low, high } = ratioInterval(ours, theirs, CONFIDENCE) ?? { low: ratio, high: ratio };
    return { value: 100 * (ratio - 1), low: 100 * (low - 1), high: 100 * (high - 1) };
  }

  saving(metric: MetricName, point: Point, baseline: Point): Estimate {
    const { value, low, high } = this.change(metric, point, baseline);
    return { value: -value, low: -high, high: -low };
  }

  /** The point less the baseline, in the metric's own unit. */
  difference(metric: MetricName, point: Point, baseline: Point): Estimate {
    const [ours, theirs] = this.pairs(metric, point, baseline);
    const {
      mean: value,
      low,
      high,
    } = meanInterval(
      ours.map((each, index) => each - theirs[index]),
      CONFIDENCE,
    );
    return { value, low, high };
  }

  /** Whether a point equals the baseline in every replication. */
  same(metric: MetricName, point: Point, baseline: Point): boolean {
    const [ours, theirs] = this.pairs(metric, point, baseline);
    return ours.every((each, index) => Math.abs(each - theirs[index]) < 1e-6);
  }

  /** R² of the straight line through the means, as a parameter takes these values. */
  linearity(metric: MetricName, point: Point, parameter: "load_tbps" | "gamma", values: readonly number[]): number {
    const means = values.map((value) => [value, this.mean(metric, { ...point, [parameter]: value })]);
    return rSquared(means, linearRegressionLine(linearRegression(means)));
  }

  private pairs(metric: MetricName, point: Point, baseline: Point): [number[], number[]] {
    const [ours, theirs] = [this.values(metric, point), this.values(metric, { ...point, ...baseline })];
    return [ours.slice(0, theirs.length), theirs.slice(0, ours.length)];
  }
}
