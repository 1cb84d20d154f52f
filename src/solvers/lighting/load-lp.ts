// Routes the demands within given slices of each fibre band, in fractions and with no slots. Columns are generated as they
// are needed. The duals give an inequality that holds for every lighting.
import { BLOCKED, type DemandGroup } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import { coefficient, tolerance } from "../instance/objective.js";
import type { SearchTask } from "../instance/task.js";
import { Model, type Term, type Variable } from "../milp/model.js";
import { type LinearOptimum, Relaxation } from "../milp/relaxation.js";
import type { BandedCandidate, BandPricer, BandWeights } from "./band-pricer.js";
import type { Capacity } from "./capacity.js";
import { type LoadInequality, shortfall } from "./inequality.js";

export interface Routed {
  /** What equipment and blocked demands cost. It is infinite if the demands don't fit. */
  readonly otherCost: number;
  readonly inequality: LoadInequality;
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

/** The rows are those of the groups, then those of the fibre bands, then that of the blocked Gb/s. */
export class LoadLp {
  /** The work so far, in steps of a few nanoseconds. */
  steps = 0;
  /** By group, and by a key of the candidate. */
  private readonly columns: Map<string, Column>[];
  private readonly limits: Float64Array;
  private bands = 0;

  private constructor(
    private readonly task: SearchTask,
    private readonly capacity: Capacity,
    private readonly pricer: BandPricer,
    private readonly relaxation: Relaxation,
    private readonly roomPrice: number,
    private readonly blocked: readonly (Variable | undefined)[],
  ) {
    this.columns = blocked.map(() => new Map());
    this.limits = new Float64Array(capacity.size);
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
    const objective: Term[] = [
      ...overflows.map((one): Term => [overflowPrice, one]),
      ...groups.map(
        (group, at): Term => [overflowPrice * Math.min(100, 2 * candidates.leastSplit(group).width), unserved[at]],
      ),
      ...blockedGbps.map(([gbps, one]): Term => [prices.blocked * gbps, one]),
    ];
    Relaxation.with(model, objective, clock, (relaxation) =>
      use(new LoadLp(task, capacity, pricer, relaxation, (ROOM_PRICE * typical) / capacity.fibres, blocked)),
    );
  }

  /**
   * Undefined if time ran out. It stops early once it has shown that the demands don't fit, or that their equipment and
   * blocked Gb/s cost more than `enough`.
   */
  route(slices: Float64Array, bands: number, enough: number, clock: Clock): Routed | undefined {
    this.limit(slices, bands);
    const { objective } = this.task;
    let method: "dual" | "primal" = "dual";
    for (let iteration = 1; ; iteration++, method = "primal") {
      const optimum = this.relaxation.solve(method);
      this.steps += STEPS_A_ROW * (this.columns.length + slices.length);
      if (typeof optimum === "string" || clock.expired()) return undefined;
      const weights = this.weightsOf(optimum);
      const isLast = iteration >= MOST_ITERATIONS;
      if (!isLast && this.addColumns(weights, optimum) > 0) continue;

      const { values } = optimum;
      const overflow = values.subarray(
        slices.length,
        slices.length + this.capacity.upgrades.bands.length + this.columns.length,
      );
      const fits = overflow.every((value) => value < 1e-6);
      const selection = (): (BandedCandidate | undefined)[] => this.rounded(values);
      if (!fits) {
        const inequality = this.inequalityOf(
          { ...weights, equipment: 0, blocked: weights.blocked - objective.blocked },
          0,
          clock,
        );
        if (shortfall(inequality, slices) > 1e-5 * inequality.total)
          return { otherCost: Number.POSITIVE_INFINITY, inequality, selection };
        if (!isLast && this.addColumns(weights, optimum) > 0) continue;
      }
      const inequality = this.inequalityOf(weights, 1, clock);
      const [otherCost, proven] = [
        fits ? this.otherCostOf(values) : Number.POSITIVE_INFINITY,
        shortfall(inequality, slices),
      ];
      const isDone = isLast || proven > enough || proven >= otherCost * (1 - 1e-9) - tolerance(0);
      if (isDone || this.addColumns(weights, optimum) === 0) return { otherCost, inequality, selection };
    }
  }

  private limit(slices: Float64Array, bands: number): void {
    for (const [at, own] of slices.entries()) if (own !== this.limits[at]) this.relaxation.limit(at, own, own);
    this.limits.set(slices);
    if (bands === this.bands) return;
    if (this.bands > 0) this.relaxation.limit(slices.length + this.bands - 1, 0, 0);
    this.relaxation.limit(slices.length + bands - 1, 0, Number.POSITIVE_INFINITY);
    this.bands = bands;
    const { equipment, blocked } = this.task.objective;
    this.addColumns({ equipment, blocked: 1e9 * (1 + blocked), fibreBands: new Float64Array(slices.length), bands });
  }

  private weightsOf({ duals }: LinearOptimum): BandWeights {
    const { equipment, blocked } = this.task.objective;
    const prices = duals.subarray(this.columns.length).map((dual) => (dual < -1e-10 ? -dual : 0));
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

  /** Adds each group's cheapest candidate from the pool, if it is new and could lower the cost. Says how many it added. */
  private addColumns(weights: BandWeights, optimum?: LinearOptimum): number {
    const withRoom = { ...weights, fibreBands: weights.fibreBands.map((weight) => weight + this.roomPrice) };
    let added = 0;
    for (const group of this.task.candidates.context.groups) {
      const { price, candidate } = this.pricer.cheapestInPool(group, withRoom);
      const dual = optimum?.duals[group.index] ?? Number.POSITIVE_INFINITY;
      if (candidate !== undefined && price < dual - 1e-7 - 1e-9 * price && this.addColumn(group, candidate)) added++;
    }
    return added;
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
        cost += this.roomPrice * width * route.fibres.length;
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
