import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bruteForce } from "../../../test/brute-force.js";
import { solveProblem } from "../solve.js";

test("a cheaper plan is found though presolve calls the model of cheaper plans infeasible", async () => {
  const problem = JSON.parse(
    readFileSync(new URL("../../../test/cases/presolve-infeasible.json", import.meta.url), "utf8"),
  );
  expect(await solveProblem(problem)).toMatchObject({ status: "optimal", cost: bruteForce(problem).cost });
});
