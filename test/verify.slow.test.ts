import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { flexsweep, ROOT, tempFolder } from "./flexsweep.js";

const PLAN = readFileSync(join(ROOT, "src/formats/fixtures/plan-v1.json"), "utf8");
const WINDOWS = `\ufeff${PLAN.replaceAll("\n", "\r\n")}`;

function verifyFile(content: string | Uint8Array, ...flags: string[]) {
  return flexsweep(["verify", "plan.json", ...flags], { cwd: tempFolder({ "plan.json": content }) });
}

test.each([
  ["with a byte-order mark and CRLF", WINDOWS],
  ["as UTF-16, as PowerShell's > does", Buffer.from(WINDOWS, "utf16le")],
])("a plan saved %s is valid", async (_, content) => {
  expect(await verifyFile(content)).toMatchObject({
    code: 0,
    stdout:
      "plan.json is valid: 5 lightpaths for 4 demands, in 12 slices, at a cost of 14.928.\nIt has no certificate, so its bound was not checked.\n",
    stderr: "",
  });
});

test("a folder stands for the plan.json in it", async () => {
  const { code, stdout } = await flexsweep(["verify", "a", "--json"], { cwd: tempFolder({ "a/plan.json": PLAN }) });
  expect([code, JSON.parse(stdout)]).toEqual([
    0,
    { valid: true, violations: [], certified_bound: null, proven_optimal: false },
  ]);
});

test("an edited plan gets each violation, and exit 1", async () => {
  const edited = PLAN.replace("[5,6,7,8,9]", "[3,4,5,6,7]").replace('"cards": 20', '"cards": 16');
  const { code, stdout } = await verifyFile(edited);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^plan.json has 2 violations:\n {2}overlap: .*slice 3 .*\n {2}total: .*cards 16.* 20\.\n$/);

  const json = await verifyFile(edited, "--json");
  expect(json.code).toBe(1);
  expect(JSON.parse(json.stdout)).toMatchObject({ valid: false, violations: [{ rule: "overlap" }, { rule: "total" }] });
});

test.each([
  ["is cut short", PLAN.slice(0, 900), "cut short"],
  ["is of a later version", PLAN.replace('"version": 1', '"version": 4'), "Upgrade flexsweep"],
  ["is not JSON", "source,target\n1,2\n", "not a plan"],
])("a file that %s gets one line, and exit 2", async (_, content, cause) => {
  const stderr = expect.stringMatching(new RegExp(`^plan.json: .*${cause}.*\n$`));
  expect(await verifyFile(content)).toMatchObject({ code: 2, stdout: "", stderr });
});

test("in a folder, a lightpaths.csv that is not the plan's is warned of", async () => {
  const cwd = tempFolder();
  await flexsweep(["solve", "--load-tbps", "0.4", "--out", "p"], { cwd });
  const table = join(cwd, "p/lightpaths.csv");
  const text = readFileSync(table, "utf8");
  writeFileSync(table, `\ufeff${text.replaceAll("\n", "\r\n")}`);
  expect(await flexsweep(["verify", "p"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  writeFileSync(table, text.replace(",0..", ",1.."));
  const stderr = expect.stringMatching(/lightpaths.csv differs .* Only p.plan.json was checked/);
  expect(await flexsweep(["verify", "p"], { cwd })).toMatchObject({ code: 0, stderr });
});

test.each([
  ['"km":120,"format":"PM-QPSK"', '"km":120,"format":"QPSK"', /mode: .*not in the mode table/],
  ['"links":["1"]', '"links":["3"]', /route: .*that hop is link "1" or "2". When you change "route", change "links"/],
  ['"route":["Ayr","Bath"]', '"route":["Ayr","Cork","Bath"]', /route: .*change "links" and "km"/],
  ['"route":["Cork","Ayr"', '"route":["Cork","Oban"', /route: .*from "Cork" to "Oban", and no fibre does/],
])("one edit, %s to %s, is one violation", async (from, to, message) => {
  const { stdout } = await verifyFile(PLAN.replace(from, to));
  expect(stdout).toContain("has 1 violation:");
  expect(stdout).toMatch(message);
});

test("a solved plan is proven optimal by its certificate, and only bounded by a weaker one", async () => {
  const cwd = tempFolder();
  await flexsweep(["solve", "--load-tbps", "3", "--gamma", "0.2", "--out", "p"], { cwd });
  const plan = JSON.parse(readFileSync(join(cwd, "p/plan.json"), "utf8"));
  expect((await flexsweep(["verify", "p"], { cwd })).stdout).toContain("Its certificate proves it optimal");
  const { stdout } = await flexsweep(["verify", "p", "--json"], { cwd });
  expect(JSON.parse(stdout)).toEqual({ valid: true, violations: [], certified_bound: plan.cost, proven_optimal: true });

  const weak = await verifyFile(JSON.stringify({ ...plan, certificate: { version: 1, inequalities: "none" } }));
  expect(weak).toMatchObject({ code: 0, stdout: expect.stringContaining("does not prove it optimal") });
});
