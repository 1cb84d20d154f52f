// One panel of a heat map. Where there is room each cell gives its value and interval, so colour is never all.

import { extent, fixed, significant } from "../../base/wording.js";
import { measureTitle } from "../chart/caption.js";
import type { Chart } from "../chart/chart.js";
import { axisTitle, levels } from "../chart/dimension.js";
import { hasInterval, type Reading } from "../chart/readings.js";
import { INK } from "../style.js";
import { categoryAxis, columnLevels, titleAlong } from "./axes.js";
import { ABOUT, decimalsOf, hasLimits, valueExpression, valueTexts, writtenExpression } from "./data.js";
import type { Spec } from "./expressions.js";
import type { Frame, Size } from "./frame.js";
import type { Lettering } from "./lettering.js";

const CELL_HEIGHT = 32;

/** A saving's interval may be lopsided: this is its longer arm. */
export function margin({ value, low, high }: Reading): number {
  return value === null || low === null || high === null ? 0 : Math.max(high - value, value - low);
}

function cellWidth(chart: Chart, lettering: Lettering): number {
  const widths = chart.metrics.flatMap((metric) => {
    const decimals = decimalsOf(chart, [metric]);
    const sampled = chart.readings.filter((one) => one.row.metric === metric && hasInterval(one));
    const arms = sampled.map((one) => `±${one.rare ? significant(margin(one)) : fixed(margin(one), decimals)}`);
    return [lettering.widest(new Set(valueTexts(chart, [metric])), "note"), lettering.widest(new Set(arms), "small")];
  });
  return Math.ceil(extent(widths)[1]) + 6;
}

export function heatMapSize(chart: Chart, lettering: Lettering): Size {
  const width = Math.max(280, Math.max(36, cellWidth(chart, lettering)) * columnLevels(chart).length);
  const height = Math.max(160, (CELL_HEIGHT + 4) * chart.y[0].values.length);
  return width <= 760 && height <= 620
    ? { width, height }
    : { width: Math.min(width, 440), height: Math.min(height, 330) };
}

export function cellsHoldNumbers(chart: Chart, { size: { width, height }, lettering }: Frame): boolean {
  if (height / chart.y[0].values.length < CELL_HEIGHT - 6) return false;
  return width / columnLevels(chart).length >= cellWidth(chart, lettering);
}

export function heatMapPanel(chart: Chart, metrics: readonly string[], frame: Frame): Spec {
  const [y] = chart.y;
  const { size, lettering, forPrint } = frame;
  const numbered = cellsHoldNumbers(chart, frame);
  const format = `.${decimalsOf(chart, metrics)}f`;
  const sampled = `datum.high > datum.low${hasLimits(chart) ? " && !datum.limit" : ""}`;
  const ink = { expr: `isValid(datum.value) && luminance(scale('color', datum.value)) < 0.22 ? 'white' : '${INK}'` };
  const text = (filter: string, calculate: string, look: Spec): Spec => ({
    transform: [{ filter }, { calculate, as: "text" }],
    mark: { type: "text", color: ink, aria: false, ...look },
    encoding: { text: { field: "text" } },
  });
  const twoLines = numbered && chart.readings.some(hasInterval);
  const value = `(isValid(datum.value) ? ${valueExpression(chart, format)} : '') + datum.sign`;
  const arm = `'±' + ${writtenExpression(chart, "max(datum.high - datum.value, datum.value - datum.low)", format)}`;
  const sign = hasLimits(chart) ? "(datum.limit ? '<' : '') + datum.sign" : "datum.sign";
  const signSize = forPrint ? lettering.size.note : Math.min(lettering.size.note, size.height / y.values.length);
  const cell = { type: "rect", ...(numbered && { stroke: "white", strokeWidth: 1 }) };
  return {
    ...size,
    encoding: {
      x: categoryAxis(chart, frame),
      y: {
        field: "row",
        type: "nominal",
        title: titleAlong(axisTitle(y), size.height, frame),
        scale: { domain: levels(chart.rows, chart.y, "bare").reverse() },
        axis: { labelOverlap: y.numeric, labelSeparation: 2 },
      },
    },
    layer: [
      {
        transform: [{ filter: "isValid(datum.value)" }],
        mark: cell,
        encoding: { color: colourScale(chart, metrics, frame), ...ABOUT },
      },
      { transform: [{ filter: "!isValid(datum.value)" }], mark: { ...cell, color: "white" }, encoding: ABOUT },
      numbered
        ? text("true", value, {
            fontSize: lettering.size.note,
            dy: twoLines ? { expr: `${sampled} ? ${-lettering.size.note / 2} : 0` } : 0,
          })
        : text(sign, sign, { fontSize: signSize }),
      ...(twoLines ? [text(sampled, arm, { fontSize: lettering.size.small, dy: 7 })] : []),
    ],
  };
}

/** The scale darkens steadily away from zero, so it reads in greyscale. Gains and losses together get two hues that meet at zero. */
function colourScale(chart: Chart, metrics: readonly string[], frame: Frame): Spec {
  const { width, height } = frame.size;
  const shown = chart.readings.filter(({ row }) => metrics.includes(row.metric));
  const [least, most] = extent(shown.flatMap(({ value }) => value ?? []));
  const scale =
    least < 0 && most > 0
      ? { scheme: "blueorange", domainMid: 0, reverse: true }
      : { scheme: "yellowgreenblue", reverse: least < 0 };
  return {
    field: "value",
    type: "quantitative",
    title: frame.forPrint ? titleAlong(measureTitle(chart, metrics), width, frame) : measureTitle(chart, metrics),
    scale: least < most ? scale : { ...scale, domain: least === most ? [least, least + 1] : [0, 1] },
    // In print the cells need all of the width.
    legend: frame.forPrint
      ? { orient: "bottom", gradientLength: Math.min(width, 220), gradientThickness: 8, offset: 6, tickCount: 4 }
      : {
          titleOrient: "right",
          gradientLength: Math.min(height, 260),
          gradientThickness: 12,
          offset: 12,
          tickCount: 5,
        },
  };
}
