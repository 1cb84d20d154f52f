// The path of a student's study: settings, repeated runs, an algorithm's own metrics, kept plans and single rows.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { sweep, verify } from "../src/index.js";
import { flexsweep, tempFolder } from "./flexsweep.js";

/** Its one lightpath starts at the slice `offset` + the replication's number, and has 3 slices. */
const ALGORITHM = `export default ({ settings, replication }) => ({
  answer: [{ candidate: 0, first_slices: [settings.offset + replication] }],
  metrics: { tries: 10 * replication, letters: settings.word.length },
});`;
const STUDY = {
  parameters: { traffic: [{ source: 1, target: 2, gbps: 200 }], algorithm: "./own.mjs", settings: { word: "abc" } },
  sweep: { "settings.offset": [0, 10] },
  replications: 3,
  keep_plans: true,
};
const folderWith = (study) => tempFolder({ "own.mjs": ALGORITHM, "study.json": JSON.stringify(study) });
const rowsIn = (cwd, name = "study") =>
  readOwnCsv(readFileSync(join(cwd, "results", name, "replications.csv"), "utf8"));

test("settings are swept, listed demands are repeated, and each row's plan is kept and opens", async () => {
  const cwd = folderWith(STUDY);
  expect((await flexsweep(["sweep", "study.json", "--jobs", "1"], { cwd })).code).toBe(0);
  const rows = rowsIn(cwd);
  expect(rows.map((row) => [row["settings.offset"], row.slices, row.tries, row.letters].join())).toEqual([
    "0,4,10,3",
    "0,5,20,3",
    "0,6,30,3",
    "10,14,10,3",
    "10,15,20,3",
    "10,16,30,3",
  ]);
  for (const row of rows) {
    const plan = JSON.parse(readFileSync(join(cwd, "results/study", row.plan), "utf8"));
    expect([plan.slices, verify(plan)]).toEqual([Number(row.slices), []]);
  }
  const opened = async (...flags) =>
    JSON.parse((await flexsweep(["solve", "study.json", "--json", ...flags], { cwd })).stdout);
  expect((await opened("--row", "5")).slices).toBe(15);
  expect((await opened("--row", "5", "--set", "offset=20")).slices).toBe(25);
  expect(await flexsweep(["solve", "study.json", "--row", "7"], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("has only 6 rows"),
  });

  writeFileSync(join(cwd, "study.json"), JSON.stringify({ ...STUDY, replications: 2 }));
  expect((await flexsweep(["sweep", "study.json"], { cwd })).stderr).toContain("solved 0 replications, reused 4");
  expect(readdirSync(join(cwd, "results/study/plans"))).toHaveLength(4);
  await flexsweep(["journal", "--clear", "--all"], { cwd });
  expect(readdirSync(join(cwd, ".flexsweep/journal-v1"))).toEqual([]);
  expect(existsSync(join(cwd, "results/study/plans/row-4.json"))).toBe(true);
});

test("--set fixes and sweeps settings, and the recorded command says the same", async () => {
  const cwd = folderWith({ ...STUDY, keep_plans: false, replications: 1 });
  await flexsweep(["sweep", "study.json", "--set", "offset=1:3:2", "--set", 'word="12"', "--jobs", "1"], { cwd });
  const [name] = readdirSync(join(cwd, "results"));
  expect(rowsIn(cwd, name).map(({ slices, letters }) => [slices, letters].join())).toEqual(["5,2", "7,2"]);
  const { command } = JSON.parse(readFileSync(join(cwd, "results", name, "manifest.json"), "utf8"));
  expect(command).toBe(`flexsweep sweep study.json --set offset=1,3 --set 'word="12"'`);
});

test("a built-in algorithm in a grid of its own is the baseline of every setting", async () => {
  const {
    parameters: { traffic },
  } = STUDY;
  const own = { algorithm: join(folderWith({}), "own.mjs"), "settings.word": "a", "settings.offset": [2, 5] };
  const study = { parameters: { traffic }, sweep: [{ algorithm: "exact" }, own], baseline: { algorithm: "exact" } };
  const { savings } = await sweep(study, { jobs: 1 });
  expect(savings.filter(({ metric }) => metric === "slices").map(({ saving_pct }) => saving_pct)).toEqual([-100, -200]);
});

test("replications that can change nothing, and settings that nothing reads, are pointed out", async () => {
  const cwd = folderWith({ ...STUDY, parameters: { ...STUDY.parameters, algorithm: "first-fit" }, replications: 30 });
  const { stderr } = await flexsweep(["sweep", "study.json", "--dry-run"], { cwd });
  expect(stderr).toMatch(/replications has no effect/);
  expect(stderr).toMatch(/settings.word has no effect/);
});

test("a plan that is larger than a thread's buffer is kept whole", async () => {
  const out = tempFolder();
  const parameters = { load_tbps: 500, algorithm: "first-fit" };
  const { replications } = await sweep(
    { parameters, replications: 2, keep_plans: true },
    { out, write: "csv", jobs: 1 },
  );
  const plans = replications.map(({ plan }) => JSON.parse(readFileSync(join(out, "results/experiment", plan), "utf8")));
  expect(plans.map((plan) => [plan.inputs.demands.length, plan.slices])).toEqual(
    replications.map(({ slices }) => [2500, slices]),
  );
});

test("reused results that are unproven are counted, and only those are solved again on request", async () => {
  const out = tempFolder();
  const hard = {
    network: "nsfnet",
    modes: "long-haul",
    routing: "any",
    load_tbps: 60,
    guard_slices: 1,
    time_limit_s: 0.001,
  };
  const study = { sweep: [hard, { load_tbps: 0.2, time_limit_s: 60 }], replications: 2 };
  const run = (options) => sweep(study, { out, write: "csv", jobs: 1, ...options });
  const first = await run();
  expect(first.summary.map(({ unproven }) => unproven)).toEqual([2, 0]);
  expect((await run()).warnings.join()).toContain("2 of the 4 reused results are unproven");
  const again = await run({ retryUnproven: true });
  expect([again.solved, again.reused]).toEqual([2, 2]);
  expect(again.summary[0].cost_mean).toBeLessThanOrEqual(first.summary[0].cost_mean);
  expect((await run()).summary).toEqual(again.summary);
});

test("two calls at once that write only the journal lose nothing", async () => {
  const out = tempFolder();
  const run = (load_tbps) =>
    sweep({ parameters: { load_tbps, adjacency: "relaxed" }, replications: 20 }, { out, write: "journal", jobs: 1 });
  await Promise.all([run(1), run(2)]);
  expect((await Promise.all([run(1), run(2)])).map(({ solved, reused }) => [solved, reused])).toEqual([
    [0, 20],
    [0, 20],
  ]);
});

test("a sweep with the paper's own ILP has the optima of the default", async () => {
  const parameters = { adjacency: "relaxed", load_tbps: 1, gamma: 0.3 };
  const { replications } = await sweep(
    { parameters, sweep: { model: ["auto", "paper"] }, replications: 3 },
    { jobs: 1 },
  );
  const costs = (model) => replications.filter((row) => row.model === model).map(({ status, cost }) => [status, cost]);
  expect(costs("paper")).toEqual(costs("auto"));
  expect(costs("paper")).toHaveLength(3);
});

test("occupied takes a list of files", async () => {
  const lit = (first, last) => `source,target,first_slice,last_slice\n1,2,${first},${last}\n`;
  const study = { parameters: { traffic: STUDY.parameters.traffic, occupied: ["low.csv", "high.csv"] } };
  const cwd = tempFolder({ "low.csv": lit(0, 3), "high.csv": lit(5, 9), "study.json": JSON.stringify(study) });
  await flexsweep(["sweep", "study.json", "--jobs", "1"], { cwd });
  expect(rowsIn(cwd)).toMatchObject([{ occupied: "low.csv+high.csv", slices: "13" }]);
  expect(JSON.parse((await flexsweep(["solve", "study.json", "--row", "1", "--json"], { cwd })).stdout).slices).toBe(
    13,
  );
  writeFileSync(join(cwd, "high.csv"), lit(5, 10));
  expect((await flexsweep(["table", "study.json"], { cwd })).stderr).toContain("high.csv has changed");
});
