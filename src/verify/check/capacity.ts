import type { SolvedPlan } from "../../network/plan.js";
import type { AllRules } from "../../network/problem.js";
import { enoughGbps } from "../model/demands.js";
import { atRate } from "../model/modes.js";
import { type ReportViolation, shown } from "../model/violation.js";
import type { Cargo } from "./carries.js";
import type { UsedModes } from "./modes.js";
import { type SegmentLightpaths, type Service, serviceName } from "./services.js";

/**
 * Each segment has the rate for what its service carries when it is set up, and has no lightpath to spare. A fixed
 * number of slices takes just one lightpath.
 */
export function checkCapacity(
  { lightpaths }: SolvedPlan,
  rules: AllRules,
  services: readonly Service[],
  cargoes: readonly Cargo[],
  modes: UsedModes,
  report: ReportViolation,
): void {
  const faultOf = (segment: SegmentLightpaths, gbps: number | undefined, isOneDemand: boolean): string | undefined => {
    const needed = gbps ?? 1;
    let total = 0;
    let least = Number.POSITIVE_INFINITY;
    for (const index of segment) {
      const rate = gbps === undefined ? 1 : (lightpaths[index].rate_gbps ?? 0);
      total += rate;
      least = Math.min(least, rate);
      const mode = modes[index];
      if (mode?.gbps_per_slice === undefined || rules.design.endsWith("/SLR")) continue;
      if (segment.length > 1) return "has other lightpaths beside an elastic one";
      if (atRate(mode, rate).slices > atRate(mode, needed).slices) return "has a wider elastic lightpath than it needs";
    }
    if (total < enoughGbps(needed)) return `gets ${shown(total)} of its ${shown(needed)} Gb/s`;
    // Whole demands may need more lightpaths than their sum does.
    if (!isOneDemand && !rules.splitting) return undefined;
    if (total - least >= needed * (1 - 1e-12)) return "has a lightpath that it could drop";
    return segment.length > 1 && !rules.splitting
      ? "is split over several lightpaths despite splitting false"
      : undefined;
  };

  for (const [index, service] of services.entries()) {
    const { demand, year, working, backup } = service;
    const cargo = cargoes[index].filter((carried) => carried.year === year);
    if (cargo.length === 0) continue;
    const gbps = demand.gbps && cargo.reduce((sum, carried) => sum + carried.gbps, 0);
    for (const segments of [working, backup]) {
      for (let at = 0; at < segments.length; at++) {
        const what = segments[at].length === 0 ? undefined : faultOf(segments[at], gbps, cargo.length === 1);
        if (what === undefined) continue;
        const segment = segments.length > 1 ? ` in segment ${at + 1}` : "";
        const role = backup.length > 0 ? ` on its ${segments === backup ? "backup" : "working"} route` : "";
        report("rate", `${serviceName(service)} ${what}${segment}${role}.`);
      }
    }
  }
}
