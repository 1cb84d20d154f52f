// The built-in metrics: what a study can measure of each plan.

import { extent } from "../base/wording.js";
import { worstCutGbps } from "./cuts.js";
import { capexOf } from "./equipment.js";
import type { SolvedPlan } from "./plan.js";
import type { Mode } from "./problem.js";
import { fillPct, fragmentation } from "./spectrum-use.js";
import { blockedDemandsPct, formatSharePct, linkLoads, meanRouteKm } from "./traffic-shares.js";
import { addedBandSpans, addedFibreKm } from "./upgrades.js";

export interface Metric {
  readonly label: string;
  readonly unit?: string;
  /** True if the metric is 0 unless something rare happens. */
  readonly rare?: true;
  /** `seconds` is how long the solve took. The result is undefined if the plan's inputs don't tell. */
  readonly of: (plan: SolvedPlan, seconds: number) => number | undefined;
}

/** Every study measures these. Costs are in the unit that the study's prices are in. */
const USUAL_METRICS = {
  slices: { label: "Spectrum", unit: "slices", of: (plan) => plan.slices },
  spectrum_ghz: { label: "Spectrum", unit: "GHz", of: (plan) => plan.spectrum_ghz },
  cards: { label: "Transponder cards", of: (plan) => plan.cards },
  card_cost: { label: "Card cost", unit: "slice costs", of: (plan) => plan.card_cost },
  cost: { label: "Total cost", unit: "slice costs", of: (plan) => plan.cost },
  lightpaths: { label: "Lightpaths", of: (plan) => plan.lightpaths.length },
} as const satisfies Record<string, Metric>;

/** CSV columns, savings, thresholds, tables and figures all follow this table, in its order. */
export const METRICS = {
  ...USUAL_METRICS,
  regenerators: { label: "Regenerators", of: (plan) => plan.regenerators ?? 0 },
  watts: { label: "Power", unit: "W", of: (plan) => plan.watts ?? wattsOf(plan) },
  blocked_gbps: { label: "Blocked traffic", unit: "Gb/s", rare: true, of: (plan) => plan.blocked_gbps ?? 0 },
  capex: { label: "Equipment bought in the year", unit: "slice costs", of: capexOf },
  added_fibre_km: { label: "Added fibre", unit: "km", of: addedFibreKm },
  added_band_spans: { label: "Spans with an added band", of: addedBandSpans },
  worst_cut_gbps: { label: "Loss in the worst cut", unit: "Gb/s", of: worstCutGbps },
  blocked_pct: { label: "Blocked demands", unit: "%", rare: true, of: blockedDemandsPct },
  mean_link_slices: { label: "Mean link load", unit: "slices", of: (plan) => mean(linkLoads(plan)) },
  max_link_slices: { label: "Highest link load", unit: "slices", of: (plan) => extent(linkLoads(plan))[1] },
  mean_route_km: { label: "Mean route length", unit: "km", of: meanRouteKm },
  fill_pct: { label: "Band fill", unit: "%", of: fillPct },
  fragmentation: { label: "External fragmentation", of: fragmentation },
  seconds: { label: "Solve time", unit: "s", of: (_, seconds) => seconds },
} as const satisfies Record<string, Metric>;

export type BuiltInMetric = keyof typeof METRICS;
export const BUILT_IN_METRICS = Object.keys(METRICS) as BuiltInMetric[];

/** One of the six metrics that every study has. */
export type MetricName = keyof typeof USUAL_METRICS;
export const METRIC_NAMES = Object.keys(USUAL_METRICS) as MetricName[];

export function isBuiltInMetric(name: string): name is BuiltInMetric {
  return Object.hasOwn(METRICS, name);
}

/** Asks for the share of each format. Each gets a metric of its own, which `formatMetrics` names. */
export const FORMAT_SHARES = "format_pct";

/** A metric for each format of these modes, such as `format_PM_QPSK_pct`. */
export function formatMetrics(modes: readonly Mode[]): Record<string, Metric> {
  const metrics: Record<string, Metric> = {};
  for (const format of new Set(modes.map((mode) => mode.format))) {
    let name = `format_${format.replace(/[^\p{L}\p{N}]+/gu, "_")}`;
    while (`${name}_pct` in metrics) name += "_";
    metrics[`${name}_pct`] = { label: `Share of ${format}`, unit: "%", of: (plan) => formatSharePct(plan, format) };
  }
  return metrics;
}

/** The built-in metrics that `names` asks for, of one plan. A format that its modes lack has a share of 0. */
export function measureBuiltIn(plan: SolvedPlan, seconds: number, names: readonly string[]): Record<string, number> {
  const values: Record<string, number> = {};
  for (const name of names) {
    const metric: Metric | undefined = isBuiltInMetric(name) ? METRICS[name] : formatMetrics(plan.inputs.modes)[name];
    const value = metric === undefined ? 0 : metric.of(plan, seconds);
    if (value !== undefined) values[name] = value;
  }
  return values;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** For a plan that doesn't state its power, as at the first point of a sweep of `watt_price` from 0. */
function wattsOf({ inputs: { modes }, lightpaths }: SolvedPlan): number | undefined {
  let total = 0;
  for (const { format, rate_gbps, assigned } of lightpaths) {
    if (format === null) continue;
    const mode = modes.find(
      (one) => one.format === format && one.rate_gbps === rate_gbps && one.slices === assigned.length,
    );
    if (mode?.watts === undefined) return undefined;
    total += mode.watts;
  }
  return total;
}
