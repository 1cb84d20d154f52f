import type { Certificate } from "./certificate.js";
import { type Lit, type Problem, withDefaults } from "./problem.js";
import { PLANNING_RULES } from "./rules.js";

/** The newest format of a plan. */
export const PLAN_VERSION = 3;
export const SLICE_GHZ = 12.5;

/** The Gb/s of one demand on one lightpath. */
export interface Carried {
  /** Counted from 1 in input order. */
  readonly demand: number;
  readonly gbps: number;
  /** In a roll-out: the year in which these Gb/s were added. A demand has an entry for each such year. */
  readonly year?: number;
}

export interface Lightpath {
  /** The demand that it carries, counted from 1 in input order. With grooming, the first of those in `carries`. */
  readonly demand: number;
  /** The ends of its own route: with regenerators, those of its segment. */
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
  /** With protection. The lightpaths of a demand that is not protected are all `working`. */
  readonly role?: "working" | "backup";
  /** With regenerators: which part of its demand's route it spans, counted from 1. */
  readonly segment?: number;
  /** With `reach: gsnr`: its GSNR in 0.1 nm, in the worse direction if it is bidirectional. */
  readonly gsnr_db?: number;
  /** With `reach: gsnr`: by how much its GSNR is above its mode's `osnr_db`. That is at least the rules' `margin_db`. */
  readonly margin_db?: number;
  /** With grooming, with `splitting: false` and in a roll-out: the demands that it carries. */
  readonly carries?: readonly Carried[];
  /** With `bands`: the name of its band. */
  readonly band?: string;
  /** Where a link may have several fibre pairs: the pair of each hop, counted from 1. */
  readonly pairs?: readonly number[];
  /** In a roll-out: the year in which it is set up. */
  readonly year?: number;
}

/** A pair or a band that a plan lights. */
export interface Upgrade extends Lit {
  readonly source: string;
  readonly target: string;
  readonly cost: number;
  /** In a roll-out: the year in which it is lit. */
  readonly year?: number;
}

/** One year of a roll-out. Its status and its bounds hold given the years before. */
export interface PlanYear {
  readonly year: number;
  readonly status: "optimal" | "feasible";
  /** What the year costs, not discounted, and a cost that no plan of the year is below. */
  readonly cost: number;
  readonly bound: number;
  /** The year's spending on equipment, not discounted. */
  readonly capex: number;
  /** The width of the band at the end of the year. */
  readonly slices: number;
  /** With `blocking`: the Gb/s that are not served at the end of the year. */
  readonly blocked_gbps?: number;
  readonly blocked_gbps_bound?: number;
}

interface PlanBase {
  readonly version: 1 | 2 | 3;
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
  /** With `max_regenerators` above 0: the points at which routes are cut into segments. */
  readonly regenerators?: number;
  /** With `watt_price` above 0, or with `prices: table` and modes that all state their watts. */
  readonly watts?: number;
  /** With `blocking`: the demands that are left out, counted from 1. `bound` then holds for plans that block no more. */
  readonly blocked?: readonly number[];
  readonly blocked_gbps?: number;
  /** With `blocking`: no plan blocks less than this. It equals `blocked_gbps` in an optimal plan. */
  readonly blocked_gbps_bound?: number;
  /** Where further bands or fibre pairs may be lit: those that the plan lights. Their costs are part of `cost`. */
  readonly upgrades?: readonly Upgrade[];
  /** In a roll-out: each year from 0. `cost` and `bound` are then the discounted sums of the years'. */
  readonly years?: readonly PlanYear[];
  readonly certificate?: Certificate;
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

/** A plan has the oldest version that can describe it, so that an older flexsweep opens it where that is safe. */
export function planVersion(problem: Omit<Problem, "nodes" | "demands">): 1 | 2 | 3 {
  if (needsVersion3(problem)) return 3;
  const { parameters, occupied } = problem;
  const rules = withDefaults(parameters);
  const paperPrices = rules.prices === "paper" && rules.slice_price === 1 && rules.watt_price === 0;
  const oneRoute = rules.routing === "shortest" && rules.protection === "none" && rules.max_regenerators === 0;
  return paperPrices && oneRoute && rules.reach === "table" && !rules.blocking && occupied === undefined ? 1 : 2;
}

/** The rules that a verifier of version 2 would pass over. */
const VERSION_3_RULES = [
  "route_order",
  "disjoint",
  "max_ms",
  "km_price",
  "grooming",
  "splitting",
  "max_fibres",
  "add_drop_osnr_db",
] as const;

function needsVersion3({
  parameters,
  modes,
  bands,
  rollout,
  paid_slices,
}: Omit<Problem, "nodes" | "demands">): boolean {
  const isSet = (name: (typeof VERSION_3_RULES)[number]): boolean =>
    parameters[name] !== undefined && parameters[name] !== PLANNING_RULES[name].default;
  return (
    (bands ?? rollout ?? paid_slices) !== undefined ||
    VERSION_3_RULES.some(isSet) ||
    modes.some((mode) => (mode.gbps_per_slice ?? mode.tx_osnr_db ?? mode.min_thz ?? mode.max_thz) !== undefined)
  );
}

/** Whether the plans of a problem state their `watts`. */
export function statesWatts({ parameters, modes }: Pick<Problem, "parameters" | "modes">): boolean {
  const { watt_price = 0, prices } = parameters;
  return watt_price > 0 || (prices === "table" && modes.every((mode) => mode.watts !== undefined));
}
