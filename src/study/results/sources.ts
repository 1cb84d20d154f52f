// Where the files behind some results lie. The manifest is passed around and must not say, so a note by the journal does.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inWorkFolder, makeWorkFolder, workFolderIn } from "../../harness/work-folder.js";
import type { InputPath } from "../experiment/input-paths.js";
import { shortHash } from "../experiment/overrides.js";
import { pathFrom } from "../paths.js";
import type { Manifest } from "./manifest.js";

const NOTE_VERSION = 1;
const SUBFOLDER = "sources";

export interface Sources {
  /** Absent for an experiment that is in no file. */
  readonly experiment?: string;
  readonly inputs: readonly InputPath[];
}

function withPaths({ experiment, inputs }: Sources, change: (path: string) => string): Sources {
  return {
    experiment: experiment && change(experiment),
    inputs: inputs.map((input) => ({ ...input, path: change(input.path) })),
  };
}

/** Its paths start from `out`, so that a project can be moved whole. */
export function noteSources(out: string, name: string, manifest: Manifest, sources: Sources): void {
  const paths = withPaths(sources, (path) => pathFrom(out, path));
  const text = `${JSON.stringify({ version: NOTE_VERSION, manifest: shortHash(manifest), ...paths })}\n`;
  const root = workFolderIn(out);
  inWorkFolder(root, () => writeFileSync(join(makeWorkFolder(root, SUBFOLDER), `${name}.json`), text));
}

/** Undefined if the note is gone, or is of other results, as after a `git pull`. */
export function notedSources(out: string, name: string, manifest: Manifest): Sources | undefined {
  try {
    const note = JSON.parse(readFileSync(join(workFolderIn(out), SUBFOLDER, `${name}.json`), "utf8"));
    const holds = note.version === NOTE_VERSION && note.manifest === shortHash(manifest);
    return holds ? withPaths(note, (path) => resolve(out, path)) : undefined;
  } catch {
    return undefined;
  }
}
