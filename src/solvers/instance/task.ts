// What a search is asked to do, whichever routings it looks at.

import { gcd } from "../../base/divisors.js";
import type { DemandGroup } from "../../candidates/candidate.js";
import { BLOCKED } from "../../candidates/candidate.js";
import type { Candidates } from "../../candidates/candidates.js";
import type { Pool } from "../../candidates/listing.js";
import { cheapestOf } from "../../candidates/splits.js";
import { blockedOn } from "./assignment.js";
import { costObjective, type Objective } from "./objective.js";
import type { PlanSize } from "./plan-size.js";
import type { Spectrum } from "./spectrum.js";

/** A problem with one set of modes: all that the design allows, or under SMF those of one format. */
export interface Variant {
  readonly candidates: Candidates;
  readonly spectrum: Spectrum;
  /** `paid_slices` and one guard, or 0 if no slices are paid for. A narrower plan counts as this wide. */
  readonly minWidth: number;
  /** `max_slices` and one guard. */
  readonly maxWidth: number;
  /** By group: one way to serve it, unless there is none. */
  readonly first: Pool;
  /** The size of the plan that takes the `first` routings with their narrowest splits. */
  readonly size: PlanSize;
}

export interface SearchTask extends Variant {
  readonly objective: Objective;
}

/** The greatest number of slices of which these widths and all the edges in the spectrum are multiples. */
export function commonUnit(widths: Iterable<number>, { spectrum, minWidth }: Variant): number {
  return [...widths, ...spectrum.edges].reduce(gcd, minWidth) || 1;
}

/** The Gb/s of one of the group's demands that no routing serves, spectrum aside. */
export function unservableOf({ first }: Variant, group: DemandGroup): number {
  return blockedOn(group, first[group.index][0] ?? BLOCKED);
}

export function unservableGbps(variant: Variant): number {
  return variant.candidates.context.groups.reduce(
    (sum, group) => sum + group.demands.length * unservableOf(variant, group),
    0,
  );
}

/** Gives the most Gb/s of one demand that a plan may block: what nothing serves, and what the objective allows beyond that. */
export function blockingLimits(task: SearchTask): (group: DemandGroup) => number {
  const { mostBlockedGbps } = task.objective;
  const spareGbps = Math.max(0, mostBlockedGbps - unservableGbps(task)) + 1e-12 * mostBlockedGbps;
  return (group) => unservableOf(task, group) + spareGbps;
}

/** Gives whether a plan may block a demand of a group, whole or in part. */
export function blockable(task: SearchTask): (group: DemandGroup) => boolean {
  const limitOf = blockingLimits(task);
  return (group) => limitOf(group) >= group.leastBlockedGbps;
}

/** The cost as a search's objective, on one scale for all these variants. */
export function objectiveFor(variants: readonly Variant[], mostBlockedGbps: number): Objective {
  let dearest = 0;
  for (const { first } of variants) {
    for (const routings of first) {
      for (const { segments } of routings)
        for (const { splits } of segments) dearest = Math.max(dearest, cheapestOf(splits.list).cost);
    }
  }
  const { upgradePrices } = variants[0].spectrum;
  for (const price of upgradePrices) dearest = Math.max(dearest, price);
  const costs = [...variants.flatMap(({ candidates }) => candidates.costParts), ...upgradePrices];
  return costObjective(costs, variants[0].candidates.context.rules.slice_price, dearest, mostBlockedGbps);
}
