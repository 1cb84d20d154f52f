import { isSolved, type Plan, type SolvedPlan } from "../network/plan.js";
import { checkCapacity } from "./capacity.js";
import { checkDesign } from "./design.js";
import { checkModes } from "./modes.js";
import { checkRoutes } from "./routes.js";
import { findServices } from "./segments.js";
import { type Setting, settingOf } from "./setting.js";
import { solutionFault } from "./shape.js";
import { checkSpectrum } from "./spectrum.js";
import { checkStatus, checkTotals } from "./totals.js";
import { traceLightpaths } from "./trace.js";
import type { Report, Violation } from "./violation.js";

export type { Violation };

/** The steps for ranking all the pairs of routes in a plan. */
const RANKING_STEPS = 3e8;

/**
 * Checks a plan against its own inputs, and lists what is wrong with it: nothing, for a valid plan.
 * It shares no logic with the solvers. It checks that the plan works and that its totals are true, not that the
 * bound is: `certifiedBound` does that.
 */
export function verify(plan: Plan): Violation[] {
  return violationsOf(plan, settingOf(plan, RANKING_STEPS));
}

/** The same for a solver's plan. Its inputs were checked when they were read, which takes a third of a small check. */
export function verifySolved(plan: SolvedPlan): Violation[] {
  return violationsOf(plan, settingOf(plan, RANKING_STEPS, solutionFault));
}

function violationsOf(plan: Plan, setting: Setting | string): Violation[] {
  if (typeof setting === "string") return [{ rule: "format", message: setting }];
  if (!isSolved(plan)) return [{ rule: "status", message: `There is no plan to check: the status is ${plan.status}.` }];
  const violations: Violation[] = [];
  const report: Report = (rule, message) => {
    violations.push({ rule, message });
  };
  const { graph, rules } = setting;
  const services = findServices(plan, rules, report);
  const traces = traceLightpaths(plan, graph, report);
  checkRoutes(services, setting, traces, report);
  const modes = checkModes(plan, setting, traces, report);
  checkDesign(plan, setting, modes, report);
  checkCapacity(plan, services, report);
  checkSpectrum(plan, graph, traces, report);
  checkTotals(plan, rules, services, modes, report);
  checkStatus(plan, rules, report);
  return violations;
}
