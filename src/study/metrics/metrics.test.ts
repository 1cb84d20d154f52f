import { expect, test } from "vitest";
import { project } from "./fixtures/project.js";

test.each([
  ["metrics: [fil_pct]", "", /x.yaml:1: there is no metric "fil_pct". Did you mean "fill_pct"/],
  ["metrics: [absent.mjs]", "", /no file "absent.mjs"/],
  ["metrics: [watts]", "", /needs a table of modes that gives `watts`/],
  ["metrics: [seconds]\nreplications: { metrics: [seconds] }", "", /can't watch seconds/],
  ["figure: { y: fragmentation }", "", /Add it: metrics: \[fragmentation\]/],
  ["metrics: [m.mjs]", "export default () => 1;", /has no named export/],
  ["metrics: [m.mjs]", "\nexport const a = (;", /^m.mjs:2: /],
  ["metrics: [m.mjs]", "export const __proto__ = () => 1;", /a metric's name is a letter/],
  ...["cost", "gamma", "status", "cost_mean", "saving", "threshold", "fill_pct"].map((name) => [
    "metrics: [m.mjs]",
    `export const ${name} = () => 1;`,
    /clashes with the column/,
  ]),
])("%s %s is refused before anything is solved", async (experiment, code, message) => {
  await expect(project(experiment, { "m.mjs": code }).prepare()).rejects.toThrow(message);
});

test("preparing a sweep runs no file, and its stopping rule watches what the experiment adds", async () => {
  const { prepare } = project("metrics: [seconds, m.mjs, fragmentation]\nparameters: { blocking: true }", {
    "m.mjs": 'throw new Error("run"); export const mine = () => 1;',
  });
  const { metrics, experiment } = await prepare();
  expect(metrics.slice(6).map(({ name }) => name)).toEqual(["blocked_gbps", "fragmentation", "seconds", "mine"]);
  expect(experiment.rule.metrics.slice(6)).toEqual(["fragmentation", "mine"]);
});

test.each([
  ["parameters: { gamma: 1 }", [], "slice costs"],
  ["sweep: { max_regenerators: [0, 1] }", ["regenerators"], "slice costs"],
  ["parameters: { modes: modes.csv }", [], "slice costs"],
  ["parameters: { modes: modes.csv, prices: table }", ["watts"], "EUR"],
])("%s adds the metrics %j, and counts costs in %s", async (experiment, added, unit) => {
  const modes = "format,rate_gbps,slices,reach_km,price (EUR),watts\nQPSK,200,4,2000,900,20\n";
  const { metrics } = await project(experiment, { "modes.csv": modes }).prepare();
  expect(metrics.slice(6).map(({ name }) => name)).toEqual(added);
  expect(metrics.find(({ name }) => name === "cost")?.unit).toBe(unit);
});

test("the names of a Python file are read without running it, and a syntax error has its line", async () => {
  const prepared = (code) => project("metrics: [m.py]", { "m.py": code }).prepare();
  const { metrics } = await prepared('raise SystemExit(1)\n"""\ndef quoted(plan): pass\n"""\ndef mine(plan): pass');
  expect(metrics.slice(6).map(({ name }) => name)).toEqual(["mine"]);
  await expect(prepared("\ndef mine(plan:")).rejects.toThrow(/^m.py:2: /);
});
