import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { ratioInterval } from "./ratio.js";

test("each end is a ratio that a paired t-test only just accepts", () => {
  const x = [20, 25, 15, 30, 25];
  const y = [3, 2, 0, 6, 4];
  const { low, high } = ratioInterval(y, x, 0.95);
  const t = (ratio) => {
    const differences = y.map((value, index) => value - ratio * x[index]);
    const mean = differences.reduce((a, b) => a + b) / 5;
    return mean / Math.sqrt(differences.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 4 / 5);
  };
  // From a table of Student's t: 4 degrees of freedom, 97.5%.
  expect(t(low)).toBeCloseTo(2.776445, 5);
  expect(t(high)).toBeCloseTo(-2.776445, 5);
});

test("samples in a fixed proportion give that proportion and no width", () => {
  expect(ratioInterval([5, 10, 7.5], [20, 40, 30], 0.5)).toEqual({ low: 0.25, high: 0.25 });
});

test("there is no interval from one pair, or for a denominator that may be zero", () => {
  expect(ratioInterval([1], [2], 0.95)).toBeUndefined();
  expect(ratioInterval([1, 2, 3], [0, 0, 0], 0.95)).toBeUndefined();
  expect(ratioInterval([1, 2, 3], [1, 0, 30], 0.95)).toBeUndefined();
});

test.each([0.95, 0.8])("intervals at %d cover a known saving about that often", (confidence) => {
  const random = seedrandom("savings\0");
  const trials = 4000;
  let covered = 0;
  for (let trial = 0; trial < trials; trial++) {
    // Five demands take 1 to 6 slices each, 3.5 on average; each of those over 3 saves one slice, 0.5 on average.
    const draws = Array.from({ length: 30 }, () => Array.from({ length: 5 }, () => 1 + Math.floor(6 * random())));
    const baseline = draws.map((widths) => widths.reduce((a, b) => a + b));
    const saved = draws.map((widths) => widths.filter((width) => width > 3).length);
    const { low, high } = ratioInterval(saved, baseline, confidence);
    if (low <= 1 / 7 && 1 / 7 <= high) covered++;
  }
  expect(Math.abs(covered / trials - confidence)).toBeLessThan(
    3.5 * Math.sqrt((confidence * (1 - confidence)) / trials),
  );
});
