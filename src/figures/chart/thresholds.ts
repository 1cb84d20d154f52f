// The rows of thresholds.csv, as a figure or a table shows them.

import { andList, percent, significant, unbroken, uncapitalised } from "../../base/wording.js";
import { readOwnCsv } from "../../formats/csv.js";
import { metricsOf, type Study } from "../study.js";
import type { Chart } from "./chart.js";
import { type Dimension, dimensionsOf, labelFor, nameOf } from "./dimension.js";
import { hasInterval, numberIn, type Reading, readResults } from "./readings.js";

const MOST_LISTED = 4;
/** thresholds.csv tells such a row from the others only by these words of its reason. */
export const ALREADY_ABOVE = "is already above";

export interface Thresholds {
  readonly parameter: Dimension;
  /** The other parameters that vary. There is a reading for each combination of their values. */
  readonly others: readonly Dimension[];
  /** A reading has no value if the level is not reached. */
  readonly readings: readonly Reading[];
  /** "the saving in total cost reaches 0%" */
  readonly condition: string;
}

export function thresholdsOf(study: Study): Thresholds | undefined {
  const { threshold, csv } = study;
  if (threshold === undefined || csv.thresholds === undefined) return undefined;
  const readings = readOwnCsv(csv.thresholds).map((row) => ({
    row,
    value: numberIn(row.threshold),
    low: numberIn(row.threshold_low),
    high: numberIn(row.threshold_high),
  }));
  const all = dimensionsOf(study, readResults(study).summary);
  const parameter = all.find(({ name }) => name === threshold.parameter);
  const metric = metricsOf(study).find(({ name }) => name === threshold.metric);
  if (parameter === undefined || metric === undefined) return undefined;
  const label = uncapitalised(labelFor(metric.name, study) ?? metric.label);
  const condition =
    threshold.saving_pct === undefined
      ? `${label} reaches ${[threshold.value, metric.unit].filter((part) => part !== undefined).join(metric.unit === "%" ? "" : " ")}`
      : `the saving in ${label} reaches ${threshold.saving_pct}%`;
  return { parameter, others: all.filter((one) => one !== parameter && one.values.length > 1), readings, condition };
}

/** The curve starts past the level, so the threshold is the least swept value, and it has no interval. */
export function isReachedAtStart({ row, value, low, high }: Reading): boolean {
  return value !== null && low === null && high === null && row.reason?.includes(ALREADY_ABOVE);
}

/** A threshold has a place on the figure only if its parameter runs along a number axis. */
export function canMark({ kind, x }: Chart, { parameter }: Thresholds): boolean {
  return kind === "lines" && x[0].name === parameter.name;
}

export function thresholdNotes(study: Study, chart: Chart): string[] {
  const thresholds = thresholdsOf(study);
  if (thresholds === undefined) return [];
  const { parameter, others, readings, condition } = thresholds;
  const reached = readings.filter(({ value }) => value !== null);
  if (reached.length === 0) return [`Within the range shown, no point was found at which ${condition}.`];
  if (canMark(chart, thresholds)) {
    const band = `, and a band its ${percent(study.confidence)} confidence interval`;
    const isOpen = reached.some(({ low, high }) => (low === null) !== (high === null));
    const open = isOpen
      ? " Where a band lacks one side, the interval goes on beyond the values that have a result."
      : "";
    return [`A dashed upright line marks where ${condition}${isOpen || reached.some(hasInterval) ? band : ""}.${open}`];
  }
  const lead = `${parameter.label} at which ${condition}`;
  if (reached.length > MOST_LISTED) return [`${lead}: see thresholds.csv.`];
  const each = reached.map(({ row, value }) => {
    const where = others.length === 0 ? "" : ` (${nameOf(row, others, "brief")})`;
    return unbroken(`${significant(value ?? 0)}${where}`);
  });
  return [`${lead}: ${andList(each)}.`];
}
