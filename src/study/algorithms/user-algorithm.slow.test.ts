import { createHash } from "node:crypto";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { processMark } from "../../harness/process-mark.js";
import { LoadedFiles } from "./loaded-files.js";
import { UserAlgorithm } from "./user-algorithm.js";
import { algorithmFile } from "./user-file.js";

/** The first of the files is the algorithm. `ask` gives its answer to a replication, or its failure's message. */
function start(files, graceS = 60) {
  const [name] = Object.keys(files);
  const folder = tempFolder(files);
  if (name.endsWith(".sh")) chmodSync(join(folder, name), 0o755);
  const algorithm = new UserAlgorithm(algorithmFile(join(folder, name), name), graceS);
  onTestFinished(() => algorithm.close());
  const ask = (replication) => algorithm.answer({ replication, time_limit_s: 0 }).catch((error) => error.message);
  return { folder, algorithm, ask };
}

/** Answers with the replication's number, and at replication 2 first does something else. */
const python = (act = "pass", after = "pass") => `import json, os, sys
for line in sys.stdin:
    number = json.loads(line)["replication"]
    if number == 2: ${act}
    print(json.dumps([number]))
    ${after}
`;
const javascript = (act = "") =>
  `export default async ({ replication }) => { if (replication === 2) { ${act} } return [replication]; };`;
const TYPESCRIPT = {
  "a.ts": `import type { Algorithm } from "flexsweep"; import { wrap } from "./b.js";
    export default (problem: { replication: number }) => wrap(problem.replication);`,
  "b.ts": "export const wrap = (value: number): number[] => [value];",
};

test.each([
  ["a module that logs", { "a.mjs": javascript("console.log()") }],
  ["a module in a CommonJS package", { "a.js": javascript(), "package.json": '{ "type": "commonjs" }' }],
  ["CommonJS", { "a.js": "module.exports = (problem) => [problem.replication];" }],
  ["TypeScript", TYPESCRIPT],
  ["TypeScript in a package of modules", { ...TYPESCRIPT, "package.json": '{ "type": "module" }' }],
  ["TypeScript in a CommonJS package", { ...TYPESCRIPT, "package.json": '{ "type": "commonjs" }' }],
  ["Python that never flushes", { "my algorithm.py": python() }],
  ["a program that answers once and ends", { "a.py": python("pass", "break") }],
  ["a shell script", { "a.sh": '#!/bin/sh\nn=0; while read line; do n=$((n+1)); printf "[$n]\\r\\n"; done' }],
])("%s answers one problem after another", async (_, files) => {
  const { ask } = start(files);
  expect([await ask(1), await ask(2), await ask(3)]).toEqual([[1], [2], [3]]);
});

test.each([
  ["a.py", python("raise ValueError(__file__)"), /^It ended with exit code 1 and no answer: ValueError: a.py$/],
  ["a.py", python("sys.exit(0)"), /exit code 0 and no answer/],
  ["a.py", python("os.kill(os.getpid(), 9)"), /the signal SIGKILL/],
  ["a.py", python('print("thinking")'), /wrote "thinking", which is not JSON.*standard error/],
  ["a.py", python('os.write(1, b"[0]\\n[0]\\n")'), /a second line/],
  ["a.py", python('[sys.stdout.write("x" * 2**20) for _ in range(99)]'), /more than 64 MB/],
  ["a.mjs", javascript('throw new RangeError("no\\nway")'), /exit code 1 and no answer: RangeError: no way$/],
  ["a.mjs", javascript("process.exit(3)"), /exit code 3/],
  ["a.mjs", javascript("return [1n]"), /BigInt/],
])("a fault in %s costs only its own replication (%#)", async (name, code, cause) => {
  const { ask } = start({ [name]: code });
  expect([await ask(1), await ask(2), await ask(3)]).toEqual([[1], expect.stringMatching(cause), [3]]);
});

test.each([
  ["a.mjs", "export const run = () => [];", /default export must be a function/],
  ["a.mjs", "export default (", /no answer: SyntaxError/],
  ["a.ts", "\nexport default (", /no answer: .* a\.ts:2:/],
])("a module that can't be used says why: %s, %s", async (name, code, cause) => {
  expect(await start({ [name]: code }).ask(1)).toMatch(cause);
});

test("an endless loop is ended, with the processes that it started", async () => {
  const script = '#!/bin/sh\ntrap "" TERM; sleep 600 & echo $$ $! > "$0.pids"; while :; do sleep 1; done';
  const { ask, folder } = start({ "a.sh": script }, 2);
  expect(await ask(1)).toMatch(/gave no answer in 2 s/);
  const pids = readFileSync(join(folder, "a.sh.pids"), "utf8").split(" ").map(Number);
  expect(pids.map(processMark)).toEqual([undefined, undefined]);
});

test("a file that was edited after it was hashed is not run", async () => {
  const { ask, folder } = start({ "a.mjs": javascript() });
  writeFileSync(join(folder, "a.mjs"), "export default () => [7];");
  expect(await ask(1)).toMatch(/was changed while flexsweep ran/);
});

const UNUSED = { "other.py": "", "other.js": "", "notes.txt": "", ".secret": "" };

test.each([
  [
    "Python",
    {
      "ga/a.py": `import importlib, json, os, pathlib, sys
here = pathlib.Path(__file__).parent
sys.path.insert(0, str(here.parent / "lib"))
import helper  # import other
for line in sys.stdin:
    if json.loads(line)["replication"] == 2:
        importlib.import_module("pkg." + "late")
        (here / "weights.txt").read_text()
        open(here / ".secret").close()
        (here / "scratch.txt").write_text("x")
        (here / "scratch.txt").read_text()
    print([1])`,
      ...{
        "lib/helper.py": "",
        "ga/pkg/__init__.py": "",
        "ga/pkg/late.py": "",
        "ga/weights.txt": "",
        "ga/.secret": "",
      },
    },
    ["../lib/helper.py"],
    ["pkg/__init__.py", "pkg/late.py", "weights.txt (data)"],
  ],
  [
    "JavaScript",
    {
      "a.mjs": `import "#helper"; import "pkg"; import { readFileSync } from "node:fs"; // import "./other.js"
        export default async ({ replication }) => {
          if (replication === 2) await import("./lib/" + "late.cjs"), readFileSync(new URL("weights.txt", import.meta.url));
          return [1];
        };`,
      "package.json": '{ "imports": { "#helper": "./lib/helper.mjs" } }',
      "lib/late.cjs": 'require(".."); require("./table.json");',
      ...{
        "index.js": "",
        "lib/helper.mjs": "",
        "lib/table.json": "1",
        "weights.txt": "",
        "node_modules/pkg/index.js": "",
      },
    },
    ["lib/helper.mjs", "package.json"],
    ["index.js", "lib/late.cjs", "lib/table.json", "weights.txt (data)"],
  ],
  ["TypeScript", TYPESCRIPT, ["b.ts"], []],
  ["TypeScript in a package of modules", { ...TYPESCRIPT, "package.json": '{ "type": "module" }' }, ["b.ts"], []],
])("%s reports the local files that it loads, at the start and during a solve", async (_, files, first, later) => {
  const { ask, algorithm } = start({ ...files, ...UNUSED });
  // package.json is read too, to tell how TypeScript is to be compiled.
  const loaded = () =>
    algorithm.loaded
      .map(({ path, data }) => (data ? `${path} (data)` : path))
      .filter((one) => one !== "package.json (data)");
  expect([await ask(1), loaded()]).toEqual([[1], first]);
  await ask(2);
  expect(loaded()).toEqual([...first, ...later].sort());
});

test("a loaded file has the hash of the content that was loaded, and an edit is noticed", async () => {
  const { ask, algorithm, folder } = start({ "a.py": `import abc_\n${python()}`, "abc_.py": "abs" });
  await ask(1);
  const loaded = algorithm.loaded.map((one) => ({ by: "a.py", ...one }));
  const scenario = { algorithmFile: algorithm.file };
  expect(loaded).toEqual([{ by: "a.py", path: "abc_.py", sha256: createHash("sha256").update("abs").digest("hex") }]);
  expect(new LoadedFiles().areCurrent(scenario, loaded)).toBe(true);
  writeFileSync(join(folder, "abc_.py"), "min");
  expect(new LoadedFiles().areCurrent(scenario, loaded)).toBe(false);
  expect(() => new LoadedFiles().check(scenario, loaded)).toThrow(/abc_.py, which a.py imports, was changed/);
});

test("a Python file runs as a script does", async () => {
  const script = `import dataclasses, json, multiprocessing, pickle, sys
@dataclasses.dataclass
class Gene: value: int
def double(gene): return 2 * gene.value
if __name__ == "__main__":
    for line in sys.stdin:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(json.dumps([pool.map(double, [pickle.loads(pickle.dumps(Gene(21)))]), sys.argv == [__file__]]))`;
  expect(await start({ "a.py": script }).ask(1)).toEqual([[42], true]);
});
