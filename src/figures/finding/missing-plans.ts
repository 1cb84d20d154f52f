// Where most replications have no plan. That is then the finding, and no mean over the rest is.
import { andList, counted, grouped, uncapitalised } from "../../base/wording.js";
import { combinations, type Dimension, dimensionsOf, nameOf, type Row } from "../chart/dimension.js";
import type { Results } from "../chart/readings.js";
import { plansIn, restsOnMinority } from "../plan-counts.js";
import type { Study } from "../study.js";
import { inWords } from "./wording.js";

const MOST_NAMED = 4;

export function missingPlansInWords(study: Study, { summary }: Results): string[] {
  const varying = dimensionsOf(study, summary).filter(({ values }) => values.length > 1);
  if (summary.length > 1 && summary.every((row) => row.infeasible === row.replications)) {
    return [`No point has a plan. ${summary[0].reason ?? ""}`.trimEnd()];
  }
  const scarce = summary.filter(restsOnMinority);
  const isProven = (row: Row): boolean => 2 * Number(row.infeasible) >= Number(row.replications);
  const hasFailed = (row: Row): boolean => !isProven(row) && Number(row.failed) > Number(row.unknown);
  const [unfit, failed] = [scarce.filter(isProven), scarce.filter(hasFailed)];
  const unsolved = scarce.filter((row) => !isProven(row) && !hasFailed(row));
  const isLimited = unfit.every((row) => row.max_slices || row.bands || study.settings.max_slices);
  const ofLimit = unfit.length === summary.length ? "The traffic does not fit" : "The traffic no longer fits";
  const unfitOpening = isLimited
    ? ofLimit
    : unfit.every((row) => plansIn(row) === 0)
      ? "No plan exists"
      : "Most draws have no plan";
  const sentence = (opening: string, rows: readonly Row[], outcome: string): string[] =>
    rows.length === 0 ? [] : [`${opening}${whereInWords(rows, summary, varying, outcome)}.`];
  return [
    ...sentence(unfitOpening, unfit, isLimited ? "fit" : "have one"),
    ...sentence("Too few plans were found for a mean", unsolved, "have a plan"),
    ...sentence("Too many runs failed for a mean", failed, "have a result"),
  ];
}

function whereInWords(
  rows: readonly Row[],
  all: readonly Row[],
  varying: readonly Dimension[],
  outcome: string,
): string {
  const share = (row: Row): string =>
    row.replications === "1"
      ? ""
      : `${plansIn(row) === 0 ? "none" : grouped(plansIn(row))} of ${counted(Number(row.replications), "draw")} ${outcome}`;
  const at = (row: Row): string => `at ${inWords(row, varying)}${share(row) && ` (${share(row)})`}`;
  if (varying.length === 0) return share(rows[0]) && `: ${share(rows[0])}`;
  if (rows.length <= MOST_NAMED) return ` ${andList(rows.map(at))}`;
  const points = ` at ${grouped(rows.length)} of ${counted(all.length, "point")}`;
  const axis = varying.find(({ numeric }) => numeric);
  const others = varying.filter((one) => one !== axis);
  const lines = combinations(rows, others);
  if (axis === undefined || lines.length > MOST_NAMED) return `${points}, such as ${at(rows[0])}`;
  const spans = lines.map((line) => {
    const onLine = rows.filter((row) => others.every(({ name }) => row[name] === line[name]));
    const inOrder = onLine.toSorted((a, b) => Number(a[axis.name]) - Number(b[axis.name]));
    const ends = new Set([inOrder[0], inOrder[inOrder.length - 1]].map((row) => nameOf(row, [axis], "bare")));
    const span = `${uncapitalised(axis.label)} ${[...ends].join(" to ")}${axis.unit ? ` ${axis.unit}` : ""}`;
    return others.length === 0 ? `at ${span}` : `at ${span} with ${inWords(line, others)}`;
  });
  return `${points}: ${andList(spans)}`;
}
