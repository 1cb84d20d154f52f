import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { InputError } from "../../base/errors.js";
import { withoutPlaces } from "../fixtures/reading.js";
import { readInput } from "../read.js";
import { FileWarnings } from "../source/warnings.js";
import { parseWorkbook } from "../syntax/workbook.js";
import { readDemands } from "./demands.js";
import { readNetwork } from "./network.js";

const { CFB, utils, write } = createRequire(import.meta.url)("@e965/xlsx");

function workbook(sheets, bookType = "xlsx") {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookType, compression: true });
}

const read = (role, bytes, sheet = "", options = {}) =>
  readInput(role, join(tempFolder({ book: bytes }), `book${sheet}`), `book${sheet}`, options);
const linksOf = ({ topology }) => topology.links.map(({ source, target, km }) => `${source}-${target} ${km}`);

const HEADER = ["From", "To", "Length (km)"];
const LINKS = [
  [null, "Our links, 2025"],
  [],
  [null, ...HEADER],
  [null, "Ash", "Elm, north", 1.05],
  [],
  [null, "Elm, north", 7, 1250],
];
const DEMANDS = [
  ["source", "target", "gbps"],
  ["Ash", 7, 150],
];
const MODES = [
  ["format", "rate", "width (GHz)", "reach"],
  ["QPSK", 100, 50, 3000],
];

describe.each(["xlsx", "xls", "ods"])("a workbook in %s", (type) => {
  test("is read like a table, and its rows are lines", async () => {
    const file = await read("network", workbook({ Sheet1: LINKS }, type));
    expect(linksOf(file)).toEqual(["Ash-Elm, north 1.05", "Elm, north-7 1250"]);
    expect(file).toMatchObject({
      warnings: [],
      topology: { links: [{ place: "book#Sheet1:4" }, { place: "book#Sheet1:6" }] },
    });
  });

  test("that is damaged is read or refused", () => {
    const bytes = workbook({ Links: LINKS }, type);
    const change = fc.tuple(fc.nat(bytes.length - 1), fc.nat(255));
    fc.assert(
      fc.property(
        fc.array(change, { maxLength: 3 }),
        fc.option(fc.nat(bytes.length), { freq: 2 }),
        (changes, length) => {
          const damaged = Buffer.from(bytes.subarray(0, length ?? bytes.length));
          for (const [at, byte] of changes) damaged[at] = byte;
          try {
            expect(
              readNetwork({ sheets: parseWorkbook(damaged, "book") }, "book").topology.links.length,
            ).toBeGreaterThan(0);
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
          }
        },
      ),
      { seed: 1, numRuns: Number(process.env.FLEXSWEEP_RUNS ?? 60) },
    );
  });
});

test("sheets are found by their usual names, and those that no parameter reads are named", async () => {
  const bytes = workbook({ Notes: [["x"]], Modes: MODES, Demands: DEMANDS, Links: LINKS, Budget: [["a", 1]] });
  const [network, modes] = [await read("network", bytes), await read("modes", bytes)];
  expect(withoutPlaces(network.topology.demands)).toEqual([{ source: "Ash", target: "7", gbps: 150 }]);
  expect(modes.modes).toMatchObject([{ slices: 4 }]);
  const warnings = new FileWarnings();
  for (const file of [network, modes]) warnings.add(file, "book", {});
  expect(warnings.list()).toEqual(['book: the sheet "Budget" is not used. To name a sheet, write book#Budget']);
});

test("a sheet can be named, and must be where several fit", async () => {
  const bytes = workbook({ Today: [HEADER, ["A", "B", 1]], "Plan #2": [HEADER, ["A", "B", 2]] });
  expect(linksOf(await read("network", bytes, "#plan #2"))).toEqual(["A-B 2"]);
  await expect(read("network", bytes)).rejects.toThrow(/more than one sheet.*\n.*book#Today/);
  await expect(read("network", bytes, "#Tody")).rejects.toThrow('no sheet "Tody". Did you mean "Today"?');
});

test("a sheet of nodes gives coordinates, and a matrix may have blank cells", async () => {
  const Nodes = [
    ["name", "lat", "lon"],
    ["A", 0, 0],
    ["B", 0, 1],
  ];
  expect(
    linksOf(
      await read(
        "network",
        workbook({
          Nodes,
          Links: [
            ["source", "target"],
            ["A", "B"],
          ],
        }),
      ),
    ),
  ).toEqual(["A-B 111.195"]);
  const matrix = [[null, "A", "B", "C"], ["A"], ["B", 110], ["C", null, 70]];
  expect(linksOf(await read("network", workbook({ matrix })))).toEqual(["B-A 110", "C-B 70"]);
});

test("a formula has its stored value, and is refused if it has none", async () => {
  const withCell = (cell) => read("network", workbook({ Links: [HEADER, ["A", "B", cell]] }));
  expect(linksOf(await withCell({ t: "n", f: "1+1", v: 110 }))).toEqual(["A-B 110"]);
  await expect(withCell({ t: "n", f: "100+10" })).rejects.toThrow(
    "book#Links:2: the formula in C2 has no stored value",
  );
  await expect(withCell({ t: "n", v: 45789, z: "d-mmm" })).rejects.toThrow(
    '"the date 2025-05-12", which is not a number',
  );
  await expect(withCell({ t: "e", v: 0x17 })).rejects.toThrow("#REF!");
});

test("an archive that unpacks past the limit is refused", async () => {
  const rows = Array.from({ length: 2200 }, () => ["x".repeat(32_000)]);
  await expect(read("network", workbook({ rows }))).rejects.toThrow("unpacks past the limit of 64 MB");
});

test("in GNPy's layout a link runs from ROADM to ROADM", async () => {
  const Nodes = [[], [], [], [], ["City", "Latitude", "Longitude", "Type"]];
  for (const [city, type] of Object.entries({
    Ash: "ROADM",
    Hut: "ILA",
    Splice: "FUSED",
    Elm: "ROADM",
    Shed: null,
    Oak: "ILA",
  }))
    Nodes.push([city, null, null, type]);
  const Links = [
    [],
    [],
    [],
    [null, null, "east", null, "west"],
    ["Node A", "Node Z", "Distance (km)", "Fiber type", "Distance (km)", "Fiber type"],
    ["Ash", "Hut", 50],
    ["Splice", "Hut", 20, null, 22],
    ["Splice", "Elm", 40],
    ["Elm", "Shed", 30],
    ["Shed", "Oak", 40],
  ];
  const Service = [
    [],
    [],
    [],
    [],
    ["route id", "Source", "Destination", "TRX type", "routing: path", "path bandwidth"],
    [0, "Ash", "Oak", "North", "roadm Elm | roadm Oak", 200],
  ];
  const file = await read("network", workbook({ Nodes, Links, Service }, "xls"));
  expect(linksOf(file)).toEqual(["Ash-Elm 112", "Elm-Ash 110", "Elm-Oak 70"]);
  expect(withoutPlaces(file.topology.demands)).toEqual([
    { id: "0", source: "Ash", target: "Oak", gbps: 200, route: ["Ash", "Elm", "Oak"] },
  ]);
  expect(file.warnings).toEqual([expect.stringMatching(/"TRX type" in the sheet "Service" is not used/)]);
});

test("a sheet of demands is not taken for links, and a fault in it is kept until it matters", async () => {
  expect(linksOf(await read("network", workbook({ One: DEMANDS, Two: LINKS })))).toHaveLength(2);
  const file = await read("network", workbook({ Links: LINKS, Demands: [DEMANDS[0], ["Ash", 7, "much"]] }));
  expect(file.demandsFault?.message).toMatch(/^book#Demands:2: "gbps" is "much"/);
});

describe("what a cell shows", () => {
  /** The rates of a sheet, and then its warnings. */
  function ratesIn(rows, { merges = [], isStale = false } = {}) {
    const sheet = { ...utils.aoa_to_sheet(rows), "!merges": merges.map(utils.decode_range) };
    const archive = CFB.read(write(utils.book_new(sheet, "Demands"), { type: "buffer", bookType: "xlsx" }), {
      type: "buffer",
    });
    const book = CFB.find(archive, "/xl/workbook.xml");
    const flag = isStale ? '<calcPr fullCalcOnLoad="1"/>' : "";
    book.content = Buffer.from(Buffer.from(book.content).toString().replace("</workbook>", `${flag}$&`));
    const bytes = Buffer.from(CFB.write(archive, { fileType: "zip", type: "buffer" }));
    const { demands, warnings } = readDemands({ sheets: parseWorkbook(bytes, "book") }, "book");
    return [...demands.map(({ gbps }) => gbps), ...warnings];
  }
  const list = (...cells) => [["source", "target", "rate"], ...cells.map((cell) => ["A", "B", cell])];

  test.each([
    ['0.0 "Tb/s"_)', 2, 2000],
    ["0.0\\ \\T\\b\\/\\s", 2, 2000],
    ['General" Mb/s"', 500, 0.5],
    ['0.0," Tb/s"', 1500, 1500],
    ['[>=1000]0.0," Tb/s";0" Gb/s"', 400, 400],
    ['[>=1000]0.0," Tb/s";0" Gb/s"', 1500, 1500],
    ["#,##0.00_);[Red](#,##0.00)", 1500, 1500],
    ["0.00E+00", 1500, 1500],
  ])("the format %s makes %d %d Gb/s", (z, v, gbps) => {
    expect(ratesIn(list({ t: "n", v, z }))).toEqual([gbps]);
  });

  test("other words in a format are named", () => {
    expect(ratesIn(list({ t: "n", v: 2, z: '0 "x 2 pcs"_)' }))).toEqual([
      2,
      expect.stringMatching(/C2 shows "x 2 pcs"/),
    ]);
  });

  test("merged cells share a number and hide their own, but a title stands once", () => {
    const rows = [["Traffic"], ["", "A", "B", "C"], ["A", "", 100, 900], ["B", 200, "", 300], ["C", 400, 500, ""]];
    expect(ratesIn(rows, { merges: ["A1:D1", "C3:D3"] })).toEqual([100, 100, 200, 300, 400, 500]);
  });

  test("formulas that all store 0 in a workbook that asks to be calculated have no value", () => {
    const formula = (v) => ({ t: "n", v, f: "C2*2" });
    expect(() => ratesIn(list(100, formula(0)), { isStale: true })).toThrow(/C3 has no stored value/);
    expect(ratesIn(list(100, formula(0), formula(200)), { isStale: true })).toEqual([100, 200]);
    expect(ratesIn(list(100, formula(0)))).toEqual([100]);
  });
});

describe("GNPy's sheet of nodes", () => {
  const SPANS = [
    ["Node A", "Node Z", "Distance (km)"],
    ["A", "Hut", 70],
    ["Hut", "B", 50],
    ["B", "C", 85],
    ["B", "D", 9],
  ];
  const CITIES = [["City"], ["A"], ["Hut"], ["B"], ["C"], ["D"]];
  const sheetsOf = (sheets) => ({ sheets: parseWorkbook(workbook(sheets), "book") });

  test("needs no coordinates, and an amplifier on a route stands for its link", () => {
    const Nodes = CITIES.map(([city]) => [city, { City: "Type", Hut: "ILA" }[city] ?? "ROADM"]);
    const network = readNetwork(sheetsOf({ Nodes, Links: SPANS }), "book");
    expect(linksOf(network)).toEqual(["A-B 120", "B-C 85", "B-D 9"]);
    const { demands } = readDemands("source,target,gbps,route\nC,A,1,C > B > Hut > A", "d", network);
    expect(demands[0].route).toEqual(["C", "B", "A"]);
  });

  test("needs no types where the links have an east and a west, and otherwise each site is a node", () => {
    const sided = readNetwork(
      sheetsOf({ Nodes: CITIES, Links: [["", "", "east", "west"], [...SPANS[0], "Distance (km)"], ...SPANS.slice(1)] }),
      "book",
    );
    expect(linksOf(sided)).toEqual(["A-B 120", "B-C 85", "B-D 9"]);
    const plain = readNetwork(sheetsOf({ Nodes: CITIES, Links: SPANS }), "book");
    expect(plain.topology.sites).toHaveLength(5);
    expect(plain.warnings[0]).toMatch(/each site is read as a node/);
  });
});
