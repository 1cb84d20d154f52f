// Measures a plan, on the thread that solved it.
import { InputError } from "../base/errors.js";
import { METRIC_NAMES, measureBuiltIn } from "../network/metrics.js";
import type { SolvedPlan } from "../network/plan.js";
import type { MetricsAnswer, MetricsQuestion } from "./algorithms/host/metrics.js";
import type { MetricsFile } from "./algorithms/metrics-file.js";
import { codeIn } from "./algorithms/running.js";
import { AlgorithmFailure } from "./algorithms/user-algorithm.js";

/** What a study measures beside the usual six. */
export interface AddedMetrics {
  readonly builtIn: readonly string[];
  readonly files: readonly MetricsFile[];
}

/** What a file of metrics gets beyond twice `time_limit_s`. */
const MORE_S = 15;

/** @throws InputError if a user's metric gives no finite number. */
export async function measure(
  plan: SolvedPlan,
  seconds: number,
  { builtIn, files }: AddedMetrics = { builtIn: [], files: [] },
): Promise<Record<string, number>> {
  const values = measureBuiltIn(plan, seconds, [...METRIC_NAMES, ...builtIn]);
  return files.length === 0 ? values : { ...values, ...(await measureWithFiles(plan, files)) };
}

/** @throws InputError if a user's metric gives no finite number. */
export async function measureWithFiles(
  plan: SolvedPlan,
  files: readonly MetricsFile[],
): Promise<Record<string, number>> {
  const values: Record<string, number> = {};
  for (const file of files) {
    const code = codeIn(file, "metrics");
    const question: MetricsQuestion = { names: file.exports, plan };
    const hadStarted = code.started;
    const answer = (await code.ask(question, 2 * plan.inputs.parameters.time_limit_s + MORE_S).catch((error) => {
      if (!(error instanceof AlgorithmFailure)) throw error;
      return { fault: `this file can't be ${hadStarted ? "run" : "loaded or run"}. ${error.message}` };
    })) as MetricsAnswer;
    if ("fault" in answer) throw new InputError(answer.fault, file.name);
    Object.assign(values, answer.values);
  }
  return values;
}
