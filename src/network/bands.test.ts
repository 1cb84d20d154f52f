import { expect, test } from "vitest";
import { linkNetwork, RULES } from "../../test/cases.js";
import { BAND_TABLES, bandAt, bandRanges, checkBandTable, ituSlot, sliceAtThz, startsIn, thzOfSlice } from "./bands.js";
import { fillPct, fragmentation } from "./spectrum-use.js";
import { addedBandSpans, addedFibreKm, everythingLit, upgradesFor } from "./upgrades.js";

const bands = BAND_TABLES.get("C+L");

test("slices are numbered through the bands, and each has its true frequency", () => {
  expect([0, 383, 384, 767].map((slice) => bandAt(bands, slice))).toEqual([0, 0, 1, 1]);
  expect([0, 383, 384].map((slice) => thzOfSlice(bands, slice))).toEqual([191.3, 196.0875, 186.1]);
  expect([186.1, 191, 191.3125, 196.1].map((thz) => sliceAtThz(bands, thz))).toEqual([384, undefined, 1, undefined]);
  expect(ituSlot(bands, 384, 4)).toEqual({ n: -1116, m: 4, centre_thz: 186.125, width_ghz: 50 });
  expect(ituSlot(undefined, 142, 4)).toEqual({ n: 0, m: 4, centre_thz: 193.1, width_ghz: 50 });
});

test("a tuning range limits a slot's centre, and a band its edges", () => {
  const [c, l] = bandRanges(bands);
  const tuning = { min_thz: 193, max_thz: 193.2 };
  expect([startsIn(c, 4, tuning), startsIn(c, 3, tuning), startsIn(l, 4, tuning)]).toEqual([
    [134, 150],
    [135, 150],
    undefined,
  ]);
  expect(startsIn(l, 4)).toEqual([384, 764]);
});

test.each([
  [
    [
      ["A", 191.3, 193],
      ["B", 192.9, 196],
    ],
    /"B" \(192.9 to 196 THz\) overlaps the band "A"/,
  ],
  [[["A", 191.301, 193]], /191.301 THz, which is off the 6.25 GHz grid. The nearest edge on it is 191.3 THz/],
  [[["A", 193, 191.3]], /holds no slice/],
  [
    [
      ["A", 191.3, 193],
      ["A", 194, 195],
    ],
    /listed twice/,
  ],
])("the bands %j are refused", (rows, message) => {
  expect(() => checkBandTable(rows.map(([band, from_thz, to_thz]) => ({ band, from_thz, to_thz })))).toThrow(message);
});

const inputs = {
  ...linkNetwork([
    ["A", "B", 250],
    ["B", "C", 100],
  ]),
  bands,
  parameters: { ...RULES, max_slices: 768, max_fibres: 3, band_price: 10, fibre_price: 2 },
};
const across = (first, pairs) => ({ route: ["A", "B", "C"], links: ["1", "2"], assigned: [first, first + 1], pairs });

test("lightpaths need their pairs and bands, less what is lit or holds occupied spectrum", () => {
  const lightpaths = [across(0, [1, 1]), across(384, [3, 1])];
  const listed = (more) =>
    upgradesFor({ ...inputs, ...more }, lightpaths).map(({ link, pair, band, cost }) => [link, pair, band, cost]);
  expect(listed({})).toEqual([
    ["1", 3, undefined, 500],
    ["1", 3, "L", 30],
    ["2", 1, "L", 10],
  ]);
  expect(listed({ lit: [{ link: "1", pair: 3 }] })).toEqual([
    ["1", 3, "L", 30],
    ["2", 1, "L", 10],
  ]);
  const occupied = [{ link: "1", source: "B", target: "A", first_slice: 380, last_slice: 390, pair: 3 }];
  expect(listed({ occupied })).toEqual([["2", 1, "L", 10]]);
  expect(listed({ lit: everythingLit(inputs) })).toEqual([]);
  const plan = { inputs, upgrades: upgradesFor(inputs, lightpaths) };
  expect([addedFibreKm(plan), addedBandSpans(plan)]).toEqual([250, 4]);
});

test("fill and fragmentation count each band that is lit on each pair, and no free block crosses an edge", () => {
  const small = [0, 1].map((at) => ({ band: "XY"[at], from_thz: 192 + at, to_thz: 192.075 + at }));
  const own = {
    ...inputs,
    ...linkNetwork([["A", "B", 100]], true),
    bands: small,
    parameters: { ...inputs.parameters, guard_slices: 1 },
  };
  const hop = (first, pair) => ({ route: ["A", "B"], links: ["1"], assigned: [first], pairs: [pair] });
  const lightpaths = [hop(2, 1), hop(5, 2), hop(9, 1)];
  const plan = { inputs: own, lightpaths, slices: 10, upgrades: upgradesFor(own, lightpaths) };
  // Pair 1 has 6 + 4 slices, with free blocks of 1, 2 and 2. Pair 2 has 6, with one block of 4.
  expect(fillPct(plan)).toBeCloseTo((100 * 3) / 16, 9);
  expect(fragmentation(plan)).toBeCloseTo((1 - 2 / 5 + 0) / 2, 9);
});
