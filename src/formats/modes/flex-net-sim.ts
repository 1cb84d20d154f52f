// Flex Net Sim's file of bit rates: { "100": [{ "QPSK": { "slots": 4, "reach": 2300 } }] }.
import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { quoted } from "../../base/names.js";
import { COUNT, POSITIVE } from "../../base/schema/scalars.js";
import type { Mode } from "../../network/problem.js";
import { checkedName } from "../node-name.js";
import { ASKED_BY } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import { checkedBy, plainNumber, requiredNumber } from "../source/values.js";
import { Entry } from "../syntax/entry.js";
import type { ModeRows } from "./table.js";
import { checkModeCount } from "./table.js";

export function isBitRates(source: Source): boolean {
  if (source.syntax !== "JSON" || !/"slots"\s*:/.test(source.text)) return false;
  const { json } = source;
  return json instanceof Entry && json.size > 0 && [...json.keys()].every((key) => plainNumber(key) !== undefined);
}

export function readBitRates({ json, file, remarks }: Source): ModeRows {
  const root = json as Entry;
  const rows = [...root.keys()].flatMap((rate) => {
    const holder = root.object(rate);
    return (holder ? [holder] : root.objects(rate)).flatMap((formats) =>
      [...formats.keys()].map((format) => modeOf(rate, format, formats)),
    );
  });
  checkModeCount(rows.length, file);
  remarks.note(
    "Each outer key is a rate in Gb/s, and each inner key a format. Its slots are slices, and its reach is in km.",
  );
  for (const name of ["price", "watts", "osnr_db"] as const) {
    const fault = `${ASKED_BY[name]} needs each mode's ${name}, and Flex Net Sim's bit rates have none.`;
    remarks.onRequest[name] = { fault: new InputError(fault, file) };
  }
  return {
    format: "Flex Net Sim bit rates",
    modes: rows.map(({ mode }) => mode),
    places: rows.map(({ place }) => place),
  };
}

function modeOf(rate: string, format: string, formats: Entry): { mode: Mode; place: string } {
  const entry = formats.object(format);
  if (entry?.text("slots") === undefined) {
    throw new InputError(
      `${quoted(format)} must be like { "slots": 4, "reach": 2300 }. A width and a reach for each band can't be read: with reach: gsnr, each band has its own reach.`,
      formats.place,
    );
  }
  const { place } = entry;
  const rate_gbps = checkedBy(POSITIVE, Number(rate), "the rate", place);
  const slices = checkedBy(COUNT, requiredNumber(entry.text("slots"), "slots", place), "slots", place);
  const reach_km = checkedBy(POSITIVE, requiredNumber(entry.text("reach"), "reach", place), "reach", place);
  checkLimit("slices", slices, place);
  return {
    mode: { format: checkedName(format, place), rate_gbps, slices, reach_km, cards: 1, card_gbps: rate_gbps },
    place,
  };
}
