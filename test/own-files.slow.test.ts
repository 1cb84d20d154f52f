// A user's own files and values, through the commands that take them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readOwnCsv } from "../src/formats/csv.js";
import { sweep } from "../src/index.js";
import { flagOf, PARAMETER_NAMES } from "../src/study/parameters/parameters.js";
import { flexsweep, tempFolder } from "./flexsweep.js";

describe("a fault is named with its file and line, by solve and by sweep", () => {
  async function solveWith(link, demand) {
    const cwd = tempFolder({
      "links.csv": `source,target,km\nA,B,100\n${link}\n`,
      "demands.csv": `source,target,gbps,route\nA,B,100,\n${demand}\n`,
      "x.yaml": "parameters: { network: links.csv, traffic: demands.csv }",
    });
    const solved = await flexsweep(["solve", "--network", "links.csv", "--traffic", "demands.csv"], { cwd });
    return { solved, cwd };
  }

  test.each([
    ["an unknown node", "B,C,50", "A,X,100,", /^demands.csv:3: unknown node "X"/],
    ["a demand to itself", "B,C,50", "B,B,100,", /^demands.csv:3: a demand from "B" to itself/],
    ["a route off the links", "B,C,50", "A,C,100,A > C", /^demands.csv:3: the route needs a fibre from "A" to "C"/],
    ["a negative length", "B,C,-50", "", /^links.csv:3: .* can't be negative/],
    ["a missing length", "B,C,", "", /^links.csv:3: 1 link has no length: "B" to "C"/],
  ])("%s is bad input", async (_, link, demand, message) => {
    const { solved, cwd } = await solveWith(link, demand);
    expect(solved).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
    await expect(sweep(join(cwd, "x.yaml"), { out: cwd })).rejects.toThrow(message);
    expect(readdirSync(cwd)).toEqual(["demands.csv", "links.csv", "x.yaml"]);
  });

  test.each([
    ["a pair with no route", "C,D,50", /"A" to "C", demands.csv:3\) has no route/],
    ["a route beyond every mode's reach", "B,C,3000", /"A" to "C", demands.csv:3\) needs a reach of 3100 km/],
  ])("%s has no plan", async (_, link, reason) => {
    const { solved, cwd } = await solveWith(link, "A,C,100,");
    expect(solved).toMatchObject({ code: 1, stdout: expect.stringMatching(reason) });
    const { summary, warnings } = await sweep(join(cwd, "x.yaml"), { jobs: 1 });
    expect(summary).toMatchObject([{ infeasible: 1, reason: expect.stringMatching(reason) }]);
    expect(warnings).toContainEqual(expect.stringMatching(reason));
  });

  test("a demand that the experiment lists is named by its line there", async () => {
    const demands = "  - { source: 1, target: 2, gbps: 100 }\n  - { source: 1, target: 4, gbps: 100 }";
    const cwd = tempFolder({ "x.yaml": `parameters:\n  link_km: 1000\n  traffic:\n${demands}` });
    const { warnings } = await sweep(join(cwd, "x.yaml"), { jobs: 1 });
    expect(warnings).toEqual([expect.stringMatching(/x.yaml:5: Demand 2 .* 3000 km/)]);
  });
});

describe("every parameter can be swept", () => {
  const FILES = {
    "near.csv": "source,target,km\n1,2,10\n2,3,10\n",
    "far.csv": "source,target,km\n1,2,300\n2,3,300\n",
    "one.csv": "source,target,gbps\n1,3,200\n",
    "two.csv": "source,target,gbps\n1,3,200\n1,3,200\n",
    "back.csv": "source,target,gbps\n3,1,200\n",
    "crossing.csv": "source,target,gbps\n1,2,200\n2,1,200\n",
    "wide.csv": "format,rate_gbps,slices,reach_km,cards,card_gbps\nWide,200,7,9000,1,200\n",
    "cards.csv": "format,rate_gbps,slices,reach_km,cards,card_gbps\nSlow,100,9,9000,1,100\nFast,200,3,9000,1,200\n",
    "priced.csv": "format,rate_gbps,slices,reach_km,price,watts\nOnly,200,3,9000,10,5\n",
    "noisy.csv": "format,rate_gbps,slices,reach_km,osnr_db,gbd\nNarrow,200,3,9000,15,32\nWide,200,5,9000,1,56\n",
    "low.csv": "source,target,first_slice,last_slice\n,,0,1\n",
    "high.csv": "source,target,first_slice,last_slice\n,,3,9\n",
    "forecasts.csv": "source,target,early,late\n1,3,200,400\n",
    "half.csv": "source,target,gbps\n1,3,100\n",
    "halves.csv": "source,target,gbps\n1,3,100\n1,3,100\n",
    "shortcut.csv": "source,target,km\n1,2,50\n2,3,50\n1,3,300\n",
    "ducts.csv": "source,target,km,srlg\n1,3,50,east\n1,2,50,east\n2,3,50,\n1,4,200,\n4,3,200,\n",
    "narrow.csv": "band,from_thz,to_thz\nlow,193,193.025\nhigh,194,194.1\n",
    "in-turn.csv": "arrival,holding,source,target,gbps\n0,1,1,3,200\n2,1,1,3,200\n",
    "at-once.csv": "arrival,holding,source,target,gbps\n0,5,1,3,200\n2,1,1,3,200\n",
    "bare.csv": "source,target\n1,2\n2,3\n",
    "close.csv": "node,longitude,latitude\n1,0,0\n2,0.5,0\n3,1,0\n",
    "apart.csv": "node,longitude,latitude\n1,0,0\n2,2,0\n3,4,0\n",
  };

  // Two values, their costs, and the setting. By Table I, 200 Gb/s take 3 slices up to 250 km, and 5 slices
  // beyond; 100 Gb/s take 2 slices up to 400 km. On two nodes, a random demand's cost doesn't depend on the draw.
  const drawn = { traffic: "random", nodes: 2, load_tbps: 0.1, design: "MMF/SLR" };
  // Eight amplifiers of 30 dB OSNR each leave about 20 dB, and the narrow mode needs 17. Each change takes 6 dB or more.
  const line = { modes: "noisy.csv", link_km: 300, reach: "gsnr" };
  // Year 1 needs a second lightpath, of 3 slices and a price of 10.
  const rollout = { rollout: "incremental", years: 1, growth_pct: 100, modes: "priced.csv", prices: "table" };
  // A simulation gives its blocking in percent. At this load the first request still holds the band when the last arrives.
  const flood = { load_erlang: 1e7, max_slices: 3, requests: 10, warmup_requests: 0 };
  // biome-ignore format: a table
  const CASES = {
    network: [["near.csv", "far.csv"], [3, 5]],
    nodes: [[4, 7], [3, 5], { traffic: "back.csv" }],
    link_km: [[90, 300], [3, 5]],
    length_scale: [[1, 3], [3, 5]],
    directed: [[true, false], [5, 3], { traffic: "back.csv" }],
    traffic: [["one.csv", "two.csv"], [3, 6]],
    load_tbps: [[0.2, 0.4], [3, 6], { ...drawn, bidirectional: true, directed: false }],
    rate_gbps: [[100, 200], [2, 3], drawn],
    rate_mix: [["200:1", "400:1"], [3, 6], drawn],
    demand_scale: [[1, 2], [3, 6]],
    modes: [["paper", "wide.csv"], [3, 7]],
    design: [["MMF/SLR", "MMF/MLR"], [4, 3], { rate_gbps: 100 }],
    gamma: [[0, 1], [3, 4], { modes: "cards.csv", alpha: 1 }],
    alpha: [[1, 2], [4, 5], { modes: "cards.csv", gamma: 1 }],
    adjacency: [["enforced", "relaxed"], [3, 3]],
    k_paths: [[1, 2], [6, 3], { traffic: "two.csv", nodes: 4, directed: false }],
    guard_slices: [[0, 2], [6, 8], { traffic: "two.csv" }],
    bidirectional: [[false, true], [3, 6], { traffic: "crossing.csv", directed: false }],
    max_slices: [[2, 3], [null, 3]],
    time_limit_s: [[30, 60], [3, 3]],
    algorithm: [["exact", "first-fit"], [3, 3]],
    routing: [["shortest", "any"], [6, 3], { traffic: "two.csv", nodes: 4, directed: false }],
    prices: [["paper", "table"], [3, 13], { modes: "priced.csv" }],
    slice_price: [[1, 2], [3, 6]],
    watt_price: [[0, 2], [3, 13], { modes: "priced.csv" }],
    protection: [["none", "dedicated"], [3, 4], { nodes: 5, directed: false }],
    max_regenerators: [[0, 1], [4, 3], { link_km: 200 }],
    regenerator_sites: [["2", "5"], [3, 4], { link_km: 200, max_regenerators: 1 }],
    blocking: [[false, true], [null, 0], { max_slices: 2 }],
    reach: [["table", "gsnr"], [3, 5], { ...line, margin_db: 9 }],
    span_km: [[100, 150], [3, 5], line],
    loss_db_per_km: [[0.2, 0.3], [3, 5], line],
    noise_figure_db: [[6.5, 14], [3, 5], line],
    roadm_loss_db: [[20, 33], [3, 5], line],
    launch_dbm: [[0, -8], [3, 5], line],
    margin_db: [[2, 9], [3, 5], line],
    occupied: [["low.csv", "high.csv"], [5, 3]],
    years: [[0, 1], [3, 6], { growth_pct: 100 }],
    growth_pct: [[0, 100], [3, 6], { years: 1 }],
    columns: [["gbps=early", "gbps=late"], [3, 6], { traffic: "forecasts.csv" }],
    coordinates: [["close.csv", "apart.csv"], [3, 5], { network: "bare.csv" }],
    add_drop_osnr_db: [[38, 15], [3, 5], line],
    route_order: [["km", "hops"], [3, 4], { network: "shortcut.csv" }],
    disjoint: [["link", "srlg"], [3, 4], { network: "ducts.csv", protection: "dedicated" }],
    max_ms: [[0.1, 5], [null, 3]],
    km_price: [[0, 1], [3, 203], { link_km: 100 }],
    grooming: [["none", "direct"], [4, 3], { traffic: "halves.csv" }],
    splitting: [[true, false], [4, 5], { link_km: 200 }],
    bands: [["narrow.csv", "C"], [5, 3], { modes: "priced.csv" }],
    band_price: [[0, 10], [5, 25], { modes: "priced.csv", bands: "narrow.csv", link_km: 100 }],
    max_fibres: [[1, 2], [6, 3], { traffic: "two.csv" }],
    fibre_price: [[0, 0.01], [3, 5], { traffic: "two.csv", max_fibres: 2, link_km: 100 }],
    model: [["auto", "paper"], [3, 3], { adjacency: "relaxed" }],
    rollout: [["fresh", "incremental"], [3, 4], { traffic: "half.csv", years: 1, growth_pct: 100 }],
    erosion_pct: [[0, 50], [26, 21], rollout],
    discount_pct: [[0, 100], [26, 19.5], rollout],
    load_erlang: [[0.000001, 1e7], [0, 90], flood],
    requests: [[10, 20], [90, 95], flood],
    warmup_requests: [[0, 5], [90, 100], flood],
    holding: [["exponential", "truncated"], [90, 90], flood],
    trace: [["in-turn.csv", "at-once.csv"], [0, 50], { traffic: undefined, max_slices: 3 }],
  };
  const experiment = (name, more) => {
    const { [name]: _, ...parameters } = { traffic: "one.csv", ...CASES[name][2] };
    return JSON.stringify({ parameters, replications: 1, ...more });
  };

  test.each(PARAMETER_NAMES)("%s, from a file", async (name) => {
    const [values, costs] = CASES[name];
    const cwd = tempFolder({ ...FILES, "x.json": experiment(name, { sweep: { [name]: values } }) });
    const { summary } = await sweep(join(cwd, "x.json"), { jobs: 1 });
    expect(summary.map((row) => [row[name], row.blocking_pct_mean ?? row.cost_mean])).toEqual(
      values.map((value, at) => [value, costs[at]]),
    );
  });

  test.each(PARAMETER_NAMES)("%s, from a flag", async (name) => {
    const cwd = tempFolder({ ...FILES, "x.json": experiment(name) });
    const values = CASES[name][0].join(["regenerator_sites", "columns"].includes(name) ? ";" : ",");
    const { code, stdout } = await flexsweep(["sweep", "x", "--dry-run", flagOf(name), values], { cwd });
    expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining("2 points") });
  });

  test("flags sweep the network and the mode table through to the CSV", async () => {
    const cwd = tempFolder({ ...FILES, "x.json": experiment("network") });
    await flexsweep(["sweep", "x", "--network", "near.csv,far.csv", "--modes", "paper,wide.csv"], { cwd });
    const [run] = readdirSync(join(cwd, "results"));
    const rows = readOwnCsv(readFileSync(join(cwd, "results", run, "summary.csv"), "utf8"));
    expect(rows.map(({ network, modes, cost_mean }) => `${network} ${modes} ${cost_mean}`)).toEqual([
      "near.csv paper 3",
      "near.csv wide.csv 7",
      "far.csv paper 5",
      "far.csv wide.csv 7",
    ]);
  });
});
