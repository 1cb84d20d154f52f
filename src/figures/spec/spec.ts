// A study's figure as a Vega-Lite spec that reads the study's CSV.

import { extent, grouped } from "../../base/wording.js";
import { captionOf, marksExplained } from "../chart/caption.js";
import { type Chart, chooseChart, secondChart } from "../chart/chart.js";
import { levels } from "../chart/dimension.js";
import { readResults } from "../chart/readings.js";
import { wrapped } from "../font.js";
import type { Study } from "../study.js";
import { TEXT_SIZE, VEGA_LITE_CONFIG } from "../style.js";
import { titleOf } from "../title.js";
import { canBeLogarithmic } from "./axes.js";
import { dataOf, transformsOf } from "./data.js";
import type { Spec } from "./expressions.js";
import { RESULTS_FILES, resultsUrl } from "./files.js";
import { cellsHoldNumbers, heatMapPanel, heatMapSize, margin } from "./heat-map.js";
import { looksOf } from "./looks.js";
import { type Size, seriesPanel, seriesPanelSize } from "./series.js";

export interface Figure {
  readonly spec: Spec;
  readonly warnings: readonly string[];
}

const SCHEMA = "https://vega.github.io/schema/vega-lite/v6.json";
const MOST_PANELS = 60;
/** Roughly what an axis and the gap to the next panel add to a panel's width. */
const AXIS_WIDTH = 50;
/** Of the heading, however narrow the panels are. */
const LEAST_WIDTH = 380;

export function figureOf(study: Study): Figure {
  if (study.request?.vega_lite !== undefined) return complete(study, study.request.vega_lite);
  const results = readResults(study);
  const chart = chooseChart(study, results);
  const second = secondChart(study, results, chart);
  return expand(study, second === undefined ? [chart] : [chart, second]);
}

/** Gives a custom spec the data, title and look that it leaves out. */
function complete(study: Study, custom: Spec): Figure {
  const located = JSON.parse(JSON.stringify(custom), (key, value) => {
    const file = key === "url" ? RESULTS_FILES.find((name) => value === `${name}.csv`) : undefined;
    return file === undefined ? value : resultsUrl(study, file);
  });
  const data = { url: resultsUrl(study, "summary") };
  const config = { ...VEGA_LITE_CONFIG, ...located.config };
  return { spec: { $schema: SCHEMA, title: titleOf(study), data, ...located, config }, warnings: [] };
}

function expand(study: Study, charts: readonly Chart[]): Figure {
  const [chart] = charts;
  const { request, metrics } = chart;
  const axes = chart.series.includes(chart.metric) ? [metrics] : metrics.map((metric) => [metric]);
  const allPanels = levels(chart.rows, chart.panels, "full");
  const panels = allPanels.slice(0, MOST_PANELS);
  const views = axes.length * charts.length;
  const usual = chart.kind === "heat map" ? heatMapSize(chart) : seriesPanelSize(chart, views * panels.length);
  const size = { width: request.width ?? usual.width, height: request.height ?? usual.height };
  const across = panels.length > 1 ? panels.length : views;
  const columns = Math.min(across, request.columns ?? columnsFor(across, size));
  const width = Math.max(LEAST_WIDTH, columns * (size.width + AXIS_WIDTH));

  const frame = { study, size, figureWidth: width, looks: looksOf(chart) };
  const view = (one: Chart, shown: readonly string[]): Spec => {
    const panel = one.kind === "heat map" ? heatMapPanel(one, shown, size) : seriesPanel(one, shown, frame);
    return panels.length > 1 ? faceted(panel, panels, columns, size) : panel;
  };
  const source = (one: Chart, ...filters: Spec[]): Spec => ({
    data: dataOf(study, one),
    transform: [
      ...transformsOf(study, one),
      ...(panels.length < allPanels.length ? [{ filter: { field: "panel", oneOf: panels } }] : []),
      ...filters,
    ],
  });
  // A single chart's views share its data. With two charts, each view reads its own file.
  const part = (one: Chart, shown: readonly string[]): Spec => {
    const filters = axes.length > 1 ? [{ filter: { field: "metric", oneOf: shown } }] : [];
    return { ...(charts.length > 1 ? source(one, ...filters) : { transform: filters }), ...view(one, shown) };
  };
  const sideBySide = (): Spec => ({
    columns: panels.length > 1 ? 1 : columns,
    concat: axes.flatMap((shown) => charts.map((one) => part(one, shown))),
    ...(chart.kind === "heat map" && { resolve: { scale: { color: "independent" } } }),
  });
  const warnings = shortcomings(chart, allPanels.length);
  const caption = [...captionOf(study, charts), ...unnumberedNote(chart, size), ...warnings];
  // Even with no heading, a sign is never left unexplained.
  const title =
    request.heading === false
      ? footnote([...marksExplained(study, charts), ...warnings], width)
      : heading(titleOf(study), caption, width);
  const spec = {
    $schema: SCHEMA,
    description: study.description ?? titleOf(study),
    title,
    ...(charts.length === 1 && source(chart)),
    ...(views === 1 ? view(chart, metrics) : sideBySide()),
    config: VEGA_LITE_CONFIG,
    usermeta: { caption },
  };
  return { spec, warnings };
}

function heading(title: string, caption: readonly string[], width: number): Spec {
  const lines = wrapped(title, TEXT_SIZE.title, width);
  return { text: lines.length === 1 ? lines[0] : lines, subtitle: notes(caption, width) };
}

function footnote(lines: readonly string[], width: number): Spec | undefined {
  return lines.length === 0 ? undefined : { text: notes(lines, width), orient: "bottom", fontSize: TEXT_SIZE.note };
}

function notes(lines: readonly string[], width: number): string[] {
  return lines.flatMap((line) => wrapped(line, TEXT_SIZE.note, width));
}

/** As many as a page is wide, in rows that come out even if they can. */
function columnsFor(count: number, { width }: Size): number {
  const fitting = Math.max(1, Math.floor((count > 12 ? 1500 : 1000) / (width + AXIS_WIDTH)));
  return Math.ceil(count / Math.ceil(count / fitting));
}

function faceted(panel: Spec, names: readonly string[], columns: number, { width }: Size): Spec {
  return {
    facet: { field: "panel", type: "nominal", title: null, sort: names, header: headerOf(names, width) },
    columns,
    spec: panel,
    resolve: { axis: { x: "independent" } },
  };
}

/** A name too long for its panel takes a line for each parameter. */
function headerOf(names: readonly string[], width: number): Spec {
  const long = names.some((name) => wrapped(name, TEXT_SIZE.axis, width).length > 1);
  return long ? { labelExpr: "split(datum.value, ', ')" } : {};
}

function unnumberedNote(chart: Chart, size: Size): string[] {
  if (chart.kind !== "heat map" || cellsHoldNumbers(chart, size)) return [];
  const [, most] = extent(chart.readings.map(margin));
  return most > 0 ? [`The widest is ±${Number(most.toPrecision(2))}.`] : [];
}

function shortcomings(chart: Chart, panelCount: number): string[] {
  const { request, x, kind } = chart;
  const notes: string[] = [];
  if (panelCount > MOST_PANELS) {
    notes.push(`Only the first ${MOST_PANELS} of ${grouped(panelCount)} panels are drawn; the CSV has every point.`);
  }
  if (request.y_scale === "log" && !canBeLogarithmic(chart)) {
    notes.push("The vertical axis is linear, since not all values are above zero.");
  }
  if (request.x_scale === "log" && kind === "lines" && Number(x[0].values[0]) <= 0) {
    notes.push("The horizontal axis is linear, since not all values are above zero.");
  }
  return notes;
}
