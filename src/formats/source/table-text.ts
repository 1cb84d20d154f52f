import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { parsingBudget } from "../syntax/budget.js";
import { type Line, linesOf } from "../syntax/lines.js";
import type { Headings } from "./column-names.js";
import type { Remarks } from "./remarks.js";
import type { Role } from "./role.js";

/** A space stands for any run of blanks. */
const SEPARATORS = [";", "\t", ",", "|", " "];

/** What the readers of tables need of a file. */
export interface TableSource {
  readonly text: string;
  readonly file: string;
  readonly remarks: Remarks;
  readonly role: Role;
  readonly columns: Headings;
  /** Set where the separator is known, as for the sheet of a workbook. */
  readonly separator?: string;
  /** For the warning of unused keys, where a file has several tables. */
  readonly within: string;
}

/** A text file that holds a table, before its separator and header are known. */
export interface TableText {
  readonly source: TableSource;
  /** The separators to try. */
  readonly separators: readonly string[];
  /** The first lines, among which the header is looked for. */
  readonly head: readonly Line[];
  /** Whether each line is in quotes, as when a spreadsheet that expects another separator saves it as one cell. */
  readonly wrapped: boolean;
  /** Whether a line that starts like a comment is a row, since another row has its first cell too: a node `#7`. */
  startsWithName(line: string, separator: string): boolean;
}

export interface Row {
  /** Trimmed. */
  readonly cells: readonly string[];
  readonly comment: boolean;
  /** Set for a comment whose mark touches its first word, as it would in a name. */
  readonly mayBeName?: boolean;
  readonly line: number;
  /** A quoted cell may hold line breaks. */
  readonly lastLine: number;
  readonly place: string;
}

const HEAD_LINES = 40;
/** A spreadsheet has 16,384 columns. */
const MOST_CELLS = 20_000;
const COMMENT = /^\s*(?:#|\/\/|%)/;
/** Bare separators and dashes, Markdown's rules and fences, and Excel's note of the separator. */
const FILLER = /^(?:[\s,;|–—-]*|[\s|:+]*[-=]{3}[-=\s|:+]*|```\w*|"?sep=.[\s",;]*)$/i;
const ONE_CELL = /^"([^"]*(?:""[^"]*){0,1000})"[;,\s]*$/;

export function openTableText(source: TableSource): TableText {
  const { text, file } = source;
  const head: Line[] = [];
  for (const line of contentLines(text, file)) {
    // A licence may run to any length, and only the end of it could be a header.
    if (head.length > HEAD_LINES / 2 && head.every((above) => COMMENT.test(above.text))) head.shift();
    if (head.push(line) === HEAD_LINES) break;
  }
  if (head.length === 0) throw new InputError("this file is empty.", file);
  const declared = source.separator ?? /^"?sep=(.)/i.exec(text)?.[1];
  const wrapped = source.separator === undefined && head.every((line) => ONE_CELL.test(line.text));
  return {
    source,
    head: wrapped ? head.map(unwrapped) : head,
    wrapped,
    separators: declared === undefined ? SEPARATORS : [declared],
    startsWithName: markedNameTest(text),
  };
}

const MARKED_NAME = /^\s*[#%][^\s#%]/;

export function markedNameTest(text: string): TableText["startsWithName"] {
  const namesBy = new Map<string, Set<string>>();
  const cellsOf = (line: string, separator: string): string[] =>
    (separator === " " ? line.trim().split(/\s+/, 50) : line.split(separator, 50)).map((cell) =>
      cell.trim().replace(/^"(.*)"$/, "$1"),
    );
  return (line, separator) => {
    const [first, second] = MARKED_NAME.test(line) ? cellsOf(line, separator) : [];
    if (!second) return false;
    if (!namesBy.has(separator)) {
      const names = new Set<string>();
      for (const [row] of text.matchAll(/[^\r\n]+/g)) {
        if (COMMENT.test(row) || !/[#%]/.test(row) || names.size > LIMITS.nodes.most) continue;
        // Between blanks, whatever follows the third cell may be a comment.
        for (const cell of cellsOf(row, separator).slice(0, separator === " " ? 3 : undefined))
          if (MARKED_NAME.test(cell)) names.add(cell);
      }
      namesBy.set(separator, names);
    }
    return namesBy.get(separator)?.has(first) === true;
  };
}

/** The first rows as they would be with this separator, as far as they make sense. */
export function headRows(tableText: TableText, separator: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(tableText.head.values(), separator, tableText)) rows.push(row);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return rows;
}

/** The rows below a line, one at a time, so that a limit stops the reading. */
export function rowsBelow(tableText: TableText, line: number, separator: string): Generator<Row> {
  return rowsOf(
    contentLines(tableText.source.text, tableText.source.file, line, tableText.wrapped),
    separator,
    tableText,
  );
}

/** The cells up to the last that isn't empty. */
export function filledCells({ cells }: Row): readonly string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
}

function* contentLines(text: string, file: string, below = 0, wrapped = false): Generator<Line> {
  // A spreadsheet can save a million empty rows.
  const spend = parsingBudget(file, 1_100_000);
  for (const line of linesOf(text, file)) {
    spend(1);
    if (line.number > below && !FILLER.test(line.text)) yield wrapped ? unwrapped(line) : line;
  }
}

function unwrapped({ text, number }: Line): Line {
  return { text: ONE_CELL.exec(text)?.[1].replaceAll('""', '"') ?? text, number };
}

function* rowsOf(
  lines: IterableIterator<Line>,
  separator: string,
  { source, startsWithName }: TableText,
): Generator<Row> {
  const { file } = source;
  const spend = parsingBudget(file, 120_000);
  for (const { text, number } of lines) {
    const place = `${file}:${number}`;
    const comment = COMMENT.test(text) && !startsWithName(text, separator);
    let [record, lastLine] = [comment && separator === " " ? text.replace(COMMENT, "") : text, number];
    let cells = split(record, separator, spend) ?? (comment ? [text] : undefined);
    for (let joined = 0; cells === undefined; joined++) {
      const next = lines.next();
      if (next.done || joined > 20 || record.length > 100_000) {
        throw new InputError('a quote (") opens here and is never closed. Close it, or remove it.', place);
      }
      [record, lastLine] = [`${record}\n${next.value.text}`, next.value.number];
      cells = split(record, separator, spend);
    }
    if (cells.length > MOST_CELLS) throw new InputError("this row is past the limit of 20,000 cells.", place);
    if (cells.some((cell) => cell !== ""))
      yield { cells, comment, mayBeName: comment && MARKED_NAME.test(text), line: number, lastLine, place };
  }
}

/** Undefined while a quote is open. Each call of the parser is charged to `spend`. */
function split(record: string, separator: string, spend: (units: number) => void): string[] | undefined {
  if (separator === " ") return splitAtBlanks(record);
  const pieces = record.split(separator, MOST_CELLS + 1).map((cell) => cell.trim());
  if (!record.includes('"') || pieces.length > MOST_CELLS) return pieces;
  // The parser is slow to start, and most quotes only wrap a plain cell.
  if (pieces.every((piece) => /^(?:[^"]*|"[^"]*")$/.test(piece))) {
    return pieces.map((piece) => (piece.startsWith('"') ? piece.slice(1, -1).trim() : piece));
  }
  spend(1);
  const options = { delimiter: separator, relax_quotes: true, record_delimiter: "\0" };
  // Trimming lets a quote follow a space, but it would swallow tabs that separate, and refuses text after a quote.
  for (const trim of separator === "\t" ? [false] : [true, false]) {
    try {
      return (parse(record, { ...options, trim })[0] ?? []).map((cell) => cell.trim());
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (error.code === "CSV_QUOTE_NOT_CLOSED") break;
    }
  }
  return undefined;
}

/** A unit in brackets stays with its heading, and a comment may end the line. */
function splitAtBlanks(record: string): string[] {
  const words: string[] = [];
  for (const [word] of record.matchAll(/"[^"]*"|\S+(?: [([]\S+)?/g)) {
    if (word === "#" || words.push(word.replace(/^"(.*)"$/, "$1")) > MOST_CELLS) break;
  }
  return words;
}
