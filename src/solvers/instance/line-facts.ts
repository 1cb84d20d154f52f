// The fibres, bands and pairs of a problem, in plain data. Algorithms are given these, and `Upgrades` is made from them.
import type { ProblemContext } from "../../candidates/candidates.js";
import type { Lit } from "../../network/problem.js";
import { hasUpgrades, litAlready, pairsOf, upgradePrices } from "../../network/upgrades.js";

export interface AlgorithmFibre {
  readonly link: string;
  readonly source: string;
  readonly target: string;
  readonly km: number;
  /** The fibre that runs back, if one does. */
  readonly opposite: number | null;
  /** The most fibre pairs that its link may have. */
  readonly pairs: number;
  /** Where anything may be lit: the cost of a further pair on its link, and of a further band on one pair. */
  readonly pair_price?: number;
  readonly band_price?: number;
}

/** Slices from the first to the last, both included. */
interface SliceRange {
  readonly first_slice: number;
  readonly last_slice: number;
}

export interface LineFacts {
  readonly guard_slices: number;
  readonly max_slices: number | null;
  /** For each fibre, the ranges of slices that are in use already on its first pair, both ends included. */
  readonly occupied: readonly (readonly (readonly [number, number])[])[];
  /** flexsweep always gives these two. */
  readonly bidirectional?: boolean;
  readonly fibre_list?: readonly AlgorithmFibre[];
  /** With `bands`. */
  readonly bands?: readonly (SliceRange & { readonly band: string })[];
  /** Where anything may be lit: the further pairs and bands that cost nothing, and what is in use on further pairs. */
  readonly lit?: readonly Lit[];
  readonly occupied_on_pairs?: readonly (SliceRange & { readonly fibre: number; readonly pair: number })[];
}

export function lineFactsOf({ problem, rules, router, reach }: ProblemContext): LineFacts {
  const { fibres, occupied = [] } = problem;
  const mayLight = hasUpgrades(problem);
  const fibre_list = fibres.map((fibre, at): AlgorithmFibre => {
    const { link, source, target, km } = fibre;
    const [back, prices] = [router.graph.opposite[at], mayLight && upgradePrices(km, rules)];
    const own = { link, source, target, km, opposite: back < 0 ? null : back, pairs: pairsOf(fibre, rules) };
    return prices ? { ...own, pair_price: prices.pair, band_price: prices.band } : own;
  });

  const key = ({ link, source }: { link: string; source: string }): string => JSON.stringify([link, source]);
  const indices = new Map(occupied.length === 0 ? [] : fibres.map((fibre, at) => [key(fibre), at]));
  const onFirstPair = fibres.map((): [number, number][] => []);
  const occupied_on_pairs = [];
  for (const range of occupied.toSorted((a, b) => a.first_slice - b.first_slice)) {
    const { pair = 1, first_slice, last_slice } = range;
    const fibre = indices.get(key(range));
    if (fibre === undefined) continue;
    const last = onFirstPair[fibre].at(-1);
    if (pair > 1) occupied_on_pairs.push({ fibre, pair, first_slice, last_slice });
    else if (last !== undefined && first_slice <= last[1] + 1) last[1] = Math.max(last[1], last_slice);
    else onFirstPair[fibre].push([first_slice, last_slice]);
  }
  const bands = reach.ranges.map(({ band, first, end }) => ({
    band: band.band,
    first_slice: first,
    last_slice: end - 1,
  }));
  return {
    guard_slices: rules.guard_slices,
    max_slices: rules.max_slices,
    bidirectional: rules.bidirectional,
    fibre_list,
    occupied: onFirstPair,
    ...(problem.bands && { bands }),
    ...(mayLight && { lit: litAlready(problem), occupied_on_pairs }),
  };
}
