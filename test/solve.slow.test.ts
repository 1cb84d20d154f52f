import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { sweep, verify } from "../src/index.js";
import { bruteForce } from "./brute-force.js";
import { flexsweep, ROOT, tempFolder } from "./flexsweep.js";

const example = (name: string) => join(ROOT, "examples", `${name}.csv`);
const COUNTEREXAMPLE = ["--traffic", example("counterexample"), "--link-km", "300", "--design", "MMF/SLR"];
const solve = (flags: string[], cwd = tempFolder()) => flexsweep(["solve", ...flags], { cwd });
const filesIn = (...path: string[]) => readdirSync(join(...path)).sort();

test.each([
  ["paper-fig1", 9, 9, 9],
  ["counterexample", 10, 13, 15],
  ["line", 9, 9, 10],
  ["mesh-demands", 4, 5, 6],
])("the command in %s.csv gives %i, %i and %i slices", async (name, clique, relaxed, contiguous) => {
  const command = /^# +flexsweep solve (.*)$/m.exec(readFileSync(example(name), "utf8"))[1];
  const plan = JSON.parse((await solve([...command.split(" "), "--json"], ROOT)).stdout);
  expect(plan.explain).toMatchObject({
    clique: { slices: clique, proven: true },
    relaxed: { slices: relaxed, status: "optimal" },
    contiguous: { slices: contiguous, status: "optimal" },
  });
  expect(verify(plan)).toEqual([]);
  // Corollary 1 is about all routes, so the mesh example must leave none out.
  const byTrial = (adjacency) =>
    bruteForce({ ...plan.inputs, parameters: { ...plan.inputs.parameters, adjacency, k_paths: 1000 } })?.slices;
  expect([byTrial("relaxed"), byTrial("enforced")]).toEqual([relaxed, contiguous]);
});

describe("one folder, solved into again and again", () => {
  const cwd = tempFolder({ "plan/notes.txt": "mine" });
  const OWN = [
    "bill-by-site.csv",
    "bill-of-materials.csv",
    "cuts.csv",
    "equipment.csv",
    "lightpaths.csv",
    "link-loads.csv",
    "map.png",
    "map.svg",
    "overview.png",
    "overview.svg",
    "plan.json",
    "services.csv",
    "spectrum.png",
    "spectrum.svg",
  ];
  const read = (file: string) => readFileSync(join(cwd, file), "utf8");

  test("--explain prints the plan and the three quantities, and draws both graphs", async () => {
    const { code, stdout } = await solve([...COUNTEREXAMPLE, "--explain", "--lightpaths", "--out", "plan"], cwd);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^ +3 {2}3 > 4 > 5 > 6 {2}900 {2}PM-QPSK +200 +5 {2}\d+\.\.\d+$/m);
    expect(stdout).toMatch(/^status +optimal\ncost +15\nbound +15\ngap +0%\nslices +15 \(187\.5 GHz\)$/m);
    expect(stdout).toMatch(/^slices +10 +13 +15$/m);
    expect(stdout).toContain("Adjacency raises the cost by 2 here.\nThe bottleneck of the relaxed plan is 2 demands");
    const graphs = ["conflict-graph.png", "conflict-graph.svg", "expanded-graph.png", "expanded-graph.svg"];
    expect(filesIn(cwd, "plan")).toEqual([...graphs, ...OWN, "notes.txt"].sort());
    // Three slots of 5 slices fill the band, with their centres 31.25, 93.75 and 156.25 GHz above 191.3 THz.
    const slots = readOwnCsv(read("plan/lightpaths.csv")).map(({ n, m }) => `${n} ${m}`);
    expect(new Set(slots)).toEqual(new Set(["-283 5", "-273 5", "-263 5"]));
    expect(await flexsweep(["verify", "plan/plan.json"], { cwd })).toMatchObject({ code: 0 });
  });

  test("the next plan leaves no picture of the last, and --json prints its file", async () => {
    const { stdout } = await solve([...COUNTEREXAMPLE, "--adjacency", "relaxed", "--json", "--out", "plan"], cwd);
    expect(stdout).toBe(read("plan/plan.json"));
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, status: "optimal", cost: 13, spectrum_ghz: 162.5 });
    expect(filesIn(cwd, "plan")).toEqual([...OWN, "notes.txt"].sort());
  });

  test("a solve with no plan keeps the last one aside", async () => {
    const before = read("plan/plan.json");
    const { code, stderr } = await solve(["--link-km", "2600", "--out", "plan"], cwd);
    expect([code, JSON.parse(read("plan/plan.json")).status]).toEqual([1, "infeasible"]);
    expect(stderr).toContain(`The earlier plan is kept in ${join("plan", "previous")}`);
    expect(filesIn(cwd, "plan")).toEqual(["notes.txt", "plan.json", "previous"]);
    expect(filesIn(cwd, "plan/previous")).toEqual(OWN);
    expect(read("plan/previous/plan.json")).toBe(before);
  });
});

test("a user's own services.csv in the folder of --out is neither overwritten nor removed", async () => {
  const own = "id,source,target,gbps\nbank,1,2,100\n";
  const cwd = tempFolder({ "services.csv": own, "years.csv": "year,budget\n", "plan.json": "{}" });
  const { code, stderr } = await solve(["--traffic", "services.csv", "--out", "."], cwd);
  expect([code, readFileSync(join(cwd, "services.csv"), "utf8")]).toEqual([0, own]);
  expect(stderr).toContain("services.csv is a file of yours");
  expect(filesIn(cwd)).toContain("years.csv");
});

test("a roll-out writes its years, and verify accepts its folder", async () => {
  const cwd = tempFolder({
    "demands.csv": "id,source,target,gbps\nbank,1,2,100\n",
    "modes.csv": "format,rate_gbps,slices,reach_km,price\nQAM,400,6,1000,10\n",
  });
  const flags =
    "--traffic demands.csv --modes modes.csv --prices table --rollout incremental --years 3 --growth-pct 100";
  const { stdout } = await solve(
    [...flags.split(" "), "--erosion-pct", "10", "--discount-pct", "10", "--stats", "--out", "plan"],
    cwd,
  );
  expect(stdout).toMatch(/^Year 0$.*^Year 3$.*^cost +25\.98497.*^Each year is optimal, given the years before/ms);
  const years = readOwnCsv(readFileSync(join(cwd, "plan/years.csv"), "utf8"));
  expect(years.map(({ new_lightpaths, capex }) => `${new_lightpaths} ${capex}`)).toEqual([
    "1 10",
    "0 0",
    "0 0",
    "1 7.29",
  ]);
  expect(await flexsweep(["verify", "plan"], { cwd })).toMatchObject({ code: 0, stderr: "" });
});

test("--model paper solves and exports the paper's ILP, and its scattered slices are pointed out", async () => {
  const cwd = tempFolder();
  const flags = [...COUNTEREXAMPLE, "--adjacency", "relaxed", "--model", "paper", "--time-limit-s", "120"];
  const { stdout } = await solve([...flags, "--export", "models/paper.MPS"], cwd);
  expect(stdout).toMatch(/^cost +13$/m);
  expect(stdout).toMatch(/^Adjacency is relaxed: .* not side by side/m);
  expect(readFileSync(join(cwd, "models/paper.MPS"), "utf8")).toMatch(/the ILP \(1\)-\(4\).*^ROWS$.*^ENDATA$/ms);
});

test("--seed and --replication open a row of a sweep", async () => {
  const parameters = { adjacency: "relaxed", gamma: 0.1 } as const;
  const experiment = { seed: 7, parameters, sweep: { load_tbps: [2, 4] }, replications: 3 };
  const rows = (await sweep(experiment, { jobs: 1 })).replications.filter((row) => row.load_tbps === 4);
  expect(new Set(rows.map(({ cost }) => cost)).size).toBe(3);
  const { cost, slices, cards } = rows[2];
  const { stdout } = await solve(
    "--adjacency relaxed --gamma 0.1 --load-tbps 4 --seed 7 --replication 3 --json".split(" "),
  );
  expect(JSON.parse(stdout)).toMatchObject({ cost: expect.closeTo(cost, 6), slices, cards });
});

test("with guards there is no relaxed plan to explain", async () => {
  const { stdout } = await solve(["--traffic", example("paper-fig1"), "--guard-slices", "1", "--explain"]);
  expect(stdout).toMatch(/^slices +9 +- +10$/m);
  expect(stdout).toContain("no relaxed plan to compare");
});

test.each([
  ["a demand out of reach", ["--link-km", "900"], /Demand 3 \("3" to "6", .*csv:7\) needs a reach of 2700 km/],
  ["a full fibre", ["--max-slices", "9"], /fibre from "\d" to "\d" need 10 slices, and max_slices is 9/],
  ["a band that only scattered slices fit", ["--max-slices", "14"], /max_slices is 14.* as contiguous slots/],
])("%s is named, with exit 1", async (_, flags, reason) => {
  const { code, stdout } = await solve([...COUNTEREXAMPLE, ...flags]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^status +infeasible\nreason /);
  expect(stdout).toMatch(reason);
});

test("with --json, the reason is in the plan and on standard error", async () => {
  const { code, stdout, stderr } = await solve(["--link-km", "2600", "--json"]);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ status: "infeasible", reason: stderr.trim(), cost: null, lightpaths: [] });
});

test.each([
  ["--export model.txt", '--export: "model.txt" must end in .lp or .mps'],
  ["--out lightpaths.csv", '--out: "lightpaths.csv" is a file'],
  ["--traffic lightpaths.csv --out .", '--out: "lightpaths.csv" is an input, and would be overwritten'],
  ["--model paper --out plan", "Set adjacency to relaxed"],
  ["--rollout incremental --export model.lp", "--export: with rollout: incremental"],
  ["--rollout incremental --explain", "rollout is incremental, but --explain"],
  ["--replication 0 --out plan", "--replication: replication must be a whole number of at least 1"],
])("solve %s is refused, with exit 2 and nothing written", async (flags, message) => {
  const cwd = tempFolder({ "lightpaths.csv": "source,target,gbps\n1,2,100\n" });
  const stderr = expect.stringContaining(message);
  expect(await solve(flags.split(" "), cwd)).toMatchObject({ code: 2, stdout: "", stderr });
  expect(filesIn(cwd)).toEqual(["lightpaths.csv"]);
});

test.each([
  [384, [], false],
  [385, [], true],
  [385, ["--max-slices", "768"], false],
])("that a plan of %i slices, with the flags %j, is noted to pass the C band is %s", async (slices, flags, noted) => {
  const { code, stdout } = await solve(["--traffic", JSON.stringify([{ source: 1, target: 2, slices }]), ...flags]);
  expect([code, /C band.*--max-slices 384/m.test(stdout)]).toEqual([0, noted]);
});

test.each([
  [[], true],
  [["--routing", "any"], false],
  [["--k-paths", "9"], false],
])(
  "on a mesh with the flags %j, that the last line limits the optimum to some routes is %s",
  async (flags, limited) => {
    const mesh = ["--network", "examples/mesh-links.csv", "--traffic", "examples/mesh-demands.csv"];
    const { stdout } = await solve([...mesh, ...flags]);
    expect(stdout).toContain("The optimal plan carries all 5 demands");
    expect(stdout.endsWith("set --routing any.\n")).toBe(limited);
  },
);
