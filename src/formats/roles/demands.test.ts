import { describe, expect, test } from "vitest";
import { demandsOf } from "../fixtures/reading.js";
import { DEMANDS, NETWORKS, SNDLIB } from "../fixtures/samples.js";
import { readDemands } from "./demands.js";

const brief = (text, nodes) => demandsOf(text, nodes).map(({ source, target, gbps }) => `${source}>${target} ${gbps}`);
const warningsOf = (text) => readDemands(text, "demands").warnings;

describe("a list", () => {
  test("gives rates, widths and routes, each with its line", () => {
    expect(readDemands(DEMANDS.list, "d.csv").demands).toEqual([
      { source: "Aalen", target: "Cádiz", gbps: 150, route: ["Aalen", "Brno", "Cádiz"], place: "d.csv:2" },
      { source: "Brno", target: "Aalen", slices: 4, place: "d.csv:3" },
      { source: "Cádiz", target: "Brno", gbps: 12.5, place: "d.csv:4" },
    ]);
  });

  test.each([
    "src,dst,rate\nA,B,1100\nB,A,0\n",
    "To;From;Traffic (Tb/s)\nB;A;1,1\n",
    "no,source,target,rate_mbps\n7,A,B,1100000\n",
    "origin,destination,bandwidth\nA,B,1.1 Tbit/s\n",
    "source,target,rate,unit\nA,B,1.1,Tbps\n",
    "source,target,Gb/s,route\nA,B,1100G,-\n",
  ])("%j is 1100 Gb/s from A to B", (text) => {
    expect(demandsOf(text)).toEqual([{ source: "A", target: "B", gbps: 1100 }]);
    expect(warningsOf(text)).toEqual([]);
  });

  test("a column called demand is a label when there are slices", () => {
    expect(demandsOf("demand,source,target,slots\n7,A,B,3\n")).toEqual([{ source: "A", target: "B", slices: 3 }]);
  });

  test.each([
    ["source,target,GB/s\nA,B,1\n", [expect.stringMatching(/^d:1: GB\/s is read as bits/)]],
    ["source,target,rate\nA,B,1000MBps\n", [expect.stringMatching(/^d:2: MBps is read as bits/)]],
    ["SOURCE,TARGET,GB/S\nA,B,1\n", []],
  ])("%j is in bits, with a warning if it looks like bytes", (text, warnings) => {
    expect(readDemands(text, "d")).toMatchObject({ demands: [{ gbps: 1 }], warnings });
  });

  test("nodes take the network's way of writing numbers, in routes too", () => {
    expect(demandsOf("source,target,gbps,route\n1,3,100,1 > 2 > 3\n", ["1.0", "2.0", "3.0"])).toEqual([
      { source: "1.0", target: "3.0", gbps: 100, route: ["1.0", "2.0", "3.0"] },
    ]);
  });

  test("node 1.0 is node 1, unless the network has both", () => {
    expect(brief("source,target,gbps\n1.0,2.0,5\n", ["1", "2", "2.0"])).toEqual(["1>2.0 5"]);
  });

  test.each(["rotue", "routes", "via", "count", "bidirectional"])(
    "a column called %s is not ignored unseen",
    (title) => {
      expect(warningsOf(`source,target,gbps,${title}\nA,B,1,x\n`)).toEqual([
        expect.stringContaining(`"${title}" is not used`),
      ]);
    },
  );

  test.each([
    ["source,target,gbps\nA,B,\n", /^demands:2: this demand has no gbps and no slices/],
    ["source,target,gbps,slices\nA,B,100,3\n", /^demands:2: this demand has both/],
    ["source,target,slices\nA,B,2.5\n", /^demands:2: slices is 2.5/],
    ["source,target,slices\nA,B,1000001\n", /^demands:2: .*limit of 1,000,000 slices/],
    ["source,target,gbps\nA,B,-100\n", /^demands:2: .*negative/],
    ["source,target,traffic (Erlang)\nA,B,1\n", /^demands:1: unknown unit "Erlang"/],
    ["source,target,km\nA,B,100\n", /^demands:1: no column for gbps or slices/],
    ["source,target,gbps\nA,B,0\n", /no demands with a rate above 0/],
  ])("refuses %j", (text, message) => {
    expect(() => demandsOf(text)).toThrow(message);
  });
});

describe("a route", () => {
  const nodes = ["Boston", "New York", "Winston-Salem"];
  const routeOf = (typed, known) =>
    demandsOf(`source,target,gbps,route\n${known[0]},${known[2]},1,"${typed}"\n`, known)[0].route;

  test.each([" ", "-", " - ", ">", " -> ", " → ", ";", ", ", "|", "/"])("may be joined by %j", (joint) => {
    expect(routeOf(nodes.join(joint), nodes)).toEqual(nodes);
  });

  test("may be a list as Python prints it", () => {
    expect(routeOf("['Boston', 'New York', 'Winston-Salem']", nodes)).toEqual(nodes);
  });

  test("that can be read in two ways is refused", () => {
    expect(() => routeOf("A-B-C-D", ["A", "B-C", "D", "B", "C"])).toThrow(/^demands:2: .*"B-C" could be one node or 2/);
  });
});

describe("a matrix", () => {
  const expected = ["A>B 100", "A>C 12.5", "C>A 400"];

  test.each([
    ["an empty corner", ",A,B,C\nA,0,100,12.5\nB,0,0,0\nC,400,0,0\n"],
    ["a title, dashes and gaps", "Forecast\n\nfrom \\ to;A;B;C\nA;x;100;12,5\nB;;-;\nC;400;;\n"],
    ["no corner", "  A   B   C\nA 0 100 12.5\nB 0   0   0\nC 400 0   0\n"],
    ["columns in another order and case", "node,c,a,b\nA,12.5,0,100\nB,0,0,0\nC,0,400,0\n"],
    ["a unit in the corner", "Mb/s,A,B,C\nA,0,100000,12500\nB,0,0,0\nC,400000,0,0\n"],
    ["a margin", ",,A,B,C\n,A,0,100,12.5\n,B,0,0,0\n,C,400,0,0\n"],
    ["remarks", ",A,B,C,Notes\nA,0,100,12.5,new\nB,0,0,0,\nC,400,0,0,to check\n"],
    ["totals", ",A,B,C,Total\nA,0,100,12.5,112.5\nB,0,0,0,0\nC,400,0,0,400\nTotal,400,100,12.5,512.5\n"],
  ])("with %s runs from row to column", (_, text) => {
    expect(brief(text).sort()).toEqual(expected);
  });

  test.each(["node,1.0,2.0", "node,1E+00,2.00E+00", "node,１,２", "node,1,2\n,-,-"])("may be headed %j", (top) => {
    expect(demandsOf(`${top}\n1,0,100\n2,0,0\n`)).toEqual([{ source: "1", target: "2", gbps: 100 }]);
  });

  test("may name its nodes by numbers", () => {
    expect(brief(",1,2,3\n1,0,2,0\n2,0,0,3\n3,1,0,0\n")).toEqual(["1>2 2", "2>3 3", "3>1 1"]);
  });

  test("whose names look like a list's header is still a matrix", () => {
    expect(brief("source,A,B,S\nA,0,1,0\nB,0,0,2\nS,3,0,0\n")).toEqual(["A>B 1", "B>S 2", "S>A 3"]);
  });

  test("holds slices if its corner says so", () => {
    expect(demandsOf("slices,A,B\nA,0,3\nB,0,0\n")).toEqual([{ source: "A", target: "B", slices: 3 }]);
  });

  test.each([
    [",A,B,C\nA,0,1,2\nB,0,0,3\n", /^demands:1: .*no row for "C"/],
    [",A,B,C\nA,0,1,2\nB,0,3\nC,1,1,0\n", /^demands:3: this row has 2 values/],
    [",A,B,C\nA,0,1,2,5\nB,0,0,3\nC,1,1,0\n", /^demands:2: this row has 4 values/],
    [",A,B,C\nA,0,1,2\nB,0,0,3\nB,1,1,0\n", /^demands:4: .*second row for "B"/],
    [",A,B,Cork\nA,0,1,2\nB,0,0,3\nCorc,1,1,0\n", /^demands:4: .*Did you mean "Cork"/],
    ["to \\ from,A,B\nA,0,1\nB,2,0\n", /^demands:1: .*rows are targets/],
    ["km,A,B\nA,0,1\nB,2,0\n", /^demands:1: .*lengths/],
  ])("refuses %j", (text, message) => {
    expect(() => demandsOf(text)).toThrow(message);
  });
});

describe("other files", () => {
  test("JSON holds the same list as a table", () => {
    expect(demandsOf(DEMANDS.JSON)).toEqual(demandsOf(DEMANDS.list).slice(0, 1));
    expect(demandsOf('{"demands": [{"source": 1, "target": 2, "slices": 3}]}')).toEqual([
      { source: "1", target: "2", slices: 3 },
    ]);
  });

  test("a network file gives its demands, and needs no links for that", () => {
    expect(brief(NETWORKS.Net2Plan)).toEqual(["Aalen>Cádiz 150"]);
    expect(brief(SNDLIB["SNDlib native"].replace(/^ {2}L\d.*\n/gm, ""))).toEqual(["East>North 1.1", "East>North 200"]);
  });
});
