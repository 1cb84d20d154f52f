// The hash that manifests of release 2 give for a file of code. It also covers the local files that the code seems to
// import, going by its text. It is computed only to tell whether such results are stale.
import { createHash } from "node:crypto";
import { readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { languageOf } from "../algorithms/language.js";
import { isFileAt, pathFrom } from "../paths.js";

export function release2Hash(main: string): string {
  const hash = createHash("sha256");
  const paths = new Set([main]);
  for (const path of paths) {
    const content = readFileSync(path);
    if (path !== main) hash.update(`\0${pathFrom(dirname(main), path)}\0${content.length}\0`);
    hash.update(content);
    for (const imported of localImports(path, content, main)) paths.add(imported);
  }
  return hash.digest("hex");
}

/** `main` is the file that is run. Installed packages, and names that the code computes, are not found. */
function localImports(path: string, content: Buffer, main: string): string[] {
  const language = languageOf(path);
  if (language === undefined) return [];
  // Both Node and Python look for imports beside the file that a link points to.
  const [folder, root] = [path, main].map((file) => dirname(realpathSync(file)));
  const text = content.toString("utf8");
  const possible = language === "python" ? pythonImports(text, folder, root) : javascriptImports(text, folder);
  return possible.filter(isFileAt);
}

const ENDINGS = ["", ".ts", ".js", ".mjs", ".cjs", ".json", "/index.ts", "/index.js"];

function javascriptImports(text: string, folder: string): string[] {
  const imports = text.matchAll(/\b(?:from|import|require)\s*(?:\(\s*)?["'`]((?:\.\.?)?\/[^"'`\n]*)["'`]/g);
  return [...imports].flatMap(([, name]) => {
    const path = resolve(folder, name);
    // TypeScript imports helper.ts as "./helper.js".
    return [...ENDINGS.map((ending) => path + ending), path.replace(/\.([cm]?)js$/, ".$1ts")];
  });
}

function pythonImports(text: string, folder: string, root: string): string[] {
  const plain = text.replace(/#.*/g, "").replace(/\\\r?\n/g, " ");
  const imports = plain.matchAll(/\b(?:from[ \t]+(\.*)([\p{L}\d_.]*)[ \t]*)?\bimport\b[ \t]*(\([^)]*|[^\n;]*)/gu);
  return [...imports].flatMap(([, dots = "", from = "", names]) => {
    const start = dots === "" ? root : resolve(folder, "../".repeat(dots.length - 1));
    return names.split(",").flatMap((item) => {
      const name = /[\p{L}\d_.]+/u.exec(item)?.[0] ?? "";
      const steps = `${from}.${name}`.split(".").filter((step) => step !== "");
      // Importing a.b runs a too.
      const modules = steps.map((_, index) => join(start, ...steps.slice(0, index + 1)));
      return modules.flatMap((module) => [`${module}.py`, join(module, "__init__.py")]);
    });
  });
}
