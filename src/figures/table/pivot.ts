// A metric with some parameters down the side and others across the top.
import { andList, percent, uncapitalised } from "../../base/wording.js";
import { axisTitle, type Dimension, dimensionOf, dimensionsOf, nameOf } from "../chart/dimension.js";
import { flagsFor, runWords, signsExplained, signsOf } from "../chart/flags.js";
import { pivotOf } from "../chart/pivot.js";
import { hasInterval, type Reading, readingsOf, readResults, type Show } from "../chart/readings.js";
import { measureNamed } from "../finding/wording.js";
import { lacksPlans, planCounts } from "../plan-counts.js";
import type { Study } from "../study.js";
import { readingCells } from "./cells.js";
import { parameterColumns } from "./columns.js";
import { comparison } from "./savings.js";
import type { Table } from "./table.js";

export interface PivotRequest {
  /** Swept parameters, or `metric`. */
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly metrics: readonly string[];
  readonly show: Show;
}

/** A table for each metric, unless the metrics are rows or columns themselves. */
export function pivotTables(study: Study, request: PivotRequest): Table[] {
  const together = [...request.rows, ...request.columns].includes("metric");
  const groups = together ? [request.metrics] : request.metrics.map((metric) => [metric]);
  return groups.map((metrics) => pivotTable(study, { ...request, metrics }));
}

function pivotTable(study: Study, request: PivotRequest): Table {
  const { metrics, show } = request;
  const results = readResults(study);
  const flags = flagsFor(study, show);
  const cells = new Map<Reading, string>();
  for (const metric of metrics) {
    const own = readingsOf(results, show, [metric]);
    for (const [index, cell] of readingCells(study, own, show).entries()) {
      cells.set(own[index], own[index].value === null ? signsOf(own[index], flags) : cell);
    }
  }
  const readings = [...cells.keys()];
  const points = readings.map(({ row }) => row);
  const titleOf = (metric: string): string =>
    show === "value" ? axisTitle(measureNamed(metric, study)) : measureNamed(metric, study).label;
  const metric = dimensionOf({ name: "metric", label: "Metric", numeric: false }, points, titleOf);
  const { down, across } = sidesOf([...dimensionsOf(study, points), metric], request);
  const pivot = pivotOf(readings, down, across);
  const columns = pivot.columns.map((column) => ({
    heading: nameOf(column, across, "brief") || titleOf(metrics[0]),
    numeric: true,
    cells: pivot.rows.map((row) => cells.get(pivot.at(row, column) as Reading) ?? ""),
  }));

  const labels = [...down, ...across].filter((one) => one !== metric).map(({ label }) => uncapitalised(label));
  const names = andList(
    metrics.map((name, index) => (index === 0 && show === "value" ? titleOf(name) : uncapitalised(titleOf(name)))),
  );
  const what = show === "value" ? names : `${comparison(study, results, show, metrics)}, in % of ${names},`;
  return {
    name: ["pivot", ...(show === "value" ? [] : [show]), ...metrics].join("-"),
    caption: `${what}${labels.length > 0 ? ` by ${andList(labels)}` : ""}`,
    columns: [...parameterColumns(down, pivot.rows), ...columns],
    notes: [],
    legend: [
      ...basisOf(study, readings, show),
      ...signsExplained(study, readings, show).map((meaning) => `${meaning}.`),
    ],
  };
}

/** A parameter that varies and is not named goes down the side, or across the top if only the rows are named. */
function sidesOf(all: readonly Dimension[], request: PivotRequest): Record<"down" | "across", Dimension[]> {
  const named = (names: readonly string[]) => names.flatMap((name) => all.filter((one) => one.name === name));
  const [down, across] = [named(request.rows), named(request.columns)];
  const others = all.filter((one) => one.values.length > 1 && !down.includes(one) && !across.includes(one));
  return across.length === 0 ? { down, across: others } : { down: [...others, ...down], across };
}

function basisOf(study: Study, readings: readonly Reading[], show: Show): string[] {
  const rows = readings.filter(({ value }) => value !== null).map(({ row }) => row);
  if (rows.length === 0) return [];
  const { run, result } = runWords(study);
  if (rows.every(({ replications }) => replications === "1")) return [`Each is from one ${run}.`];
  const count = `${planCounts(rows)} ${show === "value" ? "" : "paired "}replications${rows.some(lacksPlans) ? ` that have a ${result}` : ""}`;
  const intervals = readings.some(hasInterval) ? `, with ${percent(study.confidence)} confidence intervals` : "";
  return [`${show === "value" ? "Means of" : "From"} ${count}${intervals}.`];
}
