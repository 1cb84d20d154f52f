// How many replications a mean or a saving rests on: those that have a plan.
import { extent, grouped } from "../base/wording.js";
import { isHeuristic } from "./heuristics.js";

export const PLANLESS = ["infeasible", "unknown", "failed"] as const;

/** A row of the summary or of the savings, typed or as it was read from the CSV. */
type Counts = Readonly<Partial<Record<"replications" | "saving_pct" | (typeof PLANLESS)[number], unknown>>>;

export function lacksPlans(row: Counts): boolean {
  return PLANLESS.some((column) => Number(row[column]) > 0);
}

export function plansIn(row: Counts): number {
  return PLANLESS.reduce((left, column) => Math.max(0, left - Number(row[column] ?? 0)), Number(row.replications));
}

/** A pair whose two sides lack a plan for different reasons is counted under both, so `plansIn` may fall short. */
export function mayHaveMorePlans(row: Counts): boolean {
  return "saving_pct" in row && PLANLESS.filter((column) => Number(row[column]) > 0).length > 1;
}

/** "30", "10 to 27" */
export function planCounts(rows: readonly Counts[]): string {
  const [least, most] = extent(rows.map((row) => Math.max(1, plansIn(row))));
  const range = least === most ? grouped(most) : `${grouped(least)} to ${grouped(most)}`;
  return rows.some(mayHaveMorePlans) ? `at least ${range}` : range;
}

/** Whether a mean or a saving rests on at most half of its replications, and so says little of the traffic. */
export function restsOnMinority(row: Counts): boolean {
  return lacksPlans(row) && 2 * plansIn(row) <= Number(row.replications);
}

/**
 * The plans that the exact solver left unproven. A heuristic doesn't try to prove its own. A row of savings with the
 * column `saving_least_pct` counts only the exact solver's plans, so a heuristic's row tells of its baseline.
 */
export function unprovenIn(row: Counts & { readonly unproven?: unknown; readonly algorithm?: unknown }): number {
  if (isHeuristic(row) && !("saving_least_pct" in row)) return 0;
  return Math.max(0, Number(row.unproven ?? 0) - Number(row.unknown ?? 0));
}

/** Whether a point is no sample. A fixed point that has no plan stops for that reason, so `stop` doesn't tell them all. */
export function isFixed({
  stop,
  traffic = "random",
  load_erlang,
  replications,
}: Readonly<Record<string, string>>): boolean {
  return stop === "fixed" || (traffic !== "random" && !load_erlang && !(Number(replications) > 1));
}
