// `optimal` and `bound` must be true, also with extreme prices, and more freedom must never give a worse plan.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { linkNetwork, problemOn, ringNetwork } from "../../test/cases.js";
import { planningProblems, runs, under } from "../../test/tiny-problems.js";
import { solve } from "../study/solve.js";
import { withBounds } from "./output/status.js";
import { solveProblem } from "./solve.js";

const mode = (format, rate_gbps, slices, rest = {}) => ({
  format,
  rate_gbps,
  slices,
  reach_km: 5000,
  cards: 1,
  card_gbps: rate_gbps,
  ...rest,
});

describe("extreme prices:", () => {
  test("a card that costs 1e25 slices still gives a plan", async () => {
    const demands = [1, 2, 3].map((node) => [node, node + 3, 700]);
    const rules = { gamma: 1e6, alpha: 1000, design: "MMF/SLR", rate_gbps: 800, adjacency: "relaxed" };
    const modes = [mode("slow", 10, 1), mode("fast", 800, 10)];
    const plan = await solveProblem({ ...problemOn(ringNetwork(7, 90), { demands, ...rules }), modes });
    expect(plan).toMatchObject({ status: "optimal", slices: 30, cards: 3 });
    expect(plan.cost / (3 * 1e6 * 1000 ** Math.log2(80))).toBeCloseTo(1, 10);
  });

  test("a plan whose huge cost meets its bound is optimal", async () => {
    const plan = await solve({ gamma: 999999.7, alpha: 333.3, adjacency: "relaxed", replication: 24 });
    expect(plan).toMatchObject({ status: "optimal", bound: plan.cost });
  });

  test("at a tiny γ, neither a bound nor an optimum is above what the plan for a larger γ costs", async () => {
    const traffic = { rate_mix: "5000:1+7300:1", load_tbps: 36, replication: 1833 };
    const options = { ...traffic, directed: false, k_paths: 2, link_km: 400, modes: "long-haul", alpha: 2.3 };
    const larger = await solve({ ...options, gamma: 1e-4, time_limit_s: 3 });
    const repriced = larger.slices + (larger.card_cost * 3e-7) / 1e-4;
    const plan = await solve({ ...options, gamma: 3e-7, time_limit_s: 3 });
    expect(plan.status === "optimal" ? plan.cost : plan.bound).toBeLessThanOrEqual(repriced + 1e-9);
  });
});

test("a bound above the plan's cost is reported as a fault, and never taken for a proof", async () => {
  const plan = await solveProblem(problemOn(linkNetwork([["A", "B", 100]]), { demands: [["A", "B", 200]] }));
  const bounded = (bound) => withBounds(plan, { bound, blockedBound: 0, proven: false });
  expect([bounded(2).status, bounded(3).status]).toEqual(["feasible", "optimal"]);
  expect(() => bounded(3.001)).toThrow(
    /3.001 is above the cost of a plan that exists, 3. That is a fault in flexsweep/,
  );
});

test("two routes that leave equally many modes in reach each get their own", async () => {
  // Every node adds noise, so the route of six short links fails the mode that the longer single link allows.
  const chain = [..."CDEFGH"].map((node, at) => [node, "DEFGHI"[at], 10]);
  const demands = [
    ["A", "B", 100],
    ["C", "I", 100],
  ];
  const modes = [
    mode("near", 100, 3, { reach_km: 70, gbd: 30, osnr_db: 5 }),
    mode("clean", 100, 4, { gbd: 30, osnr_db: 24 }),
  ];
  for (const order of [demands, demands.toReversed()]) {
    const problem = problemOn(linkNetwork([["A", "B", 80], ...chain]), { demands: order });
    const { lightpaths } = await solveProblem(under({ ...problem, modes }, { reach: "gsnr" }));
    expect(Object.fromEntries(lightpaths.map(({ source, format }) => [source, format]))).toEqual({
      A: "clean",
      C: "near",
    });
  }
});

test("more routes never give a worse plan, and sometimes a better one", async () => {
  let gains = 0;
  // Under SMF, more routes can call for another format, which is another problem.
  const problems = planningProblems.map((problem) => under(problem, { design: "MMF/MLR", time_limit_s: 120 }));
  const check = fc.asyncProperty(problems, async (problem) => {
    let last = { blocked_gbps: Number.POSITIVE_INFINITY, cost: Number.POSITIVE_INFINITY };
    for (const rules of [{ k_paths: 1 }, { k_paths: 3 }, { k_paths: 1000 }, { routing: "any" }]) {
      const { status, cost, blocked_gbps = 0 } = await solveProblem(under(problem, { routing: "shortest", ...rules }));
      if (status === "infeasible" && last.cost === Number.POSITIVE_INFINITY) continue;
      expect(status).toBe("optimal");
      const change = blocked_gbps - last.blocked_gbps || cost - last.cost;
      expect(change).toBeLessThanOrEqual(1e-9 * cost);
      if (Number.isFinite(change) && change < -1e-6) gains++;
      last = { blocked_gbps, cost };
    }
  });
  await fc.assert(check, runs(50));
  expect(gains).toBeGreaterThan(0);
});
