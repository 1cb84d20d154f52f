import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { type Ended, flexsweep, ROOT, startFlexsweep, tempFolder } from "./flexsweep.js";

/** The bytes of each file under a folder, but for the journal. */
function contents(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());
  const kept = files.filter((file) => !file.startsWith(".flexsweep"));
  return Object.fromEntries(kept.map((file) => [file, readFileSync(join(folder, file), "latin1")]));
}

describe("a sweep with a link that no mode can cross", () => {
  const experiment = `parameters: { adjacency: relaxed, load_tbps: 2 }
sweep: { link_km: [90, 150, 2600], design: [SMF/SLR, MMF/MLR] }
baseline: { design: SMF/SLR }`;
  const [cwd, other] = [1, 2].map(() => tempFolder({ "experiments/far.yaml": experiment }));
  const rows = (file) => readOwnCsv(readFileSync(join(cwd, "results/far", file), "utf8"));
  let ended: Ended;
  beforeAll(async () => {
    ended = await flexsweep(["sweep", "far", "--jobs", "1"], { cwd });
  });

  test("prints its tables and where its figure is", () => {
    expect(ended.code).toBe(0);
    expect(ended.stdout).toMatch(/90 +MMF\/MLR +\d+ +[\d.]+ ± +[\d.]+/);
    expect(ended.stdout).toContain("Saving over SMF/SLR");
    expect(ended.stdout).toContain(join("figures", "far.png"));
    expect(ended.stderr).toMatch(/far: solved \d+ replications, reused 0/);
    expect(readdirSync(join(cwd, "figures"))).toEqual(["far.pdf", "far.png", "far.svg", "far.vl.json"]);
  });

  test("marks those points infeasible, with the reason", () => {
    expect(ended.stderr).toMatch(/warning: far: at 2 of 6 points, every replication is infeasible.*\n.*2500 km/);
    const summary = rows("summary.csv");
    expect(summary.map((row) => row.stop)).toEqual([...Array(4).fill("precision"), "infeasible", "infeasible"]);
    expect(summary[5]).toMatchObject({ infeasible: "30", slices_mean: "", reason: expect.stringContaining("2500 km") });
    expect(rows("savings.csv").at(-1)).toMatchObject({ link_km: "2600", saving_pct: "", infeasible: "30" });
  });

  test("writes the same bytes on two threads, in another folder, named by its path", async () => {
    await flexsweep(["sweep", join(other, "experiments/far.yaml"), "--jobs", "2"], { cwd: other });
    expect(contents(other)).toEqual(contents(cwd));
  });

  test("leaves its results alone, and reuses its work, when flags change it", async () => {
    const before = contents(cwd);
    const { stderr } = await flexsweep(["sweep", "far", "--link-km", "90,150"], { cwd });
    expect(stderr).toMatch(/far--link_km-90_150: solved 0 replications, reused \d+/);
    expect(contents(cwd)).toMatchObject(before);
  });
});

test.each([
  [
    "a misspelt key",
    "title: x\nparameters:\n  gama: 1",
    [],
    'bad.yaml:3: unknown parameter "gama". Did you mean "gamma"?',
  ],
  ["a negative load", "seed: 1", ["--load-tbps", "1,-2"], '--load-tbps: load_tbps must be a number above 0, not "-2".'],
  ["an unknown design", "sweep:\n  design: [MMF/XLR]", [], "bad.yaml:2: design must be SMF/SLR, SMF/MLR, MMF/SLR or"],
  ["an empty sweep", "title: x\nsweep:", [], "bad.yaml:2: the sweep is empty."],
  [
    "a billion points",
    "sweep:\n  gamma: { from: 1, to: 1e9, step: 1 }",
    [],
    "bad.yaml:2: 1,000,000,000 is past the limit",
  ],
  ["a decimal comma", "seed: 1", ["--gamma", "0,05"], '--gamma: "0,05" is ambiguous.'],
])("%s is refused with its place, before an earlier experiment writes anything", async (_, text, flags, message) => {
  const cwd = tempFolder({ "good.yaml": "replications: 2", "bad.yaml": text });
  const { code, stdout, stderr } = await flexsweep(["sweep", "good.yaml", "bad.yaml", ...flags], { cwd });
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr.slice(0, message.length)).toBe(message);
  expect(stderr.split("\n").length).toBeLessThan(4);
  expect(readdirSync(cwd)).toEqual(["bad.yaml", "good.yaml"]);
});

test("Ctrl-C stops a sweep, says how to go on, and exits with 130", async () => {
  const cwd = tempFolder({ "long.yaml": "sweep: { gamma: [0, 1, 2, 3] }\nreplications: 1000000" });
  const { child, shows, ended } = startFlexsweep(["sweep", "long", "--jobs", "1", "--fresh"], { cwd });
  await shows(/long: [\d,]+ of about 4,000,000 replications/);
  child.kill("SIGINT");
  const { code, stderr } = await ended;
  expect(code).toBe(130);
  expect(stderr).toContain("run the same command again, without --fresh");
  expect(existsSync(join(cwd, "results"))).toBe(false);
});

test("init writes an experiment that list shows and sweep accepts, and never overwrites one", async () => {
  const cwd = tempFolder({ "experiments/broken.yaml": "sweeps: 1" });
  expect((await flexsweep(["init", "mine"], { cwd })).stdout).toContain("flexsweep sweep mine");
  const before = contents(cwd);
  const { stdout } = await flexsweep(["list"], { cwd });
  expect(stdout).toMatch(/broken .*has an error.*\nmine +experiments\/mine.yaml +15 .*\n[\s\S]*fig7 +built in +102/);
  const dry = await flexsweep(["sweep", "mine", "--dry-run", "--no-directed", "--nodes", "4,5"], { cwd });
  expect(dry.stdout).toMatch(/directed false[\s\S]*30 points/);
  expect(await flexsweep(["init", "mine"], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exists"),
  });
  expect(contents(cwd)).toEqual(before);
  expect(readdirSync(cwd)).toEqual(["experiments"]);
});

test("where some draws are infeasible, the terminal and the report count those that have a plan", async () => {
  const cwd = tempFolder({ "cap.yaml": "parameters: { max_slices: 50, design: SMF/SLR, adjacency: relaxed }" });
  const { stdout } = await flexsweep(["sweep", "cap.yaml"], { cwd });
  const rows = readOwnCsv(readFileSync(join(cwd, "results/cap/replications.csv"), "utf8"));
  const plans = rows.filter((row) => row.slices !== "").length;
  expect(plans).toBeGreaterThanOrEqual(30);
  expect(plans).toBeLessThan(rows.length);
  expect(stdout).toMatch(new RegExp(`\\n *${plans} .* ${rows.length - plans} infeasible`));
  await flexsweep(["report", "cap.yaml"], { cwd });
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain(`those that have a plan: ${plans}.`);
});

test("an exact count of replications is held to no precision, and a max is", async () => {
  const settings = "parameters: { load_tbps: 1, adjacency: relaxed }\nreplications:";
  const cwd = tempFolder({ "exact.yaml": `${settings} 5`, "most.yaml": `${settings} { max: 5 }` });
  const { stdout, stderr } = await flexsweep(["sweep", "exact.yaml", "most.yaml", "--table"], { cwd });
  expect(stderr.match(/warning: .*/g)).toEqual([expect.stringMatching(/^warning: most: .*max of 5 short of/)]);
  expect(stdout.match(/stopped at max/g)).toHaveLength(1);
  await flexsweep(["report", "exact.yaml"], { cwd });
  expect(readFileSync(join(cwd, "report.html"), "utf8")).not.toContain("The goal was");
});

test("init copies a built-in experiment, and says when the copy takes its name's place", async () => {
  const cwd = tempFolder();
  const body = (folder) => readFileSync(join(folder, "experiments/fig7.yaml"), "utf8").replace(/.*/, "");
  expect((await flexsweep(["init", "other/fig7"], { cwd })).stdout).toMatch(
    /^Wrote .*a copy of the built-in fig7.*\n$/,
  );
  expect((await flexsweep(["init", "fig7"], { cwd })).stdout).toContain("takes the place of the built-in fig7");
  expect(body(cwd)).toBe(body(ROOT));
});

test("a copy of a built-in experiment finds that one's input files", async () => {
  const cwd = tempFolder();
  await flexsweep(["init", "upgrade"], { cwd });
  expect(await flexsweep(["sweep", "upgrade", "--dry-run"], { cwd })).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  ["sweep fig7 --seed 1,2", /not "1,2"\.\nIt takes one value\.\n$/],
  ["solve --gamma 0,1", /write 0.1 for a decimal\. A single run takes one value/],
  ["sweep fig7 --queue localhost:1", /Write redis:\/\/host\[:port\]\[\/database\],.* \[user\]:password@ goes/],
])("%s is refused with advice that can be followed", async (command, advice) => {
  const ended = await flexsweep(command.split(" "), { cwd: tempFolder() });
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringMatching(advice) });
});
