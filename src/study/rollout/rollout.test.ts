import { expect, test } from "vitest";
import { linkNetwork, RULES } from "../../../test/cases.js";
import { checkRollouts } from "../../../test/rollouts.js";
import { readOwnCsv } from "../../formats/csv.js";
import { planTables } from "../../formats/plan/planning-csv.js";
import { capexOf } from "../../network/equipment.js";
import { HEURISTICS } from "../../solvers/algorithms/built-in.js";
import { solveWithAlgorithm } from "../../solvers/algorithms/solve-with-algorithm.js";
import { solveProblem } from "../../solvers/solve.js";
import { planRollout } from "./rollout.js";

const mode = (format, rate_gbps, slices, reach_km, price) => ({
  ...{ format, rate_gbps, slices, reach_km, price },
  ...{ cards: 1, card_gbps: rate_gbps },
});
const LINE = linkNetwork([
  ["A", "B", 100],
  ["B", "C", 400],
]);
const demand = (ends, gbps, more = {}) => ({ source: ends[0], target: ends[1], gbps, ...more });

function rollOut({ demands, rules = {}, modes = [mode("QAM", 400, 6, 1000, 10)], bands = undefined, ...rollout }) {
  const problem = { ...LINE, modes, demands, bands, parameters: { ...RULES, prices: "table", ...rules } };
  const time = { years: 3, growth_pct: 0, erosion_pct: 0, discount_pct: 0, ...rollout };
  return planRollout({ ...problem, rollout: time }, solveProblem);
}

/** For each lightpath, "year: demand/Gb/s/year …". */
const cargo = ({ lightpaths }) =>
  lightpaths.map(
    ({ year, carries }) => `${year}: ${carries.map((one) => `${one.demand}/${one.gbps}/${one.year}`).join(" ")}`,
  );

test("growth fills the spare rate first, and later years are eroded and discounted", async () => {
  const plan = await rollOut({ demands: [demand("AB", 100)], growth_pct: 100, erosion_pct: 10, discount_pct: 10 });
  expect(cargo(plan)).toEqual(["0: 1/100/0 1/100/1 1/200/2", "3: 1/400/3"]);
  expect(plan).toMatchObject({ status: "optimal", slices: 12, cards: 2, card_cost: 17.29, version: 3 });
  expect(plan.cost).toBeCloseTo(16 + (7.29 + 6) / 1.331, 9);
  expect(capexOf(plan)).toBeCloseTo(7.29, 9);
});

test("a width is paid for once, though another link takes it later", async () => {
  const plan = await rollOut({ demands: [demand("AB", 400), demand("BC", 400, { year: 2 })] });
  expect(plan.years.map(({ cost }) => cost)).toEqual([16, 0, 10, 0]);
});

test("only with grooming does a later demand take another's spare rate", async () => {
  const demands = [demand("AB", 100), demand("AB", 500, { year: 1 }), demand("AB", 10, { year: 9 })];
  expect(cargo(await rollOut({ demands, rules: { grooming: "direct" } }))).toEqual([
    "0: 1/100/0 2/300/1",
    "1: 2/200/1",
  ]);
  expect(cargo(await rollOut({ demands }))).toEqual(["0: 1/100/0", "1: 2/400/1", "1: 2/100/1"]);
});

test("without splitting, what a year adds goes whole into one lightpath", async () => {
  const demands = [demand("AB", 100), demand("AB", 50, { year: 1 }), demand("AB", 280, { year: 1 })];
  const plan = await rollOut({ demands, rules: { grooming: "direct", splitting: false } });
  expect(cargo(plan)).toEqual(["0: 1/100/0 3/280/1", "1: 2/50/1"]);
});

test("with a regenerator, the segment with the least spare rate counts", async () => {
  const modes = [mode("QAM", 400, 2, 150, 1), mode("QPSK", 200, 2, 450, 2)];
  const rules = { max_regenerators: 1 };
  const plan = await rollOut({ demands: [demand("AC", 150)], modes, rules, years: 1, growth_pct: 100 });
  expect(cargo(plan)).toEqual(["0: 1/150/0 1/50/1", "0: 1/150/0 1/50/1", "1: 1/100/1", "1: 1/100/1"]);
  expect(plan.regenerators).toBe(2);
});

test("an elastic lightpath takes growth until its slices are full", async () => {
  const modes = [{ ...mode("QAM", 50, 1, 1000, 10), gbps_per_slice: 50 }];
  const plan = await rollOut({ demands: [demand("AB", 60)], modes, growth_pct: 50, years: 2 });
  expect(cargo(plan)).toEqual(["0: 1/60/0 1/30/1 1/10/2", "2: 1/35/2"]);
  expect(plan.lightpaths.map(({ assigned }) => assigned.length)).toEqual([2, 1]);
});

test("traffic that shrinks frees nothing", async () => {
  const demands = [demand("AB", 400), demand("AB", 100, { year: 2 })];
  const plan = await rollOut({ demands, growth_pct: -50, rules: { grooming: "direct" } });
  expect(cargo(plan)).toEqual(["0: 1/400/0", "2: 2/100/2"]);
});

test("what is blocked is tried again, and is served once it has shrunk to fit", async () => {
  const rules = { blocking: true, max_slices: 6 };
  const plan = await rollOut({ demands: [demand("AB", 1000)], growth_pct: -50, rules });
  expect(plan.years.map(({ blocked_gbps }) => blocked_gbps)).toEqual([1000, 500, 0, 0]);
  expect([cargo(plan), plan.blocked]).toEqual([["2: 1/250/2"], []]);
});

test("a demand can be partly blocked", async () => {
  const plan = await rollOut({
    demands: [demand("AB", 300)],
    growth_pct: 100,
    years: 2,
    rules: { blocking: true, max_slices: 6 },
  });
  expect(plan).toMatchObject({ blocked: [1], blocked_gbps: 800 });
  const tables = new Map(planTables(plan));
  expect(tables.get("blocked.csv")).toBe("demand,source,target,gbps\n1,A,B,800\n");
  expect(readOwnCsv(tables.get("services.csv"))).toMatchObject([
    { status: "partly blocked", gbps: "1200", carried_gbps: "400" },
  ]);
});

test("SMF takes from the start the format that a later demand needs, at the whole table's prices", async () => {
  const modes = [{ ...mode("QAM", 400, 2, 150, 0), card_gbps: 100 }, mode("QPSK", 400, 4, 900, 0)];
  const rules = { design: "SMF/MLR", prices: "paper", gamma: 1, alpha: 2 };
  const demands = [demand("AB", 400), demand("AC", 400, { year: 2 })];
  const formats = async (years) =>
    (await rollOut({ demands, modes, rules, years })).lightpaths.map(({ format }) => format);
  expect([await formats(1), await formats(2)]).toEqual([["QAM"], ["QPSK", "QPSK"]]);
  expect((await rollOut({ demands, modes, rules })).card_cost).toBeCloseTo(2 * 4, 9);
});

test("a band is lit once, at the price of its year", async () => {
  const bands = [
    { band: "C", from_thz: 191.3, to_thz: 191.375 },
    { band: "L", from_thz: 186.1, to_thz: 186.25 },
  ];
  const rules = { max_slices: 18, band_price: 50, span_km: 80 };
  const demands = [0, 1, 2].map((year) => demand("AB", 400, { year }));
  const plan = await rollOut({ demands, bands, rules, erosion_pct: 50 });
  expect(plan.upgrades).toEqual([{ link: "1", source: "A", target: "B", pair: 1, band: "L", cost: 50, year: 1 }]);
  expect(plan.years.map(({ capex }) => capex)).toEqual([10, 5 + 50, 2.5, 0]);
});

test("the reason names the first year that has no plan, and a demand by the user's number", async () => {
  const full = await rollOut({ demands: [demand("AB", 300)], growth_pct: 100, rules: { max_slices: 12 } });
  expect(full).toMatchObject({
    status: "infeasible",
    reason: expect.stringMatching(/^In year 2, .*set years to 1\.$/),
  });
  const demands = [demand("AB", 10), demand("AC", 10, { year: 1, id: "far" })];
  const tooFar = await rollOut({ demands, modes: [mode("QAM", 400, 6, 450, 10)] });
  expect(tooFar.reason).toMatch(/^In year 1, demand 2 \("far", .* needs a reach of 500 km/);
});

test("a year's warning numbers a demand as the user does", async () => {
  const square = linkNetwork([..."ABCD"].map((node, at) => [node, "BCDA"[at], 100]));
  const demands = [demand("AB", 10), demand("AC", 10, { year: 1 })];
  const rollout = { years: 1, growth_pct: 0, erosion_pct: 0, discount_pct: 0 };
  const problem = { ...square, demands, rollout, modes: [mode("QAM", 400, 6, 1000, 10)], parameters: RULES };
  const { warnings } = await planRollout(problem, solveProblem);
  expect(warnings).toEqual([
    expect.stringMatching(/^In year 1, demand 2 \("A" to "C"\) has a route that was left out/),
  ]);
});

test("any roll-out of a heuristic is valid, and its tables add up", async () => {
  const firstFit = (year) => solveWithAlgorithm(year, HEURISTICS.get("first-fit"), { seed: 1, replication: 1 });
  await checkRollouts(firstFit, 60);
});
