import { expect, test, vi } from "vitest";
import { poseFromOptions, solve } from "../solve.js";
import { timedPlan } from "./plan-run.js";
import { runTask } from "./rollout-run.js";

vi.mock("./plan-run.js", { spy: true });

test("a sweep of years solves each year once, in any order, and gives what a roll-out of its own does", async () => {
  const options = { load_tbps: 1, growth_pct: 60, gamma: 1, rollout: "incremental", erosion_pct: 5 } as const;
  const costOf = async (years, replication) => {
    const { scenario } = await poseFromOptions({ ...options, years });
    return (await runTask({ point: scenario, seed: 1, replication })).metrics.cost;
  };
  const costs = [await costOf(1, 1), await costOf(3, 1), await costOf(2, 1)];
  expect(timedPlan).toHaveBeenCalledTimes(4);
  await costOf(1, 2);
  expect(timedPlan).toHaveBeenCalledTimes(6);
  const alone = [1, 3, 2].map((years) => solve({ ...options, years }));
  expect(costs).toEqual((await Promise.all(alone)).map(({ cost }) => cost));
});
