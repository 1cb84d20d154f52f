import fc from "fast-check";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { rareInterval } from "./rare-events.js";
import { meanInterval, momentsOf } from "./statistics.js";
import { Group, Sample } from "./stopping.js";

const RULE = { min: 30, max: 5000, confidence: 0.95, precision: 0.05, metrics: ["lost"] };

/** Runs the stopping rule on replications that `draw` makes. */
function run(draw, rare, rule = RULE) {
  const outcomes = [];
  const sample = new Sample(outcomes, rule, rare && { lost: rare });
  const group = new Group([sample], rule, false);
  while (sample.stop === undefined) {
    outcomes.push({ status: "optimal", bound: 0, metrics: { lost: draw() } });
    group.advance();
  }
  const moments = momentsOf(outcomes.map(({ metrics }) => metrics.lost));
  return { stop: sample.stop, count: sample.count, ...(rare && rareInterval(moments, 0.95, rare)) };
}

test("with no event, the upper limit is that of a Poisson count of bursts of two", () => {
  const { low, high } = rareInterval(momentsOf(Array(30).fill(0)), 0.95, { size: 0.01, whole: 100 });
  expect(low).toBe(0);
  expect(high).toBeCloseTo((-Math.log(0.025) * 2 * 0.01) / 30, 7);
});

test("with many events, the interval is Student's", () => {
  const samples = Array.from({ length: 40 }, (_, index) => 5 + (index % 3));
  expect(rareInterval(momentsOf(samples), 0.95, { size: 0.01, whole: 100 })).toEqual(meanInterval(samples, 0.95));
});

test("three events that happen to fall one to a replication have at least the spread of a Poisson count", () => {
  const rare = { size: 1, whole: 600 };
  const { low, high } = rareInterval(momentsOf([1, 1, 1]), 0.95, rare);
  // The exact interval of a Poisson count of 3 is 0.619 to 8.77.
  expect(3 * low).toBeCloseTo(0.619, 2);
  expect(3 * high).toBeGreaterThan(8.77);
  expect(run(() => 1, rare, { ...RULE, min: 3, max: 3 }).stop).toBe("max");
});

test("an interval holds its mean, and lies between nothing and everything", () => {
  const samples = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 100 })), { minLength: 2, maxLength: 60 });
  fc.assert(
    fc.property(samples, fc.constantFrom(0.5, 0.95, 0.999), (values, confidence) => {
      const { mean, low, high } = rareInterval(momentsOf(values), confidence, { size: 1, whole: 100 });
      expect([0, low, mean, high, 100].toSorted((a, b) => a - b)).toEqual([0, low, mean, high, 100]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([0.002, 0.02, 0.2])(
  "where a share of %f of the draws lose a burst, the interval covers the truth",
  (share) => {
    const random = seedrandom(`coverage ${share}`);
    // A burst has 1, 2 or 3 events, with equal chances.
    const draw = () => (random() < share ? 1 + Math.floor(3 * random()) : 0);
    const runs = Array.from({ length: 200 }, () => run(draw, { size: 1, whole: 1000 }, { ...RULE, max: 150 }));
    expect(runs.filter(({ low, high }) => low <= 2 * share && 2 * share <= high).length).toBeGreaterThanOrEqual(185);
    expect(runs.map(({ stop }) => stop)).not.toContain("precision");
  },
);

test("a point stops once it is surely below the floor, which can be set", () => {
  const rare = { size: 0.01, whole: 100 };
  const usual = run(() => 0, rare);
  expect(usual).toMatchObject({ stop: "floor", count: Math.ceil((-Math.log(0.025) * 2 * 0.01) / 0.001) });
  expect(run(() => 0, rare, { ...RULE, floor_pct: 0.1 })).toMatchObject({ stop: "floor", count: 30 });
  expect(run(() => 0, rare, { ...RULE, floor_pct: 0, max: 200 })).toMatchObject({ stop: "max", count: 200 });
});

test("a metric that is constant by construction holds no point up", () => {
  expect(run(() => 0)).toMatchObject({ stop: "precision", count: 30 });
  expect(run(() => 100, { size: 0.01, whole: 100 })).toMatchObject({ stop: "precision", count: 30 });
});
