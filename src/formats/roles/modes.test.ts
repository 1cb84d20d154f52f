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

test("a table of efficiencies is refused with the columns that it lacks", () => {
  expect(() => modesOf("name,maximum_length,spectral_efficiency\nQPSK,2200,2")).toThrow(
    /no column for rate_gbps and slices \(or a width in GHz\) among "name", "maximum_length"/,
  );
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
