import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { writeLightpaths } from "./lightpaths-csv.js";

const LIGHTPATH = {
  demand: 1,
  source: "A",
  target: "C",
  route: ["A", "B", "C"],
  links: ["1", "2"],
  km: 180,
  format: "PM-QPSK",
  rate_gbps: 100,
  assigned: [0, 1, 2],
};
const rowOf = (changes: object) => parse(writeLightpaths([{ ...LIGHTPATH, ...changes }]), { columns: true })[0];

// Slice 144 starts at 191.3 THz + 144 · 12.5 GHz = 193.1 THz, the grid's anchor.
test.each([
  [[0], "-287", "1", "191.30625", "12.5"],
  [[0, 1, 2], "-285", "3", "191.31875", "37.5"],
  [[3, 4, 5, 6, 7], "-277", "5", "191.36875", "62.5"],
  [[142, 143, 144, 145], "0", "4", "193.1", "50"],
  [[144, 145], "2", "2", "193.1125", "25"],
  [[380, 381, 382, 383], "476", "4", "196.075", "50"],
])("slices %j are the G.694.1 slot n = %s, m = %s", (assigned, n, m, centre_thz, width_ghz) => {
  const ends = { first_slice: `${assigned[0]}`, last_slice: `${assigned.at(-1)}` };
  expect(rowOf({ assigned })).toMatchObject({ n, m, centre_thz, width_ghz, ...ends });
});

test("scattered slices are listed, and have no slot", () => {
  const noSlot = { first_slice: "", last_slice: "", n: "", m: "", centre_thz: "", width_ghz: "" };
  expect(rowOf({ assigned: [0, 1, 2, 7, 9, 10] })).toMatchObject({ slices: "6", assigned: "0..2 7 9..10", ...noSlot });
});

test("a slot of a fixed width has a route and no mode", () => {
  const expected = { lightpath: "1", route: "A > B > C", links: "1 > 2", format: "", rate_gbps: "", m: "3" };
  expect(rowOf({ format: null, rate_gbps: null })).toMatchObject(expected);
});

test("names that a spreadsheet would take for a formula stay text", () => {
  const [source, target] = ["=1+1", '@home, "east"'];
  expect(rowOf({ source, target, route: [source, target], links: ["-A1"], format: "+QAM" })).toMatchObject({
    source: "'=1+1",
    target: `'@home, "east"`,
    route: `'=1+1 > @home, "east"`,
    links: "'-A1",
    format: "'+QAM",
  });
});

test("the columns of a planning feature appear only where it is in use", () => {
  const lastColumns = (changes: object) => Object.entries(rowOf(changes)).slice(17).flat();
  expect(lastColumns({})).toEqual([]);
  expect(lastColumns({ role: "backup" })).toEqual(["role", "backup"]);
  expect(lastColumns({ segment: 2, gsnr_db: 21.5, margin_db: 3 })).toEqual([
    "segment",
    "2",
    "gsnr_db",
    "21.5",
    "margin_db",
    "3",
  ]);
});
