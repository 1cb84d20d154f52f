import fc from "fast-check";
import { expect, test } from "vitest";
import { designProblems, optimumOrSkip } from "../../../test/tiny-designs.js";
import { runs } from "../../../test/tiny-problems.js";
import { HEURISTICS } from "../algorithms/built-in.js";
import { solveWithAlgorithm } from "../algorithms/solve-with-algorithm.js";
import { solveProblem } from "../solve.js";

const FEATURES = [["bands"], ["pairs"], ["bands", "pairs"], ["bands", "tuning", "terminals"], ["tuning"]];

test.each(FEATURES.map((names) => [names.join(" and "), names]))(
  "with %s, the optimum is that of brute force",
  (_, names) => {
    const check = fc.asyncProperty(designProblems(names), async (problem) => {
      const optimum = optimumOrSkip(problem);
      const { status, cost, blocked_gbps = 0, slices } = await solveProblem(problem);
      expect(status).toBe(optimum === undefined ? "infeasible" : "optimal");
      if (optimum === undefined) return;
      expect(blocked_gbps).toBeCloseTo(optimum.blocked_gbps ?? 0, 6);
      expect(cost).toBeCloseTo(optimum.cost, 6);
      if (problem.parameters.slice_price === 0) expect(slices).toBe(optimum.slices);
    });
    return fc.assert(check, runs(25));
  },
);

test("each heuristic gives a valid plan or none, and a bound that brute force doesn't beat", () => {
  const problems = fc.constantFrom(...FEATURES).chain((names) => designProblems(names));
  const check = fc.asyncProperty(problems, fc.constantFrom(...HEURISTICS.values()), async (problem, heuristic) => {
    const optimum = optimumOrSkip(problem);
    const plan = await solveWithAlgorithm(problem, heuristic, { seed: 1, replication: 0 });
    if (plan.cost === null) return;
    expect(plan.bound).toBeLessThanOrEqual(optimum.cost + 1e-6);
    expect(plan.blocked_gbps_bound ?? 0).toBeLessThanOrEqual((optimum.blocked_gbps ?? 0) + 1e-6);
  });
  return fc.assert(check, runs(80));
});
