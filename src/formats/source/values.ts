// The values of keys in GML, XML, DOT and JSON, which programs write and so have one spelling.

import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import type { Kind } from "../../base/schema/kind.js";
import type { Entry } from "../syntax/entry.js";
import type { Measure } from "../units.js";
import { converted, squeezed } from "../units.js";
import type { Column } from "./headings.js";
import { checkUnit, SOURCE, TARGET } from "./headings.js";
import type { Request } from "./remarks.js";
import { someOf } from "./remarks.js";
import type { Source } from "./source.js";

/** The ends of a link or demand that is given as keys and values. */
export function endsOf(entry: Entry, file: Source, what: string): { source: string; target: string; place: string } {
  const [source, target] = [SOURCE, TARGET].map((column) => {
    const field = file.field(entry, column);
    if (field === undefined) throw missingKey(column.name, what, entry);
    return field.text.trim();
  });
  return { source, target, place: entry.place };
}

export function missingKey(name: string, what: string, entry: Entry): InputError {
  const keys = someOf([...entry.keys()].map(quoted), 30) || "none";
  return new InputError(
    `${what}'s ${name} is missing here. Its keys are ${keys}.\nIf it is one of them, name it with columns (--columns ${name}=KEY).`,
    entry.place,
  );
}

/** A number as programs write it. `Number` alone would take "" for 0 and "0x10" for 16. */
export function plainNumber(text: string | undefined): number | undefined {
  const trimmed = text?.trim() ?? "";
  const value = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(trimmed) ? Number(trimmed) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function requiredNumber(text: string | undefined, what: string, place: string): number {
  const value = plainNumber(required(text, what, place));
  if (value !== undefined) return value;
  throw new InputError(`${what} is ${quoted(text ?? "")}, which is not a number. Write it like 120 or 12.5.`, place);
}

export function required(text: string | undefined, what: string, place: string): string {
  if (text === undefined || text.trim() === "") throw new InputError(`${what} is missing here.`, place);
  return text.trim();
}

const TRUTHS = new Map([
  ...["true", "yes", "y", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "0"].map((word) => [word, false] as const),
]);

/** Undefined if the file doesn't say. */
export function yesOrNo(text: string | undefined, what: string, place: string): boolean | undefined {
  if (text === undefined || text === "") return undefined;
  const truth = TRUTHS.get(text.trim().toLowerCase());
  if (truth === undefined)
    throw new InputError(`${what} is ${quoted(text)}. It must be true or false, or 1 or 0.`, place);
  return truth;
}

/** A number that may have a unit of its own, such as `110 km` or `100GE`. */
export function measured(text: string, what: string, { measure }: Column, factor: number, place: string): number {
  const own = withUnit(text, measure);
  return own ?? converted(requiredNumber(text, what, place), factor);
}

export function withUnit(text: string, measure: Measure | undefined): number | undefined {
  const [, digits, unit] = /^\s*(\d+(?:\.\d+)?) ?([a-z][a-z/]*)\s*$/i.exec(text.slice(0, 100)) ?? [];
  const factor = unit === undefined ? undefined : measure?.factorOf(squeezed(unit));
  return factor === undefined ? undefined : converted(Number(digits), factor);
}

/** Refuses a file's number that the parameter of the same name would refuse. */
export function checkedBy(kind: Kind<number, unknown>, value: number, name: string, place: string): number {
  return kind.read(value, name, { folder: "", place: () => place });
}

/** The number under a key that counts only if a parameter asks for it. A fault in the number is kept until one does. */
export function optionalNumber(
  entry: Entry,
  column: Column & { name: Request },
  source: Source,
  check: (value: number, place: string) => number,
): number | undefined {
  const [field, { place }] = [source.field(entry, column), entry];
  if (field === undefined || NO_VALUE.test(field.text)) return undefined;
  return source.remarks.optional(column.name, { title: field.key, place }, () => {
    checkUnit(field, field.key, column, place);
    return check(measured(column.tidy?.(field.text) ?? field.text, field.key, column, field.factor ?? 1, place), place);
  });
}

/** What people and programs write where there is no value. */
export const NO_VALUE = /^(?:[-–—]*|n\/?a|nan|null|none|any|inf(?:inity)?|∞|\[\])$/i;

/** The object without the keys whose values are undefined. */
export function stated<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
