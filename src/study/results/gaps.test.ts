import { expect, test } from "vitest";
import { RULES } from "../../../test/cases.js";
import { savingRows } from "./savings.js";

const proven = (cost) => ({ status: "optimal", bound: cost, metrics: { cost, cards: 4 } });
const unproven = (cost, bound) => ({ status: "feasible", bound, metrics: { cost, cards: 4 }, bounds: { cost: bound } });
const found = (cost) => ({ status: "feasible", bound: 0, metrics: { cost, cards: 4 } });
const point = (algorithm, outcomes) => ({
  cells: {},
  rare: {},
  outcomes,
  scenario: { rules: { ...RULES, algorithm }, traffic: { kind: "random" } },
});
const compare = (own, baseline) => savingRows(own, baseline, ["cost", "cards"], 0.95, { range: true, gaps: true });

test("unproven plans give the range of savings that their bounds allow, and none for a metric with no bound", () => {
  const [cost, cards] = compare(
    point("exact", [unproven(110, 60), proven(100)]),
    point("exact", [proven(100), unproven(100, 50)]),
  );
  // The point's optima add up to between 160 and 210, and the baseline's to between 150 and 200.
  expect(cost).toMatchObject({ saving_pct: -5, saving_least_pct: -40, saving_most_pct: 20, unproven: 2 });
  expect(cards).toMatchObject({ saving_least_pct: null, saving_most_pct: null });
});

test("a heuristic's plans are what they are, and only the exact solver's count as unproven", () => {
  const none = { status: "unknown", bound: null, reason: "" };
  const [cost] = compare(
    point("first-fit", [found(100), found(125), found(100), none]),
    point("exact", [proven(100), proven(100), unproven(100, 60), proven(100)]),
  );
  expect(cost).toMatchObject({ saving_least_pct: -25, worst_gap_pct: 25, optimal_pct: 25, unproven: 2, unknown: 1 });
});

test("a side that blocked nothing doesn't save all of the other's blocking for sure", () => {
  const blocking = (values) => ({
    ...point(
      "ksp-ff",
      values.map((lost) => ({ status: "feasible", bound: null, metrics: { lost } })),
    ),
    rare: { lost: { size: 1, whole: 100 } },
  });
  const [row] = savingRows(blocking([0, 0, 0, 0, 0]), blocking([0, 1, 0, 2, 0]), ["lost"], 0.95);
  expect(row).toMatchObject({ saving_pct: 100, saving_low: null, saving_high: null });
  const [few] = savingRows(blocking([4, 3, 3]), blocking([7, 7, 6]), ["lost"], 0.95);
  expect([few.saving_pct, few.saving_low < 0, few.saving_high < 100]).toEqual([50, true, true]);
});

test("a gap to proven optima is never below zero, and there is none in cost where other traffic is blocked", () => {
  const optima = point("exact", [proven(100), proven(100), proven(100)]);
  expect(compare(point("first-fit", [found(100), found(100), found(160)]), optima)[0].saving_high).toBe(0);
  const blocking = (outcome, blocked_gbps) => ({ ...outcome, metrics: { ...outcome.metrics, blocked_gbps } });
  const [cost] = compare(point("first-fit", [blocking(found(30), 500)]), point("exact", [blocking(proven(100), 0)]));
  expect(cost).toMatchObject({ worst_gap_pct: null, optimal_pct: 0 });
});
