import { decimalsFor, extent } from "../../base/wording.js";
import { measureTitle } from "../chart/caption.js";
import type { Chart } from "../chart/chart.js";
import { axisTitle, levels } from "../chart/dimension.js";
import { logScaleOf } from "../chart/log-scale.js";
import { numbersFor, positionField } from "./data.js";
import type { Spec } from "./expressions.js";
import type { Frame } from "./frame.js";
import { labelExpression } from "./lettering.js";

/** How far an axis's title may reach past its two ends together. */
const OVERHANG = 16;

export function titleAlong(text: string, length: number, { lettering }: Frame): string | string[] {
  return lettering.title(text, "axis", length + OVERHANG);
}

/** Whether positive, rising values grow by a constant factor, or crowd at the low end of a wide range. */
function looksLogarithmic(values: readonly number[]): boolean {
  const [first, last] = [values[0], values[values.length - 1]];
  if (values.length < 3 || first <= 0) return false;
  const misfit = (scale: (value: number) => number): number =>
    values.reduce((sum, value, index) => {
      const share = (scale(value) - scale(first)) / (scale(last) - scale(first));
      return sum + Math.abs(share - index / (values.length - 1));
    }, 0);
  return misfit(Math.log) < misfit((value) => value) / (last / first < 8 ? 100 : 3);
}

/** The powers of ten among some positive numbers. Vega would label a 2 here and there between them. */
function decadesWithin(numbers: readonly number[]): number[] {
  const [least, most] = extent(numbers.map(Math.log10));
  const first = Math.ceil(least);
  return Array.from({ length: Math.floor(most) - first + 1 }, (_, index) => Number(`1e${first + index}`));
}

export function numberAxis(chart: Chart, frame: Frame): Spec {
  const { rows, request } = chart;
  const [x] = chart.x;
  const { width } = frame.size;
  const values = x.values.map(Number);
  const positive = values.filter((value) => value > 0);
  const scale = request.x_scale ?? (x.logarithmic || looksLogarithmic(values) ? "log" : "linear");
  const log = values[0] >= 0 && scale === "log";
  // This constant sets zero where the decade before the least value would be.
  const constant = log && values[0] === 0 ? Number((positive[0] / 9).toPrecision(3)) : undefined;
  const place = (value: number): number => (log ? Math.log(value + (constant ?? 0)) : value);
  const span = place(values[values.length - 1]) - place(values[0]);
  const names = levels(rows, [x], "bare");
  const rounded = names.some((name, index) => name !== x.values[index]);
  const room = frame.lettering.widest(names, "label") + 6;
  const tickEach = values.every((v, i) => i === 0 || ((place(v) - place(values[i - 1])) / span) * (width - 24) >= room);
  const decades = log ? decadesWithin(positive) : [];
  const ticks =
    tickEach || (constant && decades.length <= 2)
      ? { values }
      : decades.length > 2
        ? { values: constant ? [0, ...decades] : decades }
        : { tickCount: Math.round(width / 45) };
  const type = constant ? { type: "symlog", constant } : log ? { type: "log" } : { zero: false };
  return {
    field: positionField(chart),
    type: "quantitative",
    title: titleAlong(axisTitle(x), width, frame),
    scale: { ...type, nice: false, padding: 12 },
    axis: { ...ticks, format: rounded ? ",.4~r" : ",.12~r", grid: false, labelFlush: false, labelSeparation: 4 },
  };
}

export function columnLevels({ x, rows }: Chart): string[] {
  return levels(rows, x, x.length > 1 ? "brief" : "bare");
}

/** Slanted names run into each other in columns narrower than this. */
const LEAST_SLANTED_STEP = 22;

/** The names under the columns are level if they fit, else slanted, and upright in the narrowest columns. */
export function categoryAxis(chart: Chart, frame: Frame): Spec {
  const { x } = chart;
  const { lettering, size, forPrint } = frame;
  const names = columnLevels(chart);
  const step = size.width / names.length;
  const numbers = x.length === 1 && x[0].numeric;
  const fits = (texts: readonly string[]): boolean => lettering.widest(texts, "label") + 4 <= step;
  const level = numbers || fits(names);
  const broken = !level && forPrint && fits(names.flatMap((name) => name.split(" ")));
  const lines = broken ? names.map((name) => lettering.lines(name, "label", step - 4)) : [];
  const look = {
    labelAngle: level || broken ? 0 : step < LEAST_SLANTED_STEP ? -90 : -35,
    ...(broken && { labelExpr: labelExpression(names, lines) }),
  };
  return {
    field: "column",
    type: "nominal",
    title: titleAlong(x.length === 1 ? axisTitle(x[0]) : x.map(({ label }) => label).join(", "), size.width, frame),
    scale: { domain: names, ...(chart.kind === "bars" && { paddingInner: 0.3, paddingOuter: 0.2 }) },
    axis: x.length === 0 ? null : { ...look, labelOverlap: numbers, labelSeparation: 4 },
  };
}

export function valueAxis(chart: Chart, metrics: readonly string[], frame: Frame): Spec {
  const title = titleAlong(measureTitle(chart, metrics), frame.size.height, frame);
  return {
    field: "value",
    type: "quantitative",
    title,
    ...(logAxis(chart, metrics) ?? linearAxis(chart, metrics, frame)),
  };
}

function logAxis(chart: Chart, metrics: readonly string[]): Spec | undefined {
  const log = logScaleOf(chart, metrics);
  if (log === undefined) return undefined;
  const { domain, ticks, hasZero } = log;
  const label = "format(datum.value, datum.value < 1e-5 ? '~e' : ',.12~r')";
  return {
    scale: { type: "log", domain, nice: false },
    axis: {
      values: hasZero ? [domain[0], ...ticks] : ticks,
      labelExpr: hasZero ? `datum.value === ${domain[0]} ? '0' : ${label}` : label,
    },
  };
}

function linearAxis(chart: Chart, metrics: readonly string[], { size }: Frame): Spec {
  const zero = chart.kind === "bars" || (chart.request.zero ?? true);
  const numbers = numbersFor(chart, metrics);
  const whole = decimalsFor(numbers) === 0;
  const [least, most] = extent(numbers);
  // Vega would give a scale with no length a single label of many decimals.
  const flat =
    numbers.length === 0
      ? { domain: [0, 1] }
      : least === most && (least === 0 || !zero) && { domain: [least - 1, most + 1] };
  const tickCount = size.height < 150 ? 4 : 6;
  return {
    scale: flat || { zero, ...(!zero && { padding: 10, nice: false }) },
    axis: { tickCount, ...(numbers.length === 0 && { values: [] }), ...(whole && { tickMinStep: 1 }) },
  };
}
