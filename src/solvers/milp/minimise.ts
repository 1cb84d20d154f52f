import type { Clock } from "../clock.js";
import { abort, guarded, highs, modelData, STATUS } from "./highs.js";
import { evaluate, type Model, type Term } from "./model.js";
import { Relaxation } from "./relaxation.js";

/** The best solution found, if any, and a value that no solution is below: infinite when there is none. */
export interface Minimum {
  readonly values?: Float64Array;
  readonly bound: number;
  readonly proven: boolean;
}

export interface Limits {
  /** Stop after this many branch-and-bound nodes. Unlike the clock, that repeats. */
  readonly nodes?: number;
  /** A known solution. */
  readonly start?: Float64Array;
  /** The objective takes only multiples of this. */
  readonly step?: number;
  /** Stop once solution and bound are this close, as a share of the solution. */
  readonly gap?: number;
}

const WHOLE = 1e-6;
const INFEASIBLE: Minimum = { bound: Number.POSITIVE_INFINITY, proven: true };

/** Minimises with HiGHS's branch and cut. */
export function minimise(model: Model, objective: readonly Term[], clock: Clock, limits: Limits = {}): Minimum {
  if (clock.expired()) return { values: limits.start, bound: Number.NEGATIVE_INFINITY, proven: false };
  // Presolve fails on a few valid models.
  const minimum =
    branchAndCut(model, objective, clock, limits, "choose") ?? branchAndCut(model, objective, clock, limits, "off");
  if (minimum === undefined) throw abort("it could not solve the model, with presolve or without");
  return minimum;
}

/** A second opinion may take this many times as long as the first, and this much more. */
const SECOND_OPINION = { factor: 2, seconds: 0.5 };

/**
 * For a model whose cost is capped just below that of a known solution. Presolve calls a few such models infeasible
 * though they are not, so a search without presolve gets some time to refute that verdict.
 */
export function minimiseUnderTightCap(model: Model, objective: readonly Term[], clock: Clock): Minimum {
  const before = clock.secondsLeft();
  const minimum = minimise(model, objective, clock);
  const left = clock.secondsLeft();
  if (minimum !== INFEASIBLE || clock.expired()) return minimum;
  const seconds = SECOND_OPINION.factor * (before - left) + SECOND_OPINION.seconds;
  const second = branchAndCut(model, objective, clock.share(Math.min(1, seconds / left)), {}, "off");
  return second?.values === undefined ? minimum : second;
}

function branchAndCut(
  model: Model,
  objective: readonly Term[],
  clock: Clock,
  limits: Limits,
  presolve: string,
): Minimum | undefined {
  return guarded(() =>
    highs().withModel((solver): Minimum | undefined => {
      solver.options.set({
        output_flag: false,
        presolve,
        mip_rel_gap: limits.gap ?? 0,
        mip_abs_gap: 1e-7,
        mip_feasibility_tolerance: 1e-7,
        mip_heuristic_run_feasibility_jump: false,
        mip_max_nodes: limits.nodes ?? 2 ** 31 - 1,
      });
      solver.passModel({
        ...modelData(model, objective),
        integrality: model.lower.map((_, variable) => (model.continuous.has(variable) ? 0 : 1)),
      });
      if (limits.start !== undefined) solver.setSolution({ colValue: limits.start });
      solver.options.set("time_limit", clock.secondsLeft());
      if (solver.raw.run().status < 0) return undefined;

      const status = solver.getModelStatus();
      // No model here is unbounded: variables are at least 0, and what is rewarded has an upper limit.
      if (status === STATUS.infeasible || status === STATUS.unboundedOrInfeasible) return INFEASIBLE;
      if (![STATUS.optimal, STATUS.timeLimit, STATUS.solutionLimit].includes(status)) return undefined;
      const found = solver.info.get("primal_solution_status") === highs().constants.solutionStatus.feasible;
      const values = found ? rounded(model, solver.getSolution().colValue) : limits.start;
      if (values !== undefined && status === STATUS.optimal && limits.gap === undefined) {
        // Within its tolerances HiGHS can value a solution too low, and it has proven only that value.
        return {
          values,
          bound: Math.min(evaluate(objective, values), solver.raw.getObjectiveValue() + 1e-7),
          proven: true,
        };
      }
      const bound = Number(solver.info.get("mip_dual_bound"));
      return { values, bound: Number.isFinite(bound) ? bound : Number.NEGATIVE_INFINITY, proven: false };
    }),
  );
}

/**
 * Minimises a model whose relaxation is nearly whole. Starting HiGHS's branch and cut takes ten times as long as an
 * LP, so this first branches on HiGHS's LP alone, on the earliest fractional variable, and hands over if that drags on.
 */
export function minimiseTight(model: Model, objective: readonly Term[], clock: Clock, limits: Limits = {}): Minimum {
  let best = limits.start;
  let rootBound = Number.NEGATIVE_INFINITY;
  let nodesLeft = 200;
  const margin = limits.step === undefined ? 1e-7 : limits.step * 0.9;
  let cutoff = best === undefined ? Number.POSITIVE_INFINITY : evaluate(objective, best) - margin;
  const [lower, upper] = [model.lower.slice(), model.upper.slice()];

  const explore = (relaxation: Relaxation): boolean => {
    if (nodesLeft-- === 0) return false;
    const node = relaxation.solve();
    if (node === "unsolved") return false;
    if (node === "infeasible" || node.objective > cutoff) return true;
    if (rootBound === Number.NEGATIVE_INFINITY) rootBound = node.objective;
    const variable = node.values.findIndex(
      (value, at) => Math.abs(value - Math.round(value)) > WHOLE && !model.continuous.has(at),
    );
    if (variable < 0) {
      best = rounded(model, node.values);
      cutoff = evaluate(objective, best) - margin;
      // Large coefficients can make rounding matter, and then this node is not settled.
      return node.objective > cutoff;
    }
    const [from, to, up] = [lower[variable], upper[variable], Math.ceil(node.values[variable])];
    for (const [low, high] of [
      [up, to],
      [from, up - 1],
    ]) {
      if (node.objective > cutoff || low > high) continue;
      [lower[variable], upper[variable]] = [low, high];
      relaxation.limit(variable, low, high);
      if (!explore(relaxation)) return false;
    }
    [lower[variable], upper[variable]] = [from, to];
    relaxation.limit(variable, from, to);
    return true;
  };

  if (Relaxation.with(model, objective, clock, explore)) {
    return best === undefined ? INFEASIBLE : { values: best, bound: evaluate(objective, best), proven: true };
  }
  const minimum = minimise(model, objective, clock, { ...limits, start: best });
  return { ...minimum, bound: Math.max(minimum.bound, rootBound) };
}

function rounded({ continuous }: Model, values: Float64Array): Float64Array {
  return values.map((value, variable) => (continuous.has(variable) ? value : Math.round(value) + 0));
}
