// Has this process report each local file that it imports, requires or reads, however late.
import fs from "node:fs";
import Module from "node:module";
import { extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as hooks from "./load-hooks.js";
import { LoadReporter } from "./report-load.js";

type Method = (this: { filename?: string }, ...args: unknown[]) => unknown;

export function watchLoads(path: string): void {
  const hosted = { path, startedMs: performance.timeOrigin };
  const reporter = new LoadReporter(hosted);
  // Since Node 22.15, hooks can run on this thread, which spares starting another.
  const { registerHooks } = Module as { registerHooks?: (own: object) => void };
  if (registerHooks === undefined) {
    Module.register(new URL(`./load-hooks${extname(import.meta.url)}`, import.meta.url), { data: hosted });
  } else {
    hooks.initialize(hosted);
    registerHooks({ resolve: hooks.resolve, load: hooks.load });
  }
  before(Module.prototype, "load", (filename) => reporter.report(String(filename), true));
  before(Module.prototype, "require", function (specifier) {
    reporter.reportResolution(String(specifier), this.filename);
  });

  const reading: Method = (file, flags) => {
    const isNamed = typeof file === "string" || (file instanceof URL && file.protocol === "file:");
    if (isNamed && (typeof flags !== "string" || flags === "r"))
      reporter.report(typeof file === "string" ? resolve(file) : fileURLToPath(file), false);
  };
  for (const [owner, ...names] of [
    [fs, "open", "readFile"],
    [fs, "openSync", "readFileSync"],
    [fs.promises, "open", "readFile"],
  ] as const) {
    before(owner, names[0], reading);
    before(owner, names[1], (file) => reading.call({}, file));
  }
  Module.syncBuiltinESMExports();
}

/** Has `observe` see the arguments of each call of a method. */
function before(owner: object, name: string, observe: Method): void {
  const methods = owner as Record<string, Method>;
  methods[name] = new Proxy(methods[name], {
    apply(method, self, args) {
      observe.apply(self ?? {}, args);
      return Reflect.apply(method, self, args);
    },
  });
}
