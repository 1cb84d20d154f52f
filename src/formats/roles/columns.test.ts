// The columns of links, demands and occupied spectrum that risks, delays, years, bands and fibres bring.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BAND_TABLES } from "../../network/bands.js";
import { buildNetwork } from "../../network/topology.js";
import { withoutPlaces } from "../fixtures/reading.js";
import { readDemands } from "./demands.js";
import { readNetwork } from "./network.js";
import { readOccupied } from "./occupied.js";

const RULES = JSON.parse(readFileSync(new URL("../fixtures/plan-v1.json", import.meta.url), "utf8")).inputs.parameters;
const groupsOf = (text) => readNetwork(text, "net").topology.links.map(({ srlg }) => srlg);

describe("links", () => {
  test.each([
    "source,target,km,srlg\nA,B,1,north | 7\nB,C,1,-",
    'from;to;km;Risk groups\nA;B;1;"north, 7.0"\nB;C;1;',
    '{"links":[{"source":"A","target":"B","km":1,"srlgs":["north",7]},{"source":"B","target":"C","km":1,"srlgs":[]}]}',
    "A B {'km': 1, 'srlg': ['north', 7]}\nB C {'km': 1}",
    'graph { A -- B [km=1, srlg="north|7"]; B -- C [km=1] }',
    'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 srlg "_networkx_list_start" srlg "north" srlg 7 ] edge [ source 1 target 2 ] ]',
  ])("%j has risk groups", (text) => {
    expect(groupsOf(text)).toEqual([["north", "7"], undefined]);
    expect(readNetwork(text, "net").warnings).toEqual([]);
  });

  test.each([
    '<srg id="9" nodes="" links="3 4"/>',
    '<srg id="9"><link layerId="0" linkId="3"/><link layerId="0" linkId="4"/><link layerId="8" linkId="5"/></srg>',
  ])("Net2Plan's %s", (group) => {
    const links = [3, 4, 5].map((id) => `<link id="${id}" originNodeId="1" destinationNodeId="2" lengthInKm="5"/>`);
    const text = `<network><node id="1"/><node id="2"/><layer id="0">${links.join("")}</layer>${group}</network>`;
    expect(groupsOf(text)).toEqual([["9"], ["9"], undefined]);
  });

  test.each([
    ["Duct-1", /"Duct-1" and "duct1" are read as two groups/],
    ["duct1 bridge", /"duct1 bridge" is read as one group/],
  ])("a group %j that may hide a shared risk draws a warning", (name, warning) => {
    expect(readNetwork(`source,target,km,srlg\nA,B,1,duct1\nB,C,1,${name}`, "net").warnings[0]).toMatch(warning);
  });

  test("a comma in a length doesn't spill into an empty optional column", () => {
    expect(() => groupsOf("source,target,km,srlg\nA,B,1,200,")).toThrow(/without commas/);
  });

  test("keep their ids if all differ", () => {
    const read = (ids) => readNetwork(`Link ID,source,target,km\n${ids[0]},A,B,1\n${ids[1]},B,C,1`, "net");
    expect(read(["north", "2.0"]).topology.links.map(({ id }) => id)).toEqual(["north", "2"]);
    expect(read(["x", "x"]).topology.links.map(({ id }) => id)).toEqual(["1", "2"]);
    expect(read(["x", "x"]).warnings[0]).toMatch(/^net:3: .*numbered from 1/);
  });

  test("a faulty max_fibres is kept for a study that asks for the column", () => {
    const read = (cell) => readNetwork(`source,target,km,max fibers\nA,B,1,${cell}\nB,C,1,`, "net");
    expect(read(3).topology.links.map(({ max_fibres }) => max_fibres)).toEqual([3, undefined]);
    expect(read(0).onRequest.max_fibres.fault.message).toMatch(/^net:2: max_fibres/);
  });
});

describe("demands", () => {
  test.each([
    "id,source,target,gbps,max_ms,year\nbank,A,B,10,2.5,1\n,B,A,10,,",
    "Service name;From;To;Rate;Max latency (µs);Start year\nbank;A;B;10;2500;Year 1\n;B;A;10;n/a;-",
    '[{"name":"bank","source":"A","target":"B","gbps":10,"max_ms":2.5,"year":1},{"source":"B","target":"A","gbps":10}]',
  ])("%j has names, delays and years", (text) => {
    const { demands, onRequest, warnings } = readDemands(text, "d");
    expect(withoutPlaces(demands)).toEqual([
      { id: "bank", source: "A", target: "B", gbps: 10, max_ms: 2.5, year: 1 },
      { source: "B", target: "A", gbps: 10 },
    ]);
    expect(warnings).toEqual([]);
    expect(onRequest.max_ms.warning).toMatch(/counts only with max_ms: listed/);
    expect(onRequest.year.warning).toMatch(/counts only with rollout/);
  });

  test("faults in delays and years are kept for a study that asks for them", () => {
    const { demands, onRequest } = readDemands("source,target,gbps,max_ms,year\nA,B,10,low,1.5", "d");
    expect(withoutPlaces(demands)).toEqual([{ source: "A", target: "B", gbps: 10 }]);
    expect([onRequest.max_ms.fault.place, onRequest.year.fault.place]).toEqual(["d:2", "d:2"]);
  });

  test("a column of services is no reason to take a table for bare pairs", () => {
    expect(() => readDemands("source,target,service\nA,B,400GE", "d")).toThrow(/no column for gbps/);
  });

  test("GNPy's bidirectional request is served once each way", () => {
    const size = { "path-constraints": { "te-bandwidth": { path_bandwidth: 1e11 } } };
    const text = JSON.stringify({ "path-request": [{ source: "A", destination: "B", bidirectional: true, ...size }] });
    const ends = (options) => readDemands(text, "d", options).demands.map(({ source, target }) => source + target);
    expect([ends({}), ends({ bidirectional: true })]).toEqual([["AB", "BA"], ["AB"]]);
  });
});

describe("occupied spectrum", () => {
  const [C, L] = BAND_TABLES.get("C+L");
  function occupied(text, options = {}, ids = ["north", "south"]) {
    const { topology } = readNetwork(`id,source,target,km\n${ids[0]},A,B,5\n${ids[1]},A,B,5`, "net");
    const read = readOccupied(text, "o", { network: buildNetwork(topology, { directed: true }), topology, ...options });
    const ranges = read.occupied.map((one) => `${one.link}/${one.pair ?? 1} ${one.first_slice}-${one.last_slice}`);
    return [...ranges, ...read.warnings];
  }
  const TABLE = "link,first_slice,last_slice";
  const plan = (lightpath, inputs = {}) =>
    JSON.stringify({
      ...{ version: 3, status: "feasible", cost: 1, bound: 0, slices: 1, spectrum_ghz: 1, cards: 0, card_cost: 0 },
      warnings: [],
      inputs: {
        ...{
          parameters: { ...RULES, bidirectional: false },
          nodes: ["A", "B"],
          modes: [],
          demands: [{ source: "A", target: "B", slices: 2 }],
        },
        fibres: ["1", "2"].map((link) => ({ link, source: "A", target: "B", km: 5 })),
        ...inputs,
      },
      lightpaths: [
        { demand: 1, source: "A", target: "B", route: ["A", "B"], km: 5, format: null, rate_gbps: null, ...lightpath },
      ],
    });

  test("names links by id, or else by position", () => {
    expect(occupied(`${TABLE}\n2,0,3`, {}, ["2", "1"])).toEqual(["2/1 0-3"]);
    expect(occupied(`${TABLE}\n1,0,3\n2,4,5`, {}, ["2", "3"])).toEqual([
      "2/1 0-3",
      "3/1 4-5",
      expect.stringMatching(/positions/),
    ]);
    expect(() => occupied(`${TABLE}\n3,0,3`)).toThrow(/no link with the id "3"/);
    expect(occupied(plan({ links: ["1"], assigned: [0, 1] }), {}, ["south", "north"])).toEqual(["south/1 0-1"]);
  });

  test("lies on the pair that it names, where a link may have several", () => {
    const text = `${TABLE},pair\nnorth,0,3,2\nnorth,4,5,`;
    expect(occupied(text, { max_fibres: 2 })).toEqual(["north/1 4-5", "north/2 0-3"]);
    expect(occupied(text)).toEqual(["north/1 0-5"]);
    expect(() => occupied(`${TABLE},pair\nnorth,0,3,3`, { max_fibres: 2 })).toThrow(/^o:2: pair 3 .*max_fibres/);
    const earlier = plan({ links: ["1"], pairs: [2], assigned: [0, 1] });
    expect(occupied(earlier, { max_fibres: 2 })).toEqual(["north/2 0-1"]);
    expect(() => occupied(earlier)).toThrow(/Raise max_fibres/);
  });

  test("keeps its frequencies in any bands", () => {
    const inThz = (from, to) => occupied(`link,from_thz,to_thz\nnorth,${from},${to}`, { bands: [C, L] });
    expect(inThz(186.1, 186.15)).toEqual(["north/1 384-387"]);
    expect(inThz(190.875, 191.325)).toEqual(["north/1 0-1", "north/1 766-767", expect.stringMatching(/not used/)]);
    expect(() => inThz(191, 191.2)).toThrow(/^o:2: .*outside every band/);
    expect(() => occupied(`${TABLE}\nnorth,380,384`, { bands: [C] })).toThrow(/^o:2: .*outside every band/);

    const inL = plan({ links: ["1"], assigned: [384, 385] }, { bands: [C, L] });
    expect(occupied(inL, { bands: [L, C] })).toEqual(["north/1 0-1"]);
    expect(occupied(inL, { bands: [{ ...L, from_thz: 186.09375 }] })).toEqual(["north/1 0-2"]);
    expect(() => occupied(inL)).toThrow(/186.1 to 186.125 THz/);
    expect(() => occupied(plan({ links: ["1"], assigned: [384, 385] }), { bands: [C, L] })).toThrow(
      /outside every band/,
    );
  });
});
