// What users have stored must go on opening. Never write fixtures/version-1 again: add a folder for a new version.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { sweep } from "../src/index.js";
import { loadStudy } from "../src/study/results/load.js";
import { flexsweep, ROOT, tempFolder } from "./flexsweep.js";

function storedFolder() {
  const folder = tempFolder();
  cpSync(join(ROOT, "test/fixtures/version-1"), folder, { recursive: true });
  return folder;
}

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
