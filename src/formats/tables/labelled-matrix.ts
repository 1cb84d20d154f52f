import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { didYouMean, quoted } from "../../base/names.js";
import { counted, extent } from "../../base/wording.js";
import { asWholeNumber, nodeName } from "../node-name.js";
import { type Remarks, someOf } from "../source/remarks.js";
import { filledCells, headRows, type Row, rowsBelow, type TableText } from "../source/table-text.js";
import { addCell, type CellKind, isEmptyCell, isValue, type Matrix, type MatrixCell } from "./matrix.js";
import { dataRows, requiredName, TOTAL } from "./rows.js";

/** Where a matrix starts that has its nodes' names along its top and its left side. */
export interface LabelledMatrix {
  /** The row of names along the top. */
  readonly top: Row;
  readonly separator: string;
  readonly corner: string;
  /** The column that holds each row's name. The values follow it. */
  readonly margin: number;
  readonly names: readonly string[];
}

/** A header may be in any case, and in the number format of the cells under it. */
const folded = (name: string): string => asWholeNumber(nodeName(name)).toLowerCase();

/** The first row whose cells name most of the rows under it. */
export function findLabelledMatrix(tableText: TableText, nodes: readonly string[] = []): LabelledMatrix | undefined {
  for (const separator of tableText.separators) {
    const rows = headRows(tableText, separator).filter((row) => !row.comment);
    for (const [index, top] of rows.slice(0, -1).entries()) {
      const below = rows.slice(index + 1);
      const margin = below[0].cells.findIndex((cell) => cell !== "");
      const cells = filledCells(top).slice(margin);
      // R, and anyone who aligns columns with blanks, leaves the corner out.
      const cornerless = cells[0] === below[0].cells[margin] && filledCells(below[0]).length > margin + cells.length;
      const names = cells.slice(cornerless ? 0 : 1).map(nodeName);
      const listed = new Set(names.map(folded));
      const named = new Set(
        below.map((row) => folded(row.cells[margin] ?? "")).filter((name) => name !== "" && listed.has(name)),
      );
      const fits = 2 * named.size > Math.min(below.length, names.length) && 4 * named.size > below.length;
      const corner = cornerless ? "" : (cells[0] ?? "");
      if (named.size >= 2 && fits && areNames(corner, names, below, nodes))
        return { top, separator, margin, names, corner };
    }
  }
  return undefined;
}

/** In a symmetric matrix with no names at all, the first row equals the first column too. */
function areNames(corner: string, names: readonly string[], below: readonly Row[], nodes: readonly string[]): boolean {
  if (!names.every(isValue)) return !/^[\d.,]+$/.test(corner) || /^20\d\d$/.test(corner);
  const numbers = names.map((name) => Number(folded(name)));
  if (corner === "0") {
    const isNumbering = (number: number, at: number): boolean =>
      number === at + 1 && (below[at]?.cells[at + 1] ?? "0") === "0";
    return names.length > 2 && numbers.every(isNumbering);
  }
  if (isValue(corner) && !/^(?:20\d\d|[-–—]*)$/.test(corner)) return false;
  if (/^(?:20\d\d|\D*\p{L}\D*)$/u.test(corner)) return true;
  const [least, most] = extent(numbers);
  const known = new Set(nodes.map(folded));
  return (
    names.every((name) => known.has(folded(name))) ||
    (!names.includes("") && least >= 0 && most - least < 3 * names.length)
  );
}

export function readLabelledMatrix(tableText: TableText, matrix: LabelledMatrix, kind: CellKind): Matrix {
  const { top, separator, corner } = matrix;
  const { remarks } = tableText.source;
  checkCorner(corner, top.place);
  const columns = columnNodes(matrix, remarks);
  /** For each column, its node as the row spells it. */
  const rowNames = new Map<number, string>();
  const cells: MatrixCell[] = [];
  for (const row of dataRows(rowsBelow(tableText, top.lastLine, separator), top.cells.length, remarks)) {
    const { place } = row;
    const name = requiredName(row.cells[matrix.margin] ?? "", "row's name", place);
    const from = columns.indexOf(columnOf(name, columns, place));
    if (rowNames.has(from))
      throw new InputError(`the matrix has a second row for ${quoted(columns[from])}. Keep one.`, place);
    rowNames.set(from, name);
    // A workbook's row ends at its last cell that is filled, and a lower triangle's at its diagonal.
    const stopsShort =
      tableText.source.separator !== undefined ||
      (kind === "fibres" && isEmptyCell(row.cells.at(-1) ?? "", kind) && row.cells.length === matrix.margin + from + 2);
    const values = valuesIn(row, matrix, stopsShort ? 0 : columns.length - Number(from === columns.length - 1));
    for (const [to, text] of values.slice(0, columns.length).entries()) {
      if (!isEmptyCell(text, kind) && (from !== to || /\d/.test(text))) addCell(cells, { from, to, text, place }, kind);
    }
  }
  const lacking = columns.filter((name, index) => !rowNames.has(index) && !holdsRemarks(name, index, cells));
  if (lacking.length > 0) {
    const names = someOf(lacking.map(quoted));
    throw new InputError(`the matrix is not square: it has no row for ${names}. Is it cut short?`, top.place);
  }
  const kept = [...rowNames.keys()].sort((a, b) => a - b);
  const position = new Map(kept.map((column, index) => [column, index]));
  return {
    size: kept.length,
    names: kept.map((column) => rowNames.get(column) as string),
    cells: cells
      .filter(({ to }) => position.has(to))
      .map((cell) => ({ ...cell, from: position.get(cell.from) as number, to: position.get(cell.to) as number })),
    corner,
    separator,
    top,
    counts: [],
  };
}

function checkCorner(corner: string, place: string): void {
  if (!/^(?:to|targets?|dst|dest[a-z]*) ?[\\/|] ?(?:from|sources?|src|origins?)\b/i.test(corner)) return;
  throw new InputError(
    `${quoted(corner)} suggests that the rows are targets, but a matrix has a row for each source.\nTranspose it if they are, and clear this corner.`,
    place,
  );
}

function columnOf(name: string, columns: readonly string[], place: string): string {
  if (columns.includes(name)) return name;
  const alike = columns.filter((column) => folded(column) === folded(name));
  if (alike.length === 1) return alike[0];
  throw new InputError(
    `the matrix has a row for ${quoted(name)}, but no such column.${didYouMean(name, columns)}`,
    place,
  );
}

/** `least` lets the last row stop before its diagonal cell. */
function valuesIn(row: Row, { margin, names }: LabelledMatrix, least: number): readonly string[] {
  const values = row.cells.slice(margin + 1);
  if (values.length >= least && filledCells(row).length <= margin + 1 + names.length) return values;
  const found = `this row has ${counted(values.length, "value")}, but ${names.length} names are along the top.`;
  throw new InputError(`${found}\nWrite 0 where there is none, and no separator inside a number.`, row.place);
}

/** A column with no row of its own is no node if it is headed like a remark, and holds no number. */
function holdsRemarks(title: string, column: number, cells: readonly MatrixCell[]): boolean {
  const isRemark = /^(?:remark|note|comment|description)s?$/i.test(title);
  return isRemark && cells.every(({ to, text }) => to !== column || !/^[\d.,]+$/.test(text));
}

function columnNodes({ names, top }: LabelledMatrix, remarks: Remarks): readonly string[] {
  const hasTotal = TOTAL.test(names[names.length - 1]);
  if (hasTotal)
    remarks.warn(`skipped the column ${quoted(names[names.length - 1])}: it is taken for a total.`, top.place);
  const nodes = hasTotal ? names.slice(0, -1) : names;
  checkLimit("nodes", nodes.length, top.place);
  const seen = new Set<string>();
  for (const name of nodes) {
    if (name === "") throw new InputError("a column of the matrix has no name. Name it, or remove it.", top.place);
    requiredName(name, "column's name", top.place);
    if (seen.has(name)) throw new InputError(`the matrix has two columns for ${quoted(name)}. Keep one.`, top.place);
    seen.add(name);
  }
  return nodes;
}
