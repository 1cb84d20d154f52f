// Finds out why a problem has no plan.
import type { DemandGroup } from "../../candidates/candidate.js";
import type { Candidates } from "../../candidates/candidates.js";
import type { Hops } from "../../candidates/routes/graph.js";
import { tiedRouteLeftOut } from "../../candidates/ties.js";
import { holds } from "../../candidates/whole-demands.js";
import type { Clock } from "../clock.js";
import { widthOf } from "../instance/assignment.js";
import { tolerance } from "../instance/objective.js";
import { leastWidth, unavoidableLoads } from "../instance/selection.js";
import { overfullCut } from "../lighting/node-cuts.js";
import { fullestCut } from "../methods/bound/cuts.js";
import { type SearchResult, search } from "../search/search.js";
import type { Cause, Narrowest, Shortfall } from "./reasons.js";
import { whyNoRoutes } from "./route-causes.js";

/** For a group that no candidate serves, spectrum aside. */
export function whyUnservable(candidates: Candidates, group: DemandGroup): Cause {
  const { context } = candidates;
  const [routes] = context.router.shortest(group, 1).sets;
  if (routes === undefined) return whyNoRoutes(context, group);
  const [demand] = group.demands;
  const fastestGbps = candidates.modes.setFor(group).modes.reduce((most, { gbps }) => Math.max(most, gbps), 0);
  if (fastestGbps === 0 && candidates.allowed.length > 0) return { kind: "no-tuning", demand };
  if (fastestGbps > 0 && !context.rules.splitting && !holds(fastestGbps, group.rates[0]))
    return { kind: "too-fast", demand, fastestGbps };
  return { ...outOfReach(candidates, group, routes), tie: tiedRouteLeftOut(context, [group]) };
}

/** For a group's first routes, on which it can't be carried. */
function outOfReach(candidates: Candidates, group: DemandGroup, routes: readonly Hops[]): Cause {
  const { regenerators, reach } = candidates.context;
  const [demand] = group.demands;
  const tooLong = routes.findIndex((hops) => !candidates.fitsOn(group, [hops]));
  const hops = routes[tooLong];
  const covers = (part: Hops): boolean => candidates.modes.covers(group, part);
  const base = { kind: "out-of-reach" as const, demand, backup: tooLong > 0, routeKm: reach.kmOf(hops) };
  const link = hops.find((hop) => !covers([hop]));
  if (link !== undefined && (hops.length > 1 || regenerators.most > 0))
    return { ...base, link, ...shortfall(candidates, group, [link]) };
  // With regenerators, a stretch between two sites is too long, or else the route needs more of them.
  let from = 0;
  for (let to = 1; to <= hops.length && regenerators.most > 0; to++) {
    if (!regenerators.canEndAt(hops, to)) continue;
    const stretch = hops.slice(from, to);
    if (!covers(stretch))
      return {
        ...base,
        stretch: [stretch[0], stretch[stretch.length - 1]] as const,
        ...shortfall(candidates, group, stretch),
      };
    from = to;
  }
  return { ...base, ...shortfall(candidates, group, hops) };
}

/** By how much the mode that comes closest fails on these fibres: in km, or if one is long enough in dB. */
function shortfall({ context: { reach, rules }, modes }: Candidates, group: DemandGroup, hops: Hops): Shortfall {
  const km = reach.kmOf(hops);
  const wholeGbps = rules.splitting ? 0 : group.rates[0];
  const all = modes
    .setFor(group)
    .modes.flatMap(({ mode, gbps }) => (mode !== null && holds(gbps, wholeGbps) ? mode : []));
  const furthestKm = all.reduce((most, mode) => Math.max(most, mode.reach_km), 0);
  const margins = all
    .filter((mode) => mode.reach_km >= km)
    .map((mode) => reach.gsnrOf(mode, hops) - (mode.osnr_db ?? 0));
  if (rules.reach === "table" || margins.length === 0) return { km, furthestKm };
  return {
    km,
    furthestKm,
    missingDb: rules.margin_db - Math.max(...margins.map((db) => (Number.isNaN(db) ? Number.NEGATIVE_INFINITY : db))),
  };
}

/** The search for the narrowest plan is brief, since it only serves a message. */
const NARROWING_ROUNDS = 9;
const MOST_BUSIEST = 3;

/** For searches that proved that no plan fits the band: one for each variant. */
export function whyTooNarrow(minima: readonly SearchResult[], clock: Clock): Cause {
  return { ...whatIsTooFull(minima, clock), tie: tiedRouteLeftOut(minima[0].task.candidates.context) };
}

function whatIsTooFull(minima: readonly SearchResult[], clock: Clock): Cause {
  const [{ task, record, complete }] = minima;
  if (task.spectrum.hasUpgrades) return { kind: "too-narrow-with-all-lit", cut: overfullCut(task) };
  const { instance } = record;
  const { candidates, spectrum, maxWidth } = task;
  const { rules, router } = candidates.context;
  const kind = "band-too-narrow";
  for (const group of instance.groups) {
    const width = complete ? leastWidth(group) : candidates.leastSplit(group).width;
    if (width > maxWidth) return { kind, demand: group.demands[0], slices: width - rules.guard_slices };
  }
  const full = (fibres: readonly number[], load: number) => {
    const taken = fibres.reduce((sum, fibre) => sum + spectrum.occupiedBelow(router.bandFibre[fibre], maxWidth), 0);
    const guards = fibres.length * rules.guard_slices;
    return { fibres, slices: load - guards, occupied: taken, excess: load + taken - fibres.length * maxWidth };
  };
  const single = complete ? Array.from(unavoidableLoads(instance), (load, fibre) => full([fibre], load)) : [];
  const fullest = single.reduce((a, b) => (b.excess > a.excess ? b : a), full([], 0));
  if (fullest.excess > 0) return { kind, full: fullest };
  const cut = fullestCut(task, maxWidth, 2e7);
  if (cut !== undefined && full(cut.fibres, cut.load).excess > 0) return { kind, full: full(cut.fibres, cut.load) };

  return spectrum.hasWindows ? { kind } : { kind, narrowest: narrowestPlan(minima, clock) };
}

/** How wide a band the demands need, whatever their equipment costs. */
function narrowestPlan(minima: readonly SearchResult[], clock: Clock): Narrowest {
  const searches = minima.map(({ task, record }, at) => {
    const objective = { ...task.objective, slice: 1, equipment: 0 };
    const unlimited = { ...task, objective, maxWidth: Number.POSITIVE_INFINITY };
    return search(unlimited, clock.share(1 / (minima.length - at)), {
      start: record.overflowing,
      rounds: NARROWING_ROUNDS,
    });
  });
  const { task, record } = searches.reduce((a, b) => (b.record.cost < a.record.cost ? b : a));
  const { rules, router } = task.candidates.context;
  const plan = record.incumbent ?? [];
  const width = widthOf(plan);
  const bound = Math.min(...searches.map(({ bound }) => Math.ceil(bound - tolerance(bound))));
  const loads = Float64Array.from(router.km, (_, fibre) => task.spectrum.occupiedBelow(fibre, width));
  for (const { segment, mode } of plan) for (const fibre of segment.route.fibres) loads[fibre] += mode.width;
  const busiest = [...loads.keys()].filter((fibre) => loads[fibre] > 0).sort((a, b) => loads[b] - loads[a]);
  return {
    leastSlices: Math.max(bound, minima[0].task.maxWidth + 1) - rules.guard_slices,
    slices: width - rules.guard_slices,
    busiest: busiest.slice(0, MOST_BUSIEST),
  };
}
