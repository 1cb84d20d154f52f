import { isSolved, type Plan } from "../../network/plan.js";
import type { Mode, Problem } from "../../network/problem.js";
import { contextOf, type PlanContext } from "../model/context.js";
import { fieldsOf, InequalityWeights, listOf } from "../model/costs/inequality-weights.js";
import { blockedGbps } from "../model/demands.js";
import { commonDivisor, DIVISOR_ERROR } from "../model/divisor.js";
import { allowedFormats } from "../model/due-formats.js";
import { modesAtRate } from "../model/modes.js";
import { ShortestRoutes } from "../model/routes/shortest-routes.js";
import { near, type Violation } from "../model/violation.js";
import { verify } from "../verify.js";
import { Inequalities } from "./inequalities.js";
import { trafficClasses } from "./traffic-classes.js";

/** What a plan's certificate proves. */
export interface CertifiedBound {
  /** No plan costs less; with blocking, none that blocks no more than this one. Infinite if there is no plan at all. */
  readonly bound: number;
  /** Whether the plan is valid and costs just the bound, to ten digits. */
  readonly provesCost: boolean;
  /** Whether, besides, no plan blocks less. */
  readonly provesOptimal: boolean;
}

/** When these steps are used up, the demands that are left get a weaker bound, and further inequalities are ignored. */
const STEPS = 1e9;
/** Further inequalities are ignored, so that no certificate can fill the memory. The solver writes about ten. */
const MOST_INEQUALITIES = 200;

/**
 * Computes a lower bound from a plan's certificate and its inputs, with no solver. The bound is true whatever the
 * certificate holds. It is null if there is no certificate of a known version, and for a roll-out, whose years
 * have no certificates.
 */
export function certifiedBound(
  plan: Plan,
  violations: readonly Violation[] = verify(plan),
  steps = STEPS,
): CertifiedBound | null {
  const context = contextOf(plan, steps);
  if (typeof context === "string" || !isSolved(plan) || plan.inputs.rollout !== undefined) return null;
  const { version, inequalities } = fieldsOf(plan.certificate);
  if (version !== 1) return null;
  const byModes = evaluate(plan.inputs, listOf(inequalities).slice(0, MOST_INEQUALITIES), context);
  const leastCost = (mostBlockedGbps: number): number =>
    byModes.reduce((least, own) => Math.min(least, own.leastCost(mostBlockedGbps)), Number.POSITIVE_INFINITY);

  // What an invalid plan blocks may be less than any plan can, so its bound covers plans that block anything.
  const isValid = violations.length === 0;
  const sizes = plan.inputs.demands.map(blockedGbps);
  const blocked = !context.rules.blocking
    ? []
    : isValid
      ? (plan.blocked ?? []).map((number) => sizes[number - 1])
      : sizes;
  const gbps = blocked.reduce((sum, size) => sum + size, 0);
  const error = DIVISOR_ERROR + blocked.length * Number.EPSILON;
  const bound = roundedDown(leastCost(gbps * (1 + error)));
  const provesCost = isValid && near(bound, plan.cost);
  const lessGbps = gbps * (1 + error) - Math.max(commonDivisor(sizes), 1e-10 * gbps);
  const provesOptimal = provesCost && (gbps === 0 || leastCost(lessGbps) === Number.POSITIVE_INFINITY);
  return { bound, provesCost, provesOptimal };
}

/** The inequalities, once for each set of modes that the design allows. */
function evaluate(problem: Problem, given: readonly unknown[], context: PlanContext): Inequalities[] {
  const { graph, effort } = context;
  const shortest = new ShortestRoutes(context);
  const classes = trafficClasses(problem, context, shortest);
  const byModes = allowedModes(problem, context).map(
    (modes) => new Inequalities(problem, modes, classes, context, shortest),
  );
  for (const [at, inequality] of given.entries()) {
    if (effort.left <= 0) break;
    const steps = effort.left / Math.min(4, given.length - at);
    const weights = effort.attempt(steps, () => new InequalityWeights(inequality, graph, effort));
    for (const own of byModes) if (weights !== undefined && effort.left > 0) own.add(weights, steps / byModes.length);
  }
  return byModes;
}

function allowedModes(problem: Problem, context: PlanContext): (readonly Mode[])[] {
  const modes = modesAtRate(problem);
  if (context.rules.design.startsWith("MMF") || modes.length === 0) return [modes];
  return Array.from(allowedFormats(problem, context), (name) => modes.filter(({ format }) => format === name));
}

/** To the twelve digits in which plans state costs. A number that misses those only by floating point's noise gets them. */
function roundedDown(bound: number): number {
  const nearest = Number(bound.toPrecision(12));
  if (nearest <= bound * (1 + 4 * Number.EPSILON)) return nearest;
  return Number((nearest - 10 ** (Math.floor(Math.log10(bound)) - 11)).toPrecision(12));
}
