// The colours of the series, and the legend that names them.
import { andList, extent, uncapitalised } from "../../base/wording.js";
import type { Chart } from "../chart/chart.js";
import { combinations, type Length, nameOf } from "../chart/dimension.js";
import { rounded } from "../markup.js";
import { COLOURS, cycled } from "../style.js";
import type { Spec } from "./expressions.js";
import { evenColumns, type Frame } from "./frame.js";
import { labelExpression } from "./lettering.js";
import { bySeries, type Look } from "./looks.js";

/** How far the piece of line in a key reaches to each side. */
const KEY_REACH = { screen: 17, print: 13 };
const KEY_MARKER = 8.5;

export function colourChannel(chart: Chart, looks: readonly Look[], frame: Frame): Spec {
  if (chart.series.length === 0) return { value: COLOURS[0] };
  const { title, lines, reach, columns, columnPadding, direction } = legendLayout(chart, frame);
  const names = looks.map(({ name }) => name);
  const reworded = lines.some((label, index) => label.length > 1 || label[0] !== names[index]);
  const legend = {
    orient: "bottom",
    direction,
    columns,
    columnPadding,
    offset: frame.forPrint ? 6 : 12,
    ...(reworded && { labelExpr: labelExpression(names, lines) }),
    symbolLimit: 0,
    // At this size a symbol's path is in pixels.
    symbolSize: 4,
    symbolType: bySeries(looks, (look) => keyOf(look, reach), "datum.value"),
    symbolFillColor: "white",
    symbolStrokeWidth: 1.2,
    symbolOffset: reach - 5,
    labelOffset: reach - 1,
  };
  return {
    field: "series",
    type: "nominal",
    title,
    scale: { domain: names, range: looks.map(({ colour }) => colour) },
    legend,
  };
}

interface LegendLayout {
  readonly title: string | string[] | null;
  /** The lines of each entry. */
  readonly lines: readonly string[][];
  /** How far a key reaches to each side. */
  readonly reach: number;
  readonly columns: number;
  readonly columnPadding: number;
  readonly direction: "horizontal" | "vertical";
  readonly width: number;
}

export function legendLayout(chart: Chart, { lettering, legendWidth, forPrint }: Frame): LegendLayout {
  const { kind, series } = chart;
  const reach = kind === "lines" ? KEY_REACH[forPrint ? "print" : "screen"] : KEY_MARKER / 2;
  const [key, columnPadding] = [2 * reach + 6, forPrint ? 8 : 12];
  // The title names the parameters, so entries that are too long for a line need only their values.
  const brief = legendWords(chart, "brief");
  const tooLong = forPrint && series.length > 1 && key + lettering.widest(brief.labels, "label") > legendWidth;
  const words = tooLong && brief.title !== null ? legendWords(chart, "bare") : brief;
  const lines = words.labels.map((label) => (forPrint ? lettering.lines(label, "label", legendWidth - key) : [label]));
  const widths = lines.map((label) => key + lettering.widest(label, "label"));
  const arranged = (columns: number, downwards: boolean) => {
    const columnOf = (index: number): number =>
      downwards ? Math.floor((index * columns) / lines.length) : index % columns;
    let width = (columns - 1) * columnPadding;
    for (let column = 0; column < columns; column++)
      width += extent(widths.filter((_, index) => columnOf(index) === column))[1];
    return { columns, direction: downwards ? ("vertical" as const) : ("horizontal" as const), width };
  };
  // A column for each colour is best. Vega shuffles the entries of columns that it can't fill evenly.
  const colours = series[0]?.values.length ?? 1;
  const counts = lines.map((_, index) => evenColumns(lines.length, lines.length - index));
  const choices = [
    ...(lines.length % colours === 0 ? [arranged(colours, true)] : []),
    ...counts.map((columns) => arranged(columns, series.length === 1 && lines.length % columns === 0)),
  ];
  const chosen = choices.find(({ width }) => width <= legendWidth) ?? arranged(1, true);
  const title = words.title === null ? null : lettering.title(words.title, "label", legendWidth);
  return { title, lines, reach, columnPadding, ...chosen };
}

/** Where most series differ only in their first parameter, the title gives the others' values once. */
function legendWords({ series, rows, metric }: Chart, length: Length): { title: string | null; labels: string[] } {
  const members = combinations(rows, series);
  const labels = members.map((row) => nameOf(row, series, length));
  if (series.length === 0 || series.includes(metric)) return { title: null, labels };
  const [first, ...others] = series;
  const rests = members.map((row) => nameOf(row, others, "brief"));
  const usual = rests.find((rest) => rests.filter((one) => one === rest).length > Math.max(2, rests.length / 2));
  if (!usual) return { title: andList([first.label, ...others.map(({ label }) => uncapitalised(label))]), labels };
  return {
    title: `${first.label} (${usual}, unless stated)`,
    labels: members.map((row, index) =>
      rests[index] === usual ? nameOf(row, [first], length) : `${nameOf(row, [first], length)}, ${rests[index]}`,
    ),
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
