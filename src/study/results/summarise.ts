// From the replications of a sweep to the rows and the text of its tables.

import { measuresGaps } from "../../figures/heuristics.js";
import type { Study } from "../../figures/study.js";
import { writeCsv } from "../../formats/csv.js";
import type { PreparedSweep } from "../prepare.js";
import { columnsOf, type FurtherColumns, type SavingRow, type SummaryRow, type ThresholdRow } from "../rows.js";
import { isDynamic } from "../traffic.js";
import { type FinishedPoint, seeksProof } from "./finished.js";
import { savingRows } from "./savings.js";
import { summaryRow } from "./summary.js";

export interface Tables {
  readonly summary: SummaryRow[];
  readonly savings: SavingRow<string>[];
  readonly thresholds: ThresholdRow[];
}

export function metricNames({ metrics }: PreparedSweep): string[] {
  return metrics.map(({ name }) => name);
}

/** The columns that this study needs beyond those of every study. */
export function furtherColumns({ baseline }: PreparedSweep, points: readonly FinishedPoint[]): FurtherColumns {
  const plan = points.some(({ scenario }) => scenario.keepsPlan);
  if (baseline === undefined || isDynamic(points[0].scenario.traffic)) return { plan };
  const cells = Object.fromEntries(Object.entries(baseline.settings).map(([name, { cell }]) => [name, cell]));
  const lacksProof = (point: FinishedPoint): boolean =>
    !seeksProof(point) || point.outcomes.some(({ status }) => status === "feasible");
  return { plan, range: points.some(lacksProof), gaps: measuresGaps({ baseline: cells }) };
}

export function summarise(sweep: PreparedSweep, points: readonly FinishedPoint[], thresholds: ThresholdRow[]): Tables {
  const { confidence } = sweep.experiment.rule;
  const metrics = metricNames(sweep);
  const further = furtherColumns(sweep, points);
  return {
    summary: points.map((point) => summaryRow(point, metrics, confidence)),
    savings: (sweep.baseline?.pairs ?? []).flatMap(({ point, baseline }) =>
      savingRows(points[point], baseline === undefined ? undefined : points[baseline], metrics, confidence, further),
    ),
    thresholds,
  };
}

export function tablesAsCsv(
  sweep: PreparedSweep,
  { summary, savings, thresholds }: Tables,
  further: FurtherColumns,
): Study["csv"] {
  const columns = columnsOf(sweep.columns, metricNames(sweep), further);
  return {
    summary: writeCsv(columns.summary, summary),
    savings: sweep.baseline && writeCsv(columns.savings, savings),
    thresholds: sweep.threshold && writeCsv(columns.thresholds, thresholds),
  };
}
