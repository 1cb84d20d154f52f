// Which demand rides which lightpath.
import type { Carried, Lightpath, SolvedPlan } from "../../network/plan.js";
import type { AllRules } from "../../network/problem.js";
import { enoughGbps } from "../model/demands.js";
import { type ReportViolation, shown } from "../model/violation.js";
import { routeName, type SegmentLightpaths, type Service, type Services, serviceName } from "./services.js";

/** The Gb/s that one service carries for each demand, by the year in which they were added. */
export type Cargo = readonly Carried[];

/** The same Gb/s but for the rounding of a sum. */
const isSame = (a: number, b: number): boolean => a >= enoughGbps(b) && b >= enoughGbps(a);

/**
 * Gives each service's cargo, after checking that every segment of both its routes carries the same. A service whose
 * lightpaths need not say what they carry, and don't, carries its whole demand.
 */
export function checkCarries(plan: SolvedPlan, rules: AllRules, services: Services, report: ReportViolation): Cargo[] {
  const { inputs, lightpaths } = plan;
  const isDue = rules.grooming !== "none" || inputs.rollout !== undefined;
  const isStated = isDue || lightpaths.some(({ carries }) => carries !== undefined);
  return services.all.map((service) => {
    const { number, demand, year, working, backup } = service;
    if (!isStated) return [{ demand: number, gbps: demand.gbps ?? 0 }];
    const own = [...working, ...backup].flat();
    const stating = own.filter((index) => lightpaths[index].carries !== undefined);
    if (demand.gbps === undefined) {
      for (const index of stating) report("rate", `Lightpath ${index + 1} has carries, and its demand has no rate.`);
    }
    if (demand.gbps === undefined || (!isDue && stating.length === 0))
      return [{ demand: number, gbps: demand.gbps ?? 0, year }];
    for (const index of own) {
      const fault = lightpathFault(lightpaths[index], service, services.leaders, inputs.rollout?.years);
      if (fault !== undefined) report("rate", `Lightpath ${index + 1} ${fault}.`);
    }
    return commonCargo(plan, rules, service, report);
  });
}

function lightpathFault(
  { demand, carries = [], rate_gbps, year: setUp = 0 }: Lightpath,
  service: Service,
  leaders: readonly number[],
  lastYear: number | undefined,
): string | undefined {
  if (carries.length === 0) return "must list the demands that it carries";
  if (carries[0].demand !== demand)
    return `names demand ${demand}, and the first in its carries is ${carries[0].demand}`;
  let total = 0;
  const seen = new Set<string>();
  for (const { demand: number, gbps, year } of carries) {
    if (leaders[number - 1] === undefined) return `carries demand ${number}, and there is no such demand`;
    if (leaders[number - 1] !== service.number - 1)
      return `carries demands ${demand} and ${number}, which may not share a lightpath`;
    if (!(gbps > 0)) return `carries ${gbps} Gb/s of demand ${number}`;
    if (lastYear === undefined && year !== undefined)
      return "states a year in its carries, and the plan is no roll-out";
    if (lastYear !== undefined && !(year !== undefined && Number.isInteger(year) && year >= setUp && year <= lastYear))
      return `must carry demand ${number} from a year between ${setUp} and ${lastYear}`;
    if (seen.size === seen.add(`${number} ${year}`).size) return `lists demand ${number} twice`;
    total += gbps;
  }
  if (enoughGbps(total) > (rate_gbps ?? 0)) return `carries ${shown(total)} Gb/s, and its rate is ${rate_gbps}`;
  return carries.some(({ year = 0 }) => year === setUp)
    ? undefined
    : `carries nothing in year ${setUp}, when it is set up`;
}

/** The cargo of the first segment, which all the others must have too. */
function commonCargo({ lightpaths }: SolvedPlan, rules: AllRules, service: Service, report: ReportViolation): Cargo {
  const cargoOf = (segment: SegmentLightpaths): Map<string, Carried> => {
    const cargo = new Map<string, Carried>();
    for (const carried of segment.flatMap((index) => lightpaths[index].carries ?? [])) {
      const key = `${carried.demand} ${carried.year}`;
      const before = cargo.get(key);
      if (before !== undefined && !rules.splitting)
        report("rate", `Demand ${carried.demand} is split over several lightpaths, and splitting is false.`);
      cargo.set(key, { ...carried, gbps: carried.gbps + (before?.gbps ?? 0) });
    }
    return cargo;
  };
  let first: Map<string, Carried> | undefined;
  for (const segments of [service.working, service.backup]) {
    for (const [at, segment] of segments.entries()) {
      if (segment.length === 0) continue;
      const own = cargoOf(segment);
      first ??= own;
      for (const [key, { demand }] of new Map([...first, ...own])) {
        const [here, there] = [own.get(key)?.gbps ?? 0, first.get(key)?.gbps ?? 0];
        if (isSame(here, there)) continue;
        report(
          "rate",
          `Demand ${demand} has ${shown(here)} Gb/s in segment ${at + 1} of ${routeName(service, segments)}, and ${shown(there)} in the first segment that serves ${serviceName(service)}.`,
        );
      }
    }
  }
  return [...(first?.values() ?? [])];
}
