// The answer to an experiment's `threshold`, in words.
import { counted, extent, percent } from "../../base/wording.js";
import type { Reading } from "../chart/readings.js";
import { isReachedAtStart, type Thresholds, thresholdsOf } from "../chart/thresholds.js";
import { lacksPlans, plansIn, restsOnMinority } from "../plan-counts.js";
import type { Study } from "../study.js";
import { intervalInWords, inWords, limitsInWords } from "./wording.js";

const MOST_SENTENCES = 4;

/** A threshold is found to 0.1%, which four digits show. */
const digits = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(4)));

export function thresholdsInWords(study: Study): string[] {
  const thresholds = thresholdsOf(study);
  if (thresholds === undefined) return [];
  const { readings } = thresholds;
  return readings.length > MOST_SENTENCES
    ? [withLimits(ofMany(thresholds), readings)]
    : readings.map((reading) => withLimits(ofOne(study, thresholds, reading), [reading]));
}

/** Ends the first sentence with its limits. The points between the grid's values are in no other table that could tell them. */
function withLimits(text: string, readings: readonly Reading[]): string {
  const rows = readings.filter(({ row, value }) => value !== null && plansIn(row) > 0).map(({ row }) => row);
  const cure = rows.some((row) => lacksPlans(row) && row.max_slices)
    ? " To count the draws that don't fit, leave max_slices unset."
    : "";
  return text.replace(/\.(?= \p{Lu}|$)/u, `${limitsInWords(rows)}.`) + cure;
}

function ofOne(study: Study, thresholds: Thresholds, reading: Reading): string {
  const { others, condition } = thresholds;
  const { row, value, low, high } = reading;
  const opening = (clause: string): string =>
    others.length > 0 ? `With ${inWords(row, others)}, ${clause}` : clause[0].toUpperCase() + clause.slice(1);
  if (value === null) return `${opening("no threshold was found")}. ${row.reason}`;
  if (row.replications === "1" && row.infeasible === "1") {
    return `${opening(`the band is full ${valueInWords(value, thresholds)}`)}: no plan fits in it then.`;
  }
  if (restsOnMinority(row)) {
    return `${opening(`the study can't tell where ${condition}`)}, since most draws have no plan before that: it seems to be ${valueInWords(value, thresholds)}.`;
  }
  const answer = opening(`${condition} ${valueInWords(value, thresholds)}`);
  if (row.reason === "") return `${answer}${intervalInWords(study, reading, digits)}.`;
  if (isReachedAtStart(reading)) return `${answer} or before. ${row.reason}`;
  const end = low !== null ? ` starts at ${digits(low)} and` : high !== null ? ` ends at ${digits(high)} and` : "";
  return `${answer}. Its ${percent(study.confidence)} interval${end} reaches beyond the values that have a result.`;
}

function ofMany(thresholds: Thresholds): string {
  const { others, condition, readings } = thresholds;
  const reached = readings.filter(({ value }) => value !== null);
  const cases = counted(readings.length, "case");
  if (reached.length === 0)
    return `In none of the ${cases} is there a point at which ${condition}. See thresholds.csv.`;
  const ends = extent(reached.map(({ value }) => Number(value)));
  const [least, most] = ends.map((end) => {
    const { row } = reached.find(({ value }) => value === end) as Reading;
    return `${valueInWords(end, thresholds)}, with ${inWords(row, others)}`;
  });
  const range = ends[0] === ends[1] ? `${valueInWords(ends[0], thresholds)}` : `first ${least}, and last ${most}`;
  const share = reached.length === readings.length ? "all" : `${reached.length} of`;
  return `In ${share} ${cases}, ${condition}, ${range}. Each case is in thresholds.csv.`;
}

/** "at γ = 0.5952", "after 8.5 years" */
function valueInWords(value: number, { parameter }: Thresholds): string {
  if (parameter.name === "years") return `after ${digits(value)} year${value === 1 ? "" : "s"}`;
  return `at ${inWords({ [parameter.name]: digits(value) }, [parameter])}`;
}
