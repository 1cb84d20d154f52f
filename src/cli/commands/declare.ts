// How a command is declared, and the flags that several commands share.
import type { Command } from "commander";

interface CommandModule {
  run(args: string[], flags: never): Promise<number>;
}
export type Declare = (
  usage: string,
  summary: string,
  load: () => Promise<CommandModule>,
  examples: string[],
) => Command;

export const EXPERIMENTS = "An experiment is a path, a name in experiments/, or `paper` for fig3 to fig8.";
export const OUT = [
  "--out <dir>",
  "the folder that holds results/, figures/ and report.html (default: this one)",
] as const;
export const JOBS = ["--jobs <n>", "threads that solve (default: all cores)"] as const;
export const JSON_OUTPUT = ["--json", "print JSON"] as const;
