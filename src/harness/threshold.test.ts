import fc from "fast-check";
import { expect, it } from "vitest";
import { type Crossing, type Estimate, findThresholds } from "./threshold.js";

type Curve = (at: number) => number | null;

async function search(curve: Curve, grid: number[], level: number, { margin = 0, whole = false } = {}) {
  let asked = 0;
  const estimate = (at: number): Estimate => {
    const mean = curve(at);
    return { at, mean, low: mean === null ? null : mean - margin, high: mean === null ? null : mean + margin };
  };
  const [threshold] = await findThresholds([grid.map(estimate)], { level, isWhole: () => whole }, async (wanted) => {
    asked += wanted.length;
    return wanted.map(({ at }) => estimate(at));
  });
  return { ...threshold, asked };
}

const at = (crossing: Crossing<Estimate>): number => ("point" in crossing ? crossing.point.at : Number.NaN);

function expectWithinTolerance(crossing: Crossing<Estimate>, root: number): void {
  expect(at(crossing)).toBeGreaterThanOrEqual(root * (1 - 1e-12));
  expect(at(crossing)).toBeLessThanOrEqual(root * 1.001);
}

it("finds a root and the roots of the interval's edges to 0.1%, rising or falling", async () => {
  const roots = fc.double({ min: 0.001, max: 900, noNaN: true });
  const property = fc.asyncProperty(roots, fc.constantFrom(-3, 0.5), async (root, slope) => {
    const margin = (Math.abs(slope) * root) / 20;
    const found = await search((x) => 7 + slope * (x - root), [1000, 0, 10], 7, { margin });
    expect([found.rising, found.mean.kind]).toEqual([slope > 0, "reached"]);
    expectWithinTolerance(found.mean, root);
    expectWithinTolerance(found.low, root * 0.95);
    expectWithinTolerance(found.high, root * 1.05);
    expect(found.asked).toBeLessThan(60);
  });
  await fc.assert(property, { seed: 1 });
});

it("gives the start of a plateau at the level, and the first of several crossings", async () => {
  expectWithinTolerance((await search((x) => Math.max(0, 1 - 3 * x), [0, 1, 2], 0)).mean, 1 / 3);
  expectWithinTolerance((await search(Math.cos, [0, 2, 4, 6, 8], 0)).mean, Math.PI / 2);
});

it("gives the least whole number", async () => {
  expect(at((await search((x) => x * x, [0, 100], 50, { whole: true })).mean)).toBe(8);
  expect(at((await search((x) => x * x, [0, 100], 49, { whole: true })).mean)).toBe(7);
});

it("ends at a jump just after zero", async () => {
  const found = await search(Math.sign, [0, 1], 1);
  expect(at(found.mean)).toBeLessThan(1e-8);
  expect(found.asked).toBeLessThan(40);
});

it("asks for nothing when the level is not reached, or is met at the start", async () => {
  expect(await search((x) => x, [1, 2], 5)).toMatchObject({ rising: true, mean: { kind: "not-reached" }, asked: 0 });
  expect(await search((x) => x, [1, 2], 0)).toMatchObject({ rising: false, mean: { kind: "not-reached" }, asked: 0 });
  expect(await search((x) => x, [1, 2], 1)).toMatchObject({ mean: { kind: "reached", point: { at: 1 } }, asked: 0 });
  expect(await search(() => null, [1, 2], 1)).toMatchObject({ mean: { kind: "no-values" }, asked: 0 });
});

it("says when an edge of the interval crosses outside the grid", async () => {
  const found = await search((x) => x, [1, 2], 1.5, { margin: 1 });
  expect([found.low.kind, at(found.mean), found.high.kind]).toEqual(["before-grid", 1.5, "not-reached"]);
});

it("searches up to where the values end, and never takes a missing value for the level", async () => {
  const curve: Curve = (x) => (x < 1 || x >= 7 ? null : x);
  expectWithinTolerance((await search(curve, [0, 2, 10], 6.5)).mean, 6.5);
  const { mean } = await search(curve, [0, 2, 10], 8);
  expect(mean.kind).toBe("values-end");
  expectWithinTolerance(mean, 7);
});
