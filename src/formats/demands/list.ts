import { InputError } from "../../network/errors.js";
import { checkLimit } from "../../network/limits.js";
import type { Demand } from "../../network/problem.js";
import type { Remarks } from "../remarks.js";
import { findHeader, type Header, missingColumn } from "../tables/header.js";
import { type Column, GBPS, SLICES, SOURCE, TARGET } from "../tables/headings.js";
import type { Row, Sheet } from "../tables/sheet.js";
import { readTable } from "../tables/table.js";
import { splitRoute } from "./route.js";

const ROUTE: Column = { name: "route", synonyms: ["route", "path", "fixedroute"] };

export function findListHeader(sheet: Sheet): Header | undefined {
  return findHeader(sheet, [SOURCE, TARGET, GBPS, SLICES, ROUTE]);
}

export function isCompleteList(header: Header): boolean {
  return lacking(header) === undefined;
}

function lacking({ columns }: Header): string | undefined {
  const end = [SOURCE, TARGET].find((column) => !columns.has(column));
  return end?.name ?? (columns.has(GBPS) || columns.has(SLICES) ? undefined : "gbps or slices");
}

/** `source,target,gbps`, with `slices` in place of `gbps` where a row wants it, and perhaps a `route`. */
export function readDemandList(sheet: Sheet, found: Header, nodes: readonly string[], remarks: Remarks): Demand[] {
  const wanted = lacking(found);
  if (wanted !== undefined) throw missingColumn(wanted, found, "source,target,gbps");
  const header = withoutVagueSize(found);
  const table = readTable(sheet, header, remarks, (row, count) => {
    if (isZero(row, header)) return false;
    checkLimit("demands", count, row.place);
    return true;
  });

  const [sources, targets, routes] = [table.names(SOURCE), table.names(TARGET), table.texts(ROUTE)];
  const [rates, widths] = [table.numbers(GBPS), table.numbers(SLICES)];
  const known = new Set(nodes.length > 0 ? nodes : [...sources, ...targets]);
  return table.places.flatMap((place, row): Demand[] => {
    const ends = { source: sources[row], target: targets[row], place };
    const size = sizeOf(rates[row], widths[row], place);
    if (size === undefined) return [];
    return [{ ...ends, ...size, ...(routes[row] === "" ? {} : { route: splitRoute(routes[row], ends, known) }) }];
  });
}

/** Beside a column of slices, one called `demand` is a label, not a rate; and `width` beside `gbps` likewise. */
function withoutVagueSize(header: Header): Header {
  const columns = new Map(header.columns);
  if (columns.get(GBPS)?.vague && columns.get(SLICES)?.vague === false) columns.delete(GBPS);
  if (columns.get(SLICES)?.vague && columns.has(GBPS)) columns.delete(SLICES);
  return { ...header, columns };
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
  if (!Number.isInteger(slices)) throw new InputError(`slices is ${slices}. It must be a whole number.`, place);
  checkLimit("slices", slices, place);
  return { slices };
}
