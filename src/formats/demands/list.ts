import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { GBPS, SLICES, SOURCE, TARGET, UNIT } from "../source/headings.js";
import { filledCells, type Row, type TableText } from "../source/table-text.js";
import { isDescriptive } from "../source/unused.js";
import { NO_VALUE } from "../source/values.js";
import { parsingBudget } from "../syntax/budget.js";
import { checkCountsAbove } from "../tables/bare-list.js";
import { warnOfGhz, warnOfVagueRate } from "../tables/doubts.js";
import { findHeader, type Header, missingColumns } from "../tables/header.js";
import type { Table } from "../tables/table.js";
import { readTable } from "../tables/table.js";
import { squeezed } from "../units.js";
import { checkedDelay, checkedYear, DEMAND_ID, demandId, MAX_MS, YEAR } from "./columns.js";
import type { FileDemand } from "./nodes.js";
import { PROTECTION, readProtection } from "./protection.js";
import { ROUTE, splitRoute } from "./route.js";
import { checkedSlices } from "./slices.js";

export interface ListedDemands {
  readonly demands: readonly FileDemand[];
  /** Set where the file gives no sizes. Each demand then has 1 Gb/s, for `rate_gbps` to multiply. */
  readonly pairsOnly?: boolean;
}

const DEMANDS_EXAMPLE = "source,target,gbps";
export const DEMAND_COLUMNS = [SOURCE, TARGET, GBPS, SLICES, ROUTE, PROTECTION, UNIT, DEMAND_ID, MAX_MS, YEAR];

export function findListHeader(tableText: TableText): Header | undefined {
  return findHeader(tableText, DEMAND_COLUMNS);
}

/** `Gb/s,A,B` could head a list, but more likely a matrix. */
export function isPlainlyList(header: Header): boolean {
  return hasSizes(header) && [SOURCE, TARGET].every((end) => header.columns.get(end)?.vague === false);
}

export function hasSizes({ columns }: Header): boolean {
  return columns.has(GBPS) || columns.has(SLICES);
}

/** `source,target,gbps`, with `slices` in place of `gbps` where a row wants it, and any of the optional columns. */
export function readDemandList(tableText: TableText, found: Header, nodes: readonly string[]): ListedDemands {
  const { remarks } = tableText.source;
  const header = withoutVagueSize(found);
  // A column `service` may as well hold a rate, such as 100GE.
  const read = new Set([...header.columns].flatMap(([column, { index }]) => (column === DEMAND_ID ? [] : index)));
  const others = filledCells(header.row).filter(
    (title, index) => !read.has(index) && title !== "" && !isDescriptive(title),
  );
  const pairsOnly = !hasSizes(header);
  const missing = [SOURCE, TARGET].filter((column) => !header.columns.has(column)).map(({ name }) => name);
  // Any other column could be the rate, under a heading that isn't understood.
  if (pairsOnly && others.length > missing.length) missing.push("gbps or slices");
  if (missing.length > 0) throw missingColumns(missing, header.row, DEMANDS_EXAMPLE);
  for (const { name } of [ROUTE, SLICES, PROTECTION, YEAR].filter((column) => !header.columns.has(column))) {
    if (others.some((title) => isSlipFor(squeezed(title), name))) remarks.advise(`Did you mean ${quoted(name)}?`);
  }
  let hasZeros = false;
  const table = readTable(tableText, header, (row, count) => {
    hasZeros ||= isZero(row, header);
    if (isZero(row, header)) return false;
    checkLimit("demands", count, row.place);
    return true;
  });
  if (!hasZeros) checkCountsAbove(tableText, table);
  const demands = demandsIn(table, nodes).filter((demand) => demand !== undefined);
  return pairsOnly ? { demands, pairsOnly } : { demands };
}

/** The demand of each row, which is undefined where its size is 0. */
export function demandsIn(table: Table, nodes: readonly string[]): (FileDemand | undefined)[] {
  const { header, remarks, places } = table;
  const [sources, targets, routes] = [table.names(SOURCE), table.names(TARGET), table.texts(ROUTE)];
  const [rates, widths, ids] = [table.numbers(GBPS), table.numbers(SLICES), table.texts(DEMAND_ID)];
  if (header.columns.get(SLICES)?.vague) warnOfGhz(widths, table);
  warnOfVagueRate(table);
  const title = header.columns.get(PROTECTION)?.title;
  const protections = title === undefined ? [] : readProtection(table.texts(PROTECTION), title, places, remarks);
  const [delays, years] = [table.optional(MAX_MS, checkedDelay), table.optional(YEAR, checkedYear)];
  const known = new Set(nodes.length > 0 ? nodes : [...sources, ...targets]);
  const spend = parsingBudget(header.row.place);
  // GNPy's "routing: path" lists nodes to pass, and may leave some out.
  const isPartial = header.columns.get(ROUTE)?.vague;
  return places.map((place, row) => {
    const size = hasSizes(header) ? sizeOf(rates[row], widths[row], place) : { gbps: 1 };
    if (size === undefined) return undefined;
    const [id, source, target] = [demandId(ids[row]), sources[row], targets[row]];
    const route = NO_VALUE.test(routes[row]) ? undefined : splitRoute(routes[row], { source, target, place }, known);
    spend(route?.length ?? 0);
    const demand: { -readonly [Key in keyof FileDemand]: FileDemand[Key] } =
      "gbps" in size ? { source, target, place, gbps: size.gbps } : { source, target, place, slices: size.slices };
    if (protections[row] !== undefined) demand.protection = protections[row];
    if (delays[row] !== undefined) demand.max_ms = delays[row];
    if (years[row] !== undefined) demand.year = years[row];
    if (route && isPartial) demand.via = route.map((name) => ({ name }));
    else if (route) demand.route = route;
    return (id === undefined ? demand : { id, ...demand }) as FileDemand;
  });
}

/** Beside a column of slices, one called `demand` is a label, not a rate; and `width` beside `gbps` likewise. */
export function withoutVagueSize(header: Header): Header {
  const columns = new Map(header.columns);
  const [rate, width] = [columns.get(GBPS), columns.get(SLICES)];
  if (rate?.vague && width !== undefined && (!width.vague || width.rank < rate.rank)) columns.delete(GBPS);
  if (columns.get(SLICES)?.vague && columns.has(GBPS)) columns.delete(SLICES);
  return { ...header, columns };
}

/** A letter too many, a letter too few, or letters out of order. */
function isSlipFor(word: string, name: string): boolean {
  const sorted = (text: string): string => [...text].sort().join("");
  const [short, long] = word.length < name.length ? [word, name] : [name, word];
  return sorted(word) === sorted(name) || [...long].some((_, at) => long.slice(0, at) + long.slice(at + 1) === short);
}

/** Rows of zeros are dropped as they come, so that a list of all pairs isn't stopped by the limit. */
function isZero({ cells }: Row, { columns }: Header): boolean {
  const sizes = [GBPS, SLICES].map((column) => cells[columns.get(column)?.index ?? -1] ?? "");
  return /^0+(?:[.,]0+)?$/.test(sizes.join(""));
}

function sizeOf(
  gbps: number | undefined,
  slices: number | undefined,
  place: string,
): { gbps: number } | { slices: number } | undefined {
  if (gbps === undefined && slices === undefined) {
    throw new InputError("this demand has no gbps and no slices. Give one, or remove the row.", place);
  }
  if (gbps && slices)
    throw new InputError(`this demand has both gbps (${gbps}) and slices (${slices}). Keep one.`, place);
  if (!slices) return gbps ? { gbps } : undefined;
  return { slices: checkedSlices(slices, place) };
}
