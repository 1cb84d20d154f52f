import type { SolvedPlan } from "../../network/plan.js";
import type { AllRules, Demand } from "../../network/problem.js";
import { groupLeaders, isProtected } from "../model/demands.js";
import type { ReportViolation } from "../model/violation.js";

/** The indices of the lightpaths that carry a demand between two regenerators, or from end to end. */
export type SegmentLightpaths = number[];

/** The lightpaths that serve a demand or a grooming group: in a roll-out, those that one year sets up. */
export interface Service {
  /** The number of the demand, or of the group's first demand, counted from 1. */
  readonly number: number;
  /** The demand. For a group it is one that runs the way the lightpaths do, if any does. */
  demand: Demand;
  /** Undefined outside a roll-out. */
  readonly year: number | undefined;
  readonly working: SegmentLightpaths[];
  /** Empty unless the demand is protected. */
  readonly backup: SegmentLightpaths[];
}

export interface Services {
  /** In the order of their demands. */
  readonly all: readonly Service[];
  /** By demand, the index of the first demand of its group. */
  readonly leaders: readonly number[];
}

/** How a message names a service. */
export function serviceName({ number, year }: Service): string {
  return `demand ${number}${year === undefined ? "" : ` (year ${year})`}`;
}

/** How a message names one of a service's routes. */
export function routeName(service: Service, segments: readonly SegmentLightpaths[]): string {
  const { backup } = service;
  return `the ${backup.length === 0 ? "" : segments === backup ? "backup " : "working "}route of ${serviceName(service)}`;
}

/** Sorts the lightpaths by demand or group, year, role and segment. */
export function findServices({ inputs, lightpaths }: SolvedPlan, rules: AllRules, report: ReportViolation): Services {
  const { demands, nodes, rollout } = inputs;
  const leaders = groupLeaders(demands, rules);
  const byLeader: (Service[] | undefined)[] = demands.map(() => undefined);
  const mostSegments = Math.min(rules.max_regenerators + 1, nodes.length);
  for (let index = 0; index < lightpaths.length; index++) {
    const { demand: number, role, segment = 1, year } = lightpaths[index];
    const demand = demands[number - 1];
    if (demand === undefined) {
      report("demand", `Lightpath ${index + 1} carries demand ${number}, and there is no such demand.`);
    } else if (role === "backup" && !isProtected(rules, demand)) {
      report("route", `Lightpath ${index + 1} is a backup, and demand ${number} is not protected.`);
    } else if (!Number.isInteger(segment) || segment < 1 || segment > mostSegments) {
      const allowed = `max_regenerators ${rules.max_regenerators} allows ${mostSegments === 1 ? "only segment 1" : `segments 1 to ${mostSegments}`}`;
      report("route", `Lightpath ${index + 1} is in segment ${segment}, and ${allowed}.`);
    } else {
      const leader = leaders[number - 1];
      const own = byLeader[leader] ?? [];
      const ownYear = rollout && year;
      let service = own.find((other) => other.year === ownYear);
      if (service === undefined) {
        service = { number: leader + 1, demand: demands[leader], year: ownYear, working: [], backup: [] };
        own.push(service);
        byLeader[leader] = own;
      }
      const segments = role === "backup" ? service.backup : service.working;
      while (segments.length < segment) segments.push([]);
      segments[segment - 1].push(index);
    }
  }

  const reversed = new Map<number, Demand>();
  for (const [index, leader] of leaders.entries())
    if (demands[index].source !== demands[leader].source) reversed.set(leader + 1, demands[index]);
  const all: Service[] = [];
  for (const own of byLeader) if (own !== undefined) all.push(...own);
  for (const service of all) {
    const { number, demand, working, backup } = service;
    if (lightpaths[working[0]?.[0]]?.source === demand.target) service.demand = reversed.get(number) ?? demand;
    if (working.length > 0 && (backup.length > 0 || !isProtected(rules, demand))) continue;
    const missing = backup.length === 0 ? "backup" : "working";
    report("rate", `${serviceName(service)} is protected, and has no ${missing} lightpath.`);
  }
  return { all, leaders };
}
