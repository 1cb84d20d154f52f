// Which rows of a table are data, and the checks that each of them must pass.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { checkedName } from "../node-name.js";
import { type Remarks, someOf } from "../source/remarks.js";
import { filledCells, type Row } from "../source/table-text.js";
import { checkStored } from "../syntax/workbook.js";
import type { Header } from "./header.js";

/** As Excel and LibreOffice write them in their many languages: #DIV/0!, #BEZUG!, #¿NOMBRE?, #N/A, #NV, Err:502. */
export const SPREADSHEET_ERROR = /^(?:#[¡¿]?\p{Lu}[\p{Lu}/_.]+0?[!?]|#(?:N\/[ADB]|NV|Н\/Д)|Err:\d{3})$/u;

export function requiredName(text: string, what: string, place: string): string {
  checkStored(text, place);
  const name = checkedName(text, place);
  if (name === "") throw new InputError(`the ${what} is empty. Fill it in, or remove the row.`, place);
  if (SPREADSHEET_ERROR.test(name)) {
    throw new InputError(`the ${what} is ${name}, a spreadsheet's error. Mend the formula.`, place);
  }
  return name;
}

export const TOTAL = /^(?:grand |sub-?)?(?:totals?|totale|sum|summe|suma|somme|gesamt)(?: [a-z/()]+)?:?$/i;

const NOTE = /^(?:[*†]|(?:notes?|legend|remarks?)$|[\p{L}. ]+:(?:\s|$))/iu;

/** Leaves out comments, totals and the notes below a table, and says so where they might have been meant as data. */
export function* dataRows(rows: Iterable<Row>, width: number, remarks: Remarks): Generator<Row> {
  const skipped = new Map<string, { place: string; count: number }>();
  const skip = (reason: string, { place }: Row): void => {
    const earlier = skipped.get(reason);
    skipped.set(reason, { place: earlier?.place ?? place, count: 1 + (earlier?.count ?? 0) });
  };
  /** Rows of words, which are notes unless data follows them. */
  const notes: Row[] = [];
  let last: Row | undefined;
  for (const row of rows) {
    const first = row.cells.find((cell) => cell !== "") ?? "";
    const rest = () => row.cells.filter((cell) => cell !== "").slice(1);
    if (row.comment && SPREADSHEET_ERROR.test(first)) requiredName(first, "first cell", row.place);
    if (TOTAL.test(first) && rest().every((cell) => /^[\d=-]/.test(cell))) skip("it is taken for a total", row);
    else if (row.comment) {
      const fits = row.cells.length <= width && row.cells.length >= Math.min(width, 3);
      if (row.mayBeName && fits && (width < 3 || rest().some((cell) => /^\d/.test(cell)))) {
        skip("it is taken for a comment (put quotes round a name that starts so)", row);
      }
    } else if (last !== undefined && notes.length < 50 && isNote(row, last, width, notes.length > 0)) notes.push(row);
    else {
      if (notes.length > 0) yield* notes.splice(0);
      last = row;
      yield row;
    }
  }
  for (const note of notes) skip("it is taken for a note below the table", note);
  for (const [reason, { place, count }] of skipped) {
    remarks.warn(
      `skipped this row${count > 1 ? ` and ${counted(count - 1, "other")} like it` : ""}: ${reason}.`,
      place,
    );
  }
}

/** Whether a row is prose, and unlike `last`, the row of data above it. */
function isNote(row: Row, last: Row, width: number, followsNote: boolean): boolean {
  const isNumber = (cell: string): boolean => /^[-+]?[\d.]/.test(cell);
  // Between blanks, a sentence has more cells than a row, and a number may stand anywhere in it.
  if (row.cells.length <= width && row.cells.some((cell, index) => index > 0 && isNumber(cell))) return false;
  const [cells, column] = [filledCells(row), last.cells.findLastIndex(isNumber)];
  if (column > 0 && isNumber(cells[column] ?? "")) return false;
  if (NOTE.test(cells[0])) return column >= 0 || cells[0].includes(":");
  const isApart = followsNote || row.line > last.lastLine + 1;
  if (cells.length === 1) return /\s\S+\s/.test(cells[0]) || (isApart && !isNumber(cells[0]));
  const isSentence = cells.length > width + 1 && cells.slice(0, 4).every((cell) => !isNumber(cell));
  return (isApart && isSentence) || (followsNote && column >= 0 && !isNumber(cells[column] ?? ""));
}

/** A cell too many usually means that a comma split a number or a name, and so moved the cells after it. */
export function checkWidth(row: Row, { row: header, separator, columns }: Header): void {
  if (row.cells.length === header.cells.length && header.cells.at(-1) !== "" && separator !== " ") return;
  const named = filledCells(header).length;
  const needed = () => new Map([...columns].filter(([{ aside }]) => !aside));
  const spills = separator === "," && row.cells.length > header.cells.length && splitNumberAt(row, needed()) >= 0;
  const cells = spills ? row.cells : filledCells(row);
  const tooMany = cells.length > header.cells.length || cells.slice(named).some((cell) => /^\d/.test(cell));
  // Between blanks a cell can't be left empty, so there a short row may lack any of its cells.
  if (!tooMany && (separator !== " " || cells.length >= Math.min(named, 3))) return;
  const cure = !tooMany
    ? "Fill in the row."
    : separator === ","
      ? "Write numbers without commas (1234.5), and put quotes round text that holds one."
      : `Put quotes round text that holds ${separator === " " ? "a space" : quoted(separator)}, or add the heading that is missing.`;
  const shown = someOf(cells.map(quoted), 6);
  throw new InputError(
    `this row has ${counted(cells.length, "cell")} (${shown}), but the header has ${named}.\n${cure}`,
    row.place,
  );
}

/** Between two stray quotes, whole rows would pass for the text of one cell. */
export function checkQuotes({ cells, lastLine, place }: Row, { row: header, separator }: Header): void {
  const lines = cells.flatMap((cell) => cell.split("\n").slice(1));
  if (lines.every((line) => line.split(separator).length < filledCells(header).length)) return;
  throw new InputError(
    `a quote (") opens here and closes on line ${lastLine}, around what looks like more rows. Remove the quotes, or the line breaks.`,
    place,
  );
}

/**
 * The index of a cell that could be the second half of `12,5` or `1,200`, in a column that is not read and where
 * nothing else would notice it. It is -1 if there is none.
 */
export function splitNumberAt({ cells }: Row, columns: Header["columns"]): number {
  for (const [{ measure }, { index }] of columns) {
    if (measure === undefined || !/^\d+$/.test(cells[index]) || !/^\d+(?:\.\d+)?$/.test(cells[index + 1])) continue;
    if ([...columns.values()].every((other) => other.index !== index + 1)) return index + 1;
  }
  return -1;
}
