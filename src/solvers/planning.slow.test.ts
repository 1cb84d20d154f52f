import { expect, test } from "vitest";
import { PLANNING_CASES, planningProblem } from "../../test/cases.js";
import { certifiedBound } from "../verify/bound/certified-bound.js";
import { solveProblem } from "./solve.js";

test.each(PLANNING_CASES.map((reference, index) => [index + 1, reference.features.join(", "), reference]))(
  "planning case %i, with %s, has the reference optimum",
  async (_, __, reference) => {
    // The long limit is so that a busy machine fails no test. `npm run bench` holds the cases to the default.
    const plan = await solveProblem(planningProblem(reference, { time_limit_s: 150 }), { certificate: true });
    expect([plan.status, plan.cost, plan.blocked_gbps ?? 0]).toEqual([
      "optimal",
      reference.cost,
      reference.blocked_gbps,
    ]);
    expect(certifiedBound(plan).bound).toBeLessThanOrEqual(reference.cost);
  },
);
