// What the CSV files of a plan have in common.
import type { Problem } from "../../network/problem.js";
import { type Cell, writeCsv } from "../csv.js";

/** A cell that is undefined is empty. */
export type Row = Readonly<Record<string, Cell | undefined>>;

const ROWS_A_CHUNK = 200;

/** A table in parts, so that a large plan's is never in memory all at once. A column that is `false` is left out. */
export function* csvChunks<Item>(
  all: readonly (string | false)[],
  items: readonly Item[],
  rowOf: (item: Item, index: number) => Row,
): Generator<string> {
  const columns = all.filter((column) => column !== false);
  yield writeCsv(columns, []);
  for (let first = 0; first < items.length; first += ROWS_A_CHUNK) {
    const rows = items.slice(first, first + ROWS_A_CHUNK).map((item, at) => rowOf(item, first + at));
    yield writeCsv(columns, rows as Record<string, Cell>[], { header: false });
  }
}

export function hasIds({ demands }: Pick<Problem, "demands">): boolean {
  return demands.some(({ id }) => id !== undefined);
}

/** The ids of demands that are counted from 1, as one cell. A demand that has no id stands as its number. */
export function idsText(numbers: readonly number[], { demands }: Pick<Problem, "demands">): string {
  return numbers.map((number) => demands[number - 1]?.id ?? number).join(" | ");
}

/** The nodes or links of a route, as one cell. */
export function routeText(names: readonly (string | number)[]): string {
  return names.join(" > ");
}
