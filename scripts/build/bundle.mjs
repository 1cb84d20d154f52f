// Bundles src/ and the packages that it imports. Node takes longer to find and link their many files than to run them.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { licences } from "./licences.mjs";
import { filesIn, markBuilt, ROOT, sourcesDigest } from "./sources.mjs";

const SOURCES = join(ROOT, "src");
/** Each of these becomes one file that holds all its code, since the solver's fingerprint is taken of those files. */
const SOLVING_ENTRIES = [
  "src/study/run/entry.ts",
  "src/study/algorithms/host/main.ts",
  "src/study/algorithms/host/load-hooks.ts",
];
/** These share their code, in chunks that are loaded on demand. */
const OTHER_ENTRIES = ["src/cli/main.ts", "src/index.ts", "src/study/drawing/entry.ts", "src/study/run/fingerprint.ts"];
/** Packages that are optional, or that need files of their own. One that is loaded by `createRequire` stays out too. */
const NOT_BUNDLED = ["@resvg/resvg-js", "bullmq", "canvas", "esbuild", "ioredis", "tsx"];

const urlPath = (from, to) => relative(from, to).replaceAll(sep, "/");

/** Gives each module the `import.meta.url` that it would have if src/ were compiled file by file. */
const keepModuleUrls = {
  name: "keep module URLs",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const url = `new URL(${JSON.stringify(urlPath(SOURCES, path).replace(/\.ts$/, ".js"))}, __buildUrl).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", url), loader: "ts" };
    });
  },
};

/** Defines `__buildUrl`, and the `require` by which bundled CommonJS packages load Node's own modules. */
function withPreamble({ path, text }, folder) {
  // Vega-Lite has a variable named URL, which hides the class.
  const preamble =
    'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url); ' +
    `const __buildUrl = new globalThis.URL("${urlPath(dirname(path), folder) || "."}/", import.meta.url);\n`;
  return text.replace(/^(#!.*\n)?/, (shebang) => shebang + preamble);
}

/** Writes the bundles, and gives the digest of the sources that they were made from. */
export async function bundle(folder) {
  const digest = sourcesDigest();
  const options = {
    absWorkingDir: ROOT,
    outbase: SOURCES,
    outdir: folder,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: NOT_BUNDLED,
    plugins: [keepModuleUrls],
    metafile: true,
    write: false,
    logLevel: "silent",
  };
  const present = new Set(filesIn("src"));
  const builds = await Promise.all([
    build({ ...options, entryPoints: SOLVING_ENTRIES.filter((entry) => present.has(entry)) }),
    build({ ...options, entryPoints: OTHER_ENTRIES, splitting: true }),
  ]);
  for (const file of builds.flatMap(({ outputFiles }) => outputFiles)) {
    mkdirSync(dirname(file.path), { recursive: true });
    writeFileSync(file.path, withPreamble(file, folder), { mode: file.text.startsWith("#!") ? 0o755 : 0o644 });
  }
  const outputs = builds.flatMap(({ metafile }) => Object.values(metafile.outputs));
  const inputs = outputs.flatMap(({ inputs }) => Object.keys(inputs).map((input) => resolve(ROOT, input)));
  writeFileSync(join(folder, "THIRD-PARTY-LICENSES.txt"), licences(inputs));
  // Fontkit's tables of characters are read from beside the code.
  const unicode = dirname(inputs.find((input) => /unicode-properties.index\.js$/.test(input)));
  copyFileSync(join(unicode, "data.trie"), join(folder, "chunks/data.trie"));
  const { stampBuild } = await import(pathToFileURL(join(folder, "study/run/fingerprint.js")).href);
  stampBuild(SOURCES, folder);
  if (sourcesDigest() !== digest) throw new Error("A file in src/ changed during the build. Run the command again.");
  markBuilt(folder, digest);
  return digest;
}
