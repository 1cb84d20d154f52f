import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { create } from "fontkit";
import { describe, expect, test } from "vitest";
import { ROOT, tempFolder } from "../../test/flexsweep.js";
import { INFEASIBLE, madeStudy } from "../../test/studies.js";
import { elementsOf, textsOf } from "../../test/svg.js";
import { checkDrawing } from "../study/drawing/figure-input.js";
import { loadStudy } from "../study/results/load.js";
import { sizeFault } from "./capacity.js";
import { currentFigure } from "./current-figure.js";
import { drawStudy, finishedSvg } from "./draw.js";
import { FIGURE } from "./request.js";
import type { Study } from "./study.js";

const design = ["SMF/SLR", "MMF/MLR"];
const load_tbps = [1, 2, 3];
const origin = { folder: ".", place: () => "here" };
const fontFile = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSerif-BoldItalic.ttf");

async function drawn(study: Study, out = tempFolder()) {
  return finishedSvg(await currentFigure(study, out), study, out);
}

describe("figure.size", () => {
  test.each([
    ["column", 252],
    ["page", 516],
    ["127 mm", 360],
  ])("%s gives a PDF of %d pt, with no heading and no text under 8 pt", async (size, points) => {
    const out = tempFolder();
    const { warnings } = await drawStudy(madeStudy({ load_tbps }, { request: { size } }), out);
    const read = (extension: string) => readFileSync(join(out, `figures/made.${extension}`));
    expect(warnings).toEqual([]);
    expect(read("pdf").toString("latin1")).toContain(`/MediaBox [0 0 ${points} `);
    expect(read("png").readUInt32BE(16)).toBe((points / 72) * 300);
    const [root, ...elements] = elementsOf(read("svg").toString());
    expect(root.attributes.viewBox.split(" ")[2]).toBe(root.attributes.width);
    const sizes = elements.flatMap(({ attributes }) => attributes["font-size"] ?? []).map(Number.parseFloat);
    expect(0.75 * Math.min(...sizes)).toBeGreaterThanOrEqual(8);
    expect(textsOf(read("svg").toString()).join()).not.toMatch(/A made study|\(a\)/);
  });

  test.each(readdirSync(join(ROOT, "results")))(
    "nothing overlaps or shrinks in %s at the width of a column",
    async (name) => {
      const study = await loadStudy(name, { cwd: ROOT, out: ROOT });
      const { warnings } = await drawn({ ...study, request: { ...study.request, size: "column" } });
      expect(warnings).toEqual([]);
    },
  );

  test("panels are lettered in order, a sign is still explained, and long names fit", async () => {
    const labels = { "MMF/MLR": "A design whose name is far too long to stand on one line of a column" };
    const request = { size: "column", panels: "link_km", show: "value and saving", labels } as const;
    const cells = (point) => point.load_tbps === 3 && INFEASIBLE;
    const study = madeStudy(
      { load_tbps, link_km: [50, 90], design },
      { request, cells, baseline: { design: design[0] } },
    );
    const { svg, warnings } = await drawn(study);
    expect(warnings).toEqual([]);
    expect(textsOf(svg).filter((text) => text.startsWith("("))).toEqual([
      "(a) d = 50 km",
      "(b) d = 90 km",
      "(c) d = 50 km",
      "(d) d = 90 km",
    ]);
    expect(textsOf(svg)).toContain("✕ infeasible: no plan exists");
  });

  test("what can't fit draws a warning, and still has the width", async () => {
    const network = Array.from({ length: 40 }, (_, index) => `net${index}`);
    const crowded = await drawn(madeStudy({ network }, { request: { size: "column" } }));
    expect(crowded.warnings).toEqual([expect.stringMatching(/labels that overlap, such as "net\d+" and "net\d+"/)]);
    const wide = await drawn(madeStudy({}, { request: { size: "40 mm", columns: 4 } }));
    expect(wide.warnings[0]).toMatch(/text of only [\d.]+ pt/);
    expect(Number(elementsOf(wide.svg)[0].attributes.width)).toBeCloseTo((40 / 25.4) * 96, 2);
  });

  test.each([120, "120", "12 mm", "9 m", "colum"])("refuses %j", (size) => {
    expect(() => FIGURE.read({ size }, "figure", origin)).toThrow(/size must be column, page, or a width/);
  });
});

describe("figure.font", () => {
  test("a file is embedded in the PDF and the SVG, and a letter that it lacks is set in DejaVu Sans", async () => {
    const out = tempFolder();
    const study = madeStudy({ load_tbps }, { request: { font: "mine.ttf", y_title: "É ✕" }, fontFile });
    expect((await drawStudy(study, out)).warnings).toEqual([]);
    const read = (extension: string) => readFileSync(join(out, `figures/made.${extension}`), "latin1");
    expect(
      read("pdf")
        .match(/(?<=\/FontName \/\w+\+)\S+/g)
        ?.sort(),
    ).toEqual(["DejaVuSans", "DejaVuSerif-BoldItalic"]);
    const [own, fallback] = [...read("svg").matchAll(/base64,([^)]+)/g)].map(([, data]) =>
      create(Buffer.from(data, "base64")),
    );
    const outline = (font, letter: string) => font.glyphForCodePoint(letter.codePointAt(0)).path.toSVG();
    // The accent is a glyph of its own.
    expect(outline(own, "É")).toBe(outline(create(readFileSync(fontFile)), "É"));
    expect([outline(own, "Q"), outline(fallback, "✕").length > 0]).toEqual(["", true]);
  });

  test("an edit to the spec's font takes effect, or draws a warning", async () => {
    const [out, study] = [tempFolder(), madeStudy({ load_tbps })];
    const read = (extension: string) => readFileSync(join(out, `figures/made.${extension}`), "latin1");
    await drawStudy(study, out);
    const [spec, sans] = [JSON.parse(read("vl.json")), read("png")];
    const withFont = async (font: string) => {
      writeFileSync(join(out, "figures/made.vl.json"), JSON.stringify({ ...spec, config: { ...spec.config, font } }));
      return (await drawStudy(study, out)).warnings.slice(1);
    };
    expect(await withFont("serif")).toEqual([]);
    expect([read("pdf").includes("+DejaVuSerif"), read("png") === sans]).toEqual([true, false]);
    expect(await withFont("Times New Roman")).toEqual([
      expect.stringContaining('no font "Times New Roman", so it draws DejaVu Sans'),
    ]);
  });

  test.each([
    ["Times", /no font file "Times"/],
    ["text.ttf", /"text.ttf" is no font/],
    ["cut.ttf", /"cut.ttf" is no font/],
  ])("%s is refused before anything is solved", async (font, message) => {
    const folder = tempFolder({ "text.ttf": "words", "cut.ttf": readFileSync(fontFile).subarray(0, 2000) });
    await expect(checkDrawing({ figure: { font }, origin: { ...origin, folder } }, 1)).rejects.toThrow(message);
  });
});

test("a figure that is too large for the heap is named, with a heap that would do", () => {
  const gigabyte = 2 ** 30;
  expect(sizeFault(10_000, {}, gigabyte)).toBeUndefined();
  const megabytes = /too large.*max-old-space-size=(\d+)/.exec(sizeFault(99_856, {}, gigabyte) ?? "")?.[1];
  expect(sizeFault(99_856, {}, Number(megabytes) * 2 ** 20)).toBeUndefined();
});
