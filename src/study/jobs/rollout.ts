// The kind of run that plans the years of a roll-out in turn.
import { digest } from "../../harness/digest.js";
import type { Scenario } from "../scenario.js";
import type { RunKind } from "./kind.js";
import { PLAN } from "./plan.js";

/** Equal for roll-outs that differ only in their last year or their discount, and so have years in common. */
export function sharedYearsKey({ rollout, ...others }: Scenario): string {
  const parts = Object.entries(others).map(([name, part]) => name + digest(part ?? null));
  return [rollout?.growth_pct, rollout?.erosion_pct, ...parts].join();
}

export const ROLLOUT: RunKind = {
  name: "rollout",
  command: "solve",
  metrics: PLAN.metrics,
  watched: PLAN.watched,
  timeLimit: ({ rules, rollout }) => rules.time_limit_s * ((rollout?.years ?? 0) + 1),
  batchKey: sharedYearsKey,
  caveats: () => ["In a roll-out, optimal means that each year is optimal, given the years before."],
};
