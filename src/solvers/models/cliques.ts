// Routes that all meet one another need slices of their own, even where no one fibre carries them all.

import type { Route } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import type { Instance } from "../instance/instance.js";

/** A route's weight is the slices that it needs, by its index. */
export type RouteWeights = Float64Array;

/** Past these, a round of the search would take seconds, and no clique is looked for. */
const MOST_ROUTES = 20_000;
const MOST_FIBRES = 4000;
const MOST_FIBRE_PAIRS = 5e7;
const TRIPLE_SEEDS = 150;
const FIBRE_SEEDS = 6;
const SWAPS = 60;

/** Finds cliques of routes that are heavier than the spectrum is wide. */
export class CliqueFinder {
  private readonly routes: readonly Route[];
  private readonly words: number;
  private readonly onFibre: Route[][];
  /** The same, as bits. */
  private readonly fibreRows: Int32Array[];
  private readonly conflictRows: (Int32Array | undefined)[] = [];
  private readonly longestFirst: readonly Route[];

  constructor(instance: Instance) {
    const fibrePairs = instance.routes.reduce((sum, { fibres }) => sum + fibres.length ** 2, 0);
    const small =
      instance.routeCount <= 4 * MOST_ROUTES && instance.routes.length <= MOST_ROUTES && instance.fibres <= MOST_FIBRES;
    this.routes = small && fibrePairs <= MOST_FIBRE_PAIRS ? instance.routes : [];
    this.words = Math.ceil(instance.routeCount / 32);
    this.onFibre = Array.from({ length: instance.fibres }, () => []);
    for (const route of this.routes) for (const fibre of route.fibres) this.onFibre[fibre].push(route);
    this.fibreRows = this.onFibre.map((routes) => {
      const bits = new Int32Array(routes.length > 0 ? this.words : 0);
      for (const { index } of routes) bits[index >> 5] |= 1 << index;
      return bits;
    });
    this.longestFirst = this.routes.toSorted((a, b) => b.fibres.length - a.fibres.length);
  }

  /** Up to `most` distinct cliques that weigh more than `width`, heaviest first, each grown until no route can join. */
  heavierThan(width: number, weights: RouteWeights, most: number, clock?: Clock): Route[][] {
    if (this.routes.length === 0) return [];
    const used = this.routes.filter(({ index }) => weights[index] > 0);
    const onFibre = this.onFibre.map((routes) => routes.filter(({ index }) => weights[index] > 0));
    const weigh = (clique: readonly Route[]): number => clique.reduce((sum, { index }) => sum + weights[index], 0);
    const heaviest = (cliques: Route[][], count: number): Route[][] => {
      const weighed = cliques.map((clique) => ({ clique, weight: weigh(clique) }));
      const distinct = new Map(weighed.map((entry) => [`${entry.weight.toFixed(6)} ${entry.clique.length}`, entry]));
      return [...distinct.values()]
        .sort((a, b) => b.weight - a.weight)
        .slice(0, count)
        .map(({ clique }) => clique);
    };
    const seeds = [...heaviest(triples(onFibre, weights, width), most), ...heaviest(onFibre, FIBRE_SEEDS)];
    const improved = seeds.map((seed) => (clock?.expired() ? seed : this.improve(seed, used, weights)));
    const violated = [...improved, ...seeds].filter((clique) => weigh(clique) > width + 1e-4);
    return heaviest(violated, most).map((clique) => this.grow(clique));
  }

  /** The routes that share a fibre with this one, as bits. */
  private conflicts(route: Route): Int32Array {
    let row = this.conflictRows[route.index];
    if (row === undefined) {
      row = new Int32Array(this.words);
      for (const fibre of route.fibres) {
        const bits = this.fibreRows[fibre];
        for (let word = 0; word < bits.length; word++) row[word] |= bits[word];
      }
      this.conflictRows[route.index] = row;
    }
    return row;
  }

  /** Tabu search: bring in the route that gains most, less the members that it doesn't meet, which leave. */
  private improve(seed: readonly Route[], used: readonly Route[], weights: RouteWeights): Route[] {
    const indices = Int32Array.from(used, ({ index }) => index);
    const gains = Float64Array.from(indices, (index) => weights[index]);
    const barredUntil = new Int32Array(32 * this.words);
    const count = (member: Route, sign: number): void => {
      const [row, weight] = [this.conflicts(member), sign * weights[member.index]];
      for (let at = 0; at < indices.length; at++) if (!has(row, indices[at])) gains[at] -= weight;
    };
    for (const member of seed) {
      count(member, 1);
      barredUntil[member.index] = SWAPS;
    }
    let [clique, best] = [[...seed], [...seed]];
    let gained = 0;
    for (let swap = 0; swap < SWAPS; swap++) {
      let pick = -1;
      for (let at = 0; at < indices.length; at++) {
        if (barredUntil[indices[at]] <= swap && (pick < 0 || gains[at] > gains[pick])) pick = at;
      }
      if (pick < 0) break;
      gained += gains[pick];
      const row = this.conflicts(used[pick]);
      for (const member of clique.filter(({ index }) => !has(row, index))) {
        count(member, -1);
        barredUntil[member.index] = swap + 8;
      }
      clique = [...clique.filter(({ index }) => has(row, index)), used[pick]];
      count(used[pick], 1);
      barredUntil[indices[pick]] = SWAPS;
      if (gained > 1e-9) [best, gained] = [clique, 0];
    }
    return best;
  }

  private grow(clique: readonly Route[]): Route[] {
    const open = new Int32Array(this.words).fill(-1);
    const members: Route[] = [];
    for (const route of [...clique, ...this.longestFirst]) {
      if (!has(open, route.index)) continue;
      const row = this.conflicts(route);
      for (let word = 0; word < open.length; word++) open[word] &= row[word];
      open[route.index >> 5] &= ~(1 << route.index);
      members.push(route);
    }
    return members;
  }
}

function has(bits: Int32Array, index: number): boolean {
  return (bits[index >> 5] & (1 << index)) !== 0;
}

/** The routes that use two of any three fibres all meet. For each busy pair of fibres, this takes the best third. */
function triples(onFibre: readonly Route[][], weights: RouteWeights, width: number): Route[][] {
  const pairs: { a: number; b: number; shared: number }[] = [];
  const load = new Float64Array(onFibre.length);
  const add = (route: Route): void => {
    for (const fibre of route.fibres) load[fibre] += weights[route.index];
  };
  for (const [a, routes] of onFibre.entries()) {
    load.fill(0);
    routes.forEach(add);
    // In a triple heavier than the spectrum, some pair has a third of the weight.
    for (let b = a + 1; b < load.length; b++) if (load[b] > width / 3) pairs.push({ a, b, shared: load[b] });
  }
  pairs.sort((p, q) => q.shared - p.shared);
  return pairs.slice(0, TRIPLE_SEEDS).map(({ a, b }) => {
    const both = onFibre[a].filter(({ fibres }) => fibres.includes(b));
    const one = [...onFibre[a], ...onFibre[b]].filter(({ fibres }) => fibres.includes(a) !== fibres.includes(b));
    load.fill(0);
    one.forEach(add);
    load[a] = load[b] = -1;
    const third = load.reduce((best, weight, fibre) => (weight > load[best] ? fibre : best), 0);
    return third === a || third === b ? both : [...both, ...one.filter(({ fibres }) => fibres.includes(third))];
  });
}
