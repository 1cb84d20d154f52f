// A list with no header: two nodes and perhaps a number on each line, and perhaps some counts on top.
import { InputError } from "../../base/errors.js";
import { checkLimit, LIMITS } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { type Column, SOURCE, TARGET } from "../source/headings.js";
import { type Remarks, someOf } from "../source/remarks.js";
import { filledCells, headRows, type Row, rowsBelow, type TableText } from "../source/table-text.js";
import { findHeader, missingColumns, rowOfWords } from "./header.js";
import { dataRows } from "./rows.js";
import type { Table } from "./table.js";

export interface ListKind {
  readonly noun: "link" | "demand";
  /** What the third value is. */
  readonly third: Column;
}

export interface Counts {
  /** In a list of links, the nodes. */
  readonly first?: number;
  readonly rows?: number;
  readonly place: string;
}

export function readBareList(
  tableText: TableText,
  kind: ListKind,
): { rows: Row[]; separator: string; counts?: Counts } {
  const { remarks } = tableText.source;
  const separator = separatorOf(tableText);
  const limit = `${kind.noun}s` as const;
  const rows: Row[] = [];
  let worded: Counts | undefined;
  for (const row of dataRows(rowsBelow(tableText, 0, separator), 3, remarks)) {
    const cells = filledCells(row);
    const more = rows.length === 0 ? wordedCounts(row) : undefined;
    if (more !== undefined) {
      worded = { ...worded, ...more };
      continue;
    }
    if (cells.length > 3) throw strangeRow(tableText, row, `where a ${kind.noun} has 2 or 3`, kind);
    // Two rows may be counts.
    if (rows.push({ ...row, cells }) > LIMITS[limit].most + 2) checkLimit(limit, rows.length, row.place);
  }
  const counts = worded ?? takeCounts(rows, kind, remarks);
  checkShape(tableText, rows, kind);
  const announced = counts?.rows ?? 0;
  if (counts !== undefined && announced > rows.length) {
    throw new InputError(
      `this line announces ${announced} ${limit}, but ${rows.length} follow. Is the file cut short?\nIf not, mend the count, or put a header above the ${limit}: source target ${kind.third.name}`,
      counts.place,
    );
  }
  return { rows, separator, counts };
}

/** Refuses a table whose header is not understood, and says which headings it has. */
export function unknownHeader(tableText: TableText, row: Row, { third }: ListKind): InputError {
  const columns = [SOURCE, TARGET, third].slice(0, filledCells(row).length);
  const found = findHeader(tableText, columns, row)?.columns;
  const lacking = columns.filter((column) => !found?.has(column));
  const names = (lacking.length > 0 ? lacking : columns).map(({ name }) => name);
  return missingColumns(names, row, `source,target,${third.name}`);
}

/** The separator under which the most lines look like links. */
function separatorOf(tableText: TableText): string {
  const scores = tableText.separators.map((separator) =>
    headRows(tableText, separator).reduce((score, row) => {
      const cells = filledCells(row);
      if (row.comment || (separator === " " && /[,;]/.test(cells[0] + cells[1]))) return score;
      if (cells.length === 3) return score + (/^[-+.\d]/.test(cells[2]) ? 3 : 1);
      return score + (cells.length === 2 ? 2 : Math.min(cells.length - 1, 1));
    }, 0),
  );
  return tableText.separators[scores.indexOf(Math.max(...scores))];
}

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

/** The counts in a row such as `nodes 14`, `Number of links: 22` or `14 nodes, 22 links`. */
function wordedCounts({ cells, place }: Row): Counts | undefined {
  const text = cells
    .join(" ")
    .slice(0, 200)
    .replace(/\b(?:number|no\.?) of\b|\b(?:num|nb|n)_?(?=[a-z]{5})|[:=,;_]/gi, " ");
  const nouns = text.match(/\b(?:nodes|vertices|links|edges|arcs|demands|requests)\b/gi) ?? [];
  const numbers = text.match(/\b\d+\b/g) ?? [];
  if (nouns.length === 0 || numbers.length !== nouns.length || text.trim().split(/\s+/).length !== 2 * nouns.length)
    return undefined;
  const counts = nouns.map((noun, index) => [/^[nv]/i.test(noun) ? "first" : "rows", Number(numbers[index])]);
  return { ...Object.fromEntries(counts), place };
}

/** Warns if the lines above a header count more rows than follow it. */
export function checkCountsAbove(tableText: TableText, { header, places, remarks }: Table): void {
  const above = headRows(tableText, " ").filter(({ line, comment }) => line < header.row.line && !comment);
  const plain = above.filter(({ cells }) => cells.length <= 2 && cells.every(isWhole));
  const numbers = plain.flatMap(({ cells }) => cells.map(Number));
  const counts =
    above.map(wordedCounts).find((one) => one?.rows !== undefined) ??
    (numbers.length === 2 ? { rows: numbers[1], place: plain[plain.length - 1].place } : undefined);
  if (counts?.rows === undefined || counts.rows <= places.length) return;
  remarks.warn(
    `this line announces ${counts.rows} rows, but ${places.length} follow the header. Is the file cut short?`,
    counts.place,
  );
}

/** Removes `14` and `22`, or `14 22`, from the top. */
function takeCounts(rows: Row[], { noun }: ListKind, remarks: Remarks): Counts | undefined {
  const numbersIn = (row?: Row): number[] => {
    const words = row?.cells.join(" ").split(/\s+/, 3) ?? [];
    return words.every(isWhole) ? words.map(Number) : [];
  };
  const [first, second] = [numbersIn(rows[0]), numbersIn(rows[1])];
  if (first.length === 1) {
    const [{ place }] = rows.splice(0, second.length === 1 ? 2 : 1);
    if (second.length === 1) return { first: first[0], rows: second[0], place };
    return first[0] === rows.length ? { rows: first[0], place } : { first: first[0], place };
  }
  if (first.length !== 2 || rows.length < 2) return undefined;
  const [nodes, links] = first;
  const { place } = rows[0];
  if (rows[1].cells.length === 2) {
    // With no lengths, the counts look just like a link. Two nodes are far likelier to be a demand.
    if (noun === "demand") return undefined;
    const names = new Set(rows.slice(1).flatMap((row) => row.cells));
    const fit = names.size <= nodes && [...names].every((name) => !isWhole(name) || Number(name) <= nodes);
    if (!fit || (links !== rows.length - 1 && (names.has(`${links}`) || links < nodes - 1))) return undefined;
    if (names.has(`${links}`)) {
      remarks.warn(
        'this line is read as the counts of nodes and links. If it is a link, put "source target" above it.',
        place,
      );
    }
  }
  rows.shift();
  return { first: nodes, rows: links, place };
}

function checkShape(tableText: TableText, rows: readonly Row[], kind: ListKind): void {
  const [first, ...rest] = rows;
  const width = rest.at(0)?.cells.length ?? first?.cells.length;
  const odd = rows.find(({ cells }) => cells.length !== width || width < 2);
  if (odd !== undefined)
    throw strangeRow(
      tableText,
      odd,
      width < 2 ? `where a ${kind.noun} has 2 or 3` : `where others have ${width}`,
      kind,
    );
  const wordsOverNumbers =
    rest.length > 0 && !first.cells.some(isWhole) && rest.every(({ cells }) => cells.every(isWhole));
  if (width === 3 ? !/\d/.test(first.cells[2]) : wordsOverNumbers) throw unknownHeader(tableText, first, kind);
}

function strangeRow(tableText: TableText, row: Row, contrast: string, kind: ListKind): InputError {
  const words = rowOfWords(tableText);
  const isHeading =
    words !== undefined && filledCells(words).length > 2 && words.line < (tableText.head.at(-1)?.number ?? 0);
  // Between blanks, any title is a row of words.
  if (isHeading && tableText.head.some(({ number, text }) => number === words.line && /[,;\t|]/.test(text)))
    return unknownHeader(tableText, words, kind);
  const cells = filledCells(row);
  const { name } = kind.third;
  return new InputError(
    `this line has ${counted(cells.length, "value")} (${someOf(cells.slice(0, 50).map(quoted), 4)}), ${contrast}.\nGive each ${kind.noun} as: source target ${name}. Or write a header like source,target,${name}, or name your own headings with columns (--columns source=HEADING).`,
    row.place,
  );
}
