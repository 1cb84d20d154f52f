// The size of a work folder's journals, and the removal of old work. It touches nothing there but journal files.
import { existsSync, readdirSync, rmdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { JobError } from "../base/errors.js";
import { attachmentsOf, JOURNAL_FOLDER, journalFilesIn } from "./journal.js";
import { runningSweep } from "./lock.js";
import { inWorkFolder } from "./work-folder.js";

export interface JournalFile {
  readonly path: string;
  /** The fingerprint of the code that did its work. */
  readonly fingerprint: string;
  readonly bytes: number;
  /** When it was last written to, in milliseconds since 1970. */
  readonly writtenAt: number;
}

/** Those of each fingerprint come in the order in which they were begun. */
export function listJournalFiles(root: string): JournalFile[] {
  const parent = join(root, JOURNAL_FOLDER);
  return inWorkFolder(root, () => {
    const entries = existsSync(parent) ? readdirSync(parent, { withFileTypes: true }) : [];
    return entries
      .filter((entry) => entry.isDirectory())
      .flatMap(({ name: fingerprint }) =>
        journalFilesIn(join(parent, fingerprint)).map((name) => {
          const path = join(parent, fingerprint, name);
          const { size, mtimeMs } = statSync(path);
          return { path, fingerprint, bytes: size + bytesIn(attachmentsOf(path)), writtenAt: mtimeMs };
        }),
      );
  });
}

function bytesIn(folder: string): number {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}

/**
 * The files of other fingerprints, and those of this one that were last written before `keepFrom`. No file goes while
 * an earlier one stays, because it may hold the mark of `--fresh` that voids that earlier work.
 */
export function oldFiles(files: readonly JournalFile[], fingerprint: string, keepFrom: number): JournalFile[] {
  const firstKept = files.findIndex((file) => file.fingerprint === fingerprint && file.writtenAt >= keepFrom);
  return files.filter((file, index) => file.fingerprint !== fingerprint || firstKept < 0 || index < firstKept);
}

/** @throws JobError, and removes nothing, while a sweep writes results in this folder. */
export async function removeJournalFiles(root: string, files: readonly JournalFile[]): Promise<void> {
  const sweep = await runningSweep(root);
  if (sweep !== undefined) {
    throw new JobError(
      `A sweep is running here: process ${sweep.pid} on ${sweep.host}. Clear the journal after it ends.`,
    );
  }
  inWorkFolder(root, () => {
    for (const { path } of files)
      for (const one of [path, attachmentsOf(path)]) rmSync(one, { force: true, recursive: true });
    for (const folder of new Set(files.map(({ path }) => dirname(path)))) {
      if (readdirSync(folder).length === 0) rmdirSync(folder);
    }
  });
}
