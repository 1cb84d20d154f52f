// With grooming and blocking: which members of a groomed demand are worth serving while the others are blocked.
import { commonStep } from "../base/divisors.js";
import type { Mode } from "../network/problem.js";
import type { DemandGroup } from "./candidate.js";
import { countsOf, holds, sum, without } from "./whole-demands.js";

/** The falling rates of some members. */
type Rates = readonly number[];
type Counts = readonly (readonly [gbps: number, count: number])[];

export interface GroupPortions {
  /** By falling Gb/s. */
  readonly listed: readonly DemandGroup[];
  /** For bounds only: each portion that `listed` misses needs as much as one of these, and leaves out as much. */
  readonly unlisted: readonly DemandGroup[];
}

interface Subsets {
  /** By falling total, without the one of all members and the one of none. */
  readonly list: readonly Rates[];
  /**
   * Empty if each portion that is not listed needs at least the lightpaths of a listed one that serves as much.
   * Otherwise ranges of totals, in one of which every portion lies.
   */
  readonly unlisted: readonly (readonly [least: number, most: number])[];
}

const MOST_PORTIONS = 64;
const MOST_SUBSETS = 4096;
const THINNED_SUBSETS = 128;
const MOST_RANGES = 64;

export function portionsOf(group: DemandGroup, modes: readonly Mode[], splitting: boolean): GroupPortions {
  const { list, unlisted } = subsetsWorthServing(group.rates, modes, splitting);
  return {
    listed: list.map((rates) => portionOf(group, rates)),
    unlisted: unlisted.map(([gbps, most]) => {
      return { ...group, gbps, rates: [], leftOutGbps: Math.max(group.leastBlockedGbps, group.gbps - most) };
    }),
  };
}

export function portionOf(group: DemandGroup, rates: Rates): DemandGroup {
  return { ...group, gbps: sum(rates), rates, leftOutGbps: sum(without(group.rates, rates)) };
}

function subsetsWorthServing(rates: Rates, modes: readonly Mode[], splitting: boolean): Subsets {
  const total = sum(rates);
  // All line rates are multiples of a step, and an elastic lightpath grows by steps of its own.
  const fixed = modes.flatMap((mode) => (mode.gbps_per_slice === undefined ? mode.rate_gbps : []));
  const step = commonStep(fixed);
  const steps = [...(fixed.length > 0 ? [step] : []), ...modes.flatMap((mode) => mode.gbps_per_slice ?? [])];
  /** Equal for totals that the same lightpaths carry. */
  const sizeOf = (gbps: number): string => steps.map((own) => (own ? Math.ceil(gbps / own - 1e-9) : gbps)).join();
  const largestOfEachSize = (subsets: readonly Rates[]): Rates[] => [
    ...new Map(subsets.toSorted((a, b) => sum(a) - sum(b)).map((subset) => [sizeOf(sum(subset)), subset])).values(),
  ];

  let found: Rates[] | undefined;
  if (splitting) {
    const { subsets, isExact } = subsetsByTotal(rates);
    if (isExact) found = largestOfEachSize(subsets);
  } else {
    const isNeedless = (subset: Rates): boolean => {
      const others = without(rates, subset);
      // If a member divides the step and all that are served, the room in each lightpath is a multiple of that member.
      const hasRoom = (gbps: number): boolean =>
        [step ?? Number.NaN, ...subset].every((own) => own % gbps === 0) &&
        sizeOf(sum(subset) + gbps) === sizeOf(sum(subset));
      // Slower members that add up to a served one can take its place, and are easier to pack.
      const canReplace = (gbps: number): boolean => addsUpTo(countsOf(others.filter((own) => own < gbps)), gbps);
      return [...new Set(others)].some(hasRoom) || [...new Set(subset)].some(canReplace);
    };
    found = allSubsets(countsOf(rates))?.filter((subset) => !isNeedless(subset));
  }
  const proper = (subsets: readonly Rates[]): Rates[] =>
    subsets.filter(({ length }) => length > 0 && length < rates.length).sort((a, b) => sum(b) - sum(a));
  if (found !== undefined && found.length <= MOST_PORTIONS) return { list: proper(found), unlisted: [] };

  // A route may reach only with slow modes, so the members that each line rate holds get portions of their own.
  const limits = splitting ? [total] : [total, ...fixed];
  const counts = new Set(limits.map((limit) => rates.filter((gbps) => holds(limit, gbps)).length));
  const some = [...counts].flatMap((count) =>
    spread(
      proper(largestOfEachSize(subsetsByTotal(rates.slice(rates.length - count)).subsets)),
      MOST_PORTIONS / counts.size,
    ),
  );
  const width = step ? step * Math.ceil(total / step / MOST_RANGES) : total / MOST_RANGES;
  const unlisted = Array.from({ length: Math.ceil(total / width) }, (_, at) => {
    return [
      at * width * (1 + 1e-8) || rates[rates.length - 1],
      Math.min(total, (at + 1) * width * (1 + 1e-8)),
    ] as const;
  });
  return { list: proper([...new Map(some.map((subset) => [subset.join(), subset])).values()]), unlisted };
}

/** One subset for each total that there is. Where those are too many, they are thinned out evenly. */
function subsetsByTotal(rates: Rates): { subsets: Rates[]; isExact: boolean } {
  let byTotal = new Map<number, Rates>([[0, []]]);
  let isExact = true;
  for (const gbps of rates) {
    for (const [total, subset] of [...byTotal])
      if (!byTotal.has(total + gbps)) byTotal.set(total + gbps, [...subset, gbps]);
    if (byTotal.size <= (isExact ? MOST_SUBSETS : 2 * THINNED_SUBSETS)) continue;
    byTotal = new Map(
      spread(
        [...byTotal].sort(([a], [b]) => a - b),
        THINNED_SUBSETS,
      ),
    );
    isExact = false;
  }
  return { subsets: [...byTotal.values()], isExact };
}

function addsUpTo([first, ...rest]: Counts, total: number): boolean {
  if (total === 0 || first === undefined) return total === 0;
  const [gbps, count] = first;
  for (let taken = Math.min(count, Math.floor(total / gbps)); taken >= 0; taken--)
    if (addsUpTo(rest, total - taken * gbps)) return true;
  return false;
}

/** Undefined if there are too many. */
function allSubsets(counts: Counts): Rates[] | undefined {
  if (counts.reduce((product, [, count]) => product * (count + 1), 1) > MOST_SUBSETS) return undefined;
  return counts.reduce<Rates[]>(
    (subsets, [gbps, count]) =>
      subsets.flatMap((subset) =>
        Array.from({ length: count + 1 }, (_, taken) => [...subset, ...new Array(taken).fill(gbps)]),
      ),
    [[]],
  );
}

/** At most about so many of the items, evenly spaced, with the first and the last. */
function spread<Item>(items: readonly Item[], most: number): Item[] {
  const every = Math.ceil(items.length / most);
  return items.filter((_, at) => at % every === 0 || at === items.length - 1);
}
