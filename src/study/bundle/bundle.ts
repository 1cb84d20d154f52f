// Packs a finished study into one file.
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../../base/errors.js";
import { checkLimit } from "../../base/limits.js";
import { replaceFiles } from "../../formats/atomic.js";
import { inputExists } from "../../formats/read.js";
import { readFileBytes } from "../../formats/text-file.js";
import { commandLine } from "../commands.js";
import { readExperimentFile } from "../experiment/experiment.js";
import type { ExperimentFile } from "../experiment/find.js";
import { readManifest } from "../results/folder.js";
import { loadStudy } from "../results/load.js";
import { withLoadedPaths } from "../results/loaded-inputs.js";
import type { Where } from "../results/staleness.js";
import { type Member, memberCheck, pack } from "./archive.js";
import { BUNDLE_VERSION, type BundleContents, CONTENTS_FILE } from "./contents.js";
import { resultFiles, studyFiles } from "./gather.js";
import { readmeOf } from "./readme.js";
import { namedFiles } from "./sources.js";

export interface WrittenBundle {
  readonly path: string;
  /** The paths in the bundle of the experiment and of what it reads. */
  readonly studyFiles: readonly string[];
  readonly hasFigure: boolean;
  readonly hasCode: boolean;
}

/**
 * Writes `<out>/<name>.zip`. `typed` is what the user called the experiment.
 * @throws InputError if the results are not those of the files as they are now.
 */
export async function writeBundle(file: ExperimentFile, typed: string, where: Where): Promise<WrittenBundle> {
  const { name } = file;
  const archive = `${name}.zip`;
  const study = await loadStudy(typed, where);
  if (study.stale !== undefined)
    throw new InputError(`these results could not be reproduced from the files as they are now.\n${study.warnings[0]}`);
  const experiment = await readExperimentFile(file);
  const { flexsweep, inputs } = readManifest(where.out, name);
  const paths = withLoadedPaths(study.paths, inputs);
  const read = inputs.map((input) => {
    const path = paths.find(({ parameter, file }) => parameter === input.parameter && file === input.file)?.path;
    if (path !== undefined && inputExists(path)) return path;
    const cure = commandLine(["sweep", typed]);
    throw new InputError(
      `the results were made from ${input.file}, which can't be found. Run \`${cure}\` again first.`,
    );
  });
  const { files, ...places } = studyFiles(file.path, experiment, read, where.cwd);
  const results = resultFiles(name, where.out);

  const check = memberCheck(archive);
  const [members, hashes] = [new Map<string, Member>(), new Map<string, string>()];
  for (const [path, source] of [...files, ...results]) {
    const { size, mode } = statSync(source);
    check(path, size);
    const { bytes, sha256 } = readFileBytes(source, path);
    members.set(path, { bytes, isExecutable: (mode & 0o100) > 0 });
    if (files.has(path)) hashes.set(path, sha256);
  }
  const contents: BundleContents = { version: BUNDLE_VERSION, flexsweep, name, ...places };
  const code = [...new Set(namedFiles(experiment).flatMap(({ path, isCode }) => (isCode ? basename(path) : [])))];
  const { title, description } = experiment;
  members.set("README.md", { bytes: Buffer.from(readmeOf(contents, { title, description, code, hashes })) });
  members.set(CONTENTS_FILE, { bytes: Buffer.from(`${JSON.stringify(contents, null, 2)}\n`) });

  const bytes = pack(members, name);
  checkLimit("bytes", bytes.length, archive);
  const path = join(where.out, archive);
  replaceFiles(new Map([[path, bytes]]));
  return {
    path,
    studyFiles: [...files.keys()],
    hasFigure: results.has(`figures/${name}.svg`),
    hasCode: code.length > 0,
  };
}
