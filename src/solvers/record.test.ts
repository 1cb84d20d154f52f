import { expect, test } from "vitest";
import { linkNetwork, problemOn } from "../../test/cases.js";
import { recordOf } from "../../test/solvers.js";
import { under } from "../../test/tiny-problems.js";
import { statsText } from "../cli/solve/stats.js";
import { anyPlan } from "./any-plan.js";
import { lightpathsOf, placedAt } from "./instance/assignment.js";
import { simpleSelection } from "./instance/selection.js";
import { finderOf } from "./record.js";
import { solveProblem } from "./solve.js";

/** Three lightpaths of 4 slices on one link: one for the first demand and two for the second. */
const PROBLEM = {
  ...problemOn(linkNetwork([["A", "B", 100]]), { demands: [100, 200].map((gbps) => ["A", "B", gbps]), max_slices: 20 }),
  modes: [{ format: "QPSK", rate_gbps: 100, slices: 4, reach_km: 500, cards: 1, card_gbps: 100 }],
};

test("a record takes only a whole plan within the band that beats its best, and names its finder", () => {
  const record = recordOf(PROBLEM);
  const at = (...firsts) =>
    lightpathsOf(simpleSelection(record.instance, "width")).map((own, index) => placedAt(own, firsts[index]));
  const plan = at(0, 4, 12);
  for (const part of [[], plan.slice(1), plan.slice(0, 2), at(0, 4, 20)]) expect(record.propose(part)).toBe(false);
  expect(record.incumbent).toBeUndefined();
  record.method = "by hand";
  expect([record.propose(plan), record.propose(at(0, 4, 16))]).toEqual([true, false]);
  expect([record.cost, record.lowerBound, finderOf(record.incumbent)]).toEqual([16, 12, "by hand"]);
  expect(() => record.raiseBound(20)).toThrow(
    /from the method "by hand" of 20 is above the cost of a plan that exists, 16/,
  );
});

test("slices that are paid for cost nothing", async () => {
  const costs = [0, 5, 12, 14].map(async (paid_slices) => {
    const { status, cost } = await solveProblem(under({ ...PROBLEM, paid_slices }, { slice_price: 10 }));
    return [status, cost];
  });
  expect(await Promise.all(costs)).toEqual([120, 70, 0, 0].map((cost) => ["optimal", cost]));
});

test("the statistics credit the method that found the plan", async () => {
  let text = "";
  await solveProblem(PROBLEM, { onStats: (stats) => (text = statsText(stats)) });
  expect(text).toMatch(/^stage +method +turns.*\ncost +ring cliques +1 +[\d.]+ +1 +0\n.*found by: ring cliques\.$/);
});

test("any plan is one that fits the band, if there is one", async () => {
  expect((await anyPlan(PROBLEM)).slices).toBe(12);
  expect(await anyPlan(under(PROBLEM, { max_slices: 11 }))).toBeUndefined();
});
