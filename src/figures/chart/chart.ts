// Decides what a figure shows. Every parameter that varies gets an axis, a series or a panel, so no two points
// ever fall on one another; what the request leaves open, or what a flag has changed, is settled here.
import { METRICS, type MetricName } from "../../network/metrics.js";
import { type FigureRequest, isMetric, listed } from "../request.js";
import type { Study } from "../study.js";
import { combinations, type Dimension, dimensionOf, type Row } from "./dimension.js";
import { objectiveOf, type Reading, type Results, readingsOf, type Show } from "./readings.js";

export interface Chart {
  readonly kind: "lines" | "bars" | "heat map";
  readonly request: FigureRequest;
  readonly show: Show;
  readonly metrics: readonly MetricName[];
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
const SINGLE_POINT_METRICS: readonly MetricName[] = ["spectrum_ghz", "cards", "lightpaths", "cost"];

export function chooseChart(study: Study, results: Results): Chart {
  const request = study.request ?? {};
  const metrics = chooseMetrics(request, results);
  const shown = (show: Show): Chart => arrange(study, show, metrics, readingsOf(results, show, metrics));
  if (results.savings.length === 0) return shown("value");
  if (request.show !== undefined) return shown(request.show);
  const ofSavings = shown("saving");
  return ofSavings.kind === "heat map" ? ofSavings : shown("value");
}

function chooseMetrics(request: FigureRequest, results: Results): readonly MetricName[] {
  const named = [...listed(request.y), ...listed(request.colour)].filter(isMetric);
  if (named.length > 0) return named;
  return results.summary.length === 1 ? SINGLE_POINT_METRICS : [objectiveOf(results)];
}

function arrange(study: Study, show: Show, metrics: readonly MetricName[], readings: readonly Reading[]): Chart {
  const request = study.request ?? {};
  const rows = readings.map(({ row }) => row);
  const all = study.swept.map((one) => dimensionOf({ ...one, label: request.labels?.[one.name] ?? one.label }, rows));
  const metric = metricDimension(metrics, request);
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
    request,
    show,
    metrics,
    readings,
    rows,
    x,
    metric,
    constant: all.filter((d) => !varying.includes(d)),
  };

  const lineWanted = listed(request.y).some(isMetric) || named("colour").length > 0 || request.x_scale !== undefined;
  // Panel upon panel of maps two cells high says less than lines do.
  const worthMapping = (other: Dimension): boolean => other.values.length > 2 || without(x, [other]).length === 0;
  const crossing = lineWanted
    ? []
    : free.filter((other) => first.numeric && other.numeric && worthMapping(other) && fillGrid(rows, first, other));
  const [y] = [...named("y"), ...crossing].filter((dimension) => !x.includes(dimension));
  if (y !== undefined) return { ...common, kind: "heat map", y: [y], series: [], panels: without(x, [y]) };

  const series = named("colour", metrics.length > 1 ? [metric, ...varying] : varying).filter((d) => !x.includes(d));
  for (const dimension of byFitnessForSeries(without(x, series, named("panels")), study)) {
    const most = series.length === 0 ? MOST_SERIES + 2 : MOST_SERIES;
    if (combinations(rows, [...series, dimension]).length <= most) series.push(dimension);
  }
  const kind = x.length === 1 && first.numeric && request.x_scale !== "category" ? "lines" : "bars";
  return { ...common, kind, y: [], series, panels: without(x, series) };
}

/** Numbers before names, and then the more values the better. Names that the baseline compares stay side by side. */
function byFitnessForAxis(dimensions: readonly Dimension[], { baseline = {} }: Study): Dimension[] {
  const fitness = ({ name, numeric }: Dimension): number => (numeric ? 2 : name in baseline ? 0 : 1);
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

function metricDimension(metrics: readonly MetricName[], { labels }: FigureRequest): Dimension {
  const twins = (name: MetricName): boolean =>
    metrics.some((m) => m !== name && METRICS[m].label === METRICS[name].label);
  const label = (name: MetricName): string => labels?.[name] ?? METRICS[name].label + (twins(name) ? ` (${name})` : "");
  const wording = { prefix: "", suffix: "", exceptions: new Map(metrics.map((name) => [name, label(name)])) };
  return {
    name: "metric",
    label: "Metric",
    numeric: false,
    values: metrics,
    wording: { bare: wording, brief: wording, full: wording },
  };
}
