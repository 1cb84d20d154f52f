import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { POSITIVE } from "../../base/schema/scalars.js";
import { SLICE_GHZ } from "../../network/plan.js";
import { type Mode, NO_REACH_LIMIT_KM } from "../../network/problem.js";
import { type Column, SLICES } from "../source/headings.js";
import { ASKED_BY, type Remarks, type Request } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import { checkedBy, stated } from "../source/values.js";
import { warnOfGhz } from "../tables/doubts.js";
import { inThz } from "../tables/frequencies.js";
import { type Header, missingColumns, requiredHeader } from "../tables/header.js";
import { warnOfBytes } from "../tables/stated-units.js";
import { readTable, type Table } from "../tables/table.js";
import { converted } from "../units.js";
import * as C from "./columns.js";
import { currencyInHeading, oneCurrency, splitPrice } from "./prices.js";

export interface ModeRows {
  readonly format: string;
  readonly modes: readonly Mode[];
  readonly places: readonly string[];
  readonly currency?: string;
}

const EXAMPLE = "format,rate_gbps,slices,reach_km";

export function checkModeCount(count: number, place: string): void {
  if (count > 1000) throw new InputError("this row is past the limit of 1,000 modes.", place);
}

/** `format,rate_gbps,slices,reach_km`, and perhaps cards, prices, watts and what the GSNR model needs. */
export function readModeTable(source: Source): ModeRows {
  const { remarks } = source;
  const header = headerOf(source);
  warnOfBytes(source);
  const table = readTable(source.tableText, header, (row, count) => {
    checkModeCount(count, row.place);
    return true;
  });
  const { places } = table;
  if (places.length === 0) throw new InputError("there are no modes under this header.", header.row.place);

  const { rates, slices, elastic } = sizesIn(table);
  const reaches = reachesIn(table, header, remarks);
  const cards = cardsIn(table, rates);

  const optional = (name: Request, column: Column, read = () => table.numbers(column)) => {
    const title = table.texts(column).some((text) => text !== "") ? header.columns.get(column)?.title : undefined;
    return remarks.optional(name, title === undefined ? undefined : { title, place: header.row.place }, () => {
      if (!header.columns.has(column))
        throw missingColumns([`${name} (which ${ASKED_BY[name]} needs)`], header.row, `${EXAMPLE},${name}`);
      const values = name === "gbd" ? plausibleGbd(positive(table, column, read()), places) : read();
      const row = values.indexOf(undefined);
      if (row < 0) return values;
      throw new InputError(`${name} is empty. With ${ASKED_BY[name]}, every mode needs one.`, places[row]);
    });
  };
  let currency: string | undefined;
  const currencies = table.texts(C.CURRENCY);
  const extras = Object.entries({
    price: optional("price", C.PRICE, () => {
      currency = currencyOf(table, header, currencies);
      return table.numbers(C.PRICE, (text) => splitPrice(text).amount);
    }),
    watts: optional("watts", C.WATTS),
    osnr_db: optional("osnr_db", C.OSNR),
    gbd: optional("gbd", C.GBD),
    gbps_per_slice: elastic,
    tx_osnr_db: table.optional(C.TX_OSNR),
    ...tuningRangesIn(table),
  });

  const modes = table.names(C.FORMAT).map((format, row): Mode => {
    checkLimit("slices", slices[row], places[row]);
    const more = stated(Object.fromEntries(extras.map(([name, values]) => [name, values?.[row]])));
    return { format, rate_gbps: rates[row], slices: slices[row], reach_km: reaches[row], ...cards[row], ...more };
  });
  return { format: "table of modes", modes, places, currency };
}

function headerOf({ tableText }: Source): Header {
  const header = requiredHeader(tableText, C.MODE_COLUMNS, "modes", EXAMPLE);
  const lacks = (...columns: Column[]): boolean => columns.every((column) => !header.columns.has(column));
  const missing = [
    lacks(C.FORMAT) && "format",
    lacks(C.LINE_RATE, C.PER_SLICE, C.BITS) && "rate_gbps",
    lacks(SLICES, C.PER_SLICE, C.BITS) && "slices (or a width in GHz)",
    lacks(C.REACH, C.OSNR) && "reach_km",
  ].filter((name) => name !== false);
  if (missing.length === 0) return header;
  const elastic = lacks(C.LINE_RATE, SLICES) ? ", or for any rate: format,gbps_per_slice,reach_km" : "";
  throw missingColumns(missing, header.row, EXAMPLE + elastic);
}

/** A row with a rate and a width is a fixed mode. One with neither is elastic, and one with a rate alone gets its width. */
function sizesIn(table: Table): { rates: number[]; slices: number[]; elastic: (number | undefined)[] } {
  const [rates, widths] = [C.LINE_RATE, SLICES].map((column) => table.numbers(column));
  warnOfGhz(widths, table);
  const each = widths.includes(undefined) ? ratesPerSlice(table) : [];
  const overruled = widths.findIndex((width, row) => width !== undefined && each[row] !== undefined);
  if (overruled >= 0) {
    table.remarks.warn("this mode has a width, so its Gb/s a slice are not used.", table.places[overruled]);
  }
  const elastic = widths.map((width, row) => ((width ?? rates[row]) === undefined ? each[row] : undefined));
  const gbps = positive(
    table,
    C.LINE_RATE,
    rates.map((rate, row) => rate ?? elastic[row]),
  );
  const slices = widths.map((width, row) => width ?? (each[row] && Math.ceil(gbps[row] / each[row] - 1e-9)));
  return { rates: gbps, slices: positive(table, SLICES, slices), elastic };
}

function ratesPerSlice(table: Table): (number | undefined)[] {
  const column = table.columns.has(C.PER_SLICE) ? C.PER_SLICE : C.BITS;
  if (column === C.BITS && table.columns.has(column)) {
    table.remarks.note("A bit per symbol is taken for 12.5 Gb/s a slice. For another rate, give gbps_per_slice.");
  }
  return table
    .numbers(column)
    .map((value, row) =>
      value === undefined
        ? undefined
        : checkedBy(POSITIVE, value, column.name, table.places[row]) * (column === C.BITS ? SLICE_GHZ : 1),
    );
}

/** In THz. The shorter of two wavelengths is the upper end. */
function tuningRangesIn(table: Table): Record<"min_thz" | "max_thz", (number | undefined)[]> {
  let inNm = false;
  const [mins, maxes] = [C.MIN_THZ, C.MAX_THZ].map((column) =>
    table.optional(column, (value, place) => {
      inNm ||= value < 0;
      return Number(inThz(value, column.name, place).toFixed(6));
    }),
  );
  const [min_thz, max_thz] = inNm ? [maxes, mins] : [mins, maxes];
  table.remarks.optional("max_thz", undefined, () => {
    for (const [row, place] of table.places.entries()) checkTuningRange(min_thz[row], max_thz[row], place);
  });
  return { min_thz, max_thz };
}

export function checkTuningRange(min_thz: number | undefined, max_thz: number | undefined, place: string): void {
  if (min_thz === undefined || max_thz === undefined || min_thz <= max_thz) return;
  throw new InputError(`this tuning range runs from ${min_thz} down to ${max_thz} THz. Swap its ends.`, place);
}

function positive(table: Table, column: Column, values: readonly (number | undefined)[]): number[] {
  const whole = column === SLICES || column === C.CARDS;
  return values.map((value, row) => {
    if (value !== undefined && value > 0 && (!whole || Number.isSafeInteger(value))) return value;
    const allowed = whole ? "a whole number, 1 or more" : "a number above 0";
    const hint = column === SLICES && (value ?? 0) > 12 ? " If it is in GHz, say so in the heading: width (GHz)." : "";
    throw new InputError(`${column.name} is ${value ?? "empty"}. It must be ${allowed}.${hint}`, table.places[row]);
  });
}

/** With `reach: gsnr` a mode needs no reach, and then only its GSNR limits it. */
function reachesIn(table: Table, header: Header, remarks: Remarks): number[] {
  const reaches = table.numbers(C.REACH);
  if (!header.columns.has(C.OSNR)) return positive(table, C.REACH, reaches);
  remarks.optional("reach_km", undefined, () => {
    const row = reaches.indexOf(undefined);
    if (row < 0) return;
    const [fault, place] = header.columns.has(C.REACH)
      ? ["reach_km is empty. Fill it in", table.places[row]]
      : ["no column for reach_km. Add one", header.row.place];
    throw new InputError(`${fault}, or set reach to gsnr (--reach gsnr), which goes by osnr_db.`, place);
  });
  return positive(
    table,
    C.REACH,
    reaches.map((km) => km ?? NO_REACH_LIMIT_KM),
  );
}

/** One card at the line rate, unless the row says otherwise. A column that is absent follows from the other. */
function cardsIn(table: Table, rates: readonly number[]): Pick<Mode, "cards" | "card_gbps">[] {
  const [counts, cardRates] = [table.numbers(C.CARDS), table.numbers(C.CARD_RATE)];
  const isOpen = (column: Column, row: number): boolean =>
    !table.columns.has(column) || (counts[row] === undefined && cardRates[row] === undefined);
  const cards = positive(
    table,
    C.CARDS,
    rates.map((gbps, row) => (isOpen(C.CARDS, row) ? Math.ceil(gbps / (cardRates[row] || gbps) - 1e-9) : counts[row])),
  );
  const each = rates.map((gbps, row) => (isOpen(C.CARD_RATE, row) ? converted(gbps, 1 / cards[row]) : cardRates[row]));
  return positive(table, C.CARD_RATE, each).map((card_gbps, row) => ({ cards: cards[row], card_gbps }));
}

function plausibleGbd(rates: number[], places: readonly string[]): (number | undefined)[] {
  const row = rates.findIndex((gbd) => gbd > 10_000);
  if (row < 0) return rates;
  throw new InputError(`gbd is ${rates[row]}. If it is in baud, say so in the heading: symbol rate (Bd).`, places[row]);
}

function currencyOf(table: Table, { row, columns }: Header, currencies: readonly string[]): string | undefined {
  const { place } = row;
  const title = columns.get(C.PRICE)?.title ?? "";
  if (/^unit|(per |\/)unit\b/i.test(title)) {
    table.remarks.warn(
      `${quoted(title)} is taken for the price of a whole lightpath, with both its ends. If it is that of one transceiver, double it. Either way, call the column price.`,
      place,
    );
  }
  return oneCurrency([
    { currency: currencyInHeading(title, place), place },
    { currency: table.columns.get(C.PRICE)?.unit, place },
    ...table.texts(C.PRICE).map((text, index) => ({ ...splitPrice(text), place: table.places[index] })),
    ...currencies.map((currency, index) => ({ currency, place: table.places[index] })),
  ]);
}
