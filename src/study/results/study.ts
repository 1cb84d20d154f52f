import { uncapitalised } from "../../base/wording.js";
import { scopeSentence } from "../../figures/scope.js";
import type { Measure, Quantity, Study } from "../../figures/study.js";
import type { Cell } from "../../formats/csv.js";
import { METRIC_NAMES } from "../../network/metrics.js";
import { measureOf } from "../metrics/choose.js";
import { isBasic, isParameter, namesWith, type ParameterName, parameter } from "../parameters/parameters.js";
import { isAlgorithmSetting } from "../parameters/values/algorithm-settings.js";
import type { Manifest, Written } from "./manifest.js";

/** A parameter that takes words too, such as an algorithm's setting, is a number only where all its values are. */
function quantityOf(name: ParameterName, { parameters, sweep = [] }: Manifest["experiment"]): Quantity {
  const { label, unit, kind } = parameter(name);
  const values = [parameters[name], ...sweep.flatMap((grid) => grid[name] ?? [])];
  return {
    name,
    label,
    unit,
    numeric: kind.numeric === true && values.every((value) => typeof (value ?? 0) === "number"),
  };
}

function cellOf(name: string, value: Written | undefined): Cell {
  if (typeof value !== "object" || value === null) return value ?? null;
  return isAlgorithmSetting(name) ? JSON.stringify(value) : "list";
}

export function metricsIn({ metrics }: Manifest): readonly Measure[] {
  return metrics ?? METRIC_NAMES.map((name) => measureOf(name));
}

function scopeIn({ scope }: Manifest, sweepsRouting: boolean): string | undefined {
  if (scope === undefined) return undefined;
  const { k_paths, pairs } = scope;
  const sentence = scopeSentence({
    k: k_paths.length === 1 ? k_paths[0] : `${k_paths[0]} to ${k_paths.at(-1)}`,
    pairs,
  });
  return sweepsRouting ? `With routing: shortest, ${uncapitalised(sentence)}` : sentence;
}

/** Results as figures see them. A sweep draws from its manifest too, so `plot` can't draw anything else. */
export function studyOf(name: string, manifest: Manifest, csv: Study["csv"]): Study {
  const { title, description, figure, parameters, sweep = [], baseline, replications, threshold } = manifest.experiment;
  const swept = [...new Set(sweep.flatMap(Object.keys))].filter(isParameter);
  const fixed = namesWith(Object.keys(parameters)).filter(
    (key) => !swept.includes(key) && (isBasic(key) || key in parameters),
  );
  return {
    name,
    kind: manifest.kind,
    caveats: manifest.caveats,
    title,
    description,
    request: figure,
    swept: swept.map((key) => ({
      ...quantityOf(key, manifest.experiment),
      logarithmic: manifest.logarithmic?.includes(key),
    })),
    stated: fixed.filter((key) => manifest.stated.includes(key)).map((key) => quantityOf(key, manifest.experiment)),
    settings: Object.fromEntries(fixed.map((key) => [key, cellOf(key, parameters[key])])),
    baseline: baseline && Object.fromEntries(Object.entries(baseline).map(([key, value]) => [key, cellOf(key, value)])),
    metrics: metricsIn(manifest),
    threshold,
    inputWarnings: manifest.warnings,
    scope: scopeIn(manifest, swept.includes("routing")),
    seed: manifest.seed,
    confidence: replications.confidence,
    precision: manifest.exact_count ? undefined : replications.precision,
    judged: replications.metrics,
    command: manifest.command,
    csv,
  };
}
