// The columns that several tables have: a point's parameters, and a note on its replications.
import { grouped } from "../../base/wording.js";
import { type Dimension, dimensionsOf, nameOf, type Row } from "../chart/dimension.js";
import { unprovenIn } from "../plan-counts.js";
import type { Study } from "../study.js";
import type { Column } from "./table.js";

export function varyingIn(study: Study, rows: readonly Row[]): Dimension[] {
  return dimensionsOf(study, rows).filter(({ values }) => values.length > 1);
}

export function parameterColumns(dimensions: readonly Dimension[], rows: readonly Row[]): Column[] {
  return dimensions.map((one) => ({
    heading: one.label,
    unit: one.unit,
    numeric: one.numeric,
    namesRow: true,
    cells: rows.map((row) => nameOf(row, [one], "bare")),
  }));
}

export function noteColumn(notes: readonly (readonly string[])[]): Column {
  return { heading: "Note", numeric: false, cells: notes.map((parts) => parts.join(", ")) };
}

export function statusCounts(row: Row): string[] {
  const counts = {
    infeasible: row.infeasible,
    unproven: unprovenIn(row),
    "with no plan": row.unknown,
    failed: row.failed,
  };
  return Object.entries(counts).flatMap(([what, count]) =>
    Number(count) > 0 ? `${grouped(Number(count))} ${what}` : [],
  );
}

export function filled(columns: readonly Column[]): Column[] {
  return columns.filter(({ cells }) => cells.some((cell) => cell !== ""));
}
