// The best plan of a tiny problem with bands, fibre pairs or tuning ranges, by trying every slot. No logic of src/.
import type { Lightpath, Upgrade } from "../src/network/plan.js";
import { type Fibre, type Problem, withDefaults } from "../src/network/problem.js";
import type { Part } from "./candidates.js";
import { directions, faces, sum } from "./routings.js";
import { bandAt, bandsOf, firstSlices } from "./signal.js";
import { add, type Candidate, compare, type Optimum, type Spend, spectrumCost, type Tally } from "./tally.js";

export const hasLighting = ({ bands, parameters: { max_fibres = 1 }, modes }: Problem) =>
  bands !== undefined || max_fibres !== 1 || modes.some((mode) => mode.min_thz ?? mode.max_thz);

/** Something on one pair of one fibre. */
interface Use {
  fibre: Fibre;
  pair: number;
  first: number;
  last: number;
}

const occupiedUses = ({ occupied = [], fibres }: Problem): Use[] =>
  occupied.flatMap(({ link, source, pair = 1, first_slice: first, last_slice: last }) =>
    fibres.filter((one) => one.link === link && one.source === source).map((fibre) => ({ fibre, pair, first, last })),
  );

/** What must be lit for these uses, beyond what is lit already. */
function upgradesFor(problem: Problem, uses: Use[]): Upgrade[] {
  const { fibre_price, band_price, span_km } = withDefaults(problem.parameters);
  const needs = ({ fibre: { link, source, target, km }, pair, first, last }: Use): Upgrade[] => [
    ...(pair > 1 ? [{ link, source, target, pair, cost: fibre_price * km }] : []),
    ...bandsOf(problem)
      .filter(({ from, to }) => from > 0 && from <= last && first < to)
      .map(({ name }) => ({ link, source, target, pair, band: name, cost: band_price * Math.ceil(km / span_km) })),
  ];
  const lit = [
    ...(problem.lit ?? []).flatMap(({ link, pair, band }) => [
      { link, pair, band },
      { link, pair, band: undefined },
    ]),
    ...occupiedUses(problem).flatMap(needs),
  ];
  const upgrades: Upgrade[] = [];
  for (const need of uses.flatMap(needs)) {
    const isSame = ({ link, pair, band }: (typeof lit)[number]) =>
      link === need.link && pair === need.pair && band === need.band;
    if (!lit.some(isSame) && !upgrades.some(isSame)) upgrades.push(need);
  }
  return upgrades;
}

/** The upgrades that a plan of these lightpaths must list. */
export function upgradesOf(problem: Problem, lightpaths: readonly Lightpath[]): Upgrade[] {
  if (!hasLighting(problem)) return [];
  const uses = lightpaths.flatMap(({ links, route, pairs, assigned }) =>
    links.flatMap((link, hop) => {
      const own = problem.fibres.filter((fibre) => fibre.link === link && fibre.source === route[hop]);
      const [pair, first] = [pairs?.[hop] ?? 1, assigned[0]];
      return directions(problem, own).flatMap((way) => way.map((fibre) => ({ fibre, pair, first, last: first })));
    }),
  );
  return upgradesFor(problem, uses);
}

/** One hop of a lightpath that has its slot. */
interface Hop {
  part: Part;
  fibre: Fibre;
  first: number;
}

/** Gives the cheapest pairs for the hops on one link, with their cost. A lightpath may change its pair at a node. */
function pairChooser(problem: Problem, spend: Spend): (hops: Hop[]) => { cost: number; pairs: number[] } {
  const { guard_slices, max_fibres } = withDefaults(problem.parameters);
  const clash = (a: Use, b: Use): boolean => {
    if (a.fibre !== b.fibre || a.pair !== b.pair) return false;
    const [low, high] = a.first < b.first ? [a, b] : [b, a];
    const guard = bandAt(problem, low.last) === bandAt(problem, high.first) ? guard_slices : 0;
    return high.first <= low.last + guard;
  };
  const occupied = occupiedUses(problem);
  const choose = ([hop, ...rest]: Hop[], uses: Use[], pairs: number[]): { cost: number; pairs: number[] } => {
    spend(2);
    if (hop === undefined) return { cost: sum(upgradesFor(problem, uses).map(({ cost }) => cost)), pairs };
    const taken = directions(problem, [hop.fibre]).flat();
    const most = Math.min(...taken.map((fibre) => (max_fibres === "listed" ? (fibre.max_fibres ?? 1) : max_fibres)));
    let best = { cost: Number.POSITIVE_INFINITY, pairs };
    for (let pair = 1; pair <= most && best.cost > 0; pair++) {
      const own = taken.map((fibre) => ({ fibre, pair, first: hop.first, last: hop.first + hop.part.width - 1 }));
      if (own.some((one) => [...occupied, ...uses].some((other) => clash(one, other)))) continue;
      const found = choose(rest, [...uses, ...own], [...pairs, pair]);
      if (found.cost < best.cost) best = found;
    }
    return best;
  };
  const known = new Map<string, ReturnType<typeof choose>>();
  return (hops) => {
    const key = `${hops.map(({ fibre, first, part }) => [problem.fibres.indexOf(fibre), first, part.width])}`;
    const found = known.get(key) ?? choose(hops, [], []);
    known.set(key, found);
    return found;
  };
}

/** The best plan of these candidates, if it is better than the best so far. The problem must have `max_slices`. */
export function bestLitPlan(
  problem: Problem,
  all: Candidate[][],
  soFar: Optimum | undefined,
  spend: Spend,
): Optimum | undefined {
  const { fibres } = problem;
  const top = problem.parameters.max_slices ?? Number.NaN;
  const pairsFor = pairChooser(problem, spend);
  const linkOf = new Map(fibres.map((one) => [one, fibres.findIndex((other) => other === one || faces(one, other))]));
  const starts = new Map(
    all
      .flat()
      .flatMap(({ parts }) =>
        parts.map((part) => [part, firstSlices(problem, part.route, part.width, part.mode, top)]),
      ),
  );
  const nothing: Tally = { blocked_gbps: 0, cost: 0, cards: 0 };
  const usable = all.map((own) => own.filter(({ parts }) => parts.every((part) => starts.get(part)?.length)));
  if (usable.some((own) => own.length === 0)) return soFar;
  const leastFrom = [...usable, []].map((_, at) =>
    usable.slice(at).reduce((tally, [first]) => add(tally, first), nothing),
  );
  const onLink: Hop[][] = fibres.map(() => []);
  const lighting = fibres.map(() => 0);
  const chosen: Part[][] = [];
  let best = soFar;

  const keep = (total: Tally, slices: number): void => {
    const hops = onLink.flatMap((own) => own.map((hop, at) => ({ ...hop, pair: pairsFor(own).pairs[at] })));
    const pairsOf = (part: Part) =>
      part.route.flatMap((fibre) =>
        hops.filter((hop) => hop.part === part && hop.fibre === fibre).map(({ pair }) => pair),
      );
    const firsts = new Map(hops.map(({ part, first }) => [part, first]));
    best = {
      ...total,
      slices,
      parts: [...chosen],
      firsts,
      pairs: new Map(chosen.flat().map((part) => [part, pairsOf(part)])),
    };
  };
  // `tally` counts the demands before `next`, and `left` has those of their lightpaths that have no slot yet.
  const search = (next: number, left: Part[], tally: Tally, slices: number): void => {
    spend(1);
    const least = add(add(tally, leastFrom[next]), { ...nothing, cost: spectrumCost(problem, slices) + sum(lighting) });
    if (least.cost === Number.POSITIVE_INFINITY || (best !== undefined && compare(least, best) >= 0)) return;
    const [part, ...rest] = left;
    if (part === undefined && next === usable.length) keep(least, slices);
    for (const candidate of part === undefined ? (usable[next] ?? []) : []) {
      chosen[next] = candidate.parts;
      search(next + 1, candidate.parts, add(tally, candidate), slices);
    }
    for (const first of starts.get(part) ?? []) {
      const links = part.route.map((fibre) => linkOf.get(fibre) ?? -1);
      const before = links.map((link) => lighting[link]);
      for (const [hop, link] of links.entries()) {
        onLink[link].push({ part, fibre: part.route[hop], first });
        lighting[link] = pairsFor(onLink[link]).cost;
      }
      search(next, rest, tally, Math.max(slices, first + part.width));
      for (const [hop, link] of links.entries()) {
        onLink[link].pop();
        lighting[link] = before[hop];
      }
    }
  };
  search(0, [], nothing, 0);
  return best;
}
