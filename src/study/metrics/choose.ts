// Which metrics a study has: those of its kind of run, those of the features in use, and those that the experiment names.
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import { listed } from "../../figures/request.js";
import type { Measure } from "../../figures/study.js";
import { SECONDS } from "../../harness/outcome.js";
import { FORMAT_SHARES, formatMetrics, METRIC_NAMES } from "../../network/metrics.js";
import { type MetricsFile, readMetricsFile } from "../algorithms/metrics-file.js";
import type { Experiment } from "../experiment/experiment.js";
import { metricsPaths } from "../experiment/input-paths.js";
import { DEFAULT_RULE } from "../experiment/replications.js";
import type { KindMetric, RunKind } from "../jobs/kind.js";
import { RUN_KINDS } from "../jobs/kinds.js";
import { PLAN } from "../jobs/plan.js";
import type { AddedMetrics } from "../measure.js";
import { isParameter } from "../parameters/parameters.js";
import type { FileDigest } from "../resolve/files.js";
import type { Scenario } from "../scenario.js";
import { nameFault, type StudyColumns } from "./names.js";
import { costUnit } from "./units.js";

export interface ChosenMetrics {
  /** In the order of their columns. Those that an algorithm reports unasked join them once it has run. */
  readonly metrics: readonly Measure[];
  /** Absent if there are only those that every study of the kind has. */
  readonly added?: AddedMetrics;
  readonly digests: readonly FileDigest[];
}

const MONEY = ["cost", "card_cost", "capex"];

/** Checks every name of a metric in the experiment, except in its figure. It runs no file. */
export async function chooseMetrics(
  experiment: Experiment,
  kind: RunKind,
  scenarios: readonly Scenario[],
  parameters: readonly string[],
): Promise<ChosenMetrics> {
  const { origin, rule, threshold, figure, keepsPlans } = experiment;
  const inUse = Object.keys(kind.metrics).filter((name) => scenarios.some((one) => kind.metrics[name].inUse?.(one)));
  const columns = { parameters, metrics: inUse, keepsPlans };
  const files = await readFiles(experiment, columns);
  const own = files.flatMap((file) => file.exports);
  const shares =
    kind.name === "simulation" ? {} : formatMetrics([...new Set(scenarios.map(({ modes }) => modes))].flat());
  const builtIn: Record<string, KindMetric> = { ...kind.metrics, ...shares };
  const isKnown = (name: string): boolean => Object.hasOwn(builtIn, name) || own.includes(name);
  const mayBeReported = (name: string): boolean =>
    scenarios.some(({ algorithmFile }) => algorithmFile !== undefined) && nameFault(name, columns) === undefined;
  const named = new Set<string>();
  const ask = (name: string, place: string | undefined): void => {
    if (!isKnown(name) && !mayBeReported(name)) throw unknownMetric(name, kind, own, place);
    if (name === "watts") checkWatts(scenarios, place);
    named.add(name);
  };
  for (const [index, name] of (experiment.metrics ?? []).entries()) {
    if (name === FORMAT_SHARES && kind.name !== "simulation") for (const share of Object.keys(shares)) named.add(share);
    else if (typeof name === "string") ask(name, origin.place("metrics", index));
  }
  for (const name of [...listed(figure?.y), ...listed(figure?.colour)]) {
    if (!isKnown(name) && !isParameter(name) && name !== "metric" && mayBeReported(name)) named.add(name);
  }
  if (threshold !== undefined) ask(threshold.metric, origin.place("threshold", "metric"));
  if (rule.metrics !== DEFAULT_RULE.metrics)
    for (const name of rule.metrics) ask(name, origin.place("replications", "metrics"));
  if (rule.metrics.includes(SECONDS)) {
    const why = "It differs from run to run, and so would the number of replications.";
    throw new InputError(`the stopping rule can't watch ${SECONDS}. ${why}`, origin.place("replications", "metrics"));
  }

  const used = Object.keys(builtIn).filter((name) => inUse.includes(name) || (named.has(name) && !own.includes(name)));
  const unit = costUnit(scenarios);
  const further = used.filter((name) => !(METRIC_NAMES as readonly string[]).includes(name));
  return {
    metrics: [
      ...used.map((name) => measureOf(name, builtIn[name], unit)),
      ...own.map((name) => ({ name, label: name })),
      ...[...named].filter((name) => !isKnown(name)).map(reportedMeasure),
    ],
    added: further.length + own.length > 0 ? { builtIn: further, files } : undefined,
    digests: files.map(({ name, sha256 }) => ({ parameter: "metrics", file: name, sha256 })),
  };
}

/**
 * Unless it names its metrics, a stopping rule watches those of its kind of run, those that the experiment lists by name,
 * and those of the files that it lists.
 */
export function withWatchedMetrics(experiment: Experiment, kind: RunKind, metrics: readonly Measure[]): Experiment {
  const { rule, threshold } = experiment;
  if (rule.metrics !== DEFAULT_RULE.metrics) return experiment;
  const asked = [...kind.watched, ...(experiment.metrics ?? []), threshold?.metric];
  const isOfFile = ({ name, label, reported }: Measure): boolean => name === label && !reported;
  const watched = metrics.filter((one) => one.name !== SECONDS && (asked.includes(one.name) || isOfFile(one)));
  return { ...experiment, rule: { ...rule, metrics: watched.map(({ name }) => name) } };
}

export function reportedMeasure(name: string): Measure {
  return { name, label: name, reported: true };
}

/** `costs` is the unit of the study's costs, if it is not the paper's. */
export function measureOf(
  name: string,
  { label, unit, rare }: KindMetric = PLAN.metrics[name],
  costs?: string,
): Measure {
  return { name, label, unit: MONEY.includes(name) ? (costs ?? unit) : unit, ...(rare && { rare }) };
}

async function readFiles(experiment: Experiment, columns: StudyColumns): Promise<MetricsFile[]> {
  const files: MetricsFile[] = [];
  for (const { path, file: name, place } of metricsPaths(experiment)) {
    if (files.some((file) => file.path === path)) continue;
    const file = await readMetricsFile(path, name, place);
    for (const metric of file.exports) {
      const other = files.find(({ exports }) => exports.includes(metric));
      const fault = other === undefined ? nameFault(metric, columns) : `and so does ${other.name}.`;
      if (fault !== undefined) throw new InputError(`${name} exports ${quoted(metric)}, ${fault} Rename it.`, place);
    }
    files.push(file);
  }
  return files;
}

function unknownMetric(name: string, kind: RunKind, own: readonly string[], place: string | undefined): InputError {
  const isDynamic = kind.name === "simulation";
  const known = [...Object.keys(kind.metrics), ...(isDynamic ? [] : [FORMAT_SHARES]), ...own];
  const all = `The metrics are ${known.join(", ")}.`;
  if (Object.values(RUN_KINDS).some(({ metrics }) => Object.hasOwn(metrics, name))) {
    const [theirs, ours] = isDynamic ? ["static plans", "dynamic"] : ["dynamic traffic", "static"];
    return new InputError(`${name} is a metric of ${theirs}, and this study is ${ours}.\n${all}`, place);
  }
  const cure = "For one of your own, list its file under `metrics:`, such as ./my-metrics.mjs.";
  return new InputError(`there is no metric ${quoted(name)}.${didYouMean(name, known)}\n${all} ${cure}`, place);
}

function checkWatts(scenarios: readonly Scenario[], place: string | undefined): void {
  if (scenarios.every(({ modes }) => modes.every((mode) => mode.watts !== undefined))) return;
  throw new InputError("the metric watts needs a table of modes that gives `watts` in every row.", place);
}
