// `solve --stats`: what each method of the solver cost and gained.
import type { SolveStatistics } from "../../solvers/statistics.js";

const HEADINGS = ["stage", "method", "turns", "seconds", "better plans", "by", "better bounds", "by"];
/** The stage and the method are text, and stand to the left. */
const TEXT_COLUMNS = 2;

export function statsText({ methods, planBy }: SolveStatistics): string {
  const gain = (value: number): string => (value > 0 ? String(Number(value.toPrecision(6))) : "");
  const rows = methods.map(({ stage, method, turns, seconds, plans, planGain, bounds, boundGain }) => {
    // The gains among ties mix slices and cards, and so have no unit.
    const [plan, bound] = stage === "ties" ? [0, 0] : [planGain, boundGain];
    return [stage, method, `${turns}`, seconds.toFixed(3), `${plans}`, gain(plan), `${bounds}`, gain(bound)];
  });
  const table = rows.length === 0 ? [] : [HEADINGS, ...rows];
  const widths = HEADINGS.map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const lines = table.map((row) =>
    row
      .map((cell, column) => (column < TEXT_COLUMNS ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd(),
  );
  return [...lines, planBy === undefined ? "No method found a plan." : `The plan was found by: ${planBy}.`].join("\n");
}
