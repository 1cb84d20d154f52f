// Which of the files that a JavaScript host loads are the user's own. host/python.ts has the same rules.
import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { sha256Of } from "./file-hash.js";
import { nearestPackage } from "./import-module.js";
import { sendNotice } from "./notices.js";

/** A file system's clock may run this far ahead of ours. */
const CLOCK_SKEW_MS = 2_000;
const FLEXSWEEP = fileURLToPath(new URL("../../..", import.meta.url));

/** Plain data, since Node 20 resolves imports on a thread of its own. */
export interface HostedFile {
  readonly path: string;
  /** When its process started. */
  readonly startedMs: number;
}

export class LoadReporter {
  private readonly seen = new Set<string>();
  private readonly folder: string;
  private readonly main: string;

  constructor(private readonly hosted: HostedFile) {
    this.main = realpathSync(hosted.path);
    this.folder = dirname(this.main);
  }

  /**
   * Code counts wherever it lies, unless it is installed. Data counts only in the folder of the user's file, and not if
   * it is hidden. What was written since the process started is the program's own work, and at most counts as data.
   */
  report(path: string, imported: boolean): void {
    const key = `${imported} ${path}`;
    if (this.seen.has(key)) return;
    // Hashing opens the file, which must not be reported again.
    this.seen.add(key).add(`false ${path}`);
    const parts = relative(this.folder, path).split(sep);
    if (path === this.main || path === this.hosted.path || parts.includes("node_modules")) return;
    if (path.startsWith(FLEXSWEEP) && !this.main.startsWith(FLEXSWEEP)) return;
    const isInFolder = !isAbsolute(parts.join(sep)) && !parts.some((part) => /^(\.|tsx-)/.test(part));
    try {
      const stats = statSync(path);
      const isNew = stats.mtimeMs >= this.hosted.startedMs && stats.mtimeMs <= Date.now() + CLOCK_SKEW_MS;
      const counts = imported ? isInFolder || !isNew : isInFolder && !isNew;
      if (counts && stats.isFile()) sendNotice({ loaded: path, sha256: sha256Of(path), data: !imported || isNew });
    } catch {
      // The program is about to find that it can't read the file.
    }
  }

  reportModule(url: string): void {
    if (url.startsWith("file:")) this.report(fileURLToPath(url), true);
  }

  /** What `#name` stands for is written in the nearest package.json. */
  reportResolution(specifier: string, importer: string | undefined): void {
    if (!specifier.startsWith("#") || importer === undefined) return;
    this.report(nearestPackage(dirname(importer.startsWith("file:") ? fileURLToPath(importer) : importer)), true);
  }
}
