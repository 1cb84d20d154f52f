// Which files go into a bundle, and where.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../base/errors.js";
import { savedSpec } from "../../figures/saved-spec.js";
import { dataPath, specFile } from "../../figures/spec/files.js";
import type { Experiment } from "../experiment/experiment.js";
import { isFileAt, pathFrom } from "../paths.js";
import { resultsFolder } from "../results/folder.js";
import { type BundleContents, STUDY_FOLDER } from "./contents.js";
import { namedFiles } from "./sources.js";

/** By path in the bundle, the file on disk. */
export type Gathered = Map<string, string>;

/**
 * The experiment's file, the files that it names and those that its code was seen to load, in their places relative
 * to each other. `read` has the paths of all the files that the run read, and `cwd` is the user's folder.
 */
export function studyFiles(
  file: string,
  experiment: Experiment,
  read: readonly string[],
  cwd: string,
): { files: Gathered } & Pick<BundleContents, "experiment" | "working_folder" | "moved"> {
  // By the place where the experiment or its code looks for a file, the file itself. The two differ for a package's
  // example, and beside a file of code that is a link.
  const found = new Map([[file, file]]);
  const named = namedFiles(experiment);
  const loaded = read.filter((path) => !named.some((one) => one.path === path));
  for (const one of named) {
    const [place, path] = [resolve(dirname(file), one.typed), one.path];
    const sheet = sheetOf(path);
    if (!isFileAt(without(path, sheet)))
      throw new InputError(`the experiment reads ${one.typed}, which can't be found.`);
    found.set(without(place, sheet), without(path, sheet));
    if (!one.isCode) continue;
    const folder = dirname(realpathSync(path));
    for (const other of loaded) found.set(resolve(dirname(place), relative(folder, other)), other);
  }

  const depth = sharedDepth([...found.keys()].map((place) => stepsOf(dirname(place))));
  const inBundle = (place: string): string => [STUDY_FOLDER, ...stepsOf(place).slice(depth)].join("/");
  const holdsFiles = stepsOf(cwd).length >= depth && [...found.keys()].some((place) => place.startsWith(cwd + sep));
  const absolute = new Set(named.map(({ typed }) => typed).filter(isAbsolute));
  return {
    files: new Map([...found].map(([place, path]) => [inBundle(place), path])),
    experiment: inBundle(file),
    working_folder: inBundle(holdsFiles ? cwd : dirname(file)),
    moved: [...absolute].map((typed) => ({ typed, path: inBundle(resolve(typed)) })),
  };
}

/** The results with their kept plans, the figure, and the other files that the figure's spec reads. */
export function resultFiles(name: string, out: string): Gathered {
  const inFolder = (folder: string): string[] =>
    existsSync(folder)
      ? readdirSync(folder)
          .filter((file) => !file.startsWith("."))
          .sort()
          .map((file) => join(folder, file))
      : [];
  const results = resultsFolder(out, name);
  const paths = [
    ...inFolder(results),
    ...inFolder(join(results, "plans")),
    ...["vl.json", "svg", "png", "pdf"].map((extension) => join(out, "figures", `${name}.${extension}`)),
    ...urlsIn(savedSpec(out, specFile({ name }))).flatMap((url) => dataPath(url, out) ?? []),
  ];
  return new Map(paths.filter(isFileAt).map((path) => [pathFrom(out, path), path]));
}

function urlsIn(spec: unknown): string[] {
  if (typeof spec !== "object" || spec === null) return [];
  return Object.entries(spec).flatMap(([key, value]) =>
    key === "url" && typeof value === "string" ? value : urlsIn(value),
  );
}

/** The `#` and the name of a sheet with which a path ends, if it does. */
function sheetOf(path: string): string {
  let at = isFileAt(path) ? -1 : path.lastIndexOf("#");
  while (at > 0 && !isFileAt(path.slice(0, at))) at = path.lastIndexOf("#", at - 1);
  return at > 0 ? path.slice(at) : "";
}

const without = (path: string, ending: string): string => path.slice(0, path.length - ending.length);

/** The folders and the name of an absolute path. A drive on Windows counts as a folder. */
function stepsOf(path: string): string[] {
  return path
    .replace(/^([a-z]):/i, "$1")
    .split(sep)
    .filter((step) => step !== "");
}

/** How many first steps all the paths share. */
function sharedDepth([first, ...rest]: readonly (readonly string[])[]): number {
  const differs = first.findIndex((step, at) => rest.some((other) => other[at] !== step));
  return differs < 0 ? first.length : differs;
}
