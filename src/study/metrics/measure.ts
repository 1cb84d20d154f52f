// Measures a plan, on the thread that solved it.
import { inspect } from "node:util";
import { InputError } from "../../base/errors.js";
import { isBuiltInMetric, METRIC_NAMES, METRICS } from "../../network/metrics.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { MetricsFile } from "./file.js";

/** What a study measures beside the usual six. */
export interface AddedMetrics {
  readonly builtIn: readonly string[];
  readonly files: readonly MetricsFile[];
}

/** @throws InputError if a user's metric gives no finite number. */
export async function measure(
  plan: SolvedPlan,
  seconds: number,
  { builtIn, files }: AddedMetrics = { builtIn: [], files: [] },
): Promise<Record<string, number>> {
  const values: Record<string, number> = {};
  for (const name of [...METRIC_NAMES, ...builtIn.filter(isBuiltInMetric)]) {
    const value = METRICS[name].of(plan, seconds);
    if (value !== undefined) values[name] = value;
  }
  for (const file of files) {
    const { importUserFile } = await import("../algorithms/import-file.js");
    const exported = await attempt(() => importUserFile(file), "this file can't be loaded", file);
    for (const name of file.exports) values[name] = await userMetric(name, exported[name], plan, file);
  }
  return values;
}

async function userMetric(name: string, metric: unknown, plan: SolvedPlan, file: MetricsFile): Promise<number> {
  if (typeof metric !== "function") {
    throw new InputError(`${name} is not a function. Every named export is a metric, so don't export it.`, file.name);
  }
  // Later solves share the plan's inputs, so the metric gets a copy that it may change.
  const value = await attempt(() => metric(structuredClone(plan)), `the metric ${name} threw an error`, file);
  if (Number.isFinite(value)) return value;
  const shown = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: 200 }).slice(0, 200);
  throw new InputError(`the metric ${name} must give a finite number, and it gave ${shown}.`, file.name);
}

async function attempt<Value>(run: () => Value, fault: string, file: MetricsFile): Promise<Awaited<Value>> {
  try {
    return await run();
  } catch (error) {
    const message = error instanceof Error ? error.message : inspect(error);
    throw new InputError(`${fault}: ${message.slice(0, 400)}`, file.name);
  }
}
