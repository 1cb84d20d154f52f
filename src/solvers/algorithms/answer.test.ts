import { expect, test } from "vitest";
import { linkNetwork, problemOn } from "../../../test/cases.js";
import { under } from "../../../test/tiny-problems.js";
import { BAND_TABLES } from "../../network/bands.js";
import { firstFit } from "./first-fit.js";
import { algorithmMetricsOf, solveWithAlgorithm } from "./solve-with-algorithm.js";

const DRAW = { seed: 1, replication: 0 };
const line = linkNetwork([
  ["A", "B", 250],
  ["B", "C", 100],
]);

/** Fixed slots of these widths from A to C, with C+L and two pairs. */
function problemWith(widths, rules = {}) {
  const problem = under(problemOn(line, { demands: [] }), {
    adjacency: "enforced",
    max_slices: 768,
    max_fibres: 2,
    ...rules,
  });
  const demands = widths.map((slices) => ({ source: "A", target: "C", slices }));
  return { ...problem, demands, bands: BAND_TABLES.get("C+L") };
}

const placed = ({ lightpaths }) => lightpaths.map(({ assigned, band, pairs }) => [assigned[0], band, ...pairs]);

test("first fit lights only what it must, and then whatever is cheaper", async () => {
  const widths = [300, 84, 100];
  const withBand = await solveWithAlgorithm(problemWith(widths, { band_price: 1, fibre_price: 1 }), firstFit, DRAW);
  expect(placed(withBand)).toEqual([
    [0, "C", 1, 1],
    [300, "C", 1, 1],
    [384, "L", 1, 1],
  ]);
  expect(withBand.cost).toBe(484 + 4);
  const withFibre = await solveWithAlgorithm(problemWith(widths, { band_price: 100, fibre_price: 1 }), firstFit, DRAW);
  expect(placed(withFibre).at(-1)).toEqual([0, "C", 2, 2]);
  expect(withFibre.cost).toBe(384 + 350);
});

test("an answer may state its pairs, and otherwise gets the cheapest that are free", async () => {
  const at = (first, more) => ({ candidate: 0, first_slices: [first], ...more });
  const solve = (answer) => solveWithAlgorithm(problemWith(answer.map(() => 4)), () => answer, DRAW);
  expect(placed(await solve([at(2), at(0, { pairs: [[2, 1]] })]))).toEqual([
    [2, "C", 1, 2],
    [0, "C", 2, 1],
  ]);
  await expect(solve([at(0), at(1), at(2)])).rejects.toThrow("The answer is no valid plan.");
  await expect(solve([at(382)])).rejects.toThrow("The answer is no valid plan.");
  await expect(solve([at(0, { pairs: [[1, 3]] })])).rejects.toThrow("pairs must list, for each lightpath");
});

test("an algorithm gets its settings and the network, and its metrics stay with the plan", async () => {
  const solve = (metricsOf) =>
    solveWithAlgorithm(problemWith([4]), (posed) => ({ answer: firstFit(posed), metrics: metricsOf(posed) }), {
      ...DRAW,
      settings: { population: 20 },
    });
  const plan = await solve(({ settings, nodes, fibre_list }) => ({
    population: settings.population,
    nodes: nodes.length,
    km: fibre_list[0].km,
  }));
  expect(algorithmMetricsOf(plan)).toEqual({ population: 20, nodes: 3, km: 250 });
  await expect(solve(() => ({ rounds: Number.NaN }))).rejects.toThrow("rounds must be a finite number, and it is NaN");
  await expect(solve(() => ({ "=1": 1 }))).rejects.toThrow("needs a name of letters");
});
