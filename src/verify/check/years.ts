import type { SolvedPlan } from "../../network/plan.js";
import type { Violation } from "../model/violation.js";

/** A roll-out states each of its years, and the year of each lightpath and upgrade. No other plan states any. */
export function yearsFault({
  inputs: { rollout },
  lightpaths,
  upgrades = [],
  years,
}: SolvedPlan): Violation | undefined {
  const fault = (message: string): Violation => ({ rule: "format", message });
  if (rollout === undefined && years !== undefined) return fault("The plan states years, and is no roll-out.");
  if (rollout !== undefined && (years?.length !== rollout.years + 1 || years.some(({ year }, at) => year !== at)))
    return fault(`The plan must list the years from 0 to ${rollout.years}, in order.`);
  const isWrong = ({ year }: { year?: number }): boolean =>
    years === undefined ? year !== undefined : year === undefined || years[year] === undefined;
  const what = rollout ? `must have a year from 0 to ${rollout.years}` : "has a year, and the plan is no roll-out";
  const [lightpath, upgrade] = [lightpaths.findIndex(isWrong), upgrades.findIndex(isWrong)];
  if (lightpath >= 0) return fault(`Lightpath ${lightpath + 1} ${what}.`);
  return upgrade >= 0 ? fault(`Upgrade ${upgrade + 1} ${what}.`) : undefined;
}
