// The sentences that follow a saving: what is blocked, what the saving is in money, and how an algorithm's gaps lie.
import { extent, fixed, grouped, significant } from "../../base/wording.js";
import type { Dimension } from "../chart/dimension.js";
import type { Reading } from "../chart/readings.js";
import { unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import { inWords, measureNamed } from "./wording.js";

/** In Gb/s, since a baseline that blocks nothing has no share to give. Undefined if both sides block as much. */
export function blockedInWords(readings: readonly Reading[]): string | undefined {
  const paired = readings.filter(({ row }) => row.mean && row.baseline_mean);
  const [least, most] = extent(paired.map(({ row }) => Number(row.mean) - Number(row.baseline_mean)));
  const amounts = [
    ...(most > 0 ? [`up to ${significant(most)} Gb/s more`] : []),
    ...(least < 0 ? [`up to ${significant(-least)} Gb/s less`] : []),
  ];
  return amounts.length === 0 ? undefined : amounts.join(" or ").replace(least === most ? "up to " : "", "");
}

/** With a table's own prices, the saving as an amount. */
export function moneyInWords(study: Study, readings: readonly Reading[]): string {
  const valued = readings.filter(({ value }) => value !== null);
  if (valued.some(({ row }) => row.prices !== "table" || unprovenIn(row) > 0)) return "";
  const [least, most] = extent(valued.map(({ row }) => Number(row.baseline_mean) - Number(row.mean)));
  const { unit } = measureNamed("cost", study);
  if ((least === 0 && most === 0) || unit === "cost units") return "";
  const amount = (value: number): string =>
    Math.abs(value) < 1000 ? significant(Math.abs(value)) : grouped(Math.round(Math.abs(value)));
  if (least < 0 && most > 0) return `In money, that is between ${amount(most)} ${unit} less and ${amount(least)} more.`;
  const [near, far, way] = most > 0 ? [least, most, "less"] : [most, least, "more"];
  const from = amount(near) === amount(far) ? "" : `${amount(near)} to `;
  return `In money, that is ${from}${amount(far)} ${unit} ${way}.`;
}

/** The worst replication of an algorithm against the exact solver, and the share that it solved to optimality. */
export function gapsInWords(readings: readonly Reading[]): string {
  const rows = readings.map(({ row }) => row).filter((row) => row.worst_gap_pct && row.optimal_pct);
  if (rows.length === 0) return "";
  const [, worst] = extent(rows.map((row) => Number(row.worst_gap_pct)));
  const count = rows.reduce((sum, row) => sum + Number(row.replications), 0);
  const optimal = rows.reduce((sum, row) => sum + Number(row.optimal_pct) * Number(row.replications), 0) / count;
  if (!rows.some((row) => unprovenIn(row) > 0)) {
    return count === 1
      ? ""
      : `The worst gap in one replication is ${fixed(worst, 1)}%, and ${significant(optimal)}% are solved to optimality.`;
  }
  const gaps = (column: string): string => {
    const ends = extent(rows.filter((row) => row[column]).map((row) => -Number(row[column])));
    return ends[0] > ends[1] ? "not known" : [...new Set(ends.map((end) => `${fixed(end, 1)}%`))].join(" to ");
  };
  return `The mean gap is ${gaps("saving_pct")} against the exact solver's unproven plans, and ${gaps("saving_least_pct")} against its bounds.`;
}

/** The points at which the baseline's value is 0 and the other's is not, so that no share can be given. */
export function fromZeroInWords(
  study: Study,
  metric: string,
  readings: readonly Reading[],
  others: readonly Dimension[],
): string {
  if (readings.length === 0) return "";
  const { label, unit = "" } = measureNamed(metric, study);
  const [, most] = extent(readings.map(({ row }) => Number(row.mean)));
  const where =
    readings.length > 1
      ? ` at ${readings.length} points`
      : others.length > 0
        ? ` at ${inWords(readings[0].row, others)}`
        : "";
  const amount =
    `${readings.length > 1 ? "up to " : ""}${significant(most)}${unit === "%" ? "" : " "}${unit}`.trimEnd();
  return `${label} is ${amount}${where}, where the baseline had none.`;
}
