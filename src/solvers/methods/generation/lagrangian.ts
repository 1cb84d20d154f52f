// The Lagrangian bound over all routes: what the weights that have been tried so far prove together.

import type { Clock } from "../../clock.js";
import { blockedPrices, stepOf } from "../../instance/cost-range.js";
import { tolerance } from "../../instance/objective.js";
import type { SearchTask } from "../../instance/task.js";
import { commonUnit } from "../../instance/task.js";
import { leastOfAnyRoute } from "../bound/cuts.js";
import { BoundsByWidth } from "./bounds-by-width.js";
import { type Column, type Multipliers, Pricer } from "./pricer.js";

/** Branches in the search for a pair of routes: at first, once that finds little more, and for the bound. */
export const BRANCHES = { first: 1, later: 12, final: 400 };

export class Lagrangian {
  readonly pricer: Pricer;
  readonly bounds: BoundsByWidth;
  /** The fibres that lightpaths can use, as they stand in the band. */
  readonly fibres: readonly number[];
  /** The weights from which the bound follows. */
  readonly evidence: Multipliers[] = [];
  /** The weights that gave the highest bound at the width in hand, and the total of the candidates found under them. */
  best: Multipliers;
  private bestTotal = Number.NEGATIVE_INFINITY;

  constructor(
    readonly task: SearchTask,
    /** The cost of the best plan so far. */
    readonly cost: number,
    clock: Clock,
  ) {
    const { equipment, blocked } = task.objective;
    const { router } = task.candidates.context;
    this.pricer = new Pricer(task, clock);
    this.bounds = boundsBelow(task, cost);
    this.fibres = [...new Set(router.graph.leaving.flat().map((hop) => router.bandFibre[hop]))];
    this.best = { equipment, blocked, fibres: new Float64Array(router.km.length) };
  }

  /** Whether no plan is cheaper than the best so far. */
  get proven(): boolean {
    return this.bounds.least().bound >= this.cost - tolerance(this.cost);
  }

  /** Raises the bounds by what these weights prove, and gives each group's cheapest candidate. */
  price(weights: Multipliers, width: number, branches: number, clock: Clock): readonly (Column | undefined)[] {
    const { objective, candidates } = this.task;
    const { total, foundTotal, cheapest } = this.pricer.price(weights, branches, clock);
    const priced = weights.equipment === objective.equipment && weights.blocked >= objective.blocked;
    // A price on blocking beyond the objective's is the multiplier of the limit on blocked traffic.
    const beyond = weights.blocked - (priced ? objective.blocked : 0);
    const allowance = beyond > 0 ? beyond * objective.mostBlockedGbps * (1 + 1e-12) : 0;
    const free =
      objective.blocked === 0 && (weights.equipment === 0 || candidates.costParts.every((cost) => cost === 0));
    this.bounds.add(weights.fibres, total - allowance, priced && !free);
    if (priced && this.valueAt(width, weights, foundTotal - allowance) >= this.valueAt(width)) {
      [this.best, this.bestTotal] = [weights, foundTotal - allowance];
    }
    return cheapest;
  }

  /** The bound that weights give at a width, if the candidates that were found are the cheapest. */
  valueAt(width: number, weights = this.best, total = this.bestTotal): number {
    const { objective, spectrum } = this.task;
    const free = weights.fibres.reduce(
      (sum, weight, fibre) => sum + weight * (width - spectrum.occupiedBelow(fibre, width)),
      0,
    );
    return objective.slice * width + total - free;
  }

  /** For when pricing becomes more thorough, so that earlier totals are too high to compare with. */
  forgetBestTotal(): void {
    this.bestTotal = Number.NEGATIVE_INFINITY;
  }
}

/** Over the widths that a plan can have if it costs no more than this. */
function boundsBelow(task: SearchTask, cost: number): BoundsByWidth {
  const { candidates, objective, maxWidth } = task;
  const { groups, rules } = candidates.context;
  const { modes } = candidates.modes;
  const slots = groups.flatMap(({ demand }) => (demand.slices === undefined ? [] : demand.slices + rules.guard_slices));
  const unit = rules.adjacency === "enforced" ? commonUnit([...slots, ...modes.map(({ width }) => width)], task) : 1;
  const least = leastOfAnyRoute(task);
  const affordable = objective.slice > 0 ? (cost - least.otherCost + tolerance(cost)) / objective.slice : maxWidth;
  const widest = Math.min(maxWidth, affordable, Number.MAX_SAFE_INTEGER);
  const widths = { narrowest: unit * Math.ceil(least.width / unit), widest: unit * Math.floor(widest / unit), unit };
  const prices = candidates.costParts.map((cost) => objective.equipment * cost);
  const step = stepOf([...prices, ...blockedPrices(groups, objective)]);
  return new BoundsByWidth(task, widths, least.otherCost, step);
}
