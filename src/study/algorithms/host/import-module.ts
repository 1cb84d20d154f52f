/**
 * The exports of a user's JavaScript or TypeScript module, whichever `type` her package.json states.
 * The compiler is installed for all modules, so that stack traces name her files and lines.
 */
export async function importModule(url: string): Promise<Record<string, unknown>> {
  const compiled = async () => {
    process.setSourceMapsEnabled(true);
    (await import("tsx/esm/api")).register();
    (await import("tsx/cjs/api")).register();
    // Node remembers that a URL failed to load.
    return import(`${url}?compiled`);
  };
  // Loading the compiler takes time, so JavaScript goes through it only if Node can't read the file as it stands.
  const module = /\.[cm]?ts$/i.test(new URL(url).pathname)
    ? await compiled()
    : await import(url).catch((error) => (error instanceof SyntaxError ? compiled() : Promise.reject(error)));
  // A module that was compiled to CommonJS has all its exports under `default`.
  if (module.default?.__esModule) return { ...module.default };
  // Node finds only those names of a CommonJS module that it can read from its text.
  return { ...module.default, ...module };
}
