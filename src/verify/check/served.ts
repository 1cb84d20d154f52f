import type { SolvedPlan } from "../../network/plan.js";
import type { AllRules } from "../../network/problem.js";
import { blockedGbps, enoughGbps } from "../model/demands.js";
import { type ReportViolation, shown } from "../model/violation.js";
import type { Cargo } from "./carries.js";

/** Each demand is either carried in full or listed as blocked. It gives the Gb/s that are blocked. */
export function checkServed(
  plan: SolvedPlan,
  rules: AllRules,
  cargoes: readonly Cargo[],
  report: ReportViolation,
): number {
  const { demands } = plan.inputs;
  const carried: (number | undefined)[] = demands.map(() => undefined);
  for (const cargo of cargoes) {
    for (const { demand, gbps } of cargo)
      if (demands[demand - 1]) carried[demand - 1] = (carried[demand - 1] ?? 0) + gbps;
  }
  const blocked = listedAsBlocked(plan, rules, report);
  let total = 0;
  for (let index = 0; index < demands.length; index++) {
    const [number, own, gbps] = [index + 1, carried[index], demands[index].gbps ?? 0];
    if (blocked.has(number)) {
      total += blockedGbps(demands[index]);
      if (own !== undefined) report("demand", `Demand ${number} is listed as blocked, and has a lightpath.`);
    } else if (own === undefined) {
      report("rate", `Demand ${number} has no lightpath${rules.blocking ? ", and is not listed as blocked" : ""}.`);
    } else if (own < enoughGbps(gbps) || gbps < enoughGbps(own)) {
      report("rate", `Demand ${number} has ${gbps} Gb/s, and its lightpaths carry ${shown(own)}.`);
    }
  }
  return total;
}

/** The numbers in the plan's list `blocked`. */
export function listedAsBlocked(
  { inputs, blocked = [] }: SolvedPlan,
  rules: AllRules,
  report: ReportViolation,
): Set<number> {
  const numbers = new Set<number>();
  for (const number of blocked) {
    const fault = (what: string): void => report("demand", `Demand ${number} is listed as blocked${what}.`);
    if (inputs.demands[number - 1] === undefined) fault(", and there is no such demand");
    else if (numbers.has(number)) fault(" twice");
    else if (!rules.blocking) fault(", and blocking is false");
    numbers.add(number);
  }
  return numbers;
}
