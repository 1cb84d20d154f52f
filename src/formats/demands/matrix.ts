import { InputError } from "../../network/errors.js";
import { checkLimit } from "../../network/limits.js";
import { didYouMean, quoted } from "../../network/names.js";
import type { Demand } from "../../network/problem.js";
import { nodeName } from "../node-name.js";
import { counted, type Remarks, someOf } from "../remarks.js";
import { checkUnit, GBPS, matchHeading, SLICES } from "../tables/headings.js";
import { readNumbers, type TypedCell } from "../tables/numbers.js";
import { filledCells, headRows, type Row, rowsBelow, type Sheet } from "../tables/sheet.js";
import { dataRows, factorInTitle, requiredName, TOTAL } from "../tables/table.js";
import { RATE, unitNamedIn } from "../units.js";

export interface Matrix {
  /** The row of names along the top. */
  readonly top: Row;
  readonly separator: string;
  readonly corner: string;
  /** The column that holds each row's name. The values follow it. */
  readonly margin: number;
  readonly names: readonly string[];
}

const NO_DEMAND = /^(?:0+(?:[.,]0+)?|[-–—]*)$/;

/** The first row whose cells name most of the rows under it. */
export function findMatrix(sheet: Sheet): Matrix | undefined {
  for (const separator of sheet.separators) {
    const rows = headRows(sheet, separator).filter((row) => !row.comment);
    for (const [index, top] of rows.slice(0, -1).entries()) {
      const below = rows.slice(index + 1);
      const margin = below[0].cells.findIndex((cell) => cell !== "");
      const cells = filledCells(top).slice(margin);
      // R, and anyone who aligns columns with blanks, leaves the corner out.
      const cornerless = cells[0] === below[0].cells[margin] && filledCells(below[0]).length > margin + cells.length;
      const names = cells.slice(cornerless ? 0 : 1).map(nodeName);
      const listed = new Set(names);
      const named = new Set(
        below.map((row) => nodeName(row.cells[margin] ?? "")).filter((name) => name !== "" && listed.has(name)),
      );
      const fits = 2 * named.size > Math.min(below.length, names.length) && 4 * named.size > below.length;
      if (names.length >= 2 && fits) return { top, separator, margin, names, corner: cornerless ? "" : cells[0] };
    }
  }
  return undefined;
}

/** Each cell is a demand from its row's node to its column's. */
export function readDemandMatrix(sheet: Sheet, matrix: Matrix, remarks: Remarks): Demand[] {
  const { top, separator, corner } = matrix;
  const cells = filledEntries(sheet, matrix, remarks);
  if (matchHeading(corner, SLICES)?.vague === false) {
    const widths = readNumbers(cells, { title: "slices", separator }, remarks);
    return cells.flatMap(({ text, ...ends }, index) => {
      const slices = widths[index];
      if (!Number.isInteger(slices))
        throw new InputError(`slices is ${quoted(text)}. It must be a whole number.`, ends.place);
      return slices ? [{ ...ends, slices }] : [];
    });
  }
  const heading = matchHeading(corner, GBPS);
  if (heading !== undefined) checkUnit(heading, corner, GBPS, top.place);
  const factor = heading?.factor ?? unitNamedIn(corner, RATE)?.factor ?? factorInTitle(sheet, top, RATE, remarks);
  const rates = readNumbers(cells, { title: "the rate", separator, measure: RATE, factor }, remarks);
  return cells.flatMap(({ source, target, place }, index) => {
    const gbps = rates[index];
    return gbps ? [{ source, target, gbps, place }] : [];
  });
}

type Entry = TypedCell & { readonly source: string; readonly target: string };

function filledEntries(sheet: Sheet, matrix: Matrix, remarks: Remarks): Entry[] {
  const { top, separator, margin, names } = matrix;
  const targets = columnNodes(matrix, remarks);
  const waiting = new Set(targets);
  const entries: Entry[] = [];
  for (const row of dataRows(rowsBelow(sheet, top.lastLine, separator), top.cells.length, remarks)) {
    const { place } = row;
    const source = requiredName(row.cells[margin] ?? "", "row's name", place);
    if (!waiting.delete(source)) throw strangeRow(source, targets, place);
    const values = row.cells.slice(margin + 1);
    // The last row may stop before its diagonal cell.
    const least = names.length - (source === names.at(-1) ? 1 : 0);
    if (values.length < least || filledCells(row).length > margin + 1 + names.length) {
      const found = `this row has ${counted(values.length, "value")}, but ${names.length} names are along the top.`;
      throw new InputError(`${found}\nWrite 0 where there is no demand, and no separator inside a number.`, place);
    }
    for (const [column, target] of targets.entries()) {
      const text = values[column] ?? "";
      if (text === "0" || NO_DEMAND.test(text) || (source === target && !/\d/.test(text))) continue;
      checkLimit("demands", entries.push({ source, target, text, place }), place);
    }
  }
  if (waiting.size > 0) {
    const lacking = someOf([...waiting].map(quoted));
    throw new InputError(`the matrix is not square: it has no row for ${lacking}. Is it cut short?`, top.place);
  }
  return entries;
}

function columnNodes({ names, top }: Matrix, remarks: Remarks): readonly string[] {
  const hasTotal = TOTAL.test(names[names.length - 1]);
  if (hasTotal)
    remarks.warn(`skipped the column ${quoted(names[names.length - 1])}: it is taken for a total.`, top.place);
  const nodes = hasTotal ? names.slice(0, -1) : names;
  checkLimit("nodes", nodes.length, top.place);
  const seen = new Set<string>();
  for (const name of nodes) {
    if (name === "") throw new InputError("a column of the matrix has no name. Name it, or remove it.", top.place);
    if (seen.has(name)) throw new InputError(`the matrix has two columns for ${quoted(name)}. Keep one.`, top.place);
    seen.add(name);
  }
  return nodes;
}

function strangeRow(name: string, columns: readonly string[], place: string): InputError {
  if (columns.includes(name))
    return new InputError(`the matrix has a second row for ${quoted(name)}. Keep one.`, place);
  return new InputError(
    `the matrix has a row for ${quoted(name)}, but no such column.${didYouMean(name, columns)}`,
    place,
  );
}
