import type { Plan } from "./plan.js";
import { Atlas } from "./verify/atlas.js";
import { checkModes, checkRates } from "./verify/carriage.js";
import { checkDesign } from "./verify/design.js";
import { checkRoutes } from "./verify/routes.js";
import { shapeFault } from "./verify/shape.js";
import { checkSpectrum } from "./verify/spectrum.js";
import { checkTotals } from "./verify/totals.js";
import type { Report, Violation } from "./verify/violation.js";

export type { Violation };

/**
 * Checks a plan against its own inputs, and lists what is wrong with it: nothing, for a valid plan.
 * It shares no logic with the solvers. It checks that the plan works and that its totals are true, not that the
 * bound is: that would take solving again.
 */
export function verify(plan: Plan): Violation[] {
  const fault = shapeFault(plan);
  if (fault !== undefined) return [{ rule: "format", message: fault }];
  if (plan.status !== "optimal" && plan.status !== "feasible") {
    return [{ rule: "status", message: `There is no plan to check: the status is ${plan.status}.` }];
  }
  const violations: Violation[] = [];
  const report: Report = (rule, message) => {
    violations.push({ rule, message });
  };
  const atlas = new Atlas(plan.inputs);
  const traces = checkRoutes(plan, atlas, report);
  const modes = checkModes(plan, traces, report);
  checkDesign(plan.inputs, modes, atlas, report);
  checkRates(plan, report);
  checkSpectrum(plan, traces, report);
  checkTotals(plan, modes, report);
  return violations;
}
