// Users' algorithms, through the installed command and library.
import { appendFileSync, chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { processMark } from "../src/harness/process-mark.js";
import { ROOT, startFlexsweep, tempFolder } from "./flexsweep.js";
import { buildPackage, projectWith } from "./installed.js";
import { lacks, startRedis } from "./redis.js";

let built: string;
beforeAll(() => {
  built = buildPackage();
});

function start(cwd, ...args) {
  const started = startFlexsweep(args, { cwd, command: [join(built, "dist/cli/main.js")] });
  onTestFinished(() => void started.child.kill("SIGKILL"));
  return started;
}
const sweep = (cwd, ...flags) => start(cwd, "sweep", "study.yaml", ...flags).ended;
const rowsIn = (cwd, name = "study") =>
  parse(readFileSync(join(cwd, "results", name, "replications.csv")), { columns: true });
const columnOf = (rows, algorithm, name) => rows.filter((row) => row.algorithm === algorithm).map((row) => row[name]);

const FIRST_FIT = readFileSync(join(ROOT, "examples/algorithms/first-fit.py"), "utf8");

/** A first fit that notes its process id, and does something else at replication 2, once it has its `answer`. */
const python = (act = "pass") => `import json, os, sys
from first_fit import solve
print(os.getpid(), file=open(__file__ + ".pids", "a"), flush=True)
for line in sys.stdin:
    problem = json.loads(line)
    answer = solve(problem)
    if problem["replication"] == 2: ${act}
    print(json.dumps(answer))
`;
const study = (algorithms, more = "") =>
  `parameters: { load_tbps: 2, time_limit_s: 1 }\nsweep: { algorithm: [${algorithms}] }\nreplications: 4\n${more}`;
const folderWith = (code, experiment = study("first-fit, mine.py")) =>
  tempFolder({ "mine.py": code, "first_fit.py": FIRST_FIT, "study.yaml": experiment });

function livingIn(cwd) {
  const pids = readFileSync(join(cwd, "mine.py.pids"), "utf8").trim().split("\n").map(Number);
  return pids.filter((pid) => processMark(pid) !== undefined);
}

test.each([
  ["python", "mine-algorithm.py"],
  ["typescript", "mine-algorithm.ts"],
])("init's example in %s gives first fit's plans, and none beats the optimum", async (language, file) => {
  const { cwd, run } = projectWith(built);
  await run("sh", ["-ec", `flexsweep init mine --algorithm ${language}; flexsweep sweep mine --jobs 2`]);
  const rows = rowsIn(cwd, "mine");
  const [exact, firstFit, mine] = ["exact", "first-fit", file].map((name) =>
    columnOf(rows, name, "slices").map(Number),
  );
  expect(mine).toHaveLength(200);
  expect(mine).toEqual(firstFit);
  expect(mine.filter((slices, index) => slices < exact[index])).toEqual([]);
  expect(mine).not.toEqual(exact);
  expect(existsSync(join(cwd, "figures/mine.png"))).toBe(true);
});

test("the library runs a file, which type-checks against the package, and then lets the program end", async () => {
  const { cwd, runTypeScript } = projectWith(built);
  writeFileSync(join(cwd, "mine.ts"), readFileSync(join(ROOT, "examples/algorithms/first-fit.ts")));
  writeFileSync(join(cwd, "empty.mjs"), "export default () => [];");
  const program = `import { type Algorithm, JobError, solve, sweep, verify } from "flexsweep";
    import mine from "./mine.js";
    mine satisfies Algorithm;
    const [own, builtIn] = await Promise.all(["mine.ts", "first-fit"].map((algorithm) => solve({ algorithm })));
    const { replications } = await sweep({ parameters: { algorithm: "mine.ts" }, replications: 3 });
    const error = await solve({ algorithm: "empty.mjs" }).catch((thrown) => thrown);
    const slices = [own, builtIn, replications[0]].map((one) => "slices" in one && one.slices);
    console.log(JSON.stringify([new Set(slices).size, typeof slices[0], verify(own), error instanceof JobError]));`;
  writeFileSync(join(cwd, "program.ts"), program);
  expect(JSON.parse((await runTypeScript("program")).stdout)).toEqual([1, "number", [], true]);
});

test.each([
  ["an overlap", 'answer = [{**a, "first_slices": [0] * len(a["first_slices"])} for a in answer]', /both use slice 0/],
  ["no list", "answer = None", /list/],
  ["an unknown candidate", 'answer[0]["candidate"] = 99', /candidate/],
  ["half a slice", 'answer[0]["first_slices"][0] = 900.5', /900\.5/],
  ["NaN", 'answer[0]["first_slices"][0] = float("nan")', /not JSON/],
  ["an error", 'raise KeyError("route")', /KeyError: 'route'/],
  ["a crash", "os.abort()", /SIGABRT/],
  ["stray output", 'print("thinking")', /"thinking"/],
  ["an endless loop", "any(iter(int, 1))", /no answer in 6 s/],
])("%s fails only its replication, with the cause and a command that repeats it", async (_, act, cause) => {
  const cwd = folderWith(python(act));
  const { code, stderr } = await sweep(cwd, "--jobs", "2");
  expect([code, livingIn(cwd)]).toEqual([1, []]);
  const [builtIn, mine] = ["first-fit", "mine.py"].map((name) => columnOf(rowsIn(cwd), name, "slices"));
  expect(mine).toEqual(builtIn.with(1, ""));
  expect(columnOf(rowsIn(cwd), "mine.py", "status")[1]).toBe("failed");
  expect(stderr).toMatch(cause);
  const repeated = await start(cwd, .../flexsweep (solve .*)/.exec(stderr)[1].split(" ")).ended;
  expect([repeated.code, repeated.stderr, livingIn(cwd)]).toEqual([1, expect.stringMatching(cause), []]);
});

test("an error in TypeScript is shown with its file and line", async () => {
  const cwd = tempFolder({ "mine.ts": "\nexport default (problem: any) =>\n  problem.no.such;" });
  expect((await start(cwd, "solve", "--algorithm", "mine.ts").ended).stderr).toMatch(/mine\.ts:3:\d+\)\nTypeError/);
});

test("an answer of null for a demand is no plan, and no failure", async () => {
  const cwd = folderWith(python("answer[0] = None"));
  const { stderr } = await sweep(cwd);
  expect(columnOf(rowsIn(cwd), "mine.py", "status")[1]).toBe("unknown");
  expect(stderr).not.toContain("time_limit_s");
});

test.each(["SIGINT", "SIGKILL"])("%s leaves no process of an algorithm that loops", async (signal) => {
  const looping = python('print("looping", file=sys.stderr); any(iter(int, 1))');
  const cwd = folderWith(looping, study("mine.py").replace("time_limit_s: 1", "time_limit_s: 1000"));
  const started = start(cwd, "sweep", "study.yaml");
  await started.shows(/looping/);
  started.child.kill(signal);
  await vi.waitFor(() => expect(livingIn(cwd)).toEqual([]), 30_000);
});

test("an edit of the file, or of one that it imports, solves just its points again", async () => {
  const cwd = folderWith(python());
  const solved = async () => /solved (\d+)/i.exec((await sweep(cwd)).stderr)[1];
  expect([await solved(), await solved()]).toEqual(["8", "0"]);
  const before = columnOf(rowsIn(cwd), "mine.py", "slices");
  writeFileSync(join(cwd, "first_fit.py"), FIRST_FIT.replace("[(0, float", "[(7, float"));
  expect(await solved()).toBe("4");
  expect(columnOf(rowsIn(cwd), "mine.py", "slices")).toEqual(before.map((slices) => `${Number(slices) + 7}`));
  appendFileSync(join(cwd, "mine.py"), "# edited");
  expect(await solved()).toBe("4");
});

test("on listed demands, a program gets each seed anew", async () => {
  const code = `#!/bin/sh
    while read -r line; do
      seed=$(echo "$line" | sed 's/.*"seed":\\([0-9]*\\).*/\\1/')
      echo '[{ "candidate": 0, "first_slices": ['$seed'] }]'
    done`;
  const listed = 'parameters: { algorithm: ./mine, traffic: [{ source: "1", target: "2", slices: 3 }] }';
  const cwd = tempFolder({ mine: code });
  chmodSync(join(cwd, "mine"), 0o755);
  for (const seed of [10, 20]) {
    writeFileSync(join(cwd, "study.yaml"), `${listed}\nseed: ${seed}`);
    await sweep(cwd);
    expect(rowsIn(cwd).map(({ slices }) => Number(slices))).toEqual([seed + 3]);
  }
});

test("commands that solve nothing run no file", async () => {
  const cwd = tempFolder({
    "experiments/study.yaml": study("first-fit, mine.mjs"),
    "experiments/mine.mjs": `import { appendFileSync } from "node:fs"; appendFileSync("ran", "x");
      export default ({ demands }) => demands.map(({ candidates: [{ lightpaths }] }, demand) =>
        ({ candidate: 0, first_slices: lightpaths.map((_, index) => 100 * demand + 10 * index) }));`,
  });
  expect((await start(cwd, "sweep", "study", "--jobs", "1").ended).code).toBe(0);
  for (const command of ["sweep study --dry-run --fresh", "list", "plot study", "table study"]) {
    expect(await start(cwd, ...command.split(" ")).ended).toMatchObject({ code: 0 });
  }
  expect(readFileSync(join(cwd, "ran"), "utf8")).toBe("x");
});

describe.skipIf(lacks("redis-server"))("through the queue", () => {
  test("a worker runs only its own copy of an allowed file", async () => {
    const { url } = await startRedis();
    const [cwd, stale, exact] = [python(), `${python()}# edited`, python()].map((code) => folderWith(code));
    for (const flags of [[], ["--allow", "mine.py"]]) {
      const refusing = start(stale, "worker", "--queue", url, "--jobs", "1", ...flags);
      expect(await sweep(cwd, "--queue", url)).toMatchObject({ code: 1, stderr: expect.stringMatching(/--allow/) });
      refusing.child.kill();
      await refusing.ended;
    }
    const worker = start(exact, "worker", "--queue", url, "--jobs", "2", "--allow", "mine.py");
    expect(await sweep(cwd, "--queue", url)).toMatchObject({ code: 0 });
    expect(columnOf(rowsIn(cwd), "mine.py", "slices")).toEqual(columnOf(rowsIn(cwd), "first-fit", "slices"));
    worker.child.kill();
    await worker.ended;
    expect([cwd, stale].map((folder) => existsSync(join(folder, "mine.py.pids")))).toEqual([false, false]);
    expect(livingIn(exact)).toEqual([]);
  });
});
