import { type RareEvents, rareInterval } from "../../harness/rare-events.js";
import { momentsOf, studentInterval } from "../../harness/statistics.js";
import { countStatuses, rounded, type StatusCounts, type SummaryRow } from "../rows.js";
import { isDynamic } from "../traffic.js";
import { type FinishedPoint, isFixed } from "./finished.js";
import { reasonOf } from "./reasons.js";

export function summaryRow(point: FinishedPoint, metrics: readonly string[], confidence: number): SummaryRow {
  const { cells, outcomes, stop, scenario } = point;
  const intervals = metrics.flatMap((metric) =>
    Object.entries(meanOf(point, metric, confidence)).map(([end, value]) => [`${metric}_${end}`, value]),
  );
  return {
    ...cells,
    replications: outcomes.length,
    stop,
    ...statusCountsOf(point),
    ...Object.fromEntries(intervals),
    reason: reasonOf(
      outcomes.find((outcome) => !("metrics" in outcome)),
      scenario,
    ),
  };
}

/** A simulation proves nothing and leaves nothing unproven. */
export function statusCountsOf({ outcomes, scenario }: FinishedPoint): StatusCounts {
  const counts = countStatuses(outcomes.length, (index) => [outcomes[index].status]);
  return isDynamic(scenario.traffic) ? { ...counts, unproven: 0 } : counts;
}

/** A metric's mean over the replications that have a plan, and its confidence interval. */
export function meanOf(point: FinishedPoint, metric: string, confidence: number) {
  const samples = point.outcomes.flatMap((outcome) => ("metrics" in outcome ? (outcome.metrics[metric] ?? []) : []));
  if (samples.length === 0) return { mean: null, low: null, high: null };
  const moments = momentsOf(samples);
  const mean = rounded(moments.mean);
  // One random draw says nothing of its spread, and an interval of no width would say that there is none.
  if (samples.length === 1) return isFixed(point) ? { mean, low: mean, high: mean } : { mean, low: null, high: null };
  const rare = (Object.hasOwn(point.rare, metric) ? point.rare[metric] : undefined) ?? rareEventsIn(samples);
  const { low, high } = rare ? rareInterval(moments, confidence, rare) : studentInterval(moments, confidence);
  return { mean, low: rounded(low), high: rounded(high) };
}

/** Any metric counts rare events if it is 0 in most replications, above 0 in some, and never below. */
function rareEventsIn(samples: readonly number[]): RareEvents | undefined {
  const others = samples.filter((sample) => sample !== 0);
  const isRare = others.length > 0 && 2 * others.length <= samples.length && others.every((sample) => sample > 0);
  return isRare ? { size: 0, whole: Number.POSITIVE_INFINITY } : undefined;
}
