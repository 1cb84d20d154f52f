import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../index.js";
import { project } from "./fixtures/project.js";

// Demands of 90 and 360 km share the first of seven fibres. They take 5 slices each, or 3 and 5 if formats may differ.
const TWO_DEMANDS = `parameters:
  link_km: 90
  traffic: [{ source: 1, target: 2, gbps: 200 }, { source: 1, target: 5, gbps: 200 }]
sweep: { design: [SMF/SLR, MMF/SLR] }
baseline: { design: SMF/SLR }
`;

test("built-in metrics and a user's own get means, savings and a cell in each replication", async () => {
  const { run } = project(`${TWO_DEMANDS}metrics: [fill_pct, seconds, ./m.ts]`, {
    "m.ts":
      "export const narrowest = (plan: any): number => Math.min(...plan.lightpaths.map((l) => l.assigned.length));",
  });
  const { summary, savings, replications } = await run();
  expect(summary[0].fill_pct_mean).toBeCloseTo((100 * (5 + 4 * 5)) / (7 * 10), 6);
  expect(summary[1].fill_pct_mean).toBeCloseTo((100 * (3 + 4 * 5)) / (7 * 8), 6);
  expect(summary[0].seconds_mean).toBeGreaterThan(0);
  expect(summary[0]).not.toHaveProperty("fragmentation_mean");
  expect(replications.map((row) => row.narrowest)).toEqual([5, 3]);
  expect(savings.at(-1)).toMatchObject({ metric: "narrowest", saving_pct: 40 });
});

test.each(["m.mjs", "helper.mjs"])("an edit to %s is noticed, and no earlier answer is reused", async (edited) => {
  const files = {
    "m.mjs": 'import { factor } from "./helper.mjs"; export const scaled = (plan) => 1 * factor * plan.slices;',
    "helper.mjs": "export const factor = 1;",
  };
  const { cwd, run, load } = project(`${TWO_DEMANDS}metrics: [m.mjs]`, files);
  expect((await run()).summary[0].scaled_mean).toBe(10);
  expect((await load()).warnings).toEqual([]);
  if (edited === "m.mjs") expect(await run()).toMatchObject({ solved: 0, reused: 2 });
  writeFileSync(join(cwd, edited), files[edited].replace("1", "2"));
  expect((await load()).warnings).toEqual([expect.stringContaining(`${edited} has changed`)]);
  expect((await run()).summary[0].scaled_mean).toBe(20);
});

test.each([
  ["() => 0 / 0", "must give a finite number, and it gave NaN"],
  ['() => "3"', "must give a finite number, and it gave '3'"],
  ["(plan) => plan.nothing.here", "threw an error: Cannot read"],
  ["7", "is not a function"],
])("the metric %s is an error that names it", async (code, message) => {
  const { cwd, run } = project(`${TWO_DEMANDS}metrics: [m.mjs]`, { "m.mjs": `export const mine = ${code};` });
  const error = await run().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(new RegExp(`^m.mjs: .*mine ${message}.*\\n.*flexsweep solve `));
  expect(existsSync(join(cwd, "results"))).toBe(false);
});

test("metrics in Python may print, import and have helpers, and an edit to an import is noticed", async () => {
  const { cwd, run } = project(`${TWO_DEMANDS}metrics: [m.py]`, {
    "m.py": `from lib import FACTOR
def _widths(plan): return [len(one["assigned"]) for one in plan["lightpaths"]]
def scale(value, factor): return value * factor
def narrowest(plan):
    print("measuring")
    return scale(min(_widths(plan)), FACTOR)
if __name__ == "__main__": raise SystemExit("run as a script")`,
    "lib.py": "FACTOR = 1",
  });
  expect((await run()).replications.map((row) => [row.narrowest, row.scale])).toEqual([
    [5, undefined],
    [3, undefined],
  ]);
  writeFileSync(join(cwd, "lib.py"), "FACTOR = 2");
  expect((await run()).replications.map((row) => row.narrowest)).toEqual([10, 6]);
});

test.each([
  ["def mine(plan): return None", /mine must give a finite number, and it gave None/],
  ["def mine(plan): return plan['nothing']", /mine threw an error: KeyError: 'nothing'/],
  ["import absent\ndef mine(plan): return 1", /can't be loaded.*No module named 'absent'/],
])("the Python metric %s is an error that names the cause", async (code, message) => {
  await expect(project(`${TWO_DEMANDS}metrics: [m.py]`, { "m.py": code }).run()).rejects.toThrow(message);
});
