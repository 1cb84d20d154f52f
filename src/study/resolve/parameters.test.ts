// Every parameter, by every way in: an experiment file, a flag and the library.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { InputError } from "../../base/errors.js";
import { readFlags } from "../experiment/flags.js";
import { BASIC_PARAMETER_NAMES, flagOf, PARAMETER_NAMES } from "../parameters/parameters.js";
import { flagValues } from "../parameters/settings.js";
import { prepareFiles } from "../prepare.js";
import { SCENARIO_JOB } from "../run/job.js";
import { checkScenario } from "../run/scenario-schema.js";
import { poseProblem } from "../scenario.js";
import { poseFromOptions } from "../solve.js";

const MODES = "format,rate_gbps,slices,reach_km,price (EUR),watts\nA,200,4,900,5000,20\n";
const FILES = {
  "links.csv": "source,target,km\nA,B,100\nB,C,100\nA,C,150\n",
  "bare.csv": "source,target\nA,B\n",
  "sizes.csv": "source,target,small,big\nA,B,10,20\n",
  "near.csv": "node,longitude,latitude\nA,0,0\nB,1,0\n",
  "far.csv": "node,longitude,latitude\nA,0,0\nB,2,0\n",
  "demands.csv": "source,target,gbps,protection\nA,B,100,yes\nB,C,300,no\n",
  "priced.csv": MODES,
  "lit.csv": "source,target,first_slice,last_slice\nA,B,2,5\n",
  "early.csv": "arrival,holding,source,target,gbps\n0,1,A,B,100\n",
  "late.csv": "arrival,holding,source,target,gbps\n5,1,A,B,100\n",
  "own.mjs": "throw new Error('Nothing may run this file.');",
};
const MESH = { network: "links.csv" };
const LISTED = { ...MESH, traffic: "demands.csv", protection: "listed" };
const GSNR = { modes: "openroadm", reach: "gsnr" };
const ROLLOUT = { years: 2, growth_pct: 50 };
const DYNAMIC = { load_erlang: 10, max_slices: 40 };

/** For each parameter: two values, and the other parameters that it needs to have an effect. */
const CASES = {
  network: [["ring", "links.csv"]],
  nodes: [[4, 5]],
  link_km: [[50, 60]],
  length_scale: [[1, 2]],
  directed: [[true, false]],
  traffic: [["random", "complete"]],
  load_tbps: [[1, 2]],
  rate_gbps: [[100, 200]],
  rate_mix: [["100:1", "100:1+400:3"]],
  demand_scale: [[1, 2], LISTED],
  modes: [["paper", "long-haul"]],
  design: [["SMF/SLR", "MMF/MLR"]],
  gamma: [[0, 1]],
  alpha: [[1.1, 1.2], { gamma: 1 }],
  adjacency: [["enforced", "relaxed"]],
  k_paths: [[1, 2], MESH],
  guard_slices: [[0, 1]],
  bidirectional: [[false, true], MESH],
  max_slices: [[null, 40]],
  time_limit_s: [[1, 2]],
  algorithm: [["first-fit", "own.mjs"]],
  routing: [["shortest", "any"], MESH],
  prices: [["paper", "table"], { modes: "priced.csv" }],
  slice_price: [[0, 2]],
  watt_price: [[0, 2], { modes: "priced.csv", prices: "table" }],
  protection: [["none", "listed"], { ...MESH, traffic: "demands.csv" }],
  max_regenerators: [[0, 1]],
  regenerator_sites: [["all", ["2", "3"]], { max_regenerators: 1 }],
  blocking: [[false, true]],
  reach: [["table", "gsnr"], { modes: "openroadm" }],
  span_km: [[80, 90], GSNR],
  loss_db_per_km: [[0.18, 0.25], GSNR],
  noise_figure_db: [[5, 6], GSNR],
  roadm_loss_db: [[0, 10], GSNR],
  launch_dbm: [[-2, 1], GSNR],
  margin_db: [[0, 3], GSNR],
  occupied: [[null, "lit.csv"], MESH],
  years: [[0, 2], { growth_pct: 50 }],
  growth_pct: [[0, 50], { ...LISTED, years: 2 }],
  columns: [[{ km: "small" }, { km: "big" }], { network: "sizes.csv" }],
  coordinates: [["near.csv", "far.csv"], { network: "bare.csv" }],
  add_drop_osnr_db: [[30, 38], GSNR],
  route_order: [["km", "hops"], MESH],
  disjoint: [["link", "node"], LISTED],
  max_ms: [[null, 2]],
  km_price: [[0, 0.5]],
  grooming: [["none", "direct"]],
  splitting: [[true, false]],
  bands: [["C", "C+L"]],
  band_price: [[0, 1], { bands: "C+L" }],
  max_fibres: [[1, 2], { max_slices: 40 }],
  fibre_price: [[0, 1], { max_slices: 40, max_fibres: 2 }],
  rollout: [["fresh", "incremental"], ROLLOUT],
  erosion_pct: [[0, 10], { ...ROLLOUT, rollout: "incremental" }],
  discount_pct: [[0, 10], { ...ROLLOUT, rollout: "incremental" }],
  model: [["auto", "paper"], { adjacency: "relaxed" }],
  load_erlang: [[10, 20], { max_slices: 40 }],
  requests: [[100, 200], DYNAMIC],
  warmup_requests: [[0, 100], DYNAMIC],
  holding: [["exponential", "truncated"], DYNAMIC],
  trace: [["early.csv", "late.csv"], { ...MESH, max_slices: 40 }],
};

async function prepared(experiment, { cwd = tempFolder(FILES), flags = {} } = {}) {
  writeFileSync(join(cwd, "x.json"), JSON.stringify(experiment));
  const { overrides } = readFlags(flags, { folder: cwd, place: flagOf });
  return (await prepareFiles(["x.json"], { cwd, out: cwd, overrides }))[0];
}
const posed = (options, files = {}, explain = false) =>
  poseFromOptions(options, { cwd: tempFolder({ ...FILES, ...files }), placeOf: flagOf, explain });
const posedBy = (scenario) => [poseProblem(scenario, 1, 1), scenario.traffic, scenario.model];
const problemsOf = ({ points }) => points.map(({ scenario }) => posedBy(scenario));

test.each(PARAMETER_NAMES)("%s can be swept, and changes the problem alike by every way in", async (name) => {
  const [values, parameters = {}] = CASES[name];
  const sweep = await prepared({ parameters, sweep: { [name]: values } });
  const problems = problemsOf(sweep);
  expect(problems[1]).not.toEqual(problems[0]);
  expect(sweep.warnings.filter((warning) => /no effect|not used|ignored/.test(warning) && name !== "columns")).toEqual(
    [],
  );
  expect(sweep.columns).toContain(name);

  const scenarios = sweep.points.map(({ scenario }) => scenario);
  expect(new Set(scenarios.map(SCENARIO_JOB.key)).size).toBe(2);
  for (const scenario of scenarios) checkScenario(JSON.parse(JSON.stringify(scenario)));

  const flags = { [name]: flagValues(name, sweep.experiment.grids[0].get(name)) };
  expect(problemsOf(await prepared({ parameters }, { flags }))).toEqual(problems);
  expect(posedBy((await posed({ ...parameters, [name]: values[1] })).scenario)).toEqual(problems[1]);
});

test("a study has a column for a further parameter only if it sets or needs it", async () => {
  const further = async (parameters) => (await prepared({ parameters })).columns.slice(BASIC_PARAMETER_NAMES.length);
  expect(await further({ ...MESH, modes: "priced.csv", traffic: "demands.csv" })).toEqual([]);
  expect(await further({ blocking: false })).toEqual(["blocking"]);
  expect(await further(GSNR)).toEqual(expect.arrayContaining(["reach", "span_km", "margin_db"]));
});

describe("what reaches the problem", () => {
  test("50% growth for two years makes 2.25 times the load, and 2.25 times each listed rate", async () => {
    const growth = { years: 2, growth_pct: 50 };
    const rates = async (options) => (await posed({ ...options, ...growth })).problem.demands.map(({ gbps }) => gbps);
    expect(await rates({ load_tbps: 0.8, rate_gbps: 100 })).toEqual(Array(18).fill(100));
    expect(await rates({ ...LISTED, demand_scale: 2 })).toEqual([450, 1350]);
    expect(await rates({ nodes: 2, traffic: "complete" })).toEqual([450, 450]);
  });

  test("a row of occupied spectrum holds for both fibres of its link", async () => {
    const range = { link: "1", first_slice: 2, last_slice: 5 };
    expect((await posed({ ...MESH, occupied: "lit.csv" })).problem.occupied).toEqual([
      { ...range, source: "A", target: "B" },
      { ...range, source: "B", target: "A" },
    ]);
  });

  test("a degree of longitude at the equator is 111 km", async () => {
    const { problem } = await posed({ network: "bare.csv", coordinates: "near.csv" });
    expect(problem.fibres[0].km).toBeCloseTo(111.2, 0);
  });

  test("prices and protection columns count only where a parameter asks for them, and draw a warning if not", async () => {
    const files = { ...LISTED, modes: "priced.csv" };
    const asked = await posed({ ...files, prices: "table" });
    expect(asked.problem).toMatchObject({ currency: "EUR", modes: [{ price: 5000, watts: 20 }] });
    expect(asked.problem.demands.map(({ protection }) => protection)).toEqual([true, false]);
    expect(asked.warnings).toEqual([]);

    const unasked = await posed({ ...files, protection: undefined });
    expect(JSON.stringify(unasked.problem)).not.toMatch(/"(price|watts|protection|currency)"/);
    expect(unasked.warnings.join()).toMatch(/price/);
    expect(unasked.warnings.join()).toMatch(/protection/);
  });

  test("a listed demand's protection draws a warning unless protection is listed", async () => {
    const traffic = [{ source: "A", target: "B", gbps: 100, protection: true }];
    expect((await posed({ ...MESH, traffic })).warnings).toEqual([expect.stringMatching(/protection to listed/)]);
    expect((await posed({ ...MESH, traffic, protection: "listed" })).warnings).toEqual([]);
  });

  test.each([
    [
      {
        rollout: "fresh",
        traffic: [
          { source: 1, target: 2, gbps: 100 },
          { id: "tv", source: 1, target: 3, gbps: 100, year: 2 },
        ],
      },
      /leaves out .*"tv"/,
    ],
    [
      { traffic: [2, 3].map((target) => ({ id: "a", source: 1, target, gbps: 100 })) },
      /several demands are called "a"/,
    ],
    [{ modes: "priced.csv", prices: "table", max_fibres: 2 }, /no fibre_price is set/],
    [{ load_erlang: 1000, max_slices: 320, warmup_requests: 100 }, /don't fill a network/],
  ])("%j draws a warning", async (options, warning) => {
    expect((await posed(options)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("a name in columns that no file has draws a warning", async () => {
    const { warnings } = await posed({ ...MESH, columns: "gbps=Taxa" });
    expect(warnings).toEqual([expect.stringMatching(/^--columns: .*Taxa.*not used/)]);
    expect((await posed({ columns: "gbps=Taxa" })).warnings).toEqual([expect.stringMatching(/columns has no effect/)]);
  });
});

test.each([
  ["occupied", MESH, "lit.csv", "source,target,first_slice,last_slice\nA,B,2,6\n"],
  ["coordinates", { network: "bare.csv" }, "near.csv", FILES["far.csv"]],
  ["modes", { prices: "table" }, "priced.csv", MODES.replace("5000", "5001")],
])(
  "an edit to the file of %s changes the manifest's hash and the journal's key",
  async (name, others, file, edited) => {
    const cwd = tempFolder(FILES);
    const identity = async () => {
      const { inputs, points } = await prepared({ parameters: { ...others, [name]: file } }, { cwd });
      return [inputs.find(({ parameter }) => parameter === name).sha256, SCENARIO_JOB.key(points[0].scenario)];
    };
    const before = await identity();
    writeFileSync(join(cwd, file), edited);
    for (const hash of await identity()) expect(before).not.toContain(hash);
  },
);

describe("refusals", () => {
  const PLANNING = {
    prices: "table",
    watt_price: 1,
    protection: "dedicated",
    max_regenerators: 1,
    occupied: "lit.csv",
    blocking: true,
    reach: "gsnr",
  };
  const messageOf = async (posing) => {
    const error = await posing.catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  };

  test.each(Object.entries(PLANNING))("%s is refused by name with adjacency relaxed", async (name, value) => {
    expect(await messageOf(posed({ [name]: value, adjacency: "relaxed" }))).toMatch(`${name} is ${value}, which can't`);
  });

  test.each(Object.entries({ ...PLANNING, slice_price: 2, routing: "any", algorithm: "first-fit" }))(
    "%s is refused by name with --explain and --model paper",
    async (name, value) => {
      expect(await messageOf(posed({ [name]: value }, {}, true))).toMatch(`${name} is ${value}, but --explain`);
      expect(await messageOf(posed({ [name]: value, model: "paper" }))).toMatch(`${name} is ${value}, but --model`);
    },
  );

  test.each([
    [{ prices: "table" }, /^--prices: .*"paper" has none/],
    [{ prices: "priced.csv" }, /^--prices: .*as modes/],
    [{ prices: "table", modes: "gap.csv" }, /^gap.csv:3: .*price/],
    [{ prices: "table", modes: "negative.csv" }, /^negative.csv:2: .*price/],
    [{ splitting: false, traffic: [{ id: "video", source: 1, target: 2, gbps: 400 }] }, /"video".*carries 200/],
    [{ bands: "C", max_slices: 320 }, /^--max-slices: .*384 slices/],
    [{ model: "paper" }, /^--model: .*adjacency to relaxed/],
    [{ watt_price: 1 }, /^--watt-price: .*watts/],
    [{ reach: "gsnr" }, /^--reach: .*osnr_db/],
    [{ protection: "listed" }, /^--protection: .*no column protection/],
    [{ max_regenerators: 1, regenerator_sites: [9] }, /^--regenerator-sites: .*unknown node "9"/],
    [{ occupied: "none.csv" }, /^--occupied: .*no file "none.csv"/],
    [{ columns: "sorce=A" }, /^--columns: .*Did you mean "source"/],
  ])("%j", async (options, message) => {
    const files = { "gap.csv": `${MODES}B,100,2,900,,20\n`, "negative.csv": MODES.replace("5000", "-1") };
    expect(await messageOf(posed(options, files))).toMatch(message);
  });
});
