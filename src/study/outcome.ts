import { METRIC_NAMES, METRICS, type MetricName } from "../network/metrics.js";
import { isSolved, type Plan } from "../network/plan.js";

/** What a study keeps of one replication. `failed` means that the solve itself kept crashing or hanging. */
export type Outcome =
  | {
      readonly status: "optimal" | "feasible";
      readonly bound: number;
      readonly metrics: Readonly<Record<MetricName, number>>;
    }
  | { readonly status: "infeasible" | "unknown" | "failed"; readonly bound: number | null; readonly reason: string };

export function outcomeOf(plan: Plan): Outcome {
  if (!isSolved(plan)) return { status: plan.status, bound: plan.bound, reason: plan.reason };
  const metrics = Object.fromEntries(METRIC_NAMES.map((name) => [name, METRICS[name].of(plan)]));
  return { status: plan.status, bound: plan.bound, metrics: metrics as Record<MetricName, number> };
}
