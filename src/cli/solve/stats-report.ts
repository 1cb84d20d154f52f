// `solve --stats` for a whole plan, which may have taken several searches or none.
import { isSolved, type Plan } from "../../network/plan.js";
import type { SolveStatistics } from "../../solvers/statistics.js";
import { statsText } from "./stats.js";

/** `solves` has an entry for each search of the exact solver, and a roll-out makes one for each year that needs lightpaths. */
export function statsReport(solves: readonly SolveStatistics[], plan: Plan): string {
  if (solves.length === 0)
    return "There are no statistics: only a search of the exact algorithm keeps them, and none ran.";
  if (plan.inputs.rollout === undefined) return solves.map(statsText).join("\n\n");
  const searched = (isSolved(plan) ? (plan.years ?? []) : []).filter(
    ({ year, blocked_gbps }) => blocked_gbps || plan.lightpaths.some((lightpath) => lightpath.year === year),
  );
  const heading = (at: number): string =>
    searched.length === solves.length ? `Year ${searched[at].year}` : `Search ${at + 1}`;
  return solves.map((stats, at) => `${heading(at)}\n${statsText(stats)}`).join("\n\n");
}
