// Turns what the solvers found into the plan that users see.
import { type Route, regeneratorsOf } from "../../candidates/candidate.js";
import type { ProblemContext } from "../../candidates/candidates.js";
import { gsnrDb } from "../../network/gsnr.js";
import {
  type Lightpath,
  planVersion,
  SLICE_GHZ,
  type SolvedPlan,
  statesWatts,
  type UnsolvedPlan,
} from "../../network/plan.js";
import type { Mode, Problem } from "../../network/problem.js";
import { type Cause, noteCause, reasonFor } from "../diagnose/reasons.js";
import { type Assignment, blockedGbpsOf, type PlacedLightpath, widthOf } from "../instance/assignment.js";

/** Sums of prices come out the same in whatever order they were added. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

export function noPlan(inputs: Problem, cause: Cause, bound?: number): UnsolvedPlan {
  const plan: UnsolvedPlan = {
    version: planVersion(inputs),
    status: cause.kind === "out-of-time" || cause.kind === "no-answer" ? "unknown" : "infeasible",
    reason: reasonFor(inputs, cause),
    cost: null,
    bound: bound === undefined || !Number.isFinite(bound) ? null : tidy(bound),
    slices: null,
    spectrum_ghz: null,
    cards: null,
    card_cost: null,
    warnings: [],
    inputs,
    lightpaths: [],
  };
  noteCause(plan, cause);
  return plan;
}

/** The plan, with no bound yet. */
export function toPlan(context: ProblemContext, assignment: Assignment): SolvedPlan {
  const { problem, rules, groups, cardCost } = context;
  const total = (of: (mode: Mode) => number): number =>
    assignment.reduce((sum, { mode: { mode } }) => sum + (mode ? of(mode) : 0), 0);
  const slices = Math.max(0, widthOf(assignment) - rules.guard_slices);
  const [cardsCost, watts] = [total(cardCost), total((mode) => mode.watts ?? 0)];
  const cost = tidy(
    rules.slice_price * Math.max(0, slices - (problem.paid_slices ?? 0)) + cardsCost + rules.watt_price * watts,
  );

  const side = ({ segment }: PlacedLightpath): number => (segment.role === "working" ? 0 : 1);
  const inOrder = assignment.toSorted(
    (a, b) =>
      a.demand - b.demand ||
      side(a) - side(b) ||
      a.segment.number - b.segment.number ||
      a.ranges[0][0] - b.ranges[0][0],
  );
  const shared = new Map<Route, Names>();
  const mostCopied = assignment.length > MANY_LIGHTPATHS ? 0 : LONG_ROUTE;
  return {
    version: planVersion(problem),
    status: "feasible",
    cost,
    bound: 0,
    slices,
    spectrum_ghz: slices * SLICE_GHZ,
    cards: total((mode) => mode.cards),
    card_cost: tidy(cardsCost),
    ...(statesWatts(problem) && { watts: tidy(watts) }),
    ...(rules.max_regenerators > 0 && { regenerators: regeneratorsIn(assignment) }),
    ...(rules.blocking && {
      blocked: blockedIn(problem, assignment),
      blocked_gbps: tidy(blockedGbpsOf(groups, assignment)),
      blocked_gbps_bound: 0,
    }),
    warnings: [],
    inputs: problem,
    lightpaths: inOrder.map((placed) =>
      toLightpath(context, placed, namesOf(problem, placed.segment.route, shared, mostCopied)),
    ),
  };
}

function regeneratorsIn(assignment: Assignment): number {
  const routings = new Map(assignment.map(({ demand, segment }) => [demand, segment.routing]));
  return [...routings.values()].reduce((sum, routing) => sum + regeneratorsOf(routing), 0);
}

function blockedIn({ demands }: Problem, assignment: Assignment): number[] {
  const served = new Set(assignment.map(({ demand }) => demand));
  return [...demands.keys()].filter((demand) => !served.has(demand)).map((demand) => demand + 1);
}

type Names = Pick<Lightpath, "route" | "links">;

const MANY_LIGHTPATHS = 10_000;
const LONG_ROUTE = 64;

/** Lightpaths on a route of more than `mostCopied` links share its lists of names, which take most of a large plan's memory. */
function namesOf({ fibres }: Problem, route: Route, shared: Map<Route, Names>, mostCopied: number): Names {
  const known = shared.get(route);
  if (known !== undefined) return known;
  const { hops } = route;
  const names = { route: new Array<string>(hops.length + 1), links: new Array<string>(hops.length) };
  names.route[0] = fibres[hops[0]].source;
  for (let at = 0; at < hops.length; at++) {
    names.route[at + 1] = fibres[hops[at]].target;
    names.links[at] = fibres[hops[at]].link;
  }
  if (hops.length > mostCopied) shared.set(route, names);
  return names;
}

function toLightpath({ rules, reach }: ProblemContext, placed: PlacedLightpath, { route, links }: Names): Lightpath {
  const { demand, segment, ranges } = placed;
  const { mode } = placed.mode;
  const assigned = new Array<number>(
    ranges.reduce((sum, [from, to]) => sum + Math.max(0, to - from - rules.guard_slices), 0),
  );
  let count = 0;
  for (const [from, to] of ranges)
    for (let slice = from; slice < to - rules.guard_slices; slice++) assigned[count++] = slice;
  const gsnr = rules.reach === "gsnr" && mode ? gsnrDb(reach.noiseOf(segment.route.hops, mode), mode) : undefined;
  return {
    demand: demand + 1,
    source: route[0],
    target: route[route.length - 1],
    route,
    links,
    km: tidy(segment.route.km),
    format: mode?.format ?? null,
    rate_gbps: mode?.rate_gbps ?? null,
    assigned,
    ...(rules.protection !== "none" && { role: segment.role }),
    ...(rules.max_regenerators > 0 && { segment: segment.number }),
    ...(gsnr !== undefined && {
      gsnr_db: Number(gsnr.toFixed(3)),
      margin_db: Number((gsnr - (mode?.osnr_db ?? 0)).toFixed(3)),
    }),
  };
}
