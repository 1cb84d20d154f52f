// A user's file of metrics. Its names are read from its text, so that a command that solves nothing runs none of it.
import { spawnSync } from "node:child_process";
import { basename, dirname, resolve } from "node:path";
import type { BuildFailure } from "esbuild";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { pythonCommand } from "./host/python.js";
import { languageOf } from "./language.js";
import { type UserFile, userFile } from "./user-file.js";

export interface MetricsFile extends UserFile {
  /** The names of its metrics, in alphabetical order. */
  readonly exports: readonly string[];
}

const LANGUAGES = {
  javascript: {
    namesIn: exportsOf,
    lack: "named export",
    example: "export const longest_km = (plan) => Math.max(...plan.lightpaths.map(({ km }) => km));",
  },
  python: {
    namesIn: functionsOf,
    lack: "function that takes one argument and doesn't start with _",
    example: 'def longest_km(plan): return max(one["km"] for one in plan["lightpaths"])',
  },
};

export async function readMetricsFile(path: string, name: string, place: string | undefined): Promise<MetricsFile> {
  const language = languageOf(path);
  if (language === undefined) {
    throw new InputError(`a file of metrics is a .js, .mjs, .ts or .py file, and ${quoted(name)} is not.`, place);
  }
  const { namesIn, lack, example } = LANGUAGES[language];
  const file = userFile(path, name, place);
  const exports = (await namesIn(file)).filter((one) => one !== "default").sort();
  if (exports.length > 0) return { ...file, exports };
  throw new InputError(`${quoted(name)} has no ${lack}. Write each metric like this:\n  ${example}`, place);
}

/** Python parses the file, and runs none of it. A function that can't be called with a plan alone is a helper. */
const LIST_FUNCTIONS = `
import ast, json, sys
def takes_a_plan(arguments):
    count = len(getattr(arguments, "posonlyargs", []) + arguments.args)
    return count >= 1 and count - len(arguments.defaults) <= 1 and None not in arguments.kw_defaults
try:
    body = ast.parse(open(sys.argv[1], "rb").read()).body
    functions = [one for one in body if isinstance(one, ast.FunctionDef) and takes_a_plan(one.args)]
    print(json.dumps({"names": sorted({one.name for one in functions if not one.name.startswith("_")})}))
except (SyntaxError, ValueError) as error:
    print(json.dumps({"fault": getattr(error, "msg", str(error)), "line": getattr(error, "lineno", None) or 1}))
`;

function functionsOf({ path, name }: UserFile): string[] {
  const [command, ...flags] = pythonCommand();
  // -I keeps the files of the working folder from standing in for Python's own modules.
  const { status, stdout } = spawnSync(command, [...flags, "-I", "-c", LIST_FUNCTIONS, path], {
    encoding: "utf8",
    windowsHide: true,
  });
  if (status !== 0) throw new InputError(`metrics in Python need Python 3, and ${command} can't be run.`, name);
  const { names, fault, line } = JSON.parse(stdout);
  if (fault !== undefined) throw new InputError(`this file can't be read as Python: ${fault}.`, `${name}:${line}`);
  return names;
}

async function exportsOf({ path, name }: UserFile): Promise<string[]> {
  const { build } = await import("esbuild");
  try {
    // Bundling follows `export * from` into the user's other files.
    const { metafile } = await build({
      entryPoints: [path],
      absWorkingDir: dirname(path),
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
      metafile: true,
      write: false,
      logLevel: "silent",
    });
    return Object.values(metafile.outputs)[0].exports;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (first === undefined) throw error;
    const { file = basename(path), line = 1 } = first.location ?? {};
    const shown = resolve(dirname(path), file) === path ? name : file;
    throw new InputError(`this file can't be read as a module: ${first.text}.`, `${shown}:${line}`);
  }
}
