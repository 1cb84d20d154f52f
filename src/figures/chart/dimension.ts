// A column of the results that tells points apart, and the words for its values.
import { withoutFolders } from "../request.js";
import type { Quantity, Study } from "../study.js";

export type Row = Readonly<Record<string, string>>;

/** A value's name is `prefix + value + suffix`, unless it is one of the exceptions. */
export interface Wording {
  readonly prefix: string;
  readonly suffix: string;
  readonly exceptions: ReadonlyMap<string, string>;
}

/** `bare` suits an axis that gives the unit, `brief` a legend that gives the label, and `full` stands alone. */
export type Length = "bare" | "brief" | "full";

export interface Dimension extends Quantity {
  /** In the order to show them. */
  readonly values: readonly string[];
  readonly wording: Readonly<Record<Length, Wording>>;
}

const PLURAL_UNIT = /^ [a-z]{3,}s$/;

export function axisTitle({ label, unit }: { readonly label: string; readonly unit?: string }): string {
  return unit ? `${label} (${unit})` : label;
}

/** The user's own name for a parameter, a metric or a value, from `figure.labels`. */
export function labelFor(name: string, { request }: Pick<Study, "request">): string | undefined {
  return Object.entries(request?.labels ?? {}).find(([key]) => key === name)?.[1] || undefined;
}

/** The swept parameters, with the values that they have in these rows, under the names that the user gave them. */
export function dimensionsOf(study: Study, rows: readonly Row[]): Dimension[] {
  return study.swept.map((one) =>
    dimensionOf({ ...one, label: labelFor(one.name, study) ?? one.label }, rows, (value) => {
      const own = labelFor(value || "none", study) ?? labelFor(withoutFolders(value), study);
      return own ?? (one.numeric ? undefined : fileStem(value));
    }),
  );
}

/** "zr" for `zr.csv`. */
function fileStem(value: string): string | undefined {
  return /^(?:\.\/)?(.+)\.[a-z][a-z\d]{0,7}$/i.exec(value)?.[1];
}

export function dimensionOf(
  quantity: Quantity,
  rows: readonly Row[],
  rename: (value: string) => string | undefined = () => undefined,
): Dimension {
  const values = [...new Set(rows.map((row) => row[quantity.name] ?? ""))];
  // An empty cell is a parameter left unset, such as no limit on slices: it has no place on a number line.
  const rank = (value: string): number => (value === "" ? Number.MAX_VALUE : Number(value));
  // A setting of a user's algorithm may hold numbers or anything else.
  const numeric = quantity.numeric && !values.some((value) => Number.isNaN(Number(value)));
  if (numeric) values.sort((a, b) => rank(a) - rank(b));

  const shown = numeric ? roundedNumbers(values) : values;
  const labels = distinctLabels(values, rename);
  const word = (prefix: string, suffix: string, unset: string): Wording => {
    const exceptions = new Map<string, string>();
    for (const [index, value] of values.entries()) {
      const label = labels[index];
      if (label !== undefined) exceptions.set(value, numeric ? label : prefix + label);
      else if (value === "") exceptions.set(value, unset);
      else if (value === "1" && PLURAL_UNIT.test(suffix)) exceptions.set(value, `${prefix}1${suffix.slice(0, -1)}`);
      else if (shown[index] !== value || mayBeEscaped(value)) exceptions.set(value, prefix + shown[index] + suffix);
    }
    return { prefix, suffix, exceptions };
  };
  const symbol = / (\p{L})$/u.exec(quantity.label)?.[1];
  const unit = numeric && quantity.unit ? ` ${quantity.unit}` : "";
  const named = symbol ? `${symbol} = ` : `${quantity.label}: `;
  const plain = numeric ? unit !== "" && !symbol : !values.some((value) => /^(true|false)$/.test(value));
  const unset = `${quantity.label}: none`;
  return {
    ...quantity,
    numeric: numeric && !values.includes(""),
    values,
    wording: {
      bare: word("", "", "none"),
      brief: word(plain ? "" : named, unit, unset),
      full: word(named, unit, unset),
    },
  };
}

/** Two values under one name would be drawn as one series, so such a name is followed by the value itself. */
function distinctLabels(
  values: readonly string[],
  rename: (value: string) => string | undefined,
): (string | undefined)[] {
  const labels = values.map(rename);
  const counts = new Map<string, number>();
  for (const name of labels.map((label, index) => label ?? values[index]))
    counts.set(name, (counts.get(name) ?? 0) + 1);
  return labels.map((label, index) => label && (counts.get(label) === 1 ? label : `${label} (${values[index]})`));
}

/** The CSV puts an apostrophe before text that a spreadsheet might run, and Vega reads the apostrophe too. */
export function mayBeEscaped(value: string): boolean {
  return /^[^\p{L}\p{N}]/u.test(value) && Number.isNaN(Number(value));
}

/** A logarithmic range gives long fractions. Four digits name them, if that keeps them apart. */
function roundedNumbers(values: readonly string[]): readonly string[] {
  const short = values.map((value) => (/\.\d{4}/.test(value) ? String(Number(Number(value).toPrecision(4))) : value));
  return new Set(short).size === values.length ? short : values;
}

/** The name of a row's values in these dimensions: "MMF/SLR, 100 Gb/s". */
export function nameOf(row: Row, dimensions: readonly Dimension[], length: Length): string {
  const words = dimensions.map(({ name, wording }) => {
    const { prefix, suffix, exceptions } = wording[length];
    return exceptions.get(row[name] ?? "") ?? prefix + row[name] + suffix;
  });
  return words.join(", ");
}

/** A row for each combination of these dimensions' values that occurs, in order. */
export function combinations(rows: readonly Row[], dimensions: readonly Dimension[]): Row[] {
  const found = new Map<string, Row>();
  for (const row of rows) found.set(JSON.stringify(dimensions.map(({ name }) => row[name])), row);
  const ranks = dimensions.map(({ values }) => new Map(values.map((value, rank) => [value, rank])));
  const order = (a: Row, b: Row): number => {
    for (const [index, { name }] of dimensions.entries()) {
      const difference = (ranks[index].get(a[name]) ?? 0) - (ranks[index].get(b[name]) ?? 0);
      if (difference !== 0) return difference;
    }
    return 0;
  };
  return [...found.values()].sort(order);
}

export function levels(rows: readonly Row[], dimensions: readonly Dimension[], length: Length): string[] {
  return combinations(rows, dimensions).map((row) => nameOf(row, dimensions, length));
}
