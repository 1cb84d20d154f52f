// Which names a user's metric may have.
import { METRIC_NAMES } from "../../network/metrics.js";
import { PARAMETER_NAMES, VERSION_3_PARAMETERS } from "../parameters/parameters.js";
import { columnsOf } from "../rows.js";

const columnsIn = (...of: Parameters<typeof columnsOf>): string[] => Object.values(columnsOf(...of)).flat();

/** No study may use these for a metric. Newer built-in names are taken only in a study that has them, so old files keep working. */
const ALWAYS_TAKEN = columnsIn(
  PARAMETER_NAMES.filter((name) => !VERSION_3_PARAMETERS.includes(name)),
  [...METRIC_NAMES, "regenerators", "watts", "blocked_gbps", "fill_pct", "fragmentation", "seconds"],
);

/** The columns that a study has before its users' metrics are added. */
export interface StudyColumns {
  readonly parameters: readonly string[];
  readonly metrics: readonly string[];
  readonly keepsPlans: boolean;
}

/** Why a metric can't have this name, worded to follow the name and a comma. */
export function nameFault(name: string, { parameters, metrics, keepsPlans }: StudyColumns): string | undefined {
  if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name)) return "but a metric's name is a letter, then letters, digits and _.";
  const taken = [...ALWAYS_TAKEN, ...columnsIn(parameters, metrics, { plan: keepsPlans })];
  const clash = [name, `${name}_mean`, `${name}_low`, `${name}_high`].find((column) => taken.includes(column));
  return clash && `which clashes with the column ${clash} of the results.`;
}
