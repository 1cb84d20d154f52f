// Solves one replication of a plan, on a thread.
import type { Task } from "../../harness/executor.js";
import type { Plan } from "../../network/plan.js";
import { withHighs } from "../../solvers/milp/highs.js";
import { algorithmIn } from "../algorithms/running.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { poseProblem, type Scenario } from "../scenario.js";
import { findPlan } from "./find-plan.js";
import { type GammaSeries, gammaSeriesIn } from "./gamma-series.js";

const seriesByBatch = new WeakMap<object, Map<Task<Scenario>, GammaSeries>>();

export async function runTask(task: Task<Scenario>, batch: readonly Task<Scenario>[]): Promise<Outcome> {
  if (!seriesByBatch.has(batch)) seriesByBatch.set(batch, gammaSeriesIn(batch));
  const series = seriesByBatch.get(batch)?.get(task);
  // No task of a series measures its seconds.
  if (series !== undefined) return outcomeOf(await series.planFor(task), 0);

  const { point, seed, replication } = task;
  const problem = poseProblem(point, seed, replication);
  const { plan, seconds } = await timedPlan({ problem, scenario: point, draw: { seed, replication } });
  return outcomeOf(plan, seconds, point);
}

/** A problem's plan, by the scenario's algorithm, with the time that it took. */
export async function timedPlan(posed: Parameters<typeof findPlan>[0]): Promise<{ plan: Plan; seconds: number }> {
  const { algorithmFile, metrics, model } = posed.scenario;
  const running = algorithmFile && algorithmIn(algorithmFile);
  // Loading HiGHS or starting a process takes longer than most solves, and must not count as the first one's time.
  if (metrics?.builtIn.includes("seconds")) {
    if (running === undefined) await withHighs(() => {});
    else if (!running.started) await findPlan(posed, { running });
  }
  const start = performance.now();
  const plan = await findPlan(posed, { running, model });
  return { plan, seconds: (performance.now() - start) / 1000 };
}
