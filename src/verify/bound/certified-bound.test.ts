import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allRoutes, candidatesOf, lengthOf, priceOf, sum } from "../../../test/candidates.js";
import { CYCLE, cycle, linkNetwork, problemOn } from "../../../test/cases.js";
import { planOfOptimum, planOfParts } from "../../../test/random-plan.js";
import { designProblems, optimumOrSkip } from "../../../test/tiny-designs.js";
import { planningProblems, randomTableProblems, runs, under } from "../../../test/tiny-problems.js";
import { contextOf } from "../model/context.js";
import { DemandCost } from "../model/costs/demand-cost.js";
import { InequalityWeights } from "../model/costs/inequality-weights.js";
import { Transports } from "../model/costs/transport.js";
import { ShortestRoutes } from "../model/routes/shortest-routes.js";
import { certifiedBound } from "./certified-bound.js";

function optimalPlan(problem) {
  const optimum = optimumOrSkip(problem);
  return optimum && planOfOptimum(problem, optimum);
}

const certified = (plan, inequalities, ...rest) =>
  certifiedBound({ ...plan, certificate: { version: 1, inequalities } }, ...rest);

const weight = fc.constantFrom(0, 0, 0, 1, 1, 0.1, 1 / 3, 2.5, 7);
const fibreWeights = ({ fibres }) => fc.array(weight, { minLength: fibres.length, maxLength: fibres.length });

/** Cliques and arcs are drawn from the demands' own routes, so that they apply. Many of the cliques are none. */
function inequalitiesOn(problem) {
  const routes = problem.demands
    .flatMap(({ source, target }) => allRoutes(problem, source, target).slice(0, 2))
    .map((route) => route.map((fibre) => problem.fibres.indexOf(fibre)));
  const arcs = problem.demands.map(({ source, target }) => weight.map((weight) => ({ source, target, weight })));
  const inequality = {
    equipment: fc.oneof(weight, fc.constantFrom(1e-9, 1e6)),
    blocked: fc.constantFrom(0, 0.01, 0.1, 1e9),
    fibres: fibreWeights(problem),
    cliques: fc.array(fc.record({ routes: fc.subarray(routes), weight }), { maxLength: 3 }),
    arcs: fc.tuple(...arcs),
  };
  return fc.array(fc.record(inequality, { requiredKeys: ["equipment"] }), { minLength: 4, maxLength: 8 });
}

const withInequalities = (problems) =>
  problems.chain((problem) => fc.tuple(fc.constant(problem), inequalitiesOn(problem)));

describe.each([
  ["any mixture of rules", designProblems()],
  ["relaxed adjacency", randomTableProblems.map((problem) => under(problem, { adjacency: "relaxed" }))],
])("with %s", (_, problems) => {
  test("random weights never give a bound above the optimum, however few the steps, and often meet it", () => {
    let met = 0;
    const check = fc.property(
      withInequalities(problems),
      fc.integer({ min: 0, max: 100_000 }),
      ([problem, given], steps) => {
        const plan = optimalPlan(problem);
        fc.pre(plan !== undefined);
        const [full, hurried] = [certified(plan, given), certified(plan, given, [], steps)];
        expect(Math.max(full.bound, hurried.bound)).toBeLessThanOrEqual(plan.cost * (1 + 1e-13));
        met += full.provesOptimal;
      },
    );
    fc.assert(check, runs(150));
    expect(met).toBeGreaterThan(5);
  });
});

test("where equipment is free, a weight on it still gives a whole number of slices", () => {
  // Three demands share two parallel fibres. The weights ask for 1.5 slices, so no plan has fewer than 2.
  const network = linkNetwork(Array(2).fill(["A", "B", 10]), true);
  const demands = Array(3).fill({ source: "A", target: "B", slices: 1 });
  const plan = optimalPlan({ ...problemOn(network, { demands: [], k_paths: 2 }), demands });
  expect(certified(plan, [{ equipment: 1, fibres: [0.5, 0.5] }])).toMatchObject({ bound: 2, provesOptimal: true });
});

test("the least that a demand adds is the least over all the ways to serve it", () => {
  const problems = designProblems(
    [],
    ["trap", "risks", "delay", "hops", "km_price", "elastic", "terminals", "splitting"],
  );
  const drawn = problems.chain((problem) => fc.tuple(fc.constant(problem), fibreWeights(problem), weight));
  const check = fc.property(drawn, ([problem, fibres, equipment]) => {
    const context = contextOf(planOfParts(problem, []), 1e9);
    const { guard_slices, km_price: kmPrice = 0 } = problem.parameters;
    const priced = problem.modes.map((mode) => ({
      mode,
      width: mode.slices + guard_slices,
      price: priceOf(problem, mode),
      kmPrice,
    }));
    const weights = new InequalityWeights({ equipment, fibres }, context.graph, context.effort);
    const costs = new DemandCost(
      context,
      new ShortestRoutes(context),
      new Transports(priced, context, kmPrice),
      weights,
    );
    const added = ({ mode, width, route, fibres: held }) =>
      weights.equipment * ((mode ? priceOf(problem, mode) : 0) + kmPrice * lengthOf(route)) +
      (width + guard_slices) * sum(weights.fibres.filter((_, at) => held & (1 << at)));
    for (const demand of problem.demands) {
      const expected = candidatesOf(problem, demand, problem.modes).reduce(
        (least, parts) => Math.min(least, sum(parts.map(added))),
        Infinity,
      );
      const { cost, isExact } = costs.least(demand, 1e8);
      expect(isExact).toBe(
        !(context.graph.isAsymmetric() && context.rules.max_ms !== null && context.rules.routing === "any"),
      );
      const ratio = cost === expected ? 1 : cost / expected;
      expect(isExact ? ratio : Math.max(1, ratio)).toBeCloseTo(1, 11);
    }
  });
  fc.assert(check, runs(200));
});

test("a certificate with any value in any place gives a true bound or none, never an exception", () => {
  const places = (value, path = []) =>
    typeof value === "object" && value !== null
      ? [path, ...Object.keys(value).flatMap((key) => places(value[key], [...path, key]))]
      : [path];
  const extremes = fc.constantFrom(
    -1,
    -1e308,
    1e308,
    5e-324,
    Infinity,
    NaN,
    0.5,
    1e9,
    "0",
    "length",
    "__proto__",
    [],
    [[]],
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(extremes, fc.anything({ maxDepth: 2 }))), {
    minLength: 20,
    maxLength: 20,
  });
  const check = fc.property(withInequalities(planningProblems), edits, ([problem, inequalities], changes) => {
    const plan = optimalPlan(problem);
    fc.pre(plan !== undefined);
    const holder = { certificate: { version: 1, inequalities: structuredClone(inequalities) } };
    for (const [where, value] of changes) {
      const paths = places(holder).slice(1);
      const path = paths[where % paths.length];
      path.slice(0, -1).reduce((inner, key) => inner[key], holder)[path.at(-1)] = structuredClone(value);
      expect(certifiedBound({ ...plan, ...holder }, [])?.bound ?? 0).toBeLessThanOrEqual(plan.cost * (1 + 1e-14));
    }
  });
  fc.assert(check, runs(40));
});

describe("worked by hand", () => {
  const line = (rules, sizes, more = {}) => ({
    ...problemOn(linkNetwork([["A", "B", 100]], true), { demands: [] }),
    ...more,
    parameters: { ...cycle({}).parameters, ...rules },
    demands: sizes.map((slices) => ({ source: "A", target: "B", slices })),
  });
  const LOAD = { equipment: 0, fibres: [1] };

  test("five arcs of 5 slices, of which two at most share a slice, need 13 slices, and 15 if slots are contiguous", () => {
    const arcs = CYCLE.map(([source, target]) => ({ source, target, weight: 1 }));
    const bound = (adjacency, inequality) => {
      const problem = cycle({ adjacency });
      return certified(optimalPlan({ ...problem, modes: problem.modes.slice(3) }), [inequality]).bound;
    };
    expect([bound("relaxed", { arcs }), bound("enforced", { arcs })]).toEqual([13, 15]);
    expect(bound("relaxed", { fibres: [1] })).toBe(10);
  });

  test("demands take whole candidates: one spare slice buys no half of a cheaper mode", () => {
    const mode = (slices, price) => ({
      format: `${slices}`,
      rate_gbps: 100,
      slices,
      price,
      reach_km: 999,
      cards: 1,
      card_gbps: 100,
    });
    const problem = {
      ...line({ design: "MMF/MLR", prices: "table", max_slices: 7 }, []),
      modes: [mode(3, 11), mode(5, 1)],
      demands: [0, 1].map(() => ({ source: "A", target: "B", gbps: 100 })),
    };
    expect(certified(optimalPlan(problem), [{ equipment: 1, fibres: [5] }])).toMatchObject({
      bound: 28,
      provesOptimal: true,
    });
  });

  test("guards count between lightpaths, and not at the band's edge", () => {
    expect(certified(optimalPlan(line({ guard_slices: 2 }, [3, 4, 1])), [LOAD])).toMatchObject({
      bound: 12,
      provesOptimal: true,
    });
  });

  test("occupied slices count only below the top, and so does a gap that no lightpath fits", () => {
    const range = (first_slice, last_slice) => ({ link: "1", source: "A", target: "B", first_slice, last_slice });
    const occupied = [range(1, 3), range(2, 4), range(20, 29)];
    expect(certified(optimalPlan(line({}, [2, 3], { occupied })), [LOAD]).bound).toBe(10);
  });

  test("no guard counts at the edge between two bands", () => {
    const bands = [192, 194].map((from_thz) => ({ band: `${from_thz}`, from_thz, to_thz: from_thz + 5 / 80 }));
    const problem = line({ guard_slices: 1, max_slices: 10 }, [2, 2, 3], { bands });
    expect(certified(optimalPlan(problem), [LOAD])).toMatchObject({ bound: 8, provesOptimal: true });
  });

  test("a second pair doubles the room, and only the slices above those that are paid for cost anything", () => {
    const problem = line({ max_fibres: 2, max_slices: 12 }, [3, 3, 3, 3], { paid_slices: 2 });
    expect(certified(optimalPlan(problem), [LOAD])).toMatchObject({ bound: 4, provesOptimal: true });
  });

  test("a grooming group needs the lightpaths of its sum, and pays for the km of each", () => {
    const demands = [60, 60, 60, 60].map((gbps) => ({ source: "A", target: "B", gbps }));
    const problem = { ...line({ design: "MMF/MLR", grooming: "direct", km_price: 0.1 }, []), demands };
    // 240 Gb/s take two lightpaths of 100 km, with 3 and 2 slices.
    const weights = [LOAD, { equipment: 1, fibres: [0] }];
    expect(certified(optimalPlan(problem), weights)).toMatchObject({
      bound: expect.closeTo(25, 8),
      provesOptimal: true,
    });
  });

  test("a plan that blocks more than it must is not proven optimal, although it is the cheapest that blocks so much", () => {
    const problem = line({ blocking: true, max_slices: 5 }, [2, 3, 4]);
    const weights = [{ ...LOAD, blocked: 1 / 12.5 }];
    expect(certified(optimalPlan(problem), weights)).toEqual({ bound: 5, provesCost: true, provesOptimal: true });
    const wasteful = planOfParts(problem, [[], [], candidatesOf(problem, problem.demands[2], [])[0]]);
    expect(certified(wasteful, weights)).toEqual({ bound: 4, provesCost: true, provesOptimal: false });
  });

  test("an invalid plan is never proven, and what it claims to block doesn't raise the bound", () => {
    const plan = optimalPlan(line({ blocking: true, max_slices: 5 }, [2, 3, 4]));
    expect(certified({ ...plan, blocked: [] }, [LOAD])).toEqual({ bound: 0, provesCost: false, provesOptimal: false });
  });

  test("there is no bound without a certificate, or with one of another version", () => {
    const plan = optimalPlan(line({}, [2]));
    expect([
      certifiedBound(plan),
      certifiedBound({ ...plan, certificate: { version: 2, inequalities: [LOAD] } }),
    ]).toEqual([null, null]);
  });
});
