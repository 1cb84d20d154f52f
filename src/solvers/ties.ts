// Ranks plans of equal cost: by their slices where slices are free, and by their cards where cards are free.

import { Candidates } from "../candidates/candidates.js";
import { firstRouting } from "../candidates/design.js";
import { compareCosts } from "../candidates/prices.js";
import type { Clock } from "./clock.js";
import { type Assignment, equipmentCost, widthOf } from "./instance/assignment.js";
import { stepOf } from "./instance/cost-range.js";
import { tolerance } from "./instance/objective.js";
import type { SearchTask } from "./instance/task.js";
import { searchWithUpgrades } from "./lighting/search-lighting.js";
import { finderOf, noteFinder } from "./record.js";
import type { SearchOptions } from "./search/search.js";
import { type SearchResult, search } from "./search/search.js";

const ROUNDS = 3;
const MOST_ROUTES = 100;

export interface Ranked {
  readonly assignment: Assignment;
  /** False if the search for fewer slices or cards should have ended with a proof, and didn't. */
  readonly tiesRanked: boolean;
}

export function rankTies(result: SearchResult, clock: Clock, options: SearchOptions): Ranked {
  const { task, record } = result;
  const assignment = record.incumbent ?? [];
  if (task.objective.slice === 0) return narrowest(task, assignment, clock, options);
  if (task.candidates.context.ranksTies) return { assignment, tiesRanked: record.tiesRanked };
  return { assignment: withFewerCards(result, assignment, clock, options), tiesRanked: true };
}

export function cardsOf(assignment: Assignment): number {
  return assignment.reduce((sum, { mode }) => sum + mode.cards, 0);
}

/** The plan of the fewest slices among those whose equipment is as cheap. Equipment is weighed so that it comes first. */
function narrowest(task: SearchTask, start: Assignment, clock: Clock, options: SearchOptions): Ranked {
  const width = widthOf(start);
  if (width <= task.minWidth) return { assignment: start, tiesRanked: true };
  const costs = [...task.candidates.costParts, ...task.spectrum.upgradePrices].map(
    (cost) => task.objective.equipment * cost,
  );
  const dearest = costs.reduce((a, b) => Math.max(a, b), 0);
  const step = Math.max(stepOf(costs) ?? 0, (dearest * width) / 1e8) || 1;
  const objective = { ...task.objective, slice: 1, equipment: (task.objective.equipment * (width + 1)) / step };
  const { record, bound } = searchWithUpgrades({ ...task, objective, maxWidth: width }, clock, { ...options, start });
  const found = record.incumbent ?? start;
  // A slice that is negligible beside the equipment counts as free in the search for the cost, but not here.
  const { slice_price } = task.candidates.context.rules;
  const costOf = (plan: Assignment): number =>
    slice_price * Math.max(task.minWidth, widthOf(plan)) + equipmentCost(plan) + task.spectrum.upgradeCost(plan);
  const asCheap = compareCosts(costOf(found), costOf(start) * (1 + 1e-12)) <= 0;
  return { assignment: asCheap ? found : start, tiesRanked: asCheap && record.cost <= bound + tolerance(bound) };
}

/**
 * With free cards, a plan of the narrowest modes can have a fifth more of them than it needs. This looks briefly for
 * fewer in the same slices, by solving again with a price on each.
 */
function withFewerCards(
  { task, record }: SearchResult,
  plan: Assignment,
  clock: Clock,
  options: SearchOptions,
): Assignment {
  const { context, allowed, costParts } = task.candidates;
  const { groups, routes } = record.instance;
  const hasChoice = groups.some(
    ({ routings }) => routings.length > 1 || routings[0].segments.some(({ splits }) => splits.modes.length > 1),
  );
  const cards = cardsOf(plan);
  if (
    costParts.some((cost) => cost > 0) ||
    !record.solved ||
    task.spectrum.hasUpgrades ||
    routes.length > MOST_ROUTES ||
    !hasChoice ||
    cards === 0
  )
    return plan;

  const candidates = new Candidates(context, allowed, (mode) => mode.cards);
  const found = context.groups.map((group) => firstRouting(candidates, group, () => clock.expired()));
  if (found.includes("unknown")) return plan;
  const first = found.map((routing) => (typeof routing === "string" ? [] : [routing]));
  const [maxWidth, objective] = [Math.max(task.minWidth, widthOf(plan)), { ...task.objective, slice: 1, equipment: 1 }];
  const fewer = search({ ...task, candidates, first, maxWidth, objective }, clock.share(0.5), {
    ...options,
    below: maxWidth + cards,
    rounds: ROUNDS,
  });
  // The search put a price on each card, which the plan must not keep.
  const free = fewer.record.incumbent?.map((lightpath) => ({ ...lightpath, mode: { ...lightpath.mode, cost: 0 } }));
  if (free !== undefined) noteFinder(free, finderOf(fewer.record.incumbent ?? plan) ?? "fewer cards");
  return free ?? plan;
}
