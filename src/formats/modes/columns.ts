import { type Column, DECIBELS, GBPS, SLICES, UNIT, words } from "../source/headings.js";
import { frequencyColumn } from "../tables/frequencies.js";
import { LENGTH, POWER, RATE, RATE_PER_SLICE, SYMBOL_RATE } from "../units.js";
import { CURRENCY_SUFFIX } from "./prices.js";

export const FORMAT: Column = {
  name: "format",
  synonyms: words("format modulation modulationformat modformat"),
  vague: words("mode name mod mf"),
  rare: words("modulationscheme scheme constellation transceiver transponder"),
};
export const LINE_RATE: Column = { ...GBPS, name: "rate_gbps", alias: "gbps" };
export const REACH: Column = {
  name: "reach_km",
  alias: "km",
  synonyms: ["reach"],
  vague: words("distance length range"),
  measure: LENGTH,
};
export const CARDS: Column = { name: "cards", synonyms: words("cards cardcount") };
export const CARD_RATE: Column = {
  name: "card_gbps",
  synonyms: words("cardrate cardspeed"),
  vague: ["card"],
  measure: RATE,
};
export const PRICE: Column = {
  name: "price",
  synonyms: words("price unitprice listprice"),
  vague: words("cost unitcost capex"),
  suffix: CURRENCY_SUFFIX,
  aside: true,
};
export const CURRENCY: Column = { name: "currency", synonyms: ["currency"], aside: true };
export const WATTS: Column = {
  name: "watts",
  synonyms: words("watts wattage powerconsumption powerdraw consumption"),
  vague: ["power"],
  measure: POWER,
  aside: true,
};
export const OSNR: Column = {
  name: "osnr_db",
  synonyms: words("osnr rosnr osnrthreshold osnrmin osnrreq osnrrequired osnrtolerance"),
  ...DECIBELS,
};
export const TX_OSNR = { name: "tx_osnr_db", synonyms: words("txosnr osnrtx transmitterosnr"), ...DECIBELS } as const;
/** `min (GHz)` would be a width, so an end of the tuning range is not named by any unit. */
function tuningEnd<End extends "min" | "max">(end: End): Column & { name: `${End}_thz` } {
  const column = frequencyColumn(`${end}_thz`, end === "min" ? "low" : "high");
  return { ...column, synonyms: [...column.synonyms, `${end}thz`], withUnit: [], aside: true };
}
export const [MIN_THZ, MAX_THZ] = [tuningEnd("min"), tuningEnd("max")];
export const PER_SLICE: Column = {
  name: "gbps_per_slice",
  synonyms: words(
    "rateperslice rateperslot bitrateperslot capacityperslice capacityperslot slicecapacity slotcapacity",
  ),
  withUnit: words("rate bitrate capacity"),
  measure: RATE_PER_SLICE,
  suffix: /^(?:in)?gb(?:it)?ps$/,
  aside: true,
};
export const BITS: Column = {
  name: "bits_per_symbol",
  synonyms: words("bitspersymbol bitpersymbol bitssymbol bitsymbol spectralefficiency modulationlevel bpshz bitpshz"),
  suffix: /^(?:in)?b(?:its?)?(?:pshz|pspe?rhz|(?:per)?symbol)$/,
  aside: true,
};
export const GBD: Column = {
  name: "gbd",
  synonyms: words("baud baudrate symbolrate"),
  measure: SYMBOL_RATE,
  aside: true,
};

export const MODE_COLUMNS: readonly Column[] = [
  ...[FORMAT, LINE_RATE, SLICES, REACH, PER_SLICE, BITS, CARDS, CARD_RATE],
  ...[PRICE, CURRENCY, WATTS, OSNR, GBD, TX_OSNR, MIN_THZ, MAX_THZ, UNIT],
];
