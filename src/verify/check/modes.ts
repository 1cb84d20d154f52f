import { quoted } from "../../base/names.js";
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import type { Mode } from "../../network/problem.js";
import { bandIndexOf } from "../model/bands.js";
import type { PlanContext } from "../model/context.js";
import { atRate } from "../model/modes.js";
import { mostKm, type Physics } from "../model/physics/reach.js";
import { type ReportViolation, shown } from "../model/violation.js";
import type { TracedRoute, TracedRoutes } from "./trace.js";

/** By lightpath, its row of the table. It is absent for a fixed number of slices, and where the plan names no mode of its table. */
export type UsedModes = readonly (Mode | undefined)[];

/** A plan may round a GSNR to two decimals. */
const ROUNDING_DB = 0.00501;

/** Each lightpath has a mode of the table that reaches its route, and as many slices as it needs. */
export function checkModes(
  plan: SolvedPlan,
  { rules, physics, bands }: PlanContext,
  traces: TracedRoutes,
  report: ReportViolation,
): UsedModes {
  const { demands, modes } = plan.inputs;
  const byRate = new Map<number | null, Map<string | null, Mode>>();
  const elastic = new Map<string | null, Mode>();
  for (const mode of modes.toReversed()) {
    if (mode.gbps_per_slice !== undefined) elastic.set(mode.format, mode);
    else byRate.set(mode.rate_gbps, (byRate.get(mode.rate_gbps) ?? new Map()).set(mode.format, mode));
  }
  let last: { trace: TracedRoute; mode: Mode; band: number; gsnr: number } | undefined;

  return plan.lightpaths.map((lightpath, index) => {
    const fault: ReportViolation = (rule, what) => report(rule, `Lightpath ${index + 1} ${what}.`);
    const demand = demands[lightpath.demand - 1];
    if (demand?.slices !== undefined) return void checkFixedSlot(lightpath, demand.slices, fault);

    const { format, rate_gbps, assigned } = lightpath;
    const row = byRate.get(rate_gbps)?.get(format) ?? elastic.get(format);
    if (row === undefined || rate_gbps === null || rate_gbps <= 0) {
      return void fault("mode", `uses ${quoted(String(format))} at ${rate_gbps} Gb/s, which is not in the mode table`);
    }
    const mode = atRate(row, rate_gbps);
    if (assigned.length !== mode.slices) {
      fault("width", `has a width of ${assigned.length}, and its mode needs ${mode.slices}`);
    }
    const trace = traces[index];
    if (trace === undefined) return row;
    const km = Math.max(trace.km, trace.backKm);
    if (km > mostKm(mode)) fault("reach", `runs ${shown(km)} km, and its mode reaches ${mode.reach_km}`);
    if (rules.reach !== "gsnr" || (mode !== row && assigned.length !== mode.slices)) return row;
    const band = bandIndexOf(bands, assigned[0]);
    if (last?.trace !== trace || last.mode !== mode || last.band !== band)
      last = { trace, mode, band, gsnr: physics.gsnrDb(trace.fibres, mode, band) };
    checkGsnr(lightpath, mode, last.gsnr, physics, fault);
    return row;
  });
}

function checkFixedSlot({ format, rate_gbps, assigned }: Lightpath, slices: number, fault: ReportViolation): void {
  if ((format ?? rate_gbps ?? null) !== null) fault("mode", "has a mode, and its demand is a fixed number of slices");
  if (assigned.length !== slices) fault("width", `has a width of ${assigned.length}, and its demand needs ${slices}`);
}

function checkGsnr(lightpath: Lightpath, mode: Mode, gsnr: number, physics: Physics, fault: ReportViolation): void {
  if (mode.osnr_db === undefined || mode.gbd === undefined) {
    return void fault("mode", "has a mode that lacks osnr_db or gbd, and reach gsnr needs both");
  }
  const needed = physics.leastGsnrDb(mode);
  if (!(gsnr >= needed)) {
    fault("reach", `has a GSNR of ${gsnr.toFixed(3)} dB, and its mode needs ${needed.toFixed(3)} with the margin`);
  }
  for (const [name, found] of [
    ["gsnr_db", gsnr],
    ["margin_db", gsnr - mode.osnr_db],
  ] as const) {
    const stated = lightpath[name];
    if (stated === undefined || Math.abs(stated - found) <= ROUNDING_DB) continue;
    fault("total", `states ${name} ${stated}, and its route gives ${found.toFixed(3)}`);
  }
}
