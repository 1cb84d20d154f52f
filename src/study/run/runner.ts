import * as harness from "../../harness/runner.js";
import { LoadedFiles } from "../algorithms/loaded-files.js";
import type { Outcome } from "../outcome.js";
import type { Scenario } from "../scenario.js";
import { SCENARIO_JOB } from "./job.js";

export type { Progress, RunnerOptions } from "../../harness/runner.js";
export type Runner = harness.Runner<Scenario, Outcome>;
export type Replicated = harness.Replicated<Outcome>;

/** A runner that solves scenarios. */
export function openRunner(options?: harness.RunnerOptions): Promise<Runner> {
  const files = new LoadedFiles();
  const isCurrent = (scenario: Scenario, { loaded }: Outcome): boolean => files.areCurrent(scenario, loaded);
  return harness.openRunner({ ...SCENARIO_JOB, isCurrent }, options);
}
