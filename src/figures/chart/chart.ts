// Decides what a figure shows. Every parameter that varies gets an axis, a series or a panel, so no two points
// ever fall on one another; what the request leaves open, or what a flag has changed, is settled here.
import { type FigureRequest, listed } from "../request.js";
import { type Measure, metricsOf, type Study } from "../study.js";
import { combinations, type Dimension, dimensionsOf, labelFor, type Row } from "./dimension.js";
import { objectiveOf, type Reading, type Results, readingsOf, type Show } from "./readings.js";
import { withUnreservedNames } from "./reserved.js";

export interface Chart {
  readonly study: Study;
  readonly kind: "lines" | "bars" | "heat map";
  readonly request: FigureRequest;
  readonly show: Show;
  readonly metrics: readonly string[];
  readonly units: ReadonlyMap<string, string | undefined>;
  readonly readings: readonly Reading[];
  readonly rows: readonly Row[];
  /** Several dimensions where their values go together; none for a single point. */
  readonly x: readonly Dimension[];
  /** The rows of a heat map. */
  readonly y: readonly Dimension[];
  readonly series: readonly Dimension[];
  readonly panels: readonly Dimension[];
  /** Swept parameters that have one value among the rows shown. */
  readonly constant: readonly Dimension[];
  /** Names the metrics. It is one of `series` if they share an axis; if not, each has an axis of its own. */
  readonly metric: Dimension;
}

/** More lines than this in one panel can't be told apart at a glance. */
const MOST_SERIES = 6;
/** Policies are compared in one panel: all the built-in ones, and a few of the user's. */
const MOST_CURVES = 10;
const SINGLE_POINT_METRICS = {
  plan: ["spectrum_ghz", "cards", "lightpaths", "cost"],
  simulation: ["blocking_pct", "bandwidth_blocking_pct", "carried_tbps", "utilisation_pct"],
};

/** The figure's chart; or, with `show: value and saving`, the first of its two. */
export function chooseChart(study: Study, results: Results): Chart {
  const metrics = chooseMetrics(study, results);
  const shown = (show: Show): Chart => arrange(study, show, metrics, readingsOf(results, show, metrics));
  if (results.savings.length === 0) return shown("value");
  const [asked] = showsOf(study);
  if (asked !== undefined) return shown(asked);
  const ofSavings = shown("saving");
  return ofSavings.kind === "heat map" ? ofSavings : shown("value");
}

/** The chart of savings that stands beside one of values, with the same axis, series and panels. */
export function secondChart(study: Study, results: Results, first: Chart): Chart | undefined {
  const [, show] = showsOf(study);
  if (show === undefined || results.savings.length === 0) return undefined;
  // The title and the scale that the user chose for the vertical axis are those of the values.
  const request = { ...first.request, y_title: undefined, y_scale: undefined, zero: undefined };
  return { ...first, show, request, readings: readingsOf(results, show, first.metrics) };
}

/** The metrics of each vertical axis or colour scale. */
export function axesOf({ series, metric, metrics }: Chart): (readonly string[])[] {
  return series.includes(metric) ? [metrics] : metrics.map((name) => [name]);
}

/** What the request or the threshold asks to show, if anything. */
export function showsOf({ request, threshold }: Study): Show[] {
  if (request?.show !== undefined) return request.show.split(" and ") as Show[];
  return threshold === undefined ? [] : threshold.saving_pct === undefined ? ["value"] : ["value", "saving"];
}

function chooseMetrics(study: Study, results: Results): readonly string[] {
  const known = metricsOf(study).map(({ name }) => name);
  const named = [...listed(study.request?.y), ...listed(study.request?.colour)].filter((name) => known.includes(name));
  if (named.length > 0) return named;
  if (study.threshold !== undefined) return [study.threshold.metric];
  // On cost or spectrum alone, the point that carries least would look best.
  const blocked = results.summary.some((row) => Number(row.blocked_gbps_mean) > 0) ? ["blocked_gbps"] : [];
  const overview = SINGLE_POINT_METRICS[study.kind === "simulation" ? "simulation" : "plan"];
  return [...blocked, ...(results.summary.length === 1 ? overview : [objectiveOf(results)])];
}

function arrange(study: Study, show: Show, metrics: readonly string[], readings: readonly Reading[]): Chart {
  const request = study.request ?? {};
  const rows = readings.map(({ row }) => row);
  const all = dimensionsOf(study, rows).map(withUnreservedNames);
  const measures = metrics.flatMap((name) => metricsOf(study).filter((one) => one.name === name));
  const metric = withUnreservedNames(metricDimension(measures, study));
  const varying = all.filter(({ values }) => values.length > 1);
  const named = (key: "x" | "y" | "colour" | "panels", among: readonly Dimension[] = varying): Dimension[] =>
    listed(request[key]).flatMap((name) => among.filter((dimension) => dimension.name === name));
  const without = (...taken: (readonly Dimension[])[]): Dimension[] =>
    varying.filter((dimension) => !taken.flat().includes(dimension));

  const free = byFitnessForAxis(without(named("x"), named("y"), named("colour"), named("panels")), study);
  // If a flag has fixed the requested x, another parameter takes its place, even one that was meant for colour.
  const [first] = [...named("x"), ...free, ...byFitnessForAxis(without(named("y")), study), ...named("y")];
  const x = first === undefined ? [] : [first, ...without([first]).filter((other) => goTogether(rows, first, other))];
  const common = {
    study,
    request,
    show,
    metrics,
    units: new Map(measures.map(({ name, unit }) => [name, unit])),
    readings,
    rows,
    x,
    metric,
    constant: all.filter((d) => !varying.includes(d)),
  };

  const lineWanted =
    listed(request.y).some((name) => metrics.includes(name)) ||
    named("colour").length > 0 ||
    request.x_scale !== undefined ||
    request.y_scale === "log" ||
    study.threshold !== undefined ||
    study.kind === "simulation";
  // Panel upon panel of maps two cells high says less than lines do.
  const worthMapping = (other: Dimension): boolean => other.values.length > 2 || without(x, [other]).length === 0;
  const crossing = lineWanted
    ? []
    : free.filter((other) => first.numeric && other.numeric && worthMapping(other) && fillGrid(rows, first, other));
  const [y] = [...named("y"), ...crossing].filter((dimension) => !x.includes(dimension));
  if (y !== undefined) return { ...common, kind: "heat map", y: [y], series: [], panels: without(x, [y]) };

  const series = named("colour", metrics.length > 1 ? [metric, ...varying] : varying).filter((d) => !x.includes(d));
  for (const dimension of byFitnessForSeries(without(x, series, named("panels")), study)) {
    const most = study.kind === "simulation" ? MOST_CURVES : series.length === 0 ? MOST_SERIES + 2 : MOST_SERIES;
    if (combinations(rows, [...series, dimension]).length <= most) series.push(dimension);
  }
  const kind = x.length === 1 && first.numeric && request.x_scale !== "category" ? "lines" : "bars";
  return { ...common, kind, y: [], series, panels: without(x, series) };
}

/**
 * The threshold's parameter comes first, then the offered load, then numbers, then names; among equals, the one with more values.
 * Names that the baseline compares come last, so that they stay side by side.
 */
function byFitnessForAxis(dimensions: readonly Dimension[], { baseline = {}, threshold }: Study): Dimension[] {
  const fitness = ({ name, numeric }: Dimension): number =>
    name === threshold?.parameter ? 4 : name === "load_erlang" ? 3 : numeric ? 2 : name in baseline ? 0 : 1;
  return dimensions.toSorted((a, b) => fitness(b) - fitness(a) || b.values.length - a.values.length);
}

/** What the baseline compares belongs in one panel. */
function byFitnessForSeries(dimensions: readonly Dimension[], { baseline = {} }: Study): Dimension[] {
  const fitness = ({ name, numeric }: Dimension): number => (name in baseline ? 2 : numeric ? 0 : 1);
  return dimensions.toSorted((a, b) => fitness(b) - fitness(a));
}

/** Whether each value of one comes with a value of its own of the other, as in a list of grids. */
function goTogether(rows: readonly Row[], a: Dimension, b: Dimension): boolean {
  return a.values.length === b.values.length && combinations(rows, [a, b]).length === a.values.length;
}

function fillGrid(rows: readonly Row[], a: Dimension, b: Dimension): boolean {
  return combinations(rows, [a, b]).length > (a.values.length * b.values.length) / 2;
}

function metricDimension(measures: readonly Measure[], study: Study): Dimension {
  const labelOf = ({ name, label }: Measure): string => {
    const shared = measures.some((other) => other.name !== name && other.label === label);
    return labelFor(name, study) ?? (shared ? `${label} (${name})` : label);
  };
  const wording = { prefix: "", suffix: "", exceptions: new Map(measures.map((one) => [one.name, labelOf(one)])) };
  return {
    name: "metric",
    label: "Metric",
    numeric: false,
    values: measures.map(({ name }) => name),
    wording: { bare: wording, brief: wording, full: wording },
  };
}
