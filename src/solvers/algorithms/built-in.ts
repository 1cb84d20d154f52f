import type { Assignment } from "../instance/assignment.js";
import type { Variant } from "../instance/task.js";
import type { AlgorithmAnswer, AlgorithmProblem } from "./algorithm.js";
import { checkedEntries } from "./answer.js";
import { firstFit, largestFirst } from "./first-fit.js";
import { mostUsed } from "./most-used.js";
import { algorithmProblem } from "./problem.js";

type Heuristic = (problem: AlgorithmProblem) => AlgorithmAnswer;

/** The heuristics that the parameter `algorithm` can name. */
export const HEURISTICS: ReadonlyMap<string, Heuristic> = new Map([
  ["first-fit", firstFit],
  ["largest-first", largestFirst],
  ["most-used", mostUsed],
]);

/**
 * Each heuristic's name and lightpaths in turn, worked out only when they are asked for. A demand that a heuristic finds
 * no room for has no lightpath.
 */
export function* heuristicAssignments(variant: Variant): Generator<[name: string, assignment: Assignment]> {
  const { problem, candidates } = algorithmProblem(variant, { seed: 0, replication: 0 });
  for (const [name, heuristic] of HEURISTICS) {
    const entries = checkedEntries(heuristic(problem), candidates, variant.spectrum.upgrades);
    yield [name, entries.flatMap((entry) => entry ?? [])];
  }
}
