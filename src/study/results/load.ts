// Finished sweeps, read back from disk for `plot` and `report`.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../../base/errors.js";
import { didYouMean, quoted } from "../../base/names.js";
import { andList } from "../../base/wording.js";
import { FIGURE, fontFileIn } from "../../figures/request.js";
import type { Study } from "../../figures/study.js";
import { sweepCommand } from "../commands.js";
import { checkDrawing, fontInput } from "../drawing/figure-input.js";
import { readExperimentFile } from "../experiment/experiment.js";
import { expandNames, lookForExperiment, noSuchExperiment } from "../experiment/find.js";
import { type InputPath, inputPaths, metricLabel } from "../experiment/input-paths.js";
import { labelValues } from "../experiment/labels.js";
import { isFileAt } from "../paths.js";
import { checkFigure, checkWholeSpec, distinctFiles } from "../prepare.js";
import { hasResults, readResults } from "./folder.js";
import { notedSources } from "./sources.js";
import { asksTheSame, changedInputs, otherAuthor, type Where } from "./staleness.js";
import { metricsIn, studyOf } from "./study.js";

export interface LoadedStudy extends Study {
  readonly warnings: readonly string[];
  /** For a reader of the results: which files have changed since. */
  readonly stale?: string;
  /** Where its input files lie, as far as that is known. */
  readonly paths: readonly InputPath[];
}

/** Takes `paper` for its six experiments, and gives each study once. */
export async function loadStudies(names: readonly string[], where: Where): Promise<LoadedStudy[]> {
  distinctFiles(expandNames(names).flatMap((name) => lookForExperiment(name, where.cwd) ?? []));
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
export async function loadStudy(typed: string, where: Where): Promise<LoadedStudy> {
  const { cwd, out } = where;
  const file = lookForExperiment(typed, cwd);
  const name = file?.name ?? basename(typed);
  if (!hasResults(out, name)) throw file === undefined ? unknownName(typed, where) : notRun(typed, name);
  const { manifest, csv } = readResults(out, name);
  const study = { ...studyOf(name, manifest, csv), paths: notedSources(out, name, manifest)?.inputs ?? [] };
  const command = file === undefined ? study.command : sweepCommand(typed, new Map(), undefined);
  const again = `${out === cwd ? "" : ", with the same --out"}: ${command}`;
  const cure = command === "" ? "" : ` To bring it up to date${again}`;
  const staleness = (files: readonly string[]): Staleness => {
    if (files.length === 0) return { warnings: [] };
    const have = (names: readonly string[]): string =>
      `${andList(names)} ${files.length === 1 ? "has" : "have"} changed`;
    return {
      warnings: [`${have(files)} since results/${name} was written.${cure}`],
      stale: `These results are out of date: ${have(files.map((one) => basename(one)))} since they were computed.`,
    };
  };
  if (file === undefined) return asItWasRun(study, out, staleness(changedInputs(study.paths, manifest)));

  const now = labelValues(await readExperimentFile(file));
  // A metric that was added since is no fault of the figure's. The results are then out of date.
  const added = (now.metrics ?? []).map((source) => ({ name: metricLabel(source) }));
  checkFigure(now, [...metricsIn(manifest), ...added]);
  await checkWholeSpec(now, out, now.baseline !== undefined);
  const changed = [...(asksTheSame(now, manifest) ? [] : [file.shownAs]), ...changedInputs(inputPaths(now), manifest)];
  const author = changed.length > 0 ? otherAuthor(name, manifest, file.path, where) : undefined;
  if (author !== undefined) {
    const whose = `results/${name} holds the results of ${author}, not of ${file.shownAs}, so those are shown.`;
    const stale = `These are the results of another experiment that is also called ${name}.`;
    return asItWasRun(study, out, { warnings: [`${whose} To replace them${again}`], stale });
  }
  await checkDrawing(now, 0);
  // A new title may speak of settings that the results don't have.
  const words = changed.length > 0 ? {} : { title: now.title ?? name, description: now.description };
  const figure = { request: now.figure, fontFile: fontInput(now)?.path };
  return { ...study, ...words, ...figure, ...staleness(changed), paths: [...study.paths, ...inputPaths(now)] };
}

type Staleness = Pick<LoadedStudy, "warnings" | "stale">;

function asItWasRun(study: Omit<LoadedStudy, "warnings">, out: string, { warnings, stale }: Staleness): LoadedStudy {
  const place = (): string => `results/${study.name}/manifest.json`;
  const request = study.request && FIGURE.read(study.request, "figure", { folder: out, place });
  const font = fontFileIn(request);
  const fontFile = study.paths.find(({ parameter, path }) => parameter === "figure" && isFileAt(path))?.path;
  const lost =
    font !== undefined && fontFile === undefined ? [`the font ${font} can't be found, so DejaVu Sans is used.`] : [];
  return { ...study, request, fontFile, stale, warnings: [...warnings, ...lost] };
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
