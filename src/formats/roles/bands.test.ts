import { expect, test } from "vitest";
import { readBands } from "./bands.js";

const C = { band: "C", from_thz: 191.3, to_thz: 196.1 };

test.each([
  "band,from_thz,to_thz\nC,191.3,196.1",
  "Band;From (THz);To (THz)\nC;191,3;196,1",
  "name\tstart frequency [GHz]\tend frequency [GHz]\nC\t191300\t196100",
  "band,from,to\n,GHz,GHz\nC,191300,196100",
  "band,from,to\nC,191.3 THz,196100 GHz",
])("%j is the C band", (text) => {
  expect(readBands(text, "b")).toMatchObject({ bands: [C], warnings: [] });
});

test("wavelengths are rounded inwards to the grid", () => {
  // 1565 nm is 191.5607 THz, and 1530 nm is 195.9428 THz.
  const { bands, warnings } = readBands("band,from (nm),to (nm)\nC,1530,1565\nS,1528.77,1500", "b");
  expect(bands[0]).toEqual({ band: "C", from_thz: 191.5625, to_thz: 195.9375 });
  expect(bands[1].from_thz).toBe(196.1);
  expect(warnings[0]).toMatch(/^b:2: these wavelengths are read as 191.5625 to 195.9375 THz/);
});

test("bands keep their order, and may have a noise figure of their own", () => {
  const { bands } = readBands("band,from_thz,to_thz,noise_figure_db\nC,191.3,196.1,\nL,186.1,191.3,-1.5", "b");
  expect(bands).toEqual([C, { band: "L", from_thz: 186.1, to_thz: 191.3, noise_figure_db: -1.5 }]);
});

test.each([
  ["C,191.3,196.1\nL,186.1,191.4", /^b:3: .*overlaps/],
  ["C,191.31,196.1", /^b:2: .*off the 6.25 GHz grid/],
  ["C,191300,196100", /^b:2: .*If it is in GHz/],
  ["C,1530,1565", /^b:2: .*If it is in nm/],
  ["C,196.1,191.3", /^b:2: to_thz .* must be above/],
  ["C,191.3,", /^b:2: a band needs both/],
  ["", /no bands/],
])("refuses %j", (rows, message) => {
  expect(() => readBands(`band,from_thz,to_thz\n${rows}`, "b")).toThrow(message);
});
