// One panel of lines or bars, with intervals, markers and signs.
import type { MetricName } from "../../network/metrics.js";
import { measureTitle } from "../chart/caption.js";
import type { Chart } from "../chart/chart.js";
import { combinations, levels, nameOf } from "../chart/dimension.js";
import { numbersOf } from "../chart/readings.js";
import { widest } from "../font.js";
import { COLOURS, cycled, DASHES, INK, SHAPES, TEXT_SIZE } from "../style.js";
import { fixed } from "../wording.js";
import { categoryAxis, columnLevels, numberAxis, valueAxis } from "./axes.js";
import { ABOUT, decimalsOf } from "./data.js";
import { literals, type Spec } from "./expressions.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

const HAS_VALUE = { filter: "isValid(datum.value)" };

export function seriesPanelSize(chart: Chart, panelCount: number): Size {
  const height = panelCount > 4 ? 170 : 230;
  if (chart.kind === "lines") return { width: panelCount > 4 ? 230 : panelCount > 1 ? 290 : 340, height };
  const names = columnLevels(chart);
  const bars = combinations(chart.rows, chart.series).length;
  const step = Math.max(bars * 36 + 18, Math.min(120, widest(names, TEXT_SIZE.label) + 14));
  const least = chart.x.length === 0 ? 70 : 200;
  return { width: Math.round(Math.max(least, Math.min(900, step * names.length), 16 * names.length)), height };
}

export function seriesPanel(chart: Chart, metrics: readonly MetricName[], size: Size, figureWidth: number): Spec {
  const lines = chart.kind === "lines";
  const columns = combinations(chart.rows, chart.x).length;
  const slots = lines ? columns : columns * combinations(chart.rows, chart.series).length;
  // Markers shrink where they would run into each other.
  const marker = Math.max(2, Math.min(lines ? 9.5 : 7, (0.85 * size.width) / slots));
  const { color, shape, strokeDash, size: markerSize, xOffset } = seriesChannels(chart, marker, figureWidth);
  const y = valueAxis(chart, measureTitle(chart, metrics));
  const body = lines
    ? {
        mark: { type: "line", strokeWidth: 1.4, invalid: "break-paths-show-domains", aria: false },
        encoding: { y, strokeDash },
      }
    : { mark: { type: "bar", fillOpacity: 0.35, aria: false }, encoding: { y: { ...y, stack: null } } };
  const markers = {
    transform: [HAS_VALUE],
    mark: { type: "point", filled: false, strokeWidth: Math.min(1.2, marker / 4), opacity: 1 },
    encoding: { y, shape, size: markerSize, ...ABOUT },
  };
  const decimals = decimalsOf(chart, metrics);
  const numbers = numbersOf(chart.readings).map((number) => fixed(number, decimals));
  const numbered = !lines && widest(numbers, TEXT_SIZE.note) <= (0.85 * size.width) / slots;
  return {
    ...size,
    encoding: {
      x: lines ? numberAxis(chart, size.width) : categoryAxis(chart, size.width / columns),
      ...(!lines && xOffset && { xOffset }),
      color,
    },
    layer: [
      ...(lines || chart.request.y_scale !== "log" ? [body] : []),
      intervals(y, Math.min(6, marker)),
      markers,
      labels(y, numbered ? `format(datum.value, ',.${decimals}f') + datum.sign` : undefined),
      gaps(chart, size),
    ],
  };
}

/**
 * Each series has a shape of its own, and markers are hollow and ever smaller, so those that coincide nest.
 * With several dimensions, the first sets the colour and the rest set the dash.
 */
function seriesChannels(
  { series, rows, metric }: Chart,
  marker: number,
  figureWidth: number,
): Partial<Record<string, Spec>> {
  if (series.length === 0) return { color: { value: COLOURS[0] }, size: { value: Math.round(0.6 * marker ** 2) } };
  const members = combinations(rows, series);
  const domain = levels(rows, series, "brief");
  const ranksIn = (dimensions: typeof series): number[] => {
    const names = levels(rows, dimensions, "brief");
    return members.map((row) => names.indexOf(nameOf(row, dimensions, "brief")));
  };
  const title = series.flatMap((dimension) => (dimension === metric ? [] : [dimension.label])).join(", ") || null;
  const fitting = Math.max(1, Math.floor(figureWidth / (widest(domain, TEXT_SIZE.label) + 30)));
  const perColour = members.length / series[0].values.length;
  // A column of the legend for each colour, if they fit side by side.
  const byColour = Number.isInteger(perColour) && series[0].values.length <= fitting;
  const columns = byColour ? series[0].values.length : Math.ceil(domain.length / Math.ceil(domain.length / fitting));
  const legend = { orient: "bottom", direction: "vertical", columns, columnPadding: 14, offset: 12, symbolLimit: 0 };
  const channel = (range: readonly unknown[], more: Spec = {}): Spec => ({
    field: "series",
    type: "nominal",
    title,
    scale: { domain, range },
    ...more,
  });
  const side = (index: number): number => marker * (1 - (0.4 * index) / Math.max(1, members.length - 1));
  return {
    color: channel(
      ranksIn(series.slice(0, 1)).map((rank) => cycled(COLOURS, rank)),
      { legend },
    ),
    // Past the eighth series the shapes come round again, one step out of line with the colours.
    shape: channel(members.map((_, index) => cycled(SHAPES, index + Math.floor(index / SHAPES.length)))),
    size: channel(
      members.map((_, index) => Math.round(side(index) ** 2)),
      { type: "ordinal", legend: null },
    ),
    strokeDash: channel(
      ranksIn(series.slice(series.length > 1 ? 1 : 0)).map((rank) => cycled(DASHES, rank)),
      { legend: null },
    ),
    xOffset: { field: "series", type: "nominal", scale: { domain } },
  };
}

/** The intervals are those of the CSV: Vega-Lite computes none. */
function intervals(y: Spec, cap: number): Spec {
  const capAt = (field: string): Spec => ({
    mark: { type: "tick", orient: "horizontal", size: cap, thickness: 1, opacity: 1, aria: false },
    encoding: { y: { ...y, field } },
  });
  const bar = { mark: { type: "rule", aria: false }, encoding: { y: { ...y, field: "low" }, y2: { field: "high" } } };
  return { transform: [{ filter: "datum.high > datum.low" }], layer: [bar, capAt("low"), capAt("high")] };
}

/** The signs of doubtful values, above their intervals; with the value itself where there is room. */
function labels(y: Spec, numberedText: string | undefined): Spec {
  return {
    transform: [
      numberedText === undefined ? { filter: "isValid(datum.value) && datum.sign" } : HAS_VALUE,
      { calculate: "isValid(datum.high) ? datum.high : datum.value", as: "top" },
      { calculate: numberedText ?? "datum.sign", as: "text" },
    ],
    mark: { type: "text", baseline: "bottom", dy: -6, fontSize: TEXT_SIZE.note, aria: false },
    encoding: { y: { ...y, field: "top" }, text: { field: "text" }, ...(numberedText && { color: { value: INK } }) },
  };
}

/** A point with no value gets its sign off the scale: above the panel in a row for each line, or in place of its bar. */
function gaps(chart: Chart, { height }: Size): Spec {
  const missing = chart.readings.filter(({ value }) => value === null).map(({ row }) => row);
  const stacked = literals(levels(missing, chart.series, "brief"));
  const lines = chart.kind === "lines";
  const dy = lines && chart.series.length > 0 ? { expr: `-11 * max(0, indexof(${stacked}, datum.series))` } : 0;
  return {
    transform: [{ filter: "!isValid(datum.value)" }],
    mark: { type: "text", fontSize: TEXT_SIZE.axis, dy },
    encoding: { y: { value: lines ? -9 : height / 2 }, text: { field: "sign" }, ...ABOUT },
  };
}
