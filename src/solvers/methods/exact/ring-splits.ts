// Chooses the splits of a small ring as if its heaviest clique's load were all the spectrum that it needs. No plan is
// narrower than that load, so a plan that has these splits and that width is optimal.

import type { Candidate, Split } from "../../../candidates/candidate.js";
import type { Selection } from "../../instance/assignment.js";
import type { Instance } from "../../instance/instance.js";
import { type RankWeights, rankWeights } from "../../models/ranking.js";
import { cliquesOf } from "./ring-cliques.js";

/** These take about as long as the LP that they may spare. */
const MOST_NODES = 3000;
const MOST_CHOICES = 40;

/** A demand that has several splits. */
interface Choice {
  readonly demand: number;
  readonly cliques: readonly number[];
  /** By rising weight. */
  readonly splits: readonly Split[];
  readonly weights: readonly number[];
  /** Whether it is interchangeable with the demand before it. */
  readonly repeats: boolean;
}

export interface LoadOptimum {
  readonly selection: Selection;
  /** The load of its heaviest clique. */
  readonly width: number;
}

/** Ties go to fewer slices, and then to fewer cards. Undefined if routes can be chosen, or the search is too long. */
export function bestByLoad(instance: Instance): LoadOptimum | undefined {
  const selection = new Array<Candidate>(instance.groupOf.length);
  const all = cliquesOf(instance);
  const loads = new Array<number>(all.count).fill(0);
  const choices: Choice[] = [];
  let rank: RankWeights | undefined;
  for (const { routings, demands } of instance.groups) {
    const segment = routings.length === 1 ? routings[0].segments[0] : undefined;
    if (segment === undefined || !segment.splits.complete) return undefined;
    const cliques = all.of(segment.route);
    const { list } = segment.splits;
    if (list.length === 1) {
      for (const demand of demands) selection[demand] = { routing: segment.routing, splits: list };
      for (const clique of cliques) loads[clique] += demands.length * list[0].width;
      continue;
    }
    rank ??= rankWeights(instance);
    if (rank === undefined || choices.length + demands.length > MOST_CHOICES) return undefined;
    const weigh = rank.split;
    const splits = list.toSorted((a, b) => weigh(a) - weigh(b));
    const weights = splits.map(weigh);
    for (const demand of demands) choices.push({ demand, cliques, splits, weights, repeats: demand !== demands[0] });
  }
  // Routes in many cliques decide most, so they come first. The sort is stable, and keeps a group's demands together.
  choices.sort((a, b) => b.cliques.length - a.cliques.length);
  const best = branch(choices, loads, rank?.slice ?? 1, instance.maxWidth);
  if (best === undefined) return undefined;
  for (const [at, { demand, splits }] of choices.entries())
    selection[demand] = { routing: instance.groupOf[demand].routings[0], splits: [splits[best.taken[at]]] };
  return { selection, width: best.width };
}

/** For each choice and clique: the least that this and the later choices add, if that clique is the heaviest. */
function leastToCome(choices: readonly Choice[], cliques: number, slice: number): number[][] {
  const rest = [new Array<number>(cliques).fill(0)];
  for (const { cliques: own, splits, weights } of choices.toReversed()) {
    const onClique = Math.min(...splits.map(({ width }, at) => slice * width + weights[at]));
    const row = rest[0].map((sum) => sum + weights[0]);
    for (const clique of own) row[clique] += onClique - weights[0];
    rest.unshift(row);
  }
  return rest;
}

function branch(choices: readonly Choice[], loads: number[], slice: number, maxWidth: number) {
  const rest = leastToCome(choices, loads.length, slice);
  const taken = new Array<number>(choices.length).fill(0);
  let best: { taken: number[]; width: number } | undefined;
  let least = Number.POSITIVE_INFINITY;
  let nodes = 0;

  const visit = (depth: number, weight: number): void => {
    if (++nodes > MOST_NODES) return;
    let width = 0;
    let bound = 0;
    for (let clique = 0; clique < loads.length; clique++) {
      width = Math.max(width, loads[clique]);
      bound = Math.max(bound, weight + slice * loads[clique] + rest[depth][clique]);
    }
    if (bound >= least || width > maxWidth) return;
    if (depth === choices.length) {
      best = { taken: taken.slice(), width };
      least = bound;
      return;
    }
    const { cliques, splits, weights, repeats } = choices[depth];
    for (let at = repeats ? taken[depth - 1] : 0; at < splits.length; at++) {
      taken[depth] = at;
      for (let own = 0; own < cliques.length; own++) loads[cliques[own]] += splits[at].width;
      visit(depth + 1, weight + weights[at]);
      for (let own = 0; own < cliques.length; own++) loads[cliques[own]] -= splits[at].width;
    }
  };
  visit(0, 0);
  return nodes > MOST_NODES ? undefined : best;
}
