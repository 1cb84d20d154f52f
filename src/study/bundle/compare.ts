// The differences between two runs' tables.
import { SECONDS } from "../../harness/outcome.js";

type Row = Readonly<Record<string, string>>;

export interface Difference {
  /** Such as summary.csv. */
  readonly file: string;
  /** The values that tell the row apart, such as "link_km 90, replication 3". */
  readonly row: string;
  /** Null where one of the runs has no such row. */
  readonly column: string | null;
  /** Null for what a run does not have. */
  readonly bundled: string | null;
  readonly fresh: string | null;
}

/** Besides the swept parameters, these columns tell rows apart. */
const ROW_NAMES = ["replication", "metric", "parameter"];
/** These hold times, which differ from run to run, or text that names a file or a time. */
const NOT_COMPARED = new RegExp(`^(${SECONDS}(_mean|_low|_high)?|reason|plan)$`);

/** Results have ten digits, and the last may differ from one processor to another. */
function areSame(bundled: string, fresh: string | undefined): boolean {
  if (bundled === fresh) return true;
  const [a, b] = [bundled, fresh].map((text) => (text?.trim() ? Number(text) : Number.NaN));
  return Math.abs(a - b) <= 1.5e-9 * Math.min(Math.abs(a), Math.abs(b));
}

/** A column that only the fresh run has, as a newer flexsweep may add, is no difference. */
export function compareTables(
  file: string,
  [bundled, fresh]: readonly [readonly Row[], readonly Row[]],
  swept: readonly string[],
): { compared: number; differences: Difference[] } {
  const names = [...swept, ...ROW_NAMES].filter((name) => Object.hasOwn(bundled[0] ?? fresh[0] ?? {}, name));
  const [before, now] = [bundled, fresh].map((rows) => byName(rows, names));
  const differences: Difference[] = [];
  let compared = 0;
  for (const [row, cells] of before) {
    const again = now.get(row);
    if (again === undefined) differences.push({ file, row, column: null, bundled: "a row", fresh: null });
    for (const [column, cell = ""] of again ? Object.entries(cells) : []) {
      if (names.includes(column) || NOT_COMPARED.test(column)) continue;
      if (cell !== "" && !Number.isNaN(Number(cell))) compared++;
      if (!areSame(cell, again?.[column]))
        differences.push({ file, row, column, bundled: cell, fresh: again?.[column] ?? null });
    }
  }
  for (const row of now.keys())
    if (!before.has(row)) differences.push({ file, row, column: null, bundled: null, fresh: "a row" });
  return { compared, differences };
}

/** A saving or a threshold of a time is left out. */
function byName(rows: readonly Row[], names: readonly string[]): Map<string, Row> {
  const [named, counts] = [new Map<string, Row>(), new Map<string, number>()];
  for (const row of rows.filter(({ metric }) => metric !== SECONDS)) {
    const name = names.map((column) => `${column} ${row[column] || "none"}`).join(", ") || "the only point";
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    named.set(count === 1 ? name : `${name} (${count})`, row);
  }
  return named;
}
