// A study's figure as a Vega-Lite spec that reads the study's CSV.

import { extent, grouped } from "../../base/wording.js";
import { captionOf, marksExplained } from "../chart/caption.js";
import { axesOf, type Chart, chooseChart, secondChart } from "../chart/chart.js";
import { levels } from "../chart/dimension.js";
import { logScaleOf } from "../chart/log-scale.js";
import { readResults } from "../chart/readings.js";
import type { Study } from "../study.js";
import { VEGA_LITE_CONFIG } from "../style.js";
import { titleOf } from "../title.js";
import { dataOf, transformsOf } from "./data.js";
import type { Spec } from "./expressions.js";
import { RESULTS_FILES, resultsUrl } from "./files.js";
import { type Frame, PRINT_PADDING, PRINT_SPACING, printFrame, screenFrame } from "./frame.js";
import { cellsHoldNumbers, heatMapPanel, heatMapSize, margin } from "./heat-map.js";
import { legendLayout } from "./legend.js";
import { Lettering, labelExpression, typefaceOf } from "./lettering.js";
import { looksOf } from "./looks.js";
import { seriesPanel, seriesPanelSize } from "./series.js";

export interface Figure {
  readonly spec: Spec;
  readonly warnings: readonly string[];
}

const SCHEMA = "https://vega.github.io/schema/vega-lite/v6.json";
const MOST_PANELS = 60;

/** With `figure.size`, the panels of a row are narrowed by `narrowing` pixels in all, to leave room for their axes. */
export function figureOf(study: Study, narrowing?: number): Figure {
  if (study.request?.vega_lite !== undefined) return complete(study, study.request.vega_lite);
  const results = readResults(study);
  const chart = chooseChart(study, results);
  const second = secondChart(study, results, chart);
  return expand(study, second === undefined ? [chart] : [chart, second], narrowing);
}

/** Gives a custom spec the data, title and look that it leaves out. */
function complete(study: Study, custom: Spec): Figure {
  const columns = [...study.swept.map(({ name }) => name), ...Object.keys(study.settings)];
  const located = JSON.parse(JSON.stringify(custom), (key, value) => {
    // Vega-Lite would take the dot of `settings.population` for a step into an object.
    if (key === "field" && columns.includes(value)) return value.replace(".", "\\.");
    const file = key === "url" ? RESULTS_FILES.find((name) => value === `${name}.csv`) : undefined;
    return file === undefined ? value : resultsUrl(study, file);
  });
  const data = { url: resultsUrl(study, "summary") };
  const config = { ...VEGA_LITE_CONFIG, font: typefaceOf(study).family, ...located.config };
  return { spec: { $schema: SCHEMA, title: titleOf(study), data, ...located, config }, warnings: [] };
}

function expand(study: Study, charts: readonly Chart[], narrowing?: number): Figure {
  const [chart] = charts;
  const { request } = chart;
  const axes = axesOf(chart);
  const views = axes.flatMap((metrics) => charts.map((one) => ({ chart: one, metrics })));
  const allPanels = levels(chart.rows, chart.panels, "full");
  const panels = allPanels.slice(0, MOST_PANELS);
  const frame = frameOf(chart, views.length, panels.length, narrowing);
  const looks = looksOf(chart);
  const isAlone = views.length * panels.length === 1;
  const nextLetter = frame.forPrint && !isAlone ? letters() : undefined;

  const view = (one: Chart, shown: readonly string[]): Spec => {
    const panel = one.kind === "heat map" ? heatMapPanel(one, shown, frame) : seriesPanel(one, shown, frame, looks);
    if (panels.length === 1) return { ...(nextLetter && { title: letterTitle(nextLetter(), frame) }), ...panel };
    const filled = new Set(
      levels(
        one.readings.map(({ row }) => row),
        one.panels,
        "full",
      ),
    );
    return faceted(
      panel,
      panels.filter((name) => filled.has(name)),
      frame,
      nextLetter,
    );
  };
  const source = (one: Chart, ...filters: Spec[]): Spec => ({
    data: dataOf(one),
    transform: [
      ...transformsOf(one),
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
    columns: panels.length > 1 ? 1 : frame.columns,
    concat: views.map((one) => part(one.chart, one.metrics)),
    ...(chart.kind === "heat map" && { resolve: { scale: { color: "independent" } } }),
  });
  const warnings = shortcomings(chart, allPanels.length);
  const caption = [...captionOf(study, charts), ...unnumberedNote(chart, frame), ...warnings];
  // Even with no heading, a sign is never left unexplained.
  const title =
    (request.heading ?? !frame.forPrint)
      ? heading(titleOf(study), caption, frame)
      : footnote([...marksExplained(study, charts), ...warnings], frame);
  const spec = {
    $schema: SCHEMA,
    description: study.description ?? titleOf(study),
    title,
    ...(charts.length === 1 && source(chart)),
    ...(views.length === 1 ? view(chart, chart.metrics) : sideBySide()),
    config: configOf(frame, isAlone && legendLayout(chart, frame).width > frame.size.width),
    usermeta: { caption },
  };
  return { spec, warnings };
}

function frameOf(chart: Chart, views: number, panelsEach: number, narrowing?: number): Frame {
  const lettering = new Lettering(chart.study);
  const count = views * panelsEach;
  const usual = chart.kind === "heat map" ? heatMapSize(chart, lettering) : seriesPanelSize(chart, count, lettering);
  const panels = { usual, count, across: panelsEach > 1 ? panelsEach : views, shareAxis: panelsEach > 1 };
  if (chart.request.size === undefined) return screenFrame(chart, panels, lettering);
  return printFrame(chart, panels, lettering, narrowing);
}

function configOf(frame: Frame, hasWideLegend: boolean): Spec {
  const { typeface, size } = frame.lettering;
  const config = { ...VEGA_LITE_CONFIG, font: typeface.family };
  if (!frame.forPrint) return config;
  const guide = { labelFontSize: size.label, titleFontSize: size.axis, labelLimit: 0 };
  const notes = { subtitleFontSize: size.note, subtitleLineHeight: size.note + 2 };
  return {
    ...config,
    padding: PRINT_PADDING,
    concat: { spacing: PRINT_SPACING },
    facet: { spacing: PRINT_SPACING },
    title: { ...config.title, ...notes, fontSize: size.title, offset: 8, frame: "bounds" },
    axis: { ...config.axis, ...guide, titlePadding: 4, tickSize: 4 },
    // A legend starts where its panel does. One that is wider ends where the panel ends.
    legend: {
      ...config.legend,
      ...guide,
      ...(hasWideLegend && { layout: { anchor: "end" } }),
    },
    header: { ...config.header, ...guide, labelAnchor: "start", labelPadding: 5 },
  };
}

function heading(title: string, caption: readonly string[], frame: Frame): Spec {
  return { text: frame.lettering.title(title, "title", frame.textWidth), subtitle: notes(caption, frame) };
}

function footnote(lines: readonly string[], frame: Frame): Spec | undefined {
  if (lines.length === 0) return undefined;
  return { text: notes(lines, frame), orient: "bottom", fontSize: frame.lettering.size.note };
}

function notes(lines: readonly string[], { lettering, textWidth }: Frame): string[] {
  return lines.flatMap((line) => lettering.lines(line, "note", textWidth));
}

/** Gives (a) to (z), and then (aa), (bb) and so on. */
function letters(): () => string {
  let count = 0;
  return () => `(${String.fromCharCode(97 + (count % 26)).repeat(1 + Math.floor(count++ / 26))})`;
}

function letterTitle(text: string, { lettering }: Frame): Spec {
  return { text, frame: "group", fontSize: lettering.size.axis, offset: 5 };
}

function faceted(panel: Spec, names: readonly string[], frame: Frame, nextLetter?: () => string): Spec {
  const lines = (text: string): string[] => frame.lettering.lines(text, "axis", frame.size.width);
  const whole = names.map((name) => (nextLetter ? `${nextLetter()}\u00a0${name}` : name));
  // A name too long for its panel takes a line for each parameter.
  const long = whole.some((name) => lines(name).length > 1);
  const labels = whole.map((name) => (long ? name.split(", ").flatMap(lines) : [name]));
  const header = long || nextLetter ? { labelExpr: labelExpression(names, labels) } : {};
  return {
    facet: { field: "panel", type: "nominal", title: null, sort: names, header },
    columns: frame.columns,
    spec: panel,
    resolve: { axis: { x: "independent" } },
  };
}

function unnumberedNote(chart: Chart, frame: Frame): string[] {
  if (chart.kind !== "heat map" || cellsHoldNumbers(chart, frame)) return [];
  const [, most] = extent(chart.readings.map(margin));
  return most > 0 ? [`The widest is ±${Number(most.toPrecision(2))}.`] : [];
}

function shortcomings(chart: Chart, panelCount: number): string[] {
  const { request, x, kind } = chart;
  const notes: string[] = [];
  if (panelCount > MOST_PANELS) {
    notes.push(`Only the first ${MOST_PANELS} of ${grouped(panelCount)} panels are drawn; the CSV has every point.`);
  }
  if (request.y_scale === "log" && kind !== "heat map" && !axesOf(chart).every((one) => logScaleOf(chart, one))) {
    notes.push("The vertical axis is linear where a value is below zero, or none is above.");
  }
  if (request.x_scale === "log" && kind === "lines" && Number(x[0].values[0]) < 0) {
    notes.push("The horizontal axis is linear, since a value is below zero.");
  }
  return notes;
}
