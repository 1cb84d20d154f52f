// `figure.size`: the width at which a figure is printed.
import { didYouMean } from "../base/names.js";
import { type Kind, refusal } from "../base/schema/kind.js";

/** A column and a page of the IEEE's and Optica's journals. */
const NAMED = new Map(Object.entries({ column: "252 pt", page: "516 pt" }));
const PER_INCH: Readonly<Record<string, number>> = { mm: 25.4, cm: 2.54, in: 1, pt: 72 };
const PIXELS_PER_INCH = 96;
const [LEAST_INCHES, MOST_INCHES] = [40 / 25.4, 500 / 25.4];

/** In pixels of 1/96 inch. NaN if the text is no size. */
export function printWidth(size: string): number {
  const text = size.trim().toLowerCase();
  const [, number, unit] = /^(\d+(?:\.\d+)?)\s*(mm|cm|in|pt)$/.exec(NAMED.get(text) ?? text) ?? [];
  const inches = Number(number) / PER_INCH[unit];
  return inches >= LEAST_INCHES && inches <= MOST_INCHES
    ? Math.round(1000 * PIXELS_PER_INCH * inches) / 1000
    : Number.NaN;
}

export const PRINT_SIZE: Kind<string> = {
  allowed: "column, page, or a width of 40 to 500 mm with its unit: mm, cm, in or pt",
  schema: { anyOf: [{ enum: [...NAMED.keys()] }, { type: "string" }] },
  read(raw, name, origin) {
    if (typeof raw === "string" && printWidth(raw) > 0) return raw;
    throw refusal(raw, name, this.allowed, origin, didYouMean(String(raw), [...NAMED.keys()]));
  },
};
