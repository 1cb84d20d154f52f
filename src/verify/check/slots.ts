import { quoted } from "../../base/names.js";
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import { bandIndexOf, centreThz } from "../model/bands.js";
import type { PlanContext } from "../model/context.js";
import { type ReportViolation, shown } from "../model/violation.js";
import type { UsedModes } from "./modes.js";
import type { TracedRoute, TracedRoutes } from "./trace.js";

/** By how much the centre of a slot may miss its mode's tuning range. */
const TUNING_THZ = 1.001e-6;

/** Each lightpath lies in one band, within its mode's tuning range, and on pairs that its links may have. */
export function checkSlots(
  plan: SolvedPlan,
  context: PlanContext,
  traces: TracedRoutes,
  modes: UsedModes,
  report: ReportViolation,
): void {
  const { bands } = context;
  for (let index = 0; index < plan.lightpaths.length; index++) {
    const fault = (what: string): void => report("band", `Lightpath ${index + 1} ${what}.`);
    const { assigned, band: name, pairs } = plan.lightpaths[index];
    const trace = traces[index];
    const ofPairs = pairs && trace && pairsFault(pairs, trace, context);
    if (ofPairs !== undefined) fault(ofPairs);
    if (assigned.length === 0) continue;

    const [first, last] = [assigned[0], assigned[assigned.length - 1]];
    const band = bands[bandIndexOf(bands, first)];
    const { listed, end } = band;
    if (last >= end) {
      const limit = listed ? `band ${quoted(listed.band)} ends with slice ${end - 1}` : `max_slices is ${end}`;
      fault(`uses slice ${last}, and ${limit}`);
    }
    if (name !== listed?.band) {
      const stated = name === undefined ? "no band" : `band ${quoted(name)}`;
      fault(`states ${stated}, and ${listed ? `lies in band ${quoted(listed.band)}` : "the plan has no bands"}`);
    }
    const centre = centreThz(band, first, last);
    const { min_thz = centre, max_thz = centre } = modes[index] ?? {};
    if (centre < min_thz - TUNING_THZ || centre > max_thz + TUNING_THZ) {
      const limit = centre < min_thz ? `down to ${min_thz}` : `up to ${max_thz}`;
      fault(`is centred on ${shown(centre)} THz, and its mode tunes ${limit}`);
    }
  }
}

function pairsFault(
  pairs: NonNullable<Lightpath["pairs"]>,
  { fibres }: TracedRoute,
  { graph }: PlanContext,
): string | undefined {
  if (pairs.length !== fibres.length)
    return `must name one pair for each hop of its route, and names ${pairs.length} for ${fibres.length}`;
  for (const [hop, pair] of pairs.entries()) {
    const fibre = fibres[hop];
    const most = Math.min(graph.mostPairs(fibre), graph.mostPairs(graph.bidirectional ? graph.opposite[fibre] : fibre));
    if (Number.isInteger(pair) && pair >= 1 && pair <= most) continue;
    return `takes pair ${pair} of link ${quoted(graph.fibres[fibre].link)}, whose max_fibres is ${most}`;
  }
  return undefined;
}
