import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PARAMETERS } from "../src/study/parameters/parameters.js";
import { flexsweep, tempFolder } from "./flexsweep.js";

const cwd = tempFolder({
  "links.txt": "A B\nB C\nB C\nC C\n",
  "links.csv": "source,target,km\nA,B,100\nB,C,3000\nD,E,50\n",
  "modes.csv": "format,rate,width (GHz),reach,price (EUR)\nQPSK,100,50,3000,5\n16QAM,400,75,500,-1\n",
  "efficiency.csv": "modulation,maximum_length,efficiency\nQPSK,2200,2\n",
  "bands.csv": "band,from_thz,to_thz\nC,193,194\nL,190,190.1\n",
  "trace.csv": "arrival,holding,source,target,gbps\n0,1,A,B,10\n0.5,2,A,B,10\n1,3,B,A,10\n",
  "net.dot": "graph { A -- B; B -- C }",
  "places.csv": "Lugar,lat,lon\nA,0,0\nB,0,1\nC,0,3\n",
  "pairs.txt": "A C\n",
  "demands.csv": "from;to;rate\nA;C;12,5\n",
});
const inspect = (...args) => flexsweep(["inspect", ...args], { cwd });

test("says how a file was understood, even one with no lengths", async () => {
  const { code, stdout, stderr } = await inspect("links.txt", "--traffic", "demands.csv");
  expect(code).toBe(0);
  expect(stdout).toContain("links.txt: edge list\n3 nodes, 3 links, 6 fibres, 1 demand, 12.5 Gb/s in all\n");
  for (const rule of ["Length: missing for 3 links", "Direction: each link is a fibre each way", "Parallel links"]) {
    expect(stdout).toContain(rule);
  }
  expect(stdout).toContain('"rate" as gbps');
  expect(stderr).toBe('warning: links.txt:4: dropped 1 self-loop, at "C".\n');
});

test("prints JSON, after link_km and directed", async () => {
  const inspection = JSON.parse((await inspect("links.txt", "--json", "--link-km", "80", "--directed")).stdout);
  expect(inspection).toMatchObject({ version: 1, nodes: 3, fibres: 3, demands: 0, km: { min: 80, max: 80 } });
  expect(inspection.network.links[0]).toEqual({ id: "1", source: "A", target: "B", km: 80, directed: true });
  expect(inspection.notes).toContain('Routes: some pairs of nodes have none, such as "B" to "A".');
});

test("knows the built-in networks, and draws", async () => {
  expect(JSON.parse((await inspect("ring", "--json")).stdout)).toMatchObject({ nodes: 7, fibres: 7 });
  const { stdout } = await inspect("nsfnet", "--json", "--draw", "nsfnet.svg");
  expect(JSON.parse(stdout)).toMatchObject({ nodes: 14, fibres: 44 });
  expect(readFileSync(join(cwd, "nsfnet.svg"), "utf8")).toContain(">14<");
});

test("suggests a file for one that is missing", async () => {
  expect(await inspect("link.csv")).toMatchObject({
    code: 2,
    stdout: "",
    stderr: 'link.csv: no such file. Did you mean "links.csv"?\n',
  });
});

test("reads a table of modes, and says what one lacks", async () => {
  const { modes, table, warnings } = JSON.parse((await inspect("modes.csv", "--json")).stdout);
  expect([modes, table[0].slices]).toEqual([2, 4]);
  expect(warnings).toEqual([expect.stringMatching(/^modes.csv:3: .*negative/)]);
  expect(await inspect("efficiency.csv")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("rate_gbps and slices"),
  });
});

test("takes columns and coordinates, and gives bare pairs the default rate", async () => {
  const { stdout } = await inspect(
    "net.dot",
    "--coordinates",
    "places.csv",
    "--columns",
    "node=Lugar",
    "--traffic",
    "pairs.txt",
    "--json",
  );
  // One and two degrees of the equator.
  expect(JSON.parse(stdout)).toMatchObject({
    format: "DOT",
    km: { min: 111.195, max: 222.39 },
    demands: 1,
    warnings: [],
  });
  expect(JSON.parse(stdout).total_gbps).toBe(PARAMETERS.rate_gbps.default);
});

test("shows what is built in, and recognises bands and traces", async () => {
  const json = async (file) => JSON.parse((await inspect(file, "--json")).stdout);
  expect(await json("long-haul")).toMatchObject({ format: "built in", modes: 12 });
  expect(await json("usnet")).toMatchObject({ nodes: 24, fibres: 86 });
  expect(await json("bands.csv")).toMatchObject({ bands: 2, slices: 88 });
  expect(await json("trace.csv")).toMatchObject({ requests: 3, load_erlang: 4 });
});
