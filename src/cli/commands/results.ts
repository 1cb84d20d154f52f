// The commands that show finished results.
import { type Declare, EXPERIMENTS, OUT } from "./declare.js";

export function declareResultCommands(declare: Declare): void {
  declare("plot <experiment...>", "draw the figures again from the CSV", () => import("../plot.js"), ["fig7", "paper"])
    .description(`Draw the figures again from the CSV. Solves nothing. ${EXPERIMENTS}`)
    .option(...OUT);
  declare("table <experiment...>", "print the summary and savings as LaTeX or Markdown", () => import("../table.js"), [
    "fig5 --format latex",
    "fig7 --metrics cards,cost",
    "fig5 --rows load_tbps --columns design --metrics slices",
  ])
    .description(`Print the summary, savings and thresholds of a finished sweep, ready to paste. ${EXPERIMENTS}`)
    .option("--format <name>", "markdown (default), latex or text")
    .option("--metrics <names>", "the metrics to show, with commas between (default: the main ones)")
    .option("--rows <names>", "print a pivot table, with these swept parameters down the side")
    .option("--columns <names>", "print a pivot table, with these swept parameters across the top")
    .option("--show <what>", "what a pivot table holds: value (default), or the saving or extra over the baseline")
    .option(...OUT);
  declare("report <experiment...>", "write one self-contained report.html", () => import("../report.js"), [
    "paper",
    "my-study.yaml",
    "plan/plan.json",
  ])
    .description(
      `Write one self-contained report.html, first running any experiment that has no results. ${EXPERIMENTS} A saved plan can stand in place of an experiment.`,
    )
    .option(...OUT);
}
