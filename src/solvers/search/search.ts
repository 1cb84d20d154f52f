// Minimises one objective over all the routings that the rules allow, which may be too many to list.
//
// The portfolio runs on a pool of routings. What it proves holds for all only if the pool is complete; otherwise the
// bound comes from generated routes. Smaller pools keep their turns for as long as they could give a better plan, so
// that more freedom doesn't give a worse one.

import { joinPools, type Listing, type ListingSize, listRoutings, type Pool } from "../../candidates/listing.js";
import type { Clock } from "../clock.js";
import { type Assignment, widthOf } from "../instance/assignment.js";
import { instanceOf } from "../instance/instance.js";
import { tolerance } from "../instance/objective.js";
import type { SearchTask } from "../instance/task.js";
import { quickBound } from "../methods/bound/cuts.js";
import { promisingRoutings } from "../methods/bound/reduced-costs.js";
import { firstPlan } from "../methods/construct/first-plan.js";
import { type Generated, generateRoutes } from "../methods/generation/generate.js";
import type { Multipliers } from "../methods/generation/pricer.js";
import { hasQuickLp } from "../models/choices.js";
import { SearchRecord } from "../record.js";
import { BALANCING, FEW_DEMANDS } from "../schedule.js";
import type { PortfolioOptions } from "./portfolio.js";
import { Portfolio } from "./portfolio.js";

export interface SearchResult {
  readonly task: SearchTask;
  /** The record of the largest pool of routings, with the best plan of all as its incumbent. */
  readonly record: SearchRecord;
  /** Whether that pool holds every routing. */
  readonly complete: boolean;
  /** No plan costs less, on any allowed routes. It is infinite if there is no plan. */
  readonly bound: number;
  /** The weights that gave the bound, if routes were generated. */
  readonly weights: readonly Multipliers[];
}

export interface SearchOptions extends PortfolioOptions {
  /** A plan to improve on. */
  readonly start?: Assignment;
  /** Only a plan that costs less is wanted. */
  readonly below?: number;
  readonly rounds?: number;
}

const FEW: ListingSize = { routes: 3, segmentations: 3 };
/** Each further listing has this many times the routes of the last. */
const GROWTH = 4;
/** A smaller pool usually has a quarter of the steps. */
const ROUNDS_BEHIND = 2;
const GENERATION = "route generation";
const GENERATION_SHARE = 0.4;
/** A search that has no proof by this round tries to list every routing, as long as they are no more than these. */
const LISTING_ROUND = 3;
const MOST_ROUTINGS = { toList: 8000, toSearch: 2000 };
const MOST_GROUPS_TO_LIST = 100;
/**
 * With more groups, generating routes may leave no time to use them, so the few shortest are balanced first. After that
 * a smaller pool has only a sixteenth of the steps.
 */
const MANY_GROUPS = 1500;

export function search(task: SearchTask, clock: Clock, options: SearchOptions = {}): SearchResult {
  return new Search(task, clock, options).run();
}

class Search {
  private main: Portfolio;
  private pool: Pool;
  private listing: Listing;
  private size = FEW;
  /** Whether the main pool has every routing that a plan can take if it beats the incumbent. */
  private complete: boolean;
  /** What holds for all routings, while the pool is not complete. */
  private proven: Pick<Generated, "bound" | "leastWidth" | "weights"> = { bound: 0, leastWidth: 0, weights: [] };
  /** Largest first. */
  private readonly smaller: { readonly pool: Pool; portfolio?: Portfolio }[] = [];

  constructor(
    private readonly task: SearchTask,
    private readonly clock: Clock,
    private readonly options: SearchOptions,
  ) {
    const { start } = options;
    this.listing = this.list(FEW, clock.share(0.2));
    this.complete = this.listing.complete;
    this.pool =
      start === undefined || this.complete ? this.listing.pool : joinPools([this.listing.pool, poolOf(task, start)]);
    this.main = this.open(this.pool, this.complete);
    if (start !== undefined) this.main.record.propose(start);
    if (this.pool.some((routings) => routings.length > 1)) this.smaller.push({ pool: task.first });
  }

  run(): SearchResult {
    const { task, clock } = this;
    let goesOn = this.complete || this.generate();
    const isTiny = task.candidates.context.problem.demands.length <= FEW_DEMANDS;
    let triedAll = task.first.length > MOST_GROUPS_TO_LIST;
    while (goesOn && !this.solved && this.main.goesOn(clock, this.options.rounds)) {
      this.main.nextRound(clock);
      if (!isTiny) this.advanceSmaller();
      if (this.solved || this.complete || clock.expired()) continue;
      if (!triedAll && (this.main.record.solved || this.main.round === (isTiny ? 1 : LISTING_ROUND))) {
        triedAll = true;
        if (this.listAll()) continue;
      }
      if (this.main.record.solved) goesOn = this.listMore();
    }
    const { record } = this.main;
    return {
      task,
      record,
      complete: this.complete,
      bound: Math.min(this.bound, record.cost),
      weights: this.proven.weights,
    };
  }

  private get bound(): number {
    return this.complete ? this.main.record.lowerBound : this.proven.bound;
  }

  private get solved(): boolean {
    const { cost } = this.main.record;
    return cost <= this.bound + tolerance(cost) || (this.options.anyPlan === true && Number.isFinite(cost));
  }

  /** Finds a first plan, and then more routes and a bound. Says whether there is time to search those routes. */
  private generate(): boolean {
    const { task, clock } = this;
    const { record } = this.main;
    if (Number.isFinite(record.lowerBound)) this.main.run(firstPlan, { steps: 0, clock });
    if (this.options.anyPlan && record.incumbent !== undefined) return false;
    if (task.first.length > MANY_GROUPS && Number.isFinite(record.lowerBound) && !clock.expired())
      new Portfolio(record, { ...this.options, schedule: BALANCING }).nextRound(clock);
    if (clock.expired()) {
      this.proven = { ...this.proven, bound: quickBound(task) };
      return false;
    }
    const width = widthOf(record.incumbent ?? record.overflowing ?? []);
    const startMs = performance.now();
    const generated = generateRoutes(task, { cost: record.cost, width }, clock.share(GENERATION_SHARE));
    this.options.statistics?.note(GENERATION, startMs, record.cost, generated.bound);
    this.proven = generated;
    if (clock.expired() && record.incumbent !== undefined) return false;
    this.smaller.unshift({ pool: this.pool });
    this.reopen(joinPools([this.pool, generated.pool]));
    if (generated.selection !== undefined) this.main.record.hints.suggestions.push({ selection: generated.selection });
    return true;
  }

  private advanceSmaller(): void {
    const { main, clock } = this;
    for (const [at, side] of this.smaller.entries()) {
      const behind = at + (this.task.first.length > MANY_GROUPS ? 2 : 1) * ROUNDS_BEHIND;
      if (main.round <= behind || main.record.solved || clock.expired()) return;
      side.portfolio ??= this.open(side.pool, false);
      const { portfolio } = side;
      const { record } = portfolio;
      const canWin = (): boolean => record.lowerBound < main.record.cost - tolerance(main.record.cost);
      // Where the further routes don't lower the bound by much, the smaller pool is as likely to win.
      const keepsUp = (): boolean =>
        portfolio.round > 0 &&
        2 * record.lowerBound <= main.record.lowerBound + main.record.cost &&
        hasQuickLp(record.instance);
      while (canWin() && !clock.expired() && portfolio.round < main.round - (keepsUp() ? 0 : behind)) {
        portfolio.nextRound(keepsUp() ? clock : clock.share(0.25));
        if (record.incumbent !== undefined) main.record.propose(record.incumbent);
      }
    }
  }

  /** Goes over to the pool of all routings, if that is small enough. */
  private listAll(): boolean {
    const clock = this.clock.share(0.2);
    let [listing, size] = [this.listing, this.size];
    while (!listing.complete && !listing.stopped && GROWTH * countOf(listing.pool) <= MOST_ROUTINGS.toList) {
      size = grown(size);
      listing = this.list(size, clock);
    }
    const pool = listing.complete ? this.promising(listing.pool) : undefined;
    if (pool === undefined || (countOf(pool) > MOST_ROUTINGS.toSearch && !this.main.record.solved)) return false;
    this.complete = true;
    this.reopen(pool);
    return true;
  }

  /** For when the main pool holds no better plan. Says whether there was room for more routings. */
  private listMore(): boolean {
    if (this.listing.stopped) return false;
    this.size = grown(this.size);
    this.listing = this.list(this.size, this.clock.share(0.4));
    this.complete = this.listing.complete;
    const pool = this.promising(joinPools([this.pool, this.listing.pool]));
    this.reopen(pool);
    return true;
  }

  private promising(pool: Pool): Pool {
    const { incumbent, cost, instance } = this.main.record;
    if (incumbent === undefined) return pool;
    const weights = this.proven.weights.map(({ fibres }) => fibres);
    const kept = instance.blocking
      ? pool
      : promisingRoutings(this.task, pool, weights, { cost, leastWidth: this.proven.leastWidth });
    return joinPools([kept, poolOf(this.task, incumbent)]);
  }

  private list(size: ListingSize, clock: Clock): Listing {
    return listRoutings(this.task.candidates, this.task.first, size, () => clock.expired());
  }

  private open(pool: Pool, complete: boolean, hasRouteBound = false): Portfolio {
    const record = new SearchRecord(instanceOf(this.task, pool), { below: this.options.below, hasRouteBound });
    return new Portfolio(record, this.options, complete);
  }

  private reopen(pool: Pool): void {
    const { incumbent, overflowing } = this.main.record;
    this.pool = pool;
    this.main = this.open(pool, this.complete, true);
    const { record } = this.main;
    const start = incumbent ?? overflowing;
    if (start !== undefined) record.propose(start);
    record.method = GENERATION;
    record.raiseBound(this.proven.bound);
    // Widths that can't beat the plan in hand may have been ruled out too.
    if (!record.solved) record.raiseWidth(this.proven.leastWidth);
  }
}

function grown({ routes, segmentations }: ListingSize): ListingSize {
  return { routes: GROWTH * routes, segmentations: GROWTH * segmentations };
}

function countOf(pool: Pool): number {
  return pool.reduce((sum, routings) => sum + routings.length, 0);
}

/** The routings that a plan uses. */
function poolOf({ candidates }: SearchTask, assignment: Assignment): Pool {
  const routings = new Map(assignment.map(({ demand, segment }) => [demand, segment.routing]));
  return candidates.context.groups.map(({ demands }) => demands.flatMap((demand) => routings.get(demand) ?? []));
}
