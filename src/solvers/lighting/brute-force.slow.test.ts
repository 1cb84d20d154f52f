import fc from "fast-check";
import { expect, test } from "vitest";
import { designProblems, optimumOrSkip } from "../../../test/tiny-designs.js";
import { runs, under } from "../../../test/tiny-problems.js";
import { HEURISTICS } from "../algorithms/built-in.js";
import { solveWithAlgorithm } from "../algorithms/solve-with-algorithm.js";
import { solveProblem } from "../solve.js";

const FEATURES = [["bands"], ["pairs"], ["bands", "pairs"], ["bands", "tuning", "terminals"], ["tuning"]];
const problems = fc.oneof(...FEATURES.map((names) => designProblems(names)));

test("with bands, pairs and tuning ranges, the optimum is that of brute force", () => {
  const check = fc.asyncProperty(problems, async (problem) => {
    const optimum = optimumOrSkip(problem);
    const { status, cost, blocked_gbps = 0, slices } = await solveProblem(under(problem, { time_limit_s: 100 }));
    expect(status).toBe(optimum === undefined ? "infeasible" : "optimal");
    if (optimum === undefined) return;
    expect(blocked_gbps).toBeCloseTo(optimum.blocked_gbps ?? 0, 6);
    expect(Math.abs(cost - optimum.cost)).toBeLessThanOrEqual(1e-9 * optimum.cost);
    if (problem.parameters.slice_price === 0) expect(slices).toBe(optimum.slices);
  });
  return fc.assert(check, runs(80));
});

test("each heuristic gives a valid plan or none, and a bound that brute force doesn't beat", () => {
  const check = fc.asyncProperty(problems, fc.constantFrom(...HEURISTICS.values()), async (problem, heuristic) => {
    const optimum = optimumOrSkip(problem);
    const plan = await solveWithAlgorithm(problem, heuristic, { seed: 1, replication: 0 });
    if (plan.cost === null) return;
    expect(plan.bound).toBeLessThanOrEqual(optimum.cost * (1 + 1e-9));
    expect(plan.blocked_gbps_bound ?? 0).toBeLessThanOrEqual((optimum.blocked_gbps ?? 0) + 1e-6);
  });
  return fc.assert(check, runs(80));
});
