import { expect, test } from "vitest";
import { INFEASIBLE, madeStudy } from "../../../test/studies.js";
import { writeCsv } from "../../formats/csv.js";
import type { Study } from "../study.js";
import { caveatsOf, findingsOf } from "./finding.js";

const sweep = { load_tbps: [1, 2], design: ["SMF/SLR", "MMF/MLR"] };
const baseline = { design: "SMF/SLR" };
/** A study whose savings.csv has these rows, for the design MMF/MLR on 30 random draws unless a row says otherwise. */
function withSavings(study: Study, rows: object[]): Study {
  const usual = { design: "MMF/MLR", load_tbps: 1, metric: "spectrum_ghz", replications: 30, unproven: 0 };
  const full = rows.map((row) => ({ ...usual, saving_low: row.saving_pct, saving_high: row.saving_pct, ...row }));
  const columns = [...new Set(full.flatMap(Object.keys))];
  return { ...study, csv: { ...study.csv, savings: writeCsv(columns, full) } };
}
const words = (study: Study): string[] => [...findingsOf(study), ...caveatsOf(study)];

test.each([
  [[10, 15], "10.0% to 15.0% less spectrum", "largest saving is 15.0% (95% interval 14.0 to 16.0), at traffic load 2"],
  [[-8, 0], "8.0% more spectrum at traffic load 1 Tb/s", "At traffic load 2 Tb/s, the study can't tell."],
  [[5, -3], "between 5.0% less and 3.0% more spectrum", "largest saving is 5.0%"],
])("savings of %j%% read as %s", (savings, range, detail) => {
  const [text] = words(madeStudy(sweep, { baseline, saving: ({ load_tbps }) => savings[Number(load_tbps) - 1] }));
  expect(text).toContain(`With design MMF/MLR in place of SMF/SLR, the network needs ${range}`);
  expect(text).toContain(detail);
});

test.each([
  [{ gamma: 0, network: "ring", adjacency: "enforced" }, true],
  [{ gamma: 0, network: "nsfnet", adjacency: "relaxed" }, true],
  [{ gamma: 0, network: "ring", adjacency: "relaxed" }, false],
  [{ gamma: 0, network: "ring", adjacency: "relaxed", directed: false }, true],
  [{ gamma: null, prices: "table", network: "nsfnet" }, false],
  [{ gamma: 0.1, network: "ring", adjacency: "enforced" }, false],
])("with %j, cards are left out, or come with a caution if they are asked for: %s", (settings, isChance) => {
  const text = (request) => words(madeStudy(sweep, { request, cells: () => settings })).join(" ");
  expect(text({ y: "cards" }).includes("their number is not proven least")).toBe(isChance);
  expect(text(undefined)).not.toContain("their number is not proven least");
  const saved = withSavings(
    madeStudy(sweep, { baseline, cells: () => settings }),
    ["spectrum_ghz", "cost", "cards"].map((metric) => ({ ...settings, metric, saving_pct: 5 })),
  );
  expect(words(saved).join(" ").includes("cards")).toBe(!isChance);
});

test.each([
  [{ saving_pct: 0 }, "the network needs the same spectrum."],
  [
    { saving_pct: 2, saving_low: -1, saving_high: 5 },
    "the 95% interval allows between 5.0% less and 1.0% more. To settle it, raise min",
  ],
  [
    { saving_pct: -7, unproven: 4, saving_least_pct: -20, saving_most_pct: 30 },
    "can't tell whether the network needs more or less spectrum: the plans are unproven, and their bounds allow between 30.0% less and 20.0% more. To settle it, raise time_limit_s.",
  ],
  [
    { saving_pct: 12, unproven: 4, saving_least_pct: 10, saving_most_pct: 15 },
    "needs 10.0% to 15.0% less spectrum, as far as the bounds tell, with 4 of 30 plans not proven optimal.",
  ],
  [
    { saving_pct: 12, unproven: 4 },
    "can't tell whether the network needs more or less spectrum: the plans are unproven.",
  ],
  [{ saving_pct: 12, infeasible: 3 }, "needs 12.0% less spectrum, over the 27 of 30 draws that have a result."],
  [{ saving_pct: 12, infeasible: 20 }, "no point has a saving to show."],
])("a saving of %j carries its limits", (row, text) => {
  expect(findingsOf(withSavings(madeStudy(sweep, { baseline }), [row]))[0]).toContain(text);
});

test("the largest saving is the headline", () => {
  const designs = { design: ["SMF/SLR", "MMF/SLR", "MMF/MLR"] };
  const [first] = findingsOf(madeStudy(designs, { baseline, saving: ({ design }) => (design === "MMF/MLR" ? 14 : 9) }));
  expect(first).toMatch(/^With design MMF\/MLR/);
});

test("where few draws fit, that is the finding, and their mean is not told", () => {
  const cells = ({ load_tbps }) => load_tbps === 3 && { infeasible: 28 };
  expect(findingsOf(madeStudy({ load_tbps: [1, 2, 3] }, { cells, settings: { max_slices: 50 } }))).toEqual([
    "The traffic no longer fits at traffic load 3 Tb/s (2 of 30 draws fit).",
    "Spectrum goes up from 100 to 200 GHz as traffic load goes from 1 to 2 Tb/s.",
  ]);
});

test.each([
  [0, "in place of the optimum"],
  [1, "in place of the exact solver's best plan"],
])("with %i exact plans unproven, a heuristic's gap is measured %s", (unproven, against) => {
  const study = madeStudy(
    { algorithm: ["exact", "first-fit"] },
    {
      baseline: { algorithm: "exact" },
      saving: () => -4,
      cells: ({ algorithm }) => ({ unproven: algorithm === "exact" ? unproven : 30 }),
    },
  );
  expect(findingsOf(study)[0]).toContain(`first-fit ${against}, the network needs 4.0% more spectrum`);
  expect(findingsOf(study)[0]).toContain("The mean gap is 4.0% (95% interval 3.0 to 5.0).");
});

test("a saving that ends says where", () => {
  const link_km = [10, 20, 30, 40];
  const rows = link_km.map((km) => ({ link_km: km, saving_pct: km < 30 ? 5 : 0 }));
  const study = withSavings(madeStudy({ link_km, design: sweep.design }, { baseline }), rows);
  expect(findingsOf(study)[0]).toContain("There is no difference from d = 30 km on.");
});

test.each([
  [{ load_tbps: [1, 2, 3] }, "Spectrum goes up from 100 to 300 GHz as traffic load goes from 1 to 3 Tb/s."],
  [
    sweep,
    "Spectrum ranges from 100 GHz (at traffic load 1 Tb/s and design SMF/SLR) to 400 GHz (at traffic load 2 Tb/s and design MMF/MLR).",
  ],
])("with no baseline, the finding tells how the plotted metric varies: %#", (swept, finding) => {
  expect(findingsOf(madeStudy(swept))).toEqual([finding]);
});

test("a study with no plan says so", () => {
  expect(findingsOf(madeStudy(sweep, { cells: () => INFEASIBLE }))).toEqual(["No point has a plan."]);
});

test("a saving that comes of blocking more traffic is not called one", () => {
  const study = madeStudy({ algorithm: ["exact", "first-fit"] }, { baseline: { algorithm: "exact" } });
  const rows = [
    { algorithm: "first-fit", saving_pct: 37, baseline_mean: 100, mean: 63 },
    { algorithm: "first-fit", metric: "blocked_gbps", saving_pct: null, baseline_mean: 0, mean: 400 },
  ];
  expect(findingsOf(withSavings(study, rows))).toEqual([
    "With algorithm first-fit in place of the optimum, the network blocks 400 Gb/s more. It needs 37.0% less spectrum, but not for the same traffic.",
  ]);
});

test.each([
  [[200_000, 200_000], "28,000 EUR less."],
  [[200_000, 227_500], "500 to 28,000 EUR less."],
  [[230_000, 240_000], "2,000 to 12,000 EUR more."],
  [[200_000, 230_000], "between 28,000 EUR less and 2,000 more."],
])("with a table's prices, costs of %j against 228,000 are told in money", (costs, amount) => {
  const study = madeStudy(sweep, { baseline, cells: () => ({ prices: "table", cost_mean: 1 }) });
  const rows = costs.map((mean, at) => ({
    load_tbps: at + 1,
    prices: "table",
    metric: "cost",
    saving_pct: 100 - mean / 2280,
    baseline_mean: 228_000,
    mean,
  }));
  const metrics = [{ name: "cost", label: "Total cost", unit: "EUR" }];
  expect(findingsOf({ ...withSavings(study, rows), metrics })[0]).toContain(`In money, that is ${amount}`);
});
