import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import { checkCapacity } from "./check/capacity.js";
import { checkDesign } from "./check/design.js";
import { checkModes } from "./check/modes.js";
import { checkRoutes } from "./check/routes.js";
import { findServices } from "./check/services.js";
import { checkSpectrum } from "./check/spectrum.js";
import { checkStatus, checkTotals } from "./check/totals.js";
import { traceLightpaths } from "./check/trace.js";
import { type PlanContext, contextOf } from "./model/context.js";
import type { Report, Violation } from "./model/violation.js";
import { solutionFault } from "./shape.js";

export type { Violation };

/** The steps for ranking all the pairs of routes in a plan. */
const RANKING_STEPS = 3e8;

/**
 * Checks a plan against its own inputs, and lists what is wrong with it: nothing, for a valid plan.
 * It shares no logic with the solvers. It checks that the plan works and that its totals are true, not that the
 * bound is: `certifiedBound` does that.
 */
export function verify(plan: Plan): Violation[] {
  return violationsOf(plan, contextOf(plan, RANKING_STEPS));
}

/** The same for a solver's plan. Its inputs were checked when they were read, which takes a third of a small check. */
export function verifySolved(plan: SolvedPlan): Violation[] {
  return violationsOf(plan, contextOf(plan, RANKING_STEPS, solutionFault));
}

function violationsOf(plan: Plan, context: PlanContext | string): Violation[] {
  if (typeof context === "string") return [{ rule: "format", message: context }];
  if (!isSolved(plan)) return [{ rule: "status", message: `There is no plan to check: the status is ${plan.status}.` }];
  const violations: Violation[] = [];
  const report: Report = (rule, message) => {
    violations.push({ rule, message });
  };
  const { graph, rules } = context;
  const services = findServices(plan, rules, report);
  const traces = traceLightpaths(plan, graph, report);
  checkRoutes(services, context, traces, report);
  const modes = checkModes(plan, context, traces, report);
  checkDesign(plan, context, modes, report);
  checkCapacity(plan, services, report);
  checkSpectrum(plan, graph, traces, report);
  checkTotals(plan, rules, services, modes, report);
  checkStatus(plan, rules, report);
  return violations;
}
