import type { SolvedPlan } from "../../network/plan.js";
import type { AllRules, Demand } from "../../network/problem.js";
import { isProtected } from "../model/routes/shortest-routes.js";
import type { Report } from "../model/violation.js";

/** The indices of the lightpaths that carry a demand between two regenerators, or from end to end. */
export type Segment = number[];

/** A demand that the plan serves, and its segments in order. */
export interface Service {
  /** Counted from 1. */
  readonly number: number;
  readonly demand: Demand;
  readonly working: Segment[];
  /** Empty unless the demand is protected. */
  readonly backup: Segment[];
}

/** How a message names one of a demand's routes. */
export function routeName({ number, backup }: Service, segments: readonly Segment[]): string {
  return `the ${backup.length === 0 ? "" : segments === backup ? "backup " : "working "}route of demand ${number}`;
}

/** Sorts the lightpaths by demand, role and segment. Each demand is either served or listed as blocked. */
export function findServices(plan: SolvedPlan, rules: AllRules, report: Report): Service[] {
  const { lightpaths } = plan;
  const all = plan.inputs.demands.map(
    (demand, index): Service => ({ number: index + 1, demand, working: [], backup: [] }),
  );
  const mostSegments = Math.min(rules.max_regenerators + 1, plan.inputs.nodes.length);
  for (let index = 0; index < lightpaths.length; index++) {
    const { demand, role, segment = 1 } = lightpaths[index];
    const service = all[demand - 1];
    if (service === undefined) {
      report("demand", `Lightpath ${index + 1} carries demand ${demand}, and there is no such demand.`);
    } else if (role === "backup" && !isProtected(rules, service.demand)) {
      report("route", `Lightpath ${index + 1} is a backup, and demand ${demand} is not protected.`);
    } else if (!Number.isInteger(segment) || segment < 1 || segment > mostSegments) {
      const allowed = `max_regenerators ${rules.max_regenerators} allows ${mostSegments === 1 ? "only segment 1" : `segments 1 to ${mostSegments}`}`;
      report("route", `Lightpath ${index + 1} is in segment ${segment}, and ${allowed}.`);
    } else {
      const segments = role === "backup" ? service.backup : service.working;
      while (segments.length < segment) segments.push([]);
      segments[segment - 1].push(index);
    }
  }

  const blocked = blockedDemands(plan, rules, report);
  return all.filter(({ number, demand, working, backup }) => {
    const served = working.length + backup.length > 0;
    if (blocked.has(number)) {
      if (served) report("demand", `Demand ${number} is listed as blocked, and has a lightpath.`);
    } else if (!served) {
      report("rate", `Demand ${number} has no lightpath${rules.blocking ? ", and is not listed as blocked" : ""}.`);
    } else if (working.length === 0 || (backup.length === 0 && isProtected(rules, demand))) {
      report(
        "rate",
        `Demand ${number} is protected, and has no ${backup.length === 0 ? "backup" : "working"} lightpath.`,
      );
    }
    return served;
  });
}

function blockedDemands({ inputs, blocked = [] }: SolvedPlan, rules: AllRules, report: Report): Set<number> {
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
