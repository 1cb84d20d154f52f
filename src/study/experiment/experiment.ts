// What an experiment file holds, and how it is read.
import { dirname } from "node:path";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { isMapping, listKind, mappingKind, mappingSchema } from "../../base/schema/collections.js";
import { type JsonSchema, type Kind, kindOf, type Origin, shown } from "../../base/schema/kind.js";
import { OPTIONAL_TEXT, orNone, SWITCH, TEXT } from "../../base/schema/scalars.js";
import { FIGURE, type FigureRequest } from "../../figures/request.js";
import type { StoppingRule } from "../../harness/stopping.js";
import type { Parameter } from "../../network/parameter.js";
import {
  DEFAULT_SEED,
  type DeclaredName,
  isParameter,
  PARAMETERS,
  type ParameterValues,
  SEED,
} from "../parameters/parameters.js";
import { readSetting, type Settings } from "../parameters/settings.js";
import type { AlgorithmSettingName, Json } from "../parameters/values/algorithm-settings.js";
import { type FileSource, METRIC_SOURCE } from "../parameters/values/sources.js";
import type { ExperimentFile } from "./find.js";
import { type Grid, parameterEntries, readGrids } from "./grid.js";
import { RANGE } from "./range.js";
import { DEFAULT_RULE, STOPPING_RULE } from "./replications.js";
import { THRESHOLD, type ThresholdRequest } from "./threshold.js";

const EXPERIMENT_VERSION = 1;

type NumberRange = { from: number; to: number } & (
  | { step: number }
  | { factor: number }
  | { count: number; scale?: "linear" | "log" }
);

/** For each parameter a value, a list of values, or a range. */
export type GridInput = {
  [Name in DeclaredName]?:
    | ParameterValues[Name]
    | readonly ParameterValues[Name][]
    | (number extends ParameterValues[Name] ? NumberRange : never);
} & { settings?: Readonly<Record<string, Json>> } & { [Name in AlgorithmSettingName]?: Json };

/** An experiment as an object: the same keys as in a file. */
export interface ExperimentInput {
  version?: typeof EXPERIMENT_VERSION;
  title?: string;
  description?: string;
  seed?: number;
  parameters?: ParameterValues;
  sweep?: GridInput | readonly GridInput[];
  baseline?: ParameterValues & { [Name in AlgorithmSettingName]?: Json };
  replications?: number | Partial<StoppingRule>;
  /** Metrics beside the usual six: built-in names, and files whose exports are metrics. */
  metrics?: string | readonly string[];
  threshold?: ThresholdRequest;
  /** Whether the plan of every replication is written beside the results. */
  keep_plans?: boolean;
  figure?: FigureRequest;
}

export interface Experiment {
  readonly title?: string;
  readonly description?: string;
  readonly seed: number;
  readonly parameters: Settings;
  /** A single point is one grid with no parameter. */
  readonly grids: readonly Grid[];
  readonly baseline?: Settings;
  readonly rule: StoppingRule;
  /** Whether `replications` is a plain number, which asks for no precision. */
  readonly exactCount: boolean;
  /** Whether the experiment says anything under `replications`. */
  readonly statesReplications: boolean;
  readonly keepsPlans: boolean;
  readonly metrics?: readonly (string | FileSource)[];
  readonly threshold?: ThresholdRequest;
  readonly figure?: FigureRequest;
  readonly origin: Origin;
  /** What was doubtful in reading its file. */
  readonly warnings?: readonly string[];
}

/** The schema of a mapping of parameters, which may also hold the settings of a user's algorithm. */
function parametersSchema(schemaOf: (parameter: Parameter) => JsonSchema): JsonSchema {
  const schema = mappingSchema<Parameter>(PARAMETERS, schemaOf);
  const settings = { description: "The settings of your own algorithm or policy.", type: "object" };
  return {
    ...schema,
    properties: { ...(schema.properties as object), settings },
    patternProperties: { "^settings\\.": {} },
  };
}

const SETTINGS: Kind<Settings> = {
  allowed: "a mapping of parameters to values",
  schema: parametersSchema((field) => ({ default: field.default, ...field.kind.schema })),
  read(raw, name, origin) {
    const entries = parameterEntries(raw ?? {}, name, origin);
    const several =
      name === "parameters" ? "Several values make a sweep: list them as [a, b] under `sweep:`." : undefined;
    return Object.fromEntries(entries.map(([key, value, at]) => [key, readSetting(key, value, { ...at, several })]));
  },
};

const GRID_SCHEMA: JsonSchema = {
  ...parametersSchema(({ kind }) => ({
    anyOf: [
      { type: "array", items: kind.schema, minItems: 1, uniqueItems: true },
      kind.schema,
      ...(kind.numeric ? [{ $ref: "#/definitions/range" }] : []),
    ],
  })),
  minProperties: 1,
};

/** The parts of the JSON Schema that it refers to more than once. */
export const SCHEMA_DEFINITIONS = { grid: GRID_SCHEMA, range: { ...RANGE.schema, required: ["from", "to"] } };

const GRIDS: Kind<Grid[]> = {
  allowed: "a grid or a list of grids",
  schema: {
    anyOf: [{ $ref: "#/definitions/grid" }, { type: "array", items: { $ref: "#/definitions/grid" }, minItems: 1 }],
  },
  read: readGrids,
};

/** `checkFrame` has checked it already. */
const VERSION = kindOf<unknown>("a version", () => true, { const: EXPERIMENT_VERSION });

export const EXPERIMENT = mappingKind({
  $schema: { kind: TEXT, help: "Where editors find this schema." },
  version: { kind: VERSION, help: "The version of this file's format." },
  title: { kind: OPTIONAL_TEXT, help: "The title of the figure and of the report's section." },
  description: { kind: OPTIONAL_TEXT, help: "A few sentences for the report." },
  seed: { kind: SEED, help: `Fixes the random demands. Default: ${DEFAULT_SEED}.` },
  parameters: { kind: SETTINGS, help: "The parameters that are the same at every point." },
  sweep: { kind: GRIDS, help: "A grid of values; or a list of grids, for values that go together." },
  baseline: {
    kind: SETTINGS,
    help: "Compare each point with the point that has these values, and is otherwise the same.",
  },
  replications: { kind: STOPPING_RULE, help: "When a point has had enough replications; or their exact number." },
  metrics: {
    kind: listKind(METRIC_SOURCE, "a metric"),
    help: "Metrics beside the usual six: built-in names, or files.",
  },
  threshold: { kind: THRESHOLD, help: "Find the least value of a swept number at which a metric reaches a level." },
  keep_plans: { kind: SWITCH, help: "Write the plan of every replication beside the results." },
  figure: { kind: orNone(FIGURE), help: "What the figure shows. Whatever is left out is chosen from the sweep." },
});

export async function readExperimentFile({ path, shownAs }: ExperimentFile): Promise<Experiment> {
  const [{ readTextFile }, { readDocument }] = await Promise.all([
    import("../../formats/text-file.js"),
    import("../../formats/document.js"),
  ]);
  const { text, warnings } = readTextFile(path, shownAs);
  const document = readDocument(text, shownAs);
  const origin: Origin = {
    folder: dirname(path),
    place: (...keys) => document.placeOf(keys),
    spelling: (...keys) => document.spellingOf(keys),
  };
  return { ...readExperiment(document.value, origin), warnings };
}

export function readExperiment(raw: unknown, origin: Origin): Experiment {
  if (isMapping(raw)) checkFrame(raw, origin);
  const given = EXPERIMENT.read(raw, "an experiment", origin);
  const { title, description, seed = DEFAULT_SEED, parameters = {}, sweep: grids = [new Map()], baseline } = given;
  for (const name of Object.keys(parameters).filter(isParameter)) {
    // Where only some grids name it, the fixed value serves the others.
    if (!grids.every((grid) => grid.has(name))) continue;
    throw new InputError(`${name} is both fixed here and swept. Keep one.`, origin.place("parameters", name));
  }
  if (baseline !== undefined && Object.keys(baseline).length === 0) {
    throw new InputError(
      "the baseline is empty. Name swept values, as in { design: SMF/SLR }.",
      origin.place("baseline"),
    );
  }
  return {
    title,
    description,
    seed,
    parameters,
    grids,
    baseline,
    rule: given.replications ?? DEFAULT_RULE,
    exactCount: given.replications !== undefined && isMapping(raw) && !isMapping(raw.replications),
    statesReplications: given.replications !== undefined,
    keepsPlans: given.keep_plans ?? false,
    metrics: given.metrics,
    threshold: given.threshold,
    figure: given.figure ?? undefined,
    origin,
  };
}

/** The version comes first: the new keys of a later format must not be reported as misspelt. */
function checkFrame(raw: Readonly<Record<string, unknown>>, origin: Origin): void {
  refuseOtherFile(raw, origin);
  const { version = EXPERIMENT_VERSION } = raw;
  if (version !== EXPERIMENT_VERSION && version !== String(EXPERIMENT_VERSION)) {
    const cure = Number(version) > EXPERIMENT_VERSION ? " Upgrade flexsweep to run it." : "";
    throw new InputError(
      `this experiment is of format version ${shown(version)}, and this flexsweep reads version ${EXPERIMENT_VERSION}.${cure}`,
      origin.place("version"),
    );
  }
  const stray = Object.keys(raw).find((key) => isParameter(key) || key === "settings");
  if (stray !== undefined) {
    throw new InputError(
      `unknown key ${quoted(stray)}. A parameter belongs, indented, under \`parameters:\` or \`sweep:\`.`,
      origin.place(stray),
    );
  }
}

/** A manifest and a plan have a `version` too, which is not that of an experiment. */
function refuseOtherFile(raw: Readonly<Record<string, unknown>>, origin: Origin): void {
  if (typeof raw.flexsweep === "string" && isMapping(raw.experiment)) {
    const cure = raw.command ? ` To repeat that sweep, run: ${raw.command}` : "";
    throw new InputError(`this is the manifest of a sweep's results, and not an experiment.${cure}`, origin.place());
  }
  if (isMapping(raw.inputs) && Array.isArray(raw.lightpaths)) {
    const cure = "Check it with `flexsweep verify`, or show it with `flexsweep report`.";
    throw new InputError(`this is a plan, and not an experiment. ${cure}`, origin.place());
  }
}
