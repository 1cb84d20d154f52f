import type { Plan } from "./network/plan.js";
import { type CertifiedBound, certifiedBound as checkCertificate } from "./verify/bound/certified-bound.js";

export { FlexsweepError, InputError, JobError } from "./base/errors.js";
export type { Lightpath, Plan, SolvedPlan, UnsolvedPlan } from "./network/plan.js";
export type {
  Policy,
  PolicyCandidate,
  PolicyDecision,
  PolicyDeparture,
  PolicyLightpath,
  PolicyNetwork,
  PolicyRequest,
  PolicyResult,
} from "./simulation/policies/policy.js";
export type {
  Algorithm,
  AlgorithmAnswer,
  AlgorithmCandidate,
  AlgorithmDemand,
  AlgorithmLightpath,
  AlgorithmProblem,
  AlgorithmResult,
} from "./solvers/algorithms/algorithm.js";
export type { ExperimentInput as Experiment } from "./study/experiment/experiment.js";
export type { ReplicationRow, SavingRow, SummaryRow, ThresholdRow } from "./study/rows.js";
export type { SweepProgress, SweepResult } from "./study/run-experiments.js";
export { type SimulateOptions, type SimulationResult, simulate } from "./study/simulate.js";
export { type SolveOptions, solve } from "./study/solve.js";
export { type SweepOptions, sweep } from "./study/sweep.js";
export { type Violation, verify } from "./verify/verify.js";
export type { CertifiedBound };

/** Computes a lower bound from a plan's certificate and its inputs, with no solver. It is null without a certificate. */
export function certifiedBound(plan: Plan): CertifiedBound | null {
  return checkCertificate(plan);
}
