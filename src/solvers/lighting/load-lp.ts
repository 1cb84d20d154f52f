// Routes the demands within given slices of each fibre band, in fractions and with no slots. Columns are generated as they
// are needed. The duals give an inequality that holds for every lighting.
import { BLOCKED, type DemandGroup } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import { coefficient, tolerance } from "../instance/objective.js";
import type { SearchTask } from "../instance/task.js";
import { Model, type Term, type Variable } from "../milp/model.js";
import { type LinearOptimum, Relaxation } from "../milp/relaxation.js";
import type { BandedCandidate, BandPricer, BandWeights } from "./band-pricer.js";
import type { Capacity, Lighting } from "./capacity.js";
import { type LoadInequality, shortfall } from "./inequality.js";

export interface LoadLimits {
  readonly width: number;
  /** The share of each fibre band that lightpaths can fill. */
  readonly fill: number;
  /** What is lit. With `most`, the LP may light more, in fractions and at its price. */
  readonly least: Lighting;
  readonly most?: Lighting;
  /** By how much the solution may miss the LP's optimum. */
  readonly slack: number;
  /** How often all routes may be searched for new columns. With 0 there is no inequality. */
  readonly searches: number;
}

export interface Routed {
  readonly lighting: Lighting;
  /** What equipment and blocked demands cost. It is infinite if the demands don't fit. */
  readonly otherCost: number;
  /** False if further searches might have found better columns. */
  readonly isSolved: boolean;
  /** The solution, rounded: a candidate for each demand. Undefined for one that has no candidate in these bands. */
  selection(): (BandedCandidate | undefined)[];
}

interface Column {
  readonly candidate: BandedCandidate;
  readonly variable: Variable;
}

const MOST_ITERATIONS = 60;
/** A slice on every fibre costs this share of a typical price, which keeps routes short. */
const ROOM_PRICE = 1e-4;
/** Every fibre band gets this many slices more. The duals of those that are not lit are then no higher than they must be. */
const NUDGE = 1e-4;
const STEPS_A_ROW = 2000;

/** The rows are those of the groups, of the fibre bands and of the blocked Gb/s, and then one for each option, which needs its pairs. */
export class LoadLp {
  /** The work so far, in steps of a few nanoseconds. */
  steps = 0;
  /** By group, and by a key of the candidate. */
  private readonly columns: Map<string, Column>[];
  private readonly countsByWidth = new Map<string, readonly (Variable | undefined)[]>();
  /** What the LP is limited to now. */
  private slices: Float64Array;
  private counts: readonly (Variable | undefined)[] | undefined;
  private bands = 0;

  private constructor(
    private readonly task: SearchTask,
    private readonly capacity: Capacity,
    private readonly pricer: BandPricer,
    private readonly relaxation: Relaxation,
    private readonly prices: { readonly room: number; readonly overflow: number },
    private readonly blocked: readonly (Variable | undefined)[],
  ) {
    this.columns = blocked.map(() => new Map());
    this.slices = new Float64Array(capacity.size);
  }

  /**
   * The first variables are fixed to the slices of each fibre band. Then come one for each number of bands in use, by
   * which all of those bands overflow, and one for each group, for the demands that no column serves.
   */
  static with(task: SearchTask, capacity: Capacity, pricer: BandPricer, clock: Clock, use: (lp: LoadLp) => void): void {
    const { objective: prices, candidates } = task;
    const { groups } = candidates.context;
    const dearest = (costs: readonly number[]): number =>
      coefficient(prices.equipment * costs.reduce((a, b) => Math.max(a, b), 0));
    const largest = groups.reduce((most, { blockedGbps }) => Math.max(most, blockedGbps), 0);
    const typical = dearest(candidates.costParts) + prices.blocked * largest || 1;
    const overflowPrice =
      100 * typical + Math.min(1e4 * typical, 2 * dearest(capacity.options.map(({ price }) => price)));

    const model = new Model();
    const variable = (upper?: number): Variable => model.variable(() => "", { upper });
    const slices = Array.from({ length: capacity.size }, () => variable(0));
    const overflows = capacity.upgrades.bands.map(() => variable(0));
    const unserved = groups.map(() => variable());
    const blocked = groups.map((group) => (pricer.mayBlock(group) ? variable() : undefined));
    const blockedGbps = groups.flatMap(({ blockedGbps: gbps }, at): Term[] =>
      blocked[at] === undefined ? [] : [[gbps, blocked[at]]],
    );
    for (const [at, { demands }] of groups.entries()) {
      const ways = [unserved[at], blocked[at] ?? []].flat();
      model.exactly(
        () => "",
        ways.map((way): Term => [1, way]),
        demands.length,
      );
    }
    for (const [at, own] of slices.entries()) {
      const more = [own, ...overflows.slice(Math.floor(at / capacity.fibres))];
      model.atMost(
        () => "",
        more.map((one): Term => [-1, one]),
        NUDGE,
      );
    }
    model.atMost(() => "", blockedGbps, prices.mostBlockedGbps * (1 + 1e-12));
    for (const _ of capacity.options) model.atMost(() => "", [], 0);
    const objective: Term[] = [
      ...overflows.map((one): Term => [overflowPrice, one]),
      ...groups.map(
        (group, at): Term => [overflowPrice * Math.min(100, 2 * candidates.leastSplit(group).width), unserved[at]],
      ),
      ...blockedGbps.map(([gbps, one]): Term => [prices.blocked * gbps, one]),
    ];
    Relaxation.with(model, objective, clock, (relaxation) =>
      use(
        new LoadLp(
          task,
          capacity,
          pricer,
          relaxation,
          { room: (ROOM_PRICE * typical) / capacity.fibres, overflow: overflowPrice },
          blocked,
        ),
      ),
    );
  }

  /** Undefined if time ran out. It adds the inequalities that it finds to the list. */
  route(limits: LoadLimits, inequalities: LoadInequality[], clock: Clock): Routed | undefined {
    const { capacity } = this;
    const { width, fill, slack } = limits;
    const counts = this.limit(limits);
    let searches = limits.searches;
    for (let iteration = 1; ; iteration++) {
      const optimum = this.relaxation.solve(iteration === 1 ? "dual" : "primal");
      this.steps += STEPS_A_ROW * (this.columns.length + capacity.size);
      if (typeof optimum === "string" || clock.expired()) return undefined;
      const { values } = optimum;
      const weights = this.weightsOf(optimum);
      const overflow = values.subarray(
        capacity.size,
        capacity.size + capacity.upgrades.bands.length + this.columns.length,
      );
      const excess = overflow.reduce((sum, value) => sum + value, 0);
      const mayGain = (): boolean =>
        iteration < MOST_ITERATIONS &&
        this.addColumns(weights, optimum, Math.max(slack, 0.05 * this.prices.overflow * excess));
      if (mayGain()) continue;

      const lighting = limits.least.map((least, at) => (counts?.[at] === undefined ? least : values[counts[at]]));
      const otherCost = excess < 1e-6 ? this.otherCostOf(values) : Number.POSITIVE_INFINITY;
      const routed = (isSolved: boolean): Routed => ({
        lighting,
        otherCost,
        isSolved,
        selection: () => this.rounded(values),
      });
      if (searches-- === 0) return routed(false);
      const slices = capacity.slicesOf(lighting, width);
      if (excess >= 1e-6) {
        // The same weights with no price on equipment may prove that the demands can't fit.
        const free = { ...weights, equipment: 0, blocked: weights.blocked - this.task.objective.blocked };
        const inequality = this.inequalityOf(free, 0, clock);
        inequalities.push(inequality);
        if (shortfall(inequality, slices, fill) > 1e-5 * inequality.total) return routed(true);
      }
      const inequality = this.inequalityOf(weights, 1, clock);
      inequalities.push(inequality);
      const isMet = shortfall(inequality, slices, fill) >= otherCost * (1 - 1e-9) - tolerance(0) - slack;
      if (isMet || !mayGain()) return routed(true);
      if (searches === 0) return routed(false);
    }
  }

  /** Gives the variables of the options that the LP may light, if it may light any. */
  private limit({ width, fill, least, most }: LoadLimits): readonly (Variable | undefined)[] | undefined {
    const { capacity, relaxation } = this;
    const slices = capacity.slicesOf(most === undefined ? least : capacity.nothing, width).map((own) => fill * own);
    for (const [at, own] of slices.entries()) if (own !== this.slices[at]) relaxation.limit(at, own, own);
    this.slices = slices;
    const counts = most && this.optionColumns(width, fill);
    for (const variable of counts === this.counts ? [] : (this.counts ?? []))
      if (variable !== undefined) relaxation.limit(variable, 0, 0);
    for (const [at, variable] of counts?.entries() ?? [])
      if (variable !== undefined) relaxation.limit(variable, least[at], most?.[at] ?? 0);
    this.counts = counts;

    const bands = capacity.bandsUnder(width);
    if (bands === this.bands) return counts;
    if (this.bands > 0) relaxation.limit(capacity.size + this.bands - 1, 0, 0);
    relaxation.limit(capacity.size + bands - 1, 0, Number.POSITIVE_INFINITY);
    this.bands = bands;
    const { equipment, blocked } = this.task.objective;
    this.addColumns({ equipment, blocked: 1e9 * (1 + blocked), fibreBands: new Float64Array(capacity.size), bands });
    return counts;
  }

  /** By option. One that is free, or in a band above the width, has none. */
  private optionColumns(width: number, fill: number): readonly (Variable | undefined)[] {
    const { capacity, task } = this;
    const { options } = capacity;
    const [firstFibreBand, firstOption] = [this.columns.length, this.columns.length + capacity.size + 1];
    let counts = this.countsByWidth.get(`${width} ${fill}`);
    counts ??= capacity.supplyAt(width).map((supply, at) => {
      const { isFree, band, parent, price } = options[at];
      if (isFree || supply.length === 0) return undefined;
      const entries = supply.flatMap(([fibreBand, slices]) =>
        slices > 0 ? [[firstFibreBand + fibreBand, -fill * slices]] : [],
      );
      if (band > 0 && !options[parent].isFree) entries.push([firstOption + at, 1]);
      for (let child = at + 1; band === 0 && options[child]?.parent === at; child++)
        entries.push([firstOption + child, -1]);
      const cost = coefficient(task.objective.equipment * price);
      return this.relaxation.addColumn(
        cost,
        entries.map(([row]) => row),
        entries.map(([, factor]) => factor),
      );
    });
    this.countsByWidth.set(`${width} ${fill}`, counts);
    return counts;
  }

  private weightsOf({ duals }: LinearOptimum): BandWeights {
    const { equipment, blocked } = this.task.objective;
    const prices = duals
      .subarray(this.columns.length, this.columns.length + this.capacity.size + 1)
      .map((dual) => (dual < -1e-10 ? -dual : 0));
    const fibreBands = prices.subarray(0, -1).fill(0, this.bands * this.capacity.fibres);
    return { equipment, blocked: blocked + prices[prices.length - 1], fibreBands, bands: this.bands };
  }

  private inequalityOf(weights: BandWeights, other: 0 | 1, clock: Clock): LoadInequality {
    const { blocked, mostBlockedGbps } = this.task.objective;
    const onLimit = weights.blocked - other * blocked;
    const total =
      this.pricer.total(weights, clock) * (1 - 1e-11) - (onLimit > 0 ? onLimit * mostBlockedGbps * (1 + 1e-12) : 0);
    return { other, weights: weights.fibreBands, total, bands: weights.bands };
  }

  /**
   * Adds each group's cheapest candidate from the pool, if it is new and could lower the cost. It adds none unless together
   * they could gain more than `slack`. Says whether it added any.
   */
  private addColumns(weights: BandWeights, optimum?: LinearOptimum, slack = 0): boolean {
    const withRoom = { ...weights, fibreBands: weights.fibreBands.map((weight) => weight + this.prices.room) };
    const found: [DemandGroup, BandedCandidate][] = [];
    let gain = 0;
    for (const group of this.task.candidates.context.groups) {
      const { price, candidate } = this.pricer.cheapestInPool(group, withRoom);
      const dual = optimum?.duals[group.index] ?? Number.POSITIVE_INFINITY;
      if (candidate === undefined || price >= dual - 1e-7 - 1e-9 * price) continue;
      found.push([group, candidate]);
      gain += group.demands.length * (dual - price);
    }
    return gain > slack && found.filter(([group, candidate]) => this.addColumn(group, candidate)).length > 0;
  }

  private addColumn({ index }: DemandGroup, candidate: BandedCandidate): boolean {
    const { routing, splits, bands } = candidate;
    const parts = routing.segments.map(
      ({ route, splits: { list } }, at) => `${route.index}.${list.indexOf(splits[at])}`,
    );
    const key = `${parts} ${bands} ${routing.rates}`;
    if (this.columns[index].has(key)) return false;
    const firstRow = this.columns.length;
    const loads = new Map([[index, 1]]);
    let [lightpath, cost] = [0, this.costOf(candidate)];
    for (const [at, { route }] of routing.segments.entries()) {
      for (const { width } of splits[at].modes) {
        const offset = firstRow + bands[lightpath++] * this.capacity.fibres;
        for (const fibre of route.fibres) loads.set(offset + fibre, width + (loads.get(offset + fibre) ?? 0));
        cost += this.prices.room * width * route.fibres.length;
      }
    }
    if (routing.blockedGbps) loads.set(firstRow + this.capacity.size, routing.blockedGbps);
    this.columns[index].set(key, {
      candidate,
      variable: this.relaxation.addColumn(cost, [...loads.keys()], [...loads.values()]),
    });
    this.steps += 3000;
    return true;
  }

  private costOf({ routing, splits }: BandedCandidate): number {
    const { equipment, blocked } = this.task.objective;
    return equipment * splits.reduce((sum, { cost }) => sum + cost, 0) + blocked * (routing.blockedGbps ?? 0);
  }

  private otherCostOf(values: Float64Array): number {
    let sum = 0;
    for (const { index, blockedGbps } of this.task.candidates.context.groups) {
      for (const { candidate, variable } of this.columns[index].values())
        sum += values[variable] * this.costOf(candidate);
      sum += this.task.objective.blocked * blockedGbps * (values[this.blocked[index] ?? -1] ?? 0);
    }
    return sum;
  }

  private rounded(values: Float64Array): (BandedCandidate | undefined)[] {
    const selection: (BandedCandidate | undefined)[] = [];
    for (const { index, demands } of this.task.candidates.context.groups) {
      const blocked = { candidate: { routing: BLOCKED, splits: [], bands: [] }, variable: this.blocked[index] ?? -1 };
      const shares = [...this.columns[index].values(), blocked].map(({ candidate, variable }) => ({
        candidate,
        left: values[variable] ?? 0,
      }));
      for (const demand of demands) {
        const largest = shares.reduce((a, b) => (b.left > a.left ? b : a));
        selection[demand] = largest.left > 0 ? largest.candidate : undefined;
        largest.left--;
      }
    }
    return selection;
  }
}
