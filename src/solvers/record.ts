// The best plan and the bounds of one search. Each is checked as it comes in, and names the method that found it.

import { JobError } from "../base/errors.js";
import type { Routing, Segment } from "../candidates/candidate.js";
import { BLOCKED } from "../candidates/candidate.js";
import { roundingGbps } from "../candidates/splits.js";
import { Hints } from "./hints.js";
import {
  type Assignment,
  blockedGbpsOf,
  blockedOn,
  equipmentCost,
  type Lightpath,
  widthOf,
} from "./instance/assignment.js";
import { type CostRange, costRangeOf, roundedUp } from "./instance/cost-range.js";
import type { Instance } from "./instance/instance.js";
import { tolerance } from "./instance/objective.js";
import { unavoidableWidth } from "./instance/selection.js";

export interface RecordOptions {
  /** Only a plan that costs less is wanted. */
  readonly below?: number;
  /** Whether the routings came from route generation, with a bound from weights on fibres. */
  readonly hasRouteBound?: boolean;
}

/** A plan keeps the name of its finder when it passes from one record to another. */
const finders = new WeakMap<Assignment, string>();

export function noteFinder(assignment: Assignment, method: string): void {
  if (!finders.has(assignment)) finders.set(assignment, method);
}

export function finderOf(assignment: Assignment): string | undefined {
  return finders.get(assignment);
}

/** Costs here are values of the instance's objective. */
export class SearchRecord implements CostRange {
  readonly hints = new Hints();
  readonly hasRouteBound: boolean;
  readonly leastOtherCost: number;
  readonly onlyWidthVaries: boolean;
  readonly costStep: number | undefined;
  /** The method that is at work, and so gets the credit for what comes in. */
  method = "unavoidable load";
  private best: { assignment?: Assignment; cost: number; tiesRanked: boolean };
  private readonly bounds = { cost: 0, width: 0, method: this.method };
  private narrowestMisfit: Assignment | undefined;

  constructor(
    readonly instance: Instance,
    { below = Number.POSITIVE_INFINITY, hasRouteBound = false }: RecordOptions = {},
  ) {
    this.best = { cost: below, tiesRanked: false };
    this.hasRouteBound = hasRouteBound;
    const range = costRangeOf(instance);
    this.leastOtherCost = range.leastOtherCost;
    this.onlyWidthVaries = range.onlyWidthVaries;
    this.costStep = range.costStep;
    this.raiseWidth(Math.max(instance.minWidth, instance.spectrum.hasUpgrades ? 0 : unavoidableWidth(instance)));
  }

  /** The best plan so far. */
  get incumbent(): Assignment | undefined {
    return this.best.assignment;
  }

  get cost(): number {
    return this.best.cost;
  }

  /** Whether no plan of the incumbent's cost has fewer slices, or as many slices and fewer cards. */
  get tiesRanked(): boolean {
    return this.best.tiesRanked;
  }

  /** The narrowest assignment so far that doesn't fit in the band. */
  get overflowing(): Assignment | undefined {
    return this.narrowestMisfit;
  }

  /** No plan costs less. It is infinite once it is proven that there is no plan. */
  get lowerBound(): number {
    return this.bounds.cost;
  }

  /** The method that gave the lower bound. */
  get boundBy(): string {
    return this.bounds.method;
  }

  /** No plan is narrower, whatever its equipment. */
  get leastWidth(): number {
    return this.bounds.width;
  }

  get solved(): boolean {
    return this.best.cost <= this.bounds.cost + tolerance(this.best.cost);
  }

  /** What these lightpaths' equipment costs, and the demands that they leave blocked. */
  otherCost(lightpaths: readonly Lightpath[]): number {
    const { objective, groups } = this.instance;
    const blocked = objective.blocked > 0 ? objective.blocked * blockedGbpsOf(groups, lightpaths) : 0;
    return objective.equipment * equipmentCost(lightpaths) + blocked;
  }

  costAt(width: number, otherCost: number): number {
    const { objective, minWidth } = this.instance;
    return (width === Number.POSITIVE_INFINITY ? width : objective.slice * Math.max(width, minWidth)) + otherCost;
  }

  /** The greatest width within the band at which a plan with this other cost would be the best so far. */
  widthToBeat(otherCost: number): number {
    return this.widestAt(this.cost - tolerance(this.cost) - otherCost);
  }

  /** The width below which a plan with this other cost needs to go no further, or can't. */
  targetWidth(otherCost: number): number {
    const { objective, maxWidth } = this.instance;
    if (objective.slice === 0) return maxWidth;
    return Math.max(this.leastWidth, this.widestAt(this.lowerBound + tolerance(this.lowerBound) - otherCost));
  }

  /** Keeps the assignment if it is a whole plan within the band, and the cheapest so far. Says whether it did. */
  propose(assignment: Assignment, tiesRanked = false): boolean {
    const { objective, maxWidth, spectrum } = this.instance;
    const width = widthOf(assignment);
    const misfit =
      width > maxWidth ||
      (spectrum.hasWindows &&
        !spectrum.hasUpgrades &&
        !assignment.every(({ segment, mode, ranges }) => spectrum.fits(segment.route, mode, ranges[0])));
    if (misfit) {
      const isNarrowest = this.narrowestMisfit === undefined || width < widthOf(this.narrowestMisfit);
      if (isNarrowest && isWhole(this.instance, assignment)) this.narrowestMisfit = assignment;
      return false;
    }
    const otherCost = this.otherCost(assignment) + objective.equipment * spectrum.upgradeCost(assignment);
    if (width > this.widthToBeat(otherCost) || !isWhole(this.instance, assignment)) return false;
    noteFinder(assignment, this.method);
    this.best = { assignment, cost: this.costAt(width, otherCost), tiesRanked };
    checkBound(this.lowerBound, this.cost, this.boundBy);
    return true;
  }

  raiseBound(bound: number): void {
    const offset = this.onlyWidthVaries ? this.leastOtherCost : 0;
    const rounded = offset + roundedUp(bound - offset, this.costStep);
    if (!(rounded > this.bounds.cost)) return;
    [this.bounds.cost, this.bounds.method] = [rounded, this.method];
    if (this.incumbent !== undefined) checkBound(rounded, this.cost, this.method);
  }

  raiseWidth(width: number): void {
    const { unit, maxWidth } = this.instance;
    this.bounds.width = Math.max(this.leastWidth, roundedUp(width, unit));
    const fits = this.leastWidth <= maxWidth;
    this.raiseBound(fits ? this.costAt(this.leastWidth, this.leastOtherCost) : Number.POSITIVE_INFINITY);
  }

  /** The greatest width that this much buys, or -1 if it doesn't buy even the narrowest plan. */
  private widestAt(spectrumCost: number): number {
    const { objective, unit, minWidth, maxWidth } = this.instance;
    if (spectrumCost < objective.slice * minWidth) return -1;
    return objective.slice === 0
      ? maxWidth
      : Math.min(maxWidth, unit * Math.floor(spectrumCost / objective.slice / unit));
  }
}

/** Whether each demand is carried in full along one routing, or else blocked within the objective's limit. */
function isWhole({ groupOf, objective }: Instance, assignment: Assignment): boolean {
  const carried = new Map<Segment, number>();
  const routings = new Array<Routing | undefined>(groupOf.length);
  for (const { demand, segment, mode } of assignment) {
    routings[demand] ??= segment.routing;
    if (routings[demand] !== segment.routing) return false;
    carried.set(segment, (carried.get(segment) ?? 0) + mode.gbps);
  }
  let blockedGbps = 0;
  for (let demand = 0; demand < groupOf.length; demand++) {
    const [group, routing = BLOCKED] = [groupOf[demand], routings[demand]];
    blockedGbps += blockedOn(group, routing);
    for (const segment of routing.segments) {
      const left = (carried.get(segment) ?? 0) - segment.splits.gbps + 1.1 * roundingGbps(segment.splits.gbps);
      if (left < 0) return false;
      carried.set(segment, left);
    }
  }
  return blockedGbps <= objective.mostBlockedGbps * (1 + 1e-12);
}

/** A bound above the cost of a plan can only come from a fault, and must never pass for a proof. */
export function checkBound(bound: number, cost: number, method?: string): void {
  if (bound <= cost + 10 * tolerance(cost) + 1e-11 * cost) return;
  const source = method === undefined ? "" : ` from the method "${method}"`;
  throw new JobError(
    `A lower bound${source} of ${bound} is above the cost of a plan that exists, ${cost}. That is a fault in flexsweep: please report it with this input.`,
  );
}
