// Turns what the solvers found into the plan that users see.
import { type Route, regeneratorsOf } from "../../candidates/candidate.js";
import type { ProblemContext } from "../../candidates/candidates.js";
import { carriedOn, servedMembers } from "../../candidates/carried.js";
import { tiedRouteLeftOut } from "../../candidates/ties.js";
import { bandAt } from "../../network/bands.js";
import { gsnrWarnings } from "../../network/gsnr-bands.js";
import {
  type Carried,
  type Lightpath,
  planVersion,
  SLICE_GHZ,
  type SolvedPlan,
  statesWatts,
  type UnsolvedPlan,
} from "../../network/plan.js";
import { planWarnings } from "../../network/plan-warnings.js";
import { BLOCKED_GBPS_A_SLICE, type Demand, type Mode, type Problem } from "../../network/problem.js";
import { hasPairs, hasUpgrades, upgradesFor } from "../../network/upgrades.js";
import { type Cause, inUsersTerms, noteCause, reasonFor } from "../diagnose/reasons.js";
import { type Assignment, type PlacedLightpath, widthOf } from "../instance/assignment.js";

/** Sums of prices come out the same in whatever order they were added. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

export function noPlan(inputs: Problem, found: Cause, bound?: number): UnsolvedPlan {
  const cause = inUsersTerms(inputs, found);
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
  const { inputs, rules, cardCost } = context;
  const total = (of: (mode: Mode) => number): number =>
    assignment.reduce((sum, { mode: { mode } }) => sum + (mode ? of(mode) : 0), 0);
  const lightpaths = lightpathsOf(context, assignment);
  const upgrades = hasUpgrades(inputs) ? upgradesFor(inputs, lightpaths) : undefined;
  const slices = Math.max(0, widthOf(assignment) - rules.guard_slices);
  const [cardsCost, watts] = [total(cardCost), total((mode) => mode.watts ?? 0)];
  const cost =
    rules.slice_price * Math.max(0, slices - (inputs.paid_slices ?? 0)) +
    cardsCost +
    rules.watt_price * watts +
    rules.km_price * assignment.reduce((km, { segment }) => km + segment.route.km, 0) +
    (upgrades?.reduce((sum, upgrade) => sum + upgrade.cost, 0) ?? 0);

  const warnings: string[] = [];
  const plan: SolvedPlan = {
    version: planVersion(inputs),
    status: "feasible",
    cost: tidy(cost),
    bound: 0,
    slices,
    spectrum_ghz: slices * SLICE_GHZ,
    cards: total((mode) => mode.cards),
    card_cost: tidy(cardsCost),
    ...(statesWatts(inputs) && { watts: tidy(watts) }),
    ...(rules.max_regenerators > 0 && { regenerators: regeneratorsIn(assignment) }),
    ...(rules.blocking && blockedIn(context, assignment)),
    ...(upgrades && { upgrades }),
    warnings,
    inputs,
    lightpaths,
  };
  const tie = tiedRouteLeftOut(context);
  warnings.push(...planWarnings(plan), ...gsnrWarnings(plan), ...(tie === undefined ? [] : [tie]));
  return plan;
}

/** By demand, then the working route first, and along each route. */
function lightpathsOf(context: ProblemContext, assignment: Assignment): Lightpath[] {
  const { problem, rules } = context;
  const side = ({ segment }: PlacedLightpath): number => (segment.role === "working" ? 0 : 1);
  const inOrder = assignment.toSorted(
    (a, b) =>
      a.demand - b.demand ||
      side(a) - side(b) ||
      a.segment.number - b.segment.number ||
      a.ranges[0][0] - b.ranges[0][0],
  );
  const carries = rules.grooming === "none" && rules.splitting ? undefined : carriesOf(context, inOrder);
  const shared = new Map<Route, Names>();
  const mostCopied = assignment.length > MANY_LIGHTPATHS ? 0 : LONG_ROUTE;
  const statesPairs = hasPairs(problem);
  return inOrder.map((placed, at) => {
    const { route } = placed.segment;
    const pairs = statesPairs ? route.hops.map((_, hop) => (placed.pairs?.[hop] ?? 0) + 1) : undefined;
    return toLightpath(context, placed, namesOf(problem, route, shared, mostCopied), carries?.[at], pairs);
  });
}

/** By lightpath. Those of one segment must follow one another. */
function carriesOf(context: ProblemContext, lightpaths: Assignment): (readonly Carried[] | undefined)[] {
  const carries: (readonly Carried[] | undefined)[] = [];
  for (let from = 0, to = 0; from < lightpaths.length; from = to) {
    const { demand, segment, mode } = lightpaths[from];
    while (lightpaths[to]?.demand === demand && lightpaths[to].segment === segment) to++;
    const modes = lightpaths.slice(from, to).map((lightpath) => lightpath.mode);
    for (const own of mode.mode === null ? [undefined] : carriedOn(context, demand, segment, modes)) carries.push(own);
  }
  return carries;
}

function regeneratorsIn(assignment: Assignment): number {
  const routings = new Map(assignment.map(({ demand, segment }) => [demand, segment.routing]));
  return [...routings.values()].reduce((sum, routing) => sum + regeneratorsOf(routing), 0);
}

function blockedIn(context: ProblemContext, assignment: Assignment) {
  const { demands } = context.inputs;
  const routings = new Map(assignment.map(({ demand, segment }) => [demand, segment.routing]));
  const served = new Set([...routings].flatMap(([demand, routing]) => servedMembers(context, demand, routing)));
  const blocked = [...demands.keys()].filter((demand) => !served.has(demand));
  const gbpsOf = ({ gbps, slices = 0 }: Demand): number => gbps ?? slices * BLOCKED_GBPS_A_SLICE;
  return {
    blocked: blocked.map((demand) => demand + 1),
    blocked_gbps: tidy(blocked.reduce((sum, demand) => sum + gbpsOf(demands[demand]), 0)),
    blocked_gbps_bound: 0,
  };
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

function toLightpath(
  { rules, reach, groomed, inputs: { bands } }: ProblemContext,
  placed: PlacedLightpath,
  { route, links }: Names,
  carries?: readonly Carried[],
  pairs?: readonly number[],
): Lightpath {
  const { demand, segment, ranges } = placed;
  const { mode } = placed.mode;
  const assigned = new Array<number>(
    ranges.reduce((sum, [from, to]) => sum + Math.max(0, to - from - rules.guard_slices), 0),
  );
  let count = 0;
  for (const [from, to] of ranges)
    for (let slice = from; slice < to - rules.guard_slices; slice++) assigned[count++] = slice;
  const band = bandAt(bands, assigned[0]);
  const gsnr = rules.reach === "gsnr" && mode ? reach.gsnrOf(mode, segment.route.hops, band) : undefined;
  return {
    demand: carries?.[0]?.demand ?? groomed.membersOf(demand)[0] + 1,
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
    ...(carries && { carries }),
    ...(bands && { band: bands[band].band }),
    ...(pairs && { pairs }),
  };
}
