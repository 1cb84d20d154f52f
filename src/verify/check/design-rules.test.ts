// Risks, delay, grooming, elastic modes, bands and fibre pairs: valid plans pass, and each kind of damage is found.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bruteForce } from "../../../test/brute-force.js";
import { linkNetwork, problemOn } from "../../../test/cases.js";
import { DESIGN_CASES, designProblem } from "../../../test/design-cases.js";
import { planOf, planOfOptimum, slot } from "../../../test/random-plan.js";
import { designProblems, optimumOrSkip } from "../../../test/tiny-designs.js";
import { runs, under } from "../../../test/tiny-problems.js";
import { verify } from "../verify.js";

test("brute force has the optimum of each reference case with one feature, and its plan is valid", () => {
  const single = DESIGN_CASES.filter(({ features, max_fibres }) => features.length === 1 && !max_fibres);
  for (const reference of [...single, DESIGN_CASES[14], DESIGN_CASES[31]]) {
    const problem = designProblem(reference);
    const optimum = bruteForce(problem);
    expect(optimum).toMatchObject({ cost: expect.closeTo(reference.cost, 6), blocked_gbps: reference.blocked_gbps });
    expect(verify(planOfOptimum(problem, optimum))).toEqual([]);
  }
});

test("the plans of brute force are valid under any mixture of rules", () => {
  const check = fc.property(designProblems(), (problem) => {
    const optimum = optimumOrSkip(problem);
    fc.pre(optimum !== undefined);
    expect(verify(planOfOptimum(problem, optimum))).toEqual([]);
  });
  fc.assert(check, runs(120));
});

/**
 * On the line A-B-C, demands 1 to 3 form a group, which is regenerated at B and packed afresh there. Demand 4 has
 * another delay limit, and takes an elastic lightpath in band L of the second pair.
 */
function validPlan() {
  const fixed = { format: "F", rate_gbps: 100, slices: 2, reach_km: 150, cards: 1, card_gbps: 100, price: 5 };
  const elastic = { ...fixed, format: "E", rate_gbps: 50, slices: 1, gbps_per_slice: 50, min_thz: 188.0125 };
  const bare = problemOn(
    linkNetwork([
      ["A", "B", 120],
      ["B", "C", 100],
    ]),
    { demands: [] },
  );
  const rules = { prices: "table", grooming: "direct", splitting: false, max_ms: "listed", max_regenerators: 1 };
  const lighting = { max_slices: 10, max_fibres: 2, fibre_price: 0.1, band_price: 3, guard_slices: 1, km_price: 0.01 };
  const inputs = {
    ...under(bare, { ...rules, ...lighting, bidirectional: true }),
    modes: [fixed, elastic],
    bands: [
      { band: "C", from_thz: 193, to_thz: 193.0625 },
      { band: "L", from_thz: 188, to_thz: 188.0625 },
    ],
    occupied: [{ link: "1", source: "A", target: "B", first_slice: 4, last_slice: 4, pair: 2 }],
    paid_slices: 3,
    demands: [
      { source: "A", target: "C", gbps: 60 },
      { source: "C", target: "A", gbps: 60 },
      { source: "A", target: "C", gbps: 30 },
      { source: "A", target: "B", gbps: 90, max_ms: 0.6 },
    ],
  };
  const lightpath = (segment, first, numbers, more) => ({
    demand: numbers[0],
    ...(segment === 1
      ? { route: ["A", "B"], source: "A", target: "B", km: 120 }
      : { route: ["B", "C"], source: "B", target: "C", km: 100 }),
    links: [`${segment}`],
    format: "F",
    rate_gbps: 100,
    assigned: slot(first, 2),
    segment,
    carries: numbers.map((demand) => ({ demand, gbps: inputs.demands[demand - 1].gbps })),
    band: "C",
    pairs: [1],
    ...more,
  });
  return planOf(inputs, [
    lightpath(1, 0, [1, 3]),
    lightpath(1, 3, [2]),
    lightpath(2, 0, [1]),
    lightpath(2, 0, [2, 3], { pairs: [2] }),
    lightpath(1, 5, [4], { format: "E", rate_gbps: 90, band: "L", pairs: [2] }),
  ]);
}

test("a plan with all the rules is valid at the cost that was worked out by hand", () => {
  // 4 slices above the paid ones, 5 lightpaths, their 560 km, a pair of 100 km, and band L on two spans.
  expect(validPlan().cost).toBeCloseTo(4 + 25 + 5.6 + 10 + 6, 10);
  expect(verify(validPlan())).toEqual([]);
});

const set = (index, fields) => (plan) => Object.assign(plan.lightpaths[index], fields);
const rule = (rules) => (plan) => Object.assign(plan.inputs.parameters, rules);
const upgrade = (fields) => (plan) => plan.upgrades.push({ ...plan.upgrades[0], ...fields });
const carried = (demand, gbps) => ({ demand, gbps });

test.each([
  ["must list the demands that it carries", set(1, { carries: undefined })],
  ["the first in its carries is 2", set(1, { demand: 1 })],
  ["demands 2 and 4, which may not share", set(1, { carries: [carried(2, 60), carried(4, 10)] })],
  ["demands 1 and 3, which may not share", rule({ grooming: "none" })],
  ["carries demand 9, and there is no such demand", set(1, { carries: [carried(2, 60), carried(9, 10)] })],
  ["lists demand 2 twice", set(1, { carries: [carried(2, 30), carried(2, 30)] })],
  ["carries -5 Gb/s", set(1, { carries: [carried(2, 60), carried(3, -5)] })],
  ["carries 120 Gb/s, and its rate is 100", set(2, { carries: [carried(1, 60), carried(2, 60)] })],
  ["Demand 3 has 0 Gb/s in segment 2", set(3, { carries: [carried(2, 60)] })],
  ["Demand 3 is split over several lightpaths", set(2, { carries: [carried(1, 60), carried(3, 10)] })],
  ["Demand 3 has 35 Gb/s, and its lightpaths carry 30", (plan) => Object.assign(plan.inputs.demands[2], { gbps: 35 })],
  ["Demand 3 is listed as blocked, and has a lightpath", (plan) => Object.assign(plan, { blocked: [3] })],
  ["Demand 5 has no lightpath", (plan) => plan.inputs.demands.push(plan.inputs.demands[0])],
  ["takes 0.6 ms, and max_ms is 0.59", (plan) => Object.assign(plan.inputs.demands[3], { max_ms: 0.59 })],
  ["demand 1 takes 1.1 ms, and max_ms is 1", rule({ max_ms: 1 })],
  ["has a width of 3, and its mode needs 2", set(4, { assigned: slot(5, 3) })],
  ["wider elastic lightpath than it needs", set(4, { assigned: slot(5, 3), rate_gbps: 150 })],
  ["other lightpaths beside an elastic one", set(0, { format: "E" })],
  ["its mode tunes down to 188.02", (plan) => Object.assign(plan.inputs.modes[1], { min_thz: 188.02 })],
  ["its mode tunes up to 193.04", (plan) => Object.assign(plan.inputs.modes[0], { max_thz: 193.04 })],
  ['uses slice 5, and band "C" ends with slice 4', set(2, { assigned: [4, 5] })],
  ['uses slice 10, and band "L" ends with slice 9', set(4, { assigned: [9, 10] })],
  ['states band "C", and lies in band "L"', set(4, { band: "C" })],
  ["states no band", set(0, { band: undefined })],
  ["Lightpaths 1 and 2 leave a gap of 0", set(1, { assigned: [2, 3] })],
  ["Lightpaths 3 and 4 both use slice 0", set(3, { pairs: undefined })],
  ["Lightpath 2 and occupied spectrum both use slice 4 on pair 2", set(1, { pairs: [2] })],
  ['takes pair 3 of link "2", whose max_fibres is 2', set(3, { pairs: [3] })],
  ["is on pair 2, and its link's max_fibres is 1", rule({ max_fibres: "listed" })],
  ["one pair for each hop", set(3, { pairs: [2, 2] })],
  ['uses pair 2 of link "2", and no upgrade lights it', (plan) => plan.upgrades.shift()],
  ['uses band "L" on pair 1 of link "1", and no upgrade', set(4, { pairs: [1] })],
  ["is lit already", upgrade({})],
  ["is lit already", (plan) => Object.assign(plan.inputs, { lit: [{ link: "2", pair: 2, band: "L" }] })],
  ["is on a pair that is not lit", (plan) => Object.assign(plan.inputs, { occupied: [] })],
  ["needs no lighting", upgrade({ pair: 1 })],
  ["names no band of the plan", upgrade({ band: "S" })],
  ["is past the link's max_fibres", upgrade({ pair: 3 })],
  ["there is no such link", upgrade({ link: "7" })],
  ["states a cost of 6, and costs 3", rule({ span_km: 120 })],
  ["its lightpaths give 56.2", rule({ km_price: 0.02 })],
  ["its lightpaths give 53.6", (plan) => Object.assign(plan.inputs, { paid_slices: 0 })],
  ["has a year, and the plan is no roll-out", set(0, { year: 0 })],
  ["need version 3", (plan) => Object.assign(plan, { version: 2 })],
  ["hold 10 slices, and max_slices is 12", rule({ max_slices: 12 })],
  ["overlaps another", (plan) => Object.assign(plan.inputs.bands[1], { from_thz: 193.05, to_thz: 193.1125 })],
])("damage is found: %s", (words, damage) => {
  const plan = structuredClone(validPlan());
  damage(plan);
  expect(verify(plan).map(({ message }) => message)).toContainEqual(expect.stringContaining(words));
});
