// The transceivers of GNPy's equipment file.
import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { DISPERSION } from "../../network/gsnr.js";
import { SLICE_GHZ } from "../../network/plan.js";
import { type Mode, NO_REACH_LIMIT_KM } from "../../network/problem.js";
import { LINE_ADVICE, unwrapped } from "../networks/gnpy.js";
import { checkedName } from "../node-name.js";
import type { Remarks, Request } from "../source/remarks.js";
import type { Source } from "../source/source.js";
import { required, requiredNumber, stated } from "../source/values.js";
import type { Entry } from "../syntax/entry.js";
import { converted } from "../units.js";
import { checkModeCount, checkTuningRange, type ModeRows } from "./table.js";

export function isEquipment(source: Source): boolean {
  return (
    source.syntax === "JSON" &&
    /[":]Transceiver"\s*:/.test(source.text) &&
    unwrapped(source.json, "Transceiver") !== undefined
  );
}

export function readEquipment({ json, file, remarks }: Source): ModeRows {
  const types = (unwrapped(json, "Transceiver") as Entry).objects("Transceiver");
  const entries = types.flatMap((type) => {
    const name = type.text("type_variety");
    const tuning = type.object("frequency");
    return type.objects("mode").map((entry) => ({ type: name, tuning, entry }));
  });
  if (entries.length === 0) throw new InputError("no transceiver in this file has a mode.", file);
  checkModeCount(entries.length, file);
  remarks.advise(LINE_ADVICE);
  remarks.note(
    "A mode's format is its transceiver's type and its own name. Its width is min_spacing, rounded up to whole slices.",
  );

  const optional = (name: Request, key: string, read: (entry: Entry) => number) => {
    const first = entries.filter(({ entry }) => entry.text(key) !== undefined).at(0)?.entry;
    return remarks.optional(name, first && { title: key, place: first.place }, () =>
      entries.map(({ entry }) => read(entry)),
    );
  };
  const extras = Object.entries({
    price: optional("price", "cost", (entry) => amount(entry, "cost", 1, true)),
    osnr_db: optional("osnr_db", "OSNR", (entry) => requiredNumber(entry.text("OSNR"), "OSNR", entry.place)),
    gbd: optional("gbd", "baud_rate", (entry) => amount(entry, "baud_rate", 1e-9)),
  });
  remarks.onRequest.watts = {
    fault: new InputError("watt_price needs each mode's watts, and GNPy's equipment file has none.", file),
  };

  const modes = entries.map(({ type, tuning, entry }, row): Mode => {
    const { place } = entry;
    const name = required(entry.text("format"), "a mode's format", place);
    const [rate_gbps, slices] = [
      amount(entry, "bit_rate", 1e-9),
      Math.ceil(amount(entry, "min_spacing", 1e-9 / SLICE_GHZ)),
    ];
    checkLimit("slices", slices, place);
    const more = Object.fromEntries(extras.flatMap(([key, values]) => (values ? [[key, values[row]]] : [])));
    const format = checkedName(type === undefined ? name : `${type} ${name}`, place);
    return {
      format,
      rate_gbps,
      slices,
      reach_km: reachOf(entry),
      cards: 1,
      card_gbps: rate_gbps,
      ...more,
      ...terminalOf(entry, tuning, remarks),
    };
  });
  // A limit on dispersion alone is no reach: noise ends most routes sooner.
  remarks.onRequest.reach_km = {
    fault: new InputError("GNPy's modes have an OSNR in place of a reach. Set reach to gsnr (--reach gsnr).", file),
  };
  return { format: "GNPy equipment", modes, places: entries.map(({ entry }) => entry.place) };
}

/** The transmitter's OSNR of a mode, unless it is the default, and the tuning range of the mode's transceiver. */
function terminalOf(mode: Entry, tuning: Entry | undefined, remarks: Remarks): Partial<Mode> {
  const osnr = mode.text("tx_osnr");
  const tx_osnr_db =
    osnr === undefined || Number(osnr) === 40
      ? undefined
      : remarks.optional("tx_osnr_db", { title: "tx_osnr", place: mode.place }, () =>
          requiredNumber(osnr, "tx_osnr", mode.place),
        );
  const ends = ["min", "max"].map((key) => tuning?.text(key));
  const range =
    tuning &&
    remarks.optional("min_thz", { title: "frequency", place: tuning.place }, () => {
      const [min_thz, max_thz] = ends.map((text) => {
        const thz = text === undefined ? undefined : converted(requiredNumber(text, "frequency", tuning.place), 1e-12);
        if (thz === undefined || (thz >= 100 && thz <= 1000)) return thz;
        throw new InputError(`the frequency ${text} is no optical one. Give it in Hz, as in 193.1e12.`, tuning.place);
      });
      checkTuningRange(min_thz, max_thz, tuning.place);
      return { min_thz, max_thz };
    });
  return stated({ tx_osnr_db, ...range });
}

function amount(entry: Entry, key: string, factor: number, mayBeZero = false): number {
  const value = converted(requiredNumber(entry.text(key), key, entry.place), factor);
  if (value > 0 || (mayBeZero && value === 0)) return value;
  throw new InputError(
    `${key} is ${entry.text(key)}. It ${mayBeZero ? "can't be negative" : "must be above 0"}.`,
    entry.place,
  );
}

/** Past the last dispersion for which a penalty is given, a mode can't be used. */
function reachOf(mode: Entry): number {
  const limits = mode.objects("penalties").flatMap((penalty) => {
    const text = penalty.text("chromatic_dispersion");
    return text === undefined ? [] : requiredNumber(text, "chromatic_dispersion", penalty.place);
  });
  const most = limits.reduce((a, b) => Math.max(a, b), 0);
  return limits.length === 0 ? NO_REACH_LIMIT_KM : Math.round((1000 * most) / DISPERSION) / 1000;
}
