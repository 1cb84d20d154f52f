// A roll-out: the years from 0 are planned in turn, each on top of the last. docs/rollout.md has the rules.
import { FlexsweepError, JobError } from "../../base/errors.js";
import { isSolved, type Plan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import { algorithmMetricsOf, noteAlgorithmMetrics } from "../../solvers/algorithms/solve-with-algorithm.js";
import { verifySolved } from "../../verify/verify.js";
import { Deployment } from "./deployment.js";
import { modesAfter, startingModes } from "./one-format.js";
import { noPlanInYear, type PlannedYear, wholePlan } from "./whole-plan.js";
import { yearProblem } from "./year-problem.js";

/** Solves one year, which is a problem with no `rollout`. */
export type SolveYear = (problem: Problem) => Promise<Plan>;

/** A problem that is no roll-out is solved as it stands. */
export async function planRollout(problem: Problem, solveYear: SolveYear): Promise<Plan> {
  const { rollout } = problem;
  if (rollout === undefined) return solveYear(problem);
  const deployment = new Deployment(problem, rollout);
  const starting = startingModes(problem, rollout);
  const planned: PlannedYear[] = [];
  for (let year = 0; year <= rollout.years; year++) {
    const rests = deployment.fillSpare(year);
    const modes = modesAfter(deployment.lightpaths, starting, problem);
    const plan =
      rests.length === 0
        ? undefined
        : await solveYear(yearProblem(problem, year, { rests, modes, deployment })).catch(inYear(year));
    if (plan !== undefined && !isSolved(plan)) return noPlanInYear(problem, year, rests, plan);
    if (plan !== undefined) deployment.add(year, rests, plan);
    planned.push({ year, rests, plan, slices: deployment.slices });
  }
  const whole = wholePlan(problem, planned, deployment);
  const [violation] = verifySolved(whole);
  if (violation !== undefined) {
    throw new JobError(`The roll-out failed verification, which is a fault in flexsweep: ${violation.message}`);
  }
  noteAlgorithmMetrics(whole, summedMetrics(planned));
  return whole;
}

/** The metrics that a user's algorithm gave, each added up over the years. */
function summedMetrics(planned: readonly PlannedYear[]): Record<string, number> {
  const sums = new Map<string, number>();
  for (const { plan } of planned) {
    for (const [name, value] of Object.entries(plan ? algorithmMetricsOf(plan) : {}))
      sums.set(name, (sums.get(name) ?? 0) + value);
  }
  return Object.fromEntries(sums);
}

/** Adds the year to an error's message, and keeps its class. */
function inYear(year: number): (error: unknown) => never {
  return (error) => {
    if (error instanceof FlexsweepError) error.message += ` That was in year ${year} of the roll-out.`;
    throw error;
  };
}
