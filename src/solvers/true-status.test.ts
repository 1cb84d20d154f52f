// Each status and bound must be true for the kinds of input that once gave false ones.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bruteForce } from "../../test/brute-force.js";
import { linkNetwork, meshNetwork, problemOn } from "../../test/cases.js";
import { meshProblems, planningProblems, runs, under, whole } from "../../test/tiny-problems.js";
import { HEURISTICS } from "./algorithms/built-in.js";
import { solveWithAlgorithm } from "./algorithms/solve-with-algorithm.js";
import { solveProblem } from "./solve.js";

const NO_TIME = 1e-6;
const magnitude = (low, high) => fc.tuple(whole(1, 9), whole(low, high)).map(([digit, power]) => digit * 10 ** power);

/** Whatever the plan claims holds against brute force, within the tolerance that it states. */
async function expectTrueClaims(problem) {
  const [plan, optimum] = [await solveProblem(problem), bruteForce(problem)];
  if (plan.cost === null) {
    expect(optimum === undefined || plan.status === "unknown").toBe(true);
    return plan;
  }
  const stated = Number(/cheaper by more than (\S+)\.$/m.exec(plan.warnings.join("\n"))?.[1] ?? 0);
  const leastBlocked = optimum.blocked_gbps ?? 0;
  expect(plan.blocked_gbps_bound ?? 0).toBeLessThanOrEqual(leastBlocked * (1 + 1e-11));
  expect(plan.bound).toBeLessThanOrEqual(optimum.cost * (1 + 1e-11) + stated);
  expect(stated).toBeLessThanOrEqual(2e-9 * plan.cost);
  if (plan.status === "optimal") expect([plan.bound, plan.blocked_gbps_bound]).toEqual([plan.cost, plan.blocked_gbps]);
  return plan;
}

test("with prices over twelve orders of magnitude, what a plan claims is true, and most are still proven", async () => {
  const statuses = [];
  const check = fc.asyncProperty(planningProblems, fc.infiniteStream(magnitude(-1, 11)), async (problem, prices) => {
    const modes = problem.modes.map((mode) => ({ ...mode, price: prices.next().value }));
    const rules = { prices: "table", slice_price: prices.next().value, time_limit_s: 2 };
    statuses.push((await expectTrueClaims(under({ ...problem, modes }, rules))).status);
  });
  await fc.assert(check, runs(60));
  expect(statuses.filter((status) => status === "feasible").length).toBeLessThan(statuses.length / 5);
});

test("a dear mode that no good plan uses changes nothing", async () => {
  const mode = (slices, price) => ({ format: `${slices}`, rate_gbps: 100, slices, reach_km: 500, cards: 1, price });
  const problem = problemOn(linkNetwork([["A", "B", 100]]), { demands: [["A", "B", 100]] });
  const modes = [mode(1, 999_999_999_999), mode(100, 1), mode(2, 2)];
  const plan = await solveProblem(under({ ...problem, modes }, { prices: "table" }));
  expect(plan).toMatchObject({ status: "optimal", cost: 4, warnings: [] });
});

test("a tiny demand is blocked only if it must be", () => {
  const check = fc.asyncProperty(meshProblems, magnitude(-7, -2), whole(2, 5), async (problem, gbps, max_slices) => {
    const [{ source, target }, ...others] = problem.demands;
    const tiny = under({ ...problem, demands: [{ source, target, gbps }, ...others] }, { blocking: true, max_slices });
    expect((await expectTrueClaims(tiny)).blocked_gbps).toBeCloseTo(bruteForce(tiny).blocked_gbps, 8);
  });
  return fc.assert(check, runs(30));
});

test.each([NO_TIME, 60])("formats that tie, with blocking, give true claims in %d s", (time_limit_s) => {
  const check = fc.asyncProperty(planningProblems, whole(3, 7), async (problem, max_slices) => {
    const mode = (format, size, price) => ({
      ...problem.modes[0],
      ...{ format, rate_gbps: 100 * size, slices: size, gbd: 10 * size, osnr_db: 10, reach_km: 700, price },
    });
    const modes = [mode("A", 1, 3), mode("B", 2, 4), mode("C", 3, 2), mode("D", 1, 5)];
    const rules = { design: "SMF/MLR", prices: "table", blocking: true, max_slices, time_limit_s };
    const plan = await expectTrueClaims(under({ ...problem, modes }, rules));
    expect(plan.status === "optimal" || time_limit_s === NO_TIME).toBe(true);
  });
  return fc.assert(check, runs(25));
});

async function expectNoWorseThanHeuristics(problem) {
  const exact = await solveProblem(problem);
  for (const heuristic of HEURISTICS.values()) {
    const { cost, blocked_gbps = 0 } = await solveWithAlgorithm(problem, heuristic, { seed: 1, replication: 1 });
    if (cost === null) continue;
    expect(exact.cost).not.toBeNull();
    expect((exact.blocked_gbps ?? 0) - blocked_gbps || exact.cost - cost).toBeLessThanOrEqual(1e-11 * cost);
  }
}

test("with no time, claims are true and no built-in heuristic has a better plan", () => {
  const check = fc.asyncProperty(planningProblems, async (problem) => {
    const rushed = under(problem, { time_limit_s: NO_TIME });
    await expectTrueClaims(rushed);
    await expectNoWorseThanHeuristics(rushed);
  });
  return fc.assert(check, runs(60));
});

test.each([{}, { blocking: true, max_slices: 100 }])("nor has one on a national network: %o", (rules) => {
  const network = meshNetwork("nsfnet");
  const { nodes } = network;
  const demands = nodes.flatMap((a, at) => nodes.slice(at + 1).map((b) => [a, b, 100 * (1 + (at % 3))]));
  const settings = { demands, modes: "long-haul", k_paths: 3, guard_slices: 1, bidirectional: true };
  return expectNoWorseThanHeuristics(under(problemOn(network, settings), { ...rules, time_limit_s: NO_TIME }));
});

test("if renaming the nodes changes the result, both results say that routes tie", async () => {
  const grid = ["01", "12", "34", "45", "03", "14", "25"];
  const names = fc.shuffledSubarray([..."ABCDEF"], { minLength: 6 });
  const ends = fc.array(fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 2 }), {
    minLength: 3,
    maxLength: 5,
  });
  let changes = 0;
  const check = fc.asyncProperty(names, ends, fc.option(whole(3, 6)), async (renamed, pairs, max_slices) => {
    const [one, other] = await Promise.all(
      [[..."ABCDEF"], renamed].map((name) => {
        const network = linkNetwork(grid.map(([a, b]) => [name[a], name[b], 100]));
        return solveProblem(
          problemOn(network, { demands: pairs.map(([a, b]) => [name[a], name[b], 200]), max_slices }),
        );
      }),
    );
    if (one.cost === other.cost) return;
    changes++;
    for (const { reason, warnings } of [one, other])
      expect(`${reason} ${warnings}`).toMatch(/ties with .* raise k_paths/);
  });
  await fc.assert(check, runs(60));
  expect(changes).toBeGreaterThan(0);
});

test.each(["shortest", "any"])(
  "with no time and routing %s, the one link that all must cross bounds the blocking",
  async (routing) => {
    const links = ["AB", "BC", "CA", "CD", "DE", "EF", "FD"].map(([a, b], at) => [a, b, 10 + at]);
    const demands = [..."AAABBB"].map((source, at) => [source, "EF"[at % 2], 200]);
    const problem = problemOn(linkNetwork(links), { demands, k_paths: 2, max_slices: 6, time_limit_s: NO_TIME });
    // Each demand takes 3 slices, so two of the six fit between C and D.
    const plan = await solveProblem(under(problem, { routing, blocking: true }));
    expect(plan.blocked_gbps).toBe(800);
    expect(plan.blocked_gbps_bound).toBeCloseTo(800, 3);
  },
);
