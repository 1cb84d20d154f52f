// What users stored with release 1 must go on opening.
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { Journal } from "../src/harness/journal.js";
import { solve, sweep, verify } from "../src/index.js";
import { loadStudy } from "../src/study/results/load.js";
import { flexsweep } from "./flexsweep.js";
import { planStoredBy, storedBy } from "./stored.js";

const FLAGGED_RUN = "stored--traffic-demands--gamma-0.5--2140d7e6";

const storedFolder = () => storedBy(1);

test("an experiment of version 1 gives its stored results, under the same columns", async () => {
  const cwd = storedFolder();
  const tables = () =>
    ["replications", "summary", "savings"].map((name) =>
      readOwnCsv(readFileSync(join(cwd, "results/stored", `${name}.csv`), "utf8")),
    );
  const stored = tables();
  rmSync(join(cwd, "results"), { recursive: true });
  const { summary } = await sweep(join(cwd, "experiments/stored.yaml"), { out: cwd, write: "csv", jobs: 1 });
  // Two demands share a fibre. Each takes 5 slices, but for the one of 100 km, which takes 3 if formats may differ.
  expect(summary.map((row) => row.slices_mean)).toEqual([10, 8, 10, 10]);
  expect(tables()).toMatchObject(stored);
});

test("results of version 1 are drawn, and are not taken for stale", async () => {
  const cwd = storedFolder();
  const { code, stderr } = await flexsweep(["plot", "stored"], { cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(readFileSync(join(cwd, "figures/stored.svg"), "utf8")).toContain("A study of version 1");
});

test("results of version 1 open from their manifest alone", async () => {
  const cwd = storedFolder();
  rmSync(join(cwd, "experiments"), { recursive: true });
  expect(await loadStudy("stored", { cwd, out: cwd })).toMatchObject({
    title: "A study of version 1",
    baseline: { design: "SMF/SLR" },
    request: { x: "length_scale", y: "slices", show: "saving" },
  });
});

test("an experiment with random demands, several grids and a list gives the same bytes", async () => {
  const cwd = storedFolder();
  const files = () =>
    ["replications.csv", "summary.csv", "savings.csv", "manifest.json"].map((name) =>
      readFileSync(join(cwd, "results/drawn", name), "utf8").replace(
        /^ {2}"(flexsweep|highs|command|source)": .*\n|^ {2}"logarithmic": [^\]]*\],\n/gm,
        "",
      ),
    );
  const stored = files();
  rmSync(join(cwd, "results"), { recursive: true });
  await sweep(join(cwd, "experiments/drawn.json"), { out: cwd, write: "csv", jobs: 1 });
  expect(files()).toEqual(stored);
});

test("a run with flags keeps its name, and its note of sources still shows a changed input", async () => {
  const cwd = storedFolder();
  const parameters = { traffic: join(cwd, "experiments/demands.csv"), gamma: 0.5 };
  const { name } = await sweep(join(cwd, "experiments/stored.yaml"), {
    out: cwd,
    write: "journal",
    parameters,
    jobs: 1,
  });
  expect(name).toBe(FLAGGED_RUN);
  expect((await loadStudy(FLAGGED_RUN, { cwd, out: cwd })).warnings).toEqual([]);
  appendFileSync(join(cwd, "experiments/links.csv"), "C,D,10\n");
  expect((await loadStudy(FLAGGED_RUN, { cwd, out: cwd })).warnings).toEqual([
    expect.stringContaining("links.csv has changed"),
  ]);
});

test("a journal of version 1 gives every replication that was solved", () => {
  const entries = [];
  new Journal(join(storedFolder(), ".flexsweep"), "b8ad097f204a2bd8").read(
    () => true,
    (entry) => entries.push(entry),
  );
  // The runs behind the stored results solved 50 replications and 4.
  expect(entries.map(([, , outcome]) => outcome.status)).toEqual(Array(54).fill("optimal"));
});

test("a figure's spec of version 1 is not taken for one that the user edited", async () => {
  const cwd = storedFolder();
  const { code, stderr } = await flexsweep(["plot", "drawn"], { cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
});

const storedPlan = (name) => planStoredBy(1, name);

test("plans of version 1 pass verify, and one without a solution is told from a damaged one", () => {
  for (const name of ["mesh", "bidirectional", "explained"]) expect(verify(storedPlan(name))).toEqual([]);
  expect(verify(storedPlan("infeasible")).map(({ rule }) => rule)).toEqual(["status"]);
});

test("a study of version 1 gets a plan of version 1, with the same inputs byte for byte", async () => {
  const stored = storedPlan("explained");
  const plan = await solve({ nodes: 4, load_tbps: 1, adjacency: "relaxed" });
  expect([plan.version, plan.cost, JSON.stringify(plan.inputs)]).toEqual([
    1,
    stored.cost,
    JSON.stringify(stored.inputs),
  ]);
});
