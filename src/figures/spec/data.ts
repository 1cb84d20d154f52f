// From the rows of the CSV to the fields that every figure draws: value, low, high, series, panel, sign and about.

import { decimalsFor, percent } from "../../base/wording.js";
import { measureTitle } from "../chart/caption.js";
import type { Chart } from "../chart/chart.js";
import { numbersOf } from "../chart/readings.js";
import { lacksPlans, mayHaveMorePlans, PLANLESS } from "../plan-counts.js";
import type { Study } from "../study.js";
import { flagExpression, literal, literals, nameExpression, type Spec } from "./expressions.js";
import { resultsUrl } from "./files.js";

export function dataOf(study: Study, chart: Chart): Spec {
  const parse = chart.kind === "lines" ? { parse: { [chart.x[0].name]: "number" } } : {};
  return { url: resultsUrl(study, chart.show === "value" ? "summary" : "savings"), format: { type: "csv", ...parse } };
}

export function transformsOf(study: Study, chart: Chart): Spec[] {
  const { kind, x, y, series, panels } = chart;
  const fields = {
    ...valueFields(chart),
    ...(kind !== "lines" && { column: nameExpression(x, x.length > 1 ? "brief" : "bare") }),
    ...(y.length > 0 && { row: nameExpression(y, "bare") }),
    ...(series.length > 0 && { series: nameExpression(series, "brief") }),
    ...(panels.length > 0 && { panel: nameExpression(panels, "full") }),
    sign: flagExpression(chart, (flag) => flag.sign),
    about: aboutExpression(study, chart),
  };
  return [...metricRows(chart), ...Object.entries(fields).map(([as, calculate]) => ({ calculate, as }))];
}

/** Leaves a row for each point and metric shown. */
function metricRows({ show, metrics }: Chart): Spec[] {
  if (show !== "value") return [{ filter: { field: "metric", oneOf: metrics } }];
  return metrics.length === 1 ? [] : [{ calculate: literals(metrics), as: "metric" }, { flatten: ["metric"] }];
}

/** `toNumber` makes an empty cell null, where arithmetic would make it zero. */
function valueFields({ show, metrics }: Chart): Record<"value" | "low" | "high", string> {
  const fields = (read: (column: string) => string, [value, low, high]: readonly string[]) => ({
    value: read(value),
    low: read(low),
    high: read(high),
  });
  const plain = (column: string): string =>
    /^[a-z]\w*$/i.test(column) ? `toNumber(datum.${column})` : `toNumber(datum[${literal(column)}])`;
  const negated = (column: string): string => `datum.${column} === '' ? null : 0 - datum.${column}`;
  if (show === "saving") return fields(plain, ["saving_pct", "saving_low", "saving_high"]);
  if (show === "extra") return fields(negated, ["saving_pct", "saving_high", "saving_low"]);
  const ofMetric = (end: string): string =>
    metrics.length === 1 ? plain(metrics[0] + end) : `toNumber(datum[datum.metric + '${end}'])`;
  return fields(ofMetric, ["_mean", "_low", "_high"]);
}

export function numbersFor({ readings }: Chart, metrics: readonly string[]): number[] {
  return numbersOf(readings.filter(({ row }) => metrics.includes(row.metric)));
}

export function decimalsOf(chart: Chart, metrics: readonly string[]): number {
  return decimalsFor(numbersFor(chart, metrics));
}

/** A point in words, for screen readers and for whoever hovers over it. */
function aboutExpression(study: Study, chart: Chart): string {
  const { x, y, series, panels, metric, metrics } = chart;
  const where = [...series, ...x, ...y, ...panels].filter((dimension) => dimension !== metric);
  const titles = metrics.map((name) => measureTitle({ ...chart, request: {} }, [name]));
  const title =
    metrics.length === 1 ? literal(titles[0]) : `${literals(titles)}[indexof(${literals(metrics)}, datum.metric)]`;
  const number = (field: string): string => `format(datum.${field}, ',.${decimalsOf(chart, metrics) + 1}~f')`;
  const interval = `'\\n${percent(study.confidence)} interval: ' + ${number("low")} + ' to ' + ${number("high")}`;
  return [
    ...(where.length > 0 ? [`${nameExpression(where, "full")} + '\\n'`] : []),
    `${title} + ': ' + (isValid(datum.value) ? ${number("value")} : 'none')`,
    `(datum.high > datum.low ? ${interval} : '')`,
    countExpression(chart),
    flagExpression(chart, ({ sign, meaning }) => `\n${sign} ${meaning}`),
  ].join(" + ");
}

function countExpression({ rows }: Chart): string {
  if (!rows.some(lacksPlans)) return "'\\nReplications: ' + datum.replications";
  const plans = `max(0, ${["replications", ...PLANLESS].map((column) => `datum.${column}`).join(" - ")})`;
  const bound = rows.some(mayHaveMorePlans) ? "at least " : "";
  return `'\\nReplications with a plan: ${bound}' + ${plans} + ' of ' + datum.replications`;
}

/** The channels that carry `about`. */
export const ABOUT: Spec = { description: { field: "about" }, tooltip: { field: "about" } };
