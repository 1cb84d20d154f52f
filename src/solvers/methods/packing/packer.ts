import type { Clock } from "../../clock.js";
import type { Suggestion } from "../../hints.js";
import type { Assignment, Lightpath } from "../../instance/assignment.js";
import { lightpathsOf } from "../../instance/assignment.js";
import { busiestLoad } from "../../instance/selection.js";
import type { SearchRecord } from "../../record.js";
import { Steps, seededRandom } from "../../steps.js";
import { assignmentOf, type CompactAssignment, largestFirst, orderBy } from "./compact-assignment.js";
import { narrowByEjection, shedDemands } from "./ejection.js";
import { FirstFit, stack } from "./first-fit.js";
import { ListScheduler } from "./list-scheduler.js";
import { reorder } from "./reorder.js";

/** List scheduling gains nothing on fewer lightpaths, and is too slow on more. */
const [LEAST_TO_SCHEDULE, MOST_TO_SCHEDULE] = [60, 20_000];

/** The local searches that a packer has. The ablation benchmark switches them off one by one. */
export const ALL_SEARCHES = { listScheduling: true, reordering: true, ejection: true, shedding: true };
export type PackingSearches = typeof ALL_SEARCHES;

/** Gives slices to some lightpaths, ever more tightly, and proposes each result. */
export class Packer {
  private readonly random = seededRandom();
  private best: CompactAssignment | undefined;
  /** The share of the steps that reordering gets. It grows when reordering gains, and shrinks when ejection does. */
  private reorderShare = 0.5;
  private scheduler: ListScheduler | undefined;
  /** The steps that list scheduling has been given and not yet spent, and its share of new ones. */
  private scheduling = { steps: 0, share: 0.7 };

  constructor(
    private readonly record: SearchRecord,
    private readonly lightpaths: readonly Lightpath[],
    order: Int32Array,
    steps: number,
    clock: Clock,
  ) {
    this.best = this.reordered(lightpaths, order, steps, clock);
    if (this.best !== undefined || record.incumbent === undefined) {
      this.propose(this.best === undefined ? stack(record.instance, lightpaths) : assignmentOf(this.best));
    }
  }

  /** By how much its best contiguous assignment is wider than the band. */
  get excess(): number {
    return this.best === undefined ? Number.MAX_VALUE : Math.max(0, this.best.width - this.record.instance.maxWidth);
  }

  /** What that assignment costs, whether or not it fits the band. */
  get cost(): number {
    const { best, record } = this;
    return best === undefined ? Number.MAX_VALUE : record.costAt(best.width, record.otherCost(best.lightpaths));
  }

  /** Whether a narrower assignment could be of any use. */
  get canGain(): boolean {
    return this.best !== undefined && !this.record.solved && this.best.width > this.target(this.best.lightpaths);
  }

  improve(steps: number, clock: Clock, searches: PackingSearches = ALL_SEARCHES): void {
    const { record } = this;
    const { objective, enforced } = record.instance;
    const sheds = searches.shedding && objective.blocked > 0 && enforced && this.excess > 0;
    this.narrow(sheds ? steps / 2 : steps, clock, searches);
    if (sheds && this.best !== undefined && this.excess > 0)
      record.propose(shedDemands(record, this.best, new Steps(steps / 2, clock, this.random)));
  }

  private narrow(allSteps: number, clock: Clock, searches: PackingSearches): void {
    const steps = this.canGain && searches.listScheduling ? this.schedule(allSteps, clock) : allSteps;
    const { record, best: start } = this;
    if (start === undefined || !this.canGain) return;
    const { lightpaths } = start;
    const target = this.target(lightpaths);
    const share = searches.reordering && searches.ejection ? this.reorderShare : Number(searches.reordering);
    const reordered = this.reordered(lightpaths, lowestFirst(start), steps * share, clock) ?? start;
    const left = new Steps(steps * (1 - share), clock, this.random);
    this.best =
      reordered.width > target && searches.ejection ? narrowByEjection(record, reordered, target, left) : reordered;
    this.propose(assignmentOf(this.best));
    const gain = Math.sign(start.width - reordered.width - (reordered.width - this.best.width));
    this.reorderShare = Math.min(0.8, Math.max(0.15, this.reorderShare + 0.15 * gain));
    if (!record.instance.enforced && record.instance.spectrum.isUniform) this.scatter(this.best, steps / 2, clock);
  }

  /** Tries list scheduling on the lightpaths that it began with. Gives the steps that it leaves to the other methods. */
  private schedule(steps: number, clock: Clock): number {
    const { record, lightpaths, scheduling } = this;
    if (
      lightpaths.length < LEAST_TO_SCHEDULE ||
      lightpaths.length > MOST_TO_SCHEDULE ||
      !record.instance.contiguous ||
      record.instance.spectrum.hasWindows
    )
      return steps;
    this.scheduler ??= new ListScheduler(record, lightpaths);
    const { scheduler } = this;
    const { unit, objective } = record.instance;
    const otherCost = record.otherCost(lightpaths);
    const least = Math.max(scheduler.leastWidth, this.target(lightpaths));
    const toBeat = (): number =>
      this.excess > 0 || objective.slice === 0
        ? (this.best?.width ?? 0) - unit
        : unit * Math.floor((this.cost - 1e-6 - otherCost) / objective.slice / unit);
    if (toBeat() < least) return steps;
    const { share } = scheduling;
    const left = new Steps(scheduling.steps + share * steps, clock, this.random);
    let [passes, gained] = [0, false];
    for (; left.remaining >= scheduler.turnSteps && toBeat() >= least; passes++) {
      const order = scheduler.turn(least, Math.min(toBeat(), record.widthToBeat(otherCost)), left);
      if (order === undefined) continue;
      const found = this.reordered(lightpaths, order, scheduler.turnSteps / 8, clock);
      left.spend(scheduler.turnSteps / 8);
      if (found === undefined || found.width > toBeat()) continue;
      [this.best, gained] = [found, true];
      this.propose(assignmentOf(found));
    }
    this.scheduling = { steps: left.remaining, share: gained || passes < 4 ? share : Math.max(0.2, 0.7 * share) };
    return (1 - share) * steps;
  }

  /** Where demands may be blocked, those that stick out of the band are. */
  private propose(assignment: Assignment): void {
    const { blocking, maxWidth, groupOf } = this.record.instance;
    this.record.propose(assignment);
    if (!blocking) return;
    const out = new Set(assignment.filter(({ ranges }) => ranges[0][1] > maxWidth).map(({ demand }) => demand));
    const mayBlock = (demand: number): boolean => groupOf[demand].routings.at(-1)?.segments.length === 0;
    if (out.size > 0 && [...out].every(mayBlock))
      this.record.propose(assignment.filter(({ demand }) => !out.has(demand)));
  }

  private target(lightpaths: readonly Lightpath[]): number {
    return this.record.targetWidth(this.record.otherCost(lightpaths));
  }

  private reordered(
    lightpaths: readonly Lightpath[],
    order: Int32Array,
    steps: number,
    clock: Clock,
  ): CompactAssignment | undefined {
    const packer = new FirstFit(this.record.instance, lightpaths, true);
    packer.mustFinish = !this.record.incumbent?.length && this.record.overflowing === undefined;
    const { tops, width } = reorder(packer, order, this.target(lightpaths), new Steps(steps, clock, this.random));
    return Number.isFinite(width) ? { lightpaths, tops, width } : undefined;
  }

  /** With adjacency relaxed, lightpaths can also fill the holes of a contiguous assignment. */
  private scatter(start: CompactAssignment, steps: number, clock: Clock): void {
    if (this.record.solved) return;
    const packer = new FirstFit(this.record.instance, start.lightpaths, false);
    const { order, width } = reorder(
      packer,
      lowestFirst(start),
      this.target(start.lightpaths),
      new Steps(steps, clock, this.random),
    );
    if (width < start.width) this.record.propose(packer.scattered(order));
  }
}

function lowestFirst({ lightpaths, tops }: CompactAssignment): Int32Array {
  return orderBy(lightpaths.length, (at) => tops[at] - lightpaths[at].mode.width);
}

/** A first, short attempt at a suggestion. */
export function packSuggestion(record: SearchRecord, { selection, guide }: Suggestion, clock: Clock): Packer {
  const lightpaths = lightpathsOf(selection);
  record.hints.suggestedCost = record.costAt(busiestLoad(record.instance, lightpaths), record.otherCost(lightpaths));
  const order = guide === undefined ? largestFirst(lightpaths) : bottomUp(guide);
  return new Packer(record, lightpaths, order, 10_000 * Math.min(selection.length, 50), clock);
}

export function bottomUp(assignment: Assignment): Int32Array {
  return orderBy(assignment.length, (at) => assignment[at].ranges[0][0]);
}
