// What points save over their baseline points; or, against the exact solver, what algorithms pay extra.
import { fixed, percent, uncapitalised } from "../../base/wording.js";
import { baselineName } from "../chart/caption.js";
import { dimensionsOf, type Row } from "../chart/dimension.js";
import {
  hasInterval,
  numberIn,
  objectiveOf,
  type Reading,
  type Results,
  readingsOf,
  type Show,
} from "../chart/readings.js";
import { measureNamed } from "../finding/wording.js";
import { isHeuristic, measuresGaps } from "../heuristics.js";
import { unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import { readingCells, signNotes } from "./cells.js";
import { filled, noteColumn, parameterColumns, statusCounts } from "./columns.js";
import type { Column, Table } from "./table.js";

export function savingsTable(study: Study, results: Results, metrics: readonly string[]): Table | undefined {
  const show = measuresGaps(study) ? "extra" : "saving";
  const readings = metrics.map((metric) => readingsOf(results, show, [metric]));
  const rows = readings[0].map(({ row }) => row);
  if (rows.length === 0) return undefined;
  const paired = readings.flat().some(hasInterval)
    ? `, with paired ${percent(study.confidence)} confidence intervals`
    : "";
  const dimensions = dimensionsOf(study, rows).filter(
    ({ name, values }) => values.length > 1 || name in (study.baseline ?? {}),
  );
  const gap = measuresGaps(study) ? metrics.find((metric) => isMinimised(metric, results)) : undefined;
  const columns = metrics.flatMap((metric, index) => {
    const own = readings[index];
    const { label } = measureNamed(metric, study);
    const further = metric === gap ? gapColumns(own) : show === "saving" ? [allowedColumn(own)] : [];
    return filled([inPercent(label, readingCells(study, own, show)), ...further]);
  });
  const notes = rows.map((row) => (row.replications === "0" ? ["no baseline point"] : statusCounts(row)));
  const blocksOtherTraffic = results.savings.some(
    (row) => row.metric === "blocked_gbps" && row.mean !== row.baseline_mean,
  );
  const isGap = metrics.every((metric) => isMinimised(metric, results));
  return {
    name: "savings",
    caption: `${comparison(study, results, show, metrics)}, in %${paired}`,
    columns: filled([...parameterColumns(dimensions, rows), ...columns, noteColumn(notes)]),
    legend: [
      ...new Set(columns.flatMap(({ heading }) => MEANINGS.get(heading) ?? [])),
      ...(gap === undefined || isGap
        ? []
        : [`The solver minimises only ${uncapitalised(measureNamed(gap, study).label)}.`]),
      ...signNotes(study, readings.flat(), show),
    ],
    notes: blocksOtherTraffic
      ? ["Where the two sides block different traffic, a saving is not for the same service."]
      : [],
  };
}

/** An extra is an optimality gap only in what the solver minimises, and only over proven optima. */
export function comparison(study: Study, results: Results, show: Show, metrics: readonly string[]): string {
  if (show === "saving") return `Saving over ${baselineName(study)}`;
  if (!measuresGaps(study)) return `Extra over ${baselineName(study)}`;
  if (results.summary.some((row) => !isHeuristic(row) && unprovenIn(row) > 0)) {
    return "Extra over the exact solver's best plans";
  }
  return `Extra over the exact solver${metrics.every((metric) => isMinimised(metric, results)) ? " (the optimality gap)" : ""}`;
}

function isMinimised(metric: string, results: Results): boolean {
  return metric === "cost" || (objectiveOf(results) === "spectrum_ghz" && ["slices", "spectrum_ghz"].includes(metric));
}

const [ALLOWED, TO_BOUND, WORST, OPTIMAL] = ["Bounds allow", "Against the bound", "Worst gap", "Optimal"];
const MEANINGS = new Map([
  [ALLOWED, "Where plans are unproven, the saving between the optima lies in the range that their bounds allow."],
  [TO_BOUND, "The true gap is at most the gap against the bound."],
  [OPTIMAL, "The worst gap is that of one replication, and optimal is the share that is proven to have no gap."],
]);

function inPercent(heading: string, cells: readonly string[]): Column {
  return { heading, unit: "%", numeric: true, cells };
}

function allowedColumn(readings: readonly Reading[]): Column {
  return inPercent(
    ALLOWED,
    readings.map(({ allowed = [] }) => allowed.map((end) => fixed(end, 1)).join(" to ")),
  );
}

function gapColumns(readings: readonly Reading[]): Column[] {
  const rows = readings.map(({ row }) => row);
  const column = (heading: string, of: (row: Row) => number | null): Column =>
    inPercent(
      heading,
      rows.map(of).map((value) => (value === null ? "" : fixed(value, 1))),
    );
  const unproven = rows.some((row) => unprovenIn(row) > 0);
  return [
    ...(unproven ? [column(TO_BOUND, (row) => numberIn(row.saving_least_pct, -1))] : []),
    column(WORST, (row) => numberIn(row.worst_gap_pct)),
    column(OPTIMAL, (row) => numberIn(row.optimal_pct)),
  ];
}
