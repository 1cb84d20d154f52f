// Dynamic traffic as a user meets it: `simulate`, sweeps, and policies of her own.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { flexsweep, tempFolder } from "./flexsweep.js";

const NETWORK = "--network nsfnet --modes long-haul --max-slices 60 --guard-slices 1 --k-paths 2".split(" ");
const DRAWN = [...NETWORK, ..."--rate-mix 100+300 --load-erlang 30 --requests 300 --warmup-requests 0".split(" ")];
const csv = (...path) => readOwnCsv(readFileSync(join(...path), "utf8"));

async function simulated(flags, cwd) {
  const { code, stdout, stderr } = await flexsweep(["simulate", ...flags, "--json"], { cwd });
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
  return JSON.parse(stdout);
}

test("requests.csv replays to the same decisions, and the final state passes verify", async () => {
  const cwd = tempFolder();
  const drawn = await simulated([...DRAWN, "--protection", "dedicated", "--out", "run"], cwd);
  const rows = csv(cwd, "run/requests.csv");
  const replay = await simulated([...NETWORK, "--protection", "dedicated", "--trace", "run/requests.csv"], cwd);
  expect(replay.blocked).toEqual(
    rows.filter(({ blocked }) => blocked === "true").map(({ request }) => Number(request)),
  );
  expect([replay.blocked.length > 0, replay.metrics]).toEqual([true, drawn.metrics]);
  expect(await flexsweep(["verify", "run/plan.json"], { cwd })).toMatchObject({ code: 0 });
  expect(existsSync(join(cwd, "run/spectrum.png"))).toBe(true);
});

test("the policies that init writes decide as ksp-ff does, also where a request takes several lightpaths", async () => {
  const cwd = tempFolder();
  const builtIn = await simulated(DRAWN, cwd);
  for (const [language, file] of [
    ["python", "py-policy.py"],
    ["typescript", "ts-policy.ts"],
  ]) {
    await flexsweep(["init", `${file.slice(0, 2)}.yaml`, "--policy", language], { cwd });
    expect((await simulated([...DRAWN, "--algorithm", file], cwd)).metrics).toEqual(builtIn.metrics);
  }
});

const javascript = (act) =>
  `export const policy = () => (request) => { if (request.number === 7) { ${act} } return null; };`;
const python = (act) => `import json, sys
for line in sys.stdin:
    if json.loads(line)["number"] == 7: ${act}
    print("null")`;

test.concurrent.each([
  ["p.mjs", javascript("for (;;);"), /gave no answer in 5.1 s/],
  ["p.mjs", javascript('throw new Error("lost")'), /Error: lost/],
  ["p.mjs", javascript("process.exit(0)"), /exit code 0/],
  [
    "p.mjs",
    javascript("return { candidate: 0, first_slices: request.candidates[0].lightpaths.map(() => 59) };"),
    /does not fit at slice 59/,
  ],
  ["p.py", python("[0 for _ in iter(int, 1) if False]"), /gave no answer in 5.1 s/],
  ["p.py", python("1 / 0"), /ZeroDivisionError/],
])("a fault in %s names the request and the cause (%#)", async (name, code, cause) => {
  const cwd = tempFolder({ [name]: code });
  const ended = await flexsweep(["simulate", ...DRAWN, "--algorithm", name, "--time-limit-s", "0.1"], { cwd });
  expect(ended.code).toBe(1);
  expect(ended.stderr).toMatch(
    new RegExp(`${name}: at request 7 \\(\\d+ Gb/s from \\d+ to \\d+\\), .*${cause.source}`),
  );
});

test("a sweep gives policies their settings, keeps their metrics, and goes on after a fault", async () => {
  const cwd = tempFolder({
    "x.yaml": `parameters: { nodes: 3, max_slices: 9, load_erlang: 2, requests: 40, warmup_requests: 10 }
sweep: { algorithm: [p.mjs, p.py], settings.step: [1, 3] }
metrics: [m.py]
replications: 2`,
    "p.mjs": `import { FACTOR } from "./factor.mjs";
      export const policy = async ({ settings, replication }) => async ({ number }) => {
        if (replication === 2 && settings.step === 3) throw new Error("unlucky");
        return { answer: null, metrics: { steps: FACTOR * number * settings.step } };
      };`,
    "factor.mjs": "export const FACTOR = 1;",
    "p.py": `import json, sys
for line in sys.stdin:
    request = json.loads(line)
    if "network" in request: step = request["network"]["settings"]["step"]
    print(json.dumps({"answer": None, "metrics": {"steps": request["number"] * step}}))`,
    "m.py": 'def living(plan): return len(plan["inputs"]["demands"]) + 5',
  });
  const sweep = () => flexsweep(["sweep", "x.yaml", "--jobs", "1"], { cwd });
  const column = (name) => csv(cwd, "results/x/replications.csv").map((row) => row[name]);
  const { stdout, stderr } = await sweep();
  expect(stdout + stderr).toMatch(/at request 1 .*unlucky[\s\S]*flexsweep simulate .*--replication 2/);
  expect(column("steps")).toEqual(["50", "50", "150", "", "50", "50", "150", "150"]);
  expect(new Set(column("living"))).toEqual(new Set(["5", ""]));
  writeFileSync(join(cwd, "factor.mjs"), "export const FACTOR = 2;");
  await sweep();
  expect(column("steps").slice(0, 3)).toEqual(["100", "100", "300"]);
});

test.each([
  [["--load-erlang", "5"], /needs a limit on the spectrum/],
  [[...DRAWN, "--algorithm", "exact"], /plans all demands at once/],
  [[...DRAWN, "--grooming", "direct"], /grooming applies only to static plans/],
  [NETWORK, /needs dynamic traffic/],
  [[...DRAWN, "--out", "."], /requests.csv.* is a file of yours/],
])("simulate %j is refused", async (flags, message) => {
  const ended = await flexsweep(["simulate", ...flags], { cwd: tempFolder({ "requests.csv": "mine" }) });
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
