// Inputs that are large in one way or another get a sensible plan, or a refusal that names the limit.
import { describe, expect, test } from "vitest";
import { linkNetwork, problemOn, ringNetwork } from "../../test/cases.js";
import { under } from "../../test/tiny-problems.js";
import { InputError } from "../base/errors.js";
import { firstFit } from "./algorithms/first-fit.js";
import { solveWithAlgorithm } from "./algorithms/solve-with-algorithm.js";
import { checkHops } from "./instance/plan-size.js";
import { solveProblem } from "./solve.js";

const NO_TIME = 1e-6;
const DRAW = { seed: 1, replication: 1 };

const list = (length, item) => Array.from({ length }, (_, at) => item(at));
const mode = (format, rate_gbps, slices, rest = {}) => ({
  format,
  rate_gbps,
  slices,
  reach_km: 1e4,
  cards: 1,
  card_gbps: rate_gbps,
  ...rest,
});
const problem = (network, demands, modes, rules = {}) =>
  under({ ...problemOn(network, { demands, time_limit_s: NO_TIME }), modes }, rules);

const ONE_MODE = [mode("QPSK", 100, 4)];
const LINK = linkNetwork([["A", "B", 100]]);
const twoWayRing = (nodes) => linkNetwork(list(nodes, (at) => [at, (at + 1) % nodes, 1]));
/** Nodes 1 to `leaves` hang on node 0. */
const star = (leaves) => linkNetwork(list(leaves, (at) => [0, at + 1, 100]));

describe("refused by name:", () => {
  const manyKinds = list(300, (at) => mode(`${at}`, 100, 4, { gbd: 20 + at / 10, osnr_db: 10 }));
  const fastButShort = [mode("short", 1e6, 1, { reach_km: 1 }), mode("slow", 1, 1)];
  const neighbours = list(2000, (at) => [at, (at + 1) % 2000, 100]);
  test.each([
    [
      "long routes",
      () =>
        problem(
          ringNetwork(2000, 1),
          list(5100, () => [1, 2000, 100]),
          ONE_MODE,
        ),
      /10,194,900 is past the limit of 10,000,000 links on the routes/,
    ],
    [
      "many lightpaths on one long route",
      () => problem(ringNetwork(2000, 1), [[1, 2000, 510_000]], ONE_MODE),
      /10,194,900 is past the limit of 10,000,000 links on the routes/,
    ],
    [
      "a demand that only a slow mode reaches",
      () => problem(LINK, [["A", "B", 1e10]], fastButShort),
      /limit of 1,000,000 lightpaths/,
    ],
    [
      "many kinds of channel on many fibres",
      () => problem(twoWayRing(2000), [[0, 1, 100]], manyKinds, { reach: "gsnr" }),
      /1,200,000 is past the limit of 1,000,000 fibres times kinds of channel/,
    ],
    [
      "pairs of routes that the time limit has no room for",
      () => problem(twoWayRing(2000), neighbours, ONE_MODE, { protection: "dedicated" }),
      /Finding the routes of 2,000 demands is past the limit of .* steps.* Raise time_limit_s to \d+ or more/,
    ],
  ])("%s", async (_, make, message) => {
    const error = await solveProblem(make()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("routes of more links than the time limit allows, with the time to give", () => {
    expect(() => checkHops(25e6, 10)).toThrow(
      /25,000,000 is past the limit of 10,000,000 .* Raise time_limit_s to 25 or more/,
    );
    expect(() => checkHops(25e6, 25)).not.toThrow();
    expect(() => checkHops(1e8, 1e6)).toThrow(/limit of 60,000,000 links on the routes of all lightpaths together\.$/);
  });

  test("more routes than a heuristic can list", async () => {
    const complete = linkNetwork(list(14, (a) => list(a, (b) => [a, b, 1 + ((a * b) % 7)])).flat());
    const solved = solveWithAlgorithm(problem(complete, [[0, 1, 100]], ONE_MODE, { k_paths: 1e6 }), firstFit, DRAW);
    await expect(solved).rejects.toThrow(/Finding the routes of 1 demand is past the limit/);
  });

  test("more placing than a heuristic can do, unless it is given the time that the message asks for", async () => {
    // Every demand must look at each of the gaps, which are all too narrow.
    const fibre = { link: "1", source: "A", target: "B" };
    const occupied = list(3000, (at) => ({ ...fibre, first_slice: 2 * at, last_slice: 2 * at }));
    const demands = list(2500, () => ["A", "B", 100]);
    const within = (time_limit_s) =>
      solveWithAlgorithm({ ...problem(LINK, demands, ONE_MODE, { time_limit_s }), occupied }, firstFit, DRAW);
    const { message } = await within(NO_TIME).catch((thrown) => thrown);
    const [, seconds] = /^Placing 2,500 demands .* Raise time_limit_s to (\d+)/.exec(message);
    expect((await within(Number(seconds))).lightpaths).toHaveLength(2500);
  });
});

describe("with no time to search, the first plan", () => {
  const spokes = list(150, (at) => [0, at + 1, 100]);

  test("takes a wider mode where that saves more than its slices cost", async () => {
    const modes = [mode("narrow", 100, 3, { price: 50 }), mode("wide", 100, 4, { price: 10 })];
    const priced = (slice_price) => solveProblem(problem(star(150), spokes, modes, { prices: "table", slice_price }));
    expect([(await priced(1)).cost, (await priced(1e4)).cost]).toEqual([4 + 150 * 10, 3e4 + 150 * 50]);
  });

  test("blocks only what doesn't fit", async () => {
    const plan = await solveProblem(
      problem(star(150), [...spokes, ...spokes], ONE_MODE, { blocking: true, max_slices: 7 }),
    );
    expect(plan.blocked_gbps).toBe(150 * 100);
  });

  test("has a bound that counts the busiest fibre, and the regenerators that distance calls for", async () => {
    // Each demand runs 400 km with a reach of 100, so it needs four lightpaths wherever it is regenerated.
    const line = linkNetwork(list(40, (at) => [at, at + 1, 50]));
    const demands = list(30, (at) => [at, at + 8, 100]);
    const modes = [mode("QPSK", 100, 4, { reach_km: 100, price: 1000 })];
    const plan = await solveProblem(problem(line, demands, modes, { prices: "table", max_regenerators: 7 }));
    expect(plan.card_cost).toBe(30 * 4 * 1000);
    // Eight demands cross the busiest fibre.
    expect(plan.bound - plan.card_cost).toBeCloseTo(8 * 4, -1);
  });

  test("fills holes, even with thousands of lightpaths", async () => {
    // Each demand overlaps the one before it, so putting each on top of the last would take 4 slices a demand.
    const demands = list(1998, (at) => [at + 1, at + 3, 100]);
    const line = linkNetwork(list(1999, (at) => [at + 1, at + 2, 1]));
    expect((await solveProblem(problem(line, demands, ONE_MODE))).slices).toBe(8);
  });

  test("carries a thousand distinct rates with a thousand modes, in the fewest slices", async () => {
    const modes = list(1000, (at) => mode(`${at}`, 10 * (at + 1), at + 2, { reach_km: 2000 - at }));
    const demands = list(1000, (at) => ["A", "B", 5 + 9.7 * at]);
    // One lightpath is the narrowest way to carry a demand, since each one takes a slice more than its rate needs.
    const fewest = demands.reduce((sum, [, , gbps]) => sum + Math.ceil(gbps / 10 - 1e-9) + 1, 0);
    const plan = await solveProblem(problem(LINK, demands, modes));
    expect(plan.slices).toBe(fewest);
    expect(plan.bound).toBeGreaterThan(fewest - demands.length);
  });
});
