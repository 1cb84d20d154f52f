import type { Problem } from "./problem.js";

export const PLAN_VERSION = 1;
export const SLICE_GHZ = 12.5;

export interface Lightpath {
  /** The demand that it carries, counted from 1 in input order. */
  readonly demand: number;
  readonly source: string;
  readonly target: string;
  readonly route: readonly string[];
  /** The link of each hop, since fibres can run in parallel. */
  readonly links: readonly string[];
  readonly km: number;
  /** Null, like the rate, for a demand of a fixed number of slices. */
  readonly format: string | null;
  readonly rate_gbps: number | null;
  /** Its slices, counted from 0, in rising order. */
  readonly assigned: readonly number[];
}

interface PlanBase {
  readonly version: typeof PLAN_VERSION;
  readonly inputs: Problem;
  readonly warnings: readonly string[];
}

/** `optimal` is proven, and `bound` then equals `cost`. With `feasible`, no plan costs less than `bound`. */
export interface SolvedPlan extends PlanBase {
  readonly status: "optimal" | "feasible";
  readonly cost: number;
  readonly bound: number;
  readonly slices: number;
  readonly spectrum_ghz: number;
  readonly cards: number;
  readonly card_cost: number;
  readonly lightpaths: readonly Lightpath[];
}

/** `infeasible`: no plan exists. `unknown`: none was found in time. */
export interface UnsolvedPlan extends PlanBase {
  readonly status: "infeasible" | "unknown";
  readonly reason: string;
  readonly cost: null;
  readonly bound: number | null;
  readonly slices: null;
  readonly spectrum_ghz: null;
  readonly cards: null;
  readonly card_cost: null;
  readonly lightpaths: readonly [];
}

export type Plan = SolvedPlan | UnsolvedPlan;

export function isSolved(plan: Plan): plan is SolvedPlan {
  return plan.status === "optimal" || plan.status === "feasible";
}
