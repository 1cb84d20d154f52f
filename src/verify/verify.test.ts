import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allRoutes, lengthOf } from "../../test/candidates.js";
import { linkNetwork, problemOn, ringNetwork } from "../../test/cases.js";
import { along, planOf, randomPlan, sharesFibre, slot } from "../../test/random-plan.js";
import { runs } from "../../test/tiny-problems.js";
import { verify } from "./verify.js";

const SEEDS = slot(1, 120);
const rulesBroken = (plan) => [...new Set(verify(plan).map(({ rule }) => rule))];
const pickBy = (seed, items) => items[seed % items.length];
const rated = (plan) => plan.lightpaths.filter(({ format }) => format !== null);

/** Moves a lightpath above all others, where it can clash with none. */
function lift(plan, lightpath, width = lightpath.assigned.length) {
  plan.slices += 10 + width;
  lightpath.assigned = slot(plan.slices - width, width);
}

function reroute(plan, demand, fibres) {
  for (const lightpath of plan.lightpaths.filter((each) => each.demand === demand)) {
    lift(plan, Object.assign(lightpath, along(fibres)));
  }
}

/** Each does one kind of damage to a plan, or returns false where it can't. The totals are then made true again. */
const DAMAGE = {
  "a demand that doesn't exist": ["demand", (plan, one) => plan.lightpaths.push({ ...one, demand: 99 })],
  "a route that starts elsewhere": ["route", (_, one) => (one.route = ["X", ...one.route.slice(1)])],
  "ends that aren't the demand's": ["route", (_, one) => ([one.source, one.target] = [one.target, one.source])],
  "a link that joins other nodes": [
    "route",
    (plan, one) =>
      (one.links[0] = plan.inputs.fibres.find(
        ({ link }) => !plan.inputs.fibres.some((fibre) => fibre.link === link && fibre.source === one.source),
      ).link),
  ],
  "a link too few": ["route", (_, one) => one.links.pop()],
  "a false length": ["route", (_, one) => (one.km -= 0.01)],
  "a loop": [
    "route",
    (_, one) => {
      one.route.unshift(one.route[0], one.route[1]);
      one.links.unshift(one.links[0], one.links[0]);
    },
  ],
  "the route after the k shortest": [
    "route",
    (plan, { demand, source, target }) => {
      const next = allRoutes(plan.inputs, source, target)[plan.inputs.parameters.k_paths];
      return next !== undefined && reroute(plan, demand, next);
    },
  ],
  "a demand split over two routes": [
    "route",
    (plan) => {
      const second = plan.lightpaths.find(({ demand }, index) => plan.lightpaths[index - 1]?.demand === demand);
      if (second === undefined) return false;
      const other = allRoutes(plan.inputs, second.source, second.target).find((each) => lengthOf(each) !== second.km);
      plan.inputs.parameters.k_paths = 100;
      lift(plan, Object.assign(second, along(other)));
    },
  ],
  "a route that the demand doesn't allow": [
    "route",
    (plan, { demand, source, target, route }) => {
      const routes = allRoutes(plan.inputs, source, target).map((each) => along(each).route);
      plan.inputs.demands[demand - 1].route = routes.find((each) => `${each}` !== `${route}`);
    },
  ],
  "a format that isn't in the table": ["mode", (_, one) => (one.format = "PM-64QAM")],
  "a mode on a fixed slot": [
    "mode",
    (plan) => Object.assign(plan.lightpaths.at(-1), { format: "PM-QPSK", rate_gbps: 200 }),
  ],
  "a route just out of reach": [
    "reach",
    (plan, one) => {
      for (const mode of plan.inputs.modes) if (mode.format === one.format) mode.reach_km = one.km - 0.001;
    },
  ],
  "another line rate under SLR": [
    "design",
    (plan, one) => Object.assign(plan.inputs.parameters, { design: "MMF/SLR", rate_gbps: 300 - one.rate_gbps }),
  ],
  "two formats under SMF": [
    "design",
    (plan) =>
      new Set(rated(plan).map(({ format }) => format)).size > 1 &&
      Object.assign(plan.inputs.parameters, { design: "SMF/MLR" }),
  ],
  "not the densest format under SMF": [
    "design",
    ({ inputs }) =>
      inputs.parameters.design.startsWith("SMF") &&
      inputs.modes.push({ ...inputs.modes[3], format: "dense", slices: 1 }),
  ],
  "a lightpath missing": ["rate", (plan, one) => plan.lightpaths.splice(plan.lightpaths.indexOf(one), 1)],
  "a demand a little short": [
    "rate",
    (plan, one) => {
      const own = plan.lightpaths.filter(({ demand }) => demand === one.demand);
      plan.inputs.demands[one.demand - 1].gbps = own.length * one.rate_gbps + 0.001;
    },
  ],
  "a lightpath to spare": ["rate", (plan, one) => lift(plan, plan.lightpaths[plan.lightpaths.push({ ...one }) - 1])],
  "a slice too few": ["width", (_, one) => one.assigned.pop()],
  "a slice too many": ["width", (plan, one) => lift(plan, one, one.assigned.length + 1)],
  "a fixed slot too narrow": ["width", (plan) => plan.lightpaths.at(-1).assigned.shift()],
  "a gap in a slot": [
    "adjacency",
    (plan, one) => {
      lift(plan, one);
      one.assigned[0]--;
    },
  ],
  "a slice below 0": ["band", (_, one) => (one.assigned = slot(-1, one.assigned.length))],
  "half a slice": ["band", (_, one) => (one.assigned = one.assigned.map((slice) => slice + 0.5))],
  "a slice listed twice": ["band", (_, one) => (one.assigned[1] = one.assigned[0])],
  "a band one slice too narrow": ["band", (plan) => (plan.inputs.parameters.max_slices = plan.slices - 1)],
};

describe("valid plans", () => {
  test("pass, also when they fill the band exactly or list their lightpaths in another order", () => {
    for (const seed of SEEDS) {
      const plan = randomPlan(seed);
      plan.inputs.parameters.max_slices = plan.slices;
      expect(verify(plan), `seed ${seed}`).toEqual([]);
      expect(verify({ ...plan, lightpaths: plan.lightpaths.toReversed() })).toEqual([]);
    }
  });

  test("may scatter their slices when adjacency is relaxed", () => {
    const plan = randomPlan(1, { adjacency: "relaxed", guard_slices: 0 });
    const spread = plan.lightpaths.map((each) => ({ ...each, assigned: each.assigned.map((slice) => 2 * slice) }));
    expect(verify(planOf(plan.inputs, spread))).toEqual([]);
  });

  test("may run exactly as far as their mode reaches, whatever floating point says", () => {
    const inputs = problemOn(ringNetwork(7, 400 / 6), { design: "SMF/SLR", rate_gbps: 100, demands: [[1, 7, 100]] });
    const path = along(allRoutes(inputs, "1", "7")[0]);
    expect(path.km).toBeGreaterThan(400);
    expect(
      verify(planOf(inputs, [{ demand: 1, ...path, format: "PM-16QAM", rate_gbps: 100, assigned: [0, 1] }])),
    ).toEqual([]);
  });
});

describe("damage", () => {
  test.each(Object.entries(DAMAGE))("%s is found", (_, [rule, damage]) => {
    let tried = 0;
    for (const seed of SEEDS.slice(0, 60)) {
      const plan = randomPlan(seed);
      if (damage(plan, pickBy(seed, rated(plan))) === false) continue;
      expect(rulesBroken(planOf(plan.inputs, plan.lightpaths)), `seed ${seed}`).toContain(rule);
      tried++;
    }
    expect(tried).toBeGreaterThan(10);
  });

  test("a slot moved anywhere clashes just when a comparison of all pairs says so", () => {
    const seen = new Set();
    for (const seed of SEEDS.slice(0, 40)) {
      const { inputs, lightpaths, slices } = randomPlan(seed);
      const { bidirectional, guard_slices } = inputs.parameters;
      const moved = pickBy(seed, lightpaths);
      const others = lightpaths.filter((other) => other !== moved && sharesFibre(moved, other, bidirectional));
      for (const first of slot(0, slices + 3)) {
        moved.assigned = slot(first, moved.assigned.length);
        const apart = Math.min(
          ...others.flatMap(({ assigned }) => assigned.flatMap((a) => moved.assigned.map((b) => Math.abs(a - b)))),
        );
        const expected = apart === 0 ? "overlap" : apart <= guard_slices ? "guard" : undefined;
        expect(rulesBroken(planOf(inputs, lightpaths)).sort().at(-1), `seed ${seed} at ${first}`).toBe(expected);
        seen.add(expected);
      }
    }
    expect(seen.size).toBe(3);
  });

  test("a route passes just when it is among the k shortest of all routes", () => {
    for (const seed of SEEDS.slice(0, 40)) {
      const plan = randomPlan(seed);
      for (const [rank, route] of allRoutes(plan.inputs, "A", "C").entries()) {
        reroute(plan, plan.inputs.demands.length, route);
        const expected = rank < plan.inputs.parameters.k_paths ? [] : ["route"];
        expect(rulesBroken(planOf(plan.inputs, plan.lightpaths)), `seed ${seed}, rank ${rank}`).toEqual(expected);
      }
    }
  });

  test.each(["cost", "slices", "spectrum_ghz", "cards", "card_cost"])("a false %s is found", (total) => {
    for (const seed of SEEDS.slice(0, 20)) {
      const plan = randomPlan(seed);
      expect(rulesBroken({ ...plan, [total]: plan[total] + pickBy(seed, [-1, 0.001]) })).toEqual(["total"]);
    }
  });

  test("a cost too large to compute is not taken for true", () => {
    const plan = randomPlan(1);
    plan.inputs.parameters.gamma = 1e308;
    expect(rulesBroken(plan)).toEqual(["total"]);
  });

  test("the status must agree with the bound", () => {
    const plan = randomPlan(1);
    expect(rulesBroken({ ...plan, status: "optimal", bound: plan.cost })).toEqual([]);
    expect(rulesBroken({ ...plan, status: "optimal", bound: plan.cost - 0.01 })).toEqual(["status"]);
    expect(rulesBroken({ ...plan, bound: plan.cost + 0.01 })).toEqual(["status"]);
    expect(rulesBroken({ ...plan, status: "infeasible" })).toEqual(["status"]);
  });

  test("any value in any place gives a list, never an exception", () => {
    const places = (value, path = []) =>
      typeof value === "object" && value !== null
        ? [path, ...Object.keys(value).flatMap((key) => places(value[key], [...path, key]))]
        : [path];
    const plans = SEEDS.slice(0, 8).map((seed) => ({ plan: randomPlan(seed) }));
    const paths = plans.map((holder) => places(holder).slice(1));
    const values = fc.oneof(
      fc.anything({ maxDepth: 1, withBigInt: true }),
      fc.constantFrom("A", "C", "1", 0, 1, 1e300, [], true),
    );
    const check = fc.property(fc.nat(7), fc.nat(), values, (which, where, value) => {
      const holder = structuredClone(plans[which]);
      const path = pickBy(where, paths[which]);
      path.slice(0, -1).reduce((inner, key) => inner[key], holder)[path.at(-1)] = value;
      for (const { message } of verify(holder.plan)) expect(message).toMatch(/^[A-Za-z].*\.$/s);
    });
    fc.assert(check, runs(3000));
  });
});

describe("two directions and parallel fibres", () => {
  const qam = (fibres, demand = 1) => ({
    demand,
    ...along(fibres),
    format: "PM-16QAM",
    rate_gbps: 200,
    assigned: [0, 1, 2],
  });

  test("opposite lightpaths may share slices unless they are bidirectional", () => {
    const broken = (bidirectional) => {
      const inputs = problemOn(linkNetwork([["A", "B", 100]]), {
        bidirectional,
        demands: [
          ["A", "B", 200],
          ["B", "A", 200],
        ],
      });
      return rulesBroken(
        planOf(
          inputs,
          inputs.fibres.map((fibre, index) => qam([fibre], index + 1)),
        ),
      );
    };
    expect([broken(false), broken(true)]).toEqual([[], ["overlap"]]);
  });

  test("a bidirectional lightpath needs a fibre back, and its mode must reach that way too", () => {
    const broken = (links) => {
      const inputs = problemOn(linkNetwork(links, true), { bidirectional: true, demands: [["A", "B", 200]] });
      return rulesBroken(planOf(inputs, [qam([inputs.fibres[0]])]));
    };
    expect(broken([["A", "B", 100]])).toEqual(["route"]);
    expect(
      broken([
        ["A", "B", 100],
        ["B", "A", 251],
      ]),
    ).toEqual(["reach"]);
  });

  test("parallel fibres have a spectrum each, and count as routes even for a demand that fixes its nodes", () => {
    const network = linkNetwork(
      [
        ["A", "B", 100],
        ["A", "B", 120],
        ["A", "C", 10],
        ["C", "B", 10],
      ],
      true,
    );
    const broken = (k_paths, fibres) => {
      const demands = [0, 1].map(() => ({ source: "A", target: "B", gbps: 200, route: ["A", "B"] }));
      const inputs = { ...problemOn(network, { k_paths, demands: [] }), demands };
      return rulesBroken(
        planOf(
          inputs,
          fibres.map((fibre, index) => qam([network.fibres[fibre]], index + 1)),
        ),
      );
    };
    expect([broken(2, [0, 1]), broken(2, [1, 1]), broken(1, [0, 1])]).toEqual([[], ["overlap"], ["route"]]);
  });

  test("SMF may go by either of two shortest routes whose ways back differ", () => {
    const links = [
      ["A", "B", 200],
      ["B", "A", 200],
      ["A", "C", 100],
      ["C", "A", 200],
      ["C", "B", 100],
      ["B", "C", 200],
    ];
    const inputs = problemOn(linkNetwork(links, true), {
      design: "SMF/SLR",
      bidirectional: true,
      demands: [["A", "B", 200]],
    });
    const [direct, round] = allRoutes(inputs, "A", "B").sort((a, b) => a.length - b.length);
    expect(verify(planOf(inputs, [qam(direct)]))).toEqual([]);
    expect(verify(planOf(inputs, [{ ...qam(round), format: "PM-QPSK", assigned: slot(0, 5) }]))).toEqual([]);
  });
});

test("the largest plans are checked: 50,000 demands, a million slices, a route of 2,000 nodes", () => {
  const network = ringNetwork(2000, 1);
  const fixed = (fibres, demand, assigned) => ({ demand, ...along(fibres), format: null, rate_gbps: null, assigned });
  const lightpaths = slot(0, 49_999).map((index) =>
    fixed([network.fibres[index % 2000]], index + 1, [Math.floor(index / 2000)]),
  );
  lightpaths.push(fixed(network.fibres.slice(0, -1), 50_000, slot(25, 1e6)));
  const demands = lightpaths.map(({ source, target, assigned }) => ({ source, target, slices: assigned.length }));
  const plan = planOf({ ...problemOn(network, { k_paths: 2, demands: [] }), demands }, lightpaths);
  expect(verify(plan)).toEqual([]);
  lightpaths[7].assigned = [999_999];
  expect(rulesBroken(plan)).toEqual(["overlap"]);
});
