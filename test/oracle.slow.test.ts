// The solver and the roll-out against brute force, on tiny problems that mix all the rules.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { solveProblem } from "../src/solvers/solve.js";
import { planRollout } from "../src/study/rollout/rollout.js";
import { certifiedBound } from "../src/verify/bound/certified-bound.js";
import { rolloutProblems, yearProblemOf } from "./rollout-years.js";
import { designProblems, optimumOrSkip } from "./tiny-designs.js";
import { runs, under } from "./tiny-problems.js";

const statuses = [];
const near = (value) => expect.closeTo(value, 9 - Math.log10(value || 1));

/** Prices that lie many orders of magnitude apart can leave a plan unproven. Its bound must be true all the same. */
function expectOptimum({ status, cost, bound, blocked_gbps = 0 }, optimum) {
  expect(status === "infeasible").toBe(optimum === undefined);
  if (status === "optimal") expect([blocked_gbps, cost]).toEqual([near(optimum.blocked_gbps), near(optimum.cost)]);
  if (status === "feasible") expect(bound).toBeLessThanOrEqual(optimum.cost * (1 + 1e-10));
  statuses.push(status);
}

afterAll(() => {
  const unproven = statuses.filter((status) => status === "feasible" || status === "unknown");
  expect(unproven.length).toBeLessThanOrEqual(0.05 * statuses.length);
});

test.each([
  ["any mixture of rules", []],
  ["a shortest route that has no disjoint partner", ["trap"]],
  ["grooming", ["grooming"]],
  ["bands", ["bands"]],
  ["fibre pairs", ["pairs"]],
])("with %s, the optimum is that of brute force, and the certificate proves no more", (_, features) => {
  const check = fc.asyncProperty(designProblems(features), async (problem) => {
    const optimum = optimumOrSkip(problem);
    const plan = await solveProblem(under(problem, { time_limit_s: 20 }), { certificate: true });
    expectOptimum(plan, optimum);
    expect(certifiedBound(plan)?.bound ?? 0).toBeLessThanOrEqual((optimum?.cost ?? 0) * (1 + 1e-12));
  });
  return fc.assert(check, runs(40));
});

test("each year of a roll-out has the optimum of brute force, given the years before", () => {
  const check = fc.asyncProperty(rolloutProblems, async (problem) => {
    const plan = await planRollout(problem, (year) => solveProblem(under(year, { time_limit_s: 20 })));
    fc.pre(plan.years !== undefined);
    for (const year of plan.years) expectOptimum(year, optimumOrSkip(yearProblemOf(plan, year.year)));
  });
  return fc.assert(check, runs(30));
});
