// The commands that run studies.
import { addParameterFlags } from "../parameter-flags.js";
import { type Declare, EXPERIMENTS, JOBS, JSON_OUTPUT, OUT } from "./declare.js";

export function declareStudyCommands(declare: Declare): void {
  const sweep = declare(
    "sweep <experiment...>",
    "run experiments; write CSV and figures",
    () => import("../sweep.js"),
    ["fig7", "paper --jobs 2", "fig8 --link-km 150 --alpha 1.1,1.4", "my-study.yaml --dry-run"],
  )
    .description(
      `Run experiments, write CSV and figures, and print what was found. ${EXPERIMENTS} ` +
        "Finished work is reused, so an interrupted run goes on when it is started again.",
    )
    .option(...OUT)
    .option(...JOBS)
    .option("--seed <s>", "another seed than the experiment's; the run gets a name of its own")
    .option("--dry-run", "print the points; solve and write nothing")
    .option("--table", "print the summary and the savings, however long they are")
    .option("--fresh", "ignore earlier work")
    .option("--retry-unproven", "solve again only the earlier work that ran out of time, and keep the better result")
    .option("--queue <url>", "solve on the workers of this Redis queue (redis:// or rediss://)");
  addParameterFlags(
    sweep,
    "Parameters (a comma list or a range from:to:step sweeps one; the run gets a name of its own):",
  );

  declare("claims", "set the paper's claims beside computed values", () => import("../claims.js"), ["--json"])
    .option("--out <dir>", "the folder whose finished work is reused and added to (default: this one)")
    .option(...JOBS)
    .option(...JSON_OUTPUT);
  declare("journal", "show the size of the finished work that is kept, or clear it", () => import("../journal.js"), [
    "--clear --older-than 30",
  ])
    .option("--out <dir>", "the folder whose journal it is (default: this one)")
    .option("--clear", "remove the work of other versions; results and figures stay")
    .option("--older-than <days>", "with --clear, also remove work that was solved longer ago")
    .option("--all", "with --clear, remove all work");
  declare("worker", "solve replications for sweeps that run elsewhere", () => import("../worker.js"), [
    "--queue redis://127.0.0.1:6379",
  ])
    .requiredOption("--queue <url>", "the Redis queue to serve (redis:// or rediss://)")
    .option("--allow <file...>", "a file of an algorithm or of metrics that sweeps may run here; none by default")
    .option(...JOBS);
}
