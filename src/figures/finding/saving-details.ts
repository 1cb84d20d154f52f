// The sentences that follow a saving: what is blocked, what the saving is in money, and how an algorithm's gaps lie.
import { extent, fixed, grouped, significant } from "../../base/wording.js";
import type { Reading } from "../chart/readings.js";
import { unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import { measureNamed } from "./wording.js";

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
