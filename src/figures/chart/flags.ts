// The signs on points that are not simply the mean of proven optima.
import { percent } from "../../base/wording.js";
import { measuresGaps } from "../heuristics.js";
import { lacksPlans, restsOnMinority, unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import type { Reading, Show } from "./readings.js";

/** What holds of a point. A spec tests the same conditions in Vega's expressions. */
const CONDITIONS = {
  infeasible: ({ row, value }) => value === null && Number(row.infeasible) > 0,
  undefined: ({ row, value }) => value === null && !(Number(row.infeasible) > 0),
  unproven: ({ row, value }) => value !== null && unprovenIn(row) > 0,
  partial: ({ row, value }) => value !== null && lacksPlans(row) && !restsOnMinority(row),
  minority: ({ row, value }) => value !== null && restsOnMinority(row),
} satisfies Record<string, (reading: Reading) => boolean>;

export type Condition = keyof typeof CONDITIONS;

export interface Flag {
  readonly condition: Condition;
  readonly sign: string;
  readonly meaning: string;
}

/** What a replication is called, and what it gives. */
export function runWords({ kind }: Pick<Study, "kind">): { run: string; result: string } {
  return kind === "simulation" ? { run: "run", result: "result" } : { run: "solve", result: "plan" };
}

export function flagsFor(study: Study, show: Show): readonly Flag[] {
  const own = show === "value";
  const { result } = runWords(study);
  const none = study.kind === "simulation" ? "there is no result" : "no plan was found";
  const unproven =
    !own && measuresGaps(study)
      ? "some of the exact solver's plans are not proven optimal, so the true gap may be larger"
      : "some plans are not proven optimal";
  return [
    {
      condition: "infeasible",
      sign: "✕",
      meaning: own ? "infeasible: no plan exists" : "infeasible, or its baseline is",
    },
    { condition: "undefined", sign: "?", meaning: own ? none : `undefined: ${none}, or the baseline is zero` },
    { condition: "unproven", sign: "†", meaning: unproven },
    { condition: "partial", sign: "‡", meaning: `some replications have no ${result}; the rest are shown` },
    {
      condition: "minority",
      sign: "‡‡",
      meaning: `half of the replications or more have no ${result}; the rest are not typical`,
    },
  ];
}

export function signsOf(reading: Reading, flags: readonly Flag[]): string {
  return flags.map(({ condition, sign }) => (CONDITIONS[condition](reading) ? sign : "")).join("");
}

/** A line for each sign that these readings bear. `limitSign` is how an upper limit is shown. */
export function signsExplained(study: Study, readings: readonly Reading[], show: Show, limitSign = "<"): string[] {
  const used = flagsFor(study, show).filter(({ condition }) => readings.some(CONDITIONS[condition]));
  const limit = `${limitSign} upper limit at ${percent(study.confidence)} confidence: nothing was blocked`;
  return [
    ...used.map(({ sign, meaning }) => `${sign} ${meaning}`),
    ...(readings.some((one) => one.limit) ? [limit] : []),
  ];
}
