// Whatever a file states is used, named in a warning, or refused.
import { describe, expect, test } from "vitest";
import { fibresOf, linksOf, on, warningsOf, withoutPlaces } from "../fixtures/reading.js";
import { EQUIPMENT, NETWORKS, SERVICES, SNDLIB, TABLES } from "../fixtures/samples.js";
import { readDemands } from "./demands.js";
import { readModes } from "./modes.js";
import { readNetwork } from "./network.js";

const read = (text, options) => readNetwork(text, "net", options);
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const ALL = { ...NETWORKS, ...SNDLIB };

test.each([
  ["CSV", "km\nAalen,Brno,480", "km,owner\nAalen,Brno,480,x"],
  ["GML", "dist 480", 'dist 480 owner "x"'],
  ["GraphML", 'target="n1"/>', 'target="n1"><data key="owner">x</data></edge>'],
  ["DOT", "km=512.5", "km=512.5 owner=x"],
  ["NetworkX edge list", "None", "'x'"],
  ["node-link JSON", '"distance": 480', '"distance": 480, "owner": { "name": "x" }'],
  ["GNPy", '"type": "Edfa"', '"type": "Edfa", "owner": "x"'],
  ["Net2Plan", 'lengthInKm="480"/>', 'lengthInKm="480"><attribute key="owner" value="x"/></link>'],
  ["SNDlib XML", "</target></link>", "</target><owner>x</owner></link>"],
])("%s names a key that it doesn't use, once", (format, plain, changed) => {
  const text = ALL[format].replaceAll(plain, changed);
  expect(linksOf(text)).toEqual(linksOf(ALL[format]));
  expect(warningsOf(text)).toEqual(matching(/^net:\d+: ["<]owner[">].* is not used/));
});

test("a length that can't fit the coordinates draws a warning", () => {
  const text =
    "graph [ node [ id 1 lat 50 lon 5 ] node [ id 2 lat 58 lon 5 ] edge [ source 1 target 2 distance 0.4 ] ]";
  expect(warningsOf(text)).toEqual(matching(/0.4 km long, but .* 890 km apart/));
});

test("a decimal comma that spills into a column of notes draws a warning", () => {
  expect(warningsOf("source,target,km,notes\nA,B,12,5\nB,C,100,\nC,A,80,25\n")).toEqual(
    matching(/^net:2: "12,5".* line 4/),
  );
});

test("a unit of the whole graph is used", () => {
  expect(linksOf('{"graph":{"unit":"m"},"links":[{"source":1,"target":2,"length":1500}]}')).toEqual(["1-2 1.5"]);
});

describe("unknown headings", () => {
  test.each([
    ["Origem,Destino,Distância (m)\nA,B,110000\n", { source: "Origem", target: "Destino", km: "Distância (m)" }],
    [
      "Link ID,Site Code (A),Site Code (B),Distance [km]\n1,A,B,110\n",
      { source: "Site Code (A)", target: "site code (b)" },
    ],
    ['{"links":[{"p":"A","q":"B","size":110}]}', { source: "p", target: "q", km: "size" }],
  ])("of %j are listed, and can be named", (text, columns) => {
    expect(() => read(text)).toThrow(new RegExp(`"${columns.source.slice(0, 9)}.*\\n.*--columns source=`));
    expect(read(text, { columns })).toMatchObject({
      topology: { links: [{ source: "A", target: "B", km: 110 }] },
      warnings: [],
    });
  });

  test("that may be the length are listed", () => {
    expect(warningsOf('{"links":[{"source":1,"target":2,"size":140}]}')).toEqual(matching(/"size".*--columns km=/));
  });
});

test("nodes above or below the links give great circles", () => {
  const [nodes, links] = TABLES["nodes and links"].split("\nLinks\n");
  for (const text of [TABLES["nodes and links"], `${links}\n${nodes}`]) {
    const { topology, warnings } = read(text);
    expect(topology.links.map(({ km }) => km / ((2 * Math.PI * 6371) / 360))).toEqual([
      expect.closeTo(1.5),
      expect.closeTo(2.5),
    ]);
    expect(warnings).toEqual([]);
  }
});

test("in node-link JSON, an attribute ID is not the id", () => {
  const nodes = [
    { name: "Ayr", ID: 1, id: 0 },
    { name: "Bath", ID: 2, id: 1 },
    { name: "Cork", ID: 0, id: 2 },
  ];
  const edges = [
    { km: 100, source: 0, target: 1 },
    { km: 900, Source: "a map", source: 1, target: 2 },
  ];
  expect(linksOf(JSON.stringify({ nodes, edges }))).toEqual(["Ayr-Bath 100", "Bath-Cork 900"]);
});

test("yEd's labels are lengths, and its arrows directions", () => {
  const node = (id) =>
    `<node id="n${id}"><data key="d6"><y:ShapeNode><y:Fill color="red"/><y:NodeLabel>${id}</y:NodeLabel></y:ShapeNode></data></node>`;
  const edge = (from, to, arrows, label) =>
    `<edge source="n${from}" target="n${to}"><data key="d7"><y:PolyLineEdge><y:Arrows ${arrows}/><y:EdgeLabel>${label}</y:EdgeLabel></y:PolyLineEdge></data></edge>`;
  const text = `<graphml><key for="node" id="d6" yfiles.type="nodegraphics"/><graph edgedefault="directed">${[..."ABC"].map(node).join("")}
    ${edge("A", "B", 'source="none" target="none"', "110 km")}${edge("B", "C", 'source="none" target="standard"', "70km")}
    ${edge("A", "C", 'source="delta" target="none"', "95000 m")}</graph></graphml>`;
  expect(fibresOf(text)).toEqual(["A>B 110", "B>A 110", "B>C 70", "C>A 95"]);
  expect(warningsOf(text)).toEqual([]);
  expect(warningsOf(text.replace(/ ?k?m</g, "<"))[0]).toMatch(/"label" is taken for km/);
});

test.each([
  ["graph { Ash; Elm; Ash--Elm [weight=110]; }", ["Ash>Elm 110", "Elm>Ash 110"]],
  [
    "digraph { a -> {b c} [km=5]; c -> d [km=7 dir=back]; b -> d [km=9, dir=none] }",
    ["a>b 5", "a>c 5", "b>d 9", "d>b 9", "d>c 7"],
  ],
  ["strict graph { a -- b [km=5]; b -- a [km=6] }", ["a>b 6", "b>a 6"]],
  ["Ash Elm {'weight': 110}\n", ["Ash>Elm 110", "Elm>Ash 110"]],
  ["Bad Ems,Elm,{'length': 1500, 'length_units': 'm'}\n", ["Bad Ems>Elm 1.5", "Elm>Bad Ems 1.5"]],
  [
    ",,east,,west,\nNode A,Node Z,Distance (km),Fiber type,Distance (km),Fiber type\nA,B,110,,,\nB,C,70,,72,\n",
    ["A>B 110", "B>A 110", "B>C 70", "C>B 72"],
  ],
])("%j has the fibres %j", (text, fibres) => {
  expect(fibresOf(text)).toEqual(fibres);
});

describe("SNDlib", () => {
  test.each([
    SNDLIB["SNDlib native"].replace("1 1100.00", "100 11"),
    SNDLIB["SNDlib XML"].replace("<demandValue> 1100.0", "<routingUnit>100</routingUnit><demandValue>11"),
  ])("a demand's value counts routing units, and may mean both ways: %#", (text) => {
    const { topology, onRequest } = read(text);
    expect(topology.demands[0].gbps).toBe(1.1);
    expect(onRequest.bidirectional?.warning).toMatch(/--bidirectional/);
  });

  test("nodes may have options, and what is stated of costs and paths is named", () => {
    const native = SNDLIB["SNDlib native"];
    expect(read(native.replace("1.5 0.0 )", "1.5 0.0 ) () ()"))).toMatchObject({
      topology: read(native).topology,
      warnings: [],
    });
    const text = native
      .replace("0.00 ( )", "9.00 ( 40 1 )")
      .replace("UNLIMITED", "3")
      .replace("PATHS (", "PATHS (\n D1 ( P ( L1 ) )");
    expect(warningsOf(text)).toEqual(
      matching(/"setup_cost" and "modules".*"max_path_length".*"ADMISSIBLE_PATHS" are not used/),
    );
  });
});

describe("Net2Plan", () => {
  const DEMAND = /<demand .*/.exec(NETWORKS.Net2Plan)[0];
  const withIpLayer = (content) =>
    NETWORKS.Net2Plan.replace('isDefaultLayer="false"/>', `isDefaultLayer="false">${content}</layer>`);

  test("another layer's demands are read if the default one has none, and are named if it has", () => {
    const other = '<demand ingressNodeId="Brno" egressNodeId="Aalen" offeredTraffic="150"/>';
    const { topology, warnings } = read(withIpLayer(other).replace(DEMAND, ""));
    expect(withoutPlaces(topology.demands)).toEqual([{ source: "Brno", target: "Aalen", gbps: 150 }]);
    expect(warnings).toEqual(matching(/those of the layer "IP" are read/));
    expect(warningsOf(withIpLayer(other))).toEqual(matching(/left out 1 demand of the layer "IP"/));
  });

  test.each([
    ['lengthInKm="2300"', 6],
    ['name="Brno"', 2],
  ])("what is down is left out: %s", (attribute, fibres) => {
    const text = NETWORKS.Net2Plan.replaceAll(attribute, `${attribute} isUp="false"`);
    expect(fibresOf(text)).toHaveLength(fibres);
    expect(warningsOf(text)[0]).toMatch(`left out ${8 - fibres} links marked as down`);
  });

  test("a file of demands gives nodes by position", () => {
    const text = `<network><physicalTopology><node name="Node 0"/><node name="Node 1"/></physicalTopology>
      <demandSet><demandEntry ingressNodeId="0" egressNodeId="1" offeredTrafficInErlangs="150"/></demandSet></network>`;
    expect(readDemands(text, "d", on(["Elm", "Ash"]))).toMatchObject({
      demands: [{ source: "Elm", target: "Ash", gbps: 150 }],
      warnings: matching(/in the order of its file/, /"Erlang"/),
    });
    expect(() => readDemands(text, "d", on(["A", "B", "C"]))).toThrow("the network has 3");
  });
});

describe("GNPy", () => {
  const network = read(NETWORKS.GNPy.replaceAll("trx Brno", "shelf 7"));
  const services = JSON.stringify(SERVICES).replaceAll("trx Brno", "shelf 7");

  test.each([services, `{"gnpy-path-computation:services":${services.replace(/(\d{9,})/g, '"$1"')}}`])(
    "services run between the transceivers' ROADMs: %#",
    (text) => {
      const { demands, warnings } = readDemands(text, "d", network);
      expect(withoutPlaces(demands)).toEqual([
        { id: "a", source: "Aalen", target: "Cádiz", gbps: 150, route: ["Aalen", "Brno", "Cádiz"] },
        { id: "b", source: "Brno", target: "Aalen", gbps: 400 },
      ]);
      expect(warnings).toEqual([]);
    },
  );

  test("what a request asks beyond that is named", () => {
    const text = services
      .replace('"trx_mode":null', '"trx_mode":"fast"')
      .replace('"node-id":"Brno"', '"node-id":"amplifier 1"')
      .replace("{", '{"synchronization":[{"svec":{"disjointness":"link"}}],');
    expect(readDemands(text, "d", network).warnings).toEqual(
      matching(/may take a link that runs parallel to that of "amplifier 1"/, /"synchronization".*"trx_mode"/),
    );
  });

  test("a column routing: path fixes the route", () => {
    expect(
      readDemands("source,target,gbps,routing: path\nAalen,Cádiz,100,Aalen > Brno > Cádiz\n", "d", network).demands[0]
        .route,
    ).toEqual(["Aalen", "Brno", "Cádiz"]);
  });

  test("the equipment file gives modes, whose reach is their limit of dispersion", () => {
    const { modes, warnings, onRequest } = readModes(JSON.stringify({ Edfa: [{ gain_min: 15 }], ...EQUIPMENT }), "e");
    expect(modes).toMatchObject([
      { format: "North fast", rate_gbps: 400, slices: 6, gbd: 64, osnr_db: 22.5, price: 3 },
      { format: "South fast", slices: 7, reach_km: 100, price: 4 },
    ]);
    expect(warnings).toEqual(matching(/"Edfa" is not used/));
    expect(onRequest.reach_km?.fault?.message).toMatch("--reach gsnr");
  });
});

test("an unknown kind of XML is refused as such", () => {
  expect(() => read('<sim version="1"><links><link source="0" destination="1"/></links></sim>')).toThrow(
    "unknown kind of XML",
  );
});

test.each([
  ["L1: 110 km", 110, []],
  ["12,5 km / 400G", 12.5, []],
  ["155M", undefined, [/the label "155M" is not used/]],
  ["1,200 km", undefined, [/the label "1,200 km" is not used/]],
])("the label %s is a length of %s", (label, km, warnings) => {
  const text = `Creator "yFiles" graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 label "${label}" graphics [ fill "#000000" ] ] ]`;
  expect(read(text).topology.links).toMatchObject([{ directed: false }]);
  expect(linksOf(text)).toEqual([`1-2 ${km}`]);
  expect(warningsOf(text)).toEqual(matching(...warnings));
});

test("a link's state is named, though a node's is part of its address", () => {
  expect(warningsOf("source,target,km,state\nA,B,1,down\n")).toEqual(matching(/"state" is not used/));
  expect(warningsOf("city,state,lat,lon\nA,Texas,30,-97\nB,Ohio,40,-83\n\nsource,target\nA,B\n")).toEqual([]);
});

test("a weight is converted from its unit, and named if it is no number", () => {
  expect(linksOf("source,target,weight (m)\nA,B,1500\n")).toEqual(["A-B 1.5"]);
  expect(warningsOf('graph { a -- b [weight="1,200"] }')).toEqual(matching(/"weight" in edges is not used/));
});
