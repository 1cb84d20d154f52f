// What a thread runs.

import { serve } from "../../harness/threads/serve.js";
import { loadedOnThread } from "../algorithms/running.js";
import { AlgorithmFailure } from "../algorithms/user-algorithm.js";
import type { RunKind, RunTask } from "../jobs/kind.js";
import { runKindOf } from "../jobs/kinds.js";
import { runTask as runPlan } from "../jobs/plan-run.js";
import type { Outcome } from "../outcome.js";
import type { Scenario } from "../scenario.js";

const RUNS: Record<RunKind["name"], RunTask> = {
  plan: runPlan,
  rollout: async (task) => (await import("../jobs/rollout-run.js")).runTask(task),
  simulation: async (task) => (await import("../jobs/simulation-run.js")).runTask(task),
};

serve<Scenario>(async (task, batch): Promise<Outcome> => {
  try {
    const outcome = await RUNS[runKindOf(task.point).name](task, batch);
    const loaded = loadedOnThread(task.point);
    return loaded.length === 0 ? outcome : { ...outcome, loaded };
  } catch (error) {
    if (error instanceof AlgorithmFailure) return { status: "failed", bound: null, reason: error.message };
    throw error;
  }
});
