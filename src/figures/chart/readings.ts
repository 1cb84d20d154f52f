// The numbers that a figure shows, read from summary.csv or savings.csv.
import { readOwnCsv } from "../../formats/csv.js";
import { unprovenIn } from "../plan-counts.js";
import { metricsOf, type Study } from "../study.js";
import type { Row } from "./dimension.js";

export type Show = "value" | "saving" | "extra";

/** One metric at one point. Its row names the metric in a `metric` column, whichever file it came from. */
export interface Reading {
  readonly row: Row;
  readonly value: number | null;
  readonly low: number | null;
  readonly high: number | null;
  /** True for the value of a metric that counts rare events. Such values differ by orders of magnitude. */
  readonly rare?: boolean;
  /** True if no event was seen, so that all that is known is the upper limit `high`. */
  readonly limit?: boolean;
  /** For a saving between plans that are not all proven: the least and the most that their bounds allow. */
  readonly allowed?: readonly [number, number];
}

export interface Results {
  readonly summary: readonly Row[];
  readonly savings: readonly Row[];
  readonly kind: Study["kind"];
  readonly rareMetrics: readonly string[];
}

const parsed = new WeakMap<Study["csv"], Pick<Results, "summary" | "savings">>();

export function readResults(study: Study): Results {
  const { csv, kind } = study;
  const rows = parsed.get(csv) ?? { summary: readOwnCsv(csv.summary), savings: readOwnCsv(csv.savings ?? "") };
  parsed.set(csv, rows);
  return { ...rows, kind, rareMetrics: metricsOf(study).flatMap(({ name, rare }) => (rare ? name : [])) };
}

export function numberIn(cell: string | undefined, sign = 1): number | null {
  return cell ? sign * Number(cell) : null;
}

export function readingsOf(results: Results, show: Show, metrics: readonly string[]): Reading[] {
  return metrics.flatMap((metric) =>
    show === "value"
      ? results.summary.map((row) => valueIn(row, metric, results.rareMetrics.includes(metric)))
      : results.savings.filter((row) => row.metric === metric).map((row) => savingIn(row, show === "saving" ? 1 : -1)),
  );
}

function valueIn(row: Row, metric: string, rare: boolean): Reading {
  const [value, low, high] = ["mean", "low", "high"].map((end) => numberIn(row[`${metric}_${end}`]));
  return { row: { ...row, metric }, value, low, high, ...(rare && { rare, limit: value === 0 && Number(high) > 0 }) };
}

/** With a `sign` of −1, what is paid extra. */
function savingIn(row: Row, sign: 1 | -1): Reading {
  const ends = (...columns: string[]) =>
    (sign > 0 ? columns : columns.reverse()).map((one) => numberIn(row[one], sign));
  const [low, high] = ends("saving_low", "saving_high");
  const [least, most] = ends("saving_least_pct", "saving_most_pct");
  const open = least !== null && most !== null && least < most && unprovenIn(row) > 0;
  return { row, value: numberIn(row.saving_pct, sign), low, high, ...(open && { allowed: [least, most] as const }) };
}

const PRICES = ["gamma", "watt_price", "km_price", "band_price", "fibre_price"];

/** What a run keeps low. For a plan in which only slices have a price, of 1 each, that is spectrum. */
export function objectiveOf({ summary, kind }: Results): "cost" | "spectrum_ghz" | "blocking_pct" {
  if (kind === "simulation") return "blocking_pct";
  const priced = (row: Row): boolean =>
    PRICES.some((name) => Number(row[name]) > 0) || row.prices === "table" || Number(row.slice_price || 1) !== 1;
  return kind === "rollout" || summary.some(priced) ? "cost" : "spectrum_ghz";
}

/** Where a reading that has a value is drawn. */
export function heightOf({ value, high, limit }: Reading): number {
  return Number(limit ? high : value);
}

export function hasInterval({ low, high }: Reading): boolean {
  return low !== null && high !== null && high > low;
}

/** The values and the ends of their intervals. */
export function numbersOf(readings: readonly Reading[]): number[] {
  return readings.flatMap(({ value, low, high }) => [value, low, high]).filter((number) => number !== null);
}
