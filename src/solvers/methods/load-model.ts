// A model that chooses routes and modes but no slots. It bounds the cost, and gives selections to pack.

import type { Route } from "../../candidates/routes/route.js";
import type { Clock } from "../clock.js";
import type { Selection } from "../instance/assignment.js";
import { tolerance } from "../instance/objective.js";
import { minimise, minimiseTight } from "../milp/minimise.js";
import { evaluate, Model, type Term } from "../milp/model.js";
import { type LinearOptimum, Relaxation } from "../milp/relaxation.js";
import { addCandidateVariables, type CandidateVariables } from "../models/choices.js";
import { CliqueFinder } from "../models/cliques.js";
import type { Clique } from "../models/load.js";
import { addClique, addWeightedLoad, fibreCliques, merged, roomTaken, routeLoads } from "../models/load.js";
import { addRingFlow, cutRing, QUICK_FLOW } from "../models/ring-flow.js";
import type { SearchRecord } from "../record.js";

const CUT_ROUNDS = 20;
const CUTS_A_ROUND = 10;

const shared = new WeakMap<SearchRecord, LoadModel>();

/** On a small one-way ring it is the flow model. Elsewhere the spectrum is as wide as the heaviest clique's load. */
export class LoadModel {
  /** Whether the model as it stands is solved, so that more branching would gain nothing. */
  proven = false;
  readonly isFlow: boolean;
  private readonly model = new Model();
  private readonly choices: CandidateVariables;
  private readonly finder: CliqueFinder | undefined;
  private readonly costRow: number;
  private weightRows = 0;
  private cliqueRows = 0;
  /** By row, for the rows that limit a load. */
  private readonly routesOfRow = new Map<number, readonly Route[]>();
  private solution: Float64Array | undefined;

  constructor(private readonly record: SearchRecord) {
    const { model } = this;
    const { instance } = record;
    this.choices = addCandidateVariables(model, instance);
    const ring = cutRing(instance);
    this.isFlow = ring !== undefined && ring.size <= QUICK_FLOW;
    if (ring !== undefined && this.isFlow) addRingFlow(model, this.choices, ring);
    else {
      for (const clique of fibreCliques(instance)) this.addLoadRows(clique);
      this.finder = new CliqueFinder(instance);
    }
    if (instance.spectrum.hasOccupied) model.lower[this.choices.width] = record.leastWidth / instance.unit;
    this.costRow = model.atMost(() => "cost", merged(this.choices.objective), Number.POSITIVE_INFINITY);
    this.addNewWeights();
  }

  /** Makes the model that the methods of one search then share. */
  static share(record: SearchRecord): LoadModel {
    const model = new LoadModel(record);
    shared.set(record, model);
    return model;
  }

  static sharedBy(record: SearchRecord): LoadModel | undefined {
    return shared.get(record);
  }

  /** Whether its MILP is about as quick as a round of packing. */
  get isSmall(): boolean {
    return this.isFlow || this.record.instance.routes.length < 100;
  }

  /** Takes in the cliques and the weights on routes that the hints have gained, and says whether there were weights. */
  addNewWeights(): boolean {
    if (this.addNewCliques()) [this.proven, this.solution] = [false, undefined];
    const added = this.record.hints.routeWeights.slice(this.weightRows);
    for (const weights of added) addWeightedLoad(this.model, this.choices, weights);
    this.weightRows += added.length;
    if (added.length > 0) [this.proven, this.solution] = [false, undefined];
    return added.length > 0;
  }

  /** Solves the LP, and rounds the optimum that takes least room. It is quick, and nearly exact when demands are many. */
  relax(clock: Clock): Selection | undefined {
    const { record, choices } = this;
    const cheapest = this.solveWithCuts(choices.objective, clock, (objective) => record.raiseBound(objective));
    if (cheapest === "infeasible") record.raiseBound(Number.POSITIVE_INFINITY);
    if (typeof cheapest === "string" || record.solved) return undefined;
    record.hints.slicePrices = this.slicePrices(cheapest.duals);
    return this.leastRoom(Math.max(cheapest.objective, record.lowerBound), clock) ?? choices.read(cheapest.values);
  }

  /** Rounds the LP's solution that takes least room at this cost. */
  private leastRoom(cost: number, clock: Clock): Selection | undefined {
    const leanest = this.costingAtMost(cost, () => this.solveWithCuts(this.room(), clock));
    return typeof leanest === "string" ? undefined : this.choices.read(leanest.values);
  }

  /**
   * Solves the MILP. Among its optima it gives one that takes little room: those pack far better. With `toBeat`, the
   * cost of a selection in hand, it looks only for a cheaper one, and if there is none that cost is a bound.
   */
  branch(nodes: number, clock: Clock, toBeat = Number.POSITIVE_INFINITY): Selection | undefined {
    const { record, choices, model } = this;
    const below = toBeat - Math.max(1.5 * tolerance(toBeat), 0.9 * (record.costStep ?? 0));
    const cheapest = Number.isFinite(toBeat)
      ? this.costingAtMost(below, () => minimise(model, choices.objective, clock.share(0.75), { nodes }))
      : minimiseTight(model, choices.objective, clock.share(0.75), {
          nodes,
          start: this.solution,
          step: record.costStep,
        });
    record.raiseBound(Math.min(toBeat, cheapest.bound));
    this.proven = cheapest.proven;
    const start = cheapest.values;
    if (start === undefined || record.solved) return undefined;
    const { values = start } = this.costingAtMost(evaluate(choices.objective, start), () =>
      minimiseTight(model, this.room(), clock, { nodes: 1, start, step: 1, gap: 0.003 }),
    );
    this.solution = values;
    this.cut(values, clock);
    return choices.read(values);
  }

  /** The widths between which all plans lie that are cheaper than the incumbent. */
  widthsOfCheaperPlans(clock: Clock): { floor: number; ceiling: number } {
    const { record, model, choices } = this;
    const least = (sign: number): number => {
      const { bound } = minimiseTight(model, [[sign, choices.width]], clock, { nodes: 100, step: 1 });
      return record.instance.unit * Math.ceil(bound - 1e-5);
    };
    return this.costingAtMost(record.cost - 1.5 * tolerance(record.cost), () => ({
      floor: Math.max(record.leastWidth, least(1)),
      ceiling: Math.min(record.widthToBeat(record.leastOtherCost), -least(-1)),
    }));
  }

  private addLoadRows(clique: Clique): void {
    const { model, record } = this;
    const first = model.rowLower.length;
    const last = addClique(model, record.instance, this.choices, clique, record.leastWidth);
    for (let row = first; row <= last; row++) this.routesOfRow.set(row, clique.routes);
  }

  private slicePrices(duals: Float64Array): Float64Array {
    const { routeCount, unit } = this.record.instance;
    const prices = new Float64Array(routeCount);
    for (const [row, routes] of this.routesOfRow)
      if (duals[row] < 0) for (const { index } of routes) prices[index] -= duals[row] / unit;
    return prices;
  }

  private room(): Term[] {
    return roomTaken(this.record.instance, this.choices);
  }

  private costingAtMost<T>(cost: number, solve: () => T): T {
    this.model.rowUpper[this.costRow] = cost + tolerance(cost) / 2;
    const result = solve();
    this.model.rowUpper[this.costRow] = Number.POSITIVE_INFINITY;
    return result;
  }

  private solveWithCuts(objective: readonly Term[], clock: Clock, onOptimum?: (objective: number) => void) {
    return Relaxation.with(this.model, objective, clock, (relaxation): LinearOptimum | "infeasible" | "unsolved" => {
      let optimum = relaxation.solve();
      for (let round = 0; typeof optimum !== "string"; round++) {
        onOptimum?.(optimum.objective);
        if (round === CUT_ROUNDS || this.record.solved || clock.expired() || !this.cut(optimum.values, clock)) break;
        relaxation.addNewRows();
        const next = relaxation.solve();
        if (next === "unsolved") break;
        optimum = next;
      }
      return optimum;
    });
  }

  /** Adds the cliques that a solution overloads, and says whether there were any. */
  private cut(values: Float64Array, clock: Clock): boolean {
    if (this.finder === undefined) return false;
    const { record, choices } = this;
    const loads = routeLoads(record.instance, choices, values);
    const cliques = this.finder.heavierThan(values[choices.width], loads, CUTS_A_ROUND, clock);
    record.hints.cliques.push(...cliques);
    if (cliques.length > 0) [this.proven, this.solution] = [false, undefined];
    return this.addNewCliques();
  }

  private addNewCliques(): boolean {
    const added = this.isFlow ? [] : this.record.hints.cliques.slice(this.cliqueRows);
    for (const routes of added) this.addLoadRows({ routes });
    this.cliqueRows += added.length;
    return added.length > 0;
  }
}
