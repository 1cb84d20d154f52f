import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../test/flexsweep.js";
import { INFEASIBLE, madeStudy, measured } from "../../test/studies.js";
import { centreOf, elementsOf, marks, textsOf } from "../../test/svg.js";
import { drawStudy } from "./draw.js";
import { svgToPng } from "./picture.js";
import { renderSpec } from "./render.js";
import { figureOf } from "./spec/spec.js";
import type { Study } from "./study.js";

const design = ["SMF/SLR", "MMF/MLR"];
const baseline = { design: "SMF/SLR" };
const lines = madeStudy({ load_tbps: [1, 2, 3], design });
const map = madeStudy(
  { gamma: [0, 0.5, 1], alpha: [1.1, 1.4], design },
  { baseline, saving: ({ gamma, alpha }) => 20 - 30 * Number(gamma) + (alpha === 1.1 ? 0.5 : 0) },
);

async function svgOf(study: Study): Promise<string> {
  const { svg, warnings } = await renderSpec(figureOf(study).spec, study, tempFolder());
  expect(warnings).toEqual([]);
  return svg;
}

const file = (out: string, extension: string): string => join(out, "figures", `made.${extension}`);

describe("what a figure shows", () => {
  test("its counts are of the replications that have a plan", async () => {
    const cells = ({ load_tbps }) => (load_tbps === 2 ? { replications: 45, infeasible: 33, failed: 2 } : false);
    const study = madeStudy({ load_tbps: [1, 2] }, { cells });
    const svg = await svgOf(study);
    expect(textsOf(svg).join(" ")).toContain("Means of 10 to 30 replications with a plan;");
    expect(marks(svg, "point")[1]["aria-label"]).toContain("Replications with a plan: 10 of 45");
  });

  test("axes have units, and each point its value and interval", async () => {
    const svg = await svgOf(lines);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["Traffic load (Tb/s)", "Spectrum (GHz)", ...design]));
    const points = marks(svg, "point");
    expect(points).toHaveLength(6);
    expect(points[3]["aria-label"]).toMatch(/MMF\/MLR.*2 Tb\/s\sSpectrum \(GHz\): 400\s95% interval: 390 to 410/);
  });

  test("points stand at their values, and error bars span their intervals", async () => {
    const svg = await svgOf(madeStudy({ load_tbps: [1, 2] }));
    const [first, second] = marks(svg, "point").map((point) => centreOf(point)[1]);
    const pixelsPerGhz = (first - second) / 100;
    const bars = elementsOf(svg).filter(({ name, attributes }) => name === "line" && attributes.stroke === "#0072b2");
    expect(bars).toHaveLength(2);
    expect(centreOf(bars[0].attributes)[1]).toBeCloseTo(first + 10 * pixelsPerGhz, 1);
    expect(Number(bars[0].attributes.y2)).toBeCloseTo(-20 * pixelsPerGhz, 1);
  });

  test("a line of many points has its intervals as a band, in its colour", async () => {
    const svg = await svgOf(madeStudy({ load_tbps: Array.from({ length: 40 }, (_, at) => at + 1), design }));
    const bands = elementsOf(svg).filter(({ attributes }) => attributes.opacity === "0.13");
    expect(bands.map(({ attributes }) => attributes.fill)).toEqual(["#0072b2", "#d55e00"]);
    expect(textsOf(svg).join(" ")).toContain("bands are 95% confidence intervals");
  });

  test("a heat map gives each saving in figures, with true Greek letters and minus signs", async () => {
    const texts = textsOf(await svgOf(map));
    const cells = ["20.5", "20.0", "5.5", "5.0", "−9.5", "−10.0", "±1.0"];
    expect(texts).toEqual(expect.arrayContaining([...cells, "Relative card cost γ", "Card cost factor α"]));
  });

  test("lines that coincide are named, and their markers differ in shape and size", async () => {
    const cells = ({ load_tbps }) => measured(100 * load_tbps);
    const svg = await svgOf(madeStudy({ load_tbps: [1, 2, 3], design }, { cells }));
    expect(textsOf(svg)).toContain("These lines coincide: SMF/SLR; MMF/MLR.");
    const [under, over] = marks(svg, "point");
    expect(centreOf(over)).toEqual(centreOf(under));
    const radius = ({ d }: Record<string, string>): number => Math.abs(Number.parseFloat(d.slice(1)));
    expect([under.d.includes("A"), over.d.includes("A")]).toEqual([true, false]);
    expect(radius(over) * Math.SQRT2).toBeLessThan(radius(under));
  });

  test("a logarithmic range gets a logarithmic axis", async () => {
    const svg = await svgOf(madeStudy({ gamma: [0.01, 0.1, 1] }));
    const [a, b, c] = marks(svg, "point").map((point) => centreOf(point)[0]);
    expect(b - a).toBeCloseTo(c - b, 1);
  });

  test("so does a range by factor with further values, which alone would look linear", async () => {
    const made = madeStudy({ nodes: [3, 4, 6, 8] });
    const svg = await svgOf({ ...made, swept: [{ ...made.swept[0], logarithmic: true }] });
    const [a, b, c, d] = marks(svg, "point").map((point) => centreOf(point)[0]);
    expect(b - a).toBeCloseTo(d - c);
  });

  test("only the exact solver's points are marked as not proven", async () => {
    const study = madeStudy(
      { load_tbps: [1, 2], algorithm: ["exact", "first-fit"] },
      { cells: () => ({ unproven: 1 }) },
    );
    expect(textsOf(await svgOf(study)).filter((text) => text === "†")).toHaveLength(2);
  });

  test("on a logarithmic axis, zero stands about a decade before the least value", async () => {
    const study = madeStudy({ gamma: [0, 0.01, 0.1, 1] }, { request: { x_scale: "log" } });
    expect(figureOf(study).warnings).toEqual([]);
    const [a, b, c, d] = marks(await svgOf(study), "point").map((point) => centreOf(point)[0]);
    for (const step of [b - a, c - b]) expect(step / (d - c)).toBeCloseTo(1, 1);
  });
});

describe("flagged points", () => {
  const flagged = {
    2: INFEASIBLE,
    3: { unproven: 2 },
    4: { infeasible: 3 },
    5: { ...measured(null), unproven: 30, unknown: 30 },
  };
  const cells = ({ load_tbps }) => flagged[load_tbps];
  const load_tbps = [1, 2, 3, 4, 5];

  test.each([
    ["lines", madeStudy({ load_tbps }, { cells })],
    ["lines with no heading", madeStudy({ load_tbps }, { cells, request: { heading: false } })],
    ["bars", madeStudy({ load_tbps }, { cells, request: { x_scale: "category" } })],
    ["a heat map", madeStudy({ load_tbps, link_km: [50, 90] }, { cells })],
  ])("are marked and explained in %s", async (_, study) => {
    const texts = textsOf(await svgOf(study));
    for (const sign of ["✕", "?", "†", "‡"]) {
      expect(texts.some((text) => text.endsWith(sign))).toBe(true);
      expect(texts.some((text) => text.startsWith(`${sign} `))).toBe(true);
    }
  });

  test("with no plan, a point is neither drawn at zero nor bridged by its line", async () => {
    const svg = await svgOf(madeStudy({ load_tbps: [1, 2, 3] }, { cells }));
    expect(marks(svg, "point")).toHaveLength(2);
    const line = elementsOf(svg).find(({ attributes }) => attributes["stroke-width"] === "1.3");
    expect(line?.attributes.d.match(/[ML]/g)).toEqual(["M", "M"]);
  });

  test.each([{}, { design }, { load_tbps, design }, { load_tbps, link_km: [50, 90] }])(
    "a sweep over %j with no plan at all is still drawn",
    async (sweep) => {
      const svg = await svgOf(madeStudy(sweep, { cells: () => INFEASIBLE }));
      expect(textsOf(svg)).toEqual(expect.arrayContaining(["✕", "✕ infeasible: no plan exists"]));
      expect(svg).not.toMatch(/NaN|undefined|Infinity/);
    },
  );
});

describe("users' text", () => {
  const names = ["<b>a</b> & 'b'", '"] + datum.x + ["', "=1+1", "a.b[0]\\", "constructor", "if"];

  test.each(["x", "colour", "panels"])("stays text as a figure's %s", async (role) => {
    const title = "<script>alert('$&')</script>";
    const request = { [role]: "network", labels: { network: "<i>Net</i>" } };
    const svg = await svgOf(madeStudy({ network: names, load_tbps: [1, 2] }, { title, request }));
    const shown = names.map((name) => (role === "panels" ? `<i>Net</i>: ${name}` : name));
    expect(textsOf(svg)).toEqual(expect.arrayContaining([title, ...shown]));
    expect(marks(svg, "point")).toHaveLength(2 * names.length);
  });

  test("a long title wraps, and loses no word", async () => {
    const title = Array.from({ length: 40 }, (_, index) => `word${index}`).join(" ");
    const svg = await svgOf({ ...lines, title });
    expect(textsOf(svg).join(" ")).toContain(title);
    expect(Number(elementsOf(svg)[0].attributes.width)).toBeLessThan(450);
  });

  test("a note with no place to break wraps, and loses no letter", async () => {
    const network = Array.from({ length: 30 }, (_, index) => `folder${index}`).join("/");
    const stated = [{ name: "network", label: "Network", numeric: false }];
    const svg = await svgOf({ ...lines, stated, settings: { network } });
    expect(textsOf(svg).join("")).toContain(network);
    expect(Number(elementsOf(svg)[0].attributes.width)).toBeLessThan(450);
  });

  test("letters that the font lacks draw a warning", async () => {
    const { warnings } = await drawStudy({ ...lines, title: "γ 光" }, tempFolder());
    expect(warnings).toEqual([expect.stringContaining("lacks 光.")]);
  });
});

describe("the files", () => {
  test("repeat byte for byte, in any folder and whatever was drawn before", async () => {
    const [one, other] = [tempFolder(), tempFolder()];
    await drawStudy(map, one);
    await drawStudy(lines, other);
    await drawStudy(map, other);
    for (const extension of ["vl.json", "svg", "png", "pdf"]) {
      expect(readFileSync(file(other, extension)).equals(readFileSync(file(one, extension))), extension).toBe(true);
    }
    expect(JSON.parse(readFileSync(file(one, "vl.json"), "utf8")).data.url).toBe("../results/made/savings.csv");
    expect(readFileSync(file(one, "pdf"), "latin1")).toMatch(/\/FontName \/\w+\+DejaVuSans[\s\S]*\/FontFile2/);
  });

  test("a PNG has its letters from the packaged font, even if the SVG names one that no machine has", async () => {
    const picture = async (text: string): Promise<string> => {
      const body = `<text y="15" font-family="No Such Font">${text}</text>`;
      const png = await svgToPng(`<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">${body}</svg>`);
      return Buffer.from(png).toString("hex");
    };
    expect(new Set(await Promise.all(["", "γ", "α", "✕"].map(picture))).size).toBe(4);
  });
});

describe("the saved spec", () => {
  async function edited(edit: (text: string) => string): Promise<string> {
    const out = tempFolder();
    await drawStudy(lines, out);
    writeFileSync(file(out, "vl.json"), edit(readFileSync(file(out, "vl.json"), "utf8")));
    return out;
  }
  const drawnTexts = (out: string): string[] => textsOf(readFileSync(file(out, "svg"), "utf8"));

  test("keeps an edit until it is deleted, and warns when the experiment has moved on", async () => {
    const out = await edited((text) => text.replaceAll("Traffic load (Tb/s)", "Offered load"));
    const mine = readFileSync(file(out, "vl.json"), "utf8");
    expect((await drawStudy(lines, out)).warnings).toEqual([expect.not.stringContaining("out of date")]);
    const retitled = { ...lines, title: "Another" };
    expect((await drawStudy(retitled, out)).warnings).toEqual([expect.stringContaining("out of date")]);
    expect(readFileSync(file(out, "vl.json"), "utf8")).toBe(mine);
    expect(drawnTexts(out)).toContain("Offered load");

    rmSync(file(out, "vl.json"));
    await drawStudy(retitled, out);
    expect(drawnTexts(out)).toEqual(expect.arrayContaining(["Another", "Traffic load (Tb/s)"]));
  });

  test("follows the experiment if it was only reformatted", async () => {
    const out = await edited((text) => `\ufeff${text.replaceAll("\n", "\r\n\t")}`);
    expect((await drawStudy({ ...lines, title: "Another" }, out)).warnings).toEqual([]);
    expect(drawnTexts(out)).toContain("Another");
  });

  test.each([
    [(text: string) => text.replace('"description"', "description"), /made\.vl\.json:3: this is not valid JSON/],
    [() => '{ "mark": "lime" }', /made\.vl\.json: this figure can't be drawn.*Did you mean "line"/],
    [(text: string) => text.replace("summary.csv", "gone.csv"), /can't be drawn.*gone\.csv/],
    [(text: string) => text.replace("../results/made/summary.csv", "../../x.csv"), /only local files/],
  ])("a broken edit is named, and the earlier picture stays: %#", async (edit, message) => {
    const out = await edited(edit);
    await expect(drawStudy(lines, out)).rejects.toThrow(message);
    expect(drawnTexts(out)).toContain("Spectrum (GHz)");
  });

  test("can't fetch anything", async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests))).listen(0, "127.0.0.1");
    await once(server, "listening");
    try {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/summary.csv`;
      const out = await edited((text) => text.replace("../results/made/summary.csv", url));
      await expect(drawStudy(lines, out)).rejects.toThrow(/only local files/);
      expect(requests).toBe(0);
    } finally {
      server.close();
    }
  });

  test("a custom spec reads the summary, and is warned of a swept parameter that it leaves out", async () => {
    const encoding = { x: { field: "load_tbps" }, y: { field: "cards_mean", type: "quantitative" } };
    const out = tempFolder();
    const { warnings } = await drawStudy({ ...lines, request: { vega_lite: { mark: "point", encoding } } }, out);
    expect(warnings).toEqual([expect.stringContaining("does not use design")]);
    expect(marks(readFileSync(file(out, "svg"), "utf8"), "point")).toHaveLength(6);
  });
});

describe("names", () => {
  const sweep = { load_tbps: [1, 2], modes: ["zr.csv", "./coherent.csv", "paper"] };

  test("a file goes by its name without the extension, unless a label renames it", async () => {
    expect(textsOf(await svgOf(madeStudy(sweep)))).toEqual(expect.arrayContaining(["zr", "coherent", "paper"]));
    const svg = await svgOf(madeStudy(sweep, { request: { labels: { "zr.csv": "400ZR", paper: "Table I" } } }));
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["400ZR", "coherent", "Table I"]));
    expect(svg).not.toContain(".csv");
  });

  test("two values with one label stay two series", async () => {
    const svg = await svgOf(madeStudy(sweep, { request: { labels: { "zr.csv": "paper" } } }));
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["paper (zr.csv)", "paper"]));
  });

  describe.each(["__proto__", "constructor"])("the name %s changes only words", (reserved) => {
    test.each<[string, (name: string) => Parameters<typeof madeStudy>]>([
      ["a line", (name) => [{ network: ["b", name], load_tbps: [1, 2] }, { request: { y: ["cost", "cards"] } }]],
      ["a bar", (name) => [{ network: ["b", name], design }, { request: { colour: "network" } }]],
      ["an axis", (name) => [{ load_tbps: [1, 2] }, { request: { y: "cards", labels: { cards: name } } }]],
      ["a title", (name) => [{ load_tbps: [1, 2] }, { request: { y_title: name } }]],
    ])("of %s", async (_, made) => {
      const drawn = async (name: string) => textsOf(await svgOf(madeStudy(...made(name))));
      expect(await drawn(reserved)).toEqual(
        (await drawn("harmless")).map((text) => text.replace("harmless", reserved)),
      );
    });
  });

  test("a user's metric is drawn under its own name and unit", async () => {
    const metrics = [{ name: "$hops", label: "Hops", unit: "links" }];
    const cells = ({ load_tbps }) => ({ $hops_mean: 7 * load_tbps, $hops_low: 1, $hops_high: 20 });
    const svg = await svgOf(madeStudy({ load_tbps: [1, 2] }, { metrics, cells, request: { y: "$hops" } }));
    expect(marks(svg, "point")[1]["aria-label"]).toContain("Hops (links): 14");
  });
});

test.each([
  [[1, 2, 4], "log"],
  [[2, 3, 4.5, 6.75], "log"],
  [[100, 101, 102, 103], undefined],
  [[1, 2, 3, 5], undefined],
])("the scale of an axis with the values %j is %s", (load_tbps, type) => {
  expect(figureOf(madeStudy({ load_tbps })).spec.encoding.x.scale.type).toBe(type);
});

describe("savings beside values, and thresholds", () => {
  const sweep = { gamma: [0, 0.5, 1], alpha: [1.1, 1.4], design };
  const saving = ({ gamma }) => 20 - 30 * gamma;
  const dashed = (svg: string) =>
    elementsOf(svg).flatMap(({ attributes }) => (attributes["stroke-dasharray"] === "4,3" ? attributes : []));
  function withThresholds(request: Study["request"]): Study {
    const study = madeStudy(sweep, { baseline, saving, request });
    const thresholds =
      "alpha,design,threshold,threshold_low,threshold_high\n1.1,MMF/MLR,,,\n1.4,MMF/MLR,0.75,0.7,0.8\n";
    const threshold = { parameter: "gamma", metric: "cost", saving_pct: 0 };
    return { ...study, threshold, csv: { ...study.csv, thresholds } };
  }

  test("a series has the same colour in both panels", async () => {
    const request = { show: "value and saving" } as const;
    const svg = await svgOf(madeStudy({ gamma: sweep.gamma, design }, { baseline, saving, request }));
    const mixed = marks(svg, "point").filter((point) => point["aria-label"].includes("MMF/MLR"));
    expect(mixed.map(({ stroke }) => stroke)).toEqual(Array(6).fill("#d55e00"));
    expect(mixed[5]["aria-label"]).toContain("Total cost saved (%): −10");
  });

  test("a threshold stands at its value, only in the panel of its row", async () => {
    const svg = await svgOf(withThresholds({ panels: "alpha", show: "saving" }));
    const [, half, one] = marks(svg, "point").map((point) => centreOf(point)[0]);
    expect(dashed(svg).map((line) => centreOf(line)[0])).toEqual([expect.closeTo((half + one) / 2, 1)]);
    expect(textsOf(svg)).toContain("0.75");
    expect(textsOf(svg).join(" ")).toContain("marks where the saving in total cost reaches 0%");
  });

  test.each([
    ["value", 0.5, 0.52],
    ["saving", 0.52, 0.5],
    ["value", 0.93, 0.95],
    ["saving", 0.79, 0.82],
  ] as const)("on a %s, no line crosses the label of another: %d and %d", async (show, one, other) => {
    const study = withThresholds({ show });
    const thresholds = `alpha,design,threshold\n1.1,MMF/MLR,${one}\n1.4,MMF/MLR,${other}\n`;
    const svg = await svgOf({ ...study, csv: { ...study.csv, thresholds } });
    const labels = elementsOf(svg)
      .filter(({ text }) => text === String(one) || text === String(other))
      .slice(-2);
    expect([labels.length, dashed(svg).length]).toEqual([2, 2]);
    for (const { attributes } of labels) {
      const [x, y] = centreOf(attributes);
      const left = attributes["text-anchor"] === "end" ? x - 25 : x;
      for (const line of dashed(svg)) {
        const [at, from] = centreOf(line);
        const ends = [from, from + Number(line.y2)];
        expect(at > left && at < left + 25 && Math.min(...ends) < y && Math.max(...ends) > y - 7).toBe(false);
      }
    }
  });

  test("by default it is marked on the values and on the saving", async () => {
    expect(dashed(await svgOf(withThresholds(undefined)))).toHaveLength(2);
  });

  test("where its parameter is not the axis, the notes give it", async () => {
    const svg = await svgOf(withThresholds({ x: "alpha" }));
    expect(dashed(svg)).toEqual([]);
    expect(textsOf(svg).join(" ")).toContain("reaches 0%: 0.75 (α = 1.4, MMF/MLR).");
  });
});

test("one of a unit is named in the singular", async () => {
  const study = madeStudy({ load_tbps: [1, 2], guard_slices: [1, 2] }, { request: { x: "load_tbps", y: "slices" } });
  expect(textsOf(await svgOf(study))).toEqual(expect.arrayContaining(["1 slice", "2 slices"]));
});
