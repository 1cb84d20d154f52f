import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { dependencyVersion } from "../../base/packages.js";
import { digestText } from "../../harness/digest.js";

/** How the paths of the code that turns a scenario into an outcome begin, in src/ or dist/. */
const SOLVER_CODE =
  /^(base|network|verify|candidates|solvers|simulation)\/|^study\/(algorithms|jobs|rollout|measure|minimised|outcome|scenario|traffic\.|run\/entry)/;
const SOLVER_FOLDERS = ["base", "network", "verify", "candidates", "solvers", "simulation", "study"];
/** Left in dist/ by the build: which source the compiled solver came from. */
const STAMP = "solver-source.json";

const here = fileURLToPath(import.meta.url);

/**
 * Names the solver as it is on disk now: its code and the versions of the packages that it calls. A build has the
 * fingerprint of its source for as long as no one edits it, so a checkout and its package share work and workers.
 */
export function solverFingerprint(root: string = join(dirname(here), "../.."), extension = extname(here)): string {
  const code = digestCode(root, extension);
  const stamp = join(root, STAMP);
  const sources: Record<string, string> = existsSync(stamp) ? JSON.parse(readFileSync(stamp, "utf8")) : {};
  return digestText(`${sources[code] ?? code},${dependencyVersion("highs")}`).slice(0, 16);
}

/** For the build, once it has compiled `source` into `compiled`. */
export function stampBuild(source: string, compiled: string): void {
  writeFileSync(join(compiled, STAMP), JSON.stringify({ [digestCode(compiled, ".js")]: digestCode(source, ".ts") }));
}

function digestCode(root: string, extension: string): string {
  const files = SOLVER_FOLDERS.filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) => listCode(root, folder, extension))
    .filter((file) => SOLVER_CODE.test(file));
  // A bundle holds its own copy of seedrandom.
  const hash = createHash("sha256").update(extension === ".ts" ? dependencyVersion("seedrandom") : "");
  for (const file of files.sort()) {
    // Git may change line ends on Windows. Latin-1 keeps every byte, and is far quicker to read than UTF-8.
    const bytes = readFileSync(join(root, file), "latin1").replaceAll("\r\n", "\n");
    hash.update(`\0${file}\0${bytes.length}\0`).update(bytes, "latin1");
  }
  return hash.digest("hex").slice(0, 32);
}

function listCode(root: string, folder: string, extension: string): string[] {
  return readdirSync(join(root, folder)).flatMap((name) => {
    const path = `${folder}/${name}`;
    // Editors leave hidden files, some of them dangling links.
    if (name.startsWith(".") || name === "fixtures" || name.includes(".test.")) return [];
    if (name.includes(".")) return name.endsWith(extension) ? [path] : [];
    return statSync(join(root, path)).isDirectory() ? listCode(root, path, extension) : [];
  });
}
