import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT } from "../../../test/flexsweep.js";
import { firstFit } from "../../solvers/algorithms/first-fit.js";
import { RANDOM_PROBLEM } from "../../solvers/algorithms/fixtures/problems.js";
import { UserAlgorithm } from "../algorithms/user-algorithm.js";
import { algorithmFile } from "../algorithms/user-file.js";

test.each(["first-fit.py", "first-fit.ts"])("the example %s answers as the built-in first fit does", async (name) => {
  const algorithm = new UserAlgorithm(algorithmFile(join(ROOT, "examples/algorithms", name), name));
  const property = fc.asyncProperty(RANDOM_PROBLEM, async (problem) => {
    expect(await algorithm.answer({ ...problem, time_limit_s: 60 })).toEqual(firstFit(problem));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 }).finally(() => algorithm.close());
});
