import { InputError } from "../base/errors.js";
import { counted } from "../base/wording.js";
import { writeBundle } from "../study/bundle/bundle.js";
import { commandLine } from "../study/commands.js";
import { findExperiment, lookForExperiment, PAPER } from "../study/experiment/find.js";
import { hasResults } from "../study/results/folder.js";
import { folderFlag } from "./folder-flag.js";
import { note, print, shownPath, userFolder, warn } from "./terminal.js";

/** A study of more files than this lists them only in its README. */
const MOST_LISTED = 30;

export async function run([typed]: string[], flags: { out?: string }): Promise<number> {
  const [cwd, out] = [userFolder(), folderFlag("--out", flags.out)];
  if (typed === "paper")
    throw new InputError(`a bundle holds one experiment. Make one for each of ${PAPER.join(", ")}.`);
  if (lookForExperiment(typed, cwd) === undefined && hasResults(out, typed)) {
    throw new InputError(
      `results/${typed} has no experiment of its own, as after a run with flags. Write those flags into an experiment's file, and bundle that.`,
    );
  }
  const file = findExperiment(typed, cwd);
  let code = 0;
  if (!hasResults(out, file.name)) {
    note(`There are no results yet for ${file.name}. Running the sweep first.`);
    code = await (await import("./sweep.js")).run([typed], flags as object);
    if (!hasResults(out, file.name)) return code;
  }

  const { path, studyFiles, hasFigure, hasCode } = await writeBundle(file, typed, { cwd, out });
  if (!hasFigure) warn(`the bundle has no figure. To add one, first run: ${commandLine(["plot", typed])}`);
  print(`${shownPath(path)} holds the results, a README and ${counted(studyFiles.length, "file")} of the study:`);
  for (const member of studyFiles.slice(0, MOST_LISTED)) print(`  ${member}`);
  if (studyFiles.length > MOST_LISTED) print("  The README lists the rest.");
  print(`To check it, run: ${commandLine(["reproduce", shownPath(path), ...(hasCode ? ["--allow-code"] : [])])}`);
  return code;
}
