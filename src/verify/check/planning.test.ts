import fc from "fast-check";
import { expect, test } from "vitest";
import { bruteForce } from "../../../test/brute-force.js";
import { candidatesOf, sum } from "../../../test/candidates.js";
import { PLANNING_CASES, planningProblem } from "../../../test/cases.js";
import { planOf, planOfParts } from "../../../test/random-plan.js";
import { planningProblems, under } from "../../../test/tiny-problems.js";
import { verify } from "../verify.js";

const rulesBroken = (plan) => [...new Set(verify(plan).map(({ rule }) => rule))];

test("brute force has the optimum of each reference case with one feature", () => {
  const single = PLANNING_CASES.filter(({ features }) => features.length === 1);
  expect(single.length).toBeGreaterThan(20);
  for (const reference of single) {
    expect(bruteForce(planningProblem(reference))).toMatchObject({
      cost: reference.cost,
      blocked_gbps: reference.blocked_gbps,
    });
  }
});

const inRole = (plan, role) => plan.lightpaths.filter((lightpath) => lightpath.role === role);
const without = (plan, dropped) =>
  dropped.length > 0 &&
  planOf(
    plan.inputs,
    plan.lightpaths.filter((one) => !dropped.includes(one)),
  );
const occupying = (plan, offset) => {
  const [{ links, route, assigned }] = plan.lightpaths;
  const slice = assigned.at(-1) + offset;
  const range = { link: links[0], source: route[0], target: route[1], first_slice: slice, last_slice: slice };
  return planOf({ ...plan.inputs, occupied: [range] }, plan.lightpaths);
};
const raised = (name) => (plan) => plan[name] !== undefined && { ...plan, [name]: plan[name] + 1 };

/** Each gives a damaged copy of a plan, or false where it can't. */
const DAMAGE = {
  "no backup": ["rate", (plan) => without(plan, inRole(plan, "backup"))],
  "a backup on the working route": [
    "route",
    (plan) => {
      const working = inRole(plan, "working");
      const copies = working.map((one) => ({
        ...one,
        role: "backup",
        assigned: one.assigned.map((slice) => slice + 999),
      }));
      return working.length < plan.lightpaths.length && planOf(plan.inputs, [...working, ...copies]);
    },
  ],
  "a last segment missing": [
    "route",
    (plan) =>
      without(
        plan,
        plan.lightpaths.filter(({ segment }) => segment > 1),
      ),
  ],
  "an occupied slice": ["overlap", (plan) => occupying(plan, 0)],
  "no guard towards occupied spectrum": [
    "guard",
    (plan) => plan.inputs.parameters.guard_slices > 0 && occupying(plan, 1),
  ],
  "a blocked demand that is not listed": ["rate", (plan) => plan.blocked?.length > 0 && { ...plan, blocked: [] }],
  "a blocked demand without blocking": [
    "demand",
    (plan) => plan.blocked?.length > 0 && { ...plan, inputs: under(plan.inputs, { blocking: false }) },
  ],
  "optimal with no bound on what is blocked": [
    "status",
    (plan) => plan.blocked_gbps > 0 && { ...plan, status: "optimal", bound: plan.cost },
  ],
  "a false GSNR": [
    "total",
    (plan) =>
      plan.lightpaths[0].gsnr_db !== undefined && {
        ...plan,
        lightpaths: plan.lightpaths.map((one) => ({ ...one, gsnr_db: 99 })),
      },
  ],
  "false watts": ["total", raised("watts")],
  "false regenerators": ["total", raised("regenerators")],
  "false blocked Gb/s": ["total", raised("blocked_gbps")],
};

/** Valid plans that take each demand's last way, which has the most regenerators. */
const PLANS = fc.sample(planningProblems, { seed: 2, numRuns: 200 }).flatMap((drawn) => {
  const problem = under(drawn, { max_slices: null, design: "MMF/MLR" });
  const parts = problem.demands.map((demand) => candidatesOf(problem, demand, problem.modes).at(-1) ?? []);
  const served = sum(parts.map((own) => Math.sign(own.length)));
  return served >= (problem.parameters.blocking ? 1 : parts.length) ? [planOfParts(problem, parts)] : [];
});

test.each(Object.entries(DAMAGE))("%s is found", (_, [rule, damage]) => {
  const damaged = PLANS.filter((plan) => damage(plan));
  expect(damaged.length).toBeGreaterThan(3);
  for (const plan of damaged)
    expect([rulesBroken(plan), rulesBroken(damage(plan))]).toEqual([[], expect.arrayContaining([rule])]);
});
