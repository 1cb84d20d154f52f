import { expect, test } from "vitest";
import { duration, progressText } from "./progress-bar.js";

test("the time left follows the pace of solving, in which reused work has no part", () => {
  const first = { done: 5010, reused: 5000, expected: 6000 };
  const now = { done: 5110, reused: 5000, expected: 6110 };
  expect(progressText(now, first, 5000)).toBe("5,110 of about 6,110 replications, 50 s left");
  expect(progressText(first, first, 5000)).toBe("5,010 of about 6,000 replications");
});

test("durations are rounded to what matters", () => {
  expect([10, 89_000, 600_000, 7_500_000].map(duration)).toEqual(["1 s", "89 s", "10 min", "2 h 5 min"]);
});
