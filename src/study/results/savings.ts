import { mean } from "simple-statistics";
import { METRIC_NAMES } from "../../network/metrics.js";
import type { Outcome } from "../outcome.js";
import { type FinishedPoint, isFixed } from "./finished.js";
import { ratioInterval } from "./ratio.js";
import { countDoubts, rounded, type SavingRow } from "./rows.js";

/** Replication n of a point goes with replication n of its twin, as far as both were taken. */
function pairsOf(point: FinishedPoint, twin: FinishedPoint): [own: Outcome, baseline: Outcome][] {
  const counts = [point, twin].filter((side) => !isFixed(side)).map((side) => side.outcomes.length);
  const at = (side: FinishedPoint, index: number): Outcome => side.outcomes[isFixed(side) ? 0 : index];
  return Array.from({ length: counts.length > 0 ? Math.min(...counts) : 1 }, (_, i) => [at(point, i), at(twin, i)]);
}

/** A row for each metric. A point with no twin, or no pair of plans, keeps its rows with empty cells. */
export function savingRows(point: FinishedPoint, twin: FinishedPoint | undefined, confidence: number): SavingRow[] {
  const pairs = twin === undefined ? [] : pairsOf(point, twin);
  const doubts = countDoubts(pairs.length, (index) => pairs[index].map((outcome) => outcome.status));
  const plans = pairs.flatMap(([own, base]) => ("metrics" in own && "metrics" in base ? [{ own, base }] : []));
  const exact = isFixed(point) && twin !== undefined && isFixed(twin);
  return METRIC_NAMES.map((metric) => {
    const own = plans.map((pair) => pair.own.metrics[metric]);
    const baseline = plans.map((pair) => pair.base.metrics[metric]);
    const saving = savingOf(own, baseline, exact ? undefined : confidence);
    return { ...point.cells, metric, ...saving, replications: pairs.length, ...doubts } as SavingRow;
  });
}

/** A share of zero is undefined, and comes out null. Without a confidence level the values are exact. */
function savingOf(own: number[], baseline: number[], confidence: number | undefined) {
  const saved = baseline.map((value, index) => value - own[index]);
  const [ownMean, baseMean, savedMean] = [own, baseline, saved].map((x) => (x.length > 0 ? mean(x) : Number.NaN));
  const share = savedMean / baseMean;
  const interval = confidence === undefined ? { low: share, high: share } : ratioInterval(saved, baseline, confidence);
  const percent = (part = Number.NaN): number | null => rounded(Math.round(part * 1e11) / 1e9);
  return {
    saving_pct: percent(share),
    saving_low: percent(interval?.low),
    saving_high: percent(interval?.high),
    excess_pct: percent(savedMean / ownMean),
    baseline_mean: rounded(baseMean),
    mean: rounded(ownMean),
  };
}
