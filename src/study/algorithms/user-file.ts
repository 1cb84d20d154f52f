// A file of a user's own code: an algorithm, a policy, or metrics. Nothing here runs it.
import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import { InputError, JobError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { isFileAt } from "../paths.js";
import { sha256Of } from "./host/file-hash.js";
import { languageOf } from "./language.js";

export interface UserFile {
  /** Absolute. */
  readonly path: string;
  /** What messages and results call it. */
  readonly name: string;
  /** Of this file alone. The files that it loads are known once it has run: see loaded-files.ts. */
  readonly sha256: string;
}

/** @throws InputError, which starts with `place`, if the file can't be read. */
export function userFile(path: string, name: string, place?: string): UserFile {
  if (!isFileAt(path)) throw new InputError(`there is no file ${quoted(name)}.`, place);
  try {
    return { path: resolve(path), name, sha256: sha256Of(path) };
  } catch (error) {
    throw new InputError(`${quoted(name)} can't be read (${(error as NodeJS.ErrnoException).code}).`, place);
  }
}

/** As `userFile`, and it also refuses a program that can't be started. */
export function algorithmFile(path: string, name: string, place?: string, platform = process.platform): UserFile {
  const file = userFile(path, name, place);
  if (languageOf(path) !== undefined || isExecutable(path, platform)) return file;
  const program = platform === "win32" ? "a program that ends in .exe" : "a program: try chmod +x";
  throw new InputError(
    `${quoted(name)} is not executable. An algorithm is a .js, .mjs, .ts or .py file, or else ${program}.`,
    place,
  );
}

/** Results are stored under a file's hash, so no other content may produce them. */
export function checkUnchanged({ path, name, sha256 }: UserFile): void {
  if (isFileAt(path) && sha256Of(path) === sha256) return;
  throw new JobError(`${name} was changed while flexsweep ran. Run the command again.`);
}

/** Windows has no executable bit, and Node starts nothing there but an .exe or a .com file without a shell. */
function isExecutable(path: string, platform: NodeJS.Platform): boolean {
  if (platform === "win32") return /\.(exe|com)$/i.test(path);
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
