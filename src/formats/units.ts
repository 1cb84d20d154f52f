import type { Remarks } from "./remarks.js";
import { lineCounter } from "./syntax/lines.js";

/** A kind of quantity, with the units that files give it in. */
export interface Measure {
  /** For messages: the units that are understood. */
  readonly allowed: string;
  /** What turns a unit into km or Gb/s. The unit is as `squeezed` leaves it. */
  factorOf(unit: string): number | undefined;
  /** More than this is absurd, which can tell whether 115,406 has decimals. */
  readonly plausible?: number;
}

export const LENGTH: Measure = {
  allowed: "km, m or miles",
  factorOf(unit) {
    if (/^(?:kms?|kilomet(?:er|re)s?)$/.test(unit)) return 1;
    if (/^(?:m|met(?:er|re)s?)$/.test(unit)) return 0.001;
    return /^(?:mi|miles?)$/.test(unit) ? 1.609344 : undefined;
  },
  // Once round the Earth.
  plausible: 40_000,
};

const GBPS_PER: Readonly<Record<string, number>> = { "": 1e-9, k: 1e-6, m: 1e-3, g: 1, t: 1e3 };

export const RATE: Measure = {
  allowed: "b/s, kb/s, Mb/s, Gb/s or Tb/s",
  factorOf(unit) {
    const match = /^(?:([kmgt])(?:b(?:its?)?(?:ps|s|persec(?:ond)?)?|be)?|b(?:its?)?(?:ps|persec(?:ond)?))$/.exec(unit);
    // A bare k could as well mean a thousand Gb/s.
    return match === null || unit === "k" ? undefined : GBPS_PER[match[1] ?? ""];
  },
};

/** A heading or unit without case, spaces and punctuation: `Rate [Gb/s]` is `rategbps`. */
export function squeezed(text: string): string {
  return text
    .slice(0, 200)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\/ ?s(?:ec)?(?![a-z])/g, "ps")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Converts without leaving the dust of binary fractions: 1100 Mb/s is 1.1 Gb/s exactly. */
export function converted(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}

/** The unit that a title names, as in `Traffic in Mb/s`, `Lengths (miles)` or `unit: m`. */
export function unitNamedIn(title: string, measure: Measure): { unit: string; factor: number } | undefined {
  for (const [, unit] of title.slice(0, 500).matchAll(/(?:\bin |[([]|\bunits? ?[:=,;\t] ?)([a-z/]+)(?![\w.-]\w)/gi)) {
    const factor = measure.factorOf(squeezed(unit));
    if (factor !== undefined && (unit.length > 1 || measure === LENGTH)) return { unit, factor };
  }
  return undefined;
}

/** Units are read in any case, since few who write GB/s of a lightpath mean bytes. Those who do must hear of it. */
export function warnOfBytes(text: string, file: string, remarks: Remarks): void {
  const unit = /(?<![A-Za-z])[kKMGT]B(?:\/s|ps)/.exec(text);
  if (unit === null) return;
  const place = `${file}:${lineCounter(text)(unit.index)}`;
  remarks.warn(`${unit[0]} is read as bits, not bytes, a second. Write bits with a small b: Gb/s.`, place);
}
