import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MODE_TABLES } from "../network/modes.js";
import { MODES } from "./fixtures/samples.js";
import { readModes } from "./modes-file.js";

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
  ["reach_km", "osnr", /^modes:1: no column for reach_km/],
  ["slices", "width (GHz)", /^modes:1: no column for slices/],
  ["slices", "slots (6.25 GHz)", /^modes:1: no column for slices/],
])("refuses %s changed to %s", (right, wrong, message) => {
  expect(() => modesOf(MODES.replace(right, wrong))).toThrow(message);
});
