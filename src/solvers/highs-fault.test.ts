import { expect, test, vi } from "vitest";
import { MESH_CASES, meshProblem } from "../../test/cases.js";
import { verify } from "../verify/verify.js";
import { solveProblem } from "./solve.js";

const faults = vi.hoisted(() => ({ left: 0 }));

vi.mock("./milp/highs.js", async (original) => {
  const real = await original();
  const highs = () => {
    if (faults.left-- > 0) throw real.abort("Aborted()");
    return real.highs();
  };
  return { ...real, highs };
});

const reference = MESH_CASES.findLast(({ size, k_paths }) => size === "large" && k_paths > 1);

test.each([{ routing: "shortest" }, { routing: "any" }])(
  "when HiGHS aborts, the plan in hand comes back with its bound and a warning: %o",
  async (rules) => {
    faults.left = Number.POSITIVE_INFINITY;
    const problem = meshProblem(reference);
    const parameters = { ...problem.parameters, ...rules };
    const plan = await solveProblem({ ...problem, parameters }, { certificate: true });
    expect(plan).toMatchObject({ status: "feasible", warnings: [expect.stringMatching(/^HiGHS failed \(Aborted/)] });
    expect(verify(plan)).toEqual([]);
    expect(plan.bound).toBeGreaterThan(0);
    expect(plan.bound).toBeLessThanOrEqual(reference.best);
  },
);

test("after one abort HiGHS is loaded afresh, and the proof goes through", async () => {
  const small = MESH_CASES.filter(({ size, k_paths }) => size === "small" && k_paths > 1);
  let aborted = 0;
  for (const own of small.slice(0, 4)) {
    faults.left = 1;
    expect(await solveProblem(meshProblem(own))).toMatchObject({
      status: "optimal",
      cost: expect.closeTo(own.best, 4),
    });
    if (faults.left < 1) aborted++;
  }
  expect(aborted).toBeGreaterThan(0);
});
