// The rows of the results' tables, and their columns in order.
import { PLANLESS } from "../figures/plan-counts.js";
import type { Cell } from "../formats/csv.js";
import type { Stop } from "../harness/stopping.js";
import type { BuiltInMetric, MetricName } from "../network/metrics.js";
import type { Outcome } from "./outcome.js";
import type { BasicParameterName, DeclaredName, ParameterName, ValueOf } from "./parameters/parameters.js";
import type { AlgorithmSettingName } from "./parameters/values/algorithm-settings.js";

type CellOf<Name extends DeclaredName> =
  (ValueOf<Name> extends infer Value ? (Value extends object ? string : Value) : never) | null;

/** Each parameter's value at a point, or null where it doesn't apply. A file or a list goes by its label. */
export type PointRow = { readonly [Name in BasicParameterName]: CellOf<Name> } & {
  readonly [Name in Exclude<DeclaredName, BasicParameterName>]?: CellOf<Name>;
} & { readonly [Name in AlgorithmSettingName]: Cell };

/** The numbers of replications that are not proven optima. */
export type StatusCounts = {
  /** Those that are `feasible` or `unknown`. */
  readonly unproven: number;
  readonly infeasible: number;
  /** Those of the unproven that have no plan. */
  readonly unknown: number;
  readonly failed: number;
};

type DynamicMetric = "blocking_pct" | "bandwidth_blocking_pct" | "carried_tbps" | "utilisation_pct";

/** Columns of the usual six metrics and of those named in `Added`. The other built-in ones may be there too. */
type MetricColumns<Added extends string, Suffix extends string> = {
  readonly [Column in `${MetricName | Added}${Suffix}`]: number | null;
} & { readonly [Column in `${Exclude<BuiltInMetric, MetricName> | DynamicMetric}${Suffix}`]?: number | null };

export type ReplicationRow<Added extends string = never> = PointRow & {
  readonly replication: number;
  readonly status: Outcome["status"];
  readonly bound: number | null;
  /** Why there is no plan. */
  readonly reason: string | null;
  /** With `keep_plans`: the plan's file, from the folder of the results. */
  readonly plan?: string | null;
} & MetricColumns<Added, "">;

/** Means and intervals are over the replications that have a plan, and null where none has. */
export type SummaryRow<Added extends string = never> = PointRow &
  StatusCounts & {
    readonly replications: number;
    /** `floor` is typed only for `sweep<"blocking_pct">`, so that programs which list the other values still compile. */
    readonly stop: "blocking_pct" extends Added ? Stop : Exclude<Stop, "floor">;
    /** Why the first replication without a plan has none. */
    readonly reason: string | null;
  } & MetricColumns<Added, "_mean" | "_low" | "_high">;

/**
 * `replications` counts pairs, and a pair counts as unproven, infeasible and so on if either side is. A heuristic's plan
 * doesn't count as unproven.
 */
export type SavingRow<Added extends string = never> = PointRow &
  StatusCounts & {
    readonly metric: MetricName | Added;
    readonly saving_pct: number | null;
    readonly saving_low: number | null;
    readonly saving_high: number | null;
    readonly excess_pct: number | null;
    readonly baseline_mean: number | null;
    readonly mean: number | null;
    readonly replications: number;
  } & { readonly [Column in (typeof RANGE)[number] | (typeof GAPS)[number]]?: number | null };

/** The cell of the parameter that was searched is null. The counts are those at the threshold. */
export type ThresholdRow = PointRow &
  StatusCounts & {
    readonly parameter: ParameterName;
    readonly metric: string;
    /** The level that was asked for is in one of these two. */
    readonly value: number | null;
    readonly saving_pct: number | null;
    readonly threshold: number | null;
    readonly threshold_low: number | null;
    readonly threshold_high: number | null;
    readonly replications: number;
    /** Why the threshold, or an end of its interval, is null. */
    readonly reason: string | null;
  };

const COUNTS = ["unproven", "infeasible", "unknown", "failed"];
const SAVING = ["saving_pct", "saving_low", "saving_high", "excess_pct", "baseline_mean", "mean"];
/** The range that the bounds allow for the saving between optima. A study has it if some compared plan is no optimum. */
const RANGE = ["saving_least_pct", "saving_most_pct"] as const;
/** For algorithms against the exact solver: the largest gap of one replication, and the share that is proven to have none. */
const GAPS = ["worst_gap_pct", "optimal_pct"] as const;
const THRESHOLD = ["value", "saving_pct", "threshold", "threshold_low", "threshold_high"];

/** Which of the columns that not every study needs are wanted. */
export interface FurtherColumns {
  readonly plan?: boolean;
  readonly range?: boolean;
  readonly gaps?: boolean;
}

export function columnsOf(parameters: readonly string[], metrics: readonly string[], further: FurtherColumns = {}) {
  const bounded = [...(further.range ? RANGE : []), ...(further.gaps ? GAPS : [])];
  const intervals = metrics.flatMap((metric) => [`${metric}_mean`, `${metric}_low`, `${metric}_high`]);
  return {
    replications: [
      ...parameters,
      "replication",
      "status",
      "bound",
      ...metrics,
      "reason",
      ...(further.plan ? ["plan"] : []),
    ],
    summary: [...parameters, "replications", "stop", ...COUNTS, ...intervals, "reason"],
    savings: [...parameters, "metric", ...SAVING, "replications", ...COUNTS, ...bounded],
    thresholds: [...parameters, "parameter", "metric", ...THRESHOLD, "replications", ...COUNTS, "reason"],
  };
}

/** Ten digits are more than any sample supports, and few enough to hide the noise of floating point. */
export function rounded(value: number | null | undefined): number | null {
  if (value === null || value === undefined || !Number.isFinite(value)) return null;
  return (Number.isInteger(value) ? value : Number(value.toPrecision(10))) + 0;
}

/** A share in %, or null where the share is not defined. */
export function inPercent(share = Number.NaN): number | null {
  return rounded(Math.round(share * 1e11) / 1e9);
}

/** Counts over the first `count` replications of a point, or of a pair of points. */
export function countStatuses(
  count: number,
  statusesOf: (index: number) => readonly Outcome["status"][],
): StatusCounts {
  const counts = { unproven: 0, infeasible: 0, unknown: 0, failed: 0 };
  for (let index = 0; index < count; index++) {
    const statuses = statusesOf(index);
    if (statuses.includes("feasible") || statuses.includes("unknown")) counts.unproven++;
    for (const status of PLANLESS) if (statuses.includes(status)) counts[status]++;
  }
  return counts;
}
