// The numbers of a table's column, written with the same decimals so that they line up.
import { decimalsFor, extent, fixed } from "../../base/wording.js";
import { flagsFor, signsExplained, signsOf } from "../chart/flags.js";
import { hasInterval, type Reading, type Show } from "../chart/readings.js";
import type { Study } from "../study.js";
import { DIGIT_SPACE } from "./table.js";

/** A missing value is never shown as a zero. */
export const NO_VALUE = "–";

/** The readings of one metric, each with its interval and its signs. */
export function readingCells(study: Study, readings: readonly Reading[], show: Show): string[] {
  const cells = show === "value" ? meanCells(readings) : intervalCells(readings, (value) => fixed(value, 1));
  const flags = flagsFor(study, show);
  const signs = readings.map((reading) => (reading.value === null ? "" : signsOf(reading, flags)));
  const [, room] = extent(signs.map(({ length }) => length));
  return cells.map((cell, index) => cell + signs[index].padEnd(room, DIGIT_SPACE));
}

/** A sentence for each sign that `readingCells` sets. */
export function signNotes(study: Study, readings: readonly Reading[], show: Show): string[] {
  const valued = readings.filter(({ value }) => value !== null);
  return signsExplained(study, valued, show).map((meaning) => `${meaning}.`);
}

/** "47.7 ± 1.2". The decimals give the largest mean three digits at least, and the widest interval two. */
function meanCells(readings: readonly Reading[]): string[] {
  // Rare events differ by orders of magnitude, and their intervals are lopsided.
  if (readings.some(({ rare }) => rare))
    return intervalCells(readings, threeDigits).map((cell) => cell.replaceAll(DIGIT_SPACE, ""));
  const half = ({ value, high }: Reading): number | null => (high === null ? null : high - Number(value));
  const [, widest] = extent([0, ...readings.map((reading) => Number(half(reading)))]);
  const means = readings.flatMap(({ value }) => value ?? []);
  const decimals = Math.max(decimalsFor(means), widest > 0 ? Math.min(6, 1 - Math.floor(Math.log10(widest))) : 0);
  const halves = aligned(readings.map(half), (value) => fixed(value, decimals));
  return readings.map((reading, index) => {
    if (reading.value === null) return NO_VALUE;
    return fixed(reading.value, decimals) + (widest > 0 && reading.high !== null ? ` ± ${halves[index]}` : "");
  });
}

/** "7.3 (5.7 to 8.9)", or "< 0.002" for an upper limit. */
export function intervalCells(readings: readonly Reading[], shown: (value: number) => string): string[] {
  const [lows, highs] = (["low", "high"] as const).map((end) =>
    aligned(
      readings.map((reading) => (reading.limit ? null : reading[end])),
      shown,
    ),
  );
  const sampled = readings.some(hasInterval);
  return readings.map(({ value, low, high, limit }, index) => {
    if (value === null) return NO_VALUE;
    if (limit) return `< ${shown(Number(high))}`;
    return shown(value) + (sampled && low !== null && high !== null ? ` (${lows[index]} to ${highs[index]})` : "");
  });
}

function threeDigits(value: number): string {
  return value === 0 ? "0" : fixed(value, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
}

function aligned(values: readonly (number | null)[], shown: (value: number) => string): string[] {
  const texts = values.map((value) => (value === null ? "" : shown(value)));
  const [, width] = extent(texts.map(({ length }) => length));
  return texts.map((text) => text.padStart(width, DIGIT_SPACE));
}
