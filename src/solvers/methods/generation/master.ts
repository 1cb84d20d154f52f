// The load LP over the candidates that pricing has found. Its duals are the weights under which to price next.

import type { Clock } from "../../clock.js";
import type { SearchTask } from "../../instance/task.js";
import { Model, type Term, type Variable } from "../../milp/model.js";
import { Relaxation } from "../../milp/relaxation.js";
import { type Column, eachLoad, type Multipliers, type Pricer } from "./pricer.js";

export interface MasterOptimum {
  readonly cost: number;
  readonly width: number;
  readonly weights: Multipliers;
  /** Whether the columns so far need more spectrum than the widths allow. */
  readonly overflows: boolean;
}

export interface MasterPrices {
  /** Of a slice on any fibre. It is tiny, and keeps routes short. */
  readonly room: number;
  /** Of a slice beyond the widths that are allowed. It is large, and keeps the LP feasible. */
  readonly overflow: number;
}

/** Variables 0 and 1 of the model. */
const [WIDTH, OVERFLOW] = [0, 1];

/** The rows are those of the groups, then those of all fibres, then that of the blocked Gb/s. */
export class Master {
  private readonly variables = new Map<Column, Variable>();
  private duals: Float64Array | undefined;

  private constructor(
    private readonly task: SearchTask,
    private readonly prices: MasterPrices,
    private readonly relaxation: Relaxation,
    /** For each fibre that is partly occupied, the variable that is fixed to how much. */
    private readonly occupied: ReadonlyMap<number, Variable>,
  ) {}

  static with(
    task: SearchTask,
    pricer: Pricer,
    prices: MasterPrices,
    clock: Clock,
    use: (master: Master) => void,
  ): void {
    const { groups, problem } = task.candidates.context;
    const model = new Model();
    const variable = (): Variable => model.variable(() => "");
    const objective: Term[] = [
      [task.objective.slice, variable()],
      [prices.overflow, variable()],
    ];
    const blocked: Term[] = [];
    for (const group of groups) {
      const own: Term[] = pricer.mayBlock(group) ? [[1, variable()]] : [];
      for (const [, count] of own) blocked.push([group.blockedGbps, count]);
      model.exactly(() => "", own, group.demands.length);
    }
    const occupied = new Map([...task.spectrum.occupied.keys()].map((fibre) => [fibre, variable()]));
    for (const fibre of problem.fibres.keys()) {
      const taken = occupied.get(fibre);
      model.atMost(() => "", [[-1, WIDTH], [-1, OVERFLOW], ...(taken === undefined ? [] : [[1, taken] as const])], 0);
    }
    model.atMost(() => "", blocked, task.objective.mostBlockedGbps);
    for (const [gbps, count] of blocked) objective.push([task.objective.blocked * gbps, count]);
    Relaxation.with(model, objective, clock, (relaxation) => use(new Master(task, prices, relaxation, occupied)));
  }

  limitWidth(narrowest: number, widest: number): void {
    this.relaxation.limit(WIDTH, narrowest, widest);
    this.occupyBelow(narrowest);
  }

  /** Counts the spectrum that is occupied below this width. */
  occupyBelow(width: number): void {
    for (const [fibre, variable] of this.occupied) {
      const taken = this.task.spectrum.occupiedBelow(fibre, width);
      this.relaxation.limit(variable, taken, taken);
    }
  }

  /** Adds those of the columns that are new and could lower the cost, and says how many that was. */
  add(columns: readonly (Column | undefined)[]): number {
    const { groups, router } = this.task.candidates.context;
    const before = this.variables.size;
    for (const column of columns) {
      if (column === undefined || this.variables.has(column)) continue;
      const [rows, widths] = [[column.group.index], [1]];
      let cost = 0;
      for (const { segments } of column.routes)
        for (const { split } of segments) cost += this.task.objective.equipment * split.cost;
      eachLoad(column, router.bandFibre, (fibre, width) => {
        rows.push(groups.length + fibre);
        widths.push(width);
        cost += this.prices.room * width;
      });
      const { blockedGbps } = column.routes[0];
      if (blockedGbps !== undefined) {
        rows.push(groups.length + router.km.length);
        widths.push(blockedGbps);
        cost += this.task.objective.blocked * blockedGbps;
      }
      const { duals } = this;
      const reduced = duals === undefined ? -1 : rows.reduce((sum, row, at) => sum - duals[row] * widths[at], cost);
      if (reduced < -1e-7 - 1e-9 * cost) this.variables.set(column, this.relaxation.addColumn(cost, rows, widths));
    }
    return this.variables.size - before;
  }

  /** Undefined if time ran out. With `note`, it notes in each column how much of it the solution uses. */
  solve(note: boolean): MasterOptimum | undefined {
    const { objective, candidates } = this.task;
    const optimum = this.relaxation.solve("primal");
    if (typeof optimum === "string") return undefined;
    const { duals, values } = optimum;
    this.duals = duals;
    for (const [column, variable] of note ? this.variables : []) {
      column.count = values[variable] > 1e-7 ? values[variable] : 0;
      column.use = column.use / 4 + Math.sign(column.count);
    }
    const prices = duals.subarray(candidates.context.groups.length).map((dual) => Math.max(0, -dual));
    const blocked = objective.blocked + prices[prices.length - 1];
    const weights = { equipment: objective.equipment, blocked, fibres: prices.subarray(0, -1) };
    return { cost: optimum.objective, width: values[WIDTH], weights, overflows: values[OVERFLOW] > 1e-7 };
  }
}
