import type { ValueOfKind } from "../../base/schema/kind.js";
import { choiceKind, INDEX, numberKind, orNone, POSITIVE, SWITCH } from "../../base/schema/scalars.js";
import type { Cell } from "../../formats/csv.js";
import { BAND_RULES } from "../../network/band-rules.js";
import { BAND_TABLES } from "../../network/bands.js";
import { BUILT_IN_NETWORKS } from "../../network/built-in.js";
import { TERMINAL_RULES } from "../../network/line-rules.js";
import { MODE_TABLES } from "../../network/modes.js";
import type { Parameter } from "../../network/parameter.js";
import { ALGORITHMS, PAPER_RULES, PLANNING_RULES, POLICIES } from "../../network/rules.js";
import { SERVICE_RULES } from "../../network/service-rules.js";
import { ROLLOUT_PARAMETERS } from "./rollout.js";
import { SIMULATION_PARAMETERS } from "./simulation.js";
import {
  type AlgorithmSettingName,
  type AlgorithmSettings,
  algorithmSetting,
  isAlgorithmSetting,
} from "./values/algorithm-settings.js";
import { COLUMN_HEADINGS } from "./values/columns.js";
import { fileListKind } from "./values/file-list.js";
import { RATE_MIX } from "./values/rate-mix.js";
import { SITES } from "./values/sites.js";
import { sourceKind, TRAFFIC } from "./values/sources.js";

export const RING_LINK_KM = 90;

const NETWORKS = ["ring", ...BUILT_IN_NETWORKS.keys()];
const ALGORITHM_NAMES = [...new Set([...ALGORITHMS, ...POLICIES])];

const { rate_gbps, ...OTHER_PAPER_RULES } = PAPER_RULES;

/** The parameters that have a column in every table of results. */
const BASIC_PARAMETERS = {
  network: {
    kind: sourceKind(NETWORKS, `${NETWORKS.join(", ")} or a network file`),
    default: "ring",
    label: "Network",
    help: `The network: ${NETWORKS.join(", ")}, or a file.`,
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
    appliesTo: "points with no trace",
  },
  load_tbps: {
    kind: POSITIVE,
    default: 3,
    label: "Traffic load",
    unit: "Tb/s",
    help: "Random demands are added until their sum reaches this.",
    appliesTo: "random traffic (set traffic to random, or scale listed demands with demand_scale)",
  },
  rate_gbps,
  rate_mix: {
    kind: orNone(RATE_MIX),
    default: null,
    label: "Rate mix",
    help: "Rates with weights for random demands or requests, such as 100:3+400:1. 25..100 is every whole number in that range.",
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
    help: "The table of formats, rates and reaches: paper (Table I), long-haul, openroadm, elastic, or a CSV file.",
  },
  ...OTHER_PAPER_RULES,
} as const satisfies Record<string, Parameter>;

/** The parameters that have a column only in a study that sets, sweeps or needs them. Add a new one here. */
const FURTHER_PARAMETERS = {
  ...PLANNING_RULES,
  // Users type these two in another form than a plan stores them.
  algorithm: {
    ...PLANNING_RULES.algorithm,
    kind: sourceKind(ALGORITHM_NAMES, `${ALGORITHM_NAMES.join(", ")} or a file`),
  },
  regenerator_sites: { ...PLANNING_RULES.regenerator_sites, kind: SITES, default: "all" },
  occupied: {
    kind: orNone(fileListKind("an earlier plan.json, a table of slices, or a list of such files")),
    default: null,
    label: "Occupied spectrum",
    help: "Spectrum that is in use already: an earlier plan.json, or a table. Join several files with +.",
  },
  years: {
    kind: numberKind({ min: 0, max: 1000 }),
    default: 0,
    label: "Time",
    unit: "years",
    help: "Years of growth. The load, or each demand's rate, is multiplied by (1 + growth_pct / 100) ^ years.",
    appliesTo: "traffic in Gb/s with a growth_pct other than 0",
  },
  growth_pct: {
    kind: numberKind({ above: -100, max: 1000 }),
    default: 0,
    label: "Traffic growth",
    unit: "% a year",
    help: "By how much the traffic grows in a year, in %.",
    appliesTo: "traffic in Gb/s with years above 0",
  },
  columns: {
    kind: orNone(COLUMN_HEADINGS),
    default: null,
    label: "Columns",
    help: "Headings or JSON keys of your files that flexsweep doesn't know, such as source=Origem,km=size.",
    appliesTo: "files",
  },
  coordinates: {
    kind: orNone(sourceKind([], "a table of nodes with longitude and latitude")),
    default: null,
    label: "Coordinates",
    help: "A table of nodes with longitude and latitude, for a network file that has none.",
    appliesTo: "a network file",
  },
  bands: {
    kind: orNone(sourceKind([...BAND_TABLES.keys()], `${[...BAND_TABLES.keys()].join(", ")} or a table of bands`)),
    default: null,
    label: "Bands",
    help: "The bands that a fibre may have, in place of max_slices: C, C+L, or a table of band, from_thz and to_thz.",
  },
  model: {
    kind: choiceKind(["auto", "paper"]),
    default: "auto",
    label: "Model",
    help: "paper: HiGHS solves the paper's own ILP, which needs adjacency relaxed. auto finds the same optimum far faster.",
  },
  ...ROLLOUT_PARAMETERS,
  ...SIMULATION_PARAMETERS,
} as const satisfies Record<string, Parameter>;

/** Flags, help, checks, option types, the JSON Schema, CSV columns, axis labels and the docs all follow this table. */
export const PARAMETERS = { ...BASIC_PARAMETERS, ...FURTHER_PARAMETERS };

/** The parameters that results of the format versions 1 and 2 can't have. */
export const VERSION_3_PARAMETERS: readonly string[] = [
  "bands",
  "model",
  ...[SERVICE_RULES, BAND_RULES, TERMINAL_RULES, ROLLOUT_PARAMETERS, SIMULATION_PARAMETERS].flatMap(Object.keys),
];

export type DeclaredName = keyof typeof PARAMETERS;
export type ParameterName = DeclaredName | AlgorithmSettingName;
export type BasicParameterName = keyof typeof BASIC_PARAMETERS;
export const PARAMETER_NAMES = Object.keys(PARAMETERS) as DeclaredName[];

/** A parameter's value once it is checked. */
export type ValueOf<Name extends DeclaredName> = ValueOfKind<(typeof PARAMETERS)[Name]["kind"]>;

/** The parameters as a caller writes them. */
export type ParameterValues = { -readonly [Name in DeclaredName]?: (typeof PARAMETERS)[Name]["kind"]["typed"] } & {
  /** Given to your own algorithm or policy. */
  settings?: AlgorithmSettings;
};

/**
 * The value in force of each parameter at a point, or null where it doesn't apply. The points of a study hold only the
 * parameters that have a column in its results.
 */
export type ParameterCells = Record<BasicParameterName, Cell> &
  Partial<Record<DeclaredName, Cell>> &
  Record<AlgorithmSettingName, Cell>;

export const BASIC_PARAMETER_NAMES = PARAMETER_NAMES.filter(isBasic);

export function isBasic(name: ParameterName): name is BasicParameterName {
  return Object.hasOwn(BASIC_PARAMETERS, name);
}

export function parameter(name: ParameterName): Parameter {
  return PARAMETERS[name as DeclaredName] ?? algorithmSetting(name as AlgorithmSettingName);
}

export function isParameter(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETERS, name) || isAlgorithmSetting(name);
}

/** The declared parameters, and then those of the given names that are settings of an algorithm. */
export function namesWith(given: Iterable<string>): ParameterName[] {
  return [...PARAMETER_NAMES, ...[...new Set(given)].filter(isAlgorithmSetting).sort()];
}

export function flagOf(name: string): string {
  return isAlgorithmSetting(name) ? "--set" : `--${name.replaceAll("_", "-")}`;
}

export function defaultText(name: ParameterName): string {
  return parameter(name).usual ?? String(parameter(name).default ?? "none");
}

export const DEFAULT_SEED = 1;
export const SEED = INDEX;
