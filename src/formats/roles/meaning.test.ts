// Files that could be misread in silence, or refused though their meaning is plain.
import { describe, expect, test } from "vitest";
import { fibresOf, linksOf, warningsOf } from "../fixtures/reading.js";
import { NETWORKS } from "../fixtures/samples.js";
import { readCoordinates } from "./coordinates.js";
import { readDemands } from "./demands.js";
import { readModes } from "./modes.js";
import { readNetwork } from "./network.js";
import { roleOf } from "./recognise.js";

const LINKS = ["A-B 120", "B-C 85"];
const ROWS = "A B 120\nB C 85\n";
const CSV = "source,target,km\nA,B,120\nB,C,85\n";

test.each([
  "Source PoP\tTarget PoP\tLength km\nA\tB\t120\nB\tC\t85",
  "# name source target km\nx A B 120\ny B C 85",
  `3\n2\nNode A Node B Length\n${ROWS}`,
  `Source node Target node Length km\n${ROWS}`,
  `nodes 3\nlinks 2\n${ROWS}`,
  `Number of edges: 2\nNumber of nodes: 3\n${ROWS}`,
  `3 nodes, 2 links\n${ROWS}`,
  `# from and to\n${ROWS}`,
  '{"Nodes":[{"Id":"A"},{"Id":"B"},{"Id":"C"}],"EDGES":[{"Source":"A","To":"B","Length":120},{"Source":"B","To":"C","Length":85}]}',
  '{"nodes":{"a":{"name":"A"},"B":{},"C":{}},"links":{"x":{"source":"a","target":"B","km":120},"y":{"source":"B","target":"C","km":85}}}',
])("%j is read with no warning", (text) => {
  expect([linksOf(text), warningsOf(text)]).toEqual([LINKS, []]);
});

test.each([
  [`${CSV}\nNote: measured along the ducts.`, /^net:5: .*note below/],
  [`${CSV}* leased, until 2030, from a railway`, /^net:4: .*note below/],
  [`${CSV}\nLegend\nkm,length along the duct`, /^net:5: skipped this row and 1 other/],
  [`${ROWS}\nAll lengths were measured in 2020 by the owner`, /^net:4: .*note below/],
  [`3\n5\nsource target km\n${ROWS}`, /^net:2: .*announces 5 rows, but 2/],
  [`${ROWS}#C A 140`, /^net:3: .*taken for a comment/],
  ["A B {'km': 120}\nB C {'km': 85}\n#C A {'km': 1}", /^net:3: .*taken for a comment/],
  ["source,target,km,Fibre type\nA,B,120,simplex\nB,C,85,duplex", /"Fibre type" is not used/],
  [
    JSON.stringify({
      multigraph: false,
      links: [
        ["A", "B", 1],
        ["B", "C", 85],
        ["A", "B", 120],
      ].map(([source, target, km]) => ({ source, target, km })),
    }),
    /"A" to "B" is repeated/,
  ],
])("%j is read with a warning", (text, warning) => {
  expect([linksOf(text), warningsOf(text)]).toEqual([LINKS, [expect.stringMatching(warning)]]);
  expect(fibresOf(text)).toHaveLength(4);
});

test.each([
  ["source,target,km\nA,B,120\nThe southern ring:\nB,C,85", /^net:3: the target is empty/],
  [`${CSV}New York`, /^net:4: the target is empty/],
  ["Source hut\tTarget hut\tLength\nA\tB\t120\nB\tC\t85", /among "Source hut", "Target hut", "Length"/],
  ['*Vertices 2\n1 "A"\n2 "B"\n*Edges\n1 2 120', /^net: this is an unknown kind of text[\s\S]*GraphML/],
  ["links:\n  - from: A\n    to: B\n    km: 120", /^net: this is an unknown kind of text/],
  ['[[link]]\nfrom = "A"\nto = "B"\nkm = 120', /^net: this is an unknown kind of text/],
])("%j is refused", (text, message) => {
  expect(() => linksOf(text)).toThrow(message);
});

test.each(["A #7 85\n#7 B 140", "source,target,km,note\nA,#7,85,x\n#7,B,140", "A #7 {'km': 85}\n#7 B {'km': 140}"])(
  "in %j, #7 is a node since another row names it",
  (text) => expect([linksOf(text), warningsOf(text)]).toEqual([["A-#7 85", "#7-B 140"], []]),
);

test("a last row whose node is called like a note is a link", () => {
  expect(linksOf("source,target,km,note\nA,B,120\n\nKey West,B,85,leased\nNB,A,")).toEqual([
    "A-B 120",
    "Key West-B 85",
    "NB-A undefined",
  ]);
});

test("numbers with no heading that are all equal may be no lengths", () => {
  const matrix = ",A,B,C\nA,0,320,320\nB,320,0,320\nC,320,320,0";
  for (const text of [matrix, "A B 320\nB C 320\nC A 320"]) expect(warningsOf(text)[0]).toMatch(/all equal/);
  expect(warningsOf(`km${matrix}`)).toEqual([]);
});

test("coordinates with a unit of length lie on a plane, and whole numbers may do so", () => {
  const coordinates = readCoordinates("node,x (m),y (m)\nA,-30000,0\nB,0,40000", "nodes");
  const { topology, warnings } = readNetwork("source,target\nA,B", "net", { coordinates });
  expect([topology.links[0].km, topology.geographic, warnings, coordinates.warnings]).toEqual([50, false, [], []]);
  const sndlib = "?SNDlib\nNODES (\nA ( 10 10 )\nB ( 40 10 )\n)\nLINKS (\nL ( A B ) 0 0 0 0 ( )\n)\nDEMANDS (\n)";
  expect(warningsOf(sndlib)).toEqual([expect.stringMatching(/taken for degrees/)]);
});

test.each(['sourceArrow "standard"', 'arrow "first"'])("in yEd's GML, an edge with %s runs backwards", (arrow) => {
  const edge = `edge [ source 1 target 2 km 5 graphics [ ${arrow} ] ]`;
  expect(fibresOf(`Creator "yFiles" graph [ directed 1 node [ id 1 ] node [ id 2 ] ${edge} ]`)).toEqual(["2>1 5"]);
});

test.each([
  ["# Traffic in units of 10 Gb/s\nsource,target,demand", 40, /units of 10 Gb\/s/],
  ["Traffic (x100 Mb/s)\nsource,target,traffic", 0.4, /units of 100 Mb\/s/],
  ["In tens of Gb/s\nsource,target,traffic", 40, /units of 10 Gb\/s/],
  ["source,target,capacity", 4, /Gb\/s is assumed/],
])("under %j, 4 is %d Gb/s", (head, gbps, warning) => {
  const { demands, warnings } = readDemands(`${head}\nA,B,4`, "d");
  expect([demands[0].gbps, warnings]).toEqual([gbps, [expect.stringMatching(warning)]]);
});

describe("GNPy", () => {
  test("keys and values may have the prefix of their module", () => {
    const prefixed = NETWORKS.GNPy.replace(/"(elements|connections|params|km)"/g, '"gnpy-network-topology:$1"');
    expect(linksOf(prefixed)).toEqual(linksOf(NETWORKS.GNPy));
  });

  test("an unknown node to pass is refused if it is strict, and skipped if it is loose", () => {
    const read = (type) => {
      const hops = [{ "num-unnum-hop": { "node-id": "Brnoo", "hop-type": type } }];
      const request = {
        ...{ source: "Aalen", destination: "Cádiz", "path-constraints": { "te-bandwidth": { path_bandwidth: 1e11 } } },
        "explicit-route-objects": { "route-object-include-exclude": hops },
      };
      return readDemands(JSON.stringify({ "path-request": [request] }), "d", readNetwork(NETWORKS.GNPy, "net"));
    };
    expect(() => read("STRICT")).toThrow(/unknown node "Brnoo".*Did you mean "Brno"/);
    expect(read("LOOSE").warnings).toEqual([expect.stringMatching(/"Brnoo" .* is skipped/)]);
    expect(read("LOOSE").demands[0].route).toBeUndefined();
  });
});

const BIT_RATES = '{"100":[{"QPSK":{"slots":4,"reach":2300}},{"16QAM":{"slots":2,"reach":550}}]}';

test("Flex Net Sim's bit rates are modes", () => {
  expect(readModes(BIT_RATES, "m").modes.map(Object.values)).toEqual([
    ["QPSK", 100, 4, 2300, 1, 100],
    ["16QAM", 100, 2, 550, 1, 100],
  ]);
});

test.each([
  [CSV, "network"],
  ["name,from,to,km\nx,A,B,5", "network"],
  ["band,source,target,km\nC,A,B,5", "network"],
  ["format,rate,slices,reach,min_thz,max_thz\nX,100,4,900,191,196", "modes"],
  ["format,gbps_per_slice,reach_km\nX,25,900", "modes"],
  [BIT_RATES, "modes"],
  ["band,from,to\nC,191.3,196.1", "bands"],
  ["name,from (nm),to (nm)\nC,1530,1565", "bands"],
  ["arrival,holding,source,target,gbps\n1,1,A,B,1", "trace"],
  ['[{"arrival":1,"holding":1,"source":"A","target":"B","gbps":1}]', "trace"],
])("%j is recognised as %s", (text, role) => expect(roleOf(text, "file", {})).toBe(role));
