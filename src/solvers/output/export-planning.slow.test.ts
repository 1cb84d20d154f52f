// CBC solves the exported models, and its optimum is compared with one that flexsweep's solver had no part in.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { linkNetwork, PLANNING_CASES, planningProblem, problemOn } from "../../../test/cases.js";
import { cbcOptimum } from "../../../test/cbc.js";
import { lacks } from "../../../test/redis.js";
import { designProblems, optimumOrSkip } from "../../../test/tiny-designs.js";
import { planningProblems, runs, under } from "../../../test/tiny-problems.js";

/** CBC prints eight decimals, and works to about seven digits. */
const near = (cost) => expect.closeTo(cost, 5.7 - Math.log10(Math.max(cost, 1)));

const mode = (format, rate_gbps, slices) => ({ format, rate_gbps, slices, reach_km: 999, cards: 1, card_gbps: 100 });
const TIED = [mode("coarse", 400, 8), mode("fine", 100, 2)];

describe.skipIf(lacks("cbc")).each(["lp", "mps"])("CBC, reading %s,", (format) => {
  test.each(PLANNING_CASES.map((reference, index) => [index + 1, reference.features.join(", "), reference]))(
    "finds the reference optimum of planning case %i, with %s",
    async (_, __, reference) => {
      const problem = planningProblem(reference, { time_limit_s: 150 });
      expect(await cbcOptimum(problem, format)).toEqual(near(reference.cost));
    },
  );

  test.each([
    ["any mixture of the planning rules", planningProblems],
    ["free slices", planningProblems.map((problem) => under(problem, { slice_price: 0, prices: "table" }))],
    [
      "risks, grooming, bands, pairs and the other rules of design",
      fc.oneof(designProblems(), designProblems(["bands", "pairs"])),
    ],
    ["a single format", planningProblems.map((problem) => under(problem, { design: "SMF/MLR" }))],
  ])("finds the optimum of brute force, with %s", (_, problems) => {
    const check = fc.asyncProperty(problems, async (problem) => {
      const optimum = optimumOrSkip(problem);
      const found = await cbcOptimum(problem, format).catch((error) => {
        if (optimum !== undefined || !error.message.startsWith("There is no model to export.")) throw error;
        return "infeasible";
      });
      expect(found).toEqual(optimum === undefined ? "infeasible" : near(optimum.cost));
    });
    return fc.assert(check, runs(45));
  });

  test.each([[TIED], [TIED.toReversed()]])("takes the cheaper of two formats that tie under SMF", async (modes) => {
    const problem = problemOn(linkNetwork([["A", "B", 100]]), { design: "SMF/MLR", demands: [["A", "B", 100]] });
    expect(await cbcOptimum({ ...problem, modes }, format)).toBe(2);
  });
});
