// The local files that users' code has loaded. Its process reports each one, and an outcome keeps the list, so that a
// later run can tell whether the outcome still holds without running any of that code.
import { realpathSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";
import { JobError } from "../../base/errors.js";
import { isFileAt } from "../paths.js";
import { sha256Of } from "./host/file-hash.js";
import type { UserFile } from "./user-file.js";

export interface LoadedFile {
  /** The name of the user's file whose process loaded it. */
  readonly by: string;
  /** From the folder of that file, with / between its parts. */
  readonly path: string;
  readonly sha256: string;
  /** It was read as data, and not imported. */
  readonly data?: true;
}

/** The part of a scenario that names users' files. */
export interface UserFiles {
  readonly algorithmFile?: UserFile;
  readonly metrics?: { readonly files: readonly UserFile[] };
}

export function userFilesOf({ algorithmFile, metrics }: UserFiles): UserFile[] {
  return [...(algorithmFile ? [algorithmFile] : []), ...(metrics?.files ?? [])];
}

/** What messages and results call a loaded file. */
export function loadedName({ by, path }: LoadedFile): string {
  return posix.join(posix.dirname(by.replaceAll("\\", "/")), path);
}

/** Node and Python both look for imports beside the file that a link points to. */
export function folderOf(file: UserFile): string {
  return dirname(isFileAt(file.path) ? realpathSync(file.path) : file.path);
}

/** Compares loaded files with those on disk. It hashes each once, so one run sees one version of each. */
export class LoadedFiles {
  /** Undefined for a file that can't be read. */
  private readonly hashes = new Map<string, string | undefined>();

  /** Whether a stored outcome that loaded these files still holds. */
  areCurrent(scenario: UserFiles, loaded: readonly LoadedFile[] = []): boolean {
    return loaded.every((file) => this.isCurrent(scenario, file));
  }

  /**
   * For an outcome that has just come in. Code may rewrite its own data, so only imported files must be as they were.
   * @throws JobError
   */
  check(scenario: UserFiles, loaded: readonly LoadedFile[] = []): void {
    const changed = loaded.filter((file) => !this.isCurrent(scenario, file)).find(({ data }) => !data);
    if (changed === undefined) return;
    throw new JobError(
      `${loadedName(changed)}, which ${changed.by} imports, was changed while flexsweep ran, or a worker's copy differs. Run the command again, with the same copy on every machine.`,
    );
  }

  private isCurrent(scenario: UserFiles, { by, path, sha256 }: LoadedFile): boolean {
    const loader = userFilesOf(scenario).find(({ name }) => name === by);
    if (loader === undefined) return false;
    const key = `${loader.path}\0${path}`;
    if (!this.hashes.has(key)) this.hashes.set(key, hashIfReadable(resolve(folderOf(loader), path)));
    return this.hashes.get(key) === sha256;
  }
}

function hashIfReadable(path: string): string | undefined {
  try {
    return isFileAt(path) ? sha256Of(path) : undefined;
  } catch {
    return undefined;
  }
}
