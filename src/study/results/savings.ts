import { mean } from "simple-statistics";
import { eventShortfall, type RareEvents, rareInterval } from "../../harness/rare-events.js";
import { momentsOf } from "../../harness/statistics.js";
import type { Outcome } from "../outcome.js";
import { countStatuses, type FurtherColumns, inPercent, rounded, type SavingRow } from "../rows.js";
import { type FinishedPoint, isFixed, seeksProof } from "./finished.js";
import { boundedSaving, gapsOf, type Side } from "./gaps.js";
import { ratioInterval } from "./ratio.js";

interface Ends {
  readonly saving_low: number | null;
  readonly saving_high: number | null;
}

/** Replication n of a point goes with replication n of its baseline point, as far as both were taken. */
function pairsOf(point: FinishedPoint, baseline: FinishedPoint): [own: Outcome, baseline: Outcome][] {
  const counts = [point, baseline].filter((side) => !isFixed(side)).map((side) => side.outcomes.length);
  const at = (side: FinishedPoint, index: number): Outcome => side.outcomes[isFixed(side) ? 0 : index];
  const length = counts.length > 0 ? Math.min(...counts) : 1;
  return Array.from({ length }, (_, index) => [at(point, index), at(baseline, index)]);
}

/** A row for each metric. A point with no baseline point, or no pair of plans, keeps its rows with empty cells. */
export function savingRows(
  point: FinishedPoint,
  baseline: FinishedPoint | undefined,
  metrics: readonly string[],
  confidence: number,
  further: FurtherColumns = {},
): SavingRow<string>[] {
  const pairs = baseline === undefined ? [] : pairsOf(point, baseline);
  const seekProof = [point, baseline ?? point].map(seeksProof);
  const counts = countStatuses(pairs.length, (index) =>
    pairs[index].map(({ status }) => status).filter((status, side) => status !== "feasible" || seekProof[side]),
  );
  const plans = pairs.flatMap(([own, base]) => ("metrics" in own && "metrics" in base ? [{ own, base }] : []));
  // A fresh plan buys all its equipment in its year, and a roll-out only what the year adds.
  const buysOtherwise = (point.scenario.rollout === undefined) !== (baseline?.scenario.rollout === undefined);
  const solvable = pairs.filter(([, base]) => "metrics" in base).length;
  const exact = isFixed(point) && baseline !== undefined && isFixed(baseline);
  return metrics.map((metric) => {
    const measured = (metric === "capex" && buysOtherwise ? [] : plans).filter(
      ({ own, base }) => metric in own.metrics && metric in base.metrics,
    );
    const [own, base] = (["own", "base"] as const).map((side): Side => {
      const outcomes = measured.map((pair) => pair[side]);
      return { outcomes, values: outcomes.map((outcome) => outcome.metrics[metric]) };
    });
    const saving = savingOf(own.values, base.values, exact ? undefined : confidence);
    const isRare = Object.hasOwn(point.rare, metric);
    const gaps = further.gaps ? gapsOf(own, base, metric, point.scenario.rules, solvable) : undefined;
    // No algorithm saves anything over a proven optimum.
    const isOverOptimum =
      typeof gaps?.worst_gap_pct === "number" && base.outcomes.every(({ status }) => status === "optimal");
    return {
      ...point.cells,
      metric,
      ...saving,
      ...(isRare && rareSaving(own.values, base.values, point.rare[metric], confidence, saving)),
      ...(isOverOptimum && !isRare && { saving_high: saving.saving_high && Math.min(0, saving.saving_high) }),
      replications: pairs.length,
      ...counts,
      ...(further.range && boundedSaving(own, base, metric)),
      ...gaps,
    } as SavingRow<string>;
  });
}

/** A share of zero is undefined, and comes out null. Without a confidence level the values are exact. */
function savingOf(own: number[], baseline: number[], confidence: number | undefined) {
  const saved = baseline.map((value, index) => value - own[index]);
  const [ownMean, baseMean, savedMean] = [own, baseline, saved].map((x) => (x.length > 0 ? mean(x) : Number.NaN));
  const share = savedMean / baseMean;
  const interval = confidence === undefined ? { low: share, high: share } : ratioInterval(saved, baseline, confidence);
  return {
    saving_pct: inPercent(share),
    saving_low: inPercent(interval?.low),
    saving_high: inPercent(interval?.high),
    excess_pct: inPercent(savedMean / ownMean),
    baseline_mean: rounded(baseMean),
    mean: rounded(ownMean),
  };
}

/**
 * The ends of a saving in rare events. Where few were seen, they span the intervals of the two sides, and are absent
 * if the baseline's can hardly be told from zero. No saving passes 100%.
 */
function rareSaving(own: number[], baseline: number[], rare: RareEvents, confidence: number, paired: Ends): Ends {
  if (own.length < 2) return paired;
  const sides = [own, baseline].map(momentsOf);
  if (sides.every((side) => eventShortfall(side, rare) <= 1)) {
    return { ...paired, saving_high: paired.saving_high && Math.min(100, paired.saving_high) };
  }
  const [ours, theirs] = sides.map((side) => rareInterval(side, confidence, rare));
  if (theirs.low <= theirs.mean / 10) return { saving_low: null, saving_high: null };
  return { saving_low: inPercent(1 - ours.high / theirs.low), saving_high: inPercent(1 - ours.low / theirs.high) };
}
