import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { solveProblem } from "../../solvers/solve.js";
import { outcomeOf } from "../outcome.js";
import { randomTraffic, scenario } from "../run/fixtures/scenarios.js";
import { poseProblem } from "../scenario.js";
import { gammaSeriesIn } from "./gamma-series.js";

vi.mock("../../solvers/solve.js", { spy: true });

const batchOf = (gammas, rules, traffic = randomTraffic(2), replication = 1) =>
  gammas.map((gamma) => ({ point: scenario({ design: "MMF/SLR", ...rules, gamma }, traffic), seed: 1, replication }));

test("each task has the outcome of a solve of its own, on any grid of γ and with any table of modes", async () => {
  const mode = fc.record({
    slices: fc.integer({ min: 1, max: 6 }),
    cards: fc.integer({ min: 1, max: 4 }),
    card_gbps: fc.constantFrom(25, 40, 50, 100),
    reach_km: fc.constantFrom(100, 200, 400, 1000),
  });
  const study = fc.record({
    gammas: fc.uniqueArray(fc.integer({ min: 0, max: 60 }), { minLength: 3, maxLength: 12 }),
    rules: fc.record({
      alpha: fc.constantFrom(1, 1.1, 1.4, 2),
      design: fc.constantFrom("MMF/SLR", "SMF/SLR"),
      max_slices: fc.constantFrom(null, null, 20),
    }),
    modes: fc.array(mode, { minLength: 2, maxLength: 4 }),
    replication: fc.integer({ min: 1, max: 1000 }),
  });
  const property = fc.asyncProperty(study, async ({ gammas, rules, modes, replication }) => {
    const table = modes.map((mode, index) => ({ format: `F${index}`, rate_gbps: 200, ...mode }));
    const grid = gammas.map((gamma) => gamma / 20);
    const batch = batchOf(grid, rules, randomTraffic(2), replication);
    for (const { point } of batch) point.modes = table;
    const series = gammaSeriesIn(batch);
    for (const task of batch) {
      const own = await solveProblem(poseProblem(task.point, 1, replication));
      expect(await outcomeOf(await series.get(task).planFor(task), 0)).toEqual(await outcomeOf(own, 0));
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 40 });
});

test("where one plan is optimal throughout, only the two ends are solved", async () => {
  // With one format, the price of a card changes no choice.
  const batch = batchOf([0, 0.25, 0.5, 0.75, 1], { design: "SMF/SLR" });
  const series = gammaSeriesIn(batch);
  vi.mocked(solveProblem).mockClear();
  for (const task of batch) await series.get(task).planFor(task);
  expect(vi.mocked(solveProblem).mock.calls.map(([{ parameters }]) => parameters.gamma)).toEqual([0, 1]);
});

test.each([{ design: "MMF/MLR" }, { adjacency: "enforced" }, { algorithm: "first-fit" }, { slice_price: 2 }])(
  "with %j, where optima can differ in their totals, every task is solved",
  (rules) => {
    expect(gammaSeriesIn(batchOf([0, 0.5, 1], rules)).size).toBe(0);
  },
);

test("tasks of other replications, rules or metrics share nothing", () => {
  const [ends, middle] = [batchOf([0, 1], {}), () => batchOf([0.5], {})[0]];
  const withMetric = { ...middle(), point: { ...middle().point, metrics: { builtIn: ["fill_pct"], files: [] } } };
  for (const other of [{ ...middle(), replication: 2 }, ...batchOf([0.5], { alpha: 1.1 }), withMetric]) {
    expect(gammaSeriesIn([...ends, other]).size).toBe(0);
  }
  expect(gammaSeriesIn([...ends, middle()]).size).toBe(3);
});
