import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PROTECTED_PLAN } from "../../test/protected-plan.js";
import { InputError } from "../base/errors.js";
import { verify } from "../verify/verify.js";
import { coordinatesIn, planJsonLines, readPlan } from "./plan-json.js";

// Users keep such files, so every later release must open this one. Never write it again: add one for a new version.
const VERSION_1 = readFileSync(new URL("fixtures/plan-v1.json", import.meta.url), "utf8");

test("a plan of version 1 opens and is valid", () => {
  const plan = readPlan(VERSION_1, "plan.json");
  // 12 slices, and at γ = 0.1 and α = 1.4: 8 cards of 14 Gb/s, 4 of 28 and 8 of 56.
  expect(plan.cost).toBeCloseTo(12 + 0.1 * (8 + 4 * 1.4 + 8 * 1.4 ** 2));
  expect(verify(plan)).toEqual([]);
});

test("what is written is JSON that reads back the same, whatever the names", () => {
  const plan = JSON.parse(VERSION_1.replaceAll('"Ayr"', JSON.stringify('"{[\\\n é')));
  const unsolved = { ...plan, status: "infeasible", reason: "No room.", cost: null, lightpaths: [] };
  for (const each of [plan, unsolved]) expect(readPlan([...planJsonLines(each)].join("\n"), "plan.json")).toEqual(each);
});

test("a file cut at any place is said to be cut short", () => {
  for (let length = 1; length < VERSION_1.trimEnd().length; length++) {
    expect(() => readPlan(VERSION_1.slice(0, length), "plan.json"), `${length} letters`).toThrow(
      "plan.json: this file is cut short",
    );
  }
});

test.each([
  ["nothing", " \n", "plan.json: this file is empty."],
  ["a table", "lightpath,demand\n1,1", "plan.json: this is not a plan."],
  ["a list", "[]", "This is not a plan"],
  ["other JSON", '{"nodes": []}', "This is not a flexsweep plan"],
  ["a later version", '{"version": 4, "routes": []}', "format version 4, and this flexsweep reads up to 3. Upgrade"],
  ["a lost comma", VERSION_1.replace('"slices": 12,', '"slices": 12'), "plan.json:7: this is not valid JSON"],
  ["a comment", VERSION_1.replace('"slices": 12,', '"slices": 12, // was 14'), /plan\.json:6: this is not valid JSON/],
  ["a quoted number", VERSION_1.replace('"km":350', '"km":"350"'), 'lightpaths[1].km must be a number, not "350".'],
  ["a lost field", VERSION_1.replace('"gamma":0.1,', ""), "inputs.parameters.gamma is missing"],
  ["deep nesting", "[".repeat(101), /100/],
])("%s is refused with its cause", (_, text, message) => {
  expect(() => readPlan(text, "plan.json")).toThrow(InputError);
  expect(() => readPlan(text, "plan.json")).toThrow(message);
});

test("a plan of version 2 is written whole, with its certificate on one line", () => {
  const certificate = { version: 1, inequalities: [{ equipment: 1, fibres: [1, 0, 0, 0, 0, 0, 0, 0] }] } as const;
  const plan = {
    ...PROTECTED_PLAN,
    certificate,
    coordinates: { geographic: true, sites: [{ name: "A", x: 1, y: 2 }] },
  };
  const lines = [...planJsonLines(plan)];
  expect(JSON.parse(lines.join("\n"))).toEqual(plan);
  expect(lines).toContain(`  "certificate": ${JSON.stringify(certificate)},`);
});

test.each([null, 7, { sites: "A" }, { sites: [null, { name: "A", x: "1", y: 2 }] }])(
  "the coordinates %j place no node",
  (value) => {
    expect(coordinatesIn(value)).toBeUndefined();
  },
);
