import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import { checkCapacity } from "./check/capacity.js";
import { checkCarries } from "./check/carries.js";
import { checkDesign } from "./check/design.js";
import { checkGrowth } from "./check/growth.js";
import { checkModes } from "./check/modes.js";
import { checkRoutes } from "./check/routes.js";
import { checkServed } from "./check/served.js";
import { findServices } from "./check/services.js";
import { checkSlots } from "./check/slots.js";
import { checkSpectrum } from "./check/spectrum.js";
import { slicesByYear, spendingByYear } from "./check/spending.js";
import { checkStatus } from "./check/status.js";
import { checkTotals } from "./check/totals.js";
import { traceLightpaths } from "./check/trace.js";
import { checkUpgrades } from "./check/upgrades.js";
import { yearsFault } from "./check/years.js";
import { contextOf, type PlanContext } from "./model/context.js";
import type { ReportViolation, Violation } from "./model/violation.js";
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

/** `verify` for a solver's plan. It skips the shape of the inputs, which was checked when they were read. */
export function verifySolved(plan: SolvedPlan): Violation[] {
  return violationsOf(plan, contextOf(plan, RANKING_STEPS, solutionFault));
}

function violationsOf(plan: Plan, context: PlanContext | string): Violation[] {
  if (typeof context === "string") return [{ rule: "format", message: context }];
  if (!isSolved(plan)) return [{ rule: "status", message: `There is no plan to check: the status is ${plan.status}.` }];
  const ofYears = yearsFault(plan);
  if (ofYears !== undefined) return [ofYears];
  const violations: Violation[] = [];
  const report: ReportViolation = (rule, message) => {
    violations.push({ rule, message: message[0].toUpperCase() + message.slice(1) });
  };
  const { graph, rules } = context;
  const { rollout } = plan.inputs;

  const services = findServices(plan, rules, report);
  const cargoes = checkCarries(plan, rules, services, report);
  const blockedGbps = rollout
    ? checkGrowth(plan, rollout, rules, services, cargoes, report)
    : [checkServed(plan, rules, cargoes, report)];
  const traces = traceLightpaths(plan, graph, report);
  checkRoutes(services.all, context, traces, report);
  const modes = checkModes(plan, context, traces, report);
  checkDesign(plan, context, modes, report);
  checkCapacity(plan, rules, services.all, cargoes, modes, report);
  checkSlots(plan, context, traces, modes, report);
  checkSpectrum(plan, context, traces, report);
  checkUpgrades(plan, context, traces, report);
  const slices = slicesByYear(plan);
  const spending = spendingByYear(plan, rules, slices, modes, traces, report);
  checkTotals(plan, rules, services.all, { slices, spending, blockedGbps }, report);
  checkStatus(plan, rules, report);
  return violations;
}
