// Why each blocked demand of a plan is not served.
import { Candidates, ProblemContext } from "../candidates/candidates.js";
import { canServe, modesAtRate } from "../candidates/design.js";
import type { SolvedPlan } from "../network/plan.js";
import { type Blockage, type Blockages, blockedParts } from "../network/services.js";
import { whyUnservable } from "../solvers/diagnose/causes.js";
import { reasonFor } from "../solvers/diagnose/reasons.js";

export function whyBlocked(plan: SolvedPlan): Blockages {
  const { blocked = [], lightpaths, blocked_gbps = 0, blocked_gbps_bound = 0 } = plan;
  const blockages = new Map<number, Blockage>();
  if (blocked.length === 0) return blockages;
  const { rollout: _, ...inputs } = plan.inputs;
  const demands = [...inputs.demands];
  for (const { number, part } of blockedParts(plan)) demands[number - 1] = part;
  const problem = { ...inputs, demands, parameters: { ...inputs.parameters, grooming: "none" as const } };
  const context = new ProblemContext(problem);
  const ofPlan = inputs.parameters.design.startsWith("SMF") && lightpaths.find(({ format }) => format !== null)?.format;
  const modes = modesAtRate(context).filter(({ format }) => !ofPlan || format === ofPlan);
  const candidates = new Candidates(context, modes);
  const noRoom =
    blocked_gbps_bound >= blocked_gbps
      ? "There is no room in the band, beside the traffic that is served."
      : "No room was found in the band, though a better plan may have some.";

  const isBlocked = new Set(blocked);
  for (const group of context.groups) {
    const own = group.demands.filter((index) => isBlocked.has(index + 1));
    if (own.length === 0) continue;
    const isUnservable = canServe(candidates, group, context.routeBudget.isSpent) === false;
    const cause = isUnservable ? whyUnservable(candidates, group) : undefined;
    for (const demand of own) {
      const reason = cause?.demand === undefined ? noRoom : reasonFor(problem, { ...cause, demand });
      blockages.set(demand + 1, { lacksRoom: !isUnservable, reason });
    }
  }
  return blockages;
}
