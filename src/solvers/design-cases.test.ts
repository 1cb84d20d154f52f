import { expect, test } from "vitest";
import { DESIGN_CASES, designProblem } from "../../test/design-cases.js";
import { solveProblem } from "./solve.js";

test.each(DESIGN_CASES.map((reference, at) => [at + 1, reference.features.join(", "), reference]))(
  "design case %i (%s) is proven at its cost",
  async (_, __, reference) => {
    const { status, cost, blocked_gbps = 0 } = await solveProblem(designProblem(reference, { time_limit_s: 60 }));
    expect({ status, blocked_gbps }).toEqual({ status: "optimal", blocked_gbps: reference.blocked_gbps });
    expect(cost).toBeCloseTo(reference.cost, 6);
  },
);
