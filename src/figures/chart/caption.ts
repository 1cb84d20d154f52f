// The words around a figure: what is measured, under which settings, and what the bars and signs mean.

import { counted, extent, fixed, percent, unbroken, uncapitalised } from "../../base/wording.js";
import { measuresGaps } from "../heuristics.js";
import { lacksPlans, planCounts, plansIn, unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import { axesOf, type Chart } from "./chart.js";
import { axisTitle, type Dimension, dimensionOf, dimensionsOf, labelFor, nameOf, type Row } from "./dimension.js";
import { runWords, signsExplained } from "./flags.js";
import { logScaleOf } from "./log-scale.js";
import { coinciding, hasBands } from "./overlap.js";
import { hasInterval, readResults } from "./readings.js";
import { unreserved } from "./reserved.js";
import { thresholdNotes } from "./thresholds.js";

/** The title of the axis or colour scale on which these metrics are shown. */
export function measureTitle({ request, show, metric, units: unitOf }: Chart, metrics: readonly string[]): string {
  if (request.y_title !== undefined) return unreserved(request.y_title);
  const labels = metrics.map((name) => nameOf({ metric: name }, [metric], "bare"));
  if (show === "value") {
    const units = metrics.map((name) => unitOf.get(name));
    if (new Set(units).size === 1) return axisTitle({ label: labels.join(", "), unit: units[0] });
    return labels.map((label, index) => axisTitle({ label, unit: units[index] })).join(", ");
  }
  if (metrics.length > 1) return show === "saving" ? "Saving (%)" : "Extra (%)";
  const label = labels[0];
  return show === "saving" ? `${label} saved (%)` : `Extra ${uncapitalised(label)} (%)`;
}

/** "SMF/SLR", "relaxed", "γ = 0": the values that make a point a baseline. */
export function baselineName(study: Study): string {
  const { row, dimensions } = baselinePoint(study);
  return nameOf(row, dimensions, "brief");
}

export function baselinePoint(study: Study): { row: Row; dimensions: Dimension[] } {
  const row: Row = Object.fromEntries(Object.entries(study.baseline ?? {}).map(([k, value]) => [k, `${value ?? ""}`]));
  const swept = Object.keys(row).map(
    (name) => study.swept.find((one) => one.name === name) ?? { name, label: name, numeric: false },
  );
  return { row, dimensions: dimensionsOf({ ...study, swept }, [row]) };
}

export function captionOf(study: Study, charts: readonly Chart[]): string[] {
  const [first] = charts;
  const lines = [
    settingsLine(study, charts[charts.length - 1]),
    statisticsLine(study, first),
    ...coincidences(first),
    ...marksExplained(study, charts),
  ];
  return lines.filter((line) => line !== "");
}

/** What the signs and the threshold's lines mean. */
export function marksExplained(study: Study, charts: readonly Chart[]): string[] {
  const signs = charts.flatMap(({ kind, readings, show }) =>
    signsExplained(study, readings, show, kind === "heat map" ? "<" : "↓"),
  );
  const hasZero = axesOf(charts[0]).some((metrics) => logScaleOf(charts[0], metrics)?.hasZero);
  return [
    ...thresholdNotes(study, charts[0]),
    ...(hasZero ? ["Zeros lie at the foot of the logarithmic axis."] : []),
    ...new Set(signs),
    ...charts.flatMap(allowedRanges),
    ...unprovenBaseline(study, charts),
  ];
}

function allowedRanges({ kind, readings }: Chart): string[] {
  const [least, most] = extent(readings.flatMap(({ allowed }) => allowed ?? []));
  if (least > most) return [];
  if (kind !== "heat map") return ["A broad pale bar spans what the bounds of unproven plans allow."];
  return [`Where plans are unproven, their bounds allow ${fixed(least, 1)}% to ${fixed(most, 1)}%.`];
}

/** In savings without the range that bounds allow, a gap bears no sign, so unproven plans are told in words. */
function unprovenBaseline(study: Study, charts: readonly Chart[]): string[] {
  if (!measuresGaps(study) || charts.every(({ show }) => show === "value")) return [];
  const { summary, savings } = readResults(study);
  const count = savings.some((row) => unprovenIn(row) > 0) ? 0 : summary.reduce((sum, row) => sum + unprovenIn(row), 0);
  return count === 0
    ? []
    : [`The exact solver left ${counted(count, "plan")} unproven, so the true gaps may be larger.`];
}

function coincidences(chart: Chart): string[] {
  const groups = chart.kind === "lines" ? coinciding(chart) : [];
  if (groups.flat().length > 6) return ["Some lines coincide: their markers nest."];
  return groups.map((names) => `These lines coincide: ${names.map(unbroken).join("; ")}.`);
}

function settingsLine(study: Study, { constant, rows, show }: Chart): string {
  const stated = (study.stated ?? []).flatMap((quantity) => {
    const row = { [quantity.name]: `${study.settings[quantity.name] ?? ""}` };
    const dimension = dimensionOf(quantity, [row], (value) => (quantity.numeric ? undefined : labelFor(value, study)));
    return row[quantity.name] === "" ? [] : [nameOf(row, [dimension], "full")];
  });
  const shared = constant.filter(({ values }) => values[0] !== "").map((one) => nameOf(rows[0], [one], "full"));
  const baseline = show === "value" ? [] : [`Baseline: ${baselineName(study)}`];
  return [...shared, ...baseline, ...stated].map(unbroken).join("; ");
}

function statisticsLine(study: Study, chart: Chart): string {
  const { kind, readings, show } = chart;
  const valued = readings.filter(({ value }) => value !== null);
  const [least, most] = extent(valued.map(({ row }) => Number(row.replications)));
  if (valued.length === 0) return "";
  const { run, result } = runWords(study);
  if (most <= 1) return `One ${run} for each point, so there are no intervals.`;
  const rows = valued.map(({ row }) => row);
  const count = planCounts(rows);
  const noun = `replication${count === "1" ? "" : "s"}${rows.some(lacksPlans) ? ` with a ${result}` : ""}`;
  const means = show === "value" ? `Means of ${count} ${noun}` : `From ${count} paired ${noun}`;
  if (rows.every((row) => plansIn(row) <= 1) && !valued.some(hasInterval))
    return `${means}, so there are no intervals.`;
  const level = unbroken(`${percent(study.confidence)} confidence interval`);
  const arm = show === "value" ? "± gives" : "± is the longer arm of";
  const intervals =
    kind === "heat map" ? `${arm} the ${level}` : `${hasBands(chart) ? "bands" : "error bars"} are ${level}s`;
  const capped = valued.filter(({ row }) => row.stop === "max" && row.metric === valued[0].row.metric).length;
  const short =
    study.precision !== undefined && capped > 0 && least < most
      ? ` ${counted(capped, "point")} stopped at the most allowed.`
      : "";
  return valued.some(hasInterval) ? `${means}; ${intervals}.${short}` : `${means}, which all agree.`;
}
