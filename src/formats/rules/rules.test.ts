import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildNetwork } from "../../network/topology.js";
import { fibresOf, linksOf, warningsOf } from "../fixtures/reading.js";
import { NETWORKS } from "../fixtures/samples.js";
import { readNetwork } from "../roles/network.js";

const topologyOf = (text) => readNetwork(text, "net").topology;
const gml = (a, b, edge = "") =>
  `graph [\nnode [ id 0 ${a} ]\nnode [ id 1 ${b} ]\nedge [ source 0 target 1 ${edge} ]\n]`;
const sndlib = (places) =>
  `NODES (\n${places.map((place, n) => `N${n} ( ${place} )\n`).join("")})\nLINKS (\nL ( N0 N1 ) 0 0 0 0 ( )\n)\n`;

describe("length", () => {
  // Paris to New York is 5,837 km. With longitude and latitude swapped it would be 8,717.
  const paris = { longitude: 2.3522, latitude: 48.8566 };
  const newYork = { longitude: -74.006, latitude: 40.7128 };
  const inGml = ({ longitude, latitude }) => `Latitude ${latitude} Longitude ${longitude}`;
  const inGraphml = ({ longitude, latitude }, id) =>
    `<node id="${id}"><data key="x">${latitude}</data><data key="y">${longitude}</data></node>`;
  const inXml = ({ longitude, latitude }, id) =>
    `<node id="${id}"><coordinates><y>${latitude}</y><x>${longitude}</x></coordinates></node>`;
  const cities = [paris, newYork];

  test.each([
    ["GML", gml(...cities.map(inGml))],
    ["JSON", JSON.stringify({ nodes: cities.map((city, id) => ({ id, ...city })), links: [{ source: 0, target: 1 }] })],
    ["SNDlib", sndlib(cities.map(({ longitude, latitude }) => `${longitude} ${latitude}`))],
    [
      "SNDlib XML",
      `<network><networkStructure><nodes>${cities.map(inXml).join("")}</nodes>
      <links><link><source>0</source><target>1</target></link></links></networkStructure></network>`,
    ],
    [
      "GraphML",
      `<graphml><key id="x" for="node" attr.name="Latitude"/><key id="y" for="node" attr.name="Longitude"/>
      <graph>${cities.map(inGraphml).join("")}<edge source="0" target="1"/></graph></graphml>`,
    ],
  ])("%s has longitude and latitude the right way round", (_, text) => {
    const { links, sites, geographic } = topologyOf(text);
    expect(links[0].km).toBeCloseTo(5837, 0);
    expect([geographic, sites[0].x, sites[0].y]).toEqual([true, paris.longitude, paris.latitude]);
  });

  test("GNPy has longitude and latitude the right way round", () => {
    const roadms = cities.map((location, n) => ({ uid: `${n}`, type: "Roadm", metadata: { location } }));
    const elements = [...roadms, { uid: "span", type: "Fiber", params: { length: 6000 } }];
    const connections = [
      { from_node: "0", to_node: "span" },
      { from_node: "span", to_node: "1" },
    ];
    const { sites, geographic } = topologyOf(JSON.stringify({ elements, connections }));
    expect([geographic, sites[0].x, sites[0].y]).toEqual([true, paris.longitude, paris.latitude]);
  });

  test("Net2Plan's coordinates are drawn as they stand, and give no length", () => {
    const { sites, geographic } = topologyOf(NETWORKS.Net2Plan);
    expect([geographic, sites[0]]).toEqual([false, { name: "Aalen", x: 10.09, y: 48.84 }]);
  });

  test("the great circle crosses the date line", () => {
    expect(topologyOf(gml("lon 179.5 lat 0", "lon -179.5 lat 0")).links[0].km).toBeCloseTo(111.195, 2);
  });

  test("the file's own comes before the great circle, and both before link_km", () => {
    expect(fibresOf(gml(...cities.map(inGml), "dist 7"), { link_km: 1 })).toEqual(["0>1 7", "1>0 7"]);
    expect(fibresOf(gml("lon 0 lat 0", "lon 1 lat 0"), { link_km: 1 })).toEqual(["0>1 111.195", "1>0 111.195"]);
    expect(fibresOf(gml("lon 0 lat 0", ""), { link_km: 1 })).toEqual(["0>1 1", "1>0 1"]);
  });

  test.each([
    ["out of range", gml("lon 10 lat 120", "lon 20 lat 30")],
    ["those of a drawing", gml("graphics [ x 10.5 y 12.5 ]", "graphics [ x 20.5 y 30.5 ]")],
    ["all the same", gml("lon 0 lat 0", "lon 0 lat 0")],
    ["small pixels", sndlib(Array.from({ length: 9 }, (_, n) => `${n * 7}.00 ${n * 3}.00`))],
    [
      "a layout",
      '{"nodes": [{"id": 0, "pos": [0.1, 0.2]}, {"id": 1, "pos": [0.7, 0.4]}], "links": [{"source": 0, "target": 1}]}',
    ],
    [
      "declared as pixels",
      `<network><networkStructure><nodes coordinatesType="pixel">${cities.map(inXml).join("")}</nodes>
      <links><link><source>0</source><target>1</target></link></links></networkStructure></network>`,
    ],
  ])("coordinates that are %s give no length", (_, text) => {
    expect(topologyOf(text).geographic).toBe(false);
    expect(() => fibresOf(text)).toThrow(/1 link has no length/);
  });

  test("a missing one is named, with its line and the cure", () => {
    expect(() => fibresOf("source,target,km\nA,B,1\nB,C,\n")).toThrow(/^net:3: .*"B" to "C"[\s\S]*link_km/);
  });

  test("a weight serves for want of anything else, and never unseen", () => {
    expect(linksOf(gml("", "", "weight 70"))).toEqual(["0-1 70"]);
    expect(linksOf(gml("", "", "weight 1.0"))).toEqual(["0-1 undefined"]);
    expect(warningsOf(gml("", "", "weight 70"))).toEqual([expect.stringContaining('"weight" is taken for km')]);
    expect(warningsOf(gml(...cities.map(inGml), "weight 70"))).toEqual([
      expect.stringContaining('"weight" is not used'),
    ]);
  });

  test("odd ones draw a warning, and absurd ones an error", () => {
    expect(warningsOf("A B 0\nB C 80000\n")).toEqual([
      expect.stringMatching(/^net:1: 1 link of 0 km/),
      expect.stringMatching(/^net:2: .*metres/),
    ]);
    expect(() => linksOf("A B 1e300\n")).toThrow(/^net:1: .*limit/);
  });
});

describe("direction", () => {
  test("links that are mostly listed both ways are one fibre each, with their own lengths", () => {
    const text = "A B 1\nB A 2\nB C 3\n";
    expect(fibresOf(text)).toEqual(["A>B 1", "B>A 2", "B>C 3"]);
    expect(warningsOf(text)).toEqual([expect.stringMatching(/^net:3: 1 link with no reverse/)]);
  });

  test("half is not most", () => {
    expect(fibresOf("A B 1\nB A 2\nB C 3\nC D 4\n")).toHaveLength(8);
  });

  test("a declaration comes first", () => {
    const links = [
      { source: "A", target: "B", km: 1 },
      { source: "B", target: "A", km: 2 },
    ];
    expect(fibresOf(JSON.stringify({ directed: true, links: links.slice(1) }))).toEqual(["B>A 2"]);
    const doubled = JSON.stringify({ directed: false, links });
    expect(fibresOf(doubled)).toEqual(["A>B 1", "A>B 2", "B>A 1", "B>A 2"]);
    expect(warningsOf(doubled)).toEqual([expect.stringContaining("doubles their fibres")]);
  });

  test.each([
    "source,target,km,directed\nB,A,1,yes\nB,C,2,no\n",
    "source,target,km,bidirectional\nB,A,1,FALSE\nB,C,2,TRUE\n",
    "Source,Target,Type,km\nB,A,Directed,1\nB,C,Undirected,2\n",
    '{"links": [{"source": "B", "target": "A", "km": 1, "directed": true}, {"source": "B", "target": "C", "km": 2}]}',
  ])("may be given link by link: %j", (text) => {
    expect(fibresOf(text)).toEqual(["B>A 1", "B>C 2", "C>B 2"]);
  });

  test("the parameter overrides the file", () => {
    expect(fibresOf("target,source,km\nA,B,1\n", { directed: true })).toEqual(["B>A 1"]);
    expect(fibresOf(gml("", "", "dist 1").replace("[", "[ directed 1"), { directed: false })).toHaveLength(2);
  });
});

describe("nodes and links", () => {
  test("a self-loop is dropped with a warning", () => {
    expect(linksOf("A B 1\nB B 2\n")).toEqual(["A-B 1"]);
    expect(warningsOf("A B 1\nB B 2\n")).toEqual(['net:2: dropped 1 self-loop, at "B".']);
  });

  test("repeated labels are made distinct, even from a label that looks like the result", () => {
    const text = gml('label "X"', 'label "X"').replace("edge", 'node [ id 2 label "X#0" ] edge');
    expect(topologyOf(text).sites.map(({ name }) => name)).toEqual(["X#0#0", "X#1", "X#0"]);
  });

  test("names that JavaScript's objects hold dear are names like any other", () => {
    expect(linksOf("__proto__ constructor 1\nconstructor toString 2\n")).toEqual([
      "__proto__-constructor 1",
      "constructor-toString 2",
    ]);
  });

  test("a name is the same however its accents and spaces are typed", () => {
    expect(topologyOf("source,target\nSão Paulo,B\nC,Sa\u0303o\u00a0 Paulo\u200b\n").sites).toHaveLength(3);
  });

  test("names that differ by a slip, and parts that hang loose, draw a warning", () => {
    expect(warningsOf("A Lyon 1\nA lyon 2\n")).toEqual([expect.stringMatching(/^net:2: "lyon" and "Lyon"/)]);
    expect(warningsOf("A B 1\nB C 2\nD E 1\n")).toEqual([
      expect.stringMatching(/^net:3: no link joins 2 nodes.*"D", "E"/),
    ]);
  });

  test("the network doesn't depend on the order of a file's lines", () => {
    const link = fc.tuple(fc.nat(5), fc.integer({ min: 6, max: 9 }), fc.integer({ min: 1, max: 4 }), fc.boolean());
    const shuffles = fc
      .array(link, { minLength: 1, maxLength: 12 })
      .map((links) => links.map(([a, b, km, back]) => (back ? `n${b},n${a},${km}` : `n${a},n${b},${km}`)))
      .chain((lines) => fc.tuple(fc.constant(lines), fc.shuffledSubarray(lines, { minLength: lines.length })));
    const networkOf = (lines) => {
      const text = `source,target,km\n${lines.join("\n")}`;
      return [buildNetwork(topologyOf(text)).nodes, fibresOf(text)];
    };
    fc.assert(
      fc.property(shuffles, ([lines, shuffled]) => {
        expect(networkOf(shuffled)).toEqual(networkOf(lines));
      }),
      { seed: 1 },
    );
  });
});
