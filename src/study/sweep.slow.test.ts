import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, tempFolder } from "../../test/flexsweep.js";
import { readOwnCsv } from "../formats/csv.js";
import { InputError, JobError, solve, sweep } from "../index.js";
import { loadStudy } from "./results/load.js";

const SMALL = {
  parameters: { adjacency: "relaxed", load_tbps: 1 },
  sweep: { design: ["SMF/SLR", "MMF/MLR"] },
  baseline: { design: "SMF/SLR" },
  replications: 10,
};

describe("the paper", () => {
  test("Fig. 3 is the known staircase", async () => {
    // Slices for 42 demands on the 7-node ring, up to each link length in km.
    const steps = {
      "100 SMF/SLR": { 42: 400 / 6, 63: 160 },
      "100 MMF/SLR": { 42: 400 / 6, 49: 80, 56: 100, 63: 160 },
      "200 SMF/SLR": { 63: 250 / 6, 105: 160 },
      "200 MMF/SLR": { 63: 250 / 6, 77: 50, 91: 62.5, 105: 160 },
    };
    const { summary, warnings } = await sweep("fig3", { jobs: 1 });
    expect(summary).toHaveLength(31 * 4);
    expect(warnings).toEqual([]);
    for (const row of summary) {
      const [slices] = Object.entries(steps[`${row.rate_gbps} ${row.design}`]).find(([, km]) => row.link_km <= km);
      expect(row).toMatchObject({ slices_mean: Number(slices), replications: 1, stop: "fixed", unproven: 0 });
    }
  });

  test("the means of Figs. 4 to 8 agree with an independent solver's, within sampling error", async () => {
    const known = readOwnCsv(readFileSync(join(ROOT, "test/cases/paper-means.csv"), "utf8"));
    const grids = known.map((row) => Object.fromEntries(Object.entries(row).slice(0, 6)));
    const count = 200;
    const { summary } = await sweep({ parameters: { adjacency: "relaxed" }, sweep: grids, replications: count });
    expect(summary).toHaveLength(42);
    for (const [index, row] of known.entries()) {
      for (const metric of ["slices", "cards", "cost"]) {
        const error = row[`${metric}_sd`] * Math.sqrt(1 / count + 1 / row.replications);
        const difference = Math.abs(summary[index][`${metric}_mean`] - row[`${metric}_mean`]);
        expect(difference, `${metric} at ${JSON.stringify(grids[index])}`).toBeLessThan(4 * error + 0.006);
      }
    }
  });
});

describe("sweep", () => {
  test("each row is the plan that solve gives for its seed and number", async () => {
    const reports = [];
    const result = await sweep(SMALL, { seed: 5, jobs: 1, onProgress: (progress) => reports.push(progress) });
    expect(result).toMatchObject({ name: "experiment--seed-5", solved: 20, reused: 0, files: [], failures: [] });
    expect(reports.at(-1)).toEqual({ name: result.name, done: 20, expected: 20, reused: 0 });
    for (const { design, replication, slices, cards } of result.replications) {
      expect(await solve({ ...SMALL.parameters, design, seed: 5, replication })).toMatchObject({ slices, cards });
    }
  });

  test("an abort rejects with its reason, and lets go of the lock", async () => {
    const out = tempFolder();
    const stop = new AbortController();
    const onProgress = () => stop.abort(new Error("enough"));
    await expect(sweep(SMALL, { out, signal: stop.signal, onProgress })).rejects.toThrow("enough");
    expect(existsSync(join(out, "results"))).toBe(false);
    expect(readdirSync(join(out, ".flexsweep/locks"))).toEqual([]);
  });

  test.each([
    [SMALL, { job: 2 }, /^options.job: unknown option "job". Did you mean "jobs"/],
    [SMALL, { jobs: 0 }, /^options.jobs: /],
    [SMALL, { signal: {} }, /an AbortSignal/],
    [SMALL, { onProgress: true }, /a function/],
    [SMALL, { name: "../x" }, /can't name a folder/],
    [SMALL, { write: "csv" }, /Set out/],
    [SMALL, { out: join(ROOT, "package.json/x") }, /is a file/],
    [SMALL, { parameters: { gama: 1 } }, /^options.parameters.gama: /],
    [{ sweep: { load_tbps: [1, -1] } }, {}, /^experiment.sweep.load_tbps.1: /],
    [undefined, {}, /must be a mapping/],
    ["fig77", {}, /Did you mean "fig7"/],
    ["paper", {}, /one experiment/],
  ])("refuses a wrong argument: %#", async (experiment, options, message) => {
    const error = await sweep(experiment, options).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

describe("results on disk", () => {
  const out = tempFolder();
  const options = { out, write: "csv", jobs: 1 };
  const where = { cwd: out, out };
  const path = (file) => join(out, "results/x", file);
  const read = (file) => readFileSync(path(file), "utf8");
  const run = (experiment) => {
    writeFileSync(join(out, "x.json"), JSON.stringify(experiment));
    return sweep(join(out, "x.json"), options);
  };

  test("the manifest's experiment repeats the run, from the journal", async () => {
    await run(SMALL);
    const again = await sweep(JSON.parse(read("manifest.json")).experiment, { ...options, write: "journal" });
    expect(again).toMatchObject({ solved: 0, reused: 20, files: [] });
    expect(readdirSync(join(out, "results"))).toEqual(["x"]);
    expect(readOwnCsv(read("summary.csv")).map((row) => Number(row.cost_high))).toEqual(
      again.summary.map((row) => row.cost_high),
    );
  });

  test("the manifest hashes input files, and doesn't say where they lie", async () => {
    writeFileSync(join(out, "d.csv"), "source,target,gbps\n1,2,100\n");
    await run({ parameters: { traffic: join(out, "d.csv") } });
    expect(JSON.parse(read("manifest.json")).inputs).toEqual([
      {
        parameter: "traffic",
        file: "d.csv",
        sha256: "8bb874e9c26a36f8feb7cb3857b451e555640c3fe14149e8536e491c35916f0f",
      },
    ]);
    for (const file of readdirSync(path(""))) expect(read(file)).not.toContain(out);
  });

  test("savings go when the baseline does", async () => {
    await run(SMALL);
    expect(existsSync(path("savings.csv"))).toBe(true);
    await run({ ...SMALL, baseline: undefined });
    expect(readdirSync(path(""))).toEqual(["manifest.json", "replications.csv", "summary.csv"]);
  });

  test("a failure to write one file replaces none", async () => {
    await run({ ...SMALL, baseline: undefined });
    const before = [read("replications.csv"), read("summary.csv"), read("manifest.json")];
    mkdirSync(path("savings.csv"));
    await expect(run({ ...SMALL, replications: 5 })).rejects.toThrow(JobError);
    expect([read("replications.csv"), read("summary.csv"), read("manifest.json")]).toEqual(before);
    rmSync(path("savings.csv"), { recursive: true });
  });

  test("are loaded with today's title and figure, and a warning once the study has changed", async () => {
    await run(SMALL);
    writeFileSync(join(out, "x.json"), JSON.stringify({ ...SMALL, title: "New", figure: { y: "cards" } }));
    const study = await loadStudy("x", where);
    expect(study).toMatchObject({ title: "New", request: { y: "cards" }, baseline: SMALL.baseline, warnings: [] });
    expect(study.csv.savings).toBe(read("savings.csv"));
    writeFileSync(join(out, "x.json"), JSON.stringify({ ...SMALL, seed: 2 }));
    expect((await loadStudy("x", where)).warnings).toEqual([expect.stringMatching(/x.json has changed/)]);
  });

  test("are loaded by a run's own name", async () => {
    const { name } = await sweep(SMALL, { ...options, name: "y", parameters: { load_tbps: "1" } });
    expect(await loadStudy(name, where)).toMatchObject({
      name: "y--load_tbps-1",
      settings: { load_tbps: 1, nodes: 7 },
    });
    await expect(loadStudy("y--load-tbps-1", where)).rejects.toThrow(/Did you mean "y--load_tbps-1"/);
    await expect(loadStudy("fig7", where)).rejects.toThrow(/Run `flexsweep sweep fig7` first/);
  });

  test.each([
    ['{"version": 1, "exp', /not valid JSON/],
    ['{"version": 4}', /Upgrade flexsweep/],
    ['{"version": 1}', /not a manifest/],
    ["null", /not a manifest/],
  ])("a manifest that reads %s is refused", async (text, message) => {
    await run(SMALL);
    writeFileSync(path("manifest.json"), text);
    await expect(loadStudy("x", where)).rejects.toThrow(message);
  });
});
