// Solves a problem with the algorithm that its parameters name: the exact solver, a built-in heuristic or a user's file.
import type { Plan } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import type { Algorithm } from "../../solvers/algorithms/algorithm.js";
import { HEURISTICS } from "../../solvers/algorithms/built-in.js";
import type { Draw } from "../../solvers/algorithms/problem.js";
import { InvalidAnswer, solveWithAlgorithm } from "../../solvers/algorithms/solve-with-algorithm.js";
import { solveProblem } from "../../solvers/solve.js";
import type { Scenario } from "../scenario.js";
import { AlgorithmFailure, UserAlgorithm } from "./user-algorithm.js";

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
  if (file === undefined) {
    const heuristic = HEURISTICS.get(problem.parameters.algorithm ?? "exact");
    return heuristic === undefined
      ? solveProblem(problem, options)
      : solveWithAlgorithm(problem, heuristic, draw, Boolean(options.certificate));
  }
  const algorithm = running ?? new UserAlgorithm(file);
  try {
    return await solveWithAlgorithm(
      problem,
      ((posed) => algorithm.answer(posed)) as Algorithm,
      draw,
      Boolean(options.certificate),
    );
  } catch (error) {
    if (!(error instanceof InvalidAnswer || error instanceof AlgorithmFailure)) throw error;
    throw new AlgorithmFailure(`${file.name}: ${error.message}`);
  } finally {
    if (running === undefined) await algorithm.close();
  }
}
