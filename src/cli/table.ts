import { InputError } from "../base/errors.js";
import { quoted } from "../base/names.js";
import type { Origin } from "../base/schema/kind.js";
import { choiceKind } from "../base/schema/scalars.js";
import { chooseChart } from "../figures/chart/chart.js";
import { readResults } from "../figures/chart/readings.js";
import { statedLimitsOf } from "../figures/finding/finding.js";
import { metricsOf, type Study } from "../figures/study.js";
import { latexTable } from "../figures/table/latex.js";
import { markdownTable } from "../figures/table/markdown.js";
import { pivotTables } from "../figures/table/pivot.js";
import type { Table } from "../figures/table/table.js";
import { mainMetrics, tablesOf } from "../figures/table/tables.js";
import { textTable } from "../figures/table/text.js";
import { titleOf } from "../figures/title.js";
import { loadStudies } from "../study/results/load.js";
import { folderFlag } from "./folder-flag.js";
import { print, userFolder, warn } from "./terminal.js";

const WRITERS = { markdown: markdownTable, latex: latexTable, text: textTable };

type Flags = Partial<Record<"out" | "format" | "metrics" | "rows" | "columns" | "show", string>>;

const flag = (name: string): Origin => ({ folder: ".", place: () => `--${name}` });

export async function run(names: string[], flags: Flags): Promise<number> {
  const format = choiceKind(["markdown", "latex", "text"]).read(flags.format ?? "markdown", "format", flag("format"));
  const studies = await loadStudies(names, { cwd: userFolder(), out: folderFlag("--out", flags.out) });
  const texts = studies.flatMap((study) => {
    const title = titleOf(study).replace(/\.$/, "");
    return askedTables(study, flags).map((table) => WRITERS[format](table, title, study.name));
  });
  for (const warning of studies.flatMap((study) => study.warnings)) warn(warning);
  print(texts.join("\n\n"));
  return 0;
}

function askedTables(study: Study, flags: Flags): Table[] {
  const chosen = (name: keyof Flags, noun: string, choices: readonly string[]): string[] | undefined =>
    flags[name]?.split(",").map((one) => choiceKind(choices).read(one.trim(), noun, flag(name)));
  const asked = chosen(
    "metrics",
    "a metric",
    metricsOf(study).map(({ name }) => name),
  );
  const sides = [...study.swept.map(({ name }) => name), "metric"];
  const [rows = [], columns = []] = (["rows", "columns"] as const).map((side) =>
    chosen(side, "a swept parameter", sides),
  );
  const named = [...rows, ...columns];
  const twice = named.find((name, index) => named.indexOf(name) < index);
  if (twice !== undefined)
    throw new InputError(
      `the rows and columns name ${quoted(twice)} twice.`,
      columns.includes(twice) ? "--columns" : "--rows",
    );

  const results = readResults(study);
  const show = choiceKind(["value", "saving", "extra"]).read(flags.show ?? "value", "show", flag("show"));
  if (flags.show !== undefined && named.length === 0)
    throw new InputError("this is for a pivot table. Give --rows or --columns too.", "--show");
  if (show !== "value" && results.savings.length === 0)
    throw new InputError(`${study.name} has no baseline to compare with.`, "--show");
  const metrics = [...new Set(asked ?? (named.length > 0 ? chooseChart(study, results).metrics : mainMetrics(study)))];
  const tables = named.length > 0 ? pivotTables(study, { rows, columns, metrics, show }) : tablesOf(study, metrics);
  return tables.map((table) => ({
    ...table,
    notes: [...new Set([...table.notes, ...statedLimitsOf(study, metrics)])],
  }));
}
