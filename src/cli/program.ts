// The program and its commands. A command's own code is loaded only when it runs.
import { Command, CommanderError } from "commander";
import { packageVersion } from "../study/package.js";
import { declareAlgorithmCommands } from "./commands/algorithms.js";
import type { Declare } from "./commands/declare.js";
import { declareInputCommands } from "./commands/inputs.js";
import { declarePlanCommands } from "./commands/plans.js";
import { declareResultCommands } from "./commands/results.js";
import { declareSharingCommands } from "./commands/sharing.js";
import { declareStudyCommands } from "./commands/studies.js";
import { normalizeFlags } from "./parameter-flags.js";
import { note } from "./terminal.js";

/** Runs a command line and returns its exit code. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  let exitCode = 0;
  const program = new Command("flexsweep")
    .description("Parametric studies of flexible-grid optical networks.")
    .version(packageVersion())
    .addHelpText("after", "\nStart with: flexsweep sweep fig7\nExit codes: 0 success, 1 the job failed, 2 bad input.")
    .configureOutput({ outputError: (text) => note(text.trimEnd()) })
    .exitOverride();

  const declare: Declare = (usage, summary, load, examples) => {
    const command = program.command(usage).summary(summary);
    const lines = examples.map((example) => `\n  flexsweep ${command.name()} ${example}`);
    return command
      .description(`${summary[0].toUpperCase()}${summary.slice(1)}.`)
      .addHelpText("after", lines.length === 0 ? "" : `\nExamples:${lines.join("")}`)
      .showHelpAfterError(`See flexsweep ${command.name()} --help.`)
      .action(async () => {
        exitCode = await (await load()).run(command.args, command.opts() as never);
      });
  };
  declareStudyCommands(declare);
  declareResultCommands(declare);
  declarePlanCommands(declare);
  declareAlgorithmCommands(declare);
  declareInputCommands(declare);
  declareSharingCommands(declare);

  try {
    await program.parseAsync(normalizeFlags(argv), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? 0 : 2;
  }
  return exitCode;
}
