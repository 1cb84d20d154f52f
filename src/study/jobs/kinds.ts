import type { Scenario } from "../scenario.js";
import { isDynamic } from "../traffic.js";
import type { RunKind } from "./kind.js";
import { PLAN } from "./plan.js";
import { ROLLOUT } from "./rollout.js";
import { SIMULATION } from "./simulation.js";

export const RUN_KINDS = { plan: PLAN, rollout: ROLLOUT, simulation: SIMULATION } as const;

export function runKindOf({ traffic, rollout }: Scenario): RunKind {
  if (isDynamic(traffic)) return SIMULATION;
  return rollout === undefined ? PLAN : ROLLOUT;
}
