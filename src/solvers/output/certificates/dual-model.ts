// The LP of a plan at a given width. Its duals are the weights of a certificate.
import type { Route } from "../../../candidates/candidate.js";
import type { Inequality } from "../../../network/certificate.js";
import type { Network } from "../../../network/problem.js";
import type { Clock } from "../../clock.js";
import type { Instance } from "../../instance/instance.js";
import { Model, negated, type Term, type Variable } from "../../milp/model.js";
import { type LinearOptimum, Relaxation } from "../../milp/relaxation.js";
import { addCandidateVariables, type CandidateVariables } from "../../models/choices.js";
import { CliqueFinder } from "../../models/cliques.js";
import { addClique, fibreCliques, merged, routeLoads } from "../../models/load.js";
import { addRingFlow, cutOpen } from "../../models/ring-flow.js";

/** An inequality, and what the LP says of it. */
export interface Dual {
  readonly inequality: Inequality;
  readonly isCost: boolean;
  /** The LP's optimum: a cost, or by how many slices the width is too narrow. */
  readonly value: number;
  /** What the value falls by with each slice of width, where no spectrum is occupied. */
  readonly slope: number;
}

/** Solves the LP at a width. */
export type SolveAt = (width: number) => Dual | "infeasible" | "unsolved";

const MOST_FLOW_VARIABLES = 200_000;
const CUT_ROUNDS = 20;
const CUTS_A_ROUND = 10;
/** A clique's routes are listed in the plan, so one with more hops than this is left out. */
const MOST_CLIQUE_HOPS = 50_000;

export class DualModel {
  private readonly model = new Model();
  private readonly choices: CandidateVariables;
  private readonly finder: CliqueFinder | undefined;
  /** The row that limits the width, and the variable that is fixed at that limit. */
  private readonly limit: { readonly row: number; readonly variable: Variable };
  /** `occupied` is fixed at the fibre's occupied slices below the width. */
  private readonly fibres: { readonly row: number; readonly fibre: number; readonly occupied?: Variable }[] = [];
  private readonly cliques: { readonly row: number; readonly routes: readonly Route[] }[] = [];
  private readonly arcs: { readonly row: number; readonly route: Route }[] = [];

  constructor(
    private readonly network: Network,
    private readonly instance: Instance,
    cliques: readonly Route[][],
  ) {
    const { model } = this;
    this.choices = addCandidateVariables(model, instance);
    const { width } = this.choices;
    model.upper[width] = Number.POSITIVE_INFINITY;
    const variable = model.variable(() => "width_limit");
    this.limit = {
      variable,
      row: model.atMost(
        () => "width",
        [
          [1, width],
          [-1, variable],
        ],
        0,
      ),
    };
    const isFlow = this.addFlow();
    if (!isFlow || instance.spectrum.hasOccupied) this.addFibres();
    if (isFlow) return;
    this.finder = new CliqueFinder(instance);
    this.addCliques(cliques);
  }

  /** Minimises either the width that the demands need, or what their equipment and blocking cost within a width. */
  minimise<Result>(goal: "width" | "cost", clock: Clock, use: (solveAt: SolveAt) => Result): Result {
    const { choices, limit } = this;
    const { unit, spectrum } = this.instance;
    const objective: Term[] =
      goal === "width"
        ? [[unit, choices.width]]
        : choices.objective.filter(([, variable]) => variable !== choices.width);
    return Relaxation.with(this.model, merged(objective), clock, (relaxation) =>
      use((width) => {
        const fix = (variable: Variable, slices: number): void =>
          relaxation.limit(variable, slices / unit, slices / unit);
        if (goal === "cost") fix(limit.variable, width);
        for (const row of this.fibres)
          if (row.occupied !== undefined) fix(row.occupied, spectrum.occupiedBelow(row.fibre, width));
        const optimum = this.solveWithCuts(relaxation, clock, goal === "cost" ? width / unit : 0);
        if (typeof optimum === "string") return optimum;
        const weightOf = (row: number): number => tidy(Math.abs(optimum.duals[row] ?? 0) / unit);
        const { equipment, blocked } = goal === "cost" ? this.instance.objective : { equipment: 0, blocked: 0 };
        const inequality = {
          equipment,
          ...(this.instance.blocking && { blocked: blocked + unit * weightOf(choices.blockedRow ?? -1) }),
          ...this.weights(weightOf),
        };
        return goal === "cost"
          ? { inequality, isCost: true, value: optimum.objective, slope: weightOf(limit.row) }
          : { inequality, isCost: false, value: optimum.objective - width, slope: 1 };
      }),
    );
  }

  /** On a one-way ring each route gets a variable for its slices, and the dual of that variable's row is its weight. */
  private addFlow(): boolean {
    const { model, choices, instance } = this;
    if (instance.ring === undefined || instance.routes.length === 0) return false;
    const ring = cutOpen(instance, instance.ring);
    if (ring.size > MOST_FLOW_VARIABLES) return false;
    const need = new Map<Route, Term[]>();
    for (const [route, terms] of choices.need) {
      const slices: Term[] = [[1, model.variable(() => "route_slices")]];
      need.set(route, slices);
      this.arcs.push({ route, row: model.atMost(() => "need", [...merged(terms), ...negated(slices)], 0) });
    }
    addRingFlow(model, { ...choices, need }, ring);
    return true;
  }

  private addFibres(): void {
    const { model, choices, instance } = this;
    for (const { fibre, routes } of fibreCliques(instance)) {
      const load = merged(routes.flatMap((route) => choices.need.get(route) ?? []));
      const occupied = instance.spectrum.occupied.has(fibre) ? model.variable(() => "occupied") : undefined;
      if (occupied !== undefined) load.push([1, occupied]);
      this.fibres.push({ fibre, occupied, row: model.atMost(() => "load", [...load, [-1, choices.width]], 0) });
    }
  }

  /** Says whether it added any. */
  private addCliques(cliques: readonly Route[][]): boolean {
    const small = cliques.filter(
      (routes) => routes.reduce((sum, { hops }) => sum + hops.length, 0) <= MOST_CLIQUE_HOPS,
    );
    for (const routes of small)
      this.cliques.push({ routes, row: addClique(this.model, this.instance, this.choices, { routes }) });
    return small.length > 0;
  }

  /** Adds the cliques that a solution overloads, until it overloads none. `room` is the width that it may fill. */
  private solveWithCuts(relaxation: Relaxation, clock: Clock, room: number): LinearOptimum | "infeasible" | "unsolved" {
    const { choices, finder } = this;
    relaxation.addNewRows();
    let optimum = relaxation.solve();
    for (
      let round = 0;
      round < CUT_ROUNDS && typeof optimum !== "string" && finder !== undefined && !clock.expired();
      round++
    ) {
      const loads = routeLoads(this.instance, choices, optimum.values);
      if (
        !this.addCliques(finder.heavierThan(Math.max(room, optimum.values[choices.width]), loads, CUTS_A_ROUND, clock))
      )
        break;
      relaxation.addNewRows();
      const next = relaxation.solve();
      if (next === "unsolved") break;
      optimum = next;
    }
    return optimum;
  }

  /** Only the weights above 0 are kept. */
  private weights(weightOf: (row: number) => number): Pick<Inequality, "fibres" | "cliques" | "arcs"> {
    const weighed = <Row extends { row: number }>(rows: readonly Row[]): (Row & { weight: number })[] =>
      rows.map((own) => ({ ...own, weight: weightOf(own.row) })).filter(({ weight }) => weight > 0);
    const all = this.network.fibres;
    const fibres = all.map(() => 0);
    for (const { fibre, weight } of weighed(this.fibres)) fibres[fibre] = weight;
    const cliques = weighed(this.cliques).map(({ routes, weight }) => ({
      routes: routes.map(({ hops }) => hops),
      weight,
    }));
    const arcs = weighed(this.arcs).map(({ route: { hops }, weight }) => ({
      source: all[hops[0]].source,
      target: all[hops[hops.length - 1]].target,
      weight,
    }));
    return {
      ...(fibres.some((weight) => weight > 0) && { fibres }),
      ...(cliques.length > 0 && { cliques }),
      ...(arcs.length > 0 && { arcs }),
    };
  }
}

/** Without the noise of the simplex method, which would only lengthen the plan's file. */
function tidy(weight: number): number {
  return weight < 1e-13 ? 0 : Number(weight.toPrecision(14));
}
