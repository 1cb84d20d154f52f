// The parameters that a solver is given, and that a plan stores as `inputs.parameters`. Each is declared here alone.
import type { ValueOfKind } from "../base/schema/kind.js";
import { COUNT, choiceKind, numberKind, orNone, POSITIVE, SWITCH, TEXT } from "../base/schema/scalars.js";
import { listOf, nullable } from "../base/schema/stored.js";
import { BAND_RULES } from "./band-rules.js";
import { LINE_RULES, TERMINAL_RULES } from "./line-rules.js";
import { PRICE, type RuleTable } from "./parameter.js";
import { SERVICE_RULES } from "./service-rules.js";

export const DESIGNS = ["SMF/SLR", "SMF/MLR", "MMF/SLR", "MMF/MLR"] as const;
export type Design = (typeof DESIGNS)[number];

export const ADJACENCIES = ["enforced", "relaxed"] as const;
export type Adjacency = (typeof ADJACENCIES)[number];

export const ALGORITHMS = ["exact", "first-fit", "largest-first", "most-used"] as const;

/** The built-in policies of dynamic traffic. `first-fit` is another name for `ksp-ff`. */
export const POLICIES = ["ksp-ff", "ff-ksp", "ksp-bf", "most-used", "least-loaded", "random-fit", "repack"] as const;

/** The rules that every plan states. */
export const PAPER_RULES = {
  design: {
    kind: choiceKind(DESIGNS),
    default: "MMF/MLR",
    label: "Design",
    help: `Single or mixed modulation format, single or mixed line rate: ${DESIGNS.join(", ")}.`,
  },
  rate_gbps: {
    kind: POSITIVE,
    default: 200,
    label: "Rate",
    unit: "Gb/s",
    help: "The rate of generated demands, and the line rate of an SLR design.",
    appliesTo: "SLR designs, and generated demands with no rate_mix",
  },
  gamma: {
    kind: numberKind({ min: 0, max: 1e6 }),
    default: 0,
    label: "Relative card cost γ",
    help: "γ: the cost of the slowest card, in slices.",
    appliesTo: "prices: paper",
  },
  alpha: {
    kind: numberKind({ min: 1, max: 1000 }),
    default: 1.4,
    label: "Card cost factor α",
    help: "α: what a card's cost is multiplied by when its rate doubles.",
    appliesTo: "prices: paper",
  },
  adjacency: {
    kind: choiceKind(ADJACENCIES),
    default: "enforced",
    label: "Adjacency",
    help: "enforced: a lightpath's slices are side by side. relaxed: they need not be, as in the paper.",
  },
  k_paths: {
    kind: numberKind({ min: 1, max: 1000, whole: true }),
    default: 1,
    label: "Candidate routes k",
    help: "A demand may take any of its k shortest loopless routes, by km.",
    appliesTo: "routing: shortest, and algorithms other than exact",
  },
  guard_slices: {
    kind: numberKind({ min: 0, max: 1e6, whole: true }),
    default: 0,
    label: "Guard band",
    unit: "slices",
    help: "Free slices between two lightpaths on a fibre; none at the band's edges. Refused with relaxed.",
  },
  bidirectional: {
    kind: SWITCH,
    default: false,
    label: "Bidirectional",
    help: "A lightpath also takes the same slices on the opposite fibres. Its cards count once.",
  },
  max_slices: {
    kind: orNone(COUNT),
    default: null,
    label: "Fibre capacity",
    unit: "slices",
    help: "The slices that a fibre has.",
  },
  time_limit_s: {
    kind: numberKind({ above: 0, max: 1e6 }),
    default: 10,
    label: "Time limit",
    unit: "s",
    help: "Seconds for one solve, all its stages together.",
  },
} as const satisfies RuleTable;

/** The rules beyond the paper's model. A plan states one only where it is set or in use. */
export const PLANNING_RULES = {
  algorithm: {
    kind: TEXT,
    default: "exact",
    label: "Algorithm",
    help: `What finds the plan: ${ALGORITHMS.join(", ")}, or a file with your own algorithm. For dynamic traffic: ${POLICIES.join(", ")}, or a file with your own policy.`,
  },
  routing: {
    kind: choiceKind(["shortest", "any"]),
    default: "shortest",
    label: "Routing",
    help: "shortest: a demand takes one of its k_paths shortest routes. any: it may take any loopless route.",
  },
  prices: {
    kind: choiceKind(["paper", "table"], "For your own prices, give their file as modes, and set prices to table."),
    default: "paper",
    label: "Prices",
    help: "paper: cards are priced by gamma and alpha. table: a lightpath costs its mode's price.",
  },
  slice_price: {
    kind: PRICE,
    default: 1,
    label: "Price of a slice",
    help: "The cost of a slice, in the unit of the cards' prices. At 0, ties go to the fewest slices.",
  },
  watt_price: {
    kind: PRICE,
    default: 0,
    label: "Price of a watt",
    help: "The cost of a watt, from the modes' watts.",
  },
  protection: {
    kind: choiceKind(["none", "dedicated", "listed"], "For 1+1 protection of every demand, write dedicated."),
    default: "none",
    label: "Protection",
    help: "dedicated: each demand is carried on two routes that share no link. listed: only those whose protection column says so.",
  },
  max_regenerators: {
    kind: numberKind({ min: 0, max: 1000, whole: true }),
    default: 0,
    label: "Regenerators on a route",
    help: "The most regenerators on one route. Each segment has its own modes, slices and cards.",
  },
  regenerator_sites: {
    kind: nullable(listOf(TEXT)),
    default: null,
    label: "Regenerator sites",
    help: "The nodes that may hold a regenerator, such as A,B. In a flag of sweep, semicolons separate several lists.",
    appliesTo: "max_regenerators above 0",
  },
  blocking: {
    kind: SWITCH,
    default: false,
    label: "Blocking",
    help: "Demands may be left out, whole. First the fewest Gb/s are blocked, then the cost is least.",
  },
  reach: {
    kind: choiceKind(["table", "gsnr"], "A reach in km belongs in the table of modes."),
    default: "table",
    label: "Reach model",
    help: "table: a mode reaches its reach_km. gsnr: it also needs a GSNR of its osnr_db plus margin_db.",
  },
  ...LINE_RULES,
  ...TERMINAL_RULES,
  ...SERVICE_RULES,
  ...BAND_RULES,
} as const satisfies RuleTable;

type ValuesOf<Table extends RuleTable> = { readonly [Name in keyof Table]: ValueOfKind<Table[Name]["kind"]> };

export type Line = ValuesOf<typeof LINE_RULES>;
/** `algorithm` is a built-in name or the name of a user's file. `regenerator_sites` is null for all nodes. */
export type PlanningRules = ValuesOf<typeof PLANNING_RULES>;
/** The parameters that remain once the network, the modes and the demands are known. */
export interface Rules extends ValuesOf<typeof PAPER_RULES>, Partial<PlanningRules> {}
export type AllRules = Rules & PlanningRules;

const PLANNING_DEFAULTS = Object.fromEntries(
  Object.entries(PLANNING_RULES).map(([name, rule]) => [name, rule.default]),
) as PlanningRules;

/** The rules, with the default of each one that they leave out. */
export function withDefaults(rules: Rules): AllRules {
  // Node 20 gives each object that starts with a spread and then gains fields a shape of its own, which slows all code
  // that reads it. Starting with an empty one avoids that.
  return { ...{}, ...PLANNING_DEFAULTS, ...rules };
}
