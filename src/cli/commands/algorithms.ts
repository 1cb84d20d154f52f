// The commands for writing and trying an algorithm or a policy.
import { addParameterFlags } from "../parameter-flags.js";
import { type Declare, JSON_OUTPUT } from "./declare.js";

export function declareAlgorithmCommands(declare: Declare): void {
  const simulate = declare(
    "simulate [experiment]",
    "simulate one replication of dynamic traffic, given by flags or by a row of a sweep",
    () => import("../simulate.js"),
    [
      "--network nsfnet --modes elastic --max-slices 100 --k-paths 5 --rate-mix 25..100 --load-erlang 250",
      "--network nsfnet --modes elastic --bands C --trace requests.csv --algorithm ./my-policy.py --out run",
      "policies --row 12 --out run",
    ],
  )
    .option("--row <n>", "with an experiment: repeat this row of its replications.csv, counted from 1")
    .option("--from <dir>", "with --row: the folder that holds results/ (default: this one)")
    .option("--seed <s>", "the seed of the requests (default: 1)")
    .option("--replication <n>", "draw the requests of this replication of a sweep (default: 1)")
    .option(...JSON_OUTPUT)
    .option("--out <dir>", "write requests.csv there, and the final state as plan.json with tables and pictures");
  addParameterFlags(simulate, "Parameters:");

  declare(
    "init <name>",
    "write a commented experiment to start from, or copy a built-in one",
    () => import("../init.js"),
    ["my-study", "my-heuristic --algorithm python", "my-policy --policy python"],
  )
    .option("--algorithm <language>", "also write an algorithm to edit, in python or typescript")
    .option("--policy <language>", "also write a policy for dynamic traffic to edit, in python or typescript");
}
