// From the rows of the CSV to the fields that every figure draws: value, low, high, series, panel, sign and about.
// A figure that needs them also has `limit`, and `least` and `most` for the range that bounds allow.

import { decimalsFor, fixed, percent, significant } from "../../base/wording.js";
import { measureTitle } from "../chart/caption.js";
import type { Chart } from "../chart/chart.js";
import { flagsFor, runWords, signsOf } from "../chart/flags.js";
import { heightOf, numbersOf } from "../chart/readings.js";
import { lacksPlans, mayHaveMorePlans } from "../plan-counts.js";
import {
  cellExpression,
  flagExpression,
  isPlainName,
  literal,
  literals,
  nameExpression,
  PLANS,
  type Spec,
  unprovenExpression,
} from "./expressions.js";
import { resultsUrl } from "./files.js";

/** The field on a horizontal axis of numbers. Vega-Lite would misread the dot in a name such as `settings.population`. */
export function positionField({ x: [{ name }] }: Chart): string {
  return isPlainName(name) ? name : "position";
}

export function dataOf(chart: Chart): Spec {
  const { kind, x, show, study } = chart;
  const parse = kind === "lines" && isPlainName(x[0].name) ? { parse: { [x[0].name]: "number" } } : {};
  return { url: resultsUrl(study, show === "value" ? "summary" : "savings"), format: { type: "csv", ...parse } };
}

export function hasLimits({ readings }: Chart): boolean {
  return readings.some(({ limit }) => limit);
}

export function hasAllowedRanges({ readings }: Chart): boolean {
  return readings.some(({ allowed }) => allowed);
}

export function transformsOf(chart: Chart): Spec[] {
  const { kind, x, y, series, panels } = chart;
  const fields = {
    ...valueFields(chart),
    ...(hasLimits(chart) && { limit: `${rareExpression(chart)} && datum.value === 0 && datum.high > 0` }),
    ...(kind === "lines" && !isPlainName(x[0].name) && { [positionField(chart)]: numberExpression(x[0].name) }),
    ...(kind !== "lines" && { column: nameExpression(x, x.length > 1 ? "brief" : "bare") }),
    ...(y.length > 0 && { row: nameExpression(y, "bare") }),
    ...(series.length > 0 && { series: nameExpression(series, "brief") }),
    ...(panels.length > 0 && { panel: nameExpression(panels, "full") }),
    sign: flagExpression(chart, (flag) => flag.sign),
    about: aboutExpression(chart),
  };
  return [...metricRows(chart), ...Object.entries(fields).map(([as, calculate]) => ({ calculate, as }))];
}

/** Leaves a row for each point and metric shown. */
function metricRows({ show, metrics }: Chart): Spec[] {
  if (show !== "value") return [{ filter: { field: "metric", oneOf: metrics } }];
  return metrics.length === 1 ? [] : [{ calculate: literals(metrics), as: "metric" }, { flatten: ["metric"] }];
}

/** `toNumber` makes an empty cell null, where arithmetic would make it zero. */
function numberExpression(column: string): string {
  return `toNumber(${cellExpression(column)})`;
}

function valueFields(chart: Chart): Record<string, string> {
  const { show, metrics } = chart;
  if (show === "value") {
    const ofMetric = (end: string): string =>
      metrics.length === 1 ? numberExpression(metrics[0] + end) : `toNumber(datum[datum.metric + '${end}'])`;
    return { value: ofMetric("_mean"), low: ofMetric("_low"), high: ofMetric("_high") };
  }
  const read = (column: string): string =>
    show === "saving" ? numberExpression(column) : `datum.${column} === '' ? null : 0 - datum.${column}`;
  const ends = (...columns: string[]): string[] => (show === "saving" ? columns : columns.reverse()).map(read);
  const [low, high] = ends("saving_low", "saving_high");
  const [least, most] = ends("saving_least_pct", "saving_most_pct").map(
    (end) => `${unprovenExpression(chart)} ? (${end}) : null`,
  );
  return { value: read("saving_pct"), low, high, ...(hasAllowedRanges(chart) && { least, most }) };
}

export const HAS_RANGE = "isValid(datum.least) && isValid(datum.most) && datum.least < datum.most";

/** Whether the datum's metric counts rare events. */
function rareExpression({ readings, metrics }: Chart): string {
  const rare = metrics.filter((metric) => readings.some((one) => one.rare && one.row.metric === metric));
  if (rare.length === 0 || rare.length === metrics.length) return String(rare.length > 0);
  return `indexof(${literals(rare)}, datum.metric) >= 0`;
}

/** Writes a number as `format` says. Rare events differ by orders of magnitude, so theirs get three digits each. */
export function writtenExpression(chart: Chart, number: string, format: string): string {
  const usual = `format(${number}, '${format}')`;
  if (!chart.readings.some(({ rare }) => rare)) return usual;
  return `(${rareExpression(chart)} ? format(${number}, abs(${number}) < 100 ? '.3~r' : '.0f') : ${usual})`;
}

/** The datum's value, or its upper limit after a `<`. */
export function valueExpression(chart: Chart, format: string): string {
  const [value, high] = ["datum.value", "datum.high"].map((number) => writtenExpression(chart, number, format));
  return hasLimits(chart) ? `(datum.limit ? '<' + ${high} : ${value})` : value;
}

export function numbersFor({ readings }: Chart, metrics: readonly string[]): number[] {
  return numbersOf(readings.filter(({ row }) => metrics.includes(row.metric)));
}

export function decimalsOf(chart: Chart, metrics: readonly string[]): number {
  return decimalsFor(numbersFor(chart, metrics));
}

/** What `valueExpression` writes of each reading, with its signs. */
export function valueTexts(chart: Chart, metrics: readonly string[]): string[] {
  const [decimals, flags] = [decimalsOf(chart, metrics), flagsFor(chart.study, chart.show)];
  return chart.readings
    .filter(({ row }) => metrics.includes(row.metric))
    .map((one) => {
      const number = one.rare ? significant(heightOf(one)) : fixed(heightOf(one), decimals);
      return (one.limit ? "<" : "") + number + signsOf(one, flags);
    });
}

/** A point in words, for screen readers and for whoever hovers over it. */
function aboutExpression(chart: Chart): string {
  const { x, y, series, panels, metric, metrics, study } = chart;
  const where = [...series, ...x, ...y, ...panels].filter((dimension) => dimension !== metric);
  const titles = metrics.map((name) => measureTitle({ ...chart, request: {} }, [name]));
  const title =
    metrics.length === 1 ? literal(titles[0]) : `${literals(titles)}[indexof(${literals(metrics)}, datum.metric)]`;
  const format = `,.${decimalsOf(chart, metrics) + 1}~f`;
  const span = (lead: string, ...ends: string[]): string =>
    `'\\n${lead}: ' + ${ends.map((end) => writtenExpression(chart, `datum.${end}`, format)).join(" + ' to ' + ")}`;
  return [
    ...(where.length > 0 ? [`${nameExpression(where, "full")} + '\\n'`] : []),
    `${title} + ': ' + (isValid(datum.value) ? ${valueExpression(chart, format)} : 'none')`,
    `(datum.high > datum.low ? ${span(`${percent(study.confidence)} interval`, "low", "high")} : '')`,
    ...(hasAllowedRanges(chart) ? [`(${HAS_RANGE} ? ${span("The bounds allow", "least", "most")} : '')`] : []),
    ...gapExpressions(chart),
    countExpression(chart),
    flagExpression(chart, ({ sign, meaning }) => `\n${sign} ${meaning}`),
  ].join(" + ");
}

function gapExpressions({ readings }: Chart): string[] {
  const columns = Object.entries({ worst_gap_pct: "Worst gap", optimal_pct: "Solved optimally" });
  return columns
    .filter(([column]) => readings.some(({ row }) => row[column]))
    .map(
      ([column, words]) =>
        `(isValid(${numberExpression(column)}) ? '\\n${words}: ' + format(datum.${column}, '.1f') + '%' : '')`,
    );
}

function countExpression({ readings, study }: Chart): string {
  const rows = readings.map(({ row }) => row);
  if (!rows.some(lacksPlans)) return "'\\nReplications: ' + datum.replications";
  const bound = rows.some(mayHaveMorePlans) ? "at least " : "";
  return `'\\nReplications with a ${runWords(study).result}: ${bound}' + ${PLANS} + ' of ' + datum.replications`;
}

/** The channels that carry `about`. */
export const ABOUT: Spec = { description: { field: "about" }, tooltip: { field: "about" } };
