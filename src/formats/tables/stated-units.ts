// The places where a table names a unit, besides its headings and its cells.

import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { type Column, unknownUnit } from "../source/headings.js";
import type { Remarks } from "../source/remarks.js";
import type { Row, TableSource, TableText } from "../source/table-text.js";
import type { Line } from "../syntax/lines.js";
import { lineCounter } from "../syntax/lines.js";
import { isUnit, LENGTH, type Measure, RATE, squeezed, unitNamedIn, WIDTH } from "../units.js";
import type { FoundColumn } from "./header.js";
import type { Matrix } from "./matrix.js";
import type { TypedCell } from "./numbers.js";

/** The lines above a row, from the nearest up. */
export function titlesAbove({ head }: TableText, row: Row): Line[] {
  return head.filter(({ number }) => number < row.line).reverse();
}

/** The factor of a unit that is named above the header, as in `Traffic in Mb/s`. */
export function factorInTitle(tableText: TableText, below: Row, measure: Measure): number | undefined {
  const { source } = tableText;
  if (![LENGTH, RATE, WIDTH].includes(measure)) return undefined;
  for (const { text, number } of titlesAbove(tableText, below)) {
    const width = source.role === "traffic" && measure === RATE ? unitNamedIn(text, WIDTH)?.unit : undefined;
    const named = unitNamedIn(text, measure) ?? (width === undefined ? undefined : { unit: width, factor: undefined });
    if (named === undefined) continue;
    const place = `${source.file}:${number}`;
    if (named.factor === undefined) warnOfUnit(named.unit, measure, place, source.remarks);
    else if (named.factor !== 1) source.remarks.warn(`values are read in ${named.unit}, as this line says.`, place);
    return named.factor;
  }
  return undefined;
}

/** The factor of a unit that a matrix names in its corner, or else above itself. */
export function factorInCorner(tableText: TableText, { corner, top }: Matrix, measure: Measure): number | undefined {
  const named = unitNamedIn(corner, measure) ?? unitNamedIn(`in ${corner.split(/[\s_]/).at(-1)}`, measure);
  if (named === undefined) return factorInTitle(tableText, top, measure);
  if (named.factor === undefined) warnOfUnit(named.unit, measure, top.place, tableText.source.remarks);
  return named.factor;
}

/**
 * Whether a row's unit, which doesn't fit its number, is an error. Erlang can be scaled, a unit of length may belong to
 * a column that is not read, and any other word may be a business unit: those only draw a warning.
 */
export function isRefused(unit: string): boolean {
  return isUnit(unit) && !/^erl/i.test(unit) && LENGTH.factorOf(squeezed(unit)) === undefined;
}

export function warnOfUnit(unit: string, measure: Measure, place: string, remarks: Remarks): void {
  const outcome =
    measure === RATE
      ? "values are read as Gb/s. To convert demands, set demand_scale"
      : `values are read as ${measure === LENGTH ? "km" : "slices"}`;
  remarks.warn(`the unit ${quoted(unit)} is not used: it is none of ${measure.allowed}, so ${outcome}.`, place);
}

/** Takes a row of units under the header, as spreadsheets often have. Returns whether this row is one. */
export function takeUnits(row: Row, columns: Map<Column, FoundColumn>): boolean {
  if (row.cells.some((cell) => /^\d/.test(cell))) return false;
  const filled = [...columns].flatMap(([column, found]) => {
    const unit = row.cells[found.index] ?? "";
    return /^[-–—]*$/.test(unit) ? [] : [{ column, found, unit, factor: column.measure?.factorOf(squeezed(unit)) }];
  });
  const units = filled.filter(({ column }) => column.measure !== undefined);
  const namesNothingElse = units.length > 0 && units.length === filled.length;
  if (!namesNothingElse && units.every(({ factor }) => factor === undefined)) return false;
  for (const { column, found, unit, factor } of filled) {
    if (column.measure === undefined || (column.measure === WIDTH && !isUnit(unit))) {
      columns.set(column, { ...found, unit });
    } else if (factor !== undefined && (found.factor ?? factor) === factor) {
      columns.set(column, { ...found, factor });
    } else if (column.aside) {
      columns.set(column, { ...found, unknownUnit: unit });
    } else {
      if (factor === undefined) throw unknownUnit(unit, found.title, column, row.place);
      throw new InputError(`the unit ${quoted(unit)} contradicts ${quoted(found.title)}. Keep one.`, row.place);
    }
  }
  return true;
}

/**
 * Puts each row's entry in the column `unit` after the row's number. `others` are the measures of the table's other columns,
 * to which that unit may belong.
 */
export function withUnits(
  cells: readonly TypedCell[],
  units: readonly string[],
  { column, title, others }: { column: Column; title: string; others: (row: number) => Measure[] },
  remarks: Remarks,
): TypedCell[] {
  const { measure } = column;
  let warned = false;
  return cells.map((cell, row) => {
    const { text, place } = cell;
    if (measure === undefined || !units[row] || !/\d$/.test(text)) return cell;
    const unit = squeezed(units[row]);
    if (measure.factorOf(unit) !== undefined) return { text: `${text} ${units[row]}`, place };
    if (others(row).some((other) => other.factorOf(unit) !== undefined)) return cell;
    if (isRefused(unit)) throw unknownUnit(units[row], title, column, place);
    if (!warned) warnOfUnit(units[row], measure, place, remarks);
    warned = true;
    return cell;
  });
}

/** Units are read in any case, since few who write GB/s of a lightpath mean bytes. Those who do must hear of it. */
export function warnOfBytes({ text, file, remarks }: TableSource): void {
  const unit = /(?<![A-Za-z])[kKMGT]B(?:\/s|ps)/.exec(text);
  if (unit === null) return;
  const place = `${file}:${lineCounter(text)(unit.index)}`;
  remarks.warn(`${unit[0]} is read as bits, not bytes, a second. Write bits with a small b: Gb/s.`, place);
}
