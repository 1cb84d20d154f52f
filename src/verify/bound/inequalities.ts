import type { Mode, Problem } from "../../network/problem.js";
import type { PlanContext } from "../model/context.js";
import { DemandCost } from "../model/costs/demand-cost.js";
import type { InequalityWeights } from "../model/costs/inequality-weights.js";
import { efficient, efficientSums, type WidthAndPrice } from "../model/costs/knapsack.js";
import { MOST_MIX_STEPS } from "../model/costs/mixes.js";
import { Transports } from "../model/costs/transport.js";
import { blockedGbps } from "../model/demands.js";
import { commonDivisor, DIVISOR_ERROR } from "../model/divisor.js";
import { Heap } from "../model/heap.js";
import { cardCosts } from "../model/prices.js";
import type { ShortestRoutes } from "../model/routes/shortest-routes.js";
import { FreeSlices } from "./free-slices.js";
import type { TrafficClass } from "./traffic-classes.js";

/** One inequality of a certificate, worked out. */
interface Evaluated {
  readonly weights: InequalityWeights;
  /** By class, the least that serving one of its demands adds to the left side. */
  readonly least: readonly number[];
  /** The efficient totals of weighted slices and price, if every demand is served. Absent if there are too many. */
  readonly wholeTotals: readonly WidthAndPrice[] | undefined;
  /** What the left side gains with each slice, apart from the first pairs that have occupied spectrum. */
  readonly slope: number;
  /** Rounding changes neither side by more than this share. */
  readonly error: number;
}

/** The steps for finding the width at which the bound is least. */
const WIDTH_STEPS = 2e7;
/** The steps for listing the totals of whole candidates, for one inequality. */
const KNAPSACK_STEPS = 5e6;
/** A price outside this range counts as less than it is, so that no product overflows or loses its digits. */
const [LEAST_PRICE, MOST_PRICE] = [1e-100, 1e100];
const tamed = (price: number): number => (price > LEAST_PRICE ? Math.min(price, MOST_PRICE) : 0);

/**
 * What a certificate's inequalities prove about the plans that keep to one set of modes. Equipment includes the prices
 * of watts and of km. Every pair and every band counts as lit at no cost, which can only lower the bound.
 */
export class Inequalities {
  private readonly evaluated: Evaluated[] = [];
  private readonly transports: Transports;
  private readonly free: FreeSlices;
  /** Equipment costs a multiple of this step. The step is 0 where there is none. */
  private readonly priceStep: number;
  private readonly isPriced: boolean;
  private readonly demandCount: number;
  private readonly paidSlices: number;
  /** The most lightpaths whose prices are added up for one demand. */
  private readonly longestMix: number;

  constructor(
    problem: Problem,
    modes: readonly Mode[],
    private readonly classes: readonly TrafficClass[],
    private readonly context: PlanContext,
    private readonly shortest: ShortestRoutes,
  ) {
    const { rules } = context;
    const cardCost = cardCosts(rules, problem.modes);
    const kmPrice = tamed(rules.km_price);
    const priced = modes.map((mode) => {
      const price = tamed(cardCost(mode) + rules.watt_price * (mode.watts ?? 0));
      return { mode, width: mode.slices + rules.guard_slices, price, kmPrice };
    });
    this.transports = new Transports(priced, context, kmPrice);
    this.paidSlices = problem.paid_slices ?? 0;
    this.demandCount = problem.demands.length;
    this.isPriced = kmPrice > 0 || priced.some(({ price }) => price > 0);
    this.priceStep = kmPrice > 0 ? 0 : commonDivisor(priced.map(({ price }) => price));
    const largestGbps = classes.reduce((most, { demand }) => Math.max(most, demand.gbps ?? 0), 0);
    const mostLightpaths = modes.reduce((most, { rate_gbps }) => Math.max(most, largestGbps / rate_gbps), 1);
    this.longestMix = Math.min(mostLightpaths, MOST_MIX_STEPS / 20);
    const widths = classes.flatMap(({ demand }) =>
      demand.slices === undefined ? [] : demand.slices + rules.guard_slices,
    );
    const isRated = widths.length < classes.length;
    // An elastic mode has a width of 1 here, since its lightpaths may have any.
    const ofModes = priced.map(({ mode, width }) => (mode.gbps_per_slice === undefined ? width : 1));
    this.free = new FreeSlices(problem, context, isRated ? [...widths, ...ofModes] : widths);
  }

  /** Works out one more inequality, in about these steps. */
  add(weights: InequalityWeights, steps: number): void {
    const { classes, free } = this;
    const { effort, graph } = this.context;
    const costs = new DemandCost(this.context, this.shortest, this.transports, weights);
    const floor = effort.left - steps;
    // A demand may take more than its even share, since the searches of the first ones serve those that follow.
    const least = classes.map(({ ways }, at) =>
      Math.min(...ways.map((way) => costs.least(way, (effort.left - floor) / Math.sqrt(classes.length - at)).cost)),
    );
    effort.spend(10 * classes.length + graph.fibres.length);
    const slope = weights.fibres.reduce((sum, weight, fibre) => sum + weight * free.emptyPairs(fibre), weights.others);
    const terms = weights.count + this.demandCount + 4 * graph.leaving.length + this.longestMix;
    this.evaluated.push({
      weights,
      least,
      wholeTotals: this.wholeTotals(costs),
      slope,
      error: 2e-13 + terms * Number.EPSILON,
    });
  }

  /** No plan that blocks at most these Gb/s costs less. It is infinite if there is no such plan. */
  leastCost(mostBlockedGbps: number): number {
    const { slice_price, guard_slices } = this.context.rules;
    const maxSlices = this.context.bands[this.context.bands.length - 1].end;
    const { unit, rangeCount } = this.free;
    const totals = this.evaluated.map((inequality) => this.total(inequality, mostBlockedGbps));
    if (totals.includes(Number.POSITIVE_INFINITY)) return Number.POSITIVE_INFINITY;

    // Spectrum costs more as the width grows, and equipment less. So a range of widths, in units, is bounded by its
    // two ends, and the range with the least bound is halved until that bound is reached.
    const heap = new Heap<{ from: number; to: number; equipment: number; cost: number; tie: number }>();
    const add = (
      from: number,
      to: number,
      equipment = this.leastEquipment(totals, to * unit, mostBlockedGbps === 0),
    ): void =>
      heap.push({
        from,
        to,
        equipment,
        cost: slice_price * Math.max(0, from * unit - guard_slices - this.paidSlices) + equipment,
        tie: from,
      });
    const narrowest = Math.ceil(this.widestDemand(mostBlockedGbps) / unit);
    const widest = Math.floor((maxSlices + guard_slices) / unit);
    if (narrowest <= widest) add(narrowest, widest);
    const listed = this.evaluated.reduce((sum, { wholeTotals = [] }) => sum + wholeTotals.length, 0);
    let steps = WIDTH_STEPS;
    for (let range = heap.pop(); range !== undefined; range = heap.pop()) {
      const { from, to, equipment, cost } = range;
      steps -= 50 + 10 * (rangeCount + 1) * (totals.length + 1) + listed;
      if (from === to || slice_price === 0 || steps < 0 || from * unit > 2 ** 50) return cost;
      const middle = Math.min(2 * from + 64, Math.floor((from + to) / 2));
      add(from, middle);
      add(middle + 1, to, equipment);
    }
    return Number.POSITIVE_INFINITY;
  }

  private wholeTotals(costs: DemandCost): readonly WidthAndPrice[] | undefined {
    const { rules, effort } = this.context;
    if (!this.isPriced || rules.max_regenerators > 0) return undefined;
    return effort.attempt(KNAPSACK_STEPS, () => {
      const lists = this.classes.flatMap(({ ways, count }) =>
        new Array<WidthAndPrice[]>(count).fill(efficient(ways.flatMap((way) => costs.choices(way)))),
      );
      return efficientSums(lists, effort);
    });
  }

  /** The least width in which each demand that can't be blocked fits by itself, if every mode reaches. */
  private widestDemand(mostBlockedGbps: number): number {
    let widest = 0;
    for (const { demand, leastBlockedGbps } of this.classes) {
      if (leastBlockedGbps <= mostBlockedGbps) continue;
      const { unimpaired, mixes } = this.transports.of(demand);
      widest = Math.max(widest, mixes(unimpaired, unimpaired)[0]?.width ?? 0);
    }
    // A demand's lightpaths can lie on several pairs, and need no guard at the edge of a band.
    const { graph, rules, bands } = this.context;
    const pairs = graph.fibres.reduce((most, _, fibre) => Math.max(most, graph.mostPairs(fibre)), 1);
    return Math.max(0, (widest * (1 - 1e-14)) / pairs - rules.guard_slices * (bands.length - 1));
  }

  /** The right side of an inequality, less the most that blocked demands add to its left side. */
  private total({ weights, least, error }: Evaluated, mostBlockedGbps: number): number {
    const { classes } = this;
    const isUnservable = (at: number): boolean => least[at] === Number.POSITIVE_INFINITY;
    const unservableGbps = classes.reduce(
      (sum, { leastBlockedGbps, count }, at) => sum + (isUnservable(at) ? count * leastBlockedGbps : 0),
      0,
    );
    const spareGbps = mostBlockedGbps * (1 + error) - unservableGbps * (1 - error);
    if (spareGbps < 0) return Number.POSITIVE_INFINITY;
    let [sum, blockableGbps] = [0, 0];
    for (const [at, { demand, count, leastBlockedGbps: gbps }] of classes.entries()) {
      if (isUnservable(at)) continue;
      sum += count * (gbps > spareGbps ? least[at] : Math.min(least[at], weights.blocked * gbps));
      if (gbps <= spareGbps) blockableGbps += count * blockedGbps(demand);
    }
    return sum * (1 - error) - weights.blocked * Math.min(spareGbps, blockableGbps) * (1 + error);
  }

  /** The least that equipment costs in a plan of this width. It is infinite if no plan is so narrow. */
  private leastEquipment(totals: readonly number[], planWidth: number, servesAll: boolean): number {
    const width = this.free.withBandEdges(planWidth);
    const free = this.free.below(width);
    const weighed = (weight: number, slices: number): number => (weight > 0 ? weight * slices : 0);
    let least = 0;
    for (const [at, { weights, wholeTotals, slope, error }] of this.evaluated.entries()) {
      const room = free.reduce(
        (sum, [fibre, slices]) => sum + weighed(weights.fibres[fibre], slices),
        weighed(slope, width),
      );
      const mostRoom = room * (1 + error + free.length * Number.EPSILON);
      if (totals[at] > mostRoom) least = Math.max(least, (totals[at] - mostRoom) / weights.equipment);
      if (wholeTotals === undefined || !servesAll) continue;
      const cheapest = wholeTotals.findLast((total) => total.width <= mostRoom);
      least = Math.max(least, cheapest === undefined ? Number.POSITIVE_INFINITY : cheapest.price * (1 - error));
    }
    // Free equipment can't make up for a width that is too small.
    if (least > 0 && !this.isPriced) return Number.POSITIVE_INFINITY;
    const step = this.priceStep;
    return step > 0 ? step * Math.ceil((least * (1 - 2 * DIVISOR_ERROR)) / step) : least;
  }
}
