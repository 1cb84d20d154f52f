import { InputError } from "../../base/errors.js";
import type { DraftDemand } from "../source/draft.js";
import { checkUnit, GBPS, SLICES, UNIT, unknownUnit } from "../source/headings.js";
import type { Field, Source } from "../source/source.js";
import { endsOf, measured, missingKey, optionalNumber } from "../source/values.js";
import { type Entry, isTextList } from "../syntax/entry.js";
import { isRefused, warnOfUnit } from "../tables/stated-units.js";
import { RATE, squeezed, WIDTH } from "../units.js";
import { checkedDelay, checkedYear, DEMAND_ID, MAX_MS, YEAR } from "./columns.js";
import { PROTECTION, readProtection } from "./protection.js";
import { ROUTE, splitRoute } from "./route.js";

/** A demand that is given as keys and values, by the same names as in a table. */
export function readDemandEntry(entry: Entry, source: Source): DraftDemand {
  const ends = endsOf(entry, source, "a demand");
  const protection = source.field(entry, PROTECTION);
  const [isProtected] = protection
    ? readProtection([protection.text], protection.key, [entry.place], source.remarks)
    : [];
  return {
    id: source.field(entry, DEMAND_ID)?.text,
    ...ends,
    ...sizeOf(entry, source),
    route: routeOf(entry, ends, source),
    protection: isProtected,
    max_ms: optionalNumber(entry, MAX_MS, source, checkedDelay),
    year: optionalNumber(entry, YEAR, source, checkedYear),
  };
}

function sizeOf(entry: Entry, source: Source): Pick<DraftDemand, "rate" | "inSlices" | "inGbps"> {
  const { place } = entry;
  // The keys that the manual names come before any synonym beside them.
  const rank = ({ key, rank }: Field): number =>
    rank >= 0 && /^(?:gbps|rate_gbps|rate|value|slices)$/i.test(key) ? -0.5 : rank;
  const [rate, width] = [GBPS, SLICES].map((column) =>
    source
      .fields(entry, column)
      .map((field) => ({ ...field, rank: rank(field) }))
      .sort((a, b) => a.rank - b.rank)
      .at(0),
  );
  if (rate && width && rate.rank === width.rank && rate.key !== width.key) {
    throw new InputError("this demand has both gbps and slices. Keep one.", place);
  }
  const unit = source.field(entry, UNIT)?.text;
  const isWidth = (field: Field): boolean =>
    rate === undefined ||
    rate.unknownUnit !== undefined ||
    field.rank < rate.rank ||
    WIDTH.factorOf(squeezed(unit ?? "")) !== undefined;
  const [field, column] = width && isWidth(width) ? [width, SLICES] : [rate, GBPS];
  if (field === undefined) throw missingKey("gbps", "a demand", entry);
  checkUnit(source.use(entry, field), field.key, column, place);

  const stated = unit === undefined ? undefined : column.measure?.factorOf(squeezed(unit));
  if (unit !== undefined && stated === undefined) {
    if (isRefused(unit)) throw unknownUnit(unit, field.key, column, place);
    warnOfUnit(unit, column.measure ?? RATE, source.file, source.remarks);
  }
  const factor = stated ?? field.factor;
  const value = measured(field.text, column === GBPS ? "a demand's gbps" : "slices", column, factor ?? 1, place);
  const hasUnit = /[a-z]\s*$/i.test(field.text);
  if (column === GBPS) return { rate: value, inGbps: factor !== undefined || hasUnit };
  return { rate: (factor ?? 1) !== 1 || hasUnit ? Math.ceil(value) : value, inSlices: true };
}

function routeOf(entry: Entry, ends: Omit<DraftDemand, "rate">, source: Source): readonly string[] | undefined {
  const field = source.fields(entry, ROUTE).at(0);
  const route = entry.peek(field?.key ?? "route") ?? undefined;
  if (field !== undefined && isTextList(route)) return source.use(entry, field) && route;
  if (field?.text.includes(">")) return splitRoute(source.use(entry, field).text, ends, new Set());
  if (!entry.peek("route") || isTextList(route)) return undefined;
  throw new InputError('a route must be a list of nodes: ["A", "B", "C"].', entry.place);
}
