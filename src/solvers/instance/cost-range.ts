// What the prices alone say about the costs that the plans of an instance can have.

import { commonStep } from "../../base/divisors.js";
import type { DemandGroup } from "../../candidates/candidate.js";
import { blockedOn } from "./assignment.js";
import type { Instance, RoutedGroup } from "./instance.js";
import type { Objective } from "./objective.js";
import { tolerance } from "./objective.js";
import { leastCost } from "./selection.js";

export interface CostRange {
  /** No plan's equipment and blocked demands cost less. */
  readonly leastOtherCost: number;
  /** True if equipment and blocked demands cost the same in every plan, so that only the width is left to minimise. */
  readonly onlyWidthVaries: boolean;
  /** The costs of plans differ by multiples of this, if it is known. */
  readonly costStep: number | undefined;
}

export function costRangeOf(instance: Instance): CostRange {
  const { groups, objective, unit, spectrum } = instance;
  const least = groups.map((group) => leastOtherCost(instance, group));
  const total = groups.reduce((sum, { demands }, at) => sum + demands.length * least[at], 0);
  // The search for upgrades starts on a few routings, whose least cost is no bound.
  if (spectrum.hasUpgrades) return { leastOtherCost: 0, onlyWidthVaries: false, costStep: undefined };
  const onlyWidthVaries = groups.every((group, at) => alwaysCosts(instance, group, least[at]));
  const costStep = (onlyWidthVaries ? objective.slice * unit : costStepOf(instance)) || undefined;
  return { leastOtherCost: total, onlyWidthVaries, costStep };
}

function leastOtherCost({ objective }: Instance, group: RoutedGroup): number {
  let least = Number.POSITIVE_INFINITY;
  for (const routing of group.routings) {
    least = Math.min(least, objective.blocked * blockedOn(group, routing) + objective.equipment * leastCost(routing));
  }
  return least;
}

function alwaysCosts({ objective }: Instance, group: RoutedGroup, least: number): boolean {
  return group.routings.every((routing) => {
    const fixed = routing.segments.every(
      ({ splits: { modes, complete } }) =>
        objective.equipment === 0 || (modes.length === 1 && complete) || modes.every(({ cost }) => cost === 0),
    );
    return fixed && objective.blocked * blockedOn(group, routing) + objective.equipment * leastCost(routing) === least;
  });
}

function costStepOf({ groups, objective, unit }: Instance): number | undefined {
  const modeLists = new Set(
    groups.flatMap(({ routings }) => routings.flatMap(({ segments }) => segments.map(({ splits }) => splits.modes))),
  );
  const costs = [...modeLists].flat().map(({ cost }) => objective.equipment * cost);
  return stepOf([objective.slice * unit, ...costs, ...blockedPrices(groups, objective)]);
}

/** What any plan pays for blocked traffic is a sum of some of these. */
export function blockedPrices(groups: readonly DemandGroup[], { blocked }: Objective): number[] {
  return blocked === 0
    ? []
    : groups.flatMap(({ blockedGbps, rates }) => [blockedGbps, ...rates].map((gbps) => blocked * gbps));
}

/** The step of which all these prices are multiples, unless it is too small to be of use. */
export function stepOf(prices: readonly number[]): number | undefined {
  const step = commonStep(prices);
  return step !== undefined && step >= 1e-3 ? step : undefined;
}

/** The next multiple of the step, allowing for the error with which the value was computed. */
export function roundedUp(value: number, step: number | undefined): number {
  if (step === undefined || !Number.isFinite(value)) return value;
  return step * Math.ceil((value - 2 * tolerance(Math.abs(value))) / step - 1e-5) + 0;
}
