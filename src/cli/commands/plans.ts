// The commands for one plan.
import { addParameterFlags } from "../parameter-flags.js";
import { type Declare, JSON_OUTPUT } from "./declare.js";

export function declarePlanCommands(declare: Declare): void {
  const solve = declare(
    "solve [experiment]",
    "solve one instance given by flags, or open one row of a sweep",
    () => import("../solve.js"),
    [
      "--link-km 150 --design MMF/SLR",
      "--network nsfnet --modes long-haul --k-paths 3 --out plan",
      "--adjacency relaxed --seed 1 --replication 17 --json",
      "fig7 --row 120 --out plan",
    ],
  )
    .option("--row <n>", "with an experiment: open this row of its replications.csv, counted from 1")
    .option("--from <dir>", "with --row: the folder that holds results/ (default: this one)")
    .option("--seed <s>", "the seed of the random demands (default: 1)")
    .option("--replication <n>", "draw the demands of this replication of a sweep (default: 1)")
    .option(...JSON_OUTPUT)
    .option("--lightpaths", "also print a table of every lightpath")
    .option("--stats", "also print each solving method's effort and gains")
    .option("--out <dir>", "write plan.json, tables and pictures of the plan there")
    .option("--export <file>", "write the model as .lp or .mps")
    .option("--explain", "set the heaviest clique, the relaxed optimum and the contiguous one side by side");
  addParameterFlags(solve, "Parameters:");

  declare("verify <plan.json>", "check a plan, and the proof of its bound", () => import("../verify.js"), [
    "plan/plan.json",
  ]).option(...JSON_OUTPUT);
}
