import { InputError } from "../../../base/errors.js";
import { didYouMean, quoted } from "../../../base/names.js";
import { isMapping } from "../../../base/schema/collections.js";
import { type Kind, type Origin, refusal, within } from "../../../base/schema/kind.js";
import { spelt, TEXT } from "../../../base/schema/scalars.js";
import { COLUMN_NAMES } from "../../../formats/source/column-names.js";
import { parseJson } from "./sources.js";

const ALLOWED = "names with their headings, such as source=Origem,km=size";

/** A comma starts a new pair only before `name=`, so that a heading may hold commas. */
function pairsIn(text: string): string[][] {
  return text.split(/,(?=\s*[\w-]+\s*=)/).map((pair) => pair.split(/=(.*)/s, 2).map((side) => side.trim()));
}

/** The heading of each column that a checked value of `columns` names. */
export function columnsOf(text: string | null): Record<string, string> {
  if (text === null) return {};
  return text.startsWith("{") ? JSON.parse(text) : Object.fromEntries(pairsIn(text));
}

function namedTwice(column: string, name: string, origin: Origin): InputError {
  return new InputError(`${name} names ${column} twice. Keep one.`, origin.place());
}

function mappingIn(raw: unknown, name: string, origin: Origin): unknown {
  if (typeof raw !== "string") return raw;
  if (/^\s*\{/.test(raw)) return parseJson(raw, name, '{"source":"Origem"}', origin);
  const pairs = pairsIn(raw);
  if (pairs.some(([key, heading]) => !key || !heading)) throw refusal(raw, name, ALLOWED, origin, "");
  const twice = pairs.find(([key], index) => pairs.findIndex(([other]) => other === key) < index);
  if (twice !== undefined) throw namedTwice(twice[0], name, origin);
  return Object.fromEntries(pairs);
}

function columnName(key: string, origin: Origin): string {
  const name = spelt(key, COLUMN_NAMES);
  if (name !== undefined) return name;
  const hint = didYouMean(key, COLUMN_NAMES) || ` Write flexsweep's name first and your heading second, as in km=size.`;
  throw new InputError(
    `flexsweep has no column ${quoted(key)}.${hint}\nIts columns are ${COLUMN_NAMES.join(", ")}.`,
    origin.place(key),
  );
}

/** It is read to one spelling, which a flag takes too, so that equal values are equal in the CSV. */
export const COLUMN_HEADINGS: Kind<string, string | Readonly<Record<string, string>>> = {
  allowed: ALLOWED,
  holdsCommas: true,
  schema: {
    anyOf: [
      { type: "object", propertyNames: { enum: COLUMN_NAMES }, additionalProperties: TEXT.schema },
      { type: "string" },
    ],
  },
  read(raw, name, origin) {
    const mapping = mappingIn(raw, name, origin);
    if (!isMapping(mapping) || Object.keys(mapping).length === 0) throw refusal(raw, name, ALLOWED, origin, "");
    const pairs = Object.entries(mapping)
      .map(([key, heading]) => [
        columnName(key, origin),
        TEXT.read(heading, `the heading of ${key}`, within(origin, key)).trim(),
      ])
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const twice = pairs.find(([key], index) => key === pairs[index - 1]?.[0]);
    if (twice !== undefined) throw namedTwice(twice[0], name, origin);
    const needsQuotes = pairs.some(([, heading]) => /[=;"]/.test(heading));
    return needsQuotes ? JSON.stringify(Object.fromEntries(pairs)) : pairs.map((pair) => pair.join("=")).join(",");
  },
};
