// Turns the sheets of an .xlsx, .xls or .ods file into comma-separated text, so that one reader serves all tables.
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import type { CellObject, Range, WorkBook, WorkSheet } from "@e965/xlsx";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { isUnit } from "../units.js";
import { checkArchive } from "./archive.js";
import { textInFormat } from "./number-format.js";

export interface WorkbookSheet {
  readonly name: string;
  /** A line for each row, so that a line's number is its row's. */
  readonly text: string;
  /** What is odd about it, for whoever reads this sheet. */
  readonly warnings: readonly { text: string; row: number }[];
}

/** Stands in the text for a formula that has no stored value, and is followed by the cell's address. */
const UNCALCULATED = "=no value in ";
const CURE = "flexsweep doesn't evaluate formulas: open the workbook in a spreadsheet program and save it again.";
const LONGEST_PARSE_MS = 60_000;
const MOST_CELLS = 5_000_000;

export function isWorkbook(bytes: Buffer): boolean {
  return ["504b0304", "d0cf11e0"].includes(bytes.toString("hex", 0, 4));
}

/** Refuses a cell that is needed, and whose formula was never calculated. */
export function checkStored(text: string, place: string): void {
  if (!text.startsWith(UNCALCULATED)) return;
  throw new InputError(`the formula in ${text.slice(UNCALCULATED.length)} has no stored value. ${CURE}`, place);
}

export function parseWorkbook(bytes: Buffer, file: string): WorkbookSheet[] {
  if (bytes[0] === 0x50) checkArchive(bytes, file);
  // Loaded here, so that no other file waits for it.
  const { read } = createRequire(import.meta.url)("@e965/xlsx") as typeof import("@e965/xlsx");
  const options = { dense: true, nodim: true, sheetStubs: true, cellNF: true, cellHTML: false, cellText: false };
  let book: WorkBook;
  try {
    // The time limit ends the library's loops over a damaged file.
    book = runInNewContext("parse()", { parse: () => read(bytes, options) }, { timeout: LONGEST_PARSE_MS });
  } catch (error) {
    const cause = /password|encrypt/i.test(String(error)) ? "is protected by a password" : "is damaged, or no workbook";
    throw new InputError(`this file ${cause}. Open it in a spreadsheet program and save it again as .xlsx.`, file);
  }
  const isStale = /^(?:1|true)$/.test(
    String((book.Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } })?.CalcPr?.fullCalcOnLoad),
  );
  return book.SheetNames.map((name) => sheetOf(name, book.Sheets[name] ?? {}, isStale, file));
}

/** `isStale` is set where the workbook asks to be calculated when it is opened. */
function sheetOf(name: string, sheet: WorkSheet, isStale: boolean, file: string): WorkbookSheet {
  const { SSF, utils } = createRequire(import.meta.url)("@e965/xlsx") as typeof import("@e965/xlsx");
  const rows: string[][] = [];
  const data = (sheet["!data"] ?? []) as CellObject[][];
  // A program that can't calculate, such as XlsxWriter, stores 0 for every formula.
  const isUncalculated =
    isStale && data.every((cells) => (cells ?? []).every((cell) => cell?.f === undefined || !cell.v));
  /** The first of each kind. */
  const warnings = new Map<string, { text: string; row: number }>();
  const warn = (kind: string, text: string, r: number) =>
    warnings.has(kind) || warnings.set(kind, { text, row: r + 1 });
  let [margin, size] = [Number.POSITIVE_INFINITY, 0];
  const put = (r: number, c: number, text: string): void => {
    rows[r] ??= [];
    size += Math.max(1, c + 1 - rows[r].length);
    if (size + r > MOST_CELLS)
      throw new InputError(`this sheet is past the limit of 5,000,000 cells.`, `${file}#${name}`);
    rows[r][c] = text;
    margin = Math.min(margin, c);
  };
  const textOf = (cell: CellObject, r: number, c: number): string => {
    if (cell.f !== undefined && (cell.t === "z" || cell.v === undefined || isUncalculated)) {
      const address = utils.encode_cell({ r, c });
      warn("formula", `the formula in ${address} has no stored value. ${CURE}`, r);
      return UNCALCULATED + address;
    }
    if (cell.t === "z") return "";
    if (cell.t === "e") return utils.format_cell(cell) ?? "#VALUE!";
    if (cell.t !== "n" || typeof cell.v !== "number") return String(cell.v ?? "").replace(/\s*[\r\n]\s*/g, " ");
    const format = String(cell.z ?? "");
    // A spreadsheet turns 12.5 into the 12th of May, whose serial number must not pass for a length.
    if (SSF.is_date(format)) return `the date ${SSF.format("yyyy-mm-dd", cell.v)}`;
    const shown = textInFormat(format, cell.v);
    // A word after the number is left to the column's reader, which knows the units and currencies that it takes.
    const isWordAfter = /[0#]\\? ?"\s*[a-z][a-z/]+"$/i.test(format);
    if (shown !== undefined && (isWordAfter || isUnit(shown.text)))
      return `${Number((cell.v / shown.divisor).toPrecision(15))} ${shown.text}`;
    if (shown !== undefined) {
      const address = utils.encode_cell({ r, c });
      warn(
        "format",
        `${address} shows ${quoted(shown.text)} beside its number, which is no known unit, so only the number is read.`,
        r,
      );
    }
    return String(Number(cell.v.toPrecision(15)));
  };
  // Unlike a loop over indices, this skips the holes of a sparse sheet.
  for (const [r, cells] of Object.entries(data)) {
    for (const [c, cell] of Object.entries(cells ?? [])) {
      const text = cell ? textOf(cell, Number(r), Number(c)) : "";
      if (text.trim() !== "") put(Number(r), Number(c), text);
    }
  }
  for (const range of sheet["!merges"] ?? []) merge(range, rows, put);
  const field = (text = ""): string => (/[",]|^[#%][^\s#%]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = Array.from(rows, (cells = []) => Array.from(cells.slice(margin), (text) => field(text)).join(","));
  return { name, text: lines.join("\n"), warnings: [...warnings.values()] };
}

/**
 * Merged cells share the first one's value, as when one format heads several modes, and hide any of their own. Across
 * a row only a number is shared: words there are a title, and stand once.
 */
function merge({ s, e }: Range, rows: string[][], put: (r: number, c: number, text: string) => void): void {
  const text = rows[s.r]?.[s.c];
  const unit = /^\d[\d.,]* ?(\S*)$/.exec(text ?? "")?.[1];
  const isNumber = (unit === "" || isUnit(unit ?? "")) && rows[s.r].some((_, c) => c < s.c || c > e.c);
  const isShared = text !== undefined && (isNumber || s.c === e.c);
  for (let r = s.r; r <= Math.min(e.r, rows.length - 1); r++) {
    const first = s.c + Number(r === s.r);
    if (!isShared) rows[r]?.fill("", first, e.c + 1);
    for (let c = first; isShared && c <= e.c; c++) put(r, c, text);
  }
}
