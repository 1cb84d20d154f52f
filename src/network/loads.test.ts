import { expect, test } from "vitest";
import { PROTECTED_PLAN } from "../../test/protected-plan.js";
import { fibreLoads, linkLoads, loadName, usedSlices } from "./loads.js";
import type { SolvedPlan } from "./plan.js";

const { inputs } = PROTECTED_PLAN;
const busiest = (plan: SolvedPlan) =>
  linkLoads(fibreLoads(plan)).map((load) => `${loadName(load)} ${usedSlices(load)}`);

test("a link's load counts working, backup and occupied slices", () => {
  expect(busiest(PROTECTED_PLAN)).toEqual(["A ↔ B 12", "B ↔ C 6", "C ↔ D 4", "D ↔ A 4"]);
  const { of } = fibreLoads(PROTECTED_PLAN);
  expect(of("1", "B")?.slices).toEqual({ working: 10, backup: 0, occupied: 2 });
  expect(of("4", "A")?.slices).toEqual({ working: 0, backup: 4, occupied: 0 });
});

test("with one-way lightpaths, a link is listed once, by its busier fibre", () => {
  const parameters = { ...inputs.parameters, bidirectional: false };
  expect(busiest({ ...PROTECTED_PLAN, inputs: { ...inputs, parameters } })).toEqual([
    "A → B 12",
    "B → C 6",
    "D → C 4",
    "A → D 4",
  ]);
});

test("a link that the user named is shown with its id", () => {
  const named = JSON.parse(JSON.stringify(PROTECTED_PLAN).replace(/"([1-4])"/g, '"L$1"'));
  expect(busiest(named)[0]).toBe("A ↔ B (link L1) 12");
});

test("occupied ranges that overlap or touch count once", () => {
  const ranges = [
    [30, 40],
    [20, 29],
    [32, 33],
    [50, 50],
  ];
  const occupied = ranges.map(([first_slice, last_slice]) => ({
    link: "2",
    source: "B",
    target: "C",
    first_slice,
    last_slice,
  }));
  const load = fibreLoads({ ...PROTECTED_PLAN, inputs: { ...inputs, occupied } }).of("2", "B");
  expect([load?.occupied.flat(), load?.slices.occupied]).toEqual([[20, 40, 50, 50], 22]);
});
