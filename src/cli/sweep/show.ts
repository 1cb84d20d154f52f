import { basename, dirname } from "node:path";
import { counted, grouped } from "../../base/wording.js";
import type { Study } from "../../figures/study.js";
import type { Table } from "../../figures/table/table.js";
import { tablesOf } from "../../figures/table/tables.js";
import { textTable } from "../../figures/table/text.js";
import { commandLine } from "../../study/commands.js";
import { lookForExperiment } from "../../study/experiment/find.js";
import { describePoint } from "../../study/experiment/points.js";
import type { ParameterCells, ParameterName } from "../../study/parameters/parameters.js";
import type { PreparedSweep } from "../../study/prepare.js";
import type { Failure } from "../../study/results/failures.js";
import { isFixed } from "../../study/results/finished.js";
import type { Where } from "../../study/results/staleness.js";
import type { Completed } from "../../study/run-experiments.js";
import { folded, formatTable, note, print, shownPath, warn } from "../terminal.js";

const MOST_FAILURES_SHOWN = 10;
/** Tables of this size, all together, are printed unasked. */
const SHORT_TABLE = { rows: 16, width: 120 };

export type WantedTables = "all" | "short" | "none";

function heading({ name, experiment }: PreparedSweep): string {
  return experiment.title === undefined ? name : `${name}: ${experiment.title}`;
}

/** What a run would solve. */
export function showPoints(sweep: PreparedSweep): void {
  const { points, swept, columns, experiment } = sweep;
  const cells = points.map((point) => point.cells);
  const varies = (name: ParameterName): boolean =>
    swept.includes(name) || cells.some((one) => one[name] !== cells[0][name]);
  const fixed = columns.filter((name) => !varies(name) && cells[0][name] !== null);
  const { min, max } = experiment.rule;
  const range = min === max ? counted(min, "replication") : `${grouped(min)} to ${grouped(max)} replications`;
  const each = points.every(isFixed) ? "solved once each" : `${range} each, seed ${experiment.seed}`;
  print(`${heading(sweep)}\nFixed: ${describePoint(cells[0], fixed)}`);
  print(pointsTable([...swept, ...columns.filter((name) => varies(name) && !swept.includes(name))], cells));
  print(`${counted(points.length, "point")}, ${each}. Nothing was solved or written.\n`);
}

function pointsTable(names: readonly ParameterName[], points: readonly ParameterCells[]): string {
  const shown = (cell: ParameterCells[ParameterName]) => (typeof cell === "number" ? cell : String(cell ?? "none"));
  const rows = points.map((cells, index) => [index + 1, ...names.map((name) => shown(cells[name]))]);
  return formatTable(["point", ...names], rows);
}

/** Ends with the findings, what limits them, and the files. The tables come before those. */
export function showResult({ sweep, result, study, figureFault }: Completed, where: Where, wanted: WantedTables): void {
  const { name } = sweep;
  note(`${name}: solved ${counted(result.solved, "replication")}, reused ${grouped(result.reused)}.`);
  print(heading(sweep));
  const tables = tablesToShow(study, result.summary.length, wanted);
  for (const table of tables) print(`\n${textTable({ ...table, notes: [] })}`);
  if (tables.length > 0) print("");

  const caveats = new Set([...result.caveats, ...tables.flatMap(({ notes }) => notes)]);
  for (const text of [...result.findings, ...caveats]) print(folded("  ", text));
  for (const warning of result.warnings) warn(`${name}: ${warning}`);
  showFailures(name, result.failures);
  if (figureFault !== undefined) note(`${name}: the results are written, but not the figure.\n${figureFault}`);

  const picture = result.files.find((file) => file.endsWith(".png"));
  const csv = result.files.filter((file) => file.endsWith(".csv")).map((file) => basename(file));
  print(`Results: ${shownPath(dirname(result.files[0]))} (${csv.join(", ")})`);
  if (picture !== undefined) print(`Figure:  ${shownPath(picture)} (also .svg, .pdf and .vl.json)`);
  if (tables.length === 0) print(`Tables:  ${tableCommand(sweep, where)}`);
  print("");
}

function tablesToShow(study: Study, points: number, wanted: WantedTables): Table[] {
  if (wanted === "all") return tablesOf(study);
  const tables = wanted === "short" && points <= SHORT_TABLE.rows ? tablesOf(study) : [];
  const lines = tables.flatMap((table) => textTable({ ...table, caption: "", notes: [] }).split("\n"));
  const rows = tables.reduce((sum, { columns }) => sum + columns[0].cells.length, 0);
  return rows <= SHORT_TABLE.rows && lines.every((line) => line.length <= SHORT_TABLE.width) ? tables : [];
}

/** A run that flags have changed goes by its own name, and any other by its experiment's. */
function tableCommand({ name, typed = name, path }: PreparedSweep, { cwd, out }: Where): string {
  const found = lookForExperiment(typed, cwd);
  const experiment = found?.path === path && found?.name === name ? typed : name;
  return commandLine(["table", experiment, ...(out === cwd ? [] : ["--out", shownPath(out)])]);
}

function showFailures(name: string, failures: readonly Failure[]): void {
  for (const { point, replication, reason, command } of failures.slice(0, MOST_FAILURES_SHOWN)) {
    note(`${name}: replication ${replication}${point && ` at ${point}`} failed: ${reason}\nRepeat it with: ${command}`);
  }
  const more = failures.length - MOST_FAILURES_SHOWN;
  if (more > 0) note(`${name}: ${grouped(more)} more have the status "failed" in replications.csv.`);
}
