import { expect, test } from "vitest";
import { cycle, linkNetwork, problemOn } from "../../../test/cases.js";
import { gsnrDb, linkNoise } from "../../network/gsnr.js";
import { withDefaults } from "../../network/problem.js";
import { solveProblem } from "../solve.js";
import { causeOf } from "./reasons.js";

/** Each demand is one lightpath of 4 slices. */
const MODE = { format: "QPSK", rate_gbps: 100, slices: 4, reach_km: 1000, cards: 1, card_gbps: 100, price: 1 };

/** Links are written "AB 100", and demands "AB". */
async function unsolved(links, demands, rules = {}, rest = {}) {
  const network = linkNetwork(links.map((link) => [link[0], link[1], Number(link.slice(3))]));
  const problem = problemOn(network, { demands: demands.map(([source, target]) => [source, target, 100]) });
  const plan = await solveProblem({
    ...problem,
    parameters: { ...problem.parameters, ...rules },
    modes: [MODE],
    ...rest,
  });
  expect(plan.status).toBe("infeasible");
  return { reason: plan.reason, kind: causeOf(plan).kind, inputs: plan.inputs };
}

const SQUARE = ["AB 100", "BC 100", "CD 100", "DA 100"];
const NO_MODE = "and no mode that MMF/MLR allows reaches past 1000 km";

test.each([
  ["no-route", ["AB 1", "CD 1"], ["AB", "AD"], {}, 'Demand 2 ("A" to "D") has no route.'],
  [
    "no-disjoint-routes",
    [...SQUARE, "CE 100"],
    ["AC", "AE"],
    { protection: "dedicated" },
    'Demand 2 ("A" to "E") has no two routes that share no link: every route takes the link from "C" to "E".',
  ],
  [
    "out-of-reach",
    ["AB 600", "BC 650"],
    ["AC"],
    {},
    `Demand 1 ("A" to "C") needs a reach of 1250 km, ${NO_MODE}, which is 250 km short.`,
  ],
  [
    "out-of-reach",
    ["AB 600", "BC 1100"],
    ["AC"],
    { max_regenerators: 1 },
    `Demand 1 ("A" to "C") needs a reach of 1700 km. The link from "B" to "C" alone has 1100 km, ${NO_MODE}, which is 100 km short.`,
  ],
  [
    "out-of-reach",
    ["AB 600", "BC 600", "CD 600"],
    ["AD"],
    { max_regenerators: 2, regenerator_sites: ["B"] },
    `Demand 1 ("A" to "D") needs a reach of 1800 km. The 1200 km from "B" to "D" have no regenerator site, ${NO_MODE}, which is 200 km short.`,
  ],
  [
    "out-of-reach",
    ["AB 600", "BC 600", "CD 600"],
    ["AD"],
    { max_regenerators: 1 },
    `Demand 1 ("A" to "D") needs a reach of 1800 km, ${NO_MODE}, which is 800 km short. max_regenerators (1) is too few to make up for that.`,
  ],
  [
    "out-of-reach",
    ["AB 100", "BC 700", "CA 700"],
    ["AB"],
    { protection: "dedicated", routing: "any" },
    `Demand 1 ("A" to "B") needs a reach of 1400 km on its backup route, ${NO_MODE}, which is 400 km short.`,
  ],
  ["band-too-narrow", SQUARE, ["AB"], { max_slices: 3 }, 'Demand 1 ("A" to "B") needs 4 slices, and max_slices is 3.'],
  [
    "band-too-narrow",
    ["AB 100", "BC 100"],
    ["AC", "BC", "BC"],
    { max_slices: 11, guard_slices: 1 },
    'The demands on the fibre from "B" to "C" need 14 slices, and max_slices is 11. That is 3 slices too few.',
  ],
  [
    "band-too-narrow",
    SQUARE,
    ["AB", "AC", "AC", "AD"],
    { max_slices: 7, routing: "any" },
    'The demands that must cross the cut of the fibres from "A" to "B" and from "A" to "D" need 16 slices, and max_slices is 7 on each of the 2. That is 2 slices too few.',
  ],
])("%s: %j with demands %j and %j", async (kind, links, demands, rules, reason) => {
  expect(await unsolved(links, demands, rules)).toMatchObject({ kind, reason });
});

test("a full fibre counts what is occupied", async () => {
  const occupied = [{ link: "1", source: "A", target: "B", first_slice: 0, last_slice: 4 }];
  const { reason } = await unsolved(["AB 100"], ["AB", "AB"], { max_slices: 12 }, { occupied });
  expect(reason).toMatch(/"A" to "B" need 8 slices, .* Occupied spectrum takes another 5.* That is 1 slice too few/);
});

test("where no fibre or cut is too full, it gives the band that would do", async () => {
  // Five lightpaths of 5 slices conflict in a cycle: no fibre carries more than two, and they need three levels.
  const { reason } = await solveProblem(cycle({ max_slices: 12 }));
  expect(reason).toMatch(
    /They need 15 slices, which is 3 more. In such a plan, the fullest fibres are those from "\d" to/,
  );
});

test("a link that is too noisy is named, with the dB that are lacking", async () => {
  const mode = { ...MODE, gbd: 32, osnr_db: 22 };
  const { reason, inputs } = await unsolved(["AB 50", "BC 900"], ["AC"], { reach: "gsnr" }, { modes: [mode] });
  const lack = 22 + 2 - gsnrDb(linkNoise(900, mode, withDefaults(inputs.parameters)), mode);
  expect(reason).toBe(
    `Demand 1 ("A" to "C") needs a reach of 950 km. The link from "B" to "C" alone has 900 km, and the best mode that MMF/MLR allows lacks ${lack.toFixed(2)} dB of GSNR there.`,
  );
});

test("SMF says so when each demand has a format, but no format serves them all", async () => {
  const modes = [
    { ...MODE, format: "near", reach_km: 70, gbd: 30, osnr_db: 5 },
    { ...MODE, format: "clean", gbd: 30, osnr_db: 24 },
  ];
  const links = ["AB 80", "CD 10", "DE 10", "EF 10", "FG 10", "GH 10", "HI 10"];
  expect(await unsolved(links, ["AB", "CI"], { design: "SMF/MLR", reach: "gsnr" }, { modes })).toMatchObject({
    kind: "no-format",
    reason: expect.stringContaining("no format reaches on all of their routes"),
  });
});
