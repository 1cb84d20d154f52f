import fc from "fast-check";
import { expect, test } from "vitest";
import { linkNetwork, problemOn } from "../../../test/cases.js";
import { slot } from "../../../test/random-plan.js";
import { runs, under } from "../../../test/tiny-problems.js";
import { certifiedBound } from "../bound/certified-bound.js";
import { verify } from "../verify.js";

/** One demand of 100 Gb/s doubles each year. A lightpath of 400 Gb/s is set up in year 0, and another in year 3. */
function validPlan() {
  const bare = problemOn(linkNetwork([["A", "B", 100]]), { demands: [["A", "B", 100]] });
  const mode = { format: "F", rate_gbps: 400, slices: 6, reach_km: 150, cards: 1, card_gbps: 400, price: 10 };
  const rollout = { years: 3, growth_pct: 100, erosion_pct: 10, discount_pct: 10 };
  const lightpath = (year, first, added) => ({
    ...{ demand: 1, source: "A", target: "B", route: ["A", "B"], links: ["1"], km: 100, format: "F", rate_gbps: 400 },
    assigned: slot(first, 6),
    year,
    carries: added.map((gbps, later) => ({ demand: 1, gbps, year: year + later })),
  });
  const years = [
    [16, 10, 6],
    [0, 0, 6],
    [0, 0, 6],
    [13.29, 7.29, 12],
  ].map(([cost, capex, slices], year) => ({ year, status: "optimal", cost, bound: cost, capex, slices }));
  const cost = 16 + 13.29 / 1.331;
  return structuredClone({
    ...{ version: 3, status: "optimal", cost, bound: cost, slices: 12, spectrum_ghz: 150, cards: 2, card_cost: 17.29 },
    warnings: [],
    inputs: { ...under(bare, { prices: "table" }), modes: [mode], rollout },
    lightpaths: [lightpath(0, 0, [100, 100, 200]), lightpath(3, 6, [400])],
    years,
  });
}

/** The same with room for one lightpath, so that the growth of year 3 is blocked. */
function blockingPlan() {
  const plan = validPlan();
  const blocked = (gbps) => ({ blocked_gbps: gbps, blocked_gbps_bound: gbps });
  return {
    ...plan,
    ...{ cost: 16, bound: 16, slices: 6, spectrum_ghz: 75, cards: 1, card_cost: 10, blocked: [1], ...blocked(400) },
    inputs: under(plan.inputs, { blocking: true, max_slices: 6 }),
    lightpaths: plan.lightpaths.slice(0, 1),
    years: plan.years.map(({ year }) => ({ ...plan.years[Math.min(year, 1)], year, ...blocked(year === 3 ? 400 : 0) })),
  };
}

/** The same with the lightpath of year 3 on a second pair, which costs 100 km at an eroded 0.1. */
function upgradingPlan() {
  const plan = validPlan();
  Object.assign(plan.lightpaths[1], { assigned: slot(0, 6), pairs: [2] });
  Object.assign(plan.years[3], { cost: 14.58, bound: 14.58, capex: 14.58, slices: 6 });
  const cost = 16 + 14.58 / 1.331;
  return {
    ...plan,
    ...{ cost, bound: cost, slices: 6, spectrum_ghz: 75 },
    inputs: under(plan.inputs, { max_fibres: 2, fibre_price: 0.1 }),
    upgrades: [{ link: "1", source: "A", target: "B", pair: 2, cost: 7.29, year: 3 }],
  };
}

test.each([validPlan, blockingPlan, upgradingPlan])("%o is valid, and no certificate covers it", (planOf) => {
  expect(verify(planOf())).toEqual([]);
  expect(certifiedBound({ ...planOf(), certificate: { version: 1, inequalities: [] } })).toBeNull();
});

const set = (part, fields) => (plan) => Object.assign(part(plan), fields);
const early = (plan) => {
  const [first, second] = plan.lightpaths;
  Object.assign(second, { year: 2, carries: [first.carries.pop(), { demand: 1, gbps: 200, year: 3 }] });
  first.carries.push({ demand: 1, gbps: 200, year: 3 });
};
const halved = (plan) => {
  early(plan);
  plan.inputs.parameters.splitting = false;
};

test.each([
  ["must list the years from 0 to 3", validPlan, (plan) => plan.years.pop()],
  ["Lightpath 2 must have a year from 0 to 3", validPlan, set((plan) => plan.lightpaths[1], { year: 4 })],
  ["from a year between 3 and 3", validPlan, set((plan) => plan.lightpaths[1].carries[0], { year: 2 })],
  ["carries nothing in year 2", validPlan, set((plan) => plan.lightpaths[1], { year: 2 })],
  ["needs 100 more Gb/s in year 1, and gets 50", validPlan, set((plan) => plan.lightpaths[0].carries[1], { gbps: 50 })],
  ["needs 50 more Gb/s in year 1, and gets 100", validPlan, set((plan) => plan.inputs.rollout, { growth_pct: 50 })],
  ["needs 0 more Gb/s in year 0", validPlan, set((plan) => plan.inputs.demands[0], { year: 1 })],
  ["leaves spare rate unused in year 2", validPlan, early],
  [
    "Year 3 states capex 7.29, and its lightpaths give 10",
    validPlan,
    set((plan) => plan.inputs.rollout, { erosion_pct: 0 }),
  ],
  ["its lightpaths give 29.29", validPlan, set((plan) => plan.inputs.rollout, { discount_pct: 0 })],
  ["Year 1 states slices 12", validPlan, set((plan) => plan.years[1], { slices: 12 })],
  ["and its years give", validPlan, set((plan) => plan.years[0], { status: "feasible", bound: 15 })],
  ["that of year 1 is feasible", validPlan, set((plan) => plan.years[1], { status: "feasible" })],
  ["In year 1, the bound, 1, is above the cost", validPlan, set((plan) => plan.years[1], { bound: 1 })],
  ["both use slice 5", validPlan, set((plan) => plan.lightpaths[1], { assigned: slot(5, 6) })],
  ["lacks 400 Gb/s at the end, and is not listed", blockingPlan, set((plan) => plan, { blocked: [] })],
  ["Year 2 states blocked_gbps 5", blockingPlan, set((plan) => plan.years[2], { blocked_gbps: 5 })],
  [
    "needs 400 more Gb/s in year 3, and gets 0",
    blockingPlan,
    set((plan) => plan.inputs.parameters, { blocking: false }),
  ],
  ["no upgrade lights it by year 0", upgradingPlan, set((plan) => plan.lightpaths[0], { pairs: [2] })],
  ["states a cost of 7.29, and costs 8.1", upgradingPlan, set((plan) => plan.upgrades[0], { year: 2 })],
  [
    "leaves spare rate unused in year 2",
    validPlan,
    (plan) => {
      halved(plan);
      plan.inputs.modes[0].rate_gbps = 500;
      for (const one of plan.lightpaths) one.rate_gbps = 500;
    },
  ],
])("damage is found: %s", (words, planOf, damage) => {
  const plan = planOf();
  damage(plan);
  expect(verify(plan).map(({ message }) => message)).toContainEqual(expect.stringContaining(words));
});

test("any number in any place gives a list, never an exception", () => {
  const places = (value, path = []) =>
    typeof value === "object" ? Object.keys(value ?? {}).flatMap((key) => places(value[key], [...path, key])) : [path];
  const values = fc.constantFrom(undefined, null, -1, 0, 0.5, 1, 2, 7, 1000, 1e9, 1e300, "A");
  const edits = fc.array(fc.tuple(fc.nat(), values), { minLength: 1, maxLength: 2 });
  const check = fc.property(fc.constantFrom(blockingPlan, upgradingPlan), edits, (planOf, changes) => {
    const plan = planOf();
    const paths = places(plan);
    for (const [where, value] of changes) {
      const path = paths[where % paths.length];
      path.slice(0, -1).reduce((inner, key) => inner[key], plan)[path.at(-1)] = value;
    }
    expect(verify(plan)).toBeInstanceOf(Array);
  });
  fc.assert(check, runs(300));
});
