// Risks, delay limits, ties and grooming, on plans that are worked out by hand.
import { expect, test } from "vitest";
import { linkNetwork, RULES } from "../../test/cases.js";
import { checkWholeDemands } from "../network/demands.js";
import { MODE_TABLES } from "../network/modes.js";
import { solveProblem } from "./solve.js";

const mode = (rate_gbps, slices, reach_km) => ({ format: "F", rate_gbps, slices, reach_km, cards: 1, card_gbps: 100 });
const MODES = [mode(100, 3, 5000), mode(400, 6, 500)];

/** Links are written "AB 100 duct", and demands "AB 40". */
function solved(links, demands, rules = {}, modes = MODES) {
  const rows = links.map((link) => link.split(" "));
  const { nodes, fibres } = linkNetwork(rows.map(([[source, target], km]) => [source, target, Number(km)]));
  const srlgOf = ({ link }) => rows[link - 1].slice(2);
  return solveProblem({
    nodes,
    fibres: fibres.map((fibre) => (srlgOf(fibre).length > 0 ? { ...fibre, srlg: srlgOf(fibre) } : fibre)),
    parameters: { ...RULES, ...rules },
    modes,
    demands: demands.map((own) => ({ source: own[0], target: own[1], gbps: Number(own.slice(3) || 100) })),
  });
}

const BOW_TIE = ["AB 100", "BC 100", "CA 100", "CD 100", "DE 100", "EC 100"];
const DUCTED = ["AB 100 pipe", "AC 100 pipe", "CB 100"];
const protectedBy = (disjoint, rules = {}) => ({ protection: "dedicated", disjoint, ...rules });

test.each([
  [BOW_TIE, "AE", protectedBy("node"), 'share no link or node: every route passes the node "C".'],
  [DUCTED, "AB", protectedBy("srlg"), 'share no link or risk group: every route takes a link of the group "pipe".'],
  [
    ["AB 1 x y", "AB 2 y z", "AB 3 z x"],
    "AB",
    protectedBy("srlg"),
    "has no two routes that share no link or risk group.",
  ],
  [
    BOW_TIE,
    "AE",
    { max_ms: 0.9 },
    "limit of 0.9 ms, and the least delay that is possible on any route is 1 ms (200 km).",
  ],
  // The shortest pair has 200 and 400 km, and another has 300 and 300 km.
  [BOW_TIE, "AE", protectedBy("link", { max_ms: 1 }), "on a working route and a backup is 1.5 ms (300 km)."],
  [["AB 100"], "AB 500", { splitting: false }, "needs 500 Gb/s in one lightpath, since splitting is false"],
  [["AB 600"], "AB 400", { splitting: false }, "allows for its 400 Gb/s in one lightpath reaches past 500 km"],
])("on %j, the demand %s with %j has no plan", async (links, demand, rules, reason) => {
  expect(await solved(links, [demand], rules)).toMatchObject({
    status: "infeasible",
    reason: expect.stringContaining(reason),
  });
});

test.each([
  [DUCTED, ["AB"], protectedBy("link"), ['one shared-risk group: demand 1 in "pipe"']],
  [
    ["AB 100", "AB 110"],
    ["AB"],
    protectedBy("node"),
    ['parallel links, which one cut may take together: demand 1 between "A" and "B"'],
  ],
  [["AB 100 north", "AB 110 south"], ["AB"], protectedBy("srlg"), []],
  [["AB 100"], ["AB 10", "AB 40"], {}, ["2 of 2 lightpaths are less than half full, and the fill of all is 25%"]],
  [["AB 100"], ["AB 10", "BA 40"], {}, []],
  [["AB 100"], ["AB 10", "AB 10"], { grooming: "direct" }, []],
  [["AB 1", "BD 1", "AC 1", "CD 1"], ["AD"], {}, ["ties with one that k_paths (1) allows"]],
  [["AB 1", "BD 1", "AC 1", "CD 1"], ["AD"], { k_paths: 2 }, []],
])("on %j, the demands %j with %j warn of %j", async (links, demands, rules, warnings) => {
  expect((await solved(links, demands, rules)).warnings).toEqual(warnings.map((text) => expect.stringContaining(text)));
});

test("where a tie leaves no plan, the reason says so", async () => {
  const { reason } = await solved(["AB 1", "BD 1", "AC 1", "CD 1"], ["AD", "AD"], { max_slices: 3 });
  expect(reason).toMatch(/3 slices too few\. .* ties with one that k_paths \(1\) allows.* raise k_paths/);
});

test("a group's member that no mode carries whole so far is blocked by itself", async () => {
  const rules = { grooming: "direct", splitting: false, blocking: true, bidirectional: true };
  const plan = await solved(["AB 600"], ["AB 400", "BA 60", "AB 60", "AB 40"], rules);
  expect(plan).toMatchObject({ status: "optimal", blocked: [1], blocked_gbps: 400, slices: 6 });
  expect(plan.lightpaths.map(({ carries }) => carries.map(({ demand }) => demand)).sort()).toEqual([[2, 4], [3]]);
});

test("an elastic lightpath is as wide as its group needs, and under SLR as its line rate needs", async () => {
  const widths = async (rules) =>
    (await solved(["AB 700"], ["AB 80", "AB 40"], rules, MODE_TABLES.get("elastic"))).lightpaths.map(
      ({ format, rate_gbps, assigned }) => `${format} ${rate_gbps} ${assigned.length}`,
    );
  expect(await widths({ grooming: "direct" })).toEqual(["8QAM 120 4"]);
  expect(await widths({ grooming: "direct", design: "SMF/SLR", rate_gbps: 75 })).toEqual(["8QAM 75 2", "8QAM 75 2"]);
});

test("where only a narrower elastic lightpath can be tuned, it carries a part of its group", async () => {
  // Only slots of up to 4 slices from slice 0 are centred at or below 191.325 THz.
  const tuned = [{ ...mode(25, 1, 5000), gbps_per_slice: 25, max_thz: 191.325 }];
  const plan = await solved(["AB 100"], ["AB 80", "AB 40", "AB 10"], { grooming: "direct", blocking: true }, tuned);
  expect(plan).toMatchObject({ status: "optimal", blocked: [2], slices: 4 });
});

test("a demand that is faster than every mode is refused by its name", () => {
  const demands = [{ id: "storage", source: "A", target: "B", gbps: 800 }];
  expect(() => checkWholeDemands(demands, MODES, { ...RULES, splitting: false })).toThrow(
    /"storage".* 800 Gb\/s.* 400 Gb\/s/,
  );
  expect(() => checkWholeDemands(demands, MODE_TABLES.get("elastic"), { ...RULES, splitting: false })).not.toThrow();
});
