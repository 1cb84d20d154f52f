// What the user must hear of a finished sweep: points that are not the precise mean of proven optima.

import { counted, grouped, percent } from "../../base/wording.js";
import { isHeuristic } from "../../figures/heuristics.js";
import { plansIn } from "../../figures/plan-counts.js";
import { DEFAULT_FLOOR_PCT } from "../../harness/stopping.js";
import { describePoint } from "../experiment/points.js";
import type { PreparedSweep } from "../prepare.js";
import type { SummaryRow } from "../rows.js";
import type { FinishedPoint } from "./finished.js";

const MOST_NAMED = 3;
/** How much of a warning's start tells its kind. */
const KIND_LENGTH = 40;

interface Remark {
  applies(row: SummaryRow, point: FinishedPoint): boolean;
  /** Follows "At 3 of 20 points,". */
  readonly says: string;
  detail(row: SummaryRow, point: FinishedPoint): string;
}

const outOf = (count: number, row: SummaryRow): string => `${grouped(count)} of ${grouped(row.replications)}`;

/** The stored reason names a demand of an experiment's own list by its number alone: see `withPlaces`. */
function withLine(reason: string, { outcomes: [first], settings }: FinishedPoint): string {
  const { traffic } = settings;
  const demand = "demand" in first ? first.demand : undefined;
  const place = demand !== undefined && Array.isArray(traffic?.value) && traffic.origin.place(demand);
  return place ? `${place}: ${reason}` : reason;
}

/** One warning for each kind that the runs gave, with its count and its first case. Those of a kind differ in their numbers and names. */
function runWarnings({ swept }: PreparedSweep, points: readonly FinishedPoint[]): string[] {
  const kinds = new Map<string, { count: number; example: string }>();
  for (const { cells, outcomes } of points) {
    for (const warning of outcomes.flatMap((outcome) => ("warnings" in outcome && outcome.warnings) || [])) {
      const kind = warning.replace(/"[^"]*"|[\d.,]+/g, "").slice(0, KIND_LENGTH);
      const where = swept.length === 0 ? "" : `, first at ${describePoint(cells, swept)}`;
      const seen = kinds.get(kind) ?? { count: 0, example: `${where}: ${warning}` };
      kinds.set(kind, { ...seen, count: seen.count + 1 });
    }
  }
  const runs = counted(
    points.reduce((sum, { outcomes }) => sum + outcomes.length, 0),
    "replication",
  );
  return [...kinds.values()].map(({ count, example }) => `in ${grouped(count)} of ${runs}${example}`);
}

function isImprecise({ blocked_gbps_mean: mean, blocked_gbps_high: high }: SummaryRow, precision: number): boolean {
  return Number(high) > (1 + precision) * Number(mean);
}

function remarksOf({ experiment: { rule, exactCount } }: PreparedSweep): Remark[] {
  const fewPlans = (row: SummaryRow): string =>
    plansIn(row) < rule.min ? `${outOf(plansIn(row), row)} have a plan, and min is ${grouped(rule.min)}.` : "";
  return [
    {
      applies: (row) => row.infeasible === row.replications,
      says: "every replication is infeasible, so there is no mean.",
      detail: (row, point) => withLine(row.reason ?? "", point),
    },
    {
      applies: (row) => row.infeasible > 0 && row.infeasible < row.replications,
      says: "some replications are infeasible. The means are over the others, and so lean to the easier draws.",
      detail: (row) => `${outOf(row.infeasible, row)}. ${row.reason}`,
    },
    {
      applies: (row) => row.unknown > 0 && isHeuristic(row),
      says: "the algorithm found no plan in some replications. Those are missing from the means.",
      detail: (row) => `${outOf(row.unknown, row)}. ${row.reason}`,
    },
    {
      applies: (row) => row.unproven > 0 && !isHeuristic(row),
      says: "some replications are not proven optimal, so mean costs may be too high. A larger time_limit_s may help.",
      detail: (row) => `${outOf(row.unproven, row)}${row.unknown > 0 ? `, ${grouped(row.unknown)} with no plan` : ""}.`,
    },
    {
      applies: (row) => row.failed > 0,
      says: "some replications failed, and are missing from the means.",
      detail: (row) => `${outOf(row.failed, row)}.`,
    },
    {
      applies: (row) => !exactCount && ["infeasible", "unknown", "failed"].includes(row.stop) && plansIn(row) > 0,
      says: `too few replications have a plan for a precision of ${percent(rule.precision)}.`,
      detail: fewPlans,
    },
    {
      applies: (_, { stop }) => stop === "floor",
      says: `blocking is surely below the floor of ${rule.floor_pct ?? DEFAULT_FLOOR_PCT}%, so the replications stopped short of a precision of ${percent(rule.precision)}. To go on, lower floor_pct under replications.`,
      detail: () => "",
    },
    {
      applies: (row, point) =>
        row.stop === "precision" &&
        "blocked_gbps" in point.rare &&
        !rule.metrics.includes("blocked_gbps") &&
        isImprecise(row, rule.precision),
      says: "too little blocking was seen for blocked_gbps to be precise, so read its interval. To go on until it is, add blocked_gbps to metrics.",
      detail: () => "",
    },
    {
      applies: (row) => !exactCount && row.stop === "max",
      says: `the replications reached their max of ${grouped(rule.max)} short of a precision of ${percent(rule.precision)}.`,
      detail: fewPlans,
    },
  ];
}

/** `summary` has a row for each of `points`. */
export function warningsOf(
  sweep: PreparedSweep,
  summary: readonly SummaryRow[],
  points: readonly FinishedPoint[],
): string[] {
  const remarks = remarksOf(sweep).flatMap(({ applies, says, detail }) => {
    const rows = summary.filter((row, index) => applies(row, points[index]));
    if (rows.length === 0) return [];
    const detailOf = (row: SummaryRow): string => detail(row, points[summary.indexOf(row)]);
    if (summary.length === 1) return [`${says} ${detailOf(rows[0])}`.trimEnd()];
    const named = rows.slice(0, MOST_NAMED).map((row) => [describePoint(row, sweep.swept), detailOf(row)]);
    const lines = named.map((parts) => parts.filter((part) => part !== "").join(": "));
    if (rows.length > MOST_NAMED) lines.push(`and ${grouped(rows.length - MOST_NAMED)} more`);
    return [[`at ${grouped(rows.length)} of ${grouped(summary.length)} points, ${says}`, ...lines].join("\n  ")];
  });
  return [...remarks, ...runWarnings(sweep, points)];
}
