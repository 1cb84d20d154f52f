import { expect, test } from "vitest";
import { demandsOf, on } from "../fixtures/reading.js";
import { DEMANDS } from "../fixtures/samples.js";
import { readDemands } from "../roles/demands.js";

const NODES = ["2", "0", "3", "1"];
const read = (text, nodes = NODES, columns = {}) => readDemands(text, "d", { ...on(nodes), columns });
const brief = ({ demands }) =>
  demands.map(({ source, target, gbps, slices }) => `${source}>${target} ${gbps ?? `${slices} slices`}`);

test("the rows of a bare matrix follow the nodes' numbers", () => {
  const file = read(DEMANDS["a bare matrix"]);
  expect(brief(file)).toEqual(["0>1 100", "0>3 200", "1>0 100", "1>2 300", "2>3 100", "3>0 400"]);
  expect(file.notes).toContain('The rows and columns follow the nodes\' numbers, from "0" to "3".');
  expect(file.warnings).toEqual([]);
});

test("with named nodes they follow the network's file, with a warning", () => {
  const file = read("0 100 0\n0 0 0\n40 0 0\n", ["Oak", "Ash", "Elm"]);
  expect(brief(file)).toEqual(["Oak>Ash 100", "Elm>Oak 40"]);
  expect(file.warnings).toEqual([expect.stringMatching(/in the order of its file: "Oak", "Ash", "Elm"/)]);
});

test.each([
  [DEMANDS["a bare list"], ["0>2 3 slices", "1>3 4 slices"], [/number 20 .* not used/, /taken for slices/]],
  ["0,2,300\n1,3,400\n", ["0>2 300", "1>3 400"], [/taken for Gb\/s/]],
  ["0 2 100G\n1 3 400G\n", ["0>2 100", "1>3 400"], []],
  ["0 1 100\n1 2 100\n2 3 50\n", ["0>1 100", "1>2 100", "2>3 50"], [/taken for Gb\/s/]],
  ["source,target,width,unit\n0,1,50,GHz\n", ["0>1 4 slices"], []],
  ["source,target,Bandwidth (GHz)\n0,1,60\n", ["0>1 5 slices"], []],
  ["source,target,width\n0,1,50\n", ["0>1 50 slices"], [/look like GHz/]],
  ["GHz,0,1\n0,-,50\n1,,-\n", ["0>1 4 slices"], []],
  ["Spectrum in GHz\n,0,1\n0,-,50\n1,0,-\n", ["0>1 4 slices"], [/read in GHz/]],
  ["Erlang,0,1\n0,-,4\n1,0,-\n", ["0>1 4"], [/^d:1: the unit "Erlang"/]],
  ["Traffic (Erlangs),0,1\n0,-,4\n1,0,-\n", ["0>1 4"], [/^d:1: the unit "Erlangs"/]],
  ["# Erlangs\n,0,1\n0,-,4\n1,0,-\n", ["0>1 4"], [/^d:1: the unit "Erlangs"/]],
  ["TB/day,0,1\n0,-,4\n1,0,-\n", ["0>1 4"], [/^d:1: the unit "TB\/day"/]],
  ["Traffic matrix Tbps\n,0,1\n0,-,4\n1,0,-\n", ["0>1 4000"], [/read in Tbps/]],
  ["All 3 Tb/s of it\n,0,1\n0,-,4\n1,0,-\n", ["0>1 4"], []],
  ["Grid (GHz)\nsource,target,slices\n0,1,4\n", ["0>1 4 slices"], []],
  ["source,target,rate\n0,1,100GE\n0,2,400GbE\n", ["0>1 100", "0>2 400"], []],
  ["source,target,gbps,notes\n0,1,1,200\n0,2,400\n", ["0>1 1", "0>2 400"], [/^d:2: "1,200" is read as 1/]],
  ['[{"source":0,"target":1,"demand_value":150}]', ["0>1 150"], []],
  ['[{"source":0,"target":1,"rate":1.5,"unit":"Tb/s"}]', ["0>1 1500"], []],
  ['[{"from":0,"to":1,"width_ghz":50}]', ["0>1 4 slices"], []],
  [
    '[{"source":0,"target":1,"gbps":9,"count":3,"bidirectional":true}]',
    ["0>1 9"],
    [/"count" and "bidirectional" are not used/],
  ],
  [
    "source,target,gbps,disjoint from,first_slice\n0,1,9,2,10\n",
    ["0>1 9"],
    [/"disjoint from" and "first_slice" are not used/],
  ],
])("%j gives %j", (text, demands, warnings) => {
  expect(brief(read(text))).toEqual(demands);
  expect(read(text).warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});

test.each(["0 2\n1 3\n", "id,source,target\n7,0,2\n8,1,3\n"])("%j is a list of bare pairs", (text) => {
  expect(read(text)).toMatchObject({ demands: [{ target: "2" }, { target: "3" }], pairsOnly: true });
});

test.each([
  ["0 100\n100 0\n", NODES, /gives 2 nodes by position, but the network has 4/],
  ["0 1 100\n1 0 100\n1 2 0\n", ["0", "1", "2"], /could be a matrix, or a list.*\n.*source target gbps/],
  ["20 3\n0 2 3\n1 3 4\n", NODES, /announces 3 demands, but 2 follow/],
  ["De,Para,Taxa\n0,1,100\n", NODES, /among "De", "Para", "Taxa".\n.*--columns source=/],
  ["source,target,Taxa\n0,1,100\n", NODES, /no column for gbps or slices.*\n.*--columns gbps=/],
  ['[{"source":0,"target":1,"taxa":5}]', NODES, /Its keys are .*"taxa".\n.*--columns gbps=/],
  ["source,target,bandwidth,unit\n0,1,50,GHz\n", NODES, /unknown unit "GHz"/],
])("refuses %j", (text, nodes, message) => {
  expect(() => read(text, nodes)).toThrow(message);
});

test("columns names any heading or key", () => {
  const columns = { source: "De", target: "Para", gbps: "Taxa" };
  expect(brief(read("De;Para;Taxa (Tb/s)\n0;1;1,5\n", NODES, columns))).toEqual(["0>1 1500"]);
  expect(brief(read("from,to,2025,2026\n0,1,100,130\n", NODES, { gbps: "2026" }))).toEqual(["0>1 130"]);
  expect(
    brief(read("Origem,Para,width\n0,1,50\n", NODES, { ...columns, source: "De|Origem", slices: "width (GHz)" })),
  ).toEqual(["0>1 4 slices"]);
  expect(brief(read('[{"De":0,"Para":1,"Taxa":5}]', NODES, columns))).toEqual(["0>1 5"]);
});

test("a column route id is no route", () => {
  expect(demandsOf("route id,source,target,gbps\n7,A,B,1\n")).toEqual([{ id: "7", source: "A", target: "B", gbps: 1 }]);
});
