import type { PlanYear, SolvedPlan } from "../../network/plan.js";
import type { AllRules } from "../../network/problem.js";
import { near, type ReportViolation } from "../model/violation.js";

/** The bounds of the plan, and those of each year, agree with its status. */
export function checkStatus(plan: SolvedPlan, rules: AllRules, report: ReportViolation): void {
  const check = (stater: SolvedPlan | PlanYear, start: string): void => {
    const compare = (boundName: string, bound: number, name: string, value: number): void => {
      if (near(bound, value)) return;
      if (bound > value) report("status", `${start} ${boundName}, ${bound}, is above the ${name}, ${value}.`);
      else if (stater.status === "optimal") {
        report("status", `${start} status is optimal, and the ${boundName}, ${bound}, is below the ${name}, ${value}.`);
      }
    };
    compare("bound", stater.bound, "cost", stater.cost);
    if (rules.blocking)
      compare("blocked_gbps_bound", stater.blocked_gbps_bound ?? 0, "blocked_gbps", stater.blocked_gbps ?? 0);
  };
  check(plan, "The");
  for (const year of plan.years ?? []) check(year, `In year ${year.year}, the`);
  const unproven = plan.years?.find(({ status }) => status !== "optimal");
  if (plan.status === "optimal" && unproven !== undefined)
    report("status", `The status is optimal, and that of year ${unproven.year} is ${unproven.status}.`);
}
