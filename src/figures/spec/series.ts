// One panel of lines or bars, with intervals, markers and signs.

import type { Chart } from "../chart/chart.js";
import { combinations, levels } from "../chart/dimension.js";
import { hasBands } from "../chart/overlap.js";
import { rounded } from "../markup.js";
import { INK } from "../style.js";
import { categoryAxis, columnLevels, numberAxis, valueAxis } from "./axes.js";
import { ABOUT, decimalsOf, HAS_RANGE, hasAllowedRanges, hasLimits, valueExpression, valueTexts } from "./data.js";
import { literals, type Spec } from "./expressions.js";
import type { Frame, Size } from "./frame.js";
import { guideLayers } from "./guides.js";
import { type Heights, heightsOf } from "./heights.js";
import { colourChannel } from "./legend.js";
import type { Lettering } from "./lettering.js";
import { bySeries, fillOf, type Look } from "./looks.js";

const HAS_VALUE = { filter: "isValid(datum.value)" };

export function seriesPanelSize(chart: Chart, panelCount: number, lettering: Lettering): Size {
  const height = panelCount > 4 ? 170 : 230;
  if (chart.kind === "lines") return { width: panelCount > 4 ? 230 : panelCount > 1 ? 290 : 340, height };
  const names = columnLevels(chart);
  const bars = combinations(chart.rows, chart.series).length;
  const step = Math.max(bars * 36 + 18, Math.min(120, lettering.widest(names, "label") + 14));
  const least = chart.x.length === 0 ? 70 : 200;
  return { width: Math.round(Math.max(least, Math.min(900, step * names.length), 16 * names.length)), height };
}

export function seriesPanel(chart: Chart, metrics: readonly string[], frame: Frame, looks: readonly Look[]): Spec {
  const { size, lettering } = frame;
  const lines = chart.kind === "lines";
  const columns = combinations(chart.rows, chart.x).length;
  const slots = lines ? columns : columns * combinations(chart.rows, chart.series).length;
  // Markers shrink where they would run into each other.
  const marker = Math.max(2, Math.min(lines && size.width > 200 ? 8.5 : 7, (0.72 * size.width) / slots));
  const y = heightsOf(chart, metrics, valueAxis(chart, metrics, frame));
  const color = fillOf(chart);
  const strokeDash = bySeries(looks, ({ dash }) => dash);
  const body = lines
    ? {
        mark: { type: "line", strokeWidth: 1.3, strokeDash, invalid: "break-paths-show-domains", aria: false },
        encoding: { y: y.body },
      }
    : { mark: { type: "bar", fillOpacity: 0.35, aria: false }, encoding: { y: { ...y.body, stack: null }, color } };
  const markers = {
    transform: [HAS_VALUE],
    mark: {
      type: "point",
      shape: bySeries(looks, ({ shape }) => shape),
      size: bySeries(looks, ({ share }) => Math.round((share * marker) ** 2)),
      fill: "white",
      strokeWidth: rounded(Math.min(1.1, marker / 5)),
      opacity: 1,
    },
    encoding: { y: y.marker, ...ABOUT },
  };
  // Caps are wider than their markers, so that a short interval still shows, and nest as the markers do.
  const cap = bySeries(looks, ({ share }) => rounded(share * marker + Math.min(3, marker / 2)));
  // In greyscale, only the gap parts a bar from its neighbour.
  const xOffset = {
    field: "series",
    type: "nominal",
    scale: { domain: looks.map(({ name }) => name), paddingInner: 0.08 },
  };
  const numbered = !lines && lettering.widest(valueTexts(chart, metrics), "note") <= (0.85 * size.width) / slots;
  const text = { type: "text", fontSize: lettering.size.note, baseline: "bottom", dy: -6, aria: false };
  const layer = [
    ...(hasAllowedRanges(chart) ? [allowedRanges(y, color, marker)] : []),
    ...(hasBands(chart) ? [bands(chart, y, color)] : []),
    ...(lines || y.foot === undefined ? [body] : []),
    ...(hasBands(chart) ? [] : [intervals(chart, y, color, cap)]),
    ...(hasLimits(chart) ? [limitArrows(y, color)] : []),
    markers,
    numbered ? barValues(chart, metrics, y, text) : signs(y, color, text, lines),
    gaps(chart, frame),
    ...guideLayers(chart, metrics, frame),
  ];
  return {
    ...size,
    encoding: {
      x: lines ? numberAxis(chart, frame) : categoryAxis(chart, frame),
      ...(!lines && looks.length > 1 && { xOffset }),
      color: colourChannel(chart, looks, frame),
    },
    layer: y.transform.length === 0 ? layer : [{ transform: y.transform, layer }],
  };
}

/** The intervals are those of the CSV: Vega-Lite computes none. One that runs off the axis has no cap there. */
function intervals(chart: Chart, { low, high, foot }: Heights, color: Spec, cap: number | Spec): Spec {
  const capAt = (y: Spec): Spec => ({
    ...(foot !== undefined && { transform: [{ filter: `datum.${y.field} > ${foot}` }] }),
    mark: { type: "tick", orient: "horizontal", size: cap, thickness: 0.8, opacity: 1, aria: false },
    encoding: { y, color },
  });
  const bar = {
    mark: { type: "rule", strokeWidth: 0.8, aria: false },
    encoding: { y: low, y2: { field: high.field } },
  };
  const filter = `datum.high > datum.low${hasLimits(chart) ? " && !datum.limit" : ""}`;
  return { transform: [{ filter }], layer: [bar, capAt(low), capAt(high)] };
}

function bands({ series }: Chart, { low, high }: Heights, color: Spec): Spec {
  return {
    mark: { type: "area", opacity: 0.13, invalid: "break-paths-show-domains", aria: false },
    encoding: { y: low, y2: { field: high.field }, color, ...(series.length > 0 && { detail: { field: "series" } }) },
  };
}

function allowedRanges({ marker, foot }: Heights, color: Spec, width: number): Spec {
  const ends = ["least", "most"].map((as) => ({ calculate: `max(datum.${as}, ${foot})`, as }));
  return {
    transform: [{ filter: HAS_RANGE }, ...(foot === undefined ? [] : ends)],
    mark: { type: "rule", strokeWidth: rounded(width), opacity: 0.25, aria: false },
    encoding: { y: { ...marker, field: "least" }, y2: { field: "most" }, color },
  };
}

/** At a size of 4, a symbol's path is in pixels. */
function limitArrows({ marker }: Heights, color: Spec): Spec {
  return {
    transform: [{ filter: "datum.limit" }],
    mark: { type: "point", shape: "M0,0V15M-3,10L0,15L3,10", size: 4, strokeWidth: 1, opacity: 1, aria: false },
    encoding: { y: marker, color },
  };
}

function tops({ high, marker }: Heights): Spec {
  return { calculate: `isValid(datum.high) ? datum.${high.field} : datum.${marker.field}`, as: "top" };
}

/** The signs of flagged values: beside a line's marker, or above a bar. */
function signs(y: Heights, color: Spec, text: Spec, lines: boolean): Spec {
  return {
    transform: [{ filter: "isValid(datum.value) && datum.sign" }, ...(lines ? [] : [tops(y)])],
    mark: lines ? { ...text, align: "left", dx: 6, baseline: "top", dy: -1 } : text,
    encoding: { y: lines ? y.marker : { ...y.marker, field: "top" }, text: { field: "sign" }, color },
  };
}

function barValues(chart: Chart, metrics: readonly string[], y: Heights, text: Spec): Spec {
  const calculate = `${valueExpression(chart, `,.${decimalsOf(chart, metrics)}f`)} + datum.sign`;
  return {
    transform: [HAS_VALUE, tops(y), { calculate, as: "text" }],
    mark: text,
    encoding: { y: { ...y.marker, field: "top" }, text: { field: "text" }, color: { value: INK } },
  };
}

/** A point with no value gets its sign off the scale: above the panel in a row for each line, or in place of its bar. */
function gaps(chart: Chart, { size: { height }, lettering }: Frame): Spec {
  const missing = chart.readings.filter(({ value }) => value === null).map(({ row }) => row);
  const stacked = literals(levels(missing, chart.series, "brief"));
  const lines = chart.kind === "lines";
  const dy = lines && chart.series.length > 0 ? { expr: `-11 * max(0, indexof(${stacked}, datum.series))` } : 0;
  return {
    transform: [{ filter: "!isValid(datum.value)" }],
    mark: { type: "text", fontSize: lettering.size.axis, dy },
    encoding: { y: { value: lines ? -9 : height / 2 }, text: { field: "sign" }, color: fillOf(chart), ...ABOUT },
  };
}
