// Small roll-outs with any mixture of rules, for property tests.
import fc from "fast-check";
import { expect } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { planTables } from "../src/formats/plan/planning-csv.js";
import { regeneratorsByNode } from "../src/network/equipment.js";
import { isSolved } from "../src/network/plan.js";
import type { Problem } from "../src/network/problem.js";
import { planRollout, type SolveYear } from "../src/study/rollout/rollout.js";
import { planningProblems, runs, sometimes, whole } from "./tiny-problems.js";

const rollouts = fc.record({
  years: whole(1, 3),
  growth_pct: fc.constantFrom(0, 10, 35, 100, -20),
  erosion_pct: fc.constantFrom(0, 12.5),
  discount_pct: fc.constantFrom(0, 8),
});

const sharing = fc.record({ grooming: fc.constantFrom("none", "direct", "direct"), splitting: fc.boolean() });
const pairs = sometimes(fc.record({ max_fibres: fc.constant(2), fibre_price: fc.constantFrom(0, 0.01) }));

/** Each demand is joined by a smaller one with the same rules, which may start later and run the other way. */
const rolloutProblems: fc.Arbitrary<Problem> = fc
  .tuple(planningProblems, rollouts, sharing, pairs, fc.infiniteStream(whole(0, 11)))
  .map(([problem, rollout, shared, paired, draws]) => {
    const demands = problem.demands.slice(0, 3).flatMap((demand, at) => {
      const draw = draws.next().value;
      if (demand.gbps === undefined) return { ...demand, year: draw % 3 };
      const back = problem.parameters.bidirectional && draw % 2 === 1;
      const ends = back && { source: demand.target, target: demand.source, route: demand.route?.toReversed() };
      const small = { ...demand, ...ends, id: `small-${at}`, gbps: 10 + 7 * draw, year: draw % 4 };
      return [{ ...demand, gbps: demand.gbps / 3 }, small];
    });
    const { max_slices } = problem.parameters;
    const rules = { ...shared, ...paired, max_slices: max_slices && max_slices + 3, time_limit_s: 20 };
    const isElastic = draws.next().value < 2;
    const elastic = new Map(
      problem.modes.map((mode) => [mode.format, { ...mode, gbps_per_slice: 37.5, rate_gbps: 37.5, slices: 1 }]),
    );
    return {
      ...problem,
      modes: isElastic ? [...elastic.values()] : problem.modes,
      demands,
      rollout,
      parameters: { ...problem.parameters, ...rules },
    };
  });

/** Each roll-out passes the verifier, has tables that add up, and extends the one that ends a year sooner. */
export async function checkRollouts(solveYear: SolveYear, count: number): Promise<void> {
  let solved = 0;
  const holds = fc.asyncProperty(rolloutProblems, async (problem) => {
    const plan = await planRollout(problem, solveYear);
    if (!isSolved(plan)) return;
    solved++;
    const tables = new Map(planTables(plan));
    const sum = (file, column) =>
      readOwnCsv(tables.get(file) ?? "\n").reduce((total, row) => total + Number(row[column]), 0);
    const near = (found, stated) => expect(Math.abs(found - stated)).toBeLessThanOrEqual(1e-9 * stated);
    near(sum("bill-of-materials.csv", "discounted"), plan.cost);
    near(sum("years.csv", "discounted_cost"), plan.cost);
    near(sum("bill-by-site.csv", "total"), sum("years.csv", "capex"));
    near(sum("equipment.csv", "price"), plan.card_cost);
    expect([...regeneratorsByNode(plan).values()].reduce((a, b) => a + b, 0)).toBe(plan.regenerators ?? 0);

    if (problem.parameters.design.startsWith("SMF")) return;
    const rollout = { ...problem.rollout, years: problem.rollout.years - 1 };
    const shorter = await planRollout({ ...problem, rollout }, solveYear);
    expect(shorter.years).toEqual(plan.years.slice(0, -1));
  });
  await fc.assert(holds, runs(count));
  expect(solved).toBeGreaterThan(count / 3);
}
