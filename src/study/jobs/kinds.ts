import { InputError } from "../../base/errors.js";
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

/** The kind of a whole study. Plans may stand beside roll-outs, but neither has a metric in common with a simulation. */
export function studyKindOf(scenarios: readonly Scenario[], place: string | undefined): RunKind {
  const kinds = new Set(scenarios.map(runKindOf));
  if (!kinds.has(SIMULATION)) return kinds.has(ROLLOUT) ? ROLLOUT : PLAN;
  if (kinds.size === 1) return SIMULATION;
  throw new InputError(
    "some points have a load_erlang or a trace and some have neither, but static plans and dynamic traffic have different metrics. Make two studies of them.",
    place,
  );
}
