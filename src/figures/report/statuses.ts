// How much was solved, and where a number is less than the mean of proven optima.

import { andList, counted, extent, grouped, percent } from "../../base/wording.js";
import { type Dimension, nameOf, type Row } from "../chart/dimension.js";
import { runWords } from "../chart/flags.js";
import { type Content, tag } from "../markup.js";
import { isFixed, lacksPlans, planCounts, plansIn, unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import { list } from "./elements.js";
import { MOST_ROWS } from "./tables.js";

/** A replication has one of these faults at most. */
const SHORTFALLS: Readonly<Record<string, (row: Row) => number>> = {
  infeasible: (row) => Number(row.infeasible),
  "not proven optimal": unprovenIn,
  "ended with no plan found": (row) => Number(row.unknown),
  failed: (row) => Number(row.failed),
};

function total(rows: readonly Row[], countOf = (row: Row): number => Number(row.replications)): number {
  return rows.reduce((sum, row) => sum + countOf(row), 0);
}

/** "3 infeasible and 1 failed", or nothing. */
function shortfallsIn(rows: readonly Row[], share = (count: number): string => `${grouped(count)} `): string {
  const counts = Object.entries(SHORTFALLS).map(([words, countOf]) => ({ words, count: total(rows, countOf) }));
  return andList(counts.filter(({ count }) => count > 0).map(({ words, count }) => share(count) + words));
}

/** A warning to stand above the figure, and the points that it speaks of, to stand below. Both are empty if all is well. */
export function shortfalls(
  study: Study,
  summary: readonly Row[],
  dimensions: readonly Dimension[],
): { notice: string[]; points: Content } {
  const affected = summary.filter((row) => shortfallsIn([row]) !== "");
  if (affected.length === 0) return { notice: [], points: false };
  const entry = (row: Row): Content => [
    dimensions.length > 0 && [tag("b", {}, nameOf(row, dimensions, "brief")), ": "],
    shortfallsIn([row], (count) => (row.replications === "1" ? "" : `${grouped(count)} of ${grouped(total([row]))} `)),
    ".",
    row.reason && [" ", tag("span", { class: "reason" }, row.reason)],
  ];
  const where = `, at ${grouped(affected.length)} of ${counted(summary.length, "point")}`;
  const more = `These are the first ${MOST_ROWS}. summary.csv has them all.`;
  return {
    notice: [
      `Of ${counted(total(summary), runWords(study).run)}: ${shortfallsIn(summary)}${summary.length > 1 ? where : ""}.`,
    ],
    points: [
      tag("h3", {}, study.kind === "simulation" ? "Points without a result" : "Points without a proven optimum"),
      list(affected.slice(0, MOST_ROWS).map(entry), "points"),
      affected.length > MOST_ROWS && tag("p", { class: "note" }, more),
    ],
  };
}

export function replications(study: Study, summary: readonly Row[]): Content {
  const [least, most] = extent(summary.map((row) => Number(row.replications)));
  const each = least === most ? counted(most, "replication") : `${grouped(least)} to ${grouped(most)} replications`;
  const some = ({ length }: readonly Row[]): string | false =>
    length > 0 &&
    (length === summary.length ? "every point" : `${grouped(length)} of the ${grouped(summary.length)} points`);
  const sampled = summary.filter((row) => !isFixed(row));
  const { run, result } = runWords(study);
  const solves = study.kind !== "simulation";
  const [met, capped, floored, planless] = [["precision"], ["max"], ["floor"], ["infeasible", "unknown", "failed"]].map(
    (reasons) => some(sampled.filter(({ stop }) => reasons.includes(stop))),
  );
  const fixed = some(summary.filter(isFixed));
  const goal = (precision: number): (string | false)[] => [
    `The goal was ${percent(study.confidence)} intervals within ${percent(precision)} of the mean, for ${andList(study.judged)}.`,
    met && `It was met at ${met}.`,
    capped && `At ${capped}, replications stopped at the most allowed instead.`,
    floored && `At ${floored}, replications stopped once blocking was surely below the floor.`,
    planless && `At ${planless}, too few replications had a ${result}.`,
  ];
  const means = sampled.filter((row) => plansIn(row) > 0);
  const heuristic = summary.some((row) => Number(row.unproven) > Number(row.unknown) + unprovenIn(row));
  const sentences = [
    `${counted(summary.length, "point")} with ${each}${summary.length > 1 ? " each" : ""}: ${counted(total(summary), run)}.`,
    means.some(lacksPlans) && `A mean rests on those that have a ${result}: ${planCounts(means)}.`,
    fixed && `At ${fixed} the traffic is fixed, and is ${solves ? "solved" : "replayed"} once.`,
    ...(study.precision === undefined || sampled.length === 0 ? [] : goal(study.precision)),
    solves && heuristic && "A heuristic's plans are verified, but need not be optimal.",
    solves && !heuristic && shortfallsIn(summary) === "" && "Every solve is proven optimal.",
  ];
  return [tag("h3", {}, "Replications"), tag("p", {}, sentences.filter(Boolean).join(" "))];
}
