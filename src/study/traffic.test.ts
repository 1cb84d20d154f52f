import { expect, test } from "vitest";
import { drawDemands } from "./traffic.js";

const NODES = ["a", "b", "c", "d"];
const random = (load_tbps, rates = [{ gbps: 100, weight: 1 }]) => ({ kind: "random", load_tbps, rates });
const pairs = (demands) => demands.map(({ source, target }) => source + target);

test("demands are added until the load is reached, whatever floating point says", () => {
  for (let tenths = 1; tenths <= 100; tenths++)
    expect(drawDemands(random(tenths / 10), NODES, 1, 1)).toHaveLength(tenths);
  expect(drawDemands(random(0.25), NODES, 1, 1)).toHaveLength(3);
});

test("a higher load extends a lower one, and other rates keep the pairs", () => {
  const long = pairs(drawDemands(random(5), NODES, 7, 3));
  const mix = [100, 400].map((gbps) => ({ gbps, weight: 1 }));
  for (const traffic of [random(2), random(5, mix)]) {
    const drawn = pairs(drawDemands(traffic, NODES, 7, 3));
    expect(drawn).toEqual(long.slice(0, drawn.length));
  }
});

test("seeds and replications that read alike have streams of their own", () => {
  const numbers = [1, 11, 111];
  const streams = numbers.flatMap((seed) => numbers.map((n) => pairs(drawDemands(random(3), NODES, seed, n)).join()));
  expect(new Set(streams).size).toBe(9);
});

test("ordered pairs of distinct nodes are equally likely, and rates follow their weights", () => {
  const rates = [
    { gbps: 100, weight: 3 },
    { gbps: 400, weight: 1 },
  ];
  const demands = drawDemands(random(4000, rates), NODES, 1, 1);
  const counts = new Map();
  for (const pair of pairs(demands)) counts.set(pair, (counts.get(pair) ?? 0) + 1);
  expect([...counts.keys()].sort().join(" ")).toBe("ab ac ad ba bc bd ca cb cd da db dc");
  const each = demands.length / 12;
  // χ² with 11 degrees of freedom passes 31.3 once in a thousand.
  expect([...counts.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0)).toBeLessThan(31.3);
  expect(demands.filter(({ gbps }) => gbps === 400).length / demands.length).toBeCloseTo(0.25, 1.7);
});
