// The built-in heuristics as a floor: a search that ends without a proof never returns a worse plan than theirs.

import { InputError } from "../base/errors.js";
import { compareCosts } from "../candidates/prices.js";
import { heuristicAssignments } from "./algorithms/built-in.js";
import type { Clock } from "./clock.js";
import type { Assignment } from "./instance/assignment.js";
import { blockedGbpsOf, equipmentCost, widthOf } from "./instance/assignment.js";
import type { Variant } from "./instance/task.js";
import { noteFinder } from "./record.js";
import type { Solution } from "./stages.js";

export interface Found {
  readonly variant: Variant;
  readonly assignment: Assignment;
}

/** Up to this many routes in all, every heuristic runs even when time is up. Past it, only first fit does. */
const FEW_ROUTES = 20_000;
const SECONDS_A_ROUTE = 3e-5;

function routesOf({ candidates: { context } }: Variant): number {
  return context.problem.demands.length * context.rules.k_paths;
}

/** About how long the heuristics take. */
export function baselineSeconds(variant: Variant): number {
  return SECONDS_A_ROUTE * routesOf(variant);
}

/** The best of the solution's plan and those of the heuristics. */
export function noWorseThanHeuristics(
  variants: readonly Variant[],
  solution: Solution,
  clock: Clock,
): Found | undefined {
  const { variant: own, assignment, objective, blockedBound } = solution;
  const { rules, routeBudget } = own.candidates.context;
  let best = assignment && scored(own, assignment);
  if (solution.proven && (best === undefined || best.blocked <= blockedBound)) return best;

  const mayWin = (variant: Variant): boolean =>
    best === undefined || best.blocked > blockedBound || solution.boundOf(variant) < objective.equipment * best.cost;
  routeBudget.renew();
  for (const variant of variants) {
    try {
      for (const [name, assignment] of mayWin(variant) ? heuristicAssignments(variant) : []) {
        const found = scored(variant, assignment);
        noteFinder(assignment, name);
        const isBetter =
          best === undefined || (compareCosts(found.blocked, best.blocked) || compareCosts(found.cost, best.cost)) < 0;
        if (isBetter && (rules.blocking || found.blocked === 0)) best = found;
        if (variants.length * routesOf(variant) > FEW_ROUTES && clock.expired()) break;
      }
    } catch (error) {
      // A heuristic refuses an input that it has no time for, and then sets no floor.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return best;
}

function scored(variant: Variant, assignment: Assignment): Found & { blocked: number; cost: number } {
  const { groups, rules } = variant.candidates.context;
  const forSpectrum = rules.slice_price * Math.max(variant.minWidth, widthOf(assignment));
  const cost = forSpectrum + equipmentCost(assignment) + variant.spectrum.upgradeCost(assignment);
  return { variant, assignment, blocked: blockedGbpsOf(groups, assignment), cost };
}
