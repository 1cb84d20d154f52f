import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildNetwork } from "../../network/topology.js";
import { readNetwork } from "./network.js";
import { readOccupied } from "./occupied.js";

const networkOf = (text) => buildNetwork(readNetwork(text, "net").topology);
const LINE = networkOf("source,target,km\nA,B,100\nB,C,200\n");
const read = (text, network = LINE, columns = {}) => readOccupied(text, "busy", { network, columns });
const brief = ({ occupied }) =>
  occupied.map((one) => `${one.source}>${one.target} ${one.first_slice}-${one.last_slice}`);

test.each([
  "source,target,first_slice,last_slice\nB,A,4,7\n",
  "From;To;Start slot;End slot\nA;B;4;5\nB;A;6;7\nA;B;5;6\n",
  "source,target,from_thz,to_thz\nA,B,191.35,191.4\n",
  "source;target;From (THz);To (THz)\nA;B;191,351;191,399\n",
  "source,target,start frequency [GHz],end frequency [GHz]\nA,B,191350,191400\n",
  "link,first_slice,last_slice\n1,4,7\n",
])("%j is slices 4 to 7 on both fibres of a link", (text) => {
  expect(brief(read(text))).toEqual(["A>B 4-7", "B>A 4-7"]);
  expect(read(text).warnings).toEqual([]);
});

test.each(["source,target,first_slice,last_slice\n,,0,1\n", "from_thz,to_thz\n191.3,191.325\n"])(
  "%j holds for all links",
  (text) => {
    expect(brief(read(text))).toEqual(["A>B 0-1", "B>A 0-1", "B>C 0-1", "C>B 0-1"]);
  },
);

test("unknown headings for the ends are not taken to mean all links", () => {
  const text = "Origem,Destino,first_slice,last_slice\nB,C,0,1\n";
  expect(() => read(text)).toThrow(/^busy:1: no column for source and target/);
  expect(brief(read(text, LINE, { source: "Origem", target: "Destino" }))).toEqual(["B>C 0-1", "C>B 0-1"]);
});

test("what lies below slice 0 is named", () => {
  const below = read("source,target,from_thz,to_thz\nA,B,186,190\nB,C,191.2,191.325\n");
  expect(brief(below)).toEqual(["B>C 0-1", "C>B 0-1"]);
  expect(below.warnings).toEqual([expect.stringMatching(/^busy:2: slice 0 starts at 191.3 THz.* 2 rows/)]);
});

test.each([
  ["A,C,0,1", /no link joins "A" and "C"/],
  ["A,D,0,1", /unknown node "D"/],
  ["A,,0,1", /one end/],
  ["A,B,3,1", /below first_slice/],
  ["A,B,0.5,1", /whole numbers/],
  ["A,B,-1,1", /negative/],
  ["A,B,3,", /needs both/],
])("refuses the row %s", (row, message) => {
  const reading = () => read(`source,target,first_slice,last_slice\n${row}\n`);
  expect(reading).toThrow(message);
  expect(reading).toThrow(/^busy:2: /);
});

const SAVED = JSON.parse(readFileSync(new URL("../fixtures/plan-v1.json", import.meta.url), "utf8"));

/** A plan of one lightpath over A, B and C, on the network of `links`. */
function planOn(links, hops, { occupied, bidirectional = false } = {}) {
  const lightpath = {
    ...SAVED.lightpaths[0],
    source: "A",
    target: "C",
    route: ["A", "B", "C"],
    links: hops,
    assigned: [2, 3, 6],
  };
  const inputs = {
    ...SAVED.inputs,
    ...networkOf(links),
    occupied,
    parameters: { ...SAVED.inputs.parameters, bidirectional },
  };
  return JSON.stringify({ ...SAVED, version: occupied ? 2 : 1, inputs, lightpaths: [lightpath] });
}

test("a plan occupies its lightpaths' slices, and those that were occupied before it", () => {
  const occupied = [{ link: "2", source: "B", target: "C", first_slice: 0, last_slice: 1 }];
  const links = "source,target,km\nA,B,100\nB,C,200\n";
  expect(brief(read(planOn(links, ["1", "2"], { occupied })))).toEqual(["A>B 2-3", "A>B 6-6", "B>C 0-3", "B>C 6-6"]);
  expect(brief(read(planOn(links, ["1", "2"], { bidirectional: true })))).toContain("C>B 2-3");
});

test("a plan's links are found again after rows were added above them", () => {
  const plan = planOn("source,target,km\nA,B,100\nA,B,150\nB,C,200\n", ["2", "3"]);
  const grown = networkOf("source,target,km\nC,D,50\nA,B,100\nA,B,150\nB,C,200\n");
  expect(read(plan, grown).occupied.map(({ link }) => link)).toEqual(["3", "3", "4", "4"]);
  expect(() => read(plan, networkOf("A B 100\nA C 100\n"))).toThrow(/the network has no such fibre/);
});
