// What a search is asked to do, whichever routings it looks at.
import { gcd } from "../../base/divisors.js";
import type { DemandGroup } from "../../candidates/candidate.js";
import type { Candidates } from "../../candidates/candidates.js";
import type { Pool } from "../../candidates/listing.js";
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

export function unservableGbps({ candidates, first }: Variant): number {
  const unservable = candidates.context.groups.filter(({ index }) => first[index].length === 0);
  return unservable.reduce((sum, { demands, blockedGbps }) => sum + demands.length * blockedGbps, 0);
}

/** A demand can be blocked if nothing serves it, or if it is small enough for what may be blocked beyond those. */
export function blockable(task: SearchTask): (group: DemandGroup) => boolean {
  const spareGbps = task.objective.mostBlockedGbps * (1 + 1e-12) - unservableGbps(task);
  return ({ index, blockedGbps }) => task.first[index].length === 0 || blockedGbps <= spareGbps;
}

/** The cost as the solvers' objective, on one scale for all these variants. */
export function objectiveFor(variants: readonly Variant[], mostBlockedGbps: number): Objective {
  let dearest = 0;
  for (const { first } of variants) {
    for (const routings of first) {
      for (const { segments } of routings)
        for (const { splits } of segments) dearest = Math.max(dearest, splits.list[0].cost);
    }
  }
  const costs = variants.flatMap(({ candidates }) => candidates.modes.modes.map(({ cost }) => cost));
  return costObjective(costs, variants[0].candidates.context.rules.slice_price, dearest, mostBlockedGbps);
}
