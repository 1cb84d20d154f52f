// Readings laid out in rows and columns.
import { combinations, type Dimension, type Row } from "./dimension.js";
import type { Reading } from "./readings.js";

export interface Pivot {
  readonly rows: readonly Row[];
  readonly columns: readonly Row[];
  /** Undefined where the sweep has no such point. */
  at(row: Row, column: Row): Reading | undefined;
}

/** `down` and `across` must together tell the readings apart. */
export function pivotOf(readings: readonly Reading[], down: readonly Dimension[], across: readonly Dimension[]): Pivot {
  const key = (row: Row, column: Row): string =>
    JSON.stringify([...down.map(({ name }) => row[name]), ...across.map(({ name }) => column[name])]);
  const found = new Map(readings.map((reading) => [key(reading.row, reading.row), reading]));
  const points = readings.map(({ row }) => row);
  return {
    rows: combinations(points, down),
    columns: combinations(points, across),
    at: (row, column) => found.get(key(row, column)),
  };
}
