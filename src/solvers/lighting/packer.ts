// Turns proposals into plans, and makes plans cheaper: narrower, with fewer upgrades, or with cheaper equipment.
import { BLOCKED } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import { type Assignment, blockedGbpsOf, equipmentCost, widthOf } from "../instance/assignment.js";
import { tolerance } from "../instance/objective.js";
import { candidateOn } from "../instance/selection.js";
import { placementOf } from "../instance/spectrum.js";
import type { SearchTask } from "../instance/task.js";
import type { SearchRecord } from "../record.js";
import { Steps, seededRandom } from "../steps.js";
import type { BandPricer } from "./band-pricer.js";
import type { LightingBound, Proposal, ProposedCandidate } from "./bound.js";
import type { Capacity } from "./capacity.js";
import { fitAll, improve } from "./ejection.js";
import { completeGreedily } from "./greedy.js";
import { Packing } from "./packing.js";

/** The local searches keep a number for each slice, so a wider spectrum is left to the greedy method. */
const MOST_SLICES = 50_000;
/** So many upgrades are tried in one turn, to see whether the plan can do without them. */
const MOST_TRIED = 3;

/** The share of what a proposal would save that its demands may spend on dearer equipment in order to fit. */
const SPARE_SHARE = 0.3;
/** A proposal is tried at these multiples of its width in turn, with this share of its steps for them all. */
const WIDENING = [1, 1.03, 1.08, 1.16];
const FITTING_SHARE = 0.75;

export class LightingPacker {
  private readonly random = seededRandom();
  /** By the id of an upgrade: how often the best plan was found to need it. */
  private readonly failures = new Map<number, number>();
  /** By group. */
  private readonly leastCosts: readonly number[];

  constructor(
    private readonly task: SearchTask,
    private readonly capacity: Capacity,
    private readonly pricer: BandPricer,
    private readonly bound: LightingBound,
    private readonly record: SearchRecord,
  ) {
    const { candidates, first } = task;
    this.leastCosts = candidates.context.groups.map((group) =>
      first[group.index].length > 0 ? candidates.leastCost(group) : 0,
    );
  }

  /** Adds the demands that are missing, lighting whatever they need, and proposes the result. */
  complete(kept: Assignment, clock: Clock, lit?: Iterable<number>): Assignment {
    const assignment = completeGreedily(this.task, this.capacity.upgrades, this.pricer.pool, { kept, lit, clock });
    this.record.propose(assignment);
    return assignment;
  }

  /** Says whether all the proposal's demands found room under its lighting and width. */
  pack({ lighting, width, cost, selection }: Proposal, effort: number, clock: Clock): boolean {
    const lit = this.capacity.idsOf(lighting);
    if (width > MOST_SLICES) return this.complete([], clock, lit).length > 0;
    const steps = new Steps(effort, clock, this.random);
    const { bands, guard } = this.capacity.upgrades;
    const top = Math.min(this.task.maxWidth, bands[this.capacity.bandsUnder(width) - 1].end + guard);
    const ceilings = [...new Set(WIDENING.map((factor) => Math.min(top, Math.ceil(factor * width))))];
    const packing = this.packing(lit, Math.max(...ceilings), steps);
    packing.setCeiling(width);
    const candidates = packing.groupOf.map(({ index }, demand): ProposedCandidate => {
      const [routing = BLOCKED] = this.task.first[index];
      return selection?.[demand] ?? candidateOn(routing, "width");
    });
    const rooms = candidates.map(({ routing, splits }) =>
      routing.segments.reduce((sum, { route }, at) => sum + route.hops.length * splits[at].modes[0].width, 0),
    );
    for (const demand of [...rooms.keys()].filter((one) => rooms[one] > 0).sort((a, b) => rooms[b] - rooms[a])) {
      const candidate = candidates[demand];
      const free = { cost: Number.POSITIVE_INFINITY, blockedGbps: candidate.routing.blockedGbps ?? 0, mayEject: false };
      const move = selection?.[demand]
        ? packing.moveOn(demand, candidate, candidate.bands)
        : packing.bestMove(demand, free);
      if (move === undefined) packing.intend(demand, candidate);
      else packing.put(demand, move.lightpaths);
      if (clock.expired()) return false;
    }
    steps.remaining = effort;
    const { equipment } = this.task.objective;
    const slack = equipment > 0 ? Math.max(0, this.record.cost - cost) / equipment : Number.POSITIVE_INFINITY;
    const fits = ceilings.findIndex((ceiling, at) => {
      packing.setCeiling(ceiling);
      const until = effort * (1 - (FITTING_SHARE * (at + 1)) / ceilings.length);
      return fitAll(packing, (SPARE_SHARE * slack) / ceilings.length, until) !== undefined;
    });
    packing.dropLifted();
    if (this.task.candidates.context.rules.blocking)
      improve(packing, this.leastCosts, this.isWhole(packing.assignment()) ? effort : 0);
    const own = packing.assignment();
    const plan = this.isWhole(own) && this.task.objective.blocked === 0 ? own : this.complete(own, clock, lit);
    this.record.propose(plan);
    if (this.isWhole(plan)) this.narrow(plan, steps.remaining, clock);
    return fits === 0;
  }

  /** Works on the best plan. */
  improve(effort: number, clock: Clock): void {
    const { record } = this;
    if (record.incumbent === undefined || widthOf(record.incumbent) > MOST_SLICES) return;
    this.dropUpgrades(record.incumbent, effort / 2, clock);
    if (!record.solved) this.narrow(record.incumbent, effort / 2, clock);
  }

  /** Lowers the ceiling for as long as all demands fit, and then looks for cheaper equipment under it. */
  private narrow(plan: Assignment, effort: number, clock: Clock): void {
    const { record, task } = this;
    const { slice, equipment, blocked } = task.objective;
    const mayVary =
      blocked > 0 || equipment * equipmentCost(plan) > this.bound.leastOtherCost * (1 + 1e-9) + tolerance(0);
    const steps = new Steps(effort, clock, this.random);
    const lit = this.upgradesOf(plan);
    let best = plan;
    if (widthOf(plan) > MOST_SLICES) return;
    if (slice > 0) {
      const packing = this.packing(lit, widthOf(plan), steps);
      const lighting = this.capacity.lightingOf(lit);
      packing.adopt(plan);
      for (
        let spare = 0;
        steps.left && !record.solved && widthOf(best) > Math.max(task.minWidth, this.bound.leastWidth);
      ) {
        const ceiling = widthOf(best) - 1;
        if (!Number.isFinite(this.bound.leastCostOf(lighting, ceiling))) break;
        packing.setCeiling(ceiling);
        const left = fitAll(packing, spare + (0.999 * slice) / equipment, mayVary ? effort / 2 : 0);
        if (left === undefined) break;
        spare = left;
        best = packing.assignment();
        record.propose(best);
      }
    }
    if (!mayVary || record.solved) return;
    const packing = this.packing(
      lit,
      slice > 0 ? Math.max(task.minWidth, widthOf(best)) : this.freeCeiling(best),
      steps,
    );
    packing.adopt(best);
    improve(packing, this.leastCosts);
    record.propose(packing.assignment());
  }

  /** Tries to do without an upgrade, in a spectrum that is as much wider as that saves. */
  private dropUpgrades(plan: Assignment, effort: number, clock: Clock): void {
    const { record, capacity, task, failures } = this;
    const { equipment, slice } = task.objective;
    const prices = capacity.upgrades.neededBy(plan.map(placementOf));
    const otherCost = record.cost - slice * Math.max(task.minWidth, widthOf(plan));
    const trials = [...prices].flatMap(([id, price]) => {
      if (equipment * price === 0) return [];
      const lit = new Set([...prices.keys()].filter((other) => other !== id));
      const widest = slice > 0 ? record.widthToBeat(otherCost - equipment * price) : this.freeCeiling(plan);
      const ceiling = Math.min(Math.max(widthOf(plan), widest), 2 * widthOf(plan) + 100, MOST_SLICES);
      const lighting = capacity.lightingOf(lit);
      const mayPay = [widthOf(plan), ceiling].some((width) => this.bound.leastCostOf(lighting, width) < record.cost);
      return mayPay ? { id, price, lit, ceiling } : [];
    });
    const rank = ({ id, price }: (typeof trials)[number]): number => price / (1 + (failures.get(id) ?? 0)) ** 2;
    const tried = trials.sort((a, b) => rank(b) - rank(a)).slice(0, MOST_TRIED);
    for (const [at, { id, price, lit, ceiling }] of tried.entries()) {
      const [before, steps] = [record.cost, new Steps(effort / tried.length, clock, this.random)];
      const packing = this.packing(lit, ceiling, steps);
      packing.adopt(plan);
      if (fitAll(packing, 0.999 * price) !== undefined) {
        const leaner = packing.assignment();
        record.propose(leaner);
        this.narrow(leaner, steps.remaining / 2, clock);
      }
      if (record.cost >= before) failures.set(id, 1 + (failures.get(id) ?? 0));
      else if (!clock.expired()) {
        const left = (effort * (tried.length - at - 1)) / tried.length + steps.remaining / 2;
        if (left > 0) this.dropUpgrades(record.incumbent ?? plan, left, clock);
        return;
      }
    }
  }

  /** The ceiling for a plan where slices cost nothing. */
  private freeCeiling(plan: Assignment): number {
    return Number.isFinite(this.task.maxWidth) && this.task.maxWidth <= MOST_SLICES
      ? this.task.maxWidth
      : 2 * widthOf(plan) + 100;
  }

  private packing(lit: ReadonlySet<number>, ceiling: number, steps: Steps): Packing {
    const { task, capacity } = this;
    const all = task.objective.equipment > 0 ? lit : capacity.idsOf(capacity.everything);
    const packing = new Packing(task, capacity, this.pricer.pool, all, ceiling, steps);
    const { groups } = task.candidates.context;
    const typicalCost = groups.reduce((sum, { index }) => sum + this.leastCosts[index], 0);
    const typicalRoom = task.first
      .flat()
      .flatMap(({ segments }) => segments)
      .reduce((sum, { route, splits }) => sum + route.hops.length * splits.list[0].width, 0);
    packing.costWeight = task.objective.equipment > 0 && typicalCost > 0 ? (10 * typicalRoom) / typicalCost : 0;
    return packing;
  }

  private upgradesOf(plan: Assignment): Set<number> {
    return new Set(this.capacity.upgrades.neededBy(plan.map(placementOf)).keys());
  }

  /** Whether it blocks no more than a plan may. */
  private isWhole(plan: Assignment): boolean {
    return (
      blockedGbpsOf(this.task.candidates.context.groups, plan) <= this.task.objective.mostBlockedGbps * (1 + 1e-12)
    );
  }
}
