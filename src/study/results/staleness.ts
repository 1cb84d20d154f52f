// Whether results on disk are still those of an experiment's file and of its inputs.

import { realpathSync } from "node:fs";
import { relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../base/errors.js";
import { inputSha256 } from "../../formats/read.js";
import type { Experiment } from "../experiment/experiment.js";
import { lookForExperiment } from "../experiment/find.js";
import type { InputPath } from "../experiment/input-paths.js";
import { RUN_KINDS } from "../jobs/kinds.js";
import { withWatchedMetrics } from "../metrics/choose.js";
import { isFileAt } from "../paths.js";
import type { PreparedSweep } from "../prepare.js";
import { readManifest } from "./folder.js";
import { withLoadedPaths } from "./loaded-inputs.js";
import { type Manifest, writtenStudy } from "./manifest.js";
import { release2Hash } from "./release-2-hash.js";
import { notedSources } from "./sources.js";
import { metricsIn } from "./study.js";

/** Both folders are absolute. */
export interface Where {
  readonly cwd: string;
  readonly out: string;
}

/** Of an experiment whose values are labelled. */
export function asksTheSame(now: Experiment, manifest: Manifest): boolean {
  const { experiment, stated } = manifest;
  const { title: _, description: __, figure: ___, ...then } = experiment;
  const parameters = Object.fromEntries(stated.map((name) => [name, then.parameters[name]]));
  const asked = writtenStudy(withWatchedMetrics(now, RUN_KINDS[manifest.kind ?? "plan"], metricsIn(manifest)));
  return isDeepStrictEqual(JSON.parse(JSON.stringify(asked)), { ...then, parameters });
}

/** The labels of the files whose bytes are not those that were solved. Results may be drawn far from their inputs. */
export function changedInputs(named: readonly InputPath[], { inputs }: Manifest): string[] {
  const paths = withLoadedPaths(named, inputs);
  const changed = inputs.filter(({ parameter, file, sha256 }) => {
    const path = paths.find((one) => one.parameter === parameter && one.file === file)?.path;
    // A file that is gone, or a pipe, has no bytes to give a second time.
    const bytes = path && inputSha256(path);
    if (!path || bytes === undefined || bytes === sha256) return false;
    return (parameter !== "algorithm" && parameter !== "metrics") || release2Hash(path) !== sha256;
  });
  return [...new Set(changed.map(({ file }) => file))];
}

/** The experiment that wrote these results, if it is another file than `path`. One that is gone has only been moved. */
export function otherAuthor(name: string, manifest: Manifest, path: string, { cwd, out }: Where): string | undefined {
  const commanded = () => unlessRefused(() => lookForExperiment(manifest.source ?? name, cwd)?.path);
  const author = (notedSources(out, name, manifest) ?? { experiment: commanded() }).experiment;
  const other = author !== undefined && isFileAt(author) && realpathSync(author) !== realpathSync(path);
  return other ? relative(cwd, author) : undefined;
}

/** Experiments of one name in two folders write to the same results. */
export function replacementWarnings({ name, path, experiment, inputs }: PreparedSweep, where: Where): string[] {
  const manifest = unlessRefused(() => readManifest(where.out, name));
  if (path === undefined || manifest === undefined) return [];
  const author = otherAuthor(name, manifest, path, where);
  if (author === undefined) return [];
  const named = manifest.inputs.filter(({ loaded_by }) => loaded_by === undefined);
  if (asksTheSame(experiment, manifest) && isDeepStrictEqual(inputs, named)) return [];
  return [
    `results/${name} holds the results of ${author}, and this run replaces them. To keep both, rename one experiment or give it another --out.`,
  ];
}

function unlessRefused<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
