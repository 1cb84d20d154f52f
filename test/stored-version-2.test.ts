// What users stored with release 2 must go on opening.
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { Journal } from "../src/harness/journal.js";
import { certifiedBound, sweep, verify } from "../src/index.js";
import { loadStudy } from "../src/study/results/load.js";
import { flexsweep } from "./flexsweep.js";
import { planStoredBy, storedBy } from "./stored.js";

test("plans of version 2 pass verify, and a certificate of version 1 still proves the optimum", () => {
  for (const name of ["protected", "gsnr", "blocked", "heuristic"]) expect(verify(planStoredBy(2, name))).toEqual([]);
  const plan = planStoredBy(2, "protected");
  expect(certifiedBound(plan)).toMatchObject({ bound: plan.cost, provesOptimal: true });
});

test("an experiment gives its stored results, though its metrics bear names that are now built in", async () => {
  const cwd = storedBy(2);
  const table = (name) => readOwnCsv(readFileSync(join(cwd, "results/planned", `${name}.csv`), "utf8"));
  // Plans of one cost may differ in their routes.
  const tables = () =>
    ["summary", "thresholds"].map((name) =>
      table(name).map((row) => Object.entries(row).map((cell) => (cell[0].startsWith("mean_route") ? cell[0] : cell))),
    );
  const stored = tables();
  rmSync(join(cwd, "results"), { recursive: true });
  await sweep(join(cwd, "experiments/planned.yaml"), { out: cwd, write: "csv", jobs: 1 });
  expect(tables()).toEqual(stored);
});

test("results are drawn, and are stale only once a file that their algorithm imports has changed", async () => {
  const cwd = storedBy(2);
  const { code, stderr } = await flexsweep(["plot", "planned"], { cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  appendFileSync(join(cwd, "experiments/lib/gap.mjs"), "// edited\n");
  expect((await loadStudy("planned", { cwd, out: cwd })).warnings).toEqual([expect.stringMatching(/has changed/)]);
});

test("a row of the results opens as a plan", async () => {
  const cwd = storedBy(2);
  const [, , row] = readOwnCsv(readFileSync(join(cwd, "results/planned/replications.csv"), "utf8"));
  const { stdout } = await flexsweep(["solve", "planned", "--row", "3", "--json"], { cwd });
  expect(JSON.parse(stdout).cost).toBe(Number(row.cost));
});

test("the journal gives every replication that was solved", () => {
  const root = join(storedBy(2), ".flexsweep");
  const entries = [];
  new Journal(root, "754ab8768d0abd9b").read(
    () => true,
    (entry) => entries.push(entry),
  );
  const lines = readFileSync(join(root, "journal-v1/754ab8768d0abd9b/00000001-1b4b6443.log"), "utf8")
    .trim()
    .split("\n");
  expect(entries).toHaveLength(lines.length);
});
