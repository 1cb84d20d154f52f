// What a thread runs.
import { JobError } from "../../base/errors.js";
import { serve } from "../../harness/threads/serve.js";
import { AlgorithmFailure } from "../algorithms/user-algorithm.js";
import type { RunKind, RunTask } from "../jobs/kind.js";
import { runKindOf } from "../jobs/kinds.js";
import { runTask as runPlan } from "../jobs/plan-run.js";
import type { Outcome } from "../outcome.js";
import type { Scenario } from "../scenario.js";

const RUNS: Record<RunKind["name"], RunTask> = {
  plan: runPlan,
  rollout: async (task) => (await import("../jobs/rollout-run.js")).runTask(task),
  simulation: () => Promise.reject(new JobError("A simulation can't be run yet.")),
};

serve<Scenario>((task, batch) =>
  RUNS[runKindOf(task.point).name](task, batch).catch((error): Outcome => {
    if (error instanceof AlgorithmFailure) return { status: "failed", bound: null, reason: error.message };
    throw error;
  }),
);
