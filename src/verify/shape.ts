// Whether a value has the fields of a plan, each of the right kind. What the fields mean is for the other checks.
import { isMapping } from "../base/schema/collections.js";
import type { Check } from "../base/schema/kind.js";
import { choiceKind, INDEX, NUMBER, TEXT } from "../base/schema/scalars.js";
import { listOf, nullable, optional, record, refined } from "../base/schema/stored.js";
import {
  type Carried,
  type Lightpath,
  PLAN_VERSION,
  type Plan,
  type PlanYear,
  type SolvedPlan,
  type Upgrade,
} from "../network/plan.js";
import type { Lit, Problem, Rules } from "../network/problem.js";
import {
  BANDS,
  DEMANDS,
  LIT_FIELDS,
  MODES,
  NETWORK_FIELDS,
  OCCUPIED,
  ROLLOUT,
  RULE_FIELDS,
  strayFibre,
} from "../network/problem-schema.js";

const INPUTS = record<Problem>({
  // No check of a plan needs the time limit, so a plan from another tool may leave it out.
  parameters: record<Rules>({ ...RULE_FIELDS, time_limit_s: optional(RULE_FIELDS.time_limit_s) as Check<number> }),
  ...NETWORK_FIELDS,
  modes: MODES,
  demands: DEMANDS,
  occupied: optional(OCCUPIED),
  currency: optional(TEXT),
  bands: optional(BANDS),
  lit: optional(listOf(record<Lit>(LIT_FIELDS))),
  paid_slices: optional(INDEX),
  rollout: optional(ROLLOUT),
});

const ANY_PLAN = record<Pick<Plan, "status" | "inputs">>({
  status: choiceKind(["optimal", "feasible", "infeasible", "unknown"]),
  inputs: refined(INPUTS, strayFibre),
});

const NAMES = listOf(TEXT);
const LONG_ROUTE_HOPS = 32;
/** The long routes of the plan in hand that have passed. Many lightpaths may share one array, which is checked once. */
const passedRoutes = new Set<unknown>();

const ROUTE: Check<readonly string[]> = {
  fault(value) {
    if (!Array.isArray(value) || value.length < LONG_ROUTE_HOPS) return NAMES.fault(value);
    if (passedRoutes.has(value)) return undefined;
    passedRoutes.add(value);
    return NAMES.fault(value);
  },
};

const LIGHTPATH = record<Lightpath>({
  demand: NUMBER,
  source: TEXT,
  target: TEXT,
  route: ROUTE,
  links: ROUTE,
  km: NUMBER,
  format: nullable(TEXT),
  rate_gbps: nullable(NUMBER),
  assigned: listOf(NUMBER),
  role: optional(choiceKind(["working", "backup"])),
  segment: optional(NUMBER),
  gsnr_db: optional(NUMBER),
  margin_db: optional(NUMBER),
  carries: optional(listOf(record<Carried>({ demand: NUMBER, gbps: NUMBER, year: optional(NUMBER) }))),
  band: optional(TEXT),
  pairs: optional(listOf(NUMBER)),
  year: optional(NUMBER),
});

const UPGRADE = record<Upgrade>({ ...LIT_FIELDS, source: TEXT, target: TEXT, cost: NUMBER, year: optional(NUMBER) });

const YEAR = record<PlanYear>({
  year: NUMBER,
  status: choiceKind(["optimal", "feasible"]),
  cost: NUMBER,
  bound: NUMBER,
  capex: NUMBER,
  slices: NUMBER,
  blocked_gbps: optional(NUMBER),
  blocked_gbps_bound: optional(NUMBER),
});

/** A certificate may hold anything. The verifier doesn't trust it, and a damaged one only gives a weaker bound. */
const SOLVED_PLAN = record<Omit<SolvedPlan, "version" | "status" | "inputs" | "warnings" | "certificate">>({
  cost: NUMBER,
  bound: NUMBER,
  slices: NUMBER,
  spectrum_ghz: NUMBER,
  cards: NUMBER,
  card_cost: NUMBER,
  lightpaths: listOf(LIGHTPATH),
  regenerators: optional(NUMBER),
  watts: optional(NUMBER),
  blocked: optional(listOf(NUMBER)),
  blocked_gbps: optional(NUMBER),
  blocked_gbps_bound: optional(NUMBER),
  upgrades: optional(listOf(UPGRADE)),
  years: optional(listOf(YEAR)),
});

/** Why a value is not a plan that this flexsweep reads, if it isn't: the first field that is missing or wrong. */
export function shapeFault(value: unknown): string | undefined {
  if (!isMapping(value)) return "This is not a plan: a plan is an object with version, status, inputs and lightpaths.";
  const { version, status } = value;
  if (typeof version === "number" && version > PLAN_VERSION) {
    return `The plan has format version ${version}, and this flexsweep reads up to ${PLAN_VERSION}. Upgrade flexsweep to open it.`;
  }
  if (version !== 1 && version !== 2 && version !== 3)
    return `This is not a flexsweep plan: its "version" must be 1, 2 or 3.`;
  const fault = ANY_PLAN.fault(value);
  if (fault !== undefined) return `${fault.slice(1)}.`;
  return status === "optimal" || status === "feasible" ? solutionFault(value) : undefined;
}

/** The first missing or wrong field among those that a solver fills in. */
export function solutionFault(value: unknown): string | undefined {
  try {
    const fault = SOLVED_PLAN.fault(value);
    return fault && `${fault.slice(1)}.`;
  } finally {
    if (passedRoutes.size > 0) passedRoutes.clear();
  }
}
