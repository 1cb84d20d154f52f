// manifest.json: all that it takes to repeat a run and to draw its results. It holds nothing of the machine or the day.
import type { FigureRequest } from "../../figures/request.js";
import type { Measure, Study } from "../../figures/study.js";
import type { Cell } from "../../formats/csv.js";
import type { StoppingRule } from "../../harness/stopping.js";
import { METRIC_NAMES } from "../../network/metrics.js";
import type { Demand } from "../../network/problem.js";
import { fontInput } from "../drawing/figure-input.js";
import type { Experiment } from "../experiment/experiment.js";
import { metricLabel } from "../experiment/input-paths.js";
import type { ThresholdRequest } from "../experiment/threshold.js";
import { packageVersion } from "../package.js";
import { isBasic, type ParameterName } from "../parameters/parameters.js";
import type { Setting, Settings } from "../parameters/settings.js";
import type { Json } from "../parameters/values/algorithm-settings.js";
import { isFile } from "../parameters/values/sources.js";
import type { PreparedSweep } from "../prepare.js";
import type { FurtherColumns } from "../rows.js";
import type { RecordedInput } from "./loaded-inputs.js";
import { type SweepScope, sweepScope } from "./scope.js";
import { needsVersion3 } from "./version.js";

/** The newest version of the manifest, and of the CSV files beside it. */
export const RESULTS_VERSION = 3;

export type Written = Cell | readonly Demand[] | Json;
export type WrittenSettings = Readonly<Partial<Record<ParameterName, Written>>>;

/** The part of an experiment that decides its results, in the form of an experiment file. */
export interface WrittenStudy {
  readonly seed: number;
  readonly parameters: WrittenSettings;
  readonly sweep?: readonly Readonly<Partial<Record<ParameterName, readonly Written[]>>>[];
  readonly baseline?: WrittenSettings;
  readonly replications: StoppingRule;
  readonly metrics?: readonly string[];
  readonly threshold?: ThresholdRequest;
  readonly keep_plans?: true;
}

export interface Manifest {
  /** The oldest version that has all the columns and files of these results. */
  readonly version: 1 | 2 | 3;
  readonly flexsweep: string;
  readonly highs: string;
  readonly command: string;
  /** The name or the path by which the command names the experiment. */
  readonly source?: string;
  readonly seed: number;
  /** With flags applied, ranges expanded and defaults filled in. */
  readonly experiment: WrittenStudy & {
    readonly title?: string;
    readonly description?: string;
    readonly figure?: FigureRequest;
  };
  /** Those of its parameters that the user set. */
  readonly stated: readonly ParameterName[];
  /** Present if `replications` was a plain number. */
  readonly exact_count?: true;
  /** The parameters that are swept over a logarithmic range, if any are. */
  readonly logarithmic?: readonly ParameterName[];
  readonly inputs: readonly RecordedInput[];
  /** What the readers of those files warned of. */
  readonly warnings?: readonly string[];
  /** Absent if `optimal` holds over all routes. */
  readonly scope?: SweepScope;
  /** Absent for a study of single plans. */
  readonly kind?: Study["kind"];
  /** Sentences that limit the findings of that kind of run. */
  readonly caveats?: readonly string[];
  /** Present if listed traffic was run once for each replication. */
  readonly repeated?: true;
  /** From version 2 on: every metric of the results, with its label and its unit. */
  readonly metrics?: readonly Measure[];
}

function written({ value, cell }: Setting): Written {
  return typeof value === "object" && !isFile(value) ? (value as Written) : cell;
}

function writtenSettings(settings: Settings): WrittenSettings {
  return Object.fromEntries(Object.entries(settings).map(([name, setting]) => [name, written(setting)]));
}

export function writtenStudy(experiment: Experiment): WrittenStudy {
  const { seed, parameters, grids, baseline, rule, metrics, threshold, keepsPlans } = experiment;
  const sweep = grids.map((grid) => Object.fromEntries([...grid].map(([name, values]) => [name, values.map(written)])));
  return {
    seed,
    parameters: writtenSettings(parameters),
    sweep: grids.some((grid) => grid.size > 0) ? sweep : undefined,
    baseline: baseline && writtenSettings(baseline),
    replications: rule,
    metrics: metrics?.map(metricLabel),
    threshold,
    keep_plans: keepsPlans || undefined,
  };
}

export function manifestOf(sweep: PreparedSweep, highs: string, further: FurtherColumns = {}): Manifest {
  const { title, command, experiment, columns, metrics, threshold, inputs, inputWarnings } = sweep;
  const study = writtenStudy({ ...experiment, baseline: sweep.baseline?.settings, threshold });
  const parameters = { ...defaultsInForce(sweep), ...study.parameters };
  const fitsVersion1 = columns.every(isBasic) && metrics.length === METRIC_NAMES.length && threshold === undefined;
  const version = needsVersion3(sweep, further) ? 3 : fitsVersion1 ? 1 : 2;
  const font = fontInput(experiment)?.file;
  const figure = font === undefined ? experiment.figure : { ...experiment.figure, font };
  const logarithmic = sweep.swept.filter((name) => sweep.points.some(({ settings }) => settings[name]?.logarithmic));
  return {
    version,
    flexsweep: packageVersion(),
    highs,
    command,
    source: sweep.typed,
    seed: experiment.seed,
    experiment: { title, description: experiment.description, ...study, parameters, figure },
    stated: Object.keys(experiment.parameters) as ParameterName[],
    exact_count: experiment.exactCount || undefined,
    logarithmic: logarithmic.length > 0 ? logarithmic : undefined,
    inputs,
    warnings: inputWarnings.length > 0 ? inputWarnings : undefined,
    scope: sweepScope(sweep.points),
    kind: sweep.kind.name === "plan" ? undefined : sweep.kind.name,
    caveats: sweep.caveats.length > 0 ? sweep.caveats : undefined,
    repeated: sweep.points.some(({ scenario }) => scenario.isRepeated) || undefined,
    metrics: version === 1 ? undefined : metrics,
  };
}

/** A default that depends on a swept network has no one value. The CSV gives it for each point. */
function defaultsInForce({ points, swept, columns }: PreparedSweep): WrittenSettings {
  const [{ cells }] = points;
  const shared = columns.filter(
    (name) =>
      !swept.includes(name) && cells[name] !== null && points.every((point) => point.cells[name] === cells[name]),
  );
  return Object.fromEntries(shared.map((name) => [name, cells[name]]));
}
