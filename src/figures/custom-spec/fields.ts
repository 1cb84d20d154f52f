// Fields that a spec reads and its data lacks. Vega takes them for empty, and draws nothing.
import * as vega from "vega";
import { didYouMean, quoted } from "../../base/names.js";
import type { Spec } from "../spec/expressions.js";
import { innerViews, isObject, membersOf } from "./parts.js";

/** Undefined where the data decides them, as after a pivot. */
type Columns = readonly string[] | undefined;

/** What a view inherits. */
interface Scope {
  readonly columns: Columns;
  readonly encoding: Spec;
  readonly repeat: Spec;
}

/** The fields that transforms make if they have no `as`. */
const UNNAMED: Readonly<Record<string, readonly string[]>> = {
  fold: ["key", "value"],
  density: ["value", "density"],
  quantile: ["prob", "value"],
};
/** The keys of a transform that name fields, or lists of them. */
const NAMING = [
  "groupby",
  "fold",
  "flatten",
  "pivot",
  "density",
  "quantile",
  "regression",
  "loess",
  "on",
  "stack",
  "lookup",
];

/** `texts` holds the files that the spec loaded, by URL. */
export function unknownFields(spec: Spec, texts: ReadonlyMap<string, string>): string[] {
  const faults = new Set<string>();
  /** In an encoding, a dot in a column's name must be `escaped`. */
  const check = (fields: readonly string[], columns: Columns, escaped = false): void => {
    for (const field of fields) {
      const name = vega.splitAccessPath(field)[0];
      if (columns === undefined || field === "*" || columns.includes(name)) continue;
      const isUnescaped = columns.includes(field);
      if (isUnescaped && !escaped) continue;
      faults.add(
        isUnescaped
          ? `the dot in ${quoted(field)} needs a backslash before it, or what uses it is left blank.`
          : `the data has no column ${quoted(field)}, so what uses it is left blank.${didYouMean(field, columns)}`,
      );
    }
  };
  const visit = (view: Spec, outer: Scope): void => {
    let columns = "data" in view ? columnsOf(view.data, texts) : outer.columns;
    for (const transform of objectsIn(view.transform)) {
      check(fieldsRead(transform), columns);
      columns = columns && columnsAfter(transform, columns);
    }
    const repeat = {
      ...outer.repeat,
      ...(Array.isArray(view.repeat) ? { repeat: view.repeat } : (view.repeat as Spec)),
    };
    // A layer's own transforms may make the fields of the encoding that it inherits.
    const encoding = { ...outer.encoding };
    for (const [channel, own] of membersOf(view.encoding)) {
      const inherits = isObject(own) && !("value" in own || "datum" in own);
      encoding[channel] = inherits ? { ...(encoding[channel] as Spec), ...own } : own;
    }
    check(fieldsIn([view.facet, "mark" in view && encoding], repeat), columns, true);
    for (const [, inner] of innerViews(view)) visit(inner, { columns, encoding, repeat });
  };
  visit(spec, { columns: undefined, encoding: {}, repeat: {} });
  return [...faults];
}

/** Only those of a CSV file are known. */
function columnsOf(data: unknown, texts: ReadonlyMap<string, string>): Columns {
  const text = isObject(data) && /\.csv$/.test(String(data.url)) ? texts.get(String(data.url)) : undefined;
  if (text === undefined) return undefined;
  const header = text.split("\n", 1)[0];
  return Object.keys(vega.read(`${header}\n${header}`, { type: "csv" })[0] ?? {});
}

function columnsAfter(transform: Spec, columns: readonly string[]): Columns {
  const { aggregate, joinaggregate, window, groupby, from, as } = transform;
  if ("pivot" in transform || transform.params) return undefined;
  const made = [transform, ...objectsIn([aggregate, joinaggregate, window].flat())].flatMap((one) => namesIn(one.as));
  if (aggregate !== undefined) return [...namesIn(groupby), ...made];
  if (isObject(from) && as === undefined) return "fields" in from ? [...columns, ...namesIn(from.fields)] : undefined;
  const unnamed = Object.keys(transform).flatMap((key) => (Object.hasOwn(UNNAMED, key) ? UNNAMED[key] : []));
  const ends = "bin" in transform || "stack" in transform ? made.map((name) => `${name}_end`) : [];
  return [...columns, ...made, ...unnamed, ...ends];
}

function fieldsRead(transform: Spec): string[] {
  const inExpressions = namesIn([transform.calculate, transform.filter]).flatMap((expression) =>
    [...expression.matchAll(/(["'])(?:\\.|(?!\1)[^\\])*\1|\bdatum(?:\.(\w+)|\[["'](\w+)["']\])/g)].flatMap(
      ([, , dotted, indexed]) => dotted ?? indexed ?? [],
    ),
  );
  return [
    ...NAMING.flatMap((key) => namesIn(transform[key])),
    ...fieldsIn({ ...transform, from: null }, {}),
    ...inExpressions,
  ];
}

function fieldsIn(part: unknown, repeat: Spec): string[] {
  return membersOf(part).flatMap(([key, member]) => {
    // A scale's domain may name a field of a selection.
    if (key !== "field") return key === "scale" ? [] : fieldsIn(member, repeat);
    return namesIn(isObject(member) ? repeat[String(member.repeat)] : member);
  });
}

function namesIn(value: unknown): string[] {
  return [value].flat().filter((name) => typeof name === "string");
}

function objectsIn(list: unknown): Spec[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}
