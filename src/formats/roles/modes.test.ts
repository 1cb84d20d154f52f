import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MODE_TABLES } from "../../network/modes.js";
import { MODES } from "../fixtures/samples.js";
import { readModes } from "./modes.js";

const modesOf = (text) => readModes(text, "modes").modes;

test.each(["paper", "long-haul"])("the built-in table %s equals its file", (name) => {
  const modes = modesOf(readFileSync(`test/cases/modes-${name}.csv`, "utf8"));
  expect(new Set(modes)).toEqual(new Set(MODE_TABLES.get(name)));
});

test("a table from a spreadsheet reads like a clean one", () => {
  const text = `Transponders;;;;;
Modulation;Slots;Line rate (Gb/s);Max reach [km];Card rate (Gb/s);Number of cards
QPSK;3;100;2 500;28;4
16QAM;3;200;250,5;28;8`;
  expect(modesOf(text)).toEqual(modesOf(MODES));
});

test.each([
  ["16QAM,200", "QPSK,100", /^modes:3: "QPSK" at 100 Gb\/s is already at modes:2/],
  ["100,3", "100,2.5", /^modes:2: slices is 2.5. It must be a whole number/],
  ["100,3", "100,2000000", /^modes:2: .*limit/],
  ["2500", "0", /^modes:2: reach_km is 0/],
  [",4,28", ",,28", /^modes:2: cards is empty/],
  ["reach_km", "limit", /^modes:1: no column for reach_km among .*"limit".*\n.*--columns reach_km=/],
  ["slices", "width (nm)", /^modes:1: unknown unit "nm"/],
  ["100,3", "100,37.5", /^modes:2: .*If it is in GHz/],
])("refuses %s changed to %s", (right, wrong, message) => {
  expect(() => modesOf(MODES.replace(right, wrong))).toThrow(message);
});

const SHORT = { format: "QPSK", rate_gbps: 100, slices: 4, reach_km: 3000, cards: 1, card_gbps: 100 };

test.each([
  "format,rate_gbps,slices,reach_km\nQPSK,100,4,3000",
  "data_rate,mod_format,reach,numberofslots\n100,QPSK,3000,4",
  "format,rate,width (GHz),reach\nQPSK,100,50,3000",
  "format,rate,width_ghz,reach\nQPSK,100,43.75,3000",
  "format,rate,slots (6.25 GHz),reach\nQPSK,100,8,3000",
  "format,rate,width,reach\n,Gb/s,GHz,km\nQPSK,100,50,3000",
  "format,rate,width,reach,unit\nQPSK,100,50,3000,GHz",
  "Modulation;Line rate;Channel spacing;Reach\nQPSK;100G;0,05 THz;3000 km",
  "format,rate,bandwidth [GHz],reach,cards,card_gbps\nQPSK,100,50,3000,,",
])("%j is four slices on one card", (text) => {
  expect(readModes(text, "modes")).toMatchObject({ modes: [SHORT], warnings: [] });
});

test("one column on cards gives the other", () => {
  expect(modesOf("format,rate,slices,reach,cards\nA,400,4,90,4")).toMatchObject([{ cards: 4, card_gbps: 100 }]);
  expect(modesOf("format,rate,slices,reach,card_gbps\nA,400,4,90,150")).toMatchObject([{ cards: 3, card_gbps: 150 }]);
});

test("widths with no unit that look like GHz draw a warning", () => {
  const { modes, warnings } = readModes("format,rate,width,reach\nA,100,50,3000\nB,400,75,500", "modes");
  expect(modes.map(({ slices }) => slices)).toEqual([50, 75]);
  expect(warnings).toEqual([expect.stringMatching(/^modes:2: .*look like GHz/)]);
});

test.each([
  ["price", "7.5", undefined],
  ["Price (k€)", "7.5", "k€"],
  ["price_usd", "7.5", "USD"],
  ["Cost in EUR", "7.5", "EUR"],
  ["Price $", "$7.5", "$"],
  ["price [cost units]", "7.5", "cost units"],
  ["price", "7.5 €", "€"],
])("the column %s with %s is a price in %s", (title, cell, currency) => {
  const text = `format,rate,slices,reach,${title},Power (kW),Required OSNR (dB),Baud rate\nQPSK,100,4,3000,${cell},0.02,12,32`;
  expect(readModes(text, "modes")).toMatchObject({
    modes: [{ ...SHORT, price: 7.5, watts: 20, osnr_db: 12, gbd: 32 }],
    currency,
    warnings: [],
  });
});

test.each([
  "format,gbps_per_slice,reach_km\nQPSK,25,2300",
  "format,Gb/s per slice,reach_km\nQPSK,25,2300",
  "Modulation;Capacity per slot (Gb/s);Reach (km)\nQPSK;25;2300",
  "format,bits per symbol,reach_km\nQPSK,2,2300",
  "format,Spectral efficiency (b/s/Hz),reach_km\nQPSK,2,2300",
])("%j is an elastic mode", (text) => {
  const { modes, warnings } = readModes(text, "modes");
  expect(modes).toEqual([
    { format: "QPSK", rate_gbps: 25, slices: 1, reach_km: 2300, cards: 1, card_gbps: 25, gbps_per_slice: 25 },
  ]);
  expect(warnings).toEqual([]);
});

test("a mode with a rate is fixed, and its Gb/s a slice give its width only if it has none", () => {
  const header = "format,rate_gbps,slices,gbps_per_slice,reach_km\n";
  const mixed = readModes(`${header}A,100,,37.5,900\nB,,,25,900\nC,100,5,,900`, "modes");
  expect(mixed.modes.map((mode) => [mode.rate_gbps, mode.slices, mode.gbps_per_slice])).toEqual([
    [100, 3, undefined],
    [25, 1, 25],
    [100, 5, undefined],
  ]);
  const fixed = readModes(`${header}C,100,5,many,900`, "modes");
  expect(fixed.modes[0]).toMatchObject({ rate_gbps: 100, slices: 5 });
  expect(fixed.warnings).toEqual(['modes:1: "gbps_per_slice" is not used.']);
});

test("a mode may state its transmitter's OSNR and its tuning range", () => {
  const read = (headings, cells) => readModes(`format,rate,GHz,reach,${headings}\nA,100,50,900,${cells}`, "modes");
  expect(read("tx_osnr_db,min_thz,max_thz", "36 dB,191.4,").modes[0]).toEqual({
    ...{ format: "A", rate_gbps: 100, slices: 4, reach_km: 900, cards: 1, card_gbps: 100 },
    ...{ tx_osnr_db: 36, min_thz: 191.4 },
  });
  expect(read("min wavelength (nm),max wavelength (nm)", "1529.55,1567.13").modes[0]).toMatchObject({
    min_thz: expect.closeTo(191.3, 2),
    max_thz: expect.closeTo(196.0, 2),
  });
  expect(read("min_thz,max_thz", "196,191").onRequest.max_thz.fault.message).toMatch(/modes:2: .*Swap/);
});

test("GNPy's tx_osnr and frequency are a mode's own", () => {
  const mode = { format: "x", baud_rate: 32e9, OSNR: 17, bit_rate: 1e11, min_spacing: 5e10 };
  const type = { frequency: { min: 193e12, max: 193.2e12 }, mode: [{ ...mode, tx_osnr: 16 }] };
  const { modes, warnings } = readModes(JSON.stringify({ Transceiver: [type] }), "modes");
  expect(modes[0]).toMatchObject({ tx_osnr_db: 16, min_thz: 193, max_thz: 193.2 });
  expect(warnings).toEqual([]);
});
