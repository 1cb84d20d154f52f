// Solves one replication of a plan, on a thread.
import type { Task } from "../../harness/executor.js";
import { withHighs } from "../../solvers/milp/highs.js";
import { findPlan } from "../algorithms/find-plan.js";
import { algorithmIn } from "../algorithms/running.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { poseProblem, type Scenario } from "../scenario.js";
import { type GammaSeries, gammaSeriesIn } from "./gamma-series.js";

const seriesByBatch = new WeakMap<object, Map<Task<Scenario>, GammaSeries>>();

export async function runTask(task: Task<Scenario>, batch: readonly Task<Scenario>[]): Promise<Outcome> {
  if (!seriesByBatch.has(batch)) seriesByBatch.set(batch, gammaSeriesIn(batch));
  const series = seriesByBatch.get(batch)?.get(task);
  // No task of a series measures its seconds.
  if (series !== undefined) return outcomeOf(await series.planFor(task), 0);

  const { point, seed, replication } = task;
  const running = point.algorithmFile && algorithmIn(point.algorithmFile);
  const posed = { problem: poseProblem(point, seed, replication), scenario: point, draw: { seed, replication } };
  // Loading HiGHS or starting a process takes longer than most solves, and must not count as the first one's time.
  if (point.metrics?.builtIn.includes("seconds")) {
    if (running === undefined) await withHighs(() => {});
    else if (!running.started) await findPlan(posed, { running });
  }
  const start = performance.now();
  const plan = await findPlan(posed, { running, model: point.model });
  return outcomeOf(plan, (performance.now() - start) / 1000, point.metrics);
}
