import { expect, test } from "vitest";
import { MESH_CASES, meshProblem, RING_CASES, ringProblem } from "../../../../test/cases.js";
import { solveWith } from "../../../../test/solvers.js";
import { branchAndBound } from "./branch-and-bound.js";

test("with no other stage to help, the search proves the reference optima of up to ten demands", async () => {
  const cases = [
    ...RING_CASES.map((ring) => [ringProblem(ring), ring.enforced.cost]),
    ...MESH_CASES.filter(({ k_paths }) => k_paths < 3).map((mesh) => [meshProblem(mesh), mesh.best]),
  ].filter(([{ demands }]) => demands.length <= 10);
  let supported = 0;
  for (const [problem, cost] of cases) {
    const result = await solveWith(problem, [branchAndBound]);
    if (result === undefined) continue;
    supported++;
    expect(result).toEqual({ proven: true, cost: expect.closeTo(cost, 5), violations: [] });
  }
  expect(supported).toBeGreaterThan(60);
});
