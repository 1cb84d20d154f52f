import { describe, expect, test, vi } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { PROTECTED_PLAN } from "../../../test/protected-plan.js";
import { blocking, DYNAMIC, INFEASIBLE, madeStudy } from "../../../test/studies.js";
import type { Claim } from "../study.js";
import { reportHtml, type Subject } from "./report.js";

// These take most of a report's time. The browser's tests open the real files.
vi.mock("../picture.js", () => ({ svgToPng: async () => new Uint8Array(), svgToPdf: async () => new Uint8Array() }));

/** The page's body, and its text with a bar at the end of each cell. */
async function page(subjects: Subject[], claims?: Claim[]): Promise<{ body: string; text: string }> {
  const options = { out: tempFolder(), version: "0", claims: claims && { claims, legend: "" } };
  const body = (await reportHtml(subjects, options)).html.split(/<body>|<script>/)[1];
  const text = body.replace(/<\/(td|th|dt|dd)>/g, "|").replace(/<[^>]+>/g, "");
  return { body, text: text.replaceAll("\u00a0", " ") };
}

function expectInOrder(text: string, parts: readonly string[]): void {
  const places = parts.map((part) => text.indexOf(part));
  expect(parts.filter((_, index) => places[index] <= (places[index - 1] ?? -1))).toEqual([]);
}

const designs = madeStudy({ load_tbps: [1, 2], design: ["SMF/SLR", "MMF/MLR"] }, { baseline: { design: "SMF/SLR" } });

describe("an experiment", () => {
  test("opens with its finding and its figure, and spells out SMF once, where it is first used", async () => {
    const { body } = await page([{ study: designs }]);
    expectInOrder(body, ["25.0%", "SMF and MMF stand for", "<figure", "Settings", "Glossary"]);
    expect(body.match(/SMF and MMF stand for/g)).toHaveLength(1);
  });

  test("names a file by its stem or its label, outside the settings", async () => {
    const request = { labels: { "old.csv": "Installed" } };
    const study = madeStudy(
      { load_tbps: [1, 2], modes: ["old.csv", "zr.csv"] },
      { baseline: { modes: "old.csv" }, request },
    );
    const [shown] = (await page([{ study }])).text.split("Settings");
    expect(shown).toContain("saved with zr, in % of that with Installed");
    expect(shown).not.toContain(".csv");
  });

  test("counts an infeasible point among those of fixed traffic, and lists it with its reason", async () => {
    const fixed = { traffic: "complete", replications: 1, stop: "fixed", reason: null };
    const none = { ...fixed, ...INFEASIBLE, infeasible: 1, reason: "Too far." };
    const study = madeStudy({ link_km: [50, 90, 900] }, { cells: ({ link_km }) => (link_km === 900 ? none : fixed) });
    const { text } = await page([{ study }]);
    expectInOrder(text, [
      "1 infeasible, at 1 of 3 points",
      "900 km: infeasible. Too far.",
      "At every point the traffic is fixed",
    ]);
  });

  test("tells a plan that is not proven from no plan, and doesn't hold it against a heuristic", async () => {
    const cells = ({ algorithm }) =>
      algorithm === "exact" ? { unproven: 5, unknown: 2 } : { unproven: 30, unknown: 0 };
    const { text } = await page([{ study: madeStudy({ algorithm: ["exact", "first-fit"] }, { cells }) }]);
    expect(text).toContain("Of 60 solves: 3 not proven optimal and 2 ended with no plan found, at 1 of 2 points.");
  });

  test("gives the numbers of a column the same decimals", async () => {
    const { text } = await page([{ study: madeStudy({ gamma: [0, 0.25, 1.5] }) }]);
    expect(text).toMatch(/0\.00\|100 .*0\.25\|200 .*1\.50\|300 /);
  });

  test("has a table of its thresholds, with those that are not reached", async () => {
    const made = madeStudy(
      { gamma: [0, 1], alpha: [1.1, 1.4] },
      { threshold: { parameter: "gamma", metric: "cost", value: 250 } },
    );
    const thresholds = "alpha,threshold,threshold_low,threshold_high,reason\n1.1,0.75,0.7,0.8,\n1.4,,,,Never.\n";
    const { text } = await page([{ study: { ...made, csv: { ...made.csv, thresholds } } }]);
    expect(text).toContain("1.1|0.750 (0.700 to 0.800)||1.4|not reached|Never.|");
  });
});

test("the contents keep each finding's caveats, and every download has a name of its own", async () => {
  const study = madeStudy(
    { load_tbps: [1, 2] },
    { scope: "Only the shortest routes.", cells: () => ({ unproven: 2 }) },
  );
  const { body } = await page([{ study, stale: "Out of date." }, { study }]);
  expectInOrder(body, ["<nav", "Out of date.", "4 not proven optimal", "Only the shortest routes.", "</nav>"]);
  const names = body.match(/(?<=download=")[^"]+/g);
  const own = (copy: string) =>
    ["svg", "png", "pdf"].map((end) => `made${copy}.${end}`).concat(`made-summary${copy}.csv`);
  expect(names).toEqual([...own(""), ...own("-2")]);
});

test("a dynamic study gives limits and small shares, and speaks of no plan or proof", async () => {
  const cells = ({ load_erlang }) => blocking({ 10: 0, 20: 0.00123, 30: 12.3 }[load_erlang], 0.0005);
  const { text } = await page([
    { study: madeStudy({ load_erlang: [10, 20, 30] }, { ...DYNAMIC, cells, judged: ["blocking_pct"] }) },
  ]);
  expectInOrder(text, ["10|&lt; 0.0005", "20|0.00123 (0.000984 to 0.00154)|", "30|12.3 (9.84 to 15.4)|", "90 runs"]);
  expect(text).not.toMatch(/proven|optimal|solve|\bplan/);
});

test("a reader's warning is shown once, however many experiments and plans share it", async () => {
  const warnings = ["links.csv: the column owner is not used."];
  const study = { ...designs, inputWarnings: warnings };
  const { text } = await page([{ study }, { study }, { name: "p", plan: { ...PROTECTED_PLAN, warnings } }]);
  expect(text.match(/column owner/g)).toHaveLength(1);
});

test("the verdicts on the paper come before its figures, with those that fail first", async () => {
  const verdicts = ["holds", "does not hold", "holds"] as const;
  const claims = verdicts.map((verdict, n) => ({
    where: `W${n}`,
    statement: "",
    paper: "",
    ours: "",
    rule: "",
    verdict,
  }));
  const { body } = await page([{ study: designs }], claims);
  expectInOrder(body, ["2 hold and 1 does not hold.", "W1", "W0", "<figure"]);
});

test("a saved plan has its finding, its scope, its map and its lists", async () => {
  const scope = { kind: "k-shortest", k: 1, pairs: true } as const;
  const { text } = await page([{ name: "plan", plan: PROTECTED_PLAN, scope }]);
  expectInOrder(text, [
    "carries 2 of 3 demands",
    "--routing any",
    "Load on each link",
    "2|B → C, 4000 Gb/s|",
    "Link|Slices|Share (%)|Working|Backup|Occupied before|A ↔ B|12|100|10|0|2|",
    "Spectrum on each fibre",
    "The equipment at each node",
  ]);
});
