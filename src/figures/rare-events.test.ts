// Figures of values that span decades, are zero, or are known only within limits.
import { expect, test } from "vitest";
import { tempFolder } from "../../test/flexsweep.js";
import { blocking, DYNAMIC, madeStudy } from "../../test/studies.js";
import { centreOf, elementsOf, marks, textsOf } from "../../test/svg.js";
import { chooseChart } from "./chart/chart.js";
import { readResults } from "./chart/readings.js";
import { renderSpec } from "./render.js";
import { figureOf } from "./spec/spec.js";
import type { Study } from "./study.js";

async function svgOf(study: Study): Promise<string> {
  const figure = figureOf(study);
  const { svg, warnings } = await renderSpec(figure.spec, study, tempFolder());
  expect([...figure.warnings, ...warnings]).toEqual([]);
  return svg;
}

const load_erlang = [10, 20, 30, 40];
const curve = (limit: number): Study =>
  madeStudy(
    { load_erlang },
    { ...DYNAMIC, cells: (point) => blocking([0, 0.01, 0.1, 1][load_erlang.indexOf(point.load_erlang)], limit) },
  );
const lineOf = (svg: string) =>
  elementsOf(svg).find(({ attributes }) => attributes["stroke-width"] === "1.3")?.attributes.d;

test("a dynamic study has lines of blocking against load, whatever else has more values", () => {
  const study = madeStudy({ k_paths: [1, 2, 3], load_erlang: [10, 20] }, { ...DYNAMIC, cells: () => blocking(1) });
  const { kind, metrics, x, series } = chooseChart(study, readResults(study));
  expect([kind, ...metrics, x[0].name, series[0].name]).toEqual(["lines", "blocking_pct", "load_erlang", "k_paths"]);
});

test("where most lines differ only in their policy, the legend names the rest once", async () => {
  const made = madeStudy(
    { load_erlang: [10, 20], algorithm: ["a", "b", "c"], k_paths: [5, 50] },
    { ...DYNAMIC, cells: () => blocking(1) },
  );
  const summary = made.csv.summary.replace(/^\d+,[bc],50,.*\n/gm, "");
  const texts = textsOf(await svgOf({ ...made, csv: { summary } }));
  expect(texts).toEqual(expect.arrayContaining(["Algorithm (k = 5, unless stated)", "a", "a, k = 50", "b", "c"]));
});

test("an upper limit stands at its bound on the logarithmic axis, and no line leads to it", async () => {
  const svg = await svgOf(curve(0.001));
  const points = marks(svg, "point");
  const [a, b, c, d] = points.map((point) => centreOf(point)[1]);
  for (const decade of [a - b, b - c]) expect(decade).toBeCloseTo(c - d, 1);
  expect(points[0]["aria-label"]).toContain("Blocking (%): <0.001");
  expect(lineOf(svg)?.match(/[ML]/g)).toEqual(["M", "L", "L"]);
  expect(textsOf(svg)).toContain("↓ upper limit at 95% confidence: nothing was blocked");
});

test("an exact zero lies at the foot of the axis, which is labelled 0", async () => {
  const svg = await svgOf(curve(0));
  const zero = elementsOf(svg).find(({ name, text }) => name === "text" && text === "0");
  // A label's baseline is a little below its tick.
  expect(centreOf(zero?.attributes)[1] - centreOf(marks(svg, "point")[0])[1]).toBeCloseTo(3, 0);
  expect(svg).not.toMatch(/NaN|Infinity|upper limit/);
});

test("a saving between unproven plans has a bar for the range that their bounds allow", async () => {
  const savingCells = ({ load_tbps }) => ({ unproven: load_tbps - 1, saving_least_pct: 5, saving_most_pct: 35 });
  const study = madeStudy(
    { load_tbps: [1, 2], design: ["SMF/SLR", "MMF/MLR"] },
    {
      baseline: { design: "SMF/SLR" },
      request: { show: "extra" },
      saving: ({ load_tbps }) => 10 * load_tbps,
      savingCells,
    },
  );
  const svg = await svgOf(study);
  const [first, second] = marks(svg, "point").map(centreOf);
  const pixels = (second[1] - first[1]) / 10;
  const bars = elementsOf(svg).flatMap(({ attributes }) => (attributes.opacity === "0.25" ? attributes : []));
  expect(bars.map(centreOf)).toEqual([[second[0], expect.closeTo(second[1] + 15 * pixels, 1)]]);
  expect(Number(bars[0].y2)).toBeCloseTo(-30 * pixels, 1);
  expect(textsOf(svg).filter((text) => text === "†")).toHaveLength(1);
});

test("a mean over half of the draws or fewer has a sign of its own", async () => {
  const cells = ({ load_tbps }) => ({ infeasible: load_tbps });
  const texts = textsOf(await svgOf(madeStudy({ load_tbps: [14, 15] }, { cells })));
  expect(texts.filter((text) => /^‡+$/.test(text))).toEqual(["‡", "‡‡"]);
});

test.each([
  ["x", [20, 50]],
  ["colour", [20, 50]],
  ["panels", ["a.b", "c"]],
])("a setting, whose name has a dot, can be a figure's %s", async (role, values) => {
  const name = "settings.my-size";
  const svg = await svgOf(madeStudy({ [name]: values, load_tbps: [1, 2] }, { request: { [role]: name, y: "cards" } }));
  const points = marks(svg, "point");
  expect(points.filter((point) => point["aria-label"].includes(`my-size: ${values[0]}`))).toHaveLength(2);
  expect(new Set(points.map((point) => centreOf(point)[0])).size).toBe(2);
});

test("so can it in a whole spec", async () => {
  const encoding = {
    x: { field: "settings.size", type: "quantitative" },
    y: { field: "cards_mean", type: "quantitative" },
  };
  const svg = await svgOf(
    madeStudy({ "settings.size": [1, 2] }, { request: { vega_lite: { mark: "point", encoding } } }),
  );
  expect(marks(svg, "point")).toHaveLength(2);
});
