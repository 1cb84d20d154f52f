import fc from "fast-check";
import { expect, test } from "vitest";
import { bruteForce } from "../../../../test/brute-force.js";
import {
  cycle,
  linkNetwork,
  MESH_CASES,
  meshProblem,
  problemOn,
  RING_CASES,
  ringProblem,
} from "../../../../test/cases.js";
import { planOfParts } from "../../../../test/random-plan.js";
import { planningProblems, randomTableProblems, runs, under } from "../../../../test/tiny-problems.js";
import { certifiedBound } from "../../../verify/bound/certified-bound.js";
import { HEURISTICS } from "../../algorithms/built-in.js";
import { solveWithAlgorithm } from "../../algorithms/solve-with-algorithm.js";
import { solveProblem } from "../../solve.js";

const certified = (problem) => solveProblem(under(problem, { time_limit_s: 120 }), { certificate: true });

/** Rules under which plans can be cheaper, so that a bound which is true without them often isn't with them. */
const LOOSER = [
  { routing: "any" },
  { k_paths: 3 },
  { guard_slices: 0 },
  { protection: "none" },
  { max_regenerators: 1, regenerator_sites: null },
  { bidirectional: false },
  { design: "MMF/MLR" },
  { reach: "table" },
  { blocking: true, max_slices: 4 },
  { max_slices: null },
  { gamma: 0, watt_price: 0 },
];

test("a certificate is true, also when it is borrowed for other rules or damaged, and most prove their plan", () => {
  const counts = { plans: 0, proven: 0 };
  const problems = fc.oneof(planningProblems, randomTableProblems);
  const factors = fc.infiniteStream(fc.constantFrom(1, 1, 1, 1 + 1e-9, 1 - 1e-9, 2, 0, -1));
  const check = fc.asyncProperty(problems, fc.constantFrom(...LOOSER), factors, async (problem, looser, factor) => {
    const plan = await certified(problem);
    fc.pre(plan.status === "optimal");
    counts.plans++;
    counts.proven += certifiedBound(plan).provesOptimal;
    const damaged = JSON.parse(JSON.stringify(plan.certificate), (key, value) =>
      typeof value === "number" && key !== "version" ? value * factor.next().value : value,
    );
    const { occupied: _, ...unlit } = under(problem, looser);
    for (const other of [problem, { ...unlit, demands: problem.demands.slice(0, 3) }]) {
      const optimum = bruteForce(other);
      if (optimum === undefined) continue;
      for (const certificate of [plan.certificate, damaged]) {
        const { bound } = certifiedBound({ ...planOfParts(other, optimum.parts, optimum.firsts), certificate });
        expect(bound).toBeLessThanOrEqual(optimum.cost * (1 + 1e-14));
      }
    }
  });
  return fc.assert(check, runs(100)).then(() => expect(counts.proven).toBeGreaterThan(counts.plans / 2));
});

test("the ring's weights prove the 13 slices of the counterexample, where no clique needs more than 10", async () => {
  expect(certifiedBound(await certified(cycle({ adjacency: "relaxed" })))).toMatchObject({
    bound: 13,
    provesOptimal: true,
  });
});

test("a clique proves the three slots of routes that meet in pairs on a star, where no fibre has more than two", async () => {
  const star = linkNetwork([..."ABC"].map((leaf) => ["hub", leaf, 10]));
  const demands = ["AB", "BC", "CA"].map((ends) => [...ends, 200]);
  const plan = await certified(problemOn(star, { bidirectional: true, demands }));
  expect(certifiedBound(plan)).toMatchObject({ bound: 9, provesOptimal: true });
});

test("at least 90% of the reference rings' relaxed optima are proven, and no bound is above its reference", async () => {
  let proven = 0;
  for (const reference of RING_CASES) {
    const { bound, provesOptimal } = certifiedBound(await certified(ringProblem(reference, { adjacency: "relaxed" })));
    expect(bound).toBeLessThanOrEqual(reference.relaxed.cost + 1e-5);
    proven += provesOptimal;
  }
  expect(proven).toBeGreaterThanOrEqual(0.9 * RING_CASES.length);
});

test("with no time, or from a heuristic, a plan's certificate still proves the load of the busiest fibre", async () => {
  const reference = MESH_CASES.find(({ size, k_paths }) => size === "large" && k_paths === 1);
  const problem = meshProblem(reference, { time_limit_s: 1e-6 });
  const plans = [
    await solveProblem(problem, { certificate: true }),
    await solveWithAlgorithm(meshProblem(reference), HEURISTICS.get("first-fit"), { seed: 1, replication: 1 }, true),
  ];
  expect(plans.map((plan) => certifiedBound(plan).bound)).toEqual([reference.best, reference.best]);
});

test("a plan has no certificate unless one is asked for", async () => {
  expect(await solveProblem(cycle({}))).not.toHaveProperty("certificate");
});

test("a certificate that is computed when it is read is the same, also after the plan was edited", async () => {
  const problem = () => cycle({ adjacency: "relaxed", gamma: 0.1 });
  const { certificate } = await certified(problem());
  const plan = await solveProblem(problem(), { certificate: "when-read" });
  plan.inputs.demands.length = 0;
  expect(JSON.parse(JSON.stringify(plan)).certificate).toEqual(certificate);
  plan.certificate = undefined;
  expect(certifiedBound(plan)).toBeNull();
});
