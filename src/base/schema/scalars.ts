// The kinds of single values: numbers, choices, switches and text.
import { didYouMean } from "../names.js";
import { grouped, orList } from "../wording.js";
import { checkOf, isSeveral, type Kind, mismatch, type Origin, refusal, type StoredKind, severalHint } from "./kind.js";

/** Unlike Number(), this takes neither "" for 0 nor "0x10" for 16. It takes the minus sign of a word processor. */
export function decimal(raw: unknown): number {
  if (typeof raw === "number") return raw;
  const text = typeof raw === "string" ? raw.replace(/^\s*[−–]/, "-") : "";
  return /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
}

function numberHint(raw: unknown, name: string, origin: Origin, whole: boolean): string {
  if (typeof raw !== "string") return "";
  const range = rangeIn(raw);
  if (range !== undefined) {
    if (origin.several === undefined) return "\nIt takes one value.";
    const { from, to, step } = range;
    return `\nA range is written ${from}:${to}:${step} in a flag of \`sweep\`, and ${name}: { from: ${from}, to: ${to}, step: ${step} } under \`sweep:\` in an experiment file.`;
  }
  const comma = /^\s*(\d+),(\d+)\s*$/.exec(raw);
  if (/^\s*(?:-?[\d.]+\s*[a-z%\p{Sc}]|\p{Sc}\s*\d)/iu.test(raw)) return " Give the number alone, without a unit.";
  if (/^\s*\d{1,3}(?:[ _'’]\d{3})+\s*$/.test(raw)) return " Write thousands with no separator.";
  if (comma === null) return "";
  const readings = [
    ...(whole ? [] : [`${comma[1]}.${comma[2]} for a decimal`]),
    ...(/^[1-9]\d{0,2},\d{3}$/.test(raw.trim()) ? [`${comma[1]}${comma[2]} for thousands`] : []),
  ];
  return readings.length === 0 ? "" : `\nThe comma is ambiguous: write ${orList(readings)}. ${severalHint(origin)}`;
}

/** The range that was probably meant by 0:1:0.1, MATLAB's 0:0.1:1, 1..5 or 1-5. */
function rangeIn(text: string): { from: number; to: number; step: number } | undefined {
  const [from, ...rest] = text.split(/:|\.{2,3}|(?<=\d)-| to /).map(decimal);
  if (rest.length < 1 || rest.length > 2 || [from, ...rest].some(Number.isNaN)) return undefined;
  const [to, step = to - from > 1 ? 1 : Number(((to - from) / 10).toPrecision(6))] = rest.toSorted((a, b) => b - a);
  return to > from && step > 0 ? { from, to, step } : undefined;
}

interface Bounds {
  min?: number;
  above?: number;
  max?: number;
  below?: number;
  whole?: boolean;
}

/** In stored data `max` holds only for whole numbers, which count things and so decide how much work there is. */
export function numberKind({ min, above, max, below, whole = false }: Bounds = {}): StoredKind<number> {
  const from = min !== undefined ? ` of at least ${min}` : above !== undefined ? ` above ${above}` : "";
  const base = `${whole ? "a whole number" : "a number"}${from}${below === undefined ? "" : ` and below ${below}`}`;
  // Larger numbers are no longer exact, and their products overflow.
  const most = max ?? Number.MAX_SAFE_INTEGER;
  const capped = `${base}${from === "" ? " of" : " and"} at most ${grouped(most)}`;
  const [least, floor, ceiling] = [min ?? -Number.MAX_VALUE, above ?? -Infinity, below ?? Infinity];
  const isInside = (value: number): boolean => value >= least && value > floor && !(whole && value % 1);
  return {
    allowed: max === undefined ? base : capped,
    numeric: true,
    whole,
    schema: {
      type: whole ? "integer" : "number",
      minimum: min,
      exclusiveMinimum: above,
      maximum: max,
      exclusiveMaximum: below,
    },
    read(raw, name, origin) {
      const value = decimal(raw);
      if (!isInside(value) || (below !== undefined && value >= below)) {
        throw refusal(raw, name, base, origin, numberHint(raw, name, origin, whole) || undefined);
      }
      if (value > most) throw refusal(raw, name, capped, origin);
      return value === 0 ? 0 : value;
    },
    fault(value) {
      if (typeof value !== "number" || !isInside(value) || value >= ceiling) return mismatch(value, base);
      return whole && value > most ? mismatch(value, capped) : undefined;
    },
  };
}

export const NUMBER = numberKind();
export const POSITIVE = numberKind({ above: 0 });
export const NON_NEGATIVE = numberKind({ min: 0 });
export const INDEX = numberKind({ min: 0, whole: true });
export const COUNT = numberKind({ min: 1, whole: true });

/** The name that the text spells, whatever its case and its separators: "mmf-mlr" is MMF/MLR. */
export function spelt<Name extends string>(text: string, names: readonly Name[]): Name | undefined {
  const plain = (name: string): string =>
    name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s/_-]+/g, "");
  return names.find((name) => name === text) ?? names.find((name) => plain(name) === plain(text));
}

/** `hint` follows the refusal of a value that is like none of the names. */
export function choiceKind<const Name extends string>(names: readonly Name[], hint?: string): StoredKind<Name> {
  const allowed = orList(names);
  return {
    ...checkOf<Name>(allowed, (value) => names.includes(value as Name)),
    allowed,
    schema: { enum: names },
    read(raw, name, origin) {
      const choice = typeof raw === "string" ? spelt(raw, names) : undefined;
      if (choice !== undefined) return choice;
      throw refusal(
        raw,
        name,
        allowed,
        origin,
        (typeof raw === "string" && didYouMean(raw, names)) || (isSeveral(raw) ? undefined : hint && ` ${hint}`),
      );
    },
  };
}

export function truthOf(raw: unknown): boolean | undefined {
  if (typeof raw === "boolean") return raw;
  if (typeof raw !== "string" && typeof raw !== "number") return undefined;
  const word = String(raw).trim().toLowerCase();
  if (["true", "yes", "on", "1"].includes(word)) return true;
  return ["false", "no", "off", "0"].includes(word) ? false : undefined;
}

export const SWITCH: StoredKind<boolean> = {
  ...checkOf<boolean>("true or false", (value) => typeof value === "boolean"),
  allowed: "true or false",
  schema: { type: "boolean" },
  read(raw, name, origin) {
    const truth = truthOf(raw);
    if (truth === undefined) throw refusal(raw, name, this.allowed, origin);
    return truth;
  },
};

/** Text. YAML reads `title: 2024` and `source: 1.10` as numbers, which are meant as text all the same. */
export const TEXT: StoredKind<string> = {
  ...checkOf<string>("text", (value) => typeof value === "string"),
  allowed: "text",
  schema: { type: ["string", "number"] },
  read(raw, name, origin) {
    if (typeof raw === "string" && raw.trim() !== "") return raw;
    if (Number.isFinite(raw)) return origin.spelling?.() ?? String(raw);
    throw refusal(raw, name, this.allowed, origin, typeof raw === "object" && raw !== null ? " Put it in quotes." : "");
  },
};

/** A title that is left blank is no title. */
export const OPTIONAL_TEXT: Kind<string | undefined> = {
  allowed: TEXT.allowed,
  schema: TEXT.schema,
  read: (raw, name, origin) =>
    raw === null || (typeof raw === "string" && raw.trim() === "") ? undefined : TEXT.read(raw, name, origin),
};

/** The kind, or null, which users type as `none`. */
export function orNone<Value>(kind: StoredKind<Value>): StoredKind<Value | null>;
export function orNone<Value, Typed>(kind: Kind<Value, Typed>): Kind<Value | null, Typed | null>;
export function orNone(kind: Kind<unknown> & Partial<StoredKind<unknown>>): StoredKind<unknown> {
  return {
    ...kind,
    allowed: `${kind.allowed}, or none`,
    schema: { anyOf: [kind.schema, { enum: ["none", null] }] },
    read(raw, name, origin) {
      const none = raw === null || (typeof raw === "string" && /^\s*(none|null)\s*$/i.test(raw));
      return none ? null : kind.read(raw, name, origin);
    },
    fault: (value) => (value === null || value === undefined ? undefined : kind.fault?.(value)),
  };
}

/** A number, or one word that stands in its place, such as `listed`. */
export function orWord<const Word extends string>(kind: StoredKind<number>, word: Word): StoredKind<number | Word> {
  const allowed = `${kind.allowed}, or ${word}`;
  return {
    ...kind,
    allowed,
    schema: { anyOf: [kind.schema, { enum: [word] }] },
    read(raw, name, origin) {
      if (typeof raw !== "string" || !/^\s*\p{L}+\s*$/u.test(raw)) return kind.read(raw, name, origin);
      if (spelt(raw, [word]) === undefined) throw refusal(raw, name, allowed, origin, didYouMean(raw, [word]));
      return word;
    },
    fault: (value) => (value === word ? undefined : kind.fault(value)),
  } as StoredKind<number | Word>;
}
