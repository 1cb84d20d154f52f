// A logarithmic axis, which has to find a place for zeros and for upper limits.
import { extent } from "../../base/wording.js";
import type { Chart } from "./chart.js";
import { heightOf, type Reading } from "./readings.js";

export interface LogScale {
  readonly domain: readonly [number, number];
  readonly ticks: readonly number[];
  /** Whether the foot of the axis stands for zero. */
  readonly hasZero: boolean;
}

const MOST_TICKS = 8;
/** The share of the axis that parts zero from the least tick, or that is left for the arrow of a limit. */
const FOOT = 0.12;

/** Whether the user asked for a logarithmic axis, or the metrics are the blocking of dynamic traffic. */
export function wantsLogScale({ request, kind, show, readings, study }: Chart, metrics: readonly string[]): boolean {
  if (kind === "heat map") return false;
  if (request.y_scale !== undefined) return request.y_scale === "log";
  const isRare = ({ row, rare }: Reading): boolean => rare === true || !metrics.includes(row.metric);
  return study.kind === "simulation" && kind === "lines" && show === "value" && readings.every(isRare);
}

/** Undefined for a linear axis. A logarithmic one needs a value above zero, and none below. */
export function logScaleOf(chart: Chart, metrics: readonly string[]): LogScale | undefined {
  if (!wantsLogScale(chart, metrics)) return undefined;
  const readings = chart.readings.filter(({ row, value }) => value !== null && metrics.includes(row.metric));
  const heights = readings.map(heightOf);
  const [least] = extent(heights.filter((height) => height > 0));
  if (!Number.isFinite(least) || heights.some((height) => height < 0)) return undefined;
  // An interval that all but reaches zero runs off the foot of the axis, and doesn't stretch it.
  const ends = readings.flatMap(({ low, high }) => [Number(low), Number(high)]).filter((end) => end >= least / 5);
  const [lowest, highest] = extent([least, ...heights.filter((height) => height > 0), ...ends]);
  const steps = stepsAround(lowest, highest);
  const [bottom, top] = [steps[0], steps[steps.length - 1]];
  const hasZero = heights.includes(0);
  const room = (top / bottom) ** FOOT;
  const foot = Math.min(hasZero ? bottom / room : bottom, readings.some(({ limit }) => limit) ? least / room : bottom);
  const decades = steps.filter((step) => step.toExponential().startsWith("1"));
  const stride = Math.ceil(decades.length / MOST_TICKS);
  const ticks = steps.length <= MOST_TICKS ? steps : decades.filter((_, index) => index % stride === 0);
  return { domain: [Number(foot.toPrecision(3)), top], ticks, hasZero };
}

/** The numbers 1, 2 and 5 times a power of ten, from the last below `least` to the first above `most`. */
function stepsAround(least: number, most: number): number[] {
  const first = Math.floor(Math.log10(least)) - 1;
  const decades = Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, index) => first + index);
  const steps = decades.flatMap((decade) => [1, 2, 5].map((digit) => Number(`${digit}e${decade}`)));
  return steps.slice(
    steps.findLastIndex((step) => step < least),
    steps.findIndex((step) => step >= most) + 1,
  );
}
