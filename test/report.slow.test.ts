// The report as its reader meets it: one file, opened from disk in Chromium and in Firefox.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { readOwnCsv, writeCsv } from "../src/formats/csv.js";
import { startFirefox } from "./firefox.js";
import { flexsweep, ROOT, tempFolder } from "./flexsweep.js";
import { lacks } from "./redis.js";

const TITLE = `</h2><script>alert("title")</script> & 'more' <!--`;
const NODE = "<img src=x onerror=alert(1)>";
const FILES = {
  "links.csv": `source,target,km\nA,${NODE},100\n`,
  "marked.json": JSON.stringify({
    title: TITLE,
    description: `<u>${"long".repeat(40)}</u>`,
    parameters: { network: "links.csv", traffic: "complete" },
    sweep: { length_scale: [1, 2, 100] },
  }),
};
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
const [FIG5, FIG7, MARKED, MAP] = [3, 5, 7, 8].map((number) => `#study-${number}`);

test("a misspelt name is refused before anything is solved", async () => {
  const cwd = tempFolder();
  const { code, stderr } = await flexsweep(["report", "fig7", "savngs"], { cwd });
  expect([code, existsSync(join(cwd, "results"))]).toEqual([2, false]);
  expect(stderr).toContain('Did you mean "savings"');
});

describe("a user's network", () => {
  const files = {
    "data/links.csv": "source,target,km\nAyr,Bath,100\nBath,Cork,150\nCork,Ayr,200\n",
    "own.yaml": "parameters: { network: data/links.csv }\nsweep: { load_tbps: [1, 2, 3] }\nreplications: 5",
  };
  const report = async (cwd: string, ...names: string[]): Promise<string> => {
    expect(await flexsweep(["report", ...names], { cwd })).toMatchObject({ code: 0 });
    return readFileSync(join(cwd, "report.html"), "utf8");
  };

  test("gets the plan of a row of its results, which its command saves, and which can be reported too", async () => {
    const cwd = tempFolder(files);
    const html = await report(cwd, "own.yaml");
    const [, replication, slices] = /This is replication (\d), .*? in (\d+) slices/.exec(html) ?? [];
    const rows = readOwnCsv(readFileSync(join(cwd, "results/own/replications.csv"), "utf8"));
    expect(rows).toContainEqual(expect.objectContaining({ load_tbps: "2", replication, slices }));

    await flexsweep(/flexsweep (solve [^<]*)/.exec(html)?.[1].split(" ") ?? [], { cwd });
    for (const name of ["plan", "plan/plan.json"]) expect(await report(cwd, name)).toContain(` in ${slices} slices`);

    const saved = join(cwd, "plan/plan.json");
    writeFileSync(saved, readFileSync(saved, "utf8").replace(/"slices": \d+/, '"slices": 1'));
    const refused = await flexsweep(["report", "plan"], { cwd });
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("violation") });
  });

  test("gets no plan from a file that has changed since the sweep, also in a run with flags", async () => {
    const cwd = tempFolder(files);
    await flexsweep(["sweep", "own.yaml", "--seed", "2"], { cwd });
    expect(await report(cwd, "own--seed-2")).toContain("--seed 2 --replication");
    writeFileSync(join(cwd, "data/links.csv"), files["data/links.csv"].replace("100", "101"));
    expect(await report(cwd, "own--seed-2")).toContain("No plan is shown: data/links.csv changed after the sweep.");
  });

  test("says where the plan differs from its row, and shows a kept plan without solving", async () => {
    const cwd = tempFolder({ ...files, "kept.yaml": `${files["own.yaml"]}\nkeep_plans: true` });
    expect(await report(cwd, "own.yaml")).not.toContain("differs from the sweep");
    const file = join(cwd, "results/own/replications.csv");
    const rows = readOwnCsv(readFileSync(file, "utf8")).map((row) => ({ ...row, status: "feasible", slices: "999" }));
    writeFileSync(file, writeCsv(Object.keys(rows[0]), rows));
    expect(await report(cwd, "own.yaml")).toMatch(
      /slices \d+ here and 999 in the sweep\)\. A solve that reaches its time limit/,
    );

    await flexsweep(["sweep", "kept.yaml"], { cwd });
    const { stderr } = await flexsweep(["report", "kept.yaml"], { cwd });
    expect(stderr).not.toContain("Solving");
    expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("The sweep kept this plan in results/kept/");
  });

  test("results that are older than their experiment keep their title, and are marked", async () => {
    const experiment = (title: string, load: number) =>
      `title: ${title}\nparameters: { load_tbps: ${load} }\nreplications: 2`;
    const cwd = tempFolder({ "own.yaml": experiment("Light", 1) });
    await flexsweep(["sweep", "own.yaml"], { cwd });
    writeFileSync(join(cwd, "own.yaml"), experiment("Heavy", 2));
    const html = await report(cwd, "own.yaml");
    expect(html).not.toContain("Heavy");
    expect(html).toContain("These results are out of date: own.yaml has changed");
  });
});

/** Runs in the page. The tables and pictures that are wider than their boxes, and the page itself if it is. */
function cutOff(): string[] {
  const boxes = [...document.querySelectorAll("html, .table, .drawing, dl, pre")];
  return boxes.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.textContent.slice(0, 80));
}

/** Runs in the page. The height, in the screen's pixels, of the smallest name on a map. */
function smallestNameOnMaps(): number {
  const names = [...document.querySelectorAll("figure.plan text")].filter(
    (one) => /^(Madrid|Lisbon|Valencia)$/.test(one.textContent) && one.getBoundingClientRect().width > 0,
  );
  const sizes = names.map((one) => Number.parseFloat(getComputedStyle(one).fontSize) * one.getScreenCTM().a);
  return names.length === 0 ? 0 : Math.min(...sizes);
}

/** Folded parts, and the last columns of wide tables. */
function expectAllPrinted(pdf: Buffer, cells: readonly string[]): void {
  const words = new Set(execFileSync("pdftotext", ["-", "-"], { input: pdf, encoding: "utf8" }).split(/[\s→]+/));
  expect(cells.length).toBeGreaterThan(100);
  expect(
    [...new Set(cells.flatMap((cell) => cell.match(/^[\d.]+$/) ?? []))].filter((cell) => !words.has(cell)),
  ).toEqual([]);
}

/** Runs in the page. */
function cellsOfPlan(): string[] {
  return [...document.querySelectorAll("#study-9 td")].map((cell) => cell.textContent);
}

describe.skipIf(lacks("chromium"))("in a browser", () => {
  const map = `
parameters: { adjacency: relaxed }
sweep: { link_km: [50, 90], load_tbps: [1, 2], design: [SMF/SLR, MMF/MLR] }
baseline: { design: SMF/SLR }
replications: { metrics: [slices], precision: 0.2 }`;
  const cwd = tempFolder({ ...FILES, "map.yaml": map });
  const alone = join(tempFolder(), "report.html");
  const results = (path: string): string => readFileSync(join(cwd, "results", path), "utf8");
  const incidents: string[] = [];
  let browser: Browser;

  beforeAll(async () => {
    const iberia = ["links", "services", "transceivers"].map((name) => `examples/iberia/${name}.csv`);
    const rules = "--bidirectional --grooming direct --protection listed --max-regenerators 1 --prices table";
    const files = ["--network", iberia[0], "--traffic", iberia[1], "--modes", iberia[2]];
    await flexsweep(["solve", ...files, ...rules.split(" "), "--algorithm", "first-fit", "--out", "plan"], { cwd });
    expect(await flexsweep(["report", "paper", "marked.json", "map.yaml", "plan"], { cwd })).toMatchObject({ code: 0 });
    copyFileSync(join(cwd, "report.html"), alone);
    const places = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
    browser = await chromium.launch({ executablePath: places.find(existsSync), args: ["--disable-gpu"] });
  });
  afterAll(() => browser?.close());
  // Whatever a test does, the page asks for nothing, and no script fails or opens a dialog.
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(incidents.splice(0)).toEqual([]);
  });

  async function open(options: BrowserContextOptions = {}): Promise<Page> {
    const page = await browser.newPage({ ...options, offline: true });
    const url = pathToFileURL(alone).href;
    page.setDefaultTimeout(120_000);
    page.on("request", (request) => request.url() === url || incidents.push(request.url()));
    page.on("console", (message) => incidents.push(message.text()));
    page.on("pageerror", (error) => incidents.push(error.message));
    page.on("dialog", (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
    await page.goto(url);
    return page;
  }

  const points = (page: Page, section: string, label = ""): Locator =>
    page.locator(`${section} [aria-roledescription=point]${label && `[aria-label*="${label}"]`}:visible`);

  /** The tip closes when the page scrolls, so the pointer comes once it has settled. */
  async function tipAt(mark: Locator, touch: "hover" | "tap" = "hover"): Promise<string> {
    await mark.evaluate(async (element) => {
      element.scrollIntoView({ block: "center" });
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
    await mark[touch]({ force: true });
    return mark.page().getByRole("tooltip").innerText();
  }

  test("each experiment has its figure, savings, counts, settings and command; the paper has its claims", async () => {
    const page = await open();
    expect(await page.locator("figure:not(.plan) svg:visible").count()).toBe(8);
    const text = await page.locator(FIG5).innerText();
    expect(text).toMatch(
      /With design MMF\/MLR in place of SMF\/SLR, the network needs [\d.]+% to [\d.]+% less spectrum/,
    );
    for (const row of readOwnCsv(results("fig5/savings.csv")).filter(({ metric }) => metric === "spectrum_ghz")) {
      const [pct, low, high] = [row.saving_pct, row.saving_low, row.saving_high].map((n) => Number(n).toFixed(1));
      expect(text).toContain(`${pct} (${low} to ${high})`);
    }
    const solves = readOwnCsv(results("fig5/replications.csv")).length.toLocaleString("en-US");
    for (const part of [`${solves} solves`, "link_km\u00a0=\u00a090", "flexsweep sweep fig5"]) {
      expect(text).toContain(part);
    }
    expect(await page.locator(MAP).innerText()).toContain("within 20% of the mean, for slices.");
    expect(await page.locator("#claims tr", { hasText: "Theorem 1" }).innerText()).toContain("does not hold");
  });

  test.each([{}, PHONE])("the first screen has the verdicts, and no box scrolls down: %j", async (screen) => {
    const page = await open(screen);
    const top = await page.locator(".verdicts li", { hasText: "Theorem 1" }).boundingBox();
    expect(top?.y).toBeLessThan(500);
    const hidden = await page
      .locator("main *")
      .evaluateAll((all) =>
        all.filter((one) => getComputedStyle(one).overflowY === "auto" && one.scrollHeight > one.clientHeight + 1),
      );
    expect(hidden).toEqual([]);
  });

  test("the digits of a column stand under one another, whatever intervals follow them", async () => {
    const page = await open();
    const cells = page.locator("#study-6 .numbers:visible tbody td:last-child small");
    const starts = await cells.evaluateAll((all) => all.map((one) => Math.round(one.getBoundingClientRect().left)));
    expect(starts).toEqual(Array(11).fill(starts[0]));
  });

  test("hovering gives the value and interval of the CSV", async () => {
    const page = await open();
    const row = readOwnCsv(results("fig5/summary.csv")).find((r) => r.design === "MMF/MLR" && r.load_tbps === "4");
    const tip = await tipAt(points(page, FIG5, "MMF/MLR, Traffic load: 4"));
    const shown = /\(GHz\): (\S+)\n95% interval: (\S+) to (\S+)/.exec(tip)?.slice(1).map(Number);
    const ends = ["mean", "low", "high"].map((end) => expect.closeTo(Number(row?.[`spectrum_ghz_${end}`]), 0.9));
    expect(shown).toEqual(ends);

    expect(await tipAt(points(page, FIG7).first())).toMatch(/α = 1\.1[\s\S]*α = 1\.4/);
    const cell = page.locator(`${MAP} .mark-rect.role-mark > [aria-label]`).first();
    expect(await tipAt(cell)).toMatch(/Spectrum saved \(%\): [\d.]+\n95% interval/);
    await page.mouse.move(0, 0);
    expect(await page.getByRole("tooltip").count()).toBe(0);
  });

  test("a series is switched off by its box, and on again by the legend", async () => {
    const page = await open();
    const lines = page.locator(`${FIG5} .mark-line path:visible`);
    const counts = () => Promise.all([lines, points(page, FIG5), points(page, FIG5, "MMF/SLR")].map((l) => l.count()));
    await page.locator(FIG5).getByRole("checkbox", { name: "MMF/SLR" }).uncheck();
    expect(await counts()).toEqual([2, 10, 0]);
    await page.locator(`${FIG5} .role-legend text`, { hasText: "MMF/SLR" }).click();
    expect(await counts()).toEqual([3, 15, 5]);
  });

  test.each(["summary", "savings", "replications"])("%s.csv downloads as the sweep wrote it", async (file) => {
    const page = await open();
    const link = page.locator(FIG5).getByRole("link", { name: `${file}.csv` });
    const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
    expect(download.suggestedFilename()).toBe(`fig5-${file}.csv`);
    expect(readFileSync(await download.path(), "utf8")).toBe(results(`fig5/${file}.csv`));
  });

  test("markup in a title and a node's name stays text, beside the infeasible point", async () => {
    const page = await open();
    expect(await page.locator(`${MARKED} h2`).innerText()).toBe(`${TITLE} (marked)`);
    expect(await page.locator(`${MARKED} .caveat`).innerText()).toContain("Of 3 solves: 1 infeasible");
    expect(await page.locator(`${MARKED} .points .reason`).innerText()).toContain(NODE);
    expect(await page.locator("img, u, main script").count()).toBe(0);
  });

  test("on a phone nothing is cut, names on the map can be read, and a tap gives the value", async () => {
    const page = await open(PHONE);
    for (const summary of await page.locator("summary").all()) await summary.click();
    expect(await page.evaluate(cutOff)).toEqual([]);
    expect(await page.evaluate(smallestNameOnMaps)).toBeGreaterThanOrEqual(9.5);
    expect(await tipAt(points(page, FIG5).last(), "tap")).toContain("95% interval");
  });

  test("in print no table is cut off, and the controls are gone", async () => {
    const page = await open({ viewport: { width: 670, height: 1000 } });
    await page.emulateMedia({ media: "print" });
    expect(await page.locator(".switches:visible").count()).toBe(0);
    expect(await page.locator("figure:not(.plan) svg:visible").count()).toBe(8);
    expect(await page.locator(".table:visible").count()).toBe(await page.locator(".table").count());
    expect(await page.evaluate(cutOff)).toEqual([]);
  });

  test.skipIf(lacks("pdftotext"))("printing drops no number, and leaves folded what was folded", async () => {
    const page = await open();
    expectAllPrinted(await page.pdf({ format: "A4" }), await page.evaluate(cellsOfPlan));
    expect(await page.locator("details[open]").count()).toBe(0);
  });

  test.skipIf(lacks("firefox-esr") || lacks("pdftotext"))(
    "Firefox prints it whole, and cuts nothing on a phone",
    async () => {
      const firefox = await startFirefox();
      try {
        await firefox.send("Navigate", { url: pathToFileURL(alone).href });
        expect(
          await firefox.evaluate(() => document.querySelectorAll(".live details:not([open])").length),
        ).toBeGreaterThan(5);
        const pdf = await firefox.send("Print", { page: { width: 21, height: 29.7 }, shrinkToFit: false });
        expectAllPrinted(Buffer.from(pdf, "base64"), await firefox.evaluate(cellsOfPlan));

        // A window can't be as narrow as a phone, and a frame can.
        const frame = join(alone, "../phone.html");
        writeFileSync(frame, '<iframe src="report.html" width="360" height="740"></iframe>');
        await firefox.send("Navigate", { url: pathToFileURL(frame).href });
        await firefox.send("SwitchToFrame", { id: 0 });
        await firefox.evaluate(() => {
          for (const fold of document.querySelectorAll("details")) fold.open = true;
        });
        expect(await firefox.evaluate(cutOff)).toEqual([]);
        expect(await firefox.evaluate(smallestNameOnMaps)).toBeGreaterThanOrEqual(9);
      } finally {
        await firefox.close();
      }
    },
  );

  test("a figure downloads as the SVG, PNG and PDF that plot writes", async () => {
    await flexsweep(["plot", "fig5"], { cwd });
    const page = await open();
    for (const extension of ["svg", "png", "pdf"]) {
      const link = page.locator(FIG5).getByRole("link", { name: extension.toUpperCase() });
      const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
      expect(download.suggestedFilename()).toBe(`fig5.${extension}`);
      expect(readFileSync(await download.path()).equals(readFileSync(join(cwd, `figures/fig5.${extension}`)))).toBe(
        true,
      );
    }
  });

  test("a browser loads the font that an SVG holds", async () => {
    writeFileSync(join(cwd, "map.yaml"), `${map}\nfigure: { font: serif, y_title: Économie ✕ }`);
    await flexsweep(["plot", "map.yaml"], { cwd });
    const page = await browser.newPage({ offline: true });
    await page.goto(pathToFileURL(join(cwd, "figures/map.svg")).href);
    const faces = await page.evaluate(async () =>
      [...(await document.fonts.ready)].map((one) => `${one.family} ${one.status}`),
    );
    expect(faces.map((face) => face.replaceAll('"', "")).sort()).toEqual(["DejaVu Sans loaded", "DejaVu Serif loaded"]);
  });

  test("the claims stand beside the paper's own figures, and an edited copy is called one", async () => {
    expect(readFileSync(alone, "utf8")).not.toContain("edited cop");
    mkdirSync(join(cwd, "experiments"));
    const original = readFileSync(join(ROOT, "experiments/fig3.yaml"), "utf8");
    writeFileSync(join(cwd, "experiments/fig3.yaml"), original.replace("to: 160", "to: 20"));
    await flexsweep(["sweep", "fig3"], { cwd });
    await flexsweep(["report", "paper"], { cwd });
    const html = readFileSync(join(cwd, "report.html"), "utf8");
    expect(html).not.toContain("recomputed");
    expect(html.split("<main>")[0]).toContain("Here fig3 is an edited copy, and not the paper's figure.");
  });

  test("without JavaScript the figures still show", async () => {
    const page = await open({ javaScriptEnabled: false });
    expect(await points(page, FIG5).count()).toBe(15);
    expect(await page.getByRole("checkbox").count()).toBe(0);
  });
});
