import { describe, expect, test } from "vitest";
import { readOwnCsv, writeCsv } from "../../formats/csv.js";
import { METRIC_NAMES } from "../../network/metrics.js";
import { columnsOf } from "../rows.js";
import { warningsOf } from "./remarks.js";
import { replicationRows, replicationsCsv } from "./replications.js";
import { savingRows } from "./savings.js";
import { summaryRow } from "./summary.js";

const PARAMETERS = ["network", "directed", "gamma"];
const COLUMNS = columnsOf(PARAMETERS, METRIC_NAMES);

const plan = (slices, status = "optimal") => ({
  status,
  bound: slices,
  metrics: { slices, spectrum_ghz: 12.5 * slices, cards: 4, card_cost: 0, cost: slices, lightpaths: 1 },
});
const none = (status) => ({ status, bound: null, reason: `Why it is ${status}, "in short".` });
const point = (outcomes, { kind = "random", stop = "precision", cells = {} } = {}) => ({
  cells,
  settings: {},
  scenario: { traffic: { kind }, rules: {} },
  rare: {},
  outcomes: outcomes.map((outcome) => (typeof outcome === "number" ? plan(outcome) : outcome)),
  stop,
});
const saving = (own, baseline, metric = "slices") =>
  savingRows(own, baseline, METRIC_NAMES, 0.95).find((row) => row.metric === metric);

describe("the summary", () => {
  test("gives the mean and its Student-t interval", () => {
    const row = summaryRow(point([10, 12, 14, 16, 18]), METRIC_NAMES, 0.95);
    const halfWidth = 2.776445 * Math.sqrt(10 / 5);
    expect(row).toMatchObject({ replications: 5, slices_mean: 14, spectrum_ghz_mean: 175, cards_low: 4, reason: null });
    expect(row.slices_low).toBeCloseTo(14 - halfWidth, 5);
    expect(row.slices_high).toBeCloseTo(14 + halfWidth, 5);
  });

  test("counts replications with no plan, and takes none for zero", () => {
    const outcomes = [10, none("infeasible"), plan(20, "feasible"), none("unknown"), none("failed")];
    const row = summaryRow(point(outcomes), METRIC_NAMES, 0.95);
    expect(row).toMatchObject({ replications: 5, unproven: 2, infeasible: 1, unknown: 1, failed: 1, slices_mean: 15 });
    expect(row.reason).toMatch(/infeasible/);
    expect(summaryRow(point([none("infeasible")]), METRIC_NAMES, 0.95)).toMatchObject({
      slices_mean: null,
      slices_low: null,
    });
  });

  test("knows fixed traffic exactly, and the spread of one random draw not at all", () => {
    expect(summaryRow(point([9], { kind: "fixed" }), METRIC_NAMES, 0.95)).toMatchObject({
      slices_low: 9,
      slices_high: 9,
    });
    expect(summaryRow(point([9]), METRIC_NAMES, 0.95)).toMatchObject({
      slices_mean: 9,
      slices_low: null,
      slices_high: null,
    });
  });

  test.each([
    [point([none("infeasible")], { stop: "infeasible" }), /every replication is infeasible.*\n {2}gamma 1: Why/],
    [point([5, none("infeasible")]), /lean to the easier draws.\n {2}gamma 1: 1 of 2/],
    [point([5, none("infeasible")], { stop: "infeasible" }), /too few replications have a plan/],
    [point([plan(5, "feasible"), none("unknown")]), /not proven optimal.*\n.*2 of 2, 1 with no plan/],
    [point([5, { ...plan(5), warnings: ["Ties."] }]), /in 1 of 4 replications, first at gamma 1: Ties.$/],
    [point([5, none("failed")]), /failed, and are missing/],
    [point([5, 50], { stop: "max" }), /at 1 of 2 points, .*max of 2 short of a precision of 5%/],
  ])("warns of a doubtful point: %#", (doubtful, warning) => {
    const sweep = {
      swept: ["gamma"],
      experiment: { rule: { max: 2, precision: 0.05 } },
    };
    const points = [point([5, 5]), { ...doubtful, cells: { gamma: 1 } }];
    const rows = points.map((one) => summaryRow(one, METRIC_NAMES, 0.95));
    expect(warningsOf(sweep, rows, points).join("\n")).toMatch(warning);
    expect(warningsOf(sweep, rows.slice(0, 1), points.slice(0, 1))).toEqual([]);
  });

  test("gives a heuristic no advice about time limits, and tells of the plans that it missed", () => {
    const warnings = (outcomes) => {
      const points = [point(outcomes, { cells: { algorithm: "first-fit" } })];
      const sweep = { experiment: { rule: { max: 2, precision: 0.05 } } };
      return warningsOf(sweep, [summaryRow(points[0], METRIC_NAMES, 0.95)], points);
    };
    expect(warnings([plan(5, "feasible")])).toEqual([]);
    expect(warnings([plan(5, "feasible"), none("unknown")])).toEqual([
      expect.stringMatching(/^the algorithm found no plan in some replications.* 1 of 2/),
    ]);
  });
});

describe("a saving", () => {
  test("is a share of the baseline, and the excess a share of the point", () => {
    const row = saving(point([63], { kind: "fixed" }), point([105], { kind: "fixed" }));
    expect(row).toMatchObject({ saving_pct: 40, saving_low: 40, saving_high: 40, excess_pct: 66.66666667 });
  });

  test("is the ratio of the means, and as sure as the pairs make it", () => {
    expect(saving(point([80, 88, 96]), point([100, 110, 120]))).toMatchObject({ saving_low: 20, saving_high: 20 });
    expect(saving(point([5, 90]), point([10, 90])).saving_pct).toBe(5);
  });

  test("uses only pairs in which both have a plan, and counts the others", () => {
    const row = saving(point([8, 1, none("unknown"), 16, 1]), point([10, none("infeasible"), 99, 20]));
    expect(row).toMatchObject({ saving_pct: 20, replications: 4, infeasible: 1, unproven: 1, baseline_mean: 15 });
  });

  test("sets a fixed baseline point against every replication", () => {
    const row = saving(point([4, 5, 6]), point([10], { kind: "fixed" }));
    expect(row).toMatchObject({ saving_pct: 50, replications: 3 });
    expect(row.saving_high).toBeCloseTo(50 + (10 * 4.302653) / Math.sqrt(3), 4);
  });

  test("is empty, not zero, where it is undefined", () => {
    const empty = { saving_pct: null, saving_low: null, saving_high: null, excess_pct: null };
    expect(saving(point([1, 2]), point([3, 4]), "card_cost")).toMatchObject(empty);
    expect(saving(point([1, 2]), point([none("infeasible"), none("infeasible")]))).toMatchObject(empty);
    expect(saving(point([1, 2]), undefined)).toMatchObject({ ...empty, replications: 0 });
  });

  test("stays a number in the CSV when it is negative", () => {
    const row = saving(point([15], { kind: "fixed" }), point([10], { kind: "fixed" }));
    expect(writeCsv(COLUMNS.savings, [row])).toContain(",slices,-50,-50,-50,-33.33333333,");
  });
});

describe("replications.csv", () => {
  const cells = { network: '=HYPERLINK("x"),1.csv', directed: false, gamma: 0 };
  const many = Array.from({ length: 9000 }, (_, index) => index + 1);
  const points = [point([plan(0.1 + 0.2), none("infeasible"), none("failed")], { cells }), point(many)];
  const text = [...replicationsCsv(points, PARAMETERS, METRIC_NAMES)].join("");

  test("is, piece by piece, what the CSV writer makes of the rows", () => {
    expect(text).toBe(writeCsv(COLUMNS.replications, replicationRows(points, METRIC_NAMES)));
  });

  test("keeps a formula text, a missing plan empty and a crash's own words out", () => {
    expect(text).toContain(`"'=HYPERLINK(""x""),1.csv"`);
    const [solved, infeasible, failed] = readOwnCsv(text);
    expect(solved).toMatchObject({ network: cells.network, directed: "false", replication: "1", slices: "0.3" });
    expect(infeasible).toMatchObject({ status: "infeasible", slices: "", reason: none("infeasible").reason });
    expect(failed.reason).toBe("The solve kept crashing or hanging.");
  });
});
