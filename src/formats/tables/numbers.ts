import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Remarks } from "../source/remarks.js";
import { checkStored } from "../syntax/workbook.js";
import { converted, type Measure, squeezed } from "../units.js";

export interface TypedCell {
  readonly text: string;
  readonly place: string;
}

export interface NumberColumn {
  /** What messages call it. */
  readonly title: string;
  readonly separator: string;
  readonly measure?: Measure;
  /** For cells that name no unit of their own. */
  readonly factor?: number;
  readonly signed?: boolean;
}

type Mark = "." | ",";

interface Spelling {
  /** For `1,234`, which could be either, the value if the mark is a decimal one. */
  readonly value: number;
  readonly factor: number;
  /** The decimal mark that this number shows its writer to use. */
  readonly decimal?: Mark;
  /** The mark of a number such as `1,234`. */
  readonly doubtful?: Mark;
}

/** A column of numbers, none negative unless it is `signed`, in the measure's own unit. Empty cells are undefined. */
export function readNumbers(
  cells: readonly TypedCell[],
  column: NumberColumn,
  remarks: Remarks,
): (number | undefined)[] {
  const spellings = cells.map((cell) => (cell.text === "" ? undefined : spell(cell, column)));
  const written = spellings.filter((spelling) => spelling !== undefined);
  const groupsThousands = new Map<Mark, boolean>();
  return spellings.map((spelling, index) => {
    if (spelling === undefined) return undefined;
    const { value, factor, doubtful } = spelling;
    if (doubtful !== undefined && !groupsThousands.has(doubtful)) {
      const role = roleOf(doubtful, written, column);
      const { text, place } = cells[index];
      const whole = Math.round(value * 1000);
      if (role === undefined) {
        const cure = `Save ${quoted(column.title)} without thousands separators, and write ${whole} or ${value.toFixed(4)}.`;
        throw new InputError(`${quoted(text)} is ambiguous: it could be ${whole} or ${value}.\n${cure}`, place);
      }
      if (role === "thousands") remarks.warn(`${quoted(text)} is read as ${whole}, going by the other numbers.`, place);
      if (role === "decimal by custom") {
        remarks.warn(`${quoted(text)} is read as ${value}. If it is ${whole}, remove the thousands separators.`, place);
      }
      groupsThousands.set(doubtful, role === "thousands");
    }
    const number = converted(doubtful && groupsThousands.get(doubtful) ? Math.round(value * 1000) : value, factor);
    if (!column.measure?.whole || factor === 1 || Number.isInteger(number)) return number;
    remarks.note(`A width in ${quoted(column.title)} that is no multiple of 12.5 GHz is rounded up to whole slices.`);
    return Math.ceil(number);
  });
}

/** A column as programs write it, read quickly: a trace has millions of cells. Undefined if it needs `readNumbers`. */
export function plainNumbers(texts: readonly string[]): number[] | undefined {
  if (!texts.every((text) => /^\d{1,20}(?:\.\d{1,30})?(?:e[+-]?\d\d?)?$/.test(text))) return undefined;
  const mayGroup = (text: string): boolean => /^[1-9]\d{0,2}\.\d{3}$/.test(text);
  const showsDecimals = texts.some((text) => text.includes(".") && !mayGroup(text));
  return showsDecimals || !texts.some(mayGroup) ? texts.map(Number) : undefined;
}

/** What the mark in `1,234` is, going by the rest of its column; undefined if that doesn't tell. */
function roleOf(
  mark: Mark,
  column: readonly Spelling[],
  { separator, measure }: NumberColumn,
): "decimal" | "decimal by custom" | "thousands" | undefined {
  const shown = new Set(column.flatMap(({ decimal }) => decimal ?? []));
  // A point between commas or blanks is how programs write numbers.
  const programs = mark === "." && separator !== ";" && separator !== "\t";
  if (shown.size === 2) return undefined;
  if (shown.size === 1) return shown.has(mark) ? "decimal" : programs ? undefined : "thousands";
  if (column.some(({ doubtful }) => doubtful !== undefined && doubtful !== mark)) return undefined;
  if (programs) return "decimal";

  const absurd = measure?.plausible ?? Number.POSITIVE_INFINITY;
  if (column.some(({ doubtful, value, factor }) => doubtful && value * 1000 * factor > absurd)) return "decimal";
  const whole = column.filter(({ doubtful, value }) => doubtful === undefined && value > 0);
  const usual = separator === ";" ? mark === "," : mark === ".";
  // 600 beside 1,050 is just what grouped thousands look like; 1500 beside it shows that they aren't grouped.
  if (usual && whole.length === 0) return "decimal by custom";
  return usual && whole.some(({ value }) => value >= 1000) ? "decimal" : undefined;
}

function spell({ text, place }: TypedCell, { title, measure, factor = 1, signed }: NumberColumn): Spelling {
  checkStored(text, place);
  const typed = text.length > 100 ? "" : text.normalize("NFKC").replace(/^[−–]/, "-");
  const [, sign, digits, unit] = /^([+-]?)([\d.,](?:[\d.,'’ ]*[\d.])?(?:e[+-]?\d+)?) ?([a-z/]*)$/i.exec(typed) ?? [];
  const number = digits === undefined ? undefined : spellDigits(digits);
  const own = unit ? measure?.factorOf(squeezed(unit)) : factor;
  if (number === undefined || own === undefined || !Number.isFinite(number.value * own)) {
    const units = measure === undefined ? "" : `, with no unit or in ${measure.allowed}`;
    throw new InputError(
      `${quoted(title)} is ${quoted(text)}, which is not a number. Write it like 120 or 12.5${units}.`,
      place,
    );
  }
  if (sign !== "-" || number.value === 0) return { ...number, factor: own };
  if (signed) return { ...number, factor: -own };
  throw new InputError(`${quoted(title)} is ${text}. It can't be negative.`, place);
}

function spellDigits(digits: string): Omit<Spelling, "factor"> | undefined {
  const value = (text: string): number => Number(text.replace(",", "."));
  if (/^\d+(?:e[+-]?\d+)?$/i.test(digits)) return { value: Number(digits) };
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    return { value: value(digits), doubtful: digits.includes(",") ? "," : "." };
  if (/^(?:\d+[.,]\d*|[.,]\d+)(?:e[+-]?\d+)?$/i.test(digits)) {
    return { value: value(digits), decimal: digits.includes(",") ? "," : "." };
  }
  const [, whole, group, mark, fraction = "0"] =
    /^([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(digits) ?? [];
  if (whole === undefined || group === mark) return undefined;
  const decimal = (mark as Mark | undefined) ?? (group === "," ? "." : group === "." ? "," : undefined);
  return { value: Number(`${whole.replaceAll(group, "")}.${fraction}`), decimal };
}
