// The commands for writing and trying an algorithm or a policy.
import type { Declare } from "./declare.js";

export function declareAlgorithmCommands(declare: Declare): void {
  declare(
    "init <name>",
    "write a commented experiment to start from, or copy a built-in one",
    () => import("../init.js"),
    ["my-study", "my-heuristic --algorithm python"],
  ).option("--algorithm <language>", "also write an algorithm to edit, in python or typescript");
}
