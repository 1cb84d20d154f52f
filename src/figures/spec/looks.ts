// What tells series apart, and the legend that says so.

import { andList, extent, uncapitalised } from "../../base/wording.js";
import type { Chart } from "../chart/chart.js";
import { combinations, type Dimension, levels, nameOf } from "../chart/dimension.js";
import { depthsOf } from "../chart/overlap.js";
import { rounded } from "../markup.js";
import { COLOURS, cycled, DASHES, SHAPES } from "../style.js";
import { literals, type Spec } from "./expressions.js";
import { evenColumns, type Frame } from "./frame.js";
import { labelExpression } from "./lettering.js";

export interface Look {
  readonly name: string;
  readonly colour: string;
  readonly shape: string;
  readonly dash: readonly number[];
  /** The marker's width as a share of the widest. */
  readonly share: number;
}

/**
 * Each series has a shape of its own, and its markers are smaller than any that they cover, so that they nest.
 * With several dimensions, the first sets the colour and the rest set the dash.
 */
export function looksOf(chart: Chart): Look[] {
  const { series, rows } = chart;
  const depths = depthsOf(chart);
  const deepest = chart.kind === "lines" ? extent(depths)[1] : 0;
  const members = combinations(rows, series);
  const ranksIn = (dimensions: readonly Dimension[]): number[] => {
    const names = levels(rows, dimensions, "brief");
    return members.map((row) => names.indexOf(nameOf(row, dimensions, "brief")));
  };
  const [colours, dashes] = [ranksIn(series.slice(0, 1)), ranksIn(series.slice(series.length > 1 ? 1 : 0))];
  return members.map((row, index) => ({
    name: nameOf(row, series, "brief"),
    colour: cycled(COLOURS, colours[index]),
    // Past the eighth series the shapes come round again, one step out of line with the colours.
    shape: cycled(SHAPES, index + Math.floor(index / SHAPES.length)),
    dash: cycled(DASHES, dashes[index]),
    share: deepest === 0 ? 0.8 : 1 - (0.42 * depths[index]) / deepest,
  }));
}

/** A mark's property, for the series that the datum or the legend entry belongs to. */
export function bySeries<Value>(
  looks: readonly Look[],
  of: (look: Look) => Value,
  name = "datum.series",
): Value | Spec {
  if (looks.length === 1) return of(looks[0]);
  return { expr: `${JSON.stringify(looks.map(of))}[indexof(${literals(looks.map((look) => look.name))}, ${name})]` };
}

export function colourChannel(chart: Chart, looks: readonly Look[], frame: Frame): Spec {
  const { series, metric } = chart;
  if (series.length === 0) return { value: COLOURS[0] };
  const labels = series.map(({ label }, index) => (index === 0 ? label : uncapitalised(label)));
  return {
    field: "series",
    type: "nominal",
    title: series.includes(metric) ? null : frame.lettering.title(andList(labels), "label", frame.legendWidth),
    scale: { domain: looks.map(({ name }) => name), range: looks.map(({ colour }) => colour) },
    legend: legendOf(chart, looks, frame),
  };
}

/** For marks that are filled. If they used the colour channel itself, Vega would fill the legend's markers too. */
export function fillOf({ series }: Chart): Spec {
  return { value: series.length === 0 ? COLOURS[0] : { expr: "scale('color', datum.series)" } };
}

/** How far the piece of line in a key reaches to each side. */
const KEY_REACH = { screen: 17, print: 13 };
const KEY_MARKER = 8.5;

interface LegendLayout {
  /** How far a key reaches to each side. */
  readonly reach: number;
  /** The lines of each entry. */
  readonly lines: readonly string[][];
  readonly columns: number;
  readonly columnPadding: number;
  readonly byColour: boolean;
  /** At most. */
  readonly width: number;
}

export function legendLayout({ kind, series }: Chart, looks: readonly Look[], frame: Frame): LegendLayout {
  const { lettering, legendWidth, forPrint } = frame;
  const reach = kind === "lines" ? KEY_REACH[forPrint ? "print" : "screen"] : KEY_MARKER / 2;
  const [key, columnPadding] = [2 * reach + 6, forPrint ? 8 : 12];
  const lines = looks.map(({ name }) => (forPrint ? lettering.lines(name, "label", legendWidth - key) : [name]));
  const step = lettering.widest(lines.flat(), "label") + key + columnPadding;
  const fitting = Math.max(1, Math.floor((legendWidth + (forPrint ? columnPadding : 0)) / step));
  // A column for each colour, if they fit side by side.
  const colours = series[0]?.values.length;
  const byColour = looks.length % colours === 0 && colours <= fitting;
  const columns = byColour ? colours : evenColumns(looks.length, fitting);
  return { reach, lines, columns, columnPadding, byColour, width: columns * step - columnPadding };
}

function legendOf(chart: Chart, looks: readonly Look[], frame: Frame): Spec {
  const { reach, lines, columns, columnPadding, byColour } = legendLayout(chart, looks, frame);
  const names = looks.map(({ name }) => name);
  return {
    orient: "bottom",
    // Vega shuffles the entries of columns that it can't fill evenly.
    direction: (chart.series.length > 1 && !byColour) || looks.length % columns !== 0 ? "horizontal" : "vertical",
    columns,
    columnPadding,
    offset: frame.forPrint ? 6 : 12,
    ...(lines.some(({ length }) => length > 1) && { labelExpr: labelExpression(names, lines) }),
    symbolLimit: 0,
    // At this size a symbol's path is in pixels.
    symbolSize: 4,
    symbolType: bySeries(looks, (look) => keyOf(look, reach), "datum.value"),
    symbolFillColor: "white",
    symbolStrokeWidth: 1.2,
    symbolOffset: reach - 5,
    labelOffset: reach - 1,
  };
}

/** Vega's shapes for a marker of width 2, as the corners of a polygon. */
const CORNERS: Readonly<Record<string, string>> = {
  square: "-1,-1 1,-1 1,1 -1,1",
  diamond: "-1,0 0,-1 1,0 0,1",
  "triangle-up": "0,-.87 -1,.87 1,.87",
  "triangle-down": "0,.87 -1,-.87 1,-.87",
  "triangle-right": ".87,0 -.87,-1 -.87,1",
  "triangle-left": "-.87,0 .87,-1 .87,1",
  cross: "-1,-.4 -1,.4 -.4,.4 -.4,1 .4,1 .4,.4 1,.4 1,-.4 .4,-.4 .4,-1 -.4,-1 -.4,-.4",
};

/** Vega's own legends show a dash or a marker, never both. This path is the marker with a piece of line each side. */
function keyOf({ shape, dash, share }: Look, reach: number): string {
  const radius = rounded((KEY_MARKER / 2) * Math.max(share, 0.75));
  const corners = CORNERS[shape]?.replace(/[-.\d]+/g, (unit) => String(rounded(Number(unit) * radius)));
  const arc = `A${radius},${radius} 0 1 1 `;
  let path = corners ? `M${corners.replaceAll(" ", "L")}Z` : `M${radius},0${arc}${-radius},0${arc}${radius},0Z`;
  if (reach < KEY_MARKER) return path;
  const pattern = dash[1] === 0 ? [reach] : dash;
  for (let [step, at] = [0, reach]; at > radius; at -= cycled(pattern, step++)) {
    const end = rounded(Math.max(radius, at - cycled(pattern, step)));
    if (step % 2 === 0) path += `M${-at},0H${-end}M${at},0H${end}`;
  }
  return path;
}
