import type { SolvedPlan } from "../../network/plan.js";
import { type Report, shown } from "../model/violation.js";
import type { Segment, Service } from "./services.js";

/** The Gb/s that count as the whole of a demand, whatever the rounding of their sum. */
export function enoughGbps(gbps: number): number {
  return gbps * (1 - 2e-9);
}

/** Each segment carries its demand in full, and needs all its lightpaths. A fixed number of slices takes just one. */
export function checkCapacity({ lightpaths }: SolvedPlan, services: readonly Service[], report: Report): void {
  const check = ({ number, demand: { gbps }, backup }: Service, segments: readonly Segment[]): void => {
    for (let at = 0; at < segments.length; at++) {
      let total = 0;
      let least = Number.POSITIVE_INFINITY;
      for (const index of segments[at]) {
        const rate = gbps === undefined ? 1 : (lightpaths[index].rate_gbps ?? 0);
        total += rate;
        least = Math.min(least, rate);
      }
      const needed = gbps ?? 1;
      const isShort = total < enoughGbps(needed);
      if (segments[at].length === 0 || (!isShort && total - least < needed * (1 - 1e-12))) continue;
      const what = isShort ? `gets ${shown(total)} of its ${needed} Gb/s` : "has a lightpath that it could drop";
      const segment = segments.length > 1 ? ` in segment ${at + 1}` : "";
      const role = backup.length > 0 ? ` on its ${segments === backup ? "backup" : "working"} route` : "";
      report("rate", `Demand ${number} ${what}${segment}${role}.`);
    }
  };
  for (const service of services) {
    check(service, service.working);
    check(service, service.backup);
  }
}
