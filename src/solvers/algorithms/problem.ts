// A problem as a heuristic sees it: each demand with a list of complete candidates.

import { checkLimit } from "../../base/limits.js";
import {
  type Candidate,
  type DemandGroup,
  type Route,
  type Routing,
  regeneratorsOf,
  type Split,
} from "../../candidates/candidate.js";
import type { ProblemContext } from "../../candidates/candidates.js";
import type { Variant } from "../instance/task.js";
import type { AlgorithmCandidate, AlgorithmLightpath, AlgorithmProblem } from "./algorithm.js";

export interface Draw {
  readonly seed: number;
  readonly replication: number;
}

/** On one route: ways to place regenerators, the fewest first, and mixes of modes for each of those. */
const MOST_SEGMENTATIONS = 6;
const MOST_MIXES = 16;
const STEPS_A_CANDIDATE = 200;
const STEPS_A_LIGHTPATH = 30;

/** Gives the problem, and by demand the candidates that its answer's indices stand for. */
export function algorithmProblem(
  variant: Variant,
  draw: Draw,
): { problem: AlgorithmProblem; candidates: (readonly Candidate[])[] } {
  const { context } = variant.candidates;
  const { problem, rules, groups } = context;
  const candidates = new Array<readonly Candidate[]>(problem.demands.length);
  const demands = new Array<AlgorithmProblem["demands"][number]>(problem.demands.length);
  let hops = 0;
  for (const group of context.routeBudget.each(groups)) {
    const listed = candidatesOf(variant, group);
    const { source, target, gbps = null } = group.demand;
    const [own, shown] = [listed.map(({ candidate }) => candidate), listed.map((entry) => entry.shown)];
    for (const { lightpaths } of shown)
      for (const { fibres } of lightpaths) hops += group.demands.length * fibres.length;
    checkLimit("candidateHops", hops);
    for (const demand of group.demands)
      [candidates[demand], demands[demand]] = [own, { source, target, gbps, candidates: shown }];
  }
  const { guard_slices, max_slices, slice_price, blocking, time_limit_s } = rules;
  const fixed = { fibres: problem.fibres.length, guard_slices, max_slices, slice_price, blocking, time_limit_s };
  return { problem: { ...draw, ...fixed, occupied: occupiedByFibre(context), demands }, candidates };
}

function candidatesOf(
  { candidates }: Variant,
  group: DemandGroup,
): { candidate: Candidate; shown: AlgorithmCandidate }[] {
  const { context } = candidates;
  const budget = context.routeBudget;
  return context.router.shortest(group, context.rules.k_paths, budget.isSpent).sets.flatMap((routes, rank) => {
    const { routings } = candidates.routingsOn(group, routes, MOST_SEGMENTATIONS);
    const km = Number(routings[0]?.segments.reduce((sum, { route }) => sum + route.km, 0).toPrecision(12));
    return routings
      .flatMap((routing) => mixesOn(routing).map((splits) => ({ routing, splits })))
      .map((candidate) => {
        const shown = shownAs(context, candidate, rank, km);
        budget.check(STEPS_A_CANDIDATE + STEPS_A_LIGHTPATH * shown.lightpaths.length);
        return { candidate, shown };
      })
      .sort((a, b) => a.shown.slices - b.shown.slices || a.shown.cost - b.shown.cost);
  });
}

/** A split for each segment, in every way; or if those are many, from the narrowest on all segments to the cheapest. */
function mixesOn({ segments }: Routing): (readonly Split[])[] {
  const lists = segments.map(({ splits }) => splits.list);
  if (lists.reduce((count, { length }) => count * length, 1) <= MOST_MIXES) {
    return lists.reduce<Split[][]>((mixes, list) => mixes.flatMap((mix) => list.map((split) => [...mix, split])), [[]]);
  }
  const longest = Math.max(...lists.map(({ length }) => length));
  return Array.from({ length: longest }, (_, at) => lists.map((list) => list[Math.min(at, list.length - 1)]));
}

function shownAs(
  { rules, router, cardCost }: ProblemContext,
  { routing, splits }: Candidate,
  route: number,
  km: number,
): AlgorithmCandidate {
  const fibresOf = ({ hops }: Route): readonly number[] =>
    rules.bidirectional ? [...hops, ...hops.map((hop) => router.graph.opposite[hop])] : hops;
  const lightpaths: AlgorithmLightpath[] = [];
  let [card_cost, cost, slices] = [0, 0, 0];
  for (const [at, segment] of routing.segments.entries()) {
    const fibres = fibresOf(segment.route);
    cost += splits[at].cost;
    for (const { mode, width } of splits[at].modes) {
      lightpaths.push({
        fibres,
        slices: width - rules.guard_slices,
        format: mode?.format ?? null,
        rate_gbps: mode?.rate_gbps ?? null,
      });
      card_cost += mode === null ? 0 : cardCost(mode);
      slices += width - rules.guard_slices;
    }
  }
  return { route, km, card_cost, cost, slices, regenerators: regeneratorsOf(routing), lightpaths };
}

/** Each fibre's ranges in rising order, with those that touch joined. */
function occupiedByFibre({ problem: { fibres, occupied = [] } }: ProblemContext): [number, number][][] {
  const ranges = fibres.map((): [number, number][] => []);
  const key = ({ link, source }: { link: string; source: string }): string => JSON.stringify([link, source]);
  const byKey = new Map(occupied.length === 0 ? [] : fibres.map((fibre, at) => [key(fibre), ranges[at]]));
  for (const range of occupied.toSorted((a, b) => a.first_slice - b.first_slice)) {
    const own = byKey.get(key(range));
    const last = own?.at(-1);
    if (last !== undefined && range.first_slice <= last[1] + 1) last[1] = Math.max(last[1], range.last_slice);
    else own?.push([range.first_slice, range.last_slice]);
  }
  return ranges;
}
