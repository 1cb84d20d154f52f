// A square table with a row and a column for each node: of lengths, or of demands.

import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import { nodeName } from "../node-name.js";
import type { Source } from "../source/source.js";
import { filledCells, headRows, type Row, rowsBelow, type TableText } from "../source/table-text.js";
import type { TypedCell } from "./numbers.js";
import { requiredName } from "./rows.js";

/** A cell that is filled, by the numbers of its row and its column, from 0. */
export interface MatrixCell extends TypedCell {
  readonly from: number;
  readonly to: number;
}

export interface Matrix {
  readonly size: number;
  /** Absent if the file has none. */
  readonly names?: readonly string[];
  readonly cells: readonly MatrixCell[];
  readonly corner: string;
  readonly separator: string;
  /** Its first row, which has the names if any does. */
  readonly top: Row;
  /** The whole numbers on the lines above it. */
  readonly counts: readonly number[];
}

/** What a matrix's cells are. */
export type CellKind = "fibres" | "demands";

const EMPTY = /^(?:0+(?:[.,]0*)?(?:e[+-]0+)?|[-–—]*)$/i;
const NO_LINK = /^(?:[-−]1(?:[.,]0+)?(?:e\+0+)?|[+-]?inf(?:inity)?|∞|nan|n\/?a|null|none|x)$/i;

export function isEmptyCell(text: string, kind: CellKind): boolean {
  return text === "0" || EMPTY.test(text.normalize("NFKC")) || (kind === "fibres" && NO_LINK.test(text));
}

/** Adds a cell, within the limit. A symmetric matrix has two cells for each link. */
export function addCell(cells: MatrixCell[], cell: MatrixCell, kind: CellKind): void {
  const count = cells.push(cell);
  if (kind === "demands") checkLimit("demands", count, cell.place);
  else checkLimit("links", Math.ceil(count / 2), cell.place);
}

/** A matrix as NumPy, JSON or MATLAB writes it, without its brackets. Any other text stays as it is. */
export function withoutBrackets(source: Source): Source {
  const start = /^\s*(?:[\w.]+ *= *)?(?:(?:np\.)?array\()?\[(?=\s*(?:\[\s*)?(?:[-\d]|inf))/i.exec(
    source.text.slice(0, 200),
  );
  if (start === null || source.separator !== undefined) return source;
  const lineEnds = (text: string): string => text.replace(/[^\n]/g, "");
  const body = source.text.slice(start[0].length);
  // Where each number has a line of its own, only the brackets tell the rows apart.
  const rows = /^\s*\[/.test(body) ? body.split("]") : body.split(/[;\n\]]/);
  const text = rows.map((row) => row.replace(/[[\]();,\s]+/g, " ").trim()).join("\n");
  return source.withText(lineEnds(start[0]) + text);
}

/** Where a matrix starts that lacks names along its top, its left side or both. */
export interface BareMatrix {
  readonly separator: string;
  /** The first rows of values, or all of a small matrix. */
  readonly rows: readonly Row[];
  /** 1 if each row starts with its name. */
  readonly margin: 0 | 1;
  /** The rows above the values. The last may name the columns. */
  readonly above: readonly Row[];
  /** Whether that row numbers the columns, as pandas does. */
  readonly numbered: boolean;
  readonly width: number;
}

export const isValue = (text: string): boolean =>
  /^[+-]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?$/i.test(text.normalize("NFKC").replace(/(?<=\d)[ '’](?=\d{3})/g, "")) ||
  isEmptyCell(text, "fibres");

/** A block of numbers. One that is 2 or 3 wide may as well be a list, and is found only if it is square. */
export function findBareMatrix(tableText: TableText): BareMatrix | undefined {
  for (const separator of tableText.separators) {
    const all = headRows(tableText, separator).filter((row) => !row.comment);
    const last = all.at(-1);
    if (last === undefined || last.cells.length < 2) continue;
    const margin = isValue(last.cells[0]) ? 0 : 1;
    const start = all.findLastIndex(
      (row) => !row.cells.slice(margin).every(isValue) || (margin === 1 && isValue(row.cells[0])),
    );
    const block = all.slice(start + 1);
    const width = Math.max(0, ...block.map((row) => filledCells(row).length - margin));
    const isCount = (row: Row): boolean =>
      filledCells(row).length < Math.min(width, 3) && /^\d+(?:\s+\d+)?$/.test(filledCells(row).join(" "));
    let counts = 0;
    while (
      counts < 2 &&
      block.length - counts > Math.min(width, 2) &&
      isCount(block[counts]) &&
      block.length - counts !== width
    )
      counts++;
    const numbered = margin === 0 && startsWithNumbering(block.slice(counts), width);
    const rows = block.slice(counts + Number(numbered));
    if (rows.length < 2 || width < 2 + margin || (width <= 3 && rows.length !== width)) continue;
    const isRagged =
      tableText.source.separator === undefined && rows.some(({ cells }) => cells.length < margin + width);
    if (width <= 3 && isRagged) continue;
    return { separator, rows, margin, width, numbered, above: all.slice(0, all.length - rows.length) };
  }
  return undefined;
}

/** The diagonal tells a row that numbers the columns from one whose values merely run 0, 1, 2. */
function startsWithNumbering([top, ...rest]: readonly Row[], width: number): boolean {
  const cells = top === undefined ? [] : filledCells(top);
  const isNumbering =
    cells.length === width && cells.every((cell, index) => cell === String(Number(cells[0] === "1") + index));
  return width > 2 && isNumbering && rest.slice(0, width).every((row, index) => !/^[1-8]/.test(row.cells[index] ?? ""));
}

/** The cells of a small matrix, row by row. */
export function valuesOf({ rows, margin, width }: BareMatrix): string[][] {
  return rows.map(({ cells }) => Array.from({ length: width }, (_, column) => cells[margin + column] ?? ""));
}

export function readBareMatrix(tableText: TableText, found: BareMatrix, kind: CellKind): Matrix {
  const { separator, margin, above, numbered, width } = found;
  const [top] = found.rows;
  const along = above.length > 0 ? filledCells(above[above.length - 1]) : undefined;
  const hasNames = margin === 0 && along?.length === width && (numbered || !along.some(isValue));
  const names = hasNames ? along.map(nodeName) : [];

  const cells: MatrixCell[] = [];
  let size = 0;
  for (const row of rowsBelow(tableText, top.line - 1, separator)) {
    if (row.comment) continue;
    checkLimit("nodes", ++size, row.place);
    const values = row.cells.slice(margin);
    if (margin === 1) names.push(requiredName(row.cells[0], "row's name", row.place));
    const endsAtDiagonal = values.length === size && isEmptyCell(values[size - 1], kind);
    if (values.length < width && !endsAtDiagonal && tableText.source.separator === undefined) {
      throw new InputError(
        `this row has ${counted(values.length, "value")}, where others in this matrix have ${width}. Write 0 for none.`,
        row.place,
      );
    }
    for (const [to, text] of values.entries()) {
      if (!isEmptyCell(text, kind)) addCell(cells, { from: size - 1, to, text, place: row.place }, kind);
    }
  }
  // The last row of an upper triangle may be blank, and the last column of a lower one.
  const columns = cells.reduce((most, { to }) => Math.max(most, to + 1), width);
  const isUpper = size === columns - 1 && margin === 0 && cells.every(({ from, to }) => from < to);
  const isLower = size === columns + 1 && cells.every(({ from, to }) => from > to);
  if (size !== columns && !isUpper && !isLower) {
    throw new InputError(
      `these are ${size} rows of ${columns} values, and a matrix is square. Is the file cut short?\nIf it is a list, name its columns in a header, such as: source,target,${kind === "fibres" ? "km" : "gbps"}`,
      top.place,
    );
  }
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw new InputError(`the matrix names ${quoted(twice)} twice. Keep one.`, top.place);
  const counts = above
    .slice(0, numbered ? -1 : undefined)
    .flatMap((row) => /^\d+(?:\s+\d+)?$/.exec(filledCells(row).join(" "))?.[0].split(/\s+/).map(Number) ?? []);
  size = Math.max(size, columns);
  if (counts.length > 0 && !counts.includes(size)) {
    throw new InputError(
      `the number above this matrix announces ${counts[0]} nodes, but it has ${size} rows.`,
      top.place,
    );
  }
  return { size, names: names.length === size ? names : undefined, cells, corner: "", separator, top, counts };
}
