// Everything that comes before the first solve. It reads and checks, and writes nothing.

import { basename, isAbsolute } from "node:path";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import { grouped } from "../base/wording.js";
import { checkFigureRequest, listed } from "../figures/request.js";
import type { Measure } from "../figures/study.js";
import { isBuiltInMetric } from "../network/metrics.js";
import { sweepCommand } from "./commands.js";
import { checkDrawing } from "./drawing/figure-input.js";
import { type Baseline, matchBaseline } from "./experiment/baseline.js";
import { type Experiment, readExperimentFile } from "./experiment/experiment.js";
import { type ExperimentFile, expandNames, findExperiment, listExperiments } from "./experiment/find.js";
import type { Grid } from "./experiment/grid.js";
import { givenValues, inputPaths } from "./experiment/input-paths.js";
import { labelValues } from "./experiment/labels.js";
import { override, runName } from "./experiment/overrides.js";
import { columnsFor, distinctPoints, type Point, pointResolver, settingsOf, sweptIn } from "./experiment/points.js";
import { searchedThreshold, type ThresholdRequest } from "./experiment/threshold.js";
import type { RunKind } from "./jobs/kind.js";
import { studyKindOf } from "./jobs/kinds.js";
import { chooseMetrics, withWatchedMetrics } from "./metrics/choose.js";
import { unitWarnings } from "./metrics/units.js";
import type { ParameterName } from "./parameters/parameters.js";
import type { Setting, Settings } from "./parameters/settings.js";
import { isFile } from "./parameters/values/sources.js";
import { pathFrom } from "./paths.js";
import type { FileDigest } from "./resolve/files.js";
import { drawWarnings } from "./resolve/no-effect.js";
import { Resolver } from "./resolve/resolve.js";
import { isSampled, mayDrawItself } from "./scenario.js";

/** What a run changes of its experiment, and where it happens. Both folders are absolute. */
export interface Variation {
  readonly cwd: string;
  readonly out: string;
  readonly seed?: number;
  readonly overrides: Grid;
}

export interface PreparedSweep {
  readonly name: string;
  /** Absent where the overrides have made the experiment's own untrue. */
  readonly title?: string;
  /** What repeats the run; empty for an experiment that is in no file. */
  readonly command: string;
  /** The experiment's name or path, as that command gives it. */
  readonly typed?: string;
  /** Of the experiment's file. */
  readonly path?: string;
  /** With the overrides and the seed of this run. */
  readonly experiment: Experiment;
  readonly kind: RunKind;
  /** Sentences that limit the findings of that kind of run. */
  readonly caveats: readonly string[];
  /** What else a reader of the findings should know of this run. */
  readonly notes: readonly string[];
  readonly swept: readonly ParameterName[];
  /** The parameters that have a column in the results, in order. */
  readonly columns: readonly ParameterName[];
  readonly points: readonly Point[];
  /** Reads and checks a further point, such as one between the grid's values. */
  readonly resolve: (settings: Settings) => Promise<Point>;
  readonly baseline?: Baseline;
  /** Every metric of the results, in the order of their columns. */
  readonly metrics: readonly Measure[];
  /** Absent too where the overrides have left nothing to search. */
  readonly threshold?: ThresholdRequest;
  readonly inputs: readonly FileDigest[];
  /** What the readers of the input files warned of. `warnings` has these too. */
  readonly inputWarnings: readonly string[];
  readonly warnings: readonly string[];
}

/** Every outcome of a sweep is held in memory until its tables are written. */
const MOST_SOLVES = 10_000_000;
const FEWEST_SOUND_REPLICATIONS = 10;
const SOLVED_ONCE = "Nothing in this study is random, so replications has no effect: each point was run once.";

export async function prepareFiles(names: readonly string[], variation: Variation): Promise<PreparedSweep[]> {
  const sweeps: PreparedSweep[] = [];
  const files = expandNames(names).map((name) => findExperiment(name, variation.cwd));
  for (const file of distinctFiles(files)) sweeps.push(await prepareFile(file, variation));
  return sweeps;
}

export async function prepareFile(
  file: ExperimentFile,
  variation: Variation,
  name = file.name,
): Promise<PreparedSweep> {
  return prepare(
    await readExperimentFile(file),
    { name, typed: typedAs(file, variation.cwd), path: file.path },
    variation,
  );
}

export function distinctFiles(files: readonly ExperimentFile[]): ExperimentFile[] {
  const byName = new Map<string, ExperimentFile>();
  for (const file of files) {
    // On Windows and macOS, names that differ in case share a folder.
    const other = byName.get(file.name.toLowerCase()) ?? file;
    if (other.path !== file.path) {
      const both = `${quoted(other.shownAs)} and ${quoted(file.shownAs)}`;
      throw new InputError(
        `${both} would both write results/${file.name}. Rename one, or run them with different --out.`,
      );
    }
    byName.set(file.name.toLowerCase(), other);
  }
  return [...byName.values()];
}

/** The shortest way to name the file, so that `fig7`, `paper` and its path all write the same manifest. */
function typedAs(file: ExperimentFile, cwd: string): string {
  if (listExperiments(cwd).some((one) => one.path === file.path)) return file.name;
  const path = pathFrom(cwd, file.path);
  return path.startsWith("..") && isAbsolute(file.shownAs) ? basename(file.path) : path;
}

export async function prepare(
  written: Experiment,
  called: { readonly name: string; readonly typed?: string; readonly path?: string },
  { out, overrides, ...variation }: Variation,
): Promise<PreparedSweep> {
  const otherSeed = variation.seed === written.seed ? undefined : variation.seed;
  const experiment = labelValues({ ...override(written, overrides), seed: otherSeed ?? written.seed });
  const swept = sweptIn(experiment);

  const resolver = new Resolver();
  const grid = settingsOf(experiment);
  const columns = columnsFor(grid);
  const resolveBare = pointResolver(experiment, columns, resolver);
  const resolved: Point[] = [];
  for (const settings of grid) resolved.push(await resolveBare(settings));
  const scenarios = resolved.map(({ scenario }) => scenario);
  const kind = studyKindOf(scenarios, experiment.origin.place("sweep"));
  const { metrics, added, digests } = await chooseMetrics(experiment, kind, scenarios, columns);
  const measured = (point: Point): Point => {
    const { scenario } = point;
    const isRepeated =
      experiment.statesReplications && experiment.rule.max > 1 && !isSampled(scenario) && mayDrawItself(scenario);
    const further = {
      ...(added && { metrics: added }),
      ...(experiment.keepsPlans && { keepsPlan: true as const }),
      ...(isRepeated && { isRepeated }),
    };
    return Object.keys(further).length === 0 ? point : { ...point, scenario: { ...scenario, ...further } };
  };
  const points = distinctPoints(resolved, swept).map(measured);
  checkFigure(written, metrics, experiment);
  const { baseline, warnings } = matchBaseline(experiment, points, overrides);
  const search = searchedThreshold(written, experiment, baseline !== undefined);
  await checkWholeSpec(written, out, baseline !== undefined);
  const draws = {
    seed: otherSeed !== undefined,
    replications: experiment.statesReplications && experiment.rule.max > 1,
  };
  // A program may pass its replications whatever the traffic is, and is not warned of that.
  const unrepeated =
    called.path === undefined && draws.replications && !points.some(({ scenario }) => isSampled(scenario));
  const placeOfDraw = (key: string) => (key === "seed" ? undefined : written.origin.place(key));
  return {
    name: runName(called.name, overrides, otherSeed, out),
    title: written.title === undefined ? called.name : experiment.title,
    command:
      called.typed === undefined
        ? ""
        : sweepCommand(called.typed, asRetyped(overrides, experiment, variation.cwd), otherSeed),
    typed: called.typed,
    path: called.path,
    experiment: withWatchedMetrics(experiment, kind, metrics),
    kind,
    caveats: kind.caveats?.(scenarios) ?? [],
    notes: unrepeated ? [SOLVED_ONCE] : [],
    swept,
    columns,
    points,
    resolve: async (settings) => measured(await resolveBare(settings)),
    baseline,
    metrics,
    threshold: search.threshold,
    inputs: [...resolver.files.digests, ...digests],
    inputWarnings: [...resolver.files.warnings.list()],
    warnings: [
      ...(written.warnings ?? []),
      ...resolver.warnings(),
      ...warnings,
      ...search.warnings,
      ...unitWarnings(scenarios),
      ...(called.path === undefined ? [] : drawWarnings(scenarios, draws, placeOfDraw)),
      ...(await checkDrawing(written, points.length)),
      ...checkReplications(experiment, points),
    ],
  };
}

/** A command holds no absolute path. Such a file goes by its path from here or, if it lies outside, by its label. */
function asRetyped(overrides: Grid, labelled: Experiment, cwd: string): Grid {
  const files = inputPaths(labelled);
  const retyped = (setting: Setting): Setting => {
    const { value } = setting;
    if (!isFile(value) || value.parts || !isAbsolute(value.typed)) return setting;
    const near = pathFrom(cwd, value.path);
    const outside = near.startsWith("../") || isAbsolute(near);
    return { ...setting, cell: outside ? (files.find(({ path }) => path === value.path)?.file ?? setting.cell) : near };
  };
  return new Map([...overrides].map(([name, values]) => [name, values.map(retyped)]));
}

/** A figure may name what the file sweeps even if this run has fixed it: the drawing adapts. */
export function checkFigure(written: Experiment, measures: readonly { name: string }[], run = written): void {
  if (written.figure === undefined) return;
  const metrics = measures.map(({ name }) => name);
  for (const key of ["y", "colour"] as const) {
    const absent = listed(written.figure[key]).find((name) => isBuiltInMetric(name) && !metrics.includes(name));
    if (absent === undefined) continue;
    const fault = `the figure shows ${absent}, which this study doesn't measure. Add it: metrics: [${absent}].`;
    throw new InputError(fault, written.origin.place("figure", key));
  }
  const values = [written, run].flatMap(givenValues).map(([, { cell }]) => String(cell ?? "none"));
  const study = {
    swept: [...new Set([written, run].flatMap(sweptIn))],
    metrics,
    hasBaseline: written.baseline !== undefined,
    values: [...new Set(values)],
  };
  checkFigureRequest(written.figure, study, (path) => written.origin.place("figure", ...path) ?? "figure");
}

/** Only such an experiment waits for Vega to load. */
export async function checkWholeSpec({ figure, origin }: Experiment, out: string, hasSavings: boolean): Promise<void> {
  if (figure?.vega_lite === undefined) return;
  const { checkCustomSpec } = await import("../figures/custom-spec/check.js");
  checkCustomSpec(
    figure.vega_lite,
    { out, hasSavings },
    (path) => origin.place("figure", "vega_lite", ...path) ?? "figure",
  );
}

function checkReplications({ rule, origin }: Experiment, points: readonly Point[]): string[] {
  const random = points.filter((point) => isSampled(point.scenario)).length;
  if (random * rule.min > MOST_SOLVES) {
    const asked = `${grouped(random)} points of at least ${grouped(rule.min)} replications`;
    throw new InputError(
      `${asked} are past the limit of ${grouped(MOST_SOLVES)} solves in a sweep.`,
      origin.place("replications"),
    );
  }
  if (random === 0 || rule.min === rule.max || rule.min >= FEWEST_SOUND_REPLICATIONS) return [];
  return [
    `stopping from as few as ${rule.min} replications makes intervals too narrow. For results to publish, set min: 30.`,
  ];
}
