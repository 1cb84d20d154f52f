// Lines that guide the eye across a panel: the zero of a saving, and a threshold with its level.
import { extent, significant } from "../../base/wording.js";
import { type Chart, showsOf } from "../chart/chart.js";
import { nameOf } from "../chart/dimension.js";
import { heightOf, type Reading } from "../chart/readings.js";
import { canMark, isReachedAtStart, thresholdsOf } from "../chart/thresholds.js";
import { FAINT_INK, INK } from "../style.js";
import { literals, nameExpression, type Spec } from "./expressions.js";
import type { Frame } from "./frame.js";
import { fillOf } from "./looks.js";

const LABEL_ROW = 12;
/** What a label needs to the right of the last threshold, besides the padding of the axis. */
const LABEL_WIDTH = 18;

export function guideLayers(chart: Chart, metrics: readonly string[], frame: Frame): Spec[] {
  if (chart.kind !== "lines") return [];
  return [...levelLines(chart, metrics), ...thresholdLines(chart, frame)];
}

function levelLines({ show, readings, study: { threshold } }: Chart, metrics: readonly string[]): Spec[] {
  const [least, most] = extent(readings.flatMap((one) => (metrics.includes(one.row.metric) && heightOf(one)) || []));
  const asked = threshold !== undefined && metrics.includes(threshold.metric) ? threshold : {};
  const { value, saving_pct }: { value?: number; saving_pct?: number } = asked;
  const levels = show === "value" ? [value] : [0, saving_pct && (show === "saving" ? saving_pct : -saving_pct)];
  return [...new Set(levels)]
    .filter((level) => level !== undefined && least < level && level < most)
    .map((level) => ({
      transform: firstRowOf([]),
      mark: { type: "rule", strokeWidth: 0.7, aria: false },
      encoding: { x: null, y: { datum: level }, color: { value: FAINT_INK } },
    }));
}

/** The thresholds are looked up for rows of the panel's own data, so that each lands in its panel and has its colour. */
function thresholdLines(chart: Chart, { size: { width, height }, lettering }: Frame): Spec[] {
  const thresholds = thresholdsOf(chart.study);
  if (thresholds === undefined || !canMark(chart, thresholds)) return [];
  const reached = thresholds.readings.filter(({ value }) => value !== null);
  if (reached.length === 0) return [];
  const others = [...chart.series, ...chart.panels].filter((dimension) => dimension !== chart.metric);
  const keys = literals(reached.map(({ row }) => nameOf(row, others, "bare")));
  const field = (as: string, of: (reading: Reading) => unknown): Spec => ({
    calculate: `${JSON.stringify(reached.map(of))}[datum.found]`,
    as,
  });
  const [first, last] = extent(chart.x[0].values.map(Number));
  const along = (share: number): number => first + share * (last - first);
  // A panel's labels all point the same way, each in a row of its own. A line ends at its label, and the lines that
  // a label points to end sooner, so none crosses it.
  const extremes = ["min", "max"].map((op) => ({ op, field: "threshold", as: op }));
  const transform = [
    { calculate: `indexof(${keys}, '' + ${nameExpression(others, "bare")})`, as: "found" },
    { filter: "datum.found >= 0" },
    ...firstRowOf(["found"]),
    field("threshold", ({ value }) => value),
    field("from", ({ value, low }) => low ?? value),
    field("to", ({ value, high }) => high ?? value),
    field("label", (one) => (isReachedAtStart(one) ? "≤" : "") + significant(one.value ?? 0)),
    { joinaggregate: extremes, groupby: [] },
    { calculate: `datum.max > ${along(1 - LABEL_WIDTH / width)} && datum.min > ${along(0.2)} ? -1 : 1`, as: "way" },
    { calculate: "datum.way * datum.threshold", as: "order" },
    { window: [{ op: "dense_rank", as: "line" }], sort: [{ field: "order" }], groupby: [] },
  ];
  const color = chart.series.includes(chart.metric) ? { value: INK } : fillOf(chart);
  const at = (name: string): Spec => ({ x: { field: name, type: "quantitative" }, color });
  // Values leave room at the foot of a panel. A saving is near zero at its threshold, and leaves room at the top.
  const [edge, inward] = chart.show === "value" ? [height, -1] : [0, 1];
  const row = (offset: number): Spec => ({
    value: { expr: `${edge} + ${inward * LABEL_ROW} * (datum.line - ${offset})` },
  });
  const label = { align: { expr: "datum.way > 0 ? 'left' : 'right'" }, dx: { expr: "3 * datum.way" } };
  // A threshold of the saving is labelled once, on the saving, since the values may leave no room.
  const { study } = chart;
  const bare = chart.show === "value" && study.threshold?.saving_pct !== undefined && showsOf(study).length > 1;
  const layer = [
    { mark: { type: "rect", opacity: 0.12, aria: false }, encoding: { ...at("from"), x2: { field: "to" } } },
    {
      mark: { type: "rule", strokeDash: [4, 3], strokeWidth: 1, aria: false },
      encoding: { ...at("threshold"), y: bare ? { value: edge } : row(1), y2: { value: height - edge } },
    },
    {
      mark: { type: "text", fontSize: lettering.size.note, aria: false, ...label },
      encoding: { ...at("threshold"), y: row(0.45), text: { field: "label" } },
    },
  ];
  return [{ transform, layer: bare ? layer.slice(0, -1) : layer }];
}

function firstRowOf(groupby: readonly string[]): Spec[] {
  return [{ window: [{ op: "row_number", as: "nth" }], groupby }, { filter: "datum.nth === 1" }];
}
