import { SLICE_GHZ } from "../network/plan.js";

/** A kind of quantity, with the units that files give it in. */
export interface Measure {
  /** For messages: the units that are understood. */
  readonly allowed: string;
  /** What turns a unit into the one that flexsweep uses. The unit is as `squeezed` leaves it. */
  factorOf(unit: string): number | undefined;
  /** More than this is absurd, which can tell whether 115,406 has decimals. */
  readonly plausible?: number;
  /** Set where a converted value is rounded up to a whole number. */
  readonly whole?: true;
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
    const match = /^(?:([kmgt])(?:b(?:its?)?(?:ps|s|persec(?:ond)?)?|b?e|ige)?|b(?:its?)?(?:ps|persec(?:ond)?))$/.exec(
      unit,
    );
    // A bare k could as well mean a thousand Gb/s.
    return match === null || unit === "k" ? undefined : GBPS_PER[match[1] ?? ""];
  },
};

const GHZ_PER: Readonly<Record<string, number>> = { hz: 1e-9, mhz: 1e-3, ghz: 1, thz: 1e3 };
/** The widths that a heading such as `slots (6.25 GHz)` may name, as `squeezed` leaves them. */
const GHZ_PER_SLOT: Readonly<Record<string, number>> = { "625ghz": 6.25, "125ghz": 12.5, "25ghz": 25, "50ghz": 50 };

function own(factors: Readonly<Record<string, number>>, unit: string): number | undefined {
  return Object.hasOwn(factors, unit) ? factors[unit] : undefined;
}

/** A width of spectrum, in slices. */
export const WIDTH: Measure = {
  allowed: "slices, or GHz or THz",
  factorOf(unit) {
    if (/^(?:slices|slots|fsus?|fs)$/.test(unit)) return 1;
    const ghz = own(GHZ_PER, unit) ?? own(GHZ_PER_SLOT, unit.replace(/^(?:of|x)|(?:slices?|slots?|each)$/g, ""));
    return ghz && ghz / SLICE_GHZ;
  },
  whole: true,
};

/** A frequency in THz. A wavelength can't be converted by a factor, so it comes out as its nm with a minus sign. */
export const FREQUENCY: Measure = {
  allowed: "THz, GHz or nm",
  factorOf: (unit) => own({ hz: 1e-12, mhz: 1e-6, ghz: 1e-3, thz: 1, nm: -1 }, unit),
  plausible: 1000,
};

/** In ms. */
export const DELAY: Measure = {
  allowed: "ms, µs or s",
  factorOf: (unit) =>
    own({ "": 1e3, m: 1, milli: 1, u: 1e-3, μ: 1e-3, micro: 1e-3 }, /^(.*?)s(?:ec(?:ond)?s?)?$/.exec(unit)?.[1] ?? "?"),
  plausible: 1000,
};

/** In Gb/s a slice. */
export const RATE_PER_SLICE: Measure = {
  allowed: "Gb/s per slice",
  factorOf: (unit) => RATE.factorOf(/^(.+?)(?:per|a)?(?:slice|slot|fsu?)$/.exec(unit)?.[1] ?? "?"),
  plausible: 1000,
};

export const POWER: Measure = {
  allowed: "W or kW",
  factorOf: (unit) => own({ w: 1, watt: 1, watts: 1, kw: 1e3 }, unit),
};

export const SYMBOL_RATE: Measure = {
  allowed: "GBd or Bd",
  factorOf: (unit) => own({ "": 1e-9, m: 1e-3, g: 1 }, /^([mg]?)(?:bd|baud|symps)(?:ps)?$/.exec(unit)?.[1] ?? "?"),
  plausible: 1000,
};

/** Units that the field's files name, and that flexsweep can't convert. */
const FOREIGN_UNIT =
  /^(?:erl(?:angs?)?|wavelengths?|lambdas?|lightpaths?|channels?|circuits?|(?:odu|otu|stm|oc)\d*|p(?:ac)?ke?ts?(?:ps)?|[kmgt]?bytes?(?:ps)?|ft|feet|yards?|nmi|nm|[cm]m|ms|hops|spans|bpshz|bitpshz|[kmgt]b(?:its?)?(?:per)?(?:min|h|hour|day|month|year))$/;

/** Whether a word is a unit of anything, as opposed to a remark. */
export function isUnit(word: string): boolean {
  const unit = squeezed(word);
  const measures = [LENGTH, RATE, WIDTH, SYMBOL_RATE];
  return FOREIGN_UNIT.test(unit) || /\dghz/.test(unit) || measures.some((measure) => measure.factorOf(unit));
}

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

const TENS: Readonly<Record<string, number>> = { tens: 10, hundreds: 100, thousands: 1000 };
const MULTIPLES = [
  /(?:\bunits? ?(?:of|is|[:=])|\bmultiples of|\b1 ?=|[([] ?[×x*]) ?(\d+(?:\.\d+)?) ?([a-z/]+)/i,
  /\bin (\d+(?:\.\d+)?) ?([a-z/]+)(?: units|[\s,;.)]*$)/i,
  /\b(tens|hundreds|thousands) of ([a-z/]+)/i,
];

/**
 * The unit that a title names, as in `Traffic in Mb/s`, `Lengths (miles)` or `in units of 10 Gb/s`. It has no factor if
 * it is one that can't be converted.
 */
export function unitNamedIn(title: string, measure: Measure): { unit: string; factor?: number } | undefined {
  for (const pattern of MULTIPLES) {
    const [, count, unit = ""] = pattern.exec(title.slice(0, 500)) ?? [];
    const [times, factor] = [TENS[count?.toLowerCase()] ?? Number(count), measure.factorOf(squeezed(unit))];
    if (factor !== undefined && times > 0)
      return { unit: `units of ${times} ${unit}`, factor: converted(times, factor) };
  }
  const named = [...title.slice(0, 500).matchAll(/(?:\bin |[([]|\bunits? ?[:=,;\t] ?)([a-z/]+)(?![\w.-]\w)/gi)];
  // Some words can be nothing but a unit. After a number, as in "3 Tb/s in all", they are that number's own.
  named.push(...title.slice(0, 500).matchAll(/(?<![\w/]|\d )(erlangs?|[kmgt]b(?:its?)?(?:ps|\/s)|ghz)\b/gi));
  for (const [, unit] of named) {
    const factor = measure.factorOf(squeezed(unit));
    if (factor !== undefined && (unit.length > 1 || measure === LENGTH)) return { unit, factor };
  }
  const unit = named.map(([, unit]) => unit).find((unit) => FOREIGN_UNIT.test(squeezed(unit)));
  return unit === undefined ? undefined : { unit };
}
