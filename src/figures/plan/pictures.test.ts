import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { PROTECTED_PLAN } from "../../../test/protected-plan.js";
import * as conflict from "./conflict-graph.js";
import * as expanded from "./expanded-graph.js";
import { drawPlan } from "./files.js";
import * as map from "./map.js";
import { type Picture, pageSvg } from "./page.js";
import * as spectrum from "./spectrum.js";

/** Bidirectional, with guards, parallel links, a split demand and one of a fixed width. */
const PLAN = readFileSync(new URL("../../formats/fixtures/plan-v1.json", import.meta.url), "utf8");

const [drawConflictGraph, drawExpandedGraph, drawMap, drawSpectrum] = [
  conflict.drawConflictGraph,
  expanded.drawExpandedGraph,
  map.drawMap,
  spectrum.drawSpectrum,
].map((draw: (...args: never[]) => Picture) => (...args: unknown[]) => {
  const { page, warnings } = draw(...(args as never[]));
  return { svg: page && pageSvg(page), warnings };
});

interface Element {
  name: string;
  attributes: Record<string, string>;
  text: string;
}

/** Throws unless the SVG is well-formed. An element's text includes its children's. */
function elements(svg: string | undefined, name?: string): Element[] {
  const [all, open]: Element[][] = [[], []];
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => {
    open.push({ name: tag.name, attributes: tag.attributes, text: "" });
    all.push(open[open.length - 1]);
  });
  parser.on("text", (text) => {
    for (const element of open) element.text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(svg ?? "").close();
  return all.filter((element) => element.name === (name ?? element.name));
}

const texts = (svg) => elements(svg, "text").map(({ text }) => text);
const blocks = (svg) => elements(svg, "rect").filter(({ text }) => text.startsWith("Demand"));
const edges = (svg) => elements(svg, "path").map(({ attributes }) => attributes.d.split("M").length - 1);

/** The paper's Fig. 1. */
function bottleneck(first = "1") {
  const demands = [`${first} 2 4`, "1 3 5", "3 6 2", "4 7 3", "5 1 3"].map((words) => words.split(" "));
  const vertices = demands.map(([source, target, slices], at) => ({ demand: at + 1, source, target, slices: +slices }));
  const edges = ["01", "23", "24", "34"].map((pair) => [...pair].map(Number));
  return { graph: { vertices, edges, clique: [0, 1] }, cliqueSlices: 9, cliqueProven: true };
}

/** One-slice lightpaths, so many on each of so many fibres in a row. */
function crowdedPlan(fibreCount: number, countOn: (fibre: number) => number) {
  const plan = JSON.parse(PLAN);
  const fibres = Array.from({ length: fibreCount }, (_, at) => ({
    link: `${at}`,
    source: `${at}`,
    target: `${at + 1}`,
  }));
  const lightpaths = fibres.flatMap(({ link, source, target }, at) => {
    const lightpath = { demand: 1, source, target, route: [source, target], links: [link], format: null };
    return Array.from({ length: countOn(at) }, (_, slice) => ({ ...lightpath, assigned: [slice] }));
  });
  const slices = Math.max(...fibres.map((_, at) => countOn(at)));
  return { ...plan, slices, lightpaths, inputs: { ...plan.inputs, fibres } };
}

describe("the spectrum", () => {
  const { svg, warnings } = drawSpectrum(JSON.parse(PLAN));

  test("has a row for each pair of fibres, and tells parallel ones apart", () => {
    const rows = texts(svg).filter((text) => /^\w+ [↔→]/.test(text));
    expect(rows).toEqual(["Ayr ↔ Bath (link 1)", "Ayr ↔ Bath (link 2)", "Ayr ↔ Cork", "Bath ↔ Cork"]);
    expect(texts(svg)).toEqual(expect.arrayContaining(["PM-16QAM", "PM-QPSK", "Fixed width", "Guard band", "191.30"]));
    expect(warnings).toEqual([]);
  });

  test("has a block at a lightpath's slices on each fibre of its route", () => {
    const slicePx = Number(blocks(svg)[0].attributes.width) / 5;
    const placed = blocks(svg).map(({ text, attributes: { x, width } }) => {
      return `${/\d+/.exec(text)}: ${Math.round(+x / slicePx)}+${Math.round(+width / slicePx)}`;
    });
    const twice = ["2: 0+5", "2: 10+2", "3: 0+4", "4: 6+3"];
    expect(placed.sort()).toEqual(["1: 5+5", ...twice, ...twice].sort());
  });

  test("has a guard between each two lightpaths, and none at the band's edges", () => {
    const guards = elements(svg, "rect").filter(({ attributes }) => attributes.fill === "url(#guard)");
    // Five on the fibres, and one in the legend.
    expect(guards).toHaveLength(5 + 1);
  });

  test("has a block for each run of a scattered lightpath", () => {
    const scattered = drawSpectrum(JSON.parse(PLAN.replace("[5,6,7,8,9]", "[5,6,8,10,11]"))).svg;
    const own = blocks(scattered).filter(({ text }) => text.startsWith("Demand 1:"));
    expect(own.map(({ text }) => text)).toEqual(
      Array(3).fill("Demand 1: Ayr → Bath, PM-QPSK at 200 Gb/s, slices 5..6 8 10..11"),
    );
  });

  test("keeps apart long names that differ only at their ends", () => {
    const long = "Frankfurt am Main Rechenzentrum";
    const plan = JSON.parse(PLAN.replaceAll("Bath", `${long} Nord`).replaceAll("Cork", `${long} Süd`));
    expect(texts(drawSpectrum(plan).svg)).toContainEqual(expect.stringMatching(/^Frank.*….*Nord ↔ Frank.*….*Süd$/));
  });

  test("says what it leaves out of a large plan", () => {
    const wide = drawSpectrum(crowdedPlan(401, (fibre) => (fibre === 7 ? 0 : 1)));
    expect(wide.warnings).toEqual([expect.stringContaining("the 400 busiest of 401")]);
    expect(texts(wide.svg)).toContain("400 → 401");
    expect(texts(wide.svg)).not.toContain("7 → 8");

    const dense = drawSpectrum(crowdedPlan(2, () => 10_001));
    expect(dense.warnings).toEqual([expect.stringContaining("only where the band is in use")]);
    expect(blocks(dense.svg)).toEqual([]);
  });
});

describe("a protected plan", () => {
  const ofClass = (svg, name) => elements(svg).filter(({ attributes }) => attributes.class === name);

  test("has its backups, its regenerator and the occupied slices in the spectrum", () => {
    const { svg } = drawSpectrum(PROTECTED_PLAN);
    const slicePx = Number(blocks(svg)[0].attributes.width) / 3;
    const slot = ({ attributes: { x, width } }) => `${Math.round(x / slicePx)}+${Math.round(width / slicePx)}`;
    expect(ofClass(svg, "backup").map(slot)).toEqual(["1+4", "0+4"]);
    expect(
      elements(svg, "rect")
        .filter(({ text }) => text.startsWith("Occupied"))
        .map(slot),
    ).toEqual(["0+2"]);
    expect(ofClass(svg, "regenerator")).toHaveLength(2);
    expect(texts(svg)).toEqual(expect.arrayContaining(["Backup", "Occupied before"]));
  });

  test("has them on the map too, with each link as wide as its load", () => {
    const { svg } = drawMap(PROTECTED_PLAN);
    const widths = (part) => ofClass(svg, part).map(({ attributes }) => Math.round(1.2 * +attributes["stroke-width"]));
    expect(["working", "backup", "occupied"].map(widths)).toEqual([[10, 6], [4, 4], [2]]);
    expect(texts(svg)).toEqual(expect.arrayContaining(["12", "6", "4", "D ◆1", "Blocked: B → C, 4000 Gb/s."]));
  });

  test("has its nodes at their coordinates, with north up", () => {
    const sites = [..."ABC"].map((name, at) => ({ name, x: at, y: 50 + at * at }));
    const { svg } = drawMap(PROTECTED_PLAN, { geographic: true, sites: [...sites, { name: "D", x: -3, y: 52 }] });
    const [a, b, c] = elements(svg, "circle").map(({ attributes }) => Number(attributes.cy));
    expect((a - c) / (a - b)).toBeCloseTo(4, 1);
  });

  test("is drawn even if every demand is blocked", async () => {
    const empty = { ...PROTECTED_PLAN, slices: 0, lightpaths: [], blocked: [1, 2, 3], regenerators: 0 };
    for (const { svg } of [drawMap(empty), drawSpectrum(empty)]) expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  });
});

describe("a roll-out that lights a second band and a second pair", () => {
  const { inputs, lightpaths } = PROTECTED_PLAN;
  const bands = [
    { band: "C", from_thz: 191.3, to_thz: 191.4 },
    { band: "L", from_thz: 186.1, to_thz: 186.2 },
  ];
  const onLink = { link: "1", source: "A", target: "B", pair: 2, cost: 1, year: 1 };
  const carries = [3, 2].map((demand) => ({ demand, gbps: 100, year: 1 }));
  const plan = {
    ...PROTECTED_PLAN,
    inputs: { ...inputs, bands, demands: inputs.demands.map((demand, at) => ({ ...demand, id: `s${at + 1}` })) },
    years: [{ year: 0 }, { year: 1 }],
    upgrades: [onLink, { ...onLink, band: "L" }],
    lightpaths: [
      { ...lightpaths[0], year: 0 },
      { ...lightpaths[4], year: 1, band: "L", pairs: [2], carries },
    ],
  };

  test("has a row for each pair, true frequencies, and a colour for each year", () => {
    const { svg } = drawSpectrum(plan);
    const labels = ["A ↔ B", "A ↔ B (pair 2)", "Band C (THz)", "Band L (THz)", "186.15", "Year 0", "Year 1", "3+"];
    expect(texts(svg)).toEqual(expect.arrayContaining(labels));
    const [older, newer] = ["Demand s1:", "Demands s3, s2:"].map((start) =>
      blocks(svg).find(({ text }) => text.startsWith(start)),
    );
    expect(newer.attributes.fill).not.toBe(older.attributes.fill);
  });

  test("has its upgrades on the map, and the slices of both pairs together", () => {
    const { svg } = drawMap(plan);
    expect(texts(svg)).toEqual(expect.arrayContaining(["9 +L +1", "Further fibre pair", "Further band"]));
  });
});

test("a map for a phone keeps to its width, and has every name at full size", () => {
  const long = JSON.parse(JSON.stringify(PROTECTED_PLAN).replace(/"([A-D])"/g, '"Saint-Étienne $1"'));
  const { page } = map.drawMap(long, undefined, 200);
  expect(page.width).toBeLessThanOrEqual(200);
  const names = elements(pageSvg(page), "text").filter(({ text }) => /^Saint-Étienne \w( ◆1)?$/.test(text));
  expect(names.map(({ attributes }) => attributes["font-size"])).toEqual(Array(4).fill("11"));
});

describe("the graphs of the paper's example", () => {
  test("the conflict graph has a triangle, and the clique's one edge", () => {
    const { svg } = drawConflictGraph(bottleneck());
    expect(elements(svg, "circle")).toHaveLength(5);
    expect(edges(svg)).toEqual([3, 1]);
    expect(texts(svg)).toEqual(expect.arrayContaining(["Heaviest clique: 9 slices", "5 → 1, 3 slices"]));
  });

  test("the expanded graph is a complete graph on 8 slices and one on 9", () => {
    const { svg } = drawExpandedGraph(bottleneck());
    expect(texts(svg).filter((text) => /^\d\.\d$/.test(text))).toHaveLength(17);
    expect(edges(svg)).toEqual([(8 * 7) / 2, (9 * 8) / 2]);
  });

  test("a clique that is not proven heaviest is not called so", () => {
    const { svg } = drawConflictGraph({ ...bottleneck(), cliqueProven: false });
    expect(texts(svg)).toContain("Heaviest clique found: 9 slices");
  });
});

test("a graph too large to read is left out, with a warning", async () => {
  const vertices = Array.from({ length: 151 }, (_, at) => ({ demand: at + 1, source: "1", target: "2", slices: 1 }));
  const graph = { vertices, edges: [], clique: [0] };
  const { files, warnings } = await drawPlan(JSON.parse(PLAN), { ...bottleneck(), graph });
  expect([...files.keys()]).toEqual([
    "map.svg",
    "map.png",
    "spectrum.svg",
    "spectrum.png",
    "overview.svg",
    "overview.png",
  ]);
  expect(warnings).toEqual([expect.stringContaining("151 demands"), expect.stringContaining("151 slices")]);
});

test("markup in names stays text in every picture", async () => {
  const name = '<b>"&amp;';
  const plan = JSON.parse(PLAN.replaceAll(/"Ayr"|"PM-QPSK"/g, JSON.stringify(name)));
  const { files } = await drawPlan(plan, bottleneck(name));
  for (const picture of ["map", "spectrum", "conflict-graph", "expanded-graph"]) {
    const svg = files.get(`${picture}.svg`) as string;
    expect(elements(svg, "b")).toEqual([]);
    expect(texts(svg)).toContainEqual(expect.stringContaining(name));
    expect(Buffer.from(files.get(`${picture}.png`)).toString("latin1", 1, 4)).toBe("PNG");
  }
});
