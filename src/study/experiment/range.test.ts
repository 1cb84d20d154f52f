import fc from "fast-check";
import { expect, test } from "vitest";
import { readRange } from "./range.js";

function valuesOf(raw) {
  const { count, at } = readRange(raw, "gamma", { folder: ".", place: () => undefined });
  return Array.from({ length: count }, (_, index) => at(index));
}

test.each([
  [{ from: 0, to: 1, step: 0.1 }, [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]],
  [{ from: 1, to: 2, step: 0.4 }, [1, 1.4, 1.8]],
  [{ from: 3, to: 3, step: 1 }, [3]],
  [{ from: 0.001, to: 1, factor: 10 }, [0.001, 0.01, 0.1, 1]],
  [{ from: 1, to: 1.5, factor: 1.1 }, [1, 1.1, 1.21, 1.331, 1.4641]],
  [{ from: 0.1, to: 0.7, count: 4 }, [0.1, 0.3, 0.5, 0.7]],
  [{ from: 1, to: 100, count: 5, scale: "log" }, [1, 3.16228, 10, 31.6228, 100]],
])("%j", (range, values) => {
  expect(valuesOf(range)).toEqual(values);
});

test("decimal steps give the decimals that a person would write, the last included", () => {
  const whole = (min, max) => fc.integer({ min, max });
  const property = fc.property(whole(0, 1e5), whole(1, 500), whole(0, 60), whole(0, 4), (from, step, steps, places) => {
    const decimal = (units) => Number(`${units}e-${places}`);
    const range = { from: decimal(from), to: decimal(from + steps * step), step: decimal(step) };
    expect(valuesOf(range)).toEqual(Array.from({ length: steps + 1 }, (_, index) => decimal(from + index * step)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [{ from: 5, to: 1, step: 1 }, /is empty/],
  [{ from: 1, to: 5 }, /one of step, factor and count/],
  [{ from: 1, to: 5, step: 1, count: 3 }, /one of step, factor and count/],
  [{ from: 1, to: 5, step: 0 }, /step must be a number above 0/],
  [{ from: 0, to: 5, factor: 2 }, /can't start at 0/],
  [{ from: 1, to: 5, step: 2, scale: "log" }, /takes factor or count/],
])("%j is refused", (range, message) => {
  expect(() => valuesOf(range)).toThrow(message);
});
