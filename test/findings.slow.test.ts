// What a user reads after a sweep: in the terminal, in tables and in the report.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { sweep } from "../src/index.js";
import { type Ended, flexsweep, tempFolder } from "./flexsweep.js";

const flowing = (text: string): string => text.replace(/\s+/g, " ");

describe("a sweep of 14 points on a triangle", () => {
  const cwd = tempFolder({
    "links.csv": "source,target,km,owner\nA,B,100,x\nB,C,100,y\nA,C,300,z\n",
    "x.yaml": `parameters: { network: links.csv, traffic: complete }
sweep: { length_scale: { from: 1, to: 7, step: 1 }, design: [SMF/SLR, MMF/SLR] }
baseline: { design: SMF/SLR }
figure: { labels: { MMF/SLR: "R&D_1" } }`,
  });
  let ended: Ended;
  beforeAll(async () => {
    ended = await flexsweep(["sweep", "x.yaml"], { cwd });
  });

  test("ends in a few lines with the finding, what optimal covers, and the files", () => {
    expect(ended.stdout.trimEnd().split("\n").length).toBeLessThan(12);
    expect(flowing(ended.stdout)).toMatch(
      /With design R&D_1 in place of SMF\/SLR.*shortest route.*routing: any.*Results: .*Figure: .*flexsweep table x.yaml $/,
    );
  });

  test("gives a reader's warning once, and keeps it and the finding for the report", async () => {
    expect(ended.stderr.match(/owner/g)).toHaveLength(1);
    await flexsweep(["report", "x.yaml"], { cwd });
    const report = readFileSync(join(cwd, "report.html"), "utf8");
    expect(report.match(/owner/g)).toHaveLength(1);
    expect(report).toMatch(/With design R&amp;D_1 in place of SMF\/SLR[\s\S]*routing: any/);
  });

  test("prints its tables on request", async () => {
    const { stdout } = await flexsweep(["table", "x.yaml", "--format", "latex", "--metrics", "slices"], { cwd });
    // From A to C the route through B is the shortest, so a fibre carries two demands, of 5 slices each past 250 km.
    expect(stdout).toContain("    7 & R\\&D\\_1 & 10 \\\\");
    expect((await flexsweep(["sweep", "x.yaml", "--table"], { cwd })).stdout).toMatch(/ 7 +R&D_1 +10\n/);
    expect(await flexsweep(["table", "x.yaml", "--format", "tex"], { cwd })).toMatchObject({ code: 2, stdout: "" });
  });
});

test.each([
  [{}, []],
  [{ directed: false }, [/each demand's shortest route/]],
  [{ directed: false, k_paths: 2, gamma: 1 }, []],
  [{ network: "nsfnet", modes: "long-haul", routing: "any", gamma: 1 }, []],
])("with %j, the caveats are %s", async (parameters, caveats) => {
  const result = await sweep({
    parameters: { adjacency: "relaxed", load_tbps: 0.4, ...parameters },
    sweep: { design: ["SMF/SLR", "MMF/SLR"] },
    baseline: { design: "SMF/SLR" },
    replications: 2,
  });
  expect(result.caveats).toEqual(caveats.map((caveat) => expect.stringMatching(caveat)));
});

test.each([
  ['{ "mark": ', /not valid JSON/],
  ['{ "data": { "url": "../results/x/summary.csv" }, "mark": "lien" }', /a mark can't be "lien"/],
  ['{ "data": { "url": "mine.csv" }, "mark": "point" }', /no file "mine.csv"/],
])("an edited spec %s is refused before anything is solved", async (spec, message) => {
  const cwd = tempFolder({ "x.yaml": "replications: 2", "figures/x.vl.json": spec });
  const { code, stderr } = await flexsweep(["sweep", "x.yaml"], { cwd });
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, ".flexsweep"))).toBe(false);
});

test("a series named __proto__ keeps its axis, and escape codes in a name reach no output", async () => {
  const links = "source,target,km\nA\x1b[2J,B,100\nB,C,9000\n";
  const cwd = tempFolder({
    ["__proto__"]: links.replace("9000", "90"),
    "b\x1b[1m.csv": links,
    "x.yaml": `parameters: { traffic: complete }
sweep: { rate_gbps: [100, 200], network: [__proto__, "b\\e[1m.csv"] }
figure: { x: rate_gbps, y: slices, colour: network }`,
  });
  const { code, stdout, stderr } = await flexsweep(["sweep", "x.yaml"], { cwd });
  const table = await flexsweep(["table", "x.yaml"], { cwd });
  const read = (file: string): string => readFileSync(join(cwd, file), "utf8");
  expect(code).toBe(0);
  expect(read("figures/x.svg")).toMatch(
    /Y-axis titled 'Spectrum \(slices\)' for a linear scale with values from 0 to [1-9]/,
  );
  const written = ["summary.csv", "replications.csv", "manifest.json"].map((file) => read(`results/x/${file}`));
  expect([stdout, stderr, table.stdout, ...written].join()).not.toContain("\x1b");
  expect(written[0]).toContain("b\\u001b[1m.csv");
});
