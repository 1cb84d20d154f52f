// A solve minimises up to three things in turn: the blocked traffic, the cost, and where slices are free their number.

import { compareCosts } from "../candidates/prices.js";
import type { Clock } from "./clock.js";
import { type Assignment, blockedGbpsOf, equipmentCost, widthOf } from "./instance/assignment.js";
import { stepOf } from "./instance/cost-range.js";
import { inUserUnit, LEAST_BLOCKING, type Objective, tolerance } from "./instance/objective.js";
import type { Variant } from "./instance/task.js";
import { objectiveFor, unservableGbps } from "./instance/task.js";
import type { Schedule } from "./schedule.js";
import { withFewerCards } from "./search/fewer-cards.js";
import { type SearchResult, search } from "./search/search.js";

export interface Solution {
  /** The best plan and the variant that it is for, or if there is no plan the first variant. */
  readonly variant: Variant;
  readonly assignment: Assignment | undefined;
  /** In the user's unit: no plan that blocks as little costs less. It is infinite if there is no plan. */
  readonly bound: number;
  readonly blockedBound: number;
  /** Whether the search for the cost ended with a proof. */
  readonly proven: boolean;
  /** False if plans of equal cost should be ranked by their slices or cards, and that was not proven. */
  readonly tiesRanked: boolean;
  /** The searches from which the bounds come. Those for the cost are last. */
  readonly minima: readonly SearchResult[];
}

/** The shares of the time that is left for stages that another follows. */
const BLOCKING_SHARE = 0.6;
const COST_SHARE = 0.75;

export function minimiseInStages(variants: readonly Variant[], clock: Clock, schedule?: Schedule): Solution {
  const { rules, groups, ranksTies } = variants[0].candidates.context;
  const blocks = rules.blocking && rules.max_slices !== null;
  const blocking = blocks ? searchEach(variants, LEAST_BLOCKING, clock.share(BLOCKING_SHARE)) : [];
  const leastBlocked = variants.map((variant, at) => Math.max(unservableGbps(variant), blocking[at]?.bound ?? 0));
  const blocked = blocks ? blocking.map(({ record }) => blockedGbpsOf(groups, record.incumbent ?? [])) : leastBlocked;
  const mostBlocked = Math.min(...blocked);
  const open = variants.filter((_, at) => leastBlocked[at] <= mostBlocked + tolerance(mostBlocked));
  const startOf = (variant: Variant): Assignment | undefined => blocking[variants.indexOf(variant)]?.record.incumbent;

  const objective = objectiveFor(open, mostBlocked);
  const costs = searchEach(open, objective, objective.slice > 0 ? clock : clock.share(COST_SHARE), startOf, schedule);
  const least = Math.min(...costs.map(({ bound }) => bound));
  const cheapest = Math.min(...costs.map(({ record }) => record.cost));
  const tied = costs.filter(
    ({ record }) => record.incumbent !== undefined && record.cost <= cheapest + tolerance(cheapest),
  );
  const ranked = tied.map((minimum, at) => {
    const share = clock.share(1 / (tied.length - at));
    const { incumbent = [], tiesRanked } = minimum.record;
    if (objective.slice === 0) return narrowest(minimum, incumbent, share);
    if (ranksTies || schedule !== undefined)
      return { minimum, assignment: incumbent, tiesRanked: tiesRanked || schedule !== undefined };
    return { minimum, assignment: withFewerCards(minimum, incumbent, share), tiesRanked: true };
  });
  const [best] = ranked.sort(
    (a, b) => widthOf(a.assignment) - widthOf(b.assignment) || cardsOf(a.assignment) - cardsOf(b.assignment),
  );

  return {
    variant: best?.minimum.task ?? open[0],
    assignment: best?.assignment,
    bound: inUserUnit(least, objective, rules, open[0].minWidth),
    blockedBound: Math.min(...leastBlocked),
    proven: cheapest <= least + tolerance(cheapest),
    tiesRanked: ranked.every(({ tiesRanked }) => tiesRanked),
    minima: [...blocking, ...costs],
  };
}

function searchEach(
  variants: readonly Variant[],
  objective: Objective,
  clock: Clock,
  startOf?: (variant: Variant) => Assignment | undefined,
  schedule?: Schedule,
): SearchResult[] {
  return variants.map((variant, at) => {
    const { demands } = variant.candidates.context.problem;
    const start = objective.blocked > 0 || demands.length === 0 ? [] : startOf?.(variant);
    return search({ objective, ...variant }, clock.share(1 / (variants.length - at)), { start, schedule });
  });
}

/** The plan of the fewest slices among those whose equipment is as cheap. Equipment is weighed so that it comes first. */
function narrowest(minimum: SearchResult, start: Assignment, clock: Clock) {
  const { task } = minimum;
  const width = widthOf(start);
  const costs = task.candidates.modes.modes.map(({ cost }) => task.objective.equipment * cost);
  const dearest = Math.max(0, ...costs);
  const step = Math.max(stepOf(costs) ?? 0, (dearest * width) / 1e8) || 1;
  const objective = { ...task.objective, slice: 1, equipment: (task.objective.equipment * (width + 1)) / step };
  const { record, bound } = search({ ...task, objective, maxWidth: width }, clock, { start });
  const found = record.incumbent ?? start;
  const asCheap = compareCosts(equipmentCost(found), equipmentCost(start) * (1 + 1e-12)) <= 0;
  return {
    minimum,
    assignment: asCheap ? found : start,
    tiesRanked: asCheap && record.cost <= bound + tolerance(bound),
  };
}

function cardsOf(assignment: Assignment): number {
  return assignment.reduce((sum, { mode }) => sum + mode.cards, 0);
}
