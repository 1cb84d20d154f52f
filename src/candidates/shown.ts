// Candidates as an algorithm or a policy sees them: complete, and in plain data.
import { bandAt } from "../network/bands.js";
import type { Mode } from "../network/problem.js";
import { type Candidate, type DemandGroup, type Routing, regeneratorsOf, type Split } from "./candidate.js";
import type { Candidates, ProblemContext } from "./candidates.js";
import type { Hops } from "./routes/graph.js";
import type { RouteSet } from "./routes/router.js";

export interface AlgorithmLightpath {
  /** Every fibre that it occupies, counted from 0. If it is bidirectional, those of the way back follow, hop for hop. */
  readonly fibres: readonly number[];
  /** Its width, without a guard. */
  readonly slices: number;
  /** Null, like the rate, for a demand of a fixed number of slices. */
  readonly format: string | null;
  readonly rate_gbps: number | null;
  /** With `reach: gsnr`: its GSNR in 0.1 nm. With bands, the lowest in any band in which it may lie. */
  readonly gsnr_db?: number;
  /** With `bands` or a tuning range: the ranges `[low, high]` of slices on which it may start, in rising order. */
  readonly starts?: readonly (readonly [low: number, high: number])[];
}

/** One complete way to serve a demand. */
export interface AlgorithmCandidate {
  /** Which of the demand's routes it takes, from 0 for the shortest. With protection, which pair of routes. */
  readonly route: number;
  /** The length of that route, or of both routes together. */
  readonly km: number;
  readonly card_cost: number;
  /** What it adds to the plan's cost apart from spectrum and upgrades: its cards, its watts and its km. */
  readonly cost: number;
  /** The slices of its lightpaths, added up. */
  readonly slices: number;
  readonly regenerators: number;
  /** With grooming and blocking, where it serves only some of a group's demands: the Gb/s of the others. */
  readonly blocked_gbps?: number;
  readonly lightpaths: readonly AlgorithmLightpath[];
}

export interface ShownCandidate {
  readonly candidate: Candidate;
  /** Its lightpaths are in the order of the candidate's segments, and then of each split's modes. */
  readonly shown: AlgorithmCandidate;
}

/** No lightpath starts on a higher slice. It stands for no limit, since JSON has no infinity. */
export const HIGHEST_START = 2 ** 30 - 1;

/** On one route: ways to place regenerators, the fewest first, and mixes of modes for each of those. */
const MOST_SEGMENTATIONS = 6;
const MOST_MIXES = 16;

/** A group's candidates on one route, or one pair, sorted by slices and then by cost. `rank` counts the routes from 0. */
export function candidatesOn(
  candidates: Candidates,
  group: DemandGroup,
  routes: RouteSet,
  rank: number,
): ShownCandidate[] {
  const { routings } = candidates.routingsOn(group, routes, MOST_SEGMENTATIONS);
  const km = Number(routings[0]?.segments.reduce((sum, { route }) => sum + route.km, 0).toPrecision(12));
  return routings
    .flatMap((routing) => mixesOn(routing).map((splits) => ({ routing, splits })))
    .map((candidate) => ({ candidate, shown: shownAs(candidates.context, candidate, rank, km) }))
    .sort((a, b) => a.shown.slices - b.shown.slices || a.shown.cost - b.shown.cost);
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
  context: ProblemContext,
  { routing, splits }: Candidate,
  route: number,
  km: number,
): AlgorithmCandidate {
  const { rules, router, cardCost } = context;
  const lightpaths: AlgorithmLightpath[] = [];
  let [card_cost, cost, slices] = [0, 0, 0];
  for (const [at, segment] of routing.segments.entries()) {
    const { hops } = segment.route;
    const fibres = rules.bidirectional ? [...hops, ...hops.map((hop) => router.graph.opposite[hop])] : hops;
    cost += splits[at].cost;
    for (const { mode, width } of splits[at].modes) {
      const own = width - rules.guard_slices;
      const lightpath = { fibres, slices: own, format: mode?.format ?? null, rate_gbps: mode?.rate_gbps ?? null };
      lightpaths.push(Object.assign(lightpath, inSpectrum(context, mode, own, hops)));
      card_cost += mode === null ? 0 : cardCost(mode);
      slices += own;
    }
  }
  const shown = { route, km, card_cost, cost, slices, regenerators: regeneratorsOf(routing), lightpaths };
  return routing.blockedGbps ? { ...shown, blocked_gbps: routing.blockedGbps } : shown;
}

function inSpectrum(
  { problem: { bands }, rules, reach }: ProblemContext,
  mode: Mode | null,
  slices: number,
  hops: Hops,
): Pick<AlgorithmLightpath, "gsnr_db" | "starts"> | undefined {
  const isLimited = (bands ?? mode?.min_thz ?? mode?.max_thz) !== undefined;
  if (!isLimited && rules.reach !== "gsnr") return undefined;
  const starts = reach.startsOf(mode, slices, hops);
  const usable = bands === undefined ? [0] : starts.map(([low]) => bandAt(bands, low));
  const gsnrs = rules.reach === "gsnr" && mode ? usable.map((band) => reach.gsnrOf(mode, hops, band)) : [];
  return {
    ...(gsnrs.length > 0 && { gsnr_db: Number(Math.min(...gsnrs).toFixed(3)) }),
    ...(isLimited && { starts: starts.map(([low, high]) => [low, Math.min(high, HIGHEST_START)] as const) }),
  };
}
