// What an earlier release stored. Never write its fixtures again: add a folder for a new version.
import { cpSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { ROOT, tempFolder } from "./flexsweep.js";

/** A copy of the release's files. */
export function storedBy(release: number): string {
  const folder = tempFolder();
  cpSync(join(ROOT, `test/fixtures/version-${release}`), folder, { recursive: true });
  // Git ignores the work folder under its real name.
  renameSync(join(folder, "work-folder"), join(folder, ".flexsweep"));
  return folder;
}

export function planStoredBy(release: number, name: string) {
  return JSON.parse(readFileSync(join(ROOT, `test/fixtures/version-${release}/plans/${name}.json`), "utf8"));
}
