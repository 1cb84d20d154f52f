// The expected values come from Table I of the paper. Links are 90 km long. In units of γ, a lightpath's cards cost:
//   PM-16QAM, 100 Gb/s: 8, in 2 slices, to 400 km      PM-QPSK, 100 Gb/s: 4α, in 3 slices
//   PM-16QAM, 200 Gb/s: 8α, in 3 slices, to 250 km     PM-QPSK, 200 Gb/s: 4α², in 5 slices
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { readOwnCsv } from "../../formats/csv.js";
import { sweep } from "../../index.js";
import { loadStudy } from "./load.js";

const from1 = (gbps: number, ...targets: number[]) => targets.map((target) => ({ source: 1, target, gbps }));
const run = (experiment, options = {}) => sweep(experiment, { jobs: 1, ...options });
const BREAK_EVEN = { parameter: "gamma", metric: "cost", saving_pct: 0 };
const FORMATS = { design: ["SMF/SLR", "MMF/SLR"] };

/** The search gives a value at which the level is reached, at most 0.1% past the least. */
function expectFound(found: number | null, least: number): void {
  expect(found).toBeGreaterThanOrEqual(least * (1 - 1e-7));
  expect(found).toBeLessThanOrEqual(least * 1.001);
}

test("on the paper's ring, mixed formats stop paying at γ = 2 / (8α − 4α²)", async () => {
  const { thresholds, findings } = await run({
    parameters: { adjacency: "relaxed", load_tbps: 3, link_km: 90 },
    sweep: { gamma: [0, 0.5, 1], alpha: [1.1, 1.4], ...FORMATS },
    baseline: { design: "SMF/SLR" },
    threshold: BREAK_EVEN,
    replications: 20,
  });
  expect(thresholds).toMatchObject(
    [1.1, 1.4].map((alpha) => ({ alpha, design: "MMF/SLR", gamma: null, reason: null })),
  );
  expectFound(thresholds[0].threshold, 2 / 3.96);
  expectFound(thresholds[1].threshold, 2 / 3.36);
  expect(findings[1]).toMatch(
    /^With α = 1.4 and design MMF\/SLR, the saving in total cost reaches 0% at γ = 0.595\d\.$/,
  );
});

test.each([
  {
    // The demand of 450 km holds SMF to PM-QPSK. The one of 90 km saves a slice with PM-16QAM, for γ(8 − 4α).
    name: "mixed formats at 100 Gb/s",
    parameters: { traffic: from1(100, 2, 6), rate_gbps: 100, alpha: 1.4 },
    sweep: { gamma: [0, 1], ...FORMATS },
    baseline: { design: "SMF/SLR" },
    threshold: BREAK_EVEN,
    least: 1 / 2.4,
  },
  {
    // Over 270 km, two lightpaths of PM-16QAM save a slice, for γ(16 − 4α²).
    name: "mixed rates",
    parameters: { traffic: from1(200, 4), alpha: 1.4 },
    sweep: { gamma: [0, 1], design: ["MMF/SLR", "MMF/MLR"] },
    baseline: { design: "MMF/SLR" },
    threshold: BREAK_EVEN,
    least: 1 / 8.16,
  },
  {
    // SMF costs 10 + 15.68γ, and MMF saves 2 − 3.36γ of that.
    name: "a saving that falls to 10%",
    parameters: { traffic: from1(200, 2, 5), alpha: 1.4 },
    sweep: { gamma: [0, 1], ...FORMATS },
    baseline: { design: "SMF/SLR" },
    threshold: { ...BREAK_EVEN, saving_pct: 10 },
    least: 1 / 4.928,
  },
  {
    // The cost is 3 + 11.2γ, which is twice that at γ = 0 when 11.2γ = 3.
    name: "a baseline at a value of the same parameter",
    parameters: { traffic: from1(200, 2), alpha: 1.4, design: "MMF/SLR" },
    sweep: { gamma: [0, 1] },
    baseline: { gamma: 0 },
    threshold: { ...BREAK_EVEN, saving_pct: -100 },
    least: 3 / 11.2,
  },
  {
    name: "the reach of PM-16QAM",
    parameters: { traffic: from1(200, 2), design: "MMF/SLR" },
    sweep: { link_km: [100, 1000] },
    threshold: { parameter: "link_km", metric: "slices", value: 5 },
    least: 250,
  },
  {
    // A fourth lightpath of 3 slices is needed once the demand has more than tripled.
    name: "the year in which a band is full",
    parameters: { traffic: from1(200, 2), design: "MMF/SLR", growth_pct: 30 },
    sweep: { years: [0, 5, 10] },
    threshold: { parameter: "years", metric: "slices", value: 12 },
    least: Math.log(3) / Math.log(1.3),
  },
])("$name", async ({ name: _, least, ...experiment }) => {
  const { thresholds } = await run(experiment);
  const [{ threshold, threshold_low, threshold_high }] = thresholds;
  expectFound(threshold, least);
  expect([threshold_low, threshold_high]).toEqual([threshold, threshold]);
});

// Each fibre of a ring of n nodes carries n(n − 1) / 2 demands of 2 slices: 42 slices at 7 nodes, and 56 at 8.
const RINGS = {
  parameters: { traffic: "complete", link_km: 10, rate_gbps: 100, design: "MMF/SLR", adjacency: "relaxed" },
  sweep: { nodes: [3, 12] },
  threshold: { parameter: "nodes", metric: "slices", value: 50 },
};

test("a whole number is found exactly, stored, and removed with the experiment's threshold", async () => {
  const out = tempFolder();
  const file = join(out, "results/experiment/thresholds.csv");
  const { findings } = await run(RINGS, { out, write: "csv" });
  expect(readOwnCsv(readFileSync(file, "utf8"))).toMatchObject([{ nodes: "", threshold: "8", reason: "" }]);
  expect(findings).toEqual(["Spectrum reaches 50 slices at ring size 8 nodes."]);
  expect(await loadStudy("experiment", { cwd: out, out })).toMatchObject({ threshold: RINGS.threshold });
  await run({ ...RINGS, threshold: undefined }, { out, write: "csv" });
  expect(existsSync(file)).toBe(false);
});

test("a level that is not reached gives no number, and a reason", async () => {
  const { thresholds, findings } = await run({ ...RINGS, threshold: { ...RINGS.threshold, value: 133 } });
  const reason = "The level is not reached: the mean of slices is below 133 for nodes from 3 to 12.";
  expect(thresholds).toMatchObject([{ threshold: null, threshold_low: null, threshold_high: null, reason }]);
  expect(findings[0]).toContain(reason);
});

test("a curve that starts above the level and rises has reached it at the least swept value", async () => {
  // A ring of 3 nodes needs 6 slices.
  const { thresholds, findings } = await run({ ...RINGS, threshold: { ...RINGS.threshold, value: 5 } });
  const reason = "The mean of slices is already above 5 at nodes 3, the least swept value that has a result.";
  expect(thresholds).toMatchObject([{ threshold: 3, threshold_low: null, threshold_high: null, reason }]);
  expect(findings).toEqual([`Spectrum reaches 5 slices at ring size 3 nodes or before. ${reason}`]);
});

test.each([
  ["falls, but not far enough", { gamma: [0, 0.1] }, { ...BREAK_EVEN, saving_pct: 1 }],
  ["never ends", { alpha: [1.1, 1.4] }, { ...BREAK_EVEN, parameter: "alpha" }],
])("a saving that %s has no threshold", async (_, grid, threshold) => {
  const parameters = { traffic: from1(200, 2, 5) };
  const { thresholds } = await run({
    parameters,
    sweep: { ...grid, ...FORMATS },
    baseline: { design: "SMF/SLR" },
    threshold,
  });
  expect(thresholds).toMatchObject([{ threshold: null, reason: expect.stringContaining("is not reached") }]);
});

test("where the plans end short of the level, the reason says so", async () => {
  const { thresholds } = await run({ ...RINGS, parameters: { ...RINGS.parameters, max_slices: 50 } });
  expect(thresholds[0].reason).toMatch(/below 50 until nodes 8, where no plan exists\.$/);
});

test("a threshold that rests on the draws that still fit says how few they are", async () => {
  const { thresholds, findings } = await run({
    parameters: { adjacency: "relaxed", design: "SMF/SLR", load_tbps: 2, growth_pct: 30, max_slices: 60 },
    sweep: { years: [0, 6] },
    threshold: { parameter: "years", metric: "slices", value: 55 },
    replications: 8,
  });
  const [{ infeasible }] = thresholds;
  expect(infeasible).toBeGreaterThan(0);
  expect(findings[0]).toContain(`over the ${8 - infeasible} of 8 draws`);
  expect(findings[0]).toContain("leave max_slices unset");
});

test("the ends of a threshold's interval are where the edges of the mean's interval reach the level", async () => {
  const base = { parameters: { adjacency: "relaxed", design: "SMF/SLR", load_tbps: 1 }, replications: 15 };
  const threshold = { parameter: "gamma", metric: "cost", value: 30 };
  const [found] = (await run({ ...base, sweep: { gamma: [0, 1] }, threshold })).thresholds;
  const gamma = [found.threshold_low, found.threshold, found.threshold_high];
  const [low, mean, high] = (await run({ ...base, sweep: { gamma } })).summary;
  for (const cost of [low.cost_high, mean.cost_mean, high.cost_low]) expectFound(cost, 30);
});

test.each([
  [{ sweep: FORMATS }, /^experiment.threshold.parameter: .*swept values of nodes/],
  [{ threshold: { parameter: "nodes", metric: "cost", saving_pct: 0 } }, /saving_pct needs a baseline/],
  [{ threshold: { ...RINGS.threshold, metric: "slice" } }, /no metric "slice". Did you mean "slices"/],
])("a threshold that can't be sought is refused: %#", async (change, message) => {
  await expect(run({ ...RINGS, parameters: {}, ...change })).rejects.toThrow(message);
});

test("a run that fixes the parameter says that it seeks no threshold", async () => {
  expect(await run(RINGS, { parameters: { nodes: 4 } })).toMatchObject({
    thresholds: [],
    warnings: ["no threshold is sought: this run doesn't sweep nodes."],
  });
});

test("the year in which listed traffic outgrows the band is the threshold of a level within the band", async () => {
  // 200 Gb/s take 3 slices and double each year, so year 3 needs 24.
  const { thresholds, findings } = await run({
    parameters: { traffic: from1(200, 2), growth_pct: 100, max_slices: 20, rollout: "incremental" },
    sweep: { years: [0, 8] },
    threshold: { parameter: "years", metric: "slices", value: 20 },
  });
  expect(thresholds).toMatchObject([{ threshold: 3, infeasible: 1 }]);
  expect(findings[0]).toMatch(/^The band is full after 3 years/);
});
