import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { type Column, checkUnit, UNIT } from "../source/headings.js";
import type { Request } from "../source/remarks.js";
import { type Remarks, someOf } from "../source/remarks.js";
import { filledCells, headRows, type Row, rowsBelow, type TableText } from "../source/table-text.js";
import { hasCure, isDescriptive } from "../source/unused.js";
import { NO_VALUE } from "../source/values.js";
import { Entry } from "../syntax/entry.js";
import { squeezed, unitNamedIn, WIDTH } from "../units.js";
import type { FoundColumn, Header } from "./header.js";
import { plainNumbers, readNumbers } from "./numbers.js";
import { checkQuotes, checkWidth, dataRows, requiredName, splitNumberAt } from "./rows.js";
import { factorInTitle, takeUnits, titlesAbove, withUnits } from "./stated-units.js";

/**
 * The rows under a header, read a column at a time. A column that the header lacks is empty throughout. One that no
 * reader asks for is named in a warning.
 */
export interface Table {
  readonly header: Header;
  readonly remarks: Remarks;
  readonly places: readonly string[];
  readonly columns: ReadonlyMap<Column, FoundColumn>;
  texts(column: Column): string[];
  /** The column's texts, without counting the column as used. */
  peek(column: Column): string[];
  /** Refuses an empty cell. */
  names(column: Column): string[];
  /** `tidy` sees each cell first. */
  numbers(column: Column, tidy?: (text: string) => string): (number | undefined)[];
  /** Whether the table names a unit for the column, in any of the places where one can stand. */
  statesUnit(column: Column): boolean;
  /**
   * The numbers of a column that counts only if a parameter asks for it. A fault in the column is kept until one
   * does, and the result is then empty. A cell such as `-` or `n/a` has no number. `check` refuses a wrong number.
   */
  optional(column: Column & { name: Request }, check?: NumberCheck): (number | undefined)[];
}

export type NumberCheck = (value: number, place: string) => number;

/** `admit` sees each row first: it may leave the row out, or throw at a limit. */
export function readTable(tableText: TableText, header: Header, admit: (row: Row, count: number) => boolean): Table {
  const { remarks } = tableText.source;
  const columns = new Map(header.columns);
  const stated = remarks.track(new Entry(header.row.place), tableText.source.within);
  const keys = columnKeys(header.row);
  const places: string[] = [];
  const kept = [...columns].map(([column, { index }]) => ({ column, index, cells: [] as string[] }));
  const splitNumbers = new SplitNumbers(header);
  let first = true;
  for (const row of dataRows(rowsBelow(tableText, header.row.lastLine, header.separator), keys.length, remarks)) {
    const isUnits = first && takeUnits(row, columns);
    first = false;
    // Files that were joined end to end repeat their header.
    if (isUnits || header.row.cells.every((title, index) => title === (row.cells[index] ?? ""))) continue;
    checkWidth(row, header);
    if (row.lastLine > row.line) checkQuotes(row, header);
    if (tableText.source.separator === undefined) splitNumbers.add(row);
    for (const [index, key] of keys.entries()) if (row.cells[index] && !stated.has(key)) stated.set(key, "stated");
    if (!admit(row, places.length + 1)) continue;
    for (const { index, cells } of kept) cells.push(row.cells[index] ?? "");
    places.push(row.place);
  }
  splitNumbers.warn(remarks);
  warnOfRowsAbove(tableText, header);
  noteColumns(header, remarks);

  const peek = (column: Column): string[] =>
    kept.find((one) => one.column === column)?.cells ?? new Array(places.length).fill("");
  const texts = (column: Column): string[] => {
    const found = columns.get(column);
    if (found !== undefined) stated.get(keys[found.index]);
    if (found?.namedAs !== undefined) remarks.columnsFound.add(found.namedAs);
    return peek(column);
  };
  const numbers: Table["numbers"] = (column, tidy = column.tidy ?? ((text) => text)) => {
    const { measure, signed } = column;
    const found = columns.get(column);
    if (found === undefined) return new Array(places.length).fill(undefined);
    const { title } = found;
    checkUnit(found, title, column, header.row.place);
    const countsSlices = measure === WIDTH && /slices|slots/i.test(title);
    const factor =
      found.factor ?? (measure && !countsSlices ? factorInTitle(tableText, header.row, measure) : undefined);
    const plain = (factor ?? 1) === 1 && !columns.has(UNIT) ? plainNumbers(texts(column)) : undefined;
    if (plain !== undefined) return plain;
    const typed = texts(column).map((text, row) => ({ text: tidy(text), place: places[row] }));
    const others = (row: number) => kept.flatMap((other) => (other.cells[row] && other.column.measure) || []);
    const cells =
      measure && columns.has(UNIT) ? withUnits(typed, texts(UNIT), { column, title, others }, remarks) : typed;
    return readNumbers(cells, { title, separator: header.separator, measure, factor, signed }, remarks);
  };
  return {
    header,
    remarks,
    places,
    columns,
    texts,
    peek,
    names: (column) => texts(column).map((text, row) => requiredName(text, column.name, places[row])),
    numbers,
    statesUnit: (column) =>
      columns.get(column)?.factor !== undefined ||
      [column, UNIT].some((one) => peek(one).some((text) => /[a-z]$/i.test(text))) ||
      titlesAbove(tableText, header.row).some(({ text }) => column.measure && unitNamedIn(text, column.measure)),
    optional(column, check = (value) => value) {
      const title = columns.get(column)?.title;
      if (title === undefined || texts(column).every((text) => NO_VALUE.test(text))) return [];
      const read = () =>
        numbers(column, (text) => (NO_VALUE.test(text) ? "" : (column.tidy?.(text) ?? text))).map((value, row) =>
          value === undefined ? undefined : check(value, places[row]),
        );
      return remarks.optional(column.name, { title, place: header.row.place }, read) ?? [];
    },
  };
}

/** What a warning calls each column. A first column with no heading numbers the rows, as pandas and R write it. */
function columnKeys({ cells }: Row): string[] {
  return cells.map((title, index) => {
    if (title === "") return index === 0 ? "index" : `column ${index + 1}`;
    return cells.indexOf(title) === index || isDescriptive(title) ? title : `${title} (column ${index + 1})`;
  });
}

/** Finds the rows in which a comma may have split a number, and left its second half in a column that is not read. */
class SplitNumbers {
  readonly #rows = new Map<number, Row[]>();
  #count = 0;

  readonly #columns: Header["columns"];

  constructor(readonly header: Header) {
    // Any text passes for an id, and so would the second half of a number.
    this.#columns = new Map([...header.columns].filter(([{ name }]) => name !== "id"));
  }

  add(row: Row): void {
    this.#count++;
    const index = this.header.separator === "," ? splitNumberAt(row, this.#columns) : -1;
    if (index < 0) return;
    if (!this.#rows.get(index)?.push(row)) this.#rows.set(index, [row]);
  }

  warn(remarks: Remarks): void {
    for (const [index, rows] of this.#rows) {
      const title = this.header.row.cells[index] ?? "";
      // A count, or a column that has a number in every row, is most likely one of numbers.
      if (hasCure(title)) continue;
      if (rows.length === this.#count && !/^$|note|comment|remark|desc|info/.test(squeezed(title))) continue;
      const [{ cells, place }, ...rest] = rows;
      const lines = someOf(
        rest.map(({ line }) => String(line)),
        8,
      );
      remarks.warn(
        `"${cells[index - 1]},${cells[index]}" is read as ${cells[index - 1]}, with ${cells[index]} under ${quoted(title)}. If it is one number, write it without a comma.${rest.length > 0 ? ` See also line ${lines}.` : ""}`,
        place,
      );
    }
  }
}

/** Titles above the header are passed over, but rows of numbers there are data that nobody reads. */
function warnOfRowsAbove(tableText: TableText, { row: header, separator }: Header): void {
  const rows = headRows(tableText, separator).filter(
    (row) =>
      row.line < header.line &&
      !row.comment &&
      filledCells(row).length > 2 &&
      /^-?\d[\d.,]*$/.test(filledCells(row).at(-1) ?? ""),
  );
  if (rows.length === 0 || separator === " ") return;
  const what = `${counted(rows.length, "row")} of values above the header on line ${header.line}`;
  tableText.source.remarks.warn(`skipped ${what}. Only the rows under it are read.`, rows[0].place);
}

function noteColumns({ row, columns }: Header, remarks: Remarks): void {
  const used = [...columns].map(([column, { title }]) =>
    title === column.name
      ? title
      : `${quoted(title)} as ${column.name}${/type$/i.test(title) && column.name === "direction" ? " where it names one" : ""}`,
  );
  const read = new Set([...columns.values()].map(({ index }) => index));
  const unused = row.cells.filter((title, index) => title !== "" && !read.has(index)).map(quoted);
  remarks.note(`Columns: ${used.join(", ")}${unused.length > 0 ? `; not used: ${someOf(unused, 8)}` : ""}.`);
}
