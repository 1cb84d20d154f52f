// The least cost of a tiny problem, by trying everything. It follows the rules in docs/model.md and uses no logic of src/.
import { type Mode, type Problem, withDefaults } from "../src/network/problem.js";
import { allowedModes, lengthOf, type Part, priceOf, sum, waysOf } from "./candidates.js";
import { bestLitPlan, hasLighting } from "./lighting.js";
import { add, type Candidate, compare, type Optimum, type Spend, spectrumCost, type Tally, TOO_HARD } from "./tally.js";

export type { Optimum };

/** By demand, best first. A way is left out if a better one fits into its slots. */
function allCandidates(problem: Problem, modes: Mode[], spend: Spend): Candidate[][] {
  const { watt_price, km_price, guard_slices, reach } = withDefaults(problem.parameters);
  const costOf = ({ mode, route }: Part) =>
    km_price * lengthOf(route) + (mode ? priceOf(problem, mode) + watt_price * (mode.watts ?? 0) : 0);
  const candidateOf = ({ parts, blocked_gbps }: Pick<Candidate, "parts" | "blocked_gbps">): Candidate => ({
    parts,
    blocked_gbps,
    cost: sum(parts.map(costOf)),
    cards: sum(parts.map(({ mode }) => mode?.cards ?? 0)),
    load: problem.fibres.map((_, at) =>
      sum(parts.map(({ fibres, width }) => (fibres & (1 << at) ? width + guard_slices : 0))),
    ),
  });
  const worksInAnySlot = !(problem.bands && reach === "gsnr") && !modes.some((mode) => mode.min_thz ?? mode.max_thz);
  return problem.demands.map((_, index) => {
    const ways = waysOf(problem, index, modes);
    spend(10 * ways.length);
    const candidates = ways.map(candidateOf);
    const useful: Candidate[] = [];
    for (const candidate of candidates.sort(
      (a, b) => compare(a, b) || a.cards - b.cards || sum(a.load) - sum(b.load),
    )) {
      const beats = (better: Candidate) =>
        better.blocked_gbps === candidate.blocked_gbps && fitsInto(better.parts, candidate.parts);
      if (!worksInAnySlot || !useful.some(beats)) useful.push(candidate);
    }
    return useful;
  });
}

/** Whether each of these lightpaths can take the place of a different one of those, on no more fibres and slices. */
function fitsInto([first, ...rest]: Part[], places: Part[]): boolean {
  const takes = ({ fibres, width }: Part) => (first.fibres & ~fibres) === 0 && first.width <= width;
  return first === undefined || places.some((place, at) => takes(place) && fitsInto(rest, places.toSpliced(at, 1)));
}

interface Slot {
  fibres: number;
  first: number;
  width: number;
}

function occupiedSlots({ occupied = [], fibres }: Problem): Slot[] {
  return occupied.map(({ link, source, first_slice, last_slice }) => ({
    fibres: 1 << fibres.findIndex((fibre) => fibre.link === link && fibre.source === source),
    first: first_slice,
    width: last_slice - first_slice + 1,
  }));
}

/** Tries every order of the lightpaths from the bottom of the band up, and puts each as low as it goes above the others. */
function contiguousSlots(parts: Part[], occupied: Slot[], band: number, guard: number): Map<Part, number> | undefined {
  const firsts = new Map<Part, number>();
  const meet = (a: Slot | Part, b: Slot | Part) => (a.fibres & b.fibres) !== 0;
  const lowest = (part: Part, from: number): number => {
    const inTheWay = occupied.find(
      (busy) => meet(busy, part) && from < busy.first + busy.width + guard && busy.first < from + part.width + guard,
    );
    return inTheWay === undefined ? from : lowest(part, from + 1);
  };
  const failed = new Set<string>();
  const place = (left: { part: Part; first: number }[]): boolean => {
    if (left.length === 0) return true;
    const state = `${left.map(({ part, first }) => `${part.fibres} ${part.width} ${first}`).sort()}`;
    if (failed.has(state)) return false;
    failed.add(state);
    // Lightpaths that all meet each other must lie one above the other.
    for (const seed of left) {
      const clique = [seed];
      for (const one of left) {
        if (one !== seed && one.first >= seed.first && clique.every(({ part }) => meet(part, one.part)))
          clique.push(one);
      }
      if (seed.first + sum(clique.map(({ part }) => part.width + guard)) - guard > band) return false;
    }
    // The lightpath that can end lowest comes next, unless one that is in its way does.
    const end = ({ part, first }: (typeof left)[number]) => first + part.width + guard;
    const soonest = left.reduce((a, b) => (end(b) < end(a) ? b : a));
    return left.some((next) => {
      if (!meet(next.part, soonest.part) || next.first >= end(soonest)) return false;
      firsts.set(next.part, next.first);
      const raised = ({ part, first }: (typeof left)[number]) => ({
        part,
        first: meet(part, next.part) ? lowest(part, Math.max(first, end(next))) : first,
      });
      return place(left.filter((other) => other !== next).map(raised));
    });
  };
  return place(parts.map((part) => ({ part, first: lowest(part, 0) }))) ? firsts : undefined;
}

/** Gives the slices out one at a time, each to every set of routes that could share it. */
function fewestScattered(parts: Part[]): number {
  const chosen = [...new Set(parts.map(({ fibres }) => fibres))].map((fibres) => ({
    fibres,
    width: sum(parts.filter((part) => part.fibres === fibres).map(({ width }) => width)),
  }));
  const known = new Map<string, number>();
  const fewest = (missing: number[]): number => {
    const first = missing.findIndex((count) => count > 0);
    if (first < 0) return 0;
    const give = (at: number, fibres: number, left: number[]): number => {
      if (at === chosen.length) return 1 + fewest(left);
      const can = left[at] > 0 && (chosen[at].fibres & fibres) === 0;
      const given = can
        ? give(at + 1, fibres | chosen[at].fibres, left.with(at, left[at] - 1))
        : Number.POSITIVE_INFINITY;
      return at === first ? given : Math.min(given, give(at + 1, fibres, left));
    };
    if (!known.has(`${missing}`)) known.set(`${missing}`, give(first, 0, missing));
    return known.get(`${missing}`) as number;
  };
  return fewest(chosen.map(({ width }) => width));
}

/** The best plan in a band of this width, if it is better than the best so far. */
function bestInBand(
  problem: Problem,
  all: Candidate[][],
  slices: number,
  soFar: Optimum | undefined,
  spend: Spend,
): Optimum | undefined {
  const { adjacency, guard_slices } = problem.parameters;
  const occupied = occupiedSlots(problem);
  const slotsFor = (parts: Part[]) => {
    if (adjacency === "enforced") return contiguousSlots(parts, occupied, slices, guard_slices);
    return fewestScattered(parts) <= slices ? new Map<Part, number>() : undefined;
  };
  let best = soFar;
  const chosen: Part[][] = all.map(() => []);
  // `open` has the demands that are left, each with the ways for which the fibres still have room.
  const choose = (open: { demand: number; candidates: Candidate[] }[], tally: Tally, room: number[]): void => {
    spend(10);
    if (open.some(({ candidates }) => candidates.length === 0)) return;
    const [next, ...rest] = open.toSorted((a, b) => a.candidates.length - b.candidates.length);
    const leastOf = (candidates: Candidate[]) => ({
      ...candidates[0],
      cards: Math.min(...candidates.map(({ cards }) => cards)),
    });
    const atLeast = rest.map(({ candidates }) => leastOf(candidates)).reduce(add, tally);
    const canWin = (own: Tally) =>
      best === undefined || (compare(own, best) || slices - best.slices || own.cards - best.cards) < 0;
    if (!canWin(next === undefined ? tally : add(atLeast, leastOf(next.candidates)))) return;
    const firsts = slotsFor(chosen.flat());
    if (firsts === undefined) return;
    if (next === undefined) best = { ...tally, slices, parts: [...chosen], firsts };
    for (const candidate of next?.candidates ?? []) {
      if (!canWin(add(atLeast, candidate))) continue;
      const left = room.map((free, at) => free - candidate.load[at]);
      chosen[next.demand] = candidate.parts;
      choose(
        rest.map(({ demand, candidates }) => ({ demand, candidates: within(candidates, left) })),
        add(tally, candidate),
        left,
      );
      chosen[next.demand] = [];
    }
  };
  const within = (candidates: Candidate[], room: number[]) =>
    candidates.filter(({ load }) => load.every((own, at) => own <= room[at]));
  const room = problem.fibres.map((_, at) => {
    const busy = occupied.filter(({ fibres }) => fibres === 1 << at);
    const isFree = (slice: number) =>
      busy.every(({ first, width }) => slice < first || slice >= first + width + guard_slices);
    return Array.from({ length: slices + guard_slices }, (_, slice) => slice).filter(isFree).length;
  });
  const open = all.map((candidates, demand) => ({ demand, candidates: within(candidates, room) }));
  choose(open, { blocked_gbps: 0, cost: spectrumCost(problem, slices), cards: 0 }, room);
  return best;
}

/**
 * The fewest Gb/s blocked, then the least cost, the fewest slices and the fewest cards. Undefined if there is no plan.
 * With bands, fibre pairs or tuning ranges, ties in cost are not broken. Past `mostTries`, it throws `TOO_HARD`.
 */
export function bruteForce(problem: Problem, mostTries = Number.POSITIVE_INFINITY): Optimum | undefined {
  const { max_slices } = problem.parameters;
  let [best, left]: [Optimum | undefined, number] = [undefined, mostTries];
  const spend: Spend = (tries) => {
    left -= tries;
    if (left < 0) throw TOO_HARD;
  };
  for (const modes of allowedModes(problem)) {
    const all = allCandidates(problem, modes, spend);
    if (all.some((candidates) => candidates.length === 0)) continue;
    if (hasLighting(problem)) {
      best = bestLitPlan(problem, all, best, spend);
      continue;
    }
    for (let slices = 0; slices <= (max_slices ?? slices); slices++) {
      const ideal = all
        .map(([first]): Tally => first)
        .reduce(add, { blocked_gbps: 0, cost: spectrumCost(problem, slices), cards: 0 });
      if (best !== undefined && (compare(ideal, best) || slices - best.slices) > 0) break;
      best = bestInBand(problem, all, slices, best, spend);
    }
  }
  return best;
}
