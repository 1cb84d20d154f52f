import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildNetwork } from "../../network/topology.js";
import { fibresOf, linksOf, warningsOf, withoutPlaces } from "../fixtures/reading.js";
import { NETWORKS, SNDLIB } from "../fixtures/samples.js";
import { readNetwork } from "./network.js";

const read = (text) => readNetwork(text, "net");
const json = (value) => JSON.stringify(value, null, 1);

const FIBRES = [
  "Aalen>Brno 480",
  "Aalen>Brno 512.5",
  "Aalen>Cádiz 1900",
  "Brno>Aalen 480",
  "Brno>Aalen 512.5",
  "Brno>Cádiz 2300",
  "Cádiz>Aalen 1900",
  "Cádiz>Brno 2300",
];

describe.each(Object.entries(NETWORKS))("%s", (format, text) => {
  test("is told by its content, and keeps parallel fibres apart", () => {
    expect(read(text)).toMatchObject({ format, warnings: [] });
    expect(fibresOf(text)).toEqual(FIBRES);
  });

  test.each(["\r\n", "\r"])("reads the same with lines that end in %j", (end) => {
    expect(fibresOf(text.replaceAll("\n", end))).toEqual(FIBRES);
  });

  test("names the line of a negative length", () => {
    const damaged = text.replace(/(1900|1820)/, "-$1");
    const line = damaged.split("\n").findIndex((text) => /-1[98]/.test(text)) + 1;
    // A GNPy element is named by the line that opens it.
    expect(() => read(damaged)).toThrow(new RegExp(`^net:${format === "GNPy" ? line - 4 : line}: .*negative`));
  });
});

test.each(["node-link JSON", "Net2Plan"])("%s carries its demands, in Gb/s and without zeros", (format) => {
  expect(withoutPlaces(read(NETWORKS[format]).topology.demands)).toEqual([
    { id: format === "Net2Plan" ? "91" : undefined, source: "Aalen", target: "Cádiz", gbps: 150 },
  ]);
});

describe("SNDlib", () => {
  test.each(Object.entries(SNDLIB))("%s gives great circles, and repeated demands in Gb/s", (format, text) => {
    const { topology, ...file } = read(text);
    expect(file).toMatchObject({ format, warnings: [] });
    const degreeKm = (2 * Math.PI * 6371) / 360;
    expect(topology.links.map(({ id, km }) => [id, km])).toEqual([
      ["L1", expect.closeTo(1.5 * degreeKm, 2)],
      ["L2", expect.closeTo(2.5 * degreeKm, 2)],
    ]);
    expect(topology.directed).toBe(false);
    expect(topology.demands.map(({ gbps }) => gbps)).toEqual([1.1, 200]);
  });

  test.each(Object.entries(SNDLIB))("%s keeps parallel fibres apart", (_, text) => {
    const doubled = text.replace(/^.*L1.*East.*\n/m, (line) => line + line.replace("L1", "L3"));
    const ends = fibresOf(doubled).map((fibre) => fibre.split(" ")[0]);
    expect(ends).toEqual(["East>Origin", "East>Origin", "North>Origin", "Origin>East", "Origin>East", "Origin>North"]);
  });

  test("both syntaxes give one network", () => {
    const [native, xml] = ["txt", "xml"].map((ending) => {
      const { topology } = read(readFileSync(`test/cases/sndlib/square.${ending}`, "utf8"));
      return { ...buildNetwork(topology), demands: withoutPlaces(topology.demands) };
    });
    expect(native).toEqual(xml);
    expect([native.nodes.length, native.fibres.length, native.demands.length]).toEqual([4, 10, 3]);
  });

  test("needs neither META nor coordinates, and may list both directions", () => {
    const text = "NODES (\n A\n B\n)\nLINKS (\n L1 ( A B ) 0 0 0 0 ( )\n L2 ( B A ) 0 0 0 0 ( )\n)\nDEMANDS (\n)\n";
    expect(fibresOf(text, { link_km: 5 })).toEqual(["A>B 5", "B>A 5"]);
  });

  test.each([
    ["( East North ) 1 1100", "( East Nort ) 1 1100", /^net:16: unknown node "Nort".*Did you mean "North"/],
    ["1 1100.00 UNLIMITED", "1100.00 UNLIMITED", /^net:16: this line should be like/],
    ["1 1100.00", "1 -1100.00", /^net:16: .*not negative/],
    ["LINKS (", "LINK (", /^net:11: .*Did you mean "LINKS"/],
  ])("refuses %s written as %s", (right, wrong, message) => {
    expect(() => read(SNDLIB["SNDlib native"].replace(right, wrong))).toThrow(message);
  });

  test("warns of a file that ends before its demands", () => {
    expect(warningsOf(SNDLIB["SNDlib native"].split("DEMANDS")[0])).toEqual([expect.stringContaining("cut short")]);
  });
});

describe("edge lists", () => {
  test.each([
    ["no counts", "0 1 10\n1 2 20\n"],
    ["a line of counts", "# |N| |E|\n3  2\n0 1 10\n1 2  20"],
    ["two lines of counts", "3\n2\n0 1 10\n1 2 20\n"],
    ["tabs and trailing blanks", "0\t1\t10 \t\n1\t2\t20\t\n\n"],
    ["commas", "0,1,10\n1,2,20\n"],
    ["semicolons and decimal commas", "0;1;10,0\n1;2;20\n"],
    ["comments at the ends of lines", "0 1 10 # new\n1 2 20 # old\n"],
    ["a header in a comment", "# source target km\n0 1 10\n1 2 20\n"],
  ])("with %s", (_, text) => {
    expect(linksOf(text)).toEqual(["0-1 10", "1-2 20"]);
  });

  test("counts are told from a link when there are no lengths", () => {
    expect(linksOf("4 4\n0 1\n1 2\n2 3\n3 0\n")).toHaveLength(4);
    expect(linksOf("1 2\n2 3\n3 4\n4 1\n")).toHaveLength(4);
  });

  test.each([
    ["3 3\n0 1 10\n1 2 20\n", /^net:1: this line announces 3 links, but 2 follow/],
    ["0 1 10\n1 2\n", /^net:\d: this line has/],
    ["0 1 10 320\n1 2 20 320\n", /^net:1: these are 2 rows of 4 values/],
    [
      "Von;Nach;Strecke\nUlm;Jena;300\n",
      /^net:1: no column for source, target and km among "Von", "Nach", "Strecke".\n.*--columns/,
    ],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("a header in unknown words doesn't pass for a link unseen", () => {
    expect(warningsOf("Von;Nach\nUlm;Jena\nJena;Kiel\n")).toEqual([expect.stringMatching(/^net:1: .*"Von", "Nach"/)]);
  });
});

describe("node-link JSON", () => {
  test.each([
    ["edges, src, dst and length", { nodes: [{ id: "A" }, { id: "B" }], edges: [{ src: "A", dst: "B", length: 7 }] }],
    ["no list of nodes", { links: [{ from: "A", to: "B", km: "7" }] }],
    ["nodes by position", { nodes: [{ name: "A" }, { name: "B" }], links: [{ source: 0, target: 1, dist: 7 }] }],
    ["metres", { links: [{ source: "A", target: "B", length_m: 7000 }] }],
    ["a bare list", [{ source: "A", target: "B", km: 7 }]],
  ])("with %s", (_, value) => {
    expect(fibresOf(json(value))).toEqual(["A>B 7", "B>A 7"]);
  });

  test("with graphology's names", () => {
    const edges = [{ source: "A", target: "B", attributes: { km: 7 } }];
    expect(fibresOf(json({ options: { type: "directed" }, nodes: [{ key: "A" }, { key: "B" }], edges }))).toEqual([
      "A>B 7",
    ]);
  });

  test.each([
    ['{"links": [{"source": "A", "target": "B", "km": 7,\n"km": 8}]}', /^net:2: the key "km" is given twice/],
    ['{"links": [{"source": "A", "target": "B", "dist": 7, "length": 9}]}', /could both be this link's length/],
    ['{"links": [{"source": "A", "target": "B", "km": "7,5"}]}', /not a number/],
    ['{"links": [\n{"source": "A", "km": 7}]}', /^net:2: a link's target is missing/],
    ['{"links": [\n{"source": "A", ', /^net:2: .*cut short/],
    ['{"equipment": []}', /no known format/],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("GNPy", () => {
  test("reads the YANG form, whose numbers are strings", () => {
    const wrapped = `{"gnpy-network-topology:topology": ${NETWORKS.GNPy.replace(/"length": ([\d.]+)/g, '"length": "$1"')}}`;
    expect(fibresOf(wrapped)).toEqual(FIBRES);
  });

  test("warns of a chain that leads nowhere, and keeps the direction of the rest", () => {
    const { elements, connections } = JSON.parse(NETWORKS.GNPy);
    const text = json({ elements, connections: connections.filter(({ from_node }) => from_node !== "second 4") });
    expect(fibresOf(text)).toEqual(FIBRES.filter((fibre) => !fibre.startsWith("Brno>Cádiz")));
    expect(warningsOf(text)).toEqual([expect.stringContaining("left out 2 spans")]);
  });

  test("refuses a chain that runs in a circle", () => {
    const { elements, connections } = JSON.parse(NETWORKS.GNPy);
    connections.find(({ from_node }) => from_node === "second 0").to_node = "first 0";
    expect(() => read(json({ elements, connections }))).toThrow(/chains meet or part at "first 0"/);
  });
});

describe("Net2Plan", () => {
  test("reads the oldest form, which numbers nodes by position", () => {
    const text = `<network><physicalTopology><node name="A"/><node name="B"/>
      <link originNodeId="1" destinationNodeId="0" linkLengthInKm="7"/></physicalTopology>
      <demandSet><demandEntry ingressNodeId="1" egressNodeId="0" offeredTrafficInErlangs="3"/></demandSet></network>`;
    expect(fibresOf(text)).toEqual(["B>A 7"]);
    expect(read(text).topology.demands).toEqual([{ source: "B", target: "A", gbps: 3, place: "net:3" }]);
  });

  test("warns of what it can't take as it stands", () => {
    const text = NETWORKS.Net2Plan.replace("Mbps", "Erlangs").replace("<demand ", "<multicastDemand/><demand ");
    expect(warningsOf(text)).toEqual([
      expect.stringContaining("1 multicast demand"),
      expect.stringContaining('"Erlangs"'),
    ]);
  });
});

test.each([
  ["GraphML", "</graph>", "</graph><graph/>", /a second graph/],
  ["GraphML", "</graph>", "<hyperedge/></graph>", /a hyperedge/],
  ["GraphML", 'source="n2"', 'source="n3"', /^net:14: unknown node "n3"/],
  ["GraphML", "</graphml>", "", /cut short/],
  ["GML", "id 8", "id 7", /^net:5: two nodes have the id "7"/],
  ["GML", "1900 ]\n]", "1900 ]", /^net:2: .*never closed/],
])("refuses %s with %s changed to %s", (format, right, wrong, message) => {
  expect(() => read(NETWORKS[format].replace(right, wrong))).toThrow(message);
});
