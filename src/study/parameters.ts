import { MODE_TABLES } from "../network/modes.js";
import { ADJACENCIES, DESIGNS } from "../network/problem.js";
import { choiceKind, numberKind, orNone, SWITCH } from "./input/kinds.js";
import type { Field } from "./input/mapping.js";
import { RATE_MIX } from "./input/rate-mix.js";
import { sourceKind, TRAFFIC } from "./input/sources.js";

export interface Parameter extends Field {
  readonly help: string;
  /** Absent where the default depends on the network; `usual` then says how. */
  readonly default?: string | number | boolean | null;
  readonly usual?: string;
  /** For a figure's axes and legends. */
  readonly label: string;
  readonly unit?: string;
  /** Where it applies, if not everywhere: the end of the warning for one that was set in vain. */
  readonly appliesTo?: string;
}

export const RING_LINK_KM = 90;

const POSITIVE = numberKind({ above: 0 });

/** Flags, help, checks, option types, the JSON Schema, CSV columns, axis labels and the docs all follow this table. */
export const PARAMETERS = {
  network: {
    kind: sourceKind(["ring", "nsfnet"], "ring, nsfnet or a network file"),
    default: "ring",
    label: "Network",
    help: "The network: ring, nsfnet, or a file.",
  },
  nodes: {
    kind: numberKind({ min: 2, whole: true }),
    default: 7,
    label: "Ring size",
    unit: "nodes",
    help: "Size of the ring. Its nodes are 1 to n.",
    appliesTo: "the built-in ring",
  },
  link_km: {
    kind: POSITIVE,
    usual: `${RING_LINK_KM} on the ring`,
    label: "Link length d",
    unit: "km",
    help: "Length of the ring's links, the paper's d. For a file, the length of links that have no other.",
    appliesTo: "links with no length of their own (length_scale stretches the others)",
  },
  length_scale: { kind: POSITIVE, default: 1, label: "Length scale", help: "Multiplies every length." },
  directed: {
    kind: SWITCH,
    usual: "true on the ring",
    label: "One-way links",
    help: "Whether a link is one fibre, or one each way. For a file it overrides what the file implies.",
  },
  traffic: {
    kind: TRAFFIC,
    usual: "the network file's demands, else random",
    label: "Traffic",
    help: "The demands: random, complete (one per ordered pair), or a file. Experiments and the library also take a list.",
  },
  load_tbps: {
    kind: POSITIVE,
    default: 3,
    label: "Traffic load",
    unit: "Tb/s",
    help: "Random demands are added until their sum reaches this.",
    appliesTo: "random traffic (set traffic to random, or scale listed demands with demand_scale)",
  },
  rate_gbps: {
    kind: POSITIVE,
    default: 200,
    label: "Rate",
    unit: "Gb/s",
    help: "The rate of generated demands, and the line rate of an SLR design.",
    appliesTo: "SLR designs, and generated demands with no rate_mix",
  },
  rate_mix: {
    kind: orNone(RATE_MIX),
    default: null,
    label: "Rate mix",
    help: "Rates with weights for random demands, such as 100:3+400:1.",
    appliesTo: "random traffic",
  },
  demand_scale: {
    kind: POSITIVE,
    default: 1,
    label: "Demand scale",
    help: "Multiplies the rates of listed demands.",
    appliesTo: "demands in Gb/s from a file or a list",
  },
  modes: {
    kind: sourceKind([...MODE_TABLES.keys()], `${[...MODE_TABLES.keys()].join(", ")} or a CSV file of modes`),
    default: "paper",
    label: "Mode table",
    help: "The table of formats, rates and reaches: paper (Table I), long-haul, or a CSV file.",
  },
  design: {
    kind: choiceKind(DESIGNS),
    default: "MMF/MLR",
    label: "Design",
    help: `Single or mixed modulation format, single or mixed line rate: ${DESIGNS.join(", ")}.`,
  },
  gamma: {
    kind: numberKind({ min: 0, max: 1e6 }),
    default: 0,
    label: "Relative card cost γ",
    help: "γ: the cost of the slowest card, in slices.",
  },
  alpha: {
    kind: numberKind({ min: 1, max: 1000 }),
    default: 1.4,
    label: "Card cost factor α",
    help: "α: what a card's cost is multiplied by when its rate doubles.",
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
    kind: orNone(numberKind({ min: 1, whole: true })),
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
} as const satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof PARAMETERS;
export const PARAMETER_NAMES = Object.keys(PARAMETERS) as ParameterName[];

/** A parameter's value once it is checked. */
export type ValueOf<Name extends ParameterName> = ReturnType<(typeof PARAMETERS)[Name]["kind"]["read"]>;

/** The parameters as a caller writes them. */
export type ParameterValues = { -readonly [Name in ParameterName]?: (typeof PARAMETERS)[Name]["kind"]["typed"] };

export function parameter(name: ParameterName): Parameter {
  return PARAMETERS[name];
}

export function isParameter(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETERS, name);
}

export function flagOf(name: string): string {
  return `--${name.replaceAll("_", "-")}`;
}

export function defaultText(name: ParameterName): string {
  return parameter(name).usual ?? String(parameter(name).default ?? "none");
}

export const DEFAULT_SEED = 1;
export const SEED = numberKind({ min: 0, whole: true });
export const COUNT = numberKind({ min: 1, whole: true });
