import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** The exports of a user's JavaScript or TypeScript module, whichever `type` her package.json states. */
export async function importModule(path: string): Promise<Record<string, unknown>> {
  // Loading the compiler takes time, so JavaScript goes through it only if Node can't read the file as it stands.
  if (/\.[cm]?ts$/i.test(path)) return compiled(path);
  return import(pathToFileURL(path).href).then(exportsOf, (error) =>
    error instanceof SyntaxError ? compiled(path) : Promise.reject(error),
  );
}

/** The package.json that says how the files of a folder are read. It may not exist. */
export function nearestPackage(start: string): string {
  let folder = start;
  while (!existsSync(join(folder, "package.json")) && dirname(folder) !== folder) folder = dirname(folder);
  return join(folder, "package.json");
}

/** The compiler is installed for all modules, so that stack traces name the user's files and lines. */
async function compiled(path: string): Promise<Record<string, unknown>> {
  process.setSourceMapsEnabled(true);
  (await import("tsx/esm/api")).register();
  (await import("tsx/cjs/api")).register();
  // Node remembers that a URL failed to load.
  if (isModule(path)) return exportsOf(await import(`${pathToFileURL(path).href}?compiled`));
  try {
    // Since Node 22, importing what the compiler turns into CommonJS gives none of its exports.
    return exportsOf({ default: createRequire(path)(path) });
  } catch (error) {
    if (!/Top-level await/.test(String(error))) throw error;
    throw new Error('Top-level await needs "type": "module" in your package.json, or a file that ends in .mts.');
  }
}

function isModule(path: string): boolean {
  const [, mark] = /\.([cm]?)[jt]s$/i.exec(path) ?? [];
  if (mark) return mark.toLowerCase() === "m";
  const file = nearestPackage(dirname(realpathSync(path)));
  return existsSync(file) && JSON.parse(readFileSync(file, "utf8").trim()).type === "module";
}

/** A CommonJS module has all its exports under `default`. One that was compiled to CommonJS says so. */
// biome-ignore lint/suspicious/noExplicitAny: a module may export anything
function exportsOf(module: any): Record<string, unknown> {
  return module.default?.__esModule ? { ...module.default } : { ...module.default, ...module };
}
