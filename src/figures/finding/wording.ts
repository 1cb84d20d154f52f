import { andList, counted, grouped, percent, uncapitalised } from "../../base/wording.js";
import { type Dimension, labelFor, nameOf, type Row } from "../chart/dimension.js";
import { hasInterval, type Reading } from "../chart/readings.js";
import { lacksPlans, plansIn, restsOnMinority, unprovenIn } from "../plan-counts.js";
import { type Measure, metricsOf, type Study } from "../study.js";

/** "traffic load 1 Tb/s and γ = 0.2" */
export function inWords(row: Row, dimensions: readonly Dimension[]): string {
  return andList(dimensions.map((one) => uncapitalised(nameOf(row, [one], "full")).replace(": ", " ")));
}

/** " (95% interval 7.5 to 9.0)", or nothing for an exact value. */
export function intervalInWords(study: Study, reading: Reading, shown: (value: number) => string): string {
  if (!hasInterval(reading)) return "";
  return ` (${percent(study.confidence)} interval ${shown(Number(reading.low))} to ${shown(Number(reading.high))})`;
}

/** A metric under the name that the user gave it, if she did. */
export function measureNamed(name: string, study: Study): Measure {
  const measure = metricsOf(study).find((one) => one.name === name) ?? { name, label: name };
  return { ...measure, label: labelFor(name, study) ?? measure.label };
}

/** Whether a reading may stand in a finding: it has a value, which rests on most of its replications. */
export function isSound({ row, value }: Reading): boolean {
  return value !== null && !restsOnMinority(row);
}

/** Whether no event was seen, so that only the upper end of the interval tells anything. */
export function isUpperLimit({ value, low, high }: Reading): boolean {
  return value === 0 && low === 0 && Number(high) > 0;
}

/** A clause that ends a sentence on the means of these rows, where those are not means of proven optima over all draws. */
export function limitsInWords(rows: readonly Row[]): string {
  const sum = (count: (row: Row) => number): number => rows.reduce((total, row) => total + count(row), 0);
  const [unproven, plans, draws] = [unprovenIn, plansIn, (row: Row) => Number(row.replications)].map(sum);
  const clauses = [
    ...(rows.some(lacksPlans) ? [`over the ${grouped(plans)} of ${counted(draws, "draw")} that have a result`] : []),
    ...(unproven > 0
      ? [`with ${unproven === plans ? "" : `${grouped(unproven)} of `}${counted(plans, "plan")} not proven optimal`]
      : []),
  ];
  return clauses.length === 0 ? "" : `, ${andList(clauses)}`;
}
