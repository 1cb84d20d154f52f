import { describe, expect, test } from "vitest";
import {
  cycle,
  linkNetwork,
  MESH_CASES,
  meshProblem,
  problemOn,
  RING_CASES,
  ringNetwork,
  ringProblem,
} from "../../../test/cases.js";
import { cbcOptimum } from "../../../test/cbc.js";
import { lacks } from "../../../test/redis.js";
import { exportModel } from "./export.js";

const NAMES = ["End\nsubject to", "a: b <= 3", "\\ Łódź *"];
const oddlyNamed = problemOn(
  linkNetwork([
    [NAMES[0], NAMES[1], 100],
    [NAMES[1], NAMES[2], 100],
  ]),
  {
    demands: [
      [NAMES[0], NAMES[2], 200],
      [NAMES[1], NAMES[2], 100],
    ],
  },
);

const few = RING_CASES.filter(({ demands, relaxed, enforced }) => demands.length === 5 && relaxed.cost < enforced.cost);
const CASES = [
  ["the counterexample, contiguous", cycle({}), 15],
  ["the counterexample, relaxed", cycle({ adjacency: "relaxed" }), 13],
  ["the counterexample, in the paper's ILP", cycle({ adjacency: "relaxed" }), 13, "paper"],
  ["the counterexample, with guards", cycle({ guard_slices: 1 }), 17],
  ["nodes named like the file's own syntax", oddlyNamed, 5],
  ["a relaxed mesh", { ...oddlyNamed, parameters: { ...oddlyNamed.parameters, adjacency: "relaxed" } }, 5],
  ...few.slice(0, 3).flatMap((ring, at) => [
    [`ring ${at + 1}, contiguous`, ringProblem(ring), ring.enforced.cost],
    [`ring ${at + 1}, relaxed`, ringProblem(ring, { adjacency: "relaxed" }), ring.relaxed.cost],
  ]),
  ...[1, 2, 4].map((at) => [`mesh ${at + 1}`, meshProblem(MESH_CASES[at]), MESH_CASES[at].best]),
];

describe.skipIf(lacks("cbc")).each(["lp", "mps"])("CBC, reading %s,", (format) => {
  test.each(CASES)("finds the optimum of %s", async (_, problem, cost, model) => {
    expect(await cbcOptimum(problem, format, model)).toBeCloseTo(cost, 5);
  });

  test("finds no plan where max_slices leaves none", async () => {
    expect(await cbcOptimum(cycle({ max_slices: 14 }), format)).toBe("infeasible");
  });
});

test("names say which demand and mode a variable stands for", async () => {
  const text = await exportModel(cycle({ adjacency: "relaxed" }), { format: "lp", model: "paper" });
  expect(text).toMatch(/z_d3_3_6_m4_PMQPSK_200G/);
  expect(text).toMatch(/^Binary$/m);
  expect(text).toMatch(/^General$/m);
});

test("a demand out of reach is named, and nothing is exported", async () => {
  const problem = problemOn(ringNetwork(7, 2000), { demands: [[1, 3, 200]] });
  await expect(exportModel(problem, { format: "lp" })).rejects.toThrow(/Demand 1 .* needs a reach of 4000 km/);
});

test("an objective with no price still has a term", async () => {
  const problem = problemOn(linkNetwork([["A", "B", 100]]), { demands: [["A", "B", 100]] });
  const free = { ...problem, parameters: { ...problem.parameters, slice_price: 0 } };
  expect(await exportModel(free, { format: "lp" })).toMatch(/Minimize\n cost: \+ 0 \w+\n/);
});
