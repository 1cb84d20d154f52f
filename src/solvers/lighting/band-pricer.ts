// Prices every demand under weights on fibre bands. That gives an inequality for all routes, and columns for the load LP.
import type { Candidate, DemandGroup, PricedMode, Route, Routing } from "../../candidates/candidate.js";
import type { Pool } from "../../candidates/listing.js";
import type { RouteSet } from "../../candidates/routes/router.js";
import type { Clock } from "../clock.js";
import { blockingLimits, type SearchTask } from "../instance/task.js";
import type { Capacity } from "./capacity.js";

/** What a unit of equipment cost, a blocked Gb/s and a slice of each fibre band count for. Only the lowest `bands` are used. */
export interface BandWeights {
  readonly equipment: number;
  readonly blocked: number;
  readonly fibreBands: Float64Array;
  readonly bands: number;
}

/** A candidate with a band for each lightpath, in the order of the segments and then of each split's modes. */
export interface BandedCandidate extends Candidate {
  readonly bands: readonly number[];
}

/** Up to this many of the allowed routes are listed and priced one by one. Past it, all routes are searched. */
const MOST_LISTED = 30_000;
const PAIR_BRANCHES = 40;

export class BandPricer {
  /** The work so far, in steps of a few nanoseconds. */
  steps = 0;
  /** By group: the routings that were listed or found. */
  readonly pool: Routing[][];
  /** The most Gb/s of one demand that a plan may block. */
  private readonly limitOf: (group: DemandGroup) => number;
  /** Whether the pool has every routing and every split, so that no route need be searched for. */
  private isExhaustive = false;
  private listed: readonly (readonly RouteSet[])[] | null | undefined;

  constructor(
    private readonly task: SearchTask,
    private readonly capacity: Capacity,
  ) {
    this.pool = task.first.map((routings) => [...routings]);
    this.limitOf = blockingLimits(task);
  }

  /** Whether a demand of the group may be blocked whole. */
  mayBlock(group: DemandGroup): boolean {
    return this.limitOf(group) >= group.blockedGbps;
  }

  /** `complete` says that these are all the routings that the rules allow. */
  add(pool: Pool, complete: boolean): void {
    for (const [group, routings] of pool.entries()) this.pool[group] = [...new Set([...this.pool[group], ...routings])];
    this.isExhaustive ||=
      complete && pool.every((own) => own.every(({ segments }) => segments.every(({ splits }) => splits.complete)));
  }

  /** No way to serve or block all demands costs less under the weights. The cheapest routings join the pool. */
  total(weights: BandWeights, clock: Clock): number {
    const { candidates, first } = this.task;
    const { groups, mostRoutes } = candidates.context;
    const listed = this.isExhaustive ? undefined : this.listedRoutes(clock);
    const pricing = this.isExhaustive
      ? undefined
      : candidates.pricing(this.byBand(weights), () => clock.expired(), listed && (({ index }) => listed[index]));
    let total = 0;
    for (const group of groups) {
      let least = this.mayBlock(group) ? weights.blocked * group.blockedGbps : Number.POSITIVE_INFINITY;
      if (pricing === undefined) least = Math.min(least, this.cheapestInPool(group, weights).price);
      else if (clock.expired()) least = 0;
      else if (first[group.index].length > 0) {
        const { found, bound } = pricing.cheapest(group, PAIR_BRANCHES, this.limitOf(group));
        const isAllowed = listed !== undefined || !Number.isFinite(mostRoutes);
        const routing = found && isAllowed ? candidates.routingOf(group, found) : undefined;
        if (routing !== undefined && !this.pool[group.index].includes(routing)) this.pool[group.index].push(routing);
        least = Math.min(least, bound);
      }
      total += group.demands.length * least;
    }
    this.steps += pricing === undefined ? 0 : 3 * pricing.steps() + 1000 * groups.length;
    return total;
  }

  /** The price is infinite if nothing in the pool can lie in the bands. */
  cheapestInPool(group: DemandGroup, weights: BandWeights): { price: number; candidate?: BandedCandidate } {
    let [least, best]: [number, Routing | undefined] = [Number.POSITIVE_INFINITY, undefined];
    for (const routing of this.pool[group.index]) {
      if ((routing.blockedGbps ?? 0) > this.limitOf(group)) continue;
      const price = this.priceOf(routing, weights);
      if (price < least) [least, best] = [price, routing];
    }
    if (best === undefined) return { price: least };
    const candidate = { routing: best, splits: [], bands: [] };
    this.priceOf(best, weights, candidate);
    return { price: least, candidate };
  }

  /** With each segment's cheapest split, and each lightpath's cheapest band. It adds those to `chosen`. */
  private priceOf(
    { segments, blockedGbps = 0 }: Routing,
    weights: BandWeights,
    chosen?: { splits: Candidate["splits"][number][]; bands: number[] },
  ): number {
    let sum = weights.blocked * blockedGbps;
    for (const { route, splits } of segments) {
      const byBand = this.routePrices(route, weights);
      let [least, best] = [Number.POSITIVE_INFINITY, splits.list[0]];
      for (const split of splits.list) {
        let price = weights.equipment * split.cost;
        for (const mode of split.modes)
          price += mode.width * (byBand[this.cheapestBand(mode, byBand)] ?? Number.POSITIVE_INFINITY);
        if (price < least) [least, best] = [price, split];
        this.steps += 10 * split.modes.length;
      }
      sum += least;
      chosen?.splits.push(best);
      for (const mode of chosen ? best.modes : []) chosen?.bands.push(this.cheapestBand(mode, byBand));
    }
    return sum;
  }

  private routePrices({ fibres }: Route, { fibreBands, bands }: BandWeights): number[] {
    const prices: number[] = [];
    for (let band = 0; band < bands; band++) {
      prices[band] = 0;
      for (const fibre of fibres) prices[band] += fibreBands[band * this.capacity.fibres + fibre];
    }
    this.steps += 20 + bands * fibres.length;
    return prices;
  }

  /** It is -1 if the mode can lie in none of the bands that have a price. */
  private cheapestBand(mode: PricedMode, prices: readonly number[]): number {
    let best = -1;
    for (const band of this.capacity.bandsOf(mode))
      if (band < prices.length && (best < 0 || prices[band] < prices[best])) best = band;
    return best;
  }

  private byBand({ equipment, blocked, fibreBands, bands: count }: BandWeights) {
    const { fibres, upgrades } = this.capacity;
    const bands = upgrades.bands.slice(0, count).map(({ first, end }, band) => ({
      slices: [first, end - 1] as const,
      fibres: fibreBands.subarray(band * fibres, (band + 1) * fibres),
    }));
    const least = bands[0].fibres.map((_, fibre) => Math.min(...bands.map((band) => band.fibres[fibre])));
    return { equipment, blocked, fibres: least, bands };
  }

  /** Undefined if they are too many, or if any route is allowed. */
  private listedRoutes(clock: Clock): readonly (readonly RouteSet[])[] | undefined {
    const { groups, router, mostRoutes } = this.task.candidates.context;
    if (this.listed === undefined && (mostRoutes === 1 || groups.length * mostRoutes <= MOST_LISTED)) {
      const lists = groups.map((group) => router.shortest(group, mostRoutes, () => clock.expired()));
      this.listed = lists.every(({ finished }) => finished) ? lists.map(({ sets }) => sets) : null;
    }
    return this.listed ?? undefined;
  }
}
