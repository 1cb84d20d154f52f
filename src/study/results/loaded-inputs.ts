// The files that users' code loaded during a sweep, as inputs of its results.
import { posix, resolve } from "node:path";
import { compareNames } from "../../base/names.js";
import { folderOf, loadedName, userFilesOf } from "../algorithms/loaded-files.js";
import type { InputPath } from "../experiment/input-paths.js";
import type { FileDigest } from "../resolve/files.js";
import type { FinishedPoint } from "./finished.js";

export interface RecordedInput extends FileDigest {
  /** Present for a file that no parameter names: the file of code that loaded it. */
  readonly loaded_by?: string;
}

/** Each file once, in the order of their names. */
export function loadedInputs(points: readonly FinishedPoint[]): RecordedInput[] {
  const inputs = new Map<string, RecordedInput>();
  for (const { scenario, outcomes } of points.filter(({ scenario }) => userFilesOf(scenario).length > 0)) {
    for (const file of outcomes.flatMap(({ loaded = [] }) => loaded)) {
      const parameter = file.by === scenario.algorithmFile?.name ? "algorithm" : "metrics";
      inputs.set(`${loadedName(file)} ${file.by}`, {
        parameter,
        file: loadedName(file),
        sha256: file.sha256,
        loaded_by: file.by,
      });
    }
  }
  return [...inputs].sort(([a], [b]) => compareNames(a, b)).map(([, input]) => input);
}

/** The paths, with those of the recorded files that the code among them loaded. */
export function withLoadedPaths(paths: readonly InputPath[], inputs: readonly RecordedInput[]): InputPath[] {
  const loaded = inputs.flatMap(({ parameter, file, loaded_by }) => {
    const loader = paths.find((one) => one.parameter === parameter && one.file === loaded_by);
    if (loader === undefined) return [];
    const fromLoader = posix.relative(posix.dirname(loader.file.replaceAll("\\", "/")), file);
    return {
      parameter,
      file,
      path: resolve(folderOf({ path: loader.path, name: loader.file, sha256: "" }), fromLoader),
    };
  });
  return [...paths, ...loaded];
}
