// Plans one replication of a roll-out, on a thread. A year that the last roll-out had too is not solved again.
import { digest } from "../../harness/digest.js";
import type { Task } from "../../harness/executor.js";
import type { Plan } from "../../network/plan.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { planRollout } from "../rollout/rollout.js";
import { poseProblem, type Scenario } from "../scenario.js";
import { timedPlan } from "./plan-run.js";
import { sharedYearsKey } from "./rollout.js";

/** The solved years of the roll-outs that have one key and one draw, by the digest of each year's problem. */
let kept = { key: "", years: new Map<string, { plan: Plan; seconds: number }>() };

export async function runTask({ point, seed, replication }: Task<Scenario>): Promise<Outcome> {
  const key = `${seed} ${replication} ${sharedYearsKey(point)}`;
  if (kept.key !== key) kept = { key, years: new Map() };
  const { years } = kept;
  let seconds = 0;
  const plan = await planRollout(poseProblem(point, seed, replication), async (problem) => {
    const solved =
      years.get(digest(problem)) ?? (await timedPlan({ problem, scenario: point, draw: { seed, replication } }));
    years.set(digest(problem), solved);
    seconds += solved.seconds;
    return solved.plan;
  });
  return outcomeOf(plan, seconds, point);
}
