import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { FREQUENCY, isUnit, LENGTH, type Measure, RATE, squeezed, WIDTH } from "../units.js";
import type { Headings } from "./column-names.js";

/** A column of a table, or a key of a link or demand, with the names that people give it. */
export interface Column {
  /** Its name in the manual, and in the parameter `columns`. */
  readonly name: string;
  /** A name in `columns` that serves if its own is not there. */
  readonly alias?: string;
  /** As `squeezed` leaves them. */
  readonly synonyms: readonly string[];
  /** Names that may mean something else, and so count only when none of the synonyms is there. */
  readonly vague?: readonly string[];
  /** Names that count only when no other is there at all. */
  readonly rare?: readonly string[];
  /** Names that count only with a unit: `from (THz)`, but not `from`. */
  readonly withUnit?: readonly string[];
  readonly measure?: Measure;
  /** Set where a number may be below 0. */
  readonly signed?: true;
  /** Removes what may stand beside a cell's number in place of a unit. */
  readonly tidy?: (text: string) => string;
  /** What may follow its name in place of a unit. */
  readonly suffix?: RegExp;
  /** Set on a column that a table can do without: it never makes a row a header, nor a header ambiguous. */
  readonly aside?: true;
}

export interface Heading {
  /** Of several headings for one column, the lowest is taken: -1 if the user named it, 0 for a synonym, and so on. */
  readonly rank: number;
  /** Whether it could as well mean something else. */
  readonly vague: boolean;
  /** From the unit that the heading names, if it does. */
  readonly factor?: number;
  /** What stands in brackets where a unit should. */
  readonly unknownUnit?: string;
  /** The name under which `columns` gives this heading. */
  readonly namedAs?: string;
}

export const words = (list: string): string[] => list.split(" ");

export const SOURCE: Column = {
  name: "source",
  synonyms: words("source src from origin orig ingress"),
  vague: words("a aend enda start begin s u i 1 end1 endpoint1 endpointa"),
  rare: words("asite anode alocation locationa citya first o"),
};
export const TARGET: Column = {
  name: "target",
  synonyms: words("target tgt dst dest destination to egress sink"),
  vague: words("b z bend zend endb endz end t d v j 2 end2 endpoint2 endpointb endpointz"),
  rare: words("bsite zsite bnode znode blocation zlocation locationb locationz second des"),
};
export const KM: Column = { name: "km", synonyms: words("length len distance dist"), measure: LENGTH };
export const GBPS: Column = {
  name: "gbps",
  alias: "rate_gbps",
  synonyms: words("rate bitrate datarate traffic bandwidth bw throughput"),
  vague: words("demand volume value load capacity size speed"),
  rare: words("pathbandwidth amount"),
  measure: RATE,
};
export const SLICES: Column = {
  name: "slices",
  synonyms: words("slices slots fsu fsus fs"),
  vague: words("width"),
  rare: words("slot slice slotwidth slotsize slotcount slicecount spectrum spectralwidth spacing grid bandwidth bw"),
  measure: WIDTH,
};
/** A column of decibels. */
export const DECIBELS = {
  suffix: /^(?:in)?(?:db)?(?:(?:in)?01nm)?(?:db)?$/,
  tidy: (text: string) => text.replace(/ ?db$/i, ""),
  aside: true,
} as const;
/** The unit of each row's length, rate or width. */
export const UNIT: Column = {
  name: "unit",
  synonyms: words("unit units lengthunit lengthunits distanceunit rateunit rateunits"),
  rare: words("widthunit reachunit"),
  aside: true,
};

/** Words that don't change what a heading means: `link length`, `source node`, `number of slots`. */
const PREFIX =
  /^(?:link|fibre|fiber|span|edge|route|offered|requested|required|line|net|max|maximum|optical|node|site|city|pop|frequency|spectrum|demand|traffic|numberof|num|noof|nb|n)$/;
/** Such words that more often do change it. */
const RARE_PREFIX = /^(?:channel|occupied|min|minimum|req|typical|transmission|client|total|maxoptical)$/;
const SUFFIX = /^(?:node|site|city|roadm|pop)?(?:id|name)?$/;

/** How a heading names a column; undefined if it doesn't. */
export function matchHeading(title: string, column: Column, named: Headings = {}): Heading | undefined {
  const text = squeezed(title);
  const bracket = /^([^([]+)[([]([^)\]]*)/.exec(title.slice(0, 200).normalize("NFKC"));
  const outer = bracket === null ? text : squeezed(bracket[1]);
  for (const name of [column.name, column.alias ?? column.name]) {
    for (const typed of [named[name] ?? [], named[name]?.split("|") ?? []].flat()) {
      const [, bare, unit] = /^(.+?)\s*[([]([^)\]]*)[)\]]$/.exec(typed.slice(0, 200)) ?? [];
      const isTitle = (one = ""): boolean =>
        one.trim() === title || (squeezed(one) !== "" && [text, outer].includes(squeezed(one)));
      // `slices=width (GHz)` adds the unit that the heading `width` lacks.
      const addsUnit = bracket === null && unit !== undefined && isUnit(unit) && isTitle(bare);
      if (addsUnit || isTitle(typed))
        return { rank: -1, vague: false, namedAs: name, ...unitIn(title, addsUnit ? unit : bracket?.[2], column) };
    }
  }

  const whole = matchWords(text, column);
  const heading = whole ?? (bracket === null ? undefined : matchWords(outer, column));
  if (whole !== undefined || heading === undefined || bracket === null || column.measure === undefined) return heading;
  if (heading.factor !== undefined && column.measure !== WIDTH) return heading;
  // A count of slices needs no unit, so what follows it in brackets may be any remark.
  if (column.measure === WIDTH && !isUnit(bracket[2])) return heading;
  return { ...heading, unknownUnit: bracket[2] };
}

/** The unit at the end of a heading whose words are unknown, as in `Distância (km)` or `comprimento_m`. */
function unitIn(title: string, bracketed: string | undefined, { measure }: Column): Partial<Heading> {
  const unit = bracketed ?? /[\s_,]([^\s_,]+)$/.exec(title.slice(0, 200))?.[1];
  if (measure === undefined || unit === undefined) return {};
  const factor = measure.factorOf(squeezed(unit));
  return factor !== undefined ? { factor } : isUnit(unit) ? { unknownUnit: unit } : {};
}

/** Lest feet be read as km. */
export function checkUnit(heading: Heading, title: string, column: Column, place: string): void {
  if (heading.unknownUnit !== undefined) throw unknownUnit(heading.unknownUnit, title, column, place);
}

export function unknownUnit(unit: string, title: string, { measure }: Column, place: string): InputError {
  return new InputError(`unknown unit ${quoted(unit)} in ${quoted(title)}. Use ${measure?.allowed}.`, place);
}

function matchWords(text: string, column: Column): Heading | undefined {
  for (let start = 0; start < Math.min(text.length, 13); start++) {
    const isUsual = start === 0 || PREFIX.test(text.slice(0, start));
    if (!isUsual && !RARE_PREFIX.test(text.slice(0, start))) continue;
    const heading = matchName(text.slice(start), column);
    if (heading !== undefined) return isUsual ? heading : { ...heading, rank: heading.rank + 3 };
  }
  return undefined;
}

function matchName(text: string, column: Column): Heading | undefined {
  const { synonyms, vague = [], rare = [], measure, suffix } = column;
  // A column of slices is preferred to one in GHz beside it.
  const withUnit = (factor: number): Heading => ({
    rank: measure === WIDTH && factor !== 1 ? 2 : 0,
    vague: false,
    factor,
  });
  // A unit alone names its column, but doesn't say which axis or which edge of a range it is.
  const mayBeUnit = text.length > 1 && !synonyms.includes(text) && measure !== FREQUENCY && !column.signed;
  const alone = mayBeUnit ? measure?.factorOf(text) : undefined;
  if (alone !== undefined) return withUnit(alone);
  for (const name of column.withUnit ?? []) {
    const factor = text.startsWith(name) ? measure?.factorOf(text.slice(name.length)) : undefined;
    if (factor !== undefined) return withUnit(factor);
  }
  for (const [rank, names] of [synonyms, vague, rare].entries()) {
    for (const name of names) {
      if (!text.startsWith(name)) continue;
      const rest = text.slice(name.length);
      const ending = suffix ?? (measure === undefined && name.length > 1 ? SUFFIX : undefined);
      if (rest === "" || ending?.test(rest)) return { rank, vague: rank > 0 };
      const factor = measure?.factorOf(rest.replace(/^in/, ""));
      if (factor === undefined) continue;
      return rank === 2 ? { ...withUnit(factor), rank } : withUnit(factor);
    }
  }
  return undefined;
}
