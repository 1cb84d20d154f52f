import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { andList } from "../../base/wording.js";
import type { Headings } from "../source/column-names.js";
import { type Column, checkUnit, type Heading, matchHeading } from "../source/headings.js";
import { someOf } from "../source/remarks.js";
import { filledCells, headRows, type Row, type TableText } from "../source/table-text.js";
import { isUnit } from "../units.js";

export interface FoundColumn extends Heading {
  readonly index: number;
  readonly title: string;
  /** What the row of units under the header has for it. */
  readonly unit?: string;
}

export interface Header {
  readonly row: Row;
  readonly separator: string;
  readonly columns: ReadonlyMap<Column, FoundColumn>;
}

interface Candidate {
  readonly row: Row;
  readonly separator: string;
  readonly matches: ReadonlyMap<Column, readonly FoundColumn[]>;
}

/** More columns than this make a matrix, not a list. */
const WIDEST_HEADER = 300;

/**
 * The row that names the most of these columns, with the separator under which it does. It must name two of them
 * plainly, or three in any way: `A,B,100` is a link, and `A,B,km` a header. A caller that knows the header's
 * row gets whichever columns that names.
 */
export function findHeader(tableText: TableText, columns: readonly Column[], known?: Row): Header | undefined {
  let best: Candidate | undefined;
  for (const separator of tableText.separators) {
    // With blanks for a separator, any title could pass for a header.
    if (separator === " " && best?.row.comment === false) break;
    const rows = headRows(tableText, separator);
    for (const [index, typed] of rows.entries()) {
      if ((typed.cells.length < 2 && tableText.separators.length > 1) || filledCells(typed).length > WIDEST_HEADER)
        continue;
      const below = rows.slice(index + 1).find(({ comment }) => !comment);
      if (separator === " " && below !== undefined && isPartedByTabs(tableText, typed, below)) continue;
      const row = withWestGroup(separator === " " ? withWholeHeadings(typed, below, columns) : typed, rows[index - 1]);
      const candidate = { row, separator, matches: matchesIn(row, columns, tableText.source.columns) };
      const fits =
        known === undefined ? isHeader(candidate, below) : row.line === known.line && row.cells[0] === known.cells[0];
      if (fits && (best === undefined || merit(candidate) > merit(best))) best = candidate;
    }
  }
  return best && { row: best.row, separator: best.separator, columns: assigned(best) };
}

/** The header of a table that must have one, with whichever of these columns it names. */
export function requiredHeader(
  tableText: TableText,
  columns: readonly Column[],
  what: string,
  example: string,
): Header {
  const row = findHeader(tableText, columns)?.row ?? rowOfWords(tableText);
  const header = row && findHeader(tableText, columns, row);
  if (header !== undefined) return header;
  throw new InputError(`no header found. A table of ${what} starts with: ${example}`, tableText.source.file);
}

/** Refuses a header that lacks any of these columns. */
export function requireColumns(header: Header, columns: readonly Column[], example: string): void {
  const missing = columns.filter((column) => !header.columns.has(column)).map(({ name }) => name);
  if (missing.length > 0) throw missingColumns(missing, header.row, example);
}

/** Refuses a table that lacks some columns, and says what headings it has. */
export function missingColumns(wanted: readonly string[], row: Row, example: string): InputError {
  const titles = someOf(filledCells(row).map(quoted), 30);
  const flag = wanted.map((name) => `${name.split(" ")[0]}=HEADING`).join(",");
  return new InputError(
    `no column for ${andList(wanted)} among ${titles}.\nName the headings with columns (--columns ${flag}), or write a header like: ${example}`,
    row.place,
  );
}

/** The widest row of words at the top of a table, which is its header if it has one that isn't understood. */
export function rowOfWords(tableText: TableText): Row | undefined {
  for (const separator of tableText.separators) {
    const rows = headRows(tableText, separator).filter((row) => !row.comment);
    const widest = rows.reduce((most, row) => Math.max(most, filledCells(row).length), 0);
    const row = rows.find((row) => filledCells(row).length === widest);
    if (row === undefined || widest < 2) continue;
    const isWord = (cell: string): boolean => cell === "" || (/\p{L}/u.test(cell) && !/^[\d{]|^inf/i.test(cell));
    return row.cells.every(isWord) ? row : undefined;
  }
  return undefined;
}

/** Whether a row has as many tabs as the one below, and so holds its spaces within its headings. */
function isPartedByTabs({ head }: TableText, row: Row, below: Row): boolean {
  const [own, next] = [row, below].map(
    ({ line }) =>
      head
        .find(({ number }) => number === line)
        ?.text.trim()
        .split(/\t+/) ?? [],
  );
  return (
    own.length > 1 && own.length === next.length && own.length === below.cells.length && own.length < row.cells.length
  );
}

/** Between blanks, `Node A Node B Length km` has three headings. Words are joined until they match the row below. */
function withWholeHeadings(row: Row, below: Row | undefined, columns: readonly Column[]): Row {
  const [cells, width] = [[...row.cells], below?.cells.length ?? 0];
  if (cells.length > 3 * width) return row;
  for (let at = 0; at + 1 < cells.length && cells.length > width; at++) {
    const pair = `${cells[at]} ${cells[at + 1]}`;
    const isOne = /^(?:node|site|city|pop) | (?:node|site|city|pop|id)$/i.test(pair) || isUnit(cells[at + 1]);
    if (isOne && columns.some((column) => matchHeading(pair, column))) cells.splice(at, 2, pair);
  }
  return cells.length === width ? { ...row, cells } : row;
}

/** GNPy's table of links has each heading twice, under the words "east" and "west" in the row above. */
function withWestGroup(row: Row, above: Row | undefined): Row {
  const [east, west] = [/^east\b/i, /^west\b/i].map((word) => above?.cells.findIndex((cell) => word.test(cell)) ?? -1);
  if (east < 2 || west <= east) return row;
  return { ...row, cells: row.cells.map((title, index) => (index < west || title === "" ? title : `west ${title}`)) };
}

function matchesIn(row: Row, columns: readonly Column[], named: Headings): Map<Column, FoundColumn[]> {
  const matches = new Map<Column, FoundColumn[]>();
  for (const [index, title] of row.cells.entries()) {
    // A number is a heading only if the user says so, as of a column for each year.
    if (!/[\p{L}\p{Sc}]/u.test(title) && !Object.values(named).includes(title)) continue;
    for (const column of columns) {
      const heading = matchHeading(title, column, named);
      if (heading !== undefined) matches.set(column, [...(matches.get(column) ?? []), { ...heading, index, title }]);
    }
  }
  return matches;
}

function isHeader({ row, separator, matches }: Candidate, below: Row | undefined): boolean {
  const found = [...matches].flatMap(([column, headings]) => (column.aside ? [] : [headings]));
  const plain = found.filter((headings) => headings.some((heading) => !heading.vague)).length;
  if (plain < 2 && (found.length < 3 || plain === 0)) return false;
  const words = row.cells.filter((cell) => /\p{L}/u.test(cell)).length;
  if (separator !== " ") return !row.comment || 2 * found.length >= words;
  const titles = new Set(found.flat().map(({ index }) => index));
  if (!row.comment) return 2 * matches.size > words;
  // A comment above a list of three columns may be any remark, but a wider list can't do without a header.
  const { length } = row.cells;
  return titles.size === length || (length > 3 && length === below?.cells.length && 2 * titles.size >= length);
}

function merit({ row, matches }: Candidate): number {
  return matches.size + (row.comment ? 0 : 100);
}

/** Gives each heading to one column at most, starting with the surest matches. */
function assigned({ row, matches }: Candidate): Map<Column, FoundColumn> {
  const all = [...matches].flatMap(([column, headings]) => headings.map((found) => ({ column, found })));
  // `bandwidth (GHz)` is no rate if it can be a width, and `from (THz)` is no source.
  const understood = new Set(all.flatMap(({ found }) => (found.factor === undefined ? [] : [found.index])));
  let open = all
    .filter(({ column, found }) => {
      const ignoresUnit = found.unknownUnit !== undefined || column.measure === undefined;
      return !ignoresUnit || found.rank < 0 || !understood.has(found.index);
    })
    .sort((a, b) => a.found.rank - b.found.rank);
  const columns = new Map<Column, FoundColumn>();
  while (open.length > 0) {
    const [{ column, found }, ...rest] = open;
    const rival = rest.find((other) => other.column === column && other.found.rank === found.rank)?.found;
    open = rest.filter((other) => other.column !== column && other.found.index !== found.index);
    // Rare names must not make a table unreadable that can do without them.
    if (found.rank >= 2 && (rival !== undefined || found.unknownUnit !== undefined)) continue;
    if (rival !== undefined && !column.aside) {
      throw new InputError(
        `the columns ${quoted(found.title)} and ${quoted(rival.title)} could both be ${column.name}. Choose one with columns (--columns ${column.name}=HEADING).`,
        row.place,
      );
    }
    if (!column.aside) checkUnit(found, found.title, column, row.place);
    columns.set(column, found);
  }
  return new Map([...columns].sort(([, a], [, b]) => a.index - b.index));
}
