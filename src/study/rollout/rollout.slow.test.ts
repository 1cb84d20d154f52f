import { test } from "vitest";
import { checkRollouts } from "../../../test/rollouts.js";
import { solveProblem } from "../../solvers/solve.js";

test("any roll-out of the exact solver is valid, and its tables add up", async () => {
  await checkRollouts(solveProblem, 40);
});
