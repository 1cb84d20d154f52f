// A solve minimises up to three things in turn: the blocked traffic, the cost, and among equal costs the slices or cards.

import type { Candidates } from "../candidates/candidates.js";
import type { Clock } from "./clock.js";
import type { Assignment } from "./instance/assignment.js";
import { blockedGbpsOf, widthOf } from "./instance/assignment.js";
import type { Objective } from "./instance/objective.js";
import { blockingObjective, inUserUnit, tolerance } from "./instance/objective.js";
import type { SearchTask, Variant } from "./instance/task.js";
import { objectiveFor, unservableGbps } from "./instance/task.js";
import { searchWithUpgrades } from "./lighting/search-lighting.js";
import { leastBlockedGbps } from "./methods/bound/blocked-load.js";
import { leastOtherCostOf } from "./methods/bound/cuts.js";
import { withLastPasses } from "./methods/improve/last-passes.js";
import { noteFinder } from "./record.js";
import type { Schedule } from "./schedule.js";
import type { SearchOptions, SearchResult } from "./search/search.js";
import type { Stage } from "./statistics.js";
import { Statistics } from "./statistics.js";
import { cardsOf, rankTies } from "./ties.js";

export interface Solution {
  /** The best plan and the variant that it is for, or if there is no plan the first variant. */
  readonly variant: Variant;
  readonly assignment: Assignment | undefined;
  /** What the search for the cost minimised. */
  readonly objective: Objective;
  /** In the user's unit: no plan that blocks as little costs less. It is infinite if there is no plan. */
  readonly bound: number;
  /** The same for the plans of one variant, as a value of the objective. */
  boundOf(variant: Variant): number;
  readonly blockedBound: number;
  /** Whether the search for the cost ended with a proof. */
  readonly proven: boolean;
  /** False if plans of equal cost should be ranked by their slices or cards, and that was not proven. */
  readonly tiesRanked: boolean;
  /** The searches from which the bounds come. Those for the cost are last. */
  readonly searches: readonly SearchResult[];
}

export interface StageOptions {
  readonly schedule?: Schedule;
  /** False leaves plans of equal cost unranked. */
  readonly ranksTies?: boolean;
  /** A list to which each stage adds its statistics. */
  readonly statistics?: Statistics[];
}

/** The shares of the time that is left for stages that another follows. */
const BLOCKING_SHARE = 0.8;
const COST_SHARE = 0.75;
/** However many formats tie, the search of one gets at least this share of the time that is left. */
const LEAST_FORMAT_SHARE = 1 / 3;

export function minimiseInStages(variants: readonly Variant[], clock: Clock, options: StageOptions = {}): Solution {
  const { rules } = variants[0].candidates.context;
  const blocking = leastBlocking(variants, clock.share(BLOCKING_SHARE), options);
  const open = variants.filter((_, at) => blocking.bounds[at] <= blocking.gbps * (1 + 1e-9));
  const objective = objectiveFor(open, blocking.gbps);
  const costClock = objective.slice > 0 ? clock : clock.share(COST_SHARE);
  const costs = searchEach(open, objective, costClock, inStage(options, "cost", objective.equipment), blocking.plans);
  const ranking = inStage(options, "ties");
  const ranked = costs.cheapest.map((result, at, { length }) => ({
    variant: result.task,
    ...(options.ranksTies === false
      ? { assignment: result.record.incumbent ?? [], tiesRanked: true }
      : rankTies(result, clock.share(1 / (length - at)), ranking)),
  }));
  const [best] = ranked.sort(
    (a, b) => widthOf(a.assignment) - widthOf(b.assignment) || cardsOf(a.assignment) - cardsOf(b.assignment),
  );
  const least = Math.min(...costs.bounds);
  return {
    variant: best?.variant ?? open[0],
    assignment: best?.assignment,
    objective,
    bound: inUserUnit(least, objective, rules, open[0].minWidth),
    boundOf: (variant) => costs.bounds[open.indexOf(variant)] ?? Number.POSITIVE_INFINITY,
    blockedBound: Math.min(...blocking.bounds),
    proven: costs.cost <= least + tolerance(costs.cost),
    tiesRanked: ranked.every(({ tiesRanked }) => tiesRanked),
    searches: [...blocking.searches, ...costs.searches],
  };
}

/** The fewest Gb/s that a plan was found to block; and by variant, a bound on them and the best plan. */
function leastBlocking(variants: readonly Variant[], clock: Clock, options: StageOptions) {
  const { rules, groups } = variants[0].candidates.context;
  const plans = new Map<Candidates, Assignment>();
  const isLimited = rules.max_slices !== null || variants.some(({ spectrum }) => spectrum.hasWindows);
  if (!rules.blocking || !isLimited) {
    const bounds = variants.map(unservableGbps);
    if (groups.length === 0) plans.set(variants[0].candidates, []);
    return { gbps: Math.min(...bounds), bounds, plans, searches: [] };
  }
  const objective = blockingObjective(
    groups.flatMap(({ blockedGbps, leastBlockedGbps }) => [blockedGbps, leastBlockedGbps]),
  );
  for (const { candidates } of variants) plans.set(candidates, []);
  const found = searchEach(variants, objective, clock, inStage(options, "blocking", objective.blocked), plans);
  for (const { task, record } of found.searches) {
    const plan = withLastPasses(task, record.incumbent ?? []);
    noteFinder(plan, "last passes");
    plans.set(task.candidates, plan);
  }
  const blocked = variants.map(({ candidates }) => blockedGbpsOf(groups, plans.get(candidates) ?? []));
  const bounds = found.bounds.map((bound, at) => {
    const own = objective.blocked * blocked[at];
    const isMet = own <= bound + tolerance(own);
    return isMet ? blocked[at] : Math.max(leastBlockedGbps(variants[at]), bound / objective.blocked);
  });
  return { gbps: Math.min(...blocked), bounds, plans, searches: found.searches };
}

/**
 * Searches the variants, the most promising first. Once there is a plan, it skips those whose equipment alone rules
 * them out, and when time is up all the rest. `bounds` is by variant, and `cheapest` has the searches that tie at `cost`.
 */
function searchEach(
  variants: readonly Variant[],
  objective: Objective,
  clock: Clock,
  options: SearchOptions,
  starts: ReadonlyMap<Candidates, Assignment>,
) {
  const tasks = variants.map((variant): SearchTask => ({ objective, ...variant }));
  const bounds = tasks.map((task) => (tasks.length > 1 ? leastOtherCostOf(task) : 0));
  const results: SearchResult[] = [];
  // A variant that has a plan to start from goes first, since the others may find none that blocks as little.
  const blocked = tasks.map(({ candidates }) => blockedGbpsOf(candidates.context.groups, starts.get(candidates) ?? []));
  let waiting = [...tasks.keys()].sort((a, b) => blocked[a] - blocked[b] || bounds[a] - bounds[b] || a - b);
  let cost = Number.POSITIVE_INFINITY;
  while (waiting.length > 0 && !(results.length > 0 && clock.expired())) {
    const [at, ...rest] = waiting;
    const share = clock.share(Math.max(LEAST_FORMAT_SHARE, 1 / waiting.length));
    results[at] = searchWithUpgrades(tasks[at], share, { ...options, start: starts.get(tasks[at].candidates) });
    bounds[at] = Math.max(Math.min(bounds[at], results[at].record.cost), results[at].bound);
    cost = Math.min(cost, results[at].record.cost);
    waiting = rest.filter((other) => bounds[other] <= cost + tolerance(cost));
  }
  const searches = results.filter(Boolean);
  const cheapest = searches.filter(
    ({ record }) => record.incumbent !== undefined && record.cost <= cost + tolerance(cost),
  );
  return { cost, bounds, searches, cheapest };
}

function inStage({ schedule, statistics: all }: StageOptions, stage: Stage, scale?: number): SearchOptions {
  const statistics = all && new Statistics(stage, scale);
  if (statistics !== undefined) all?.push(statistics);
  return { schedule, statistics };
}
