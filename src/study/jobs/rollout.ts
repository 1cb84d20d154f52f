// The kind of run that plans the years of a roll-out in turn.
import type { RunKind } from "./kind.js";
import { PLAN } from "./plan.js";

export const ROLLOUT: RunKind = {
  name: "rollout",
  command: "solve",
  metrics: PLAN.metrics,
  watched: PLAN.watched,
  timeLimit: ({ rules, rollout }) => rules.time_limit_s * ((rollout?.years ?? 0) + 1),
  caveats: () => ["In a roll-out, optimal means that each year is optimal, given the years before."],
};
