// The commands that pass a study on.
import { type Declare, JOBS, JSON_OUTPUT } from "./declare.js";

export function declareSharingCommands(declare: Declare): void {
  declare(
    "bundle <experiment>",
    "pack a study, its inputs and its results into one zip",
    () => import("../bundle.js"),
    ["my-study.yaml"],
  )
    .description(
      "Write NAME.zip: the experiment, every file that it reads, its results and its figure, and a README. An experiment that has no results is run first.",
    )
    .option("--out <dir>", "the folder that holds results/ and figures/, and gets the zip (default: this one)")
    .option(...JOBS);
  declare(
    "reproduce <bundle.zip>",
    "run a bundle afresh, and list the numbers that differ",
    () => import("../reproduce.js"),
    ["my-study.zip", "my-study.zip --allow-code"],
  )
    .description("Run a bundle afresh in a scratch folder, and list the numbers that differ. Exit with 1 if any does.")
    .option("--allow-code", "run the bundle's algorithms and files of metrics, with all your rights")
    .option(...JOBS)
    .option(...JSON_OUTPUT);
}
