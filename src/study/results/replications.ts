import { type Cell, writeCsv } from "../../formats/csv.js";
import { columnsOf, type ReplicationRow, rounded } from "../rows.js";
import type { FinishedPoint } from "./finished.js";
import { reasonOf } from "./reasons.js";

const PIECE_LENGTH = 1 << 18;

/** The file of the plan that is kept for a row of replications.csv, from the folder of the results. Rows count from 1. */
export function keptPlanFile(row: number): string {
  return `plans/row-${row}.json`;
}

/** Each kept plan's file among the results, with the file in the work folder that holds it. */
export function keptPlans(points: readonly FinishedPoint[]): Map<string, string> {
  const outcomes = points.some(({ scenario }) => scenario.keepsPlan) ? points.flatMap((point) => point.outcomes) : [];
  return new Map(
    outcomes.flatMap((outcome, index): [string, string][] =>
      "attachedFile" in outcome && outcome.attachedFile ? [[keptPlanFile(index + 1), outcome.attachedFile]] : [],
    ),
  );
}

/** The cells that follow the parameters in the row of the point's replication `index`, which is row `row` of all. */
function ownCells({ outcomes, scenario }: FinishedPoint, index: number, row: number, metrics: readonly string[]) {
  const outcome = outcomes[index];
  const cells: Record<string, Cell> = { replication: index + 1, status: outcome.status, bound: rounded(outcome.bound) };
  for (const metric of metrics) cells[metric] = "metrics" in outcome ? rounded(outcome.metrics[metric]) : null;
  cells.reason = reasonOf(outcome, scenario);
  if (scenario.keepsPlan) cells.plan = "attachedFile" in outcome ? keptPlanFile(row) : null;
  return cells;
}

export function replicationRows(points: readonly FinishedPoint[], metrics: readonly string[]): ReplicationRow[] {
  let row = 0;
  return points.flatMap((point) =>
    point.outcomes.map((_, index) => ({ ...point.cells, ...ownCells(point, index, ++row, metrics) }) as ReplicationRow),
  );
}

/** The text of replications.csv, in pieces: it can have millions of rows. A point's parameters are formatted once. */
export function* replicationsCsv(
  points: readonly FinishedPoint[],
  parameters: readonly string[],
  metrics: readonly string[],
): Generator<string> {
  const columns = columnsOf(parameters, metrics, {
    plan: points.some(({ scenario }) => scenario.keepsPlan),
  }).replications;
  let row = 0;
  let piece = writeCsv(columns, []);
  for (const point of points) {
    const start = writeCsv(parameters, [point.cells], { header: false }).slice(0, -1);
    for (const index of point.outcomes.keys()) {
      const own = ownCells(point, index, ++row, metrics);
      // Only a reason can need quoting.
      const rest =
        own.reason === null
          ? `${Object.values(own).join()}\n`
          : writeCsv(columns.slice(parameters.length), [own], { header: false });
      piece += `${start},${rest}`;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = "";
    }
  }
  yield piece;
}
