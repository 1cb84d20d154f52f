// Finished sweeps, read back from disk for `plot` and `report`.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Study } from "../../figures/study.js";
import { InputError } from "../../network/errors.js";
import { didYouMean, quoted } from "../../network/names.js";
import { sweepCommand } from "../commands.js";
import { type Experiment, readExperimentFile } from "../experiment/experiment.js";
import { expandNames, lookForExperiment, noSuchExperiment } from "../experiment/find.js";
import { labelValues } from "../experiment/labels.js";
import { checkFigure } from "../prepare.js";
import { hasResults, readResults } from "./folder.js";
import { type Manifest, writtenStudy } from "./manifest.js";
import { studyOf } from "./study.js";

export interface LoadedStudy extends Study {
  readonly warnings: readonly string[];
}

/** Both folders are absolute. */
interface Where {
  readonly cwd: string;
  readonly out: string;
}

/** Takes `paper` for its six experiments, and gives each study once. */
export async function loadStudies(names: readonly string[], where: Where): Promise<LoadedStudy[]> {
  const studies = new Map<string, LoadedStudy>();
  for (const name of expandNames(names)) {
    const study = await loadStudy(name, where);
    studies.set(study.name, study);
  }
  return [...studies.values()];
}

/**
 * The results of an experiment, with the title and the figure that its file asks for now; or those of a run that has
 * a name of its own, such as `fig7--seed-2`, as its manifest describes them.
 */
export async function loadStudy(typed: string, { cwd, out }: Where): Promise<LoadedStudy> {
  const file = lookForExperiment(typed, cwd);
  const name = file?.name ?? basename(typed);
  if (!hasResults(out, name)) throw file === undefined ? unknownName(typed, { cwd, out }) : notRun(typed, name);
  const { manifest, csv } = readResults(out, name);
  const study = studyOf(name, manifest, csv);
  if (file === undefined) {
    const place = (): string => `results/${name}/manifest.json`;
    const { readFigure } = await import("../experiment/figure.js");
    return { ...study, request: study.request && readFigure(study.request, { folder: out, place }), warnings: [] };
  }

  const now = await readExperimentFile(file);
  await checkFigure(now, []);
  const stale = `${file.shownAs} has changed since its results were written. To bring them up to date: ${study.command}`;
  const warnings = asksTheSame(now, manifest) ? [] : [stale];
  return { ...study, title: now.title ?? name, description: now.description, request: now.figure, warnings };
}

function asksTheSame(now: Experiment, { experiment, stated }: Manifest): boolean {
  const { title: _, description: __, figure: ___, ...then } = experiment;
  const parameters = Object.fromEntries(stated.map((name) => [name, then.parameters[name]]));
  return isDeepStrictEqual(JSON.parse(JSON.stringify(writtenStudy(labelValues(now)))), { ...then, parameters });
}

function notRun(typed: string, name: string): InputError {
  const command = sweepCommand(typed, new Map(), undefined);
  return new InputError(`results/${name} holds no results yet. Run \`${command}\` first, with the same --out.`);
}

function unknownName(typed: string, { cwd, out }: Where): InputError {
  let runs: string[] = [];
  try {
    runs = readdirSync(join(out, "results")).sort();
  } catch {
    // With no results at all, the experiments' names are the only ones to suggest.
  }
  const hint = didYouMean(typed, runs);
  return hint === "" ? noSuchExperiment(typed, cwd) : new InputError(`there are no results ${quoted(typed)}.${hint}`);
}
