// A study's results as tables for people to read. The CSV files have every digit and every column.
import { decimalsFor, fixed, percent } from "../../base/wording.js";
import { METRIC_NAMES } from "../../network/metrics.js";
import { chooseChart } from "../chart/chart.js";
import type { Row } from "../chart/dimension.js";
import { runWords } from "../chart/flags.js";
import {
  hasInterval,
  numbersOf,
  objectiveOf,
  type Reading,
  type Results,
  readingsOf,
  readResults,
} from "../chart/readings.js";
import { isReachedAtStart, thresholdsOf } from "../chart/thresholds.js";
import { measureNamed } from "../finding/wording.js";
import { cardsAreChance, FREE_CARDS } from "../free-cards.js";
import { isFixed, lacksPlans, plansIn } from "../plan-counts.js";
import { metricsOf, type Study } from "../study.js";
import { intervalCells, readingCells, signNotes } from "./cells.js";
import { filled, noteColumn, parameterColumns, statusCounts, varyingIn } from "./columns.js";
import { savingsTable } from "./savings.js";
import type { Table } from "./table.js";

/** The summary; then the savings and the thresholds, if the study has them. */
export function tablesOf(study: Study, metrics: readonly string[] = mainMetrics(study)): Table[] {
  const results = readResults(study);
  const tables = [summaryTable(study, results, metrics), savingsTable(study, results, metrics), thresholdTable(study)];
  return tables.filter((table) => table !== undefined);
}

/** What the experiment plots or adds, and the chief of the metrics that every study of its kind has. */
export function mainMetrics(study: Study): string[] {
  const results = readResults(study);
  const plotted = results.summary.length > 1 ? chooseChart(study, results).metrics : [];
  const cards = results.summary.some(cardsAreChance) ? [] : ["cards"];
  const main = [...plotted, "slices", ...cards, objectiveOf(results)].filter((name) => name !== "spectrum_ghz");
  const minor: readonly string[] = study.kind === "simulation" ? ["utilisation_pct", "fragmentation"] : METRIC_NAMES;
  const names = metricsOf(study).map(({ name }) => name);
  return names.filter((name) => (minor.includes(name) ? main.includes(name) : `${name}_mean` in results.summary[0]));
}

function summaryTable(study: Study, results: Results, metrics: readonly string[]): Table {
  const { summary } = results;
  const { run, result } = runWords(study);
  const sampled = !summary.every(isFixed);
  const means = `Means of n replications${summary.some(lacksPlans) ? ` that have a ${result}` : ""}`;
  const stopped = ({ stop }: Row): string[] =>
    stop === "floor" ? ["below the floor"] : stop === "max" && study.precision !== undefined ? ["stopped at max"] : [];
  const readings = metrics.map((metric) => readingsOf(results, "value", [metric]));
  return {
    name: "summary",
    caption: sampled ? `${means}, with ${percent(study.confidence)} confidence intervals` : `One ${run} for each point`,
    columns: filled([
      ...parameterColumns(varyingIn(study, summary), summary),
      { heading: "n", numeric: true, cells: summary.map((row) => (sampled ? String(plansIn(row)) : "")) },
      ...metrics.map((metric, index) => {
        const { label, unit } = measureNamed(metric, study);
        return { heading: label, unit, numeric: true, cells: readingCells(study, readings[index], "value") };
      }),
      noteColumn(summary.map((row) => [...statusCounts(row), ...stopped(row)])),
    ]),
    legend: signNotes(study, readings.flat(), "value"),
    notes: metrics.includes("cards") && summary.some(cardsAreChance) ? [FREE_CARDS] : [],
  };
}

function thresholdTable(study: Study): Table | undefined {
  const thresholds = thresholdsOf(study);
  if (thresholds === undefined) return undefined;
  const { parameter, others, readings, condition } = thresholds;
  const rows = readings.map(({ row }) => row);
  const decimals = numbersOf(readings).every(Number.isInteger) ? 0 : decimalsFor(numbersOf(readings)) + 1;
  const interval = readings.some(hasInterval) ? `, with ${percent(study.confidence)} confidence intervals` : "";
  const cells = intervalCells(readings, (value) => fixed(value, decimals));
  const notes = (reading: Reading): string[] => {
    const { value, low, high, row } = reading;
    if (value === null) return ["not reached"];
    const open = isReachedAtStart(reading) ? "or before" : "interval beyond the results";
    return [...(row.reason !== "" && (low === null || high === null) ? [open] : []), ...statusCounts(row)];
  };
  return {
    name: "thresholds",
    caption: `Where ${condition}${interval}`,
    columns: filled([
      ...parameterColumns(others, rows),
      { heading: parameter.label, unit: parameter.unit, numeric: true, cells },
      noteColumn(readings.map(notes)),
    ]),
    notes: [],
  };
}
