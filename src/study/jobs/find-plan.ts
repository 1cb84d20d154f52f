// Solves a problem with the algorithm that its parameters name: the exact solver, a built-in heuristic or a user's file.
import type { Plan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import type { Algorithm } from "../../solvers/algorithms/algorithm.js";
import { HEURISTICS } from "../../solvers/algorithms/built-in.js";
import type { Draw } from "../../solvers/algorithms/problem.js";
import { InvalidAnswer, solveWithAlgorithm } from "../../solvers/algorithms/solve-with-algorithm.js";
import { solveProblem } from "../../solvers/solve.js";
import { AlgorithmFailure, UserAlgorithm } from "../algorithms/user-algorithm.js";
import { planRollout } from "../rollout/rollout.js";
import type { Scenario } from "../scenario.js";

type Options = NonNullable<Parameters<typeof solveProblem>[1]> & {
  /** The scenario's own algorithm, if the caller keeps its process for later problems. */
  readonly running?: UserAlgorithm;
};

/** @throws AlgorithmFailure if a user's algorithm crashes, hangs or gives no valid answer. */
export async function findPlan(
  { problem, scenario, draw }: { problem: Problem; scenario: Scenario; draw: Draw },
  { running, ...options }: Options = {},
): Promise<Plan> {
  const file = scenario.algorithmFile;
  const own = file && (running ?? new UserAlgorithm(file));
  const algorithm = own
    ? (((posed) => own.answer(posed)) as Algorithm)
    : HEURISTICS.get(problem.parameters.algorithm ?? "exact");
  // The years of a roll-out have bounds of their own, and no certificate.
  const certificate = problem.rollout === undefined && options.certificate;
  const given = { ...draw, ...(scenario.settings && { settings: scenario.settings }) };
  const solveOne = async (one: Problem): Promise<Plan> => {
    if (algorithm === undefined) return solveProblem(one, { ...options, certificate });
    return solveWithAlgorithm(one, algorithm, given, Boolean(certificate)).catch((error) => {
      const isOwnFault = file !== undefined && (error instanceof InvalidAnswer || error instanceof AlgorithmFailure);
      throw isOwnFault ? new AlgorithmFailure(`${file.name}: ${error.message}`) : error;
    });
  };
  try {
    return await planRollout(problem, solveOne);
  } finally {
    if (running === undefined) await own?.close();
  }
}
