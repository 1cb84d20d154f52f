import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { flexsweep, tempFolder } from "./flexsweep.js";

const JOBS = ["--jobs", "1"];

/** Reproduces a bundle in a new folder, which also holds the scratch folder. */
async function reproduced(bundle, ...flags) {
  const cwd = tempFolder({ "study.zip": bundle });
  const ended = await flexsweep(["reproduce", "study.zip", ...JOBS, ...flags], { cwd, env: { TMPDIR: cwd } });
  expect(readdirSync(cwd).filter((name) => !name.startsWith("node-"))).toEqual(["study.zip"]);
  return ended;
}

function edited(bundle, ending, edit) {
  const files = unzipSync(bundle);
  const path = Object.keys(files).find((name) => name.endsWith(ending));
  return zipSync({ ...files, [path]: strToU8(edit(strFromU8(files[path]))) });
}

describe("a study whose files lie outside its folder", () => {
  let [root, bundle] = [];
  beforeAll(async () => {
    root = tempFolder({
      "data/links.csv": "source,target,km\nA,B,100\nB,C,100\nA,C,150\n",
      "far/demands.csv": "source,target,gbps\nA,B,100\nA,C,200\n",
    });
    const study = `parameters: { network: ../data/links.csv, traffic: ${JSON.stringify(join(root, "far/demands.csv"))} }
sweep: { design: [SMF/SLR, MMF/MLR] }
baseline: { design: SMF/SLR }
metrics: [seconds]
keep_plans: true`;
    writeFileSync(join(root, "data/study.yaml"), study);
    expect(await flexsweep(["bundle", "data/study.yaml", ...JOBS], { cwd: root })).toMatchObject({ code: 0 });
    bundle = readFileSync(join(root, "study.zip"));
  });

  test("is bundled whole", () => {
    const paths = ["README.md", "study/data/study.yaml", "study/data/links.csv", "study/far/demands.csv"];
    const results = ["results/study/summary.csv", "results/study/plans/row-2.json", "figures/study.pdf"];
    expect(Object.keys(unzipSync(bundle))).toEqual(
      expect.arrayContaining([...paths, ...results].map((path) => `study/${path}`)),
    );
  });

  test("is not bundled once an input has changed, and is reproduced from the bundle's copy", async () => {
    writeFileSync(join(root, "far/demands.csv"), "source,target,gbps\nA,B,900\n");
    const again = await flexsweep(["bundle", "data/study.yaml"], { cwd: root });
    expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining("demands.csv has changed") });
    expect(await reproduced(bundle)).toMatchObject({ code: 0, stdout: expect.stringContaining("is reproduced") });
  });

  test("has a changed number listed", async () => {
    const changed = edited(bundle, "replications.csv", (text) => text.replace(/,optimal,\d+,/, ",optimal,999,"));
    const { code, stdout } = await reproduced(changed, "--json");
    expect([code, JSON.parse(stdout).differences]).toEqual([
      1,
      [{ file: "replications.csv", row: "design SMF/SLR, replication 1", column: "bound", bundled: "999", fresh: "3" }],
    ]);
  });

  test("reads no input from outside the bundle", async () => {
    const outside = JSON.stringify(join(root, "data/links.csv"));
    const changed = edited(bundle, "study.yaml", (text) => text.replace("../data/links.csv", outside));
    expect(await reproduced(changed)).toMatchObject({ code: 2, stderr: expect.stringContaining("outside the bundle") });
  });
});

test("code comes with what it imports and reads, and runs only with --allow-code", async () => {
  const root = tempFolder({
    "paper/study.yaml": "parameters: { nodes: 4, traffic: complete }\nmetrics: [./own.mjs]\n",
    "paper/own.mjs": `import { readFileSync } from "node:fs";
const { twice } = await import("../lib/" + "twice.mjs");
export const scaled = (plan) => twice(plan.slices) * Number(readFileSync("factor.txt", "utf8"));`,
    "paper/factor.txt": "7",
    "lib/twice.mjs": "export const twice = (number) => 2 * number;",
  });
  const cwd = join(root, "paper");
  expect(await flexsweep(["bundle", "study.yaml", ...JOBS], { cwd })).toMatchObject({ code: 0 });
  const bundle = readFileSync(join(cwd, "study.zip"));
  for (const folder of ["lib", "paper"]) rmSync(join(root, folder), { recursive: true });
  expect(await reproduced(bundle)).toMatchObject({ code: 2, stderr: expect.stringContaining("add --allow-code") });
  expect(await reproduced(bundle, "--allow-code")).toMatchObject({ code: 0 });
  expect(existsSync(cwd)).toBe(false);
});
