import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bruteForce } from "../../test/brute-force.js";
import { solveWith } from "../../test/solvers.js";
import { meshProblems, ringProblems, runs, under } from "../../test/tiny-problems.js";
import { explainProblem } from "./explain.js";
import { firstPlan } from "./methods/construct/first-plan.js";
import { branchAndBound } from "./methods/exact/branch-and-bound.js";
import { slotMilp } from "./methods/exact/slot-milp.js";
import { solveProblem } from "./solve.js";

async function expectOptimum(problem, options) {
  const [plan, optimum] = [await solveProblem(problem, options), bruteForce(problem)];
  expect(plan.status).toBe(optimum === undefined ? "infeasible" : "optimal");
  expect(plan.cost ?? -1).toBeCloseTo(optimum?.cost ?? -1, 6);
  return { plan, optimum };
}

describe.each([
  ["one-way rings", ringProblems],
  ["meshes", meshProblems],
])("on tiny %s", (_, problems) => {
  test("contiguous plans cost what brute force finds", () =>
    fc.assert(
      fc.asyncProperty(problems, fc.constantFrom(0, 0, 1, 2), async (problem, guard_slices) => {
        await expectOptimum(under(problem, { guard_slices }));
      }),
      runs(120),
    ));

  test("where cards are free, a contiguous plan still has no more of them than it needs", () =>
    fc.assert(
      fc.asyncProperty(problems, async (problem) => {
        // With several routes, a shorter one counts for more than fewer cards.
        const { plan, optimum } = await expectOptimum(under(problem, { gamma: 0, k_paths: 1 }));
        expect(plan.cards).toBe(optimum?.cards ?? null);
      }),
      runs(80),
    ));

  // In a whole solve, an earlier stage settles nearly every tiny instance before these have their turn.
  test.each([
    ["branch and bound", [branchAndBound]],
    ["the slot model", [firstPlan, slotMilp]],
  ])("%s alone finds it too", (_, solvers) =>
    fc.assert(
      fc.asyncProperty(problems, fc.constantFrom(0, 0, 1), async (tiny, guard_slices) => {
        const problem = under(tiny, { guard_slices });
        const result = await solveWith(problem, solvers);
        fc.pre(result !== undefined);
        expect(result).toEqual({
          proven: true,
          cost: expect.closeTo(bruteForce(problem)?.cost ?? -1, 6),
          violations: [],
        });
      }),
      runs(60),
    ),
  );

  test("relaxed plans cost what brute force finds", () =>
    fc.assert(
      fc.asyncProperty(problems, async (problem) => {
        await expectOptimum(under(problem, { adjacency: "relaxed" }));
      }),
      runs(120),
    ));

  test("the paper's ILP has the same optimum", () =>
    fc.assert(
      fc.asyncProperty(problems, async (problem) => {
        const relaxed = under(problem, { adjacency: "relaxed", k_paths: 1 });
        const { plan } = await expectOptimum(relaxed, { model: "paper" });
        expect((await solveProblem(relaxed)).cost ?? -1).toBeCloseTo(plan.cost ?? -1, 6);
      }),
      runs(30),
    ));

  test("clique ≤ relaxed ≤ enforced, and each step is sometimes strict", async () => {
    const strict = { clique: 0, relaxed: 0 };
    await fc.assert(
      fc.asyncProperty(problems, async (problem) => {
        const { cliqueSlices, relaxed, contiguous } = await explainProblem(
          under(problem, { max_slices: null, gamma: 0 }),
        );
        fc.pre(relaxed.status !== "infeasible");
        expect(cliqueSlices).toBeLessThanOrEqual(relaxed.cost);
        expect(relaxed.cost).toBeLessThanOrEqual(contiguous.cost);
        strict.clique += cliqueSlices < relaxed.cost;
        strict.relaxed += relaxed.cost < contiguous.cost;
      }),
      runs(120),
    );
    expect(Math.min(strict.clique, strict.relaxed)).toBeGreaterThan(0);
  });
});

test("relaxed plans on a ring that tie on cost are ranked by slices, then cards", () =>
  fc.assert(
    fc.asyncProperty(ringProblems, async (problem) => {
      const { plan, optimum } = await expectOptimum(under(problem, { adjacency: "relaxed" }));
      expect([plan.slices, plan.cards]).toEqual([optimum?.slices ?? null, optimum?.cards ?? null]);
    }),
    runs(150),
  ));
