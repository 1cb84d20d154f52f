import { expect, test } from "vitest";
import { linksOf, warningsOf } from "../fixtures/reading.js";

test.each([
  ["a -- subgraph s { b c } [km=5]", ["a-b 5", "a-c 5"]],
  ["subgraph s { a b } -- { c } [km=5]", ["a-c 5", "b-c 5"]],
  ["subgraph s { b } a -- subgraph s { c } [km=5]", ["a-b 5", "a-c 5"]],
  ["a, b [shape=box] a:e:n -- /* duct */ b:w -- c [km=5]", ["a-b 5", "b-c 5"]],
  ['"a" + "b" -- "c\\"d" [label="1" + "2 km"]', ['ab-c"d 12']],
  ['a [label=<<b>Ash</b>>]; a -- "node" [km=1.5e2]', ["Ash-node 150"]],
  ["NODE [shape=box] EDGE [km=5; style=bold,] 1 -- -2.5 // b -- c\n# c -- d\n", ["1--2.5 5"]],
  ["a -- b [key=x, km=1] a -- b [key=y, km=2] b -- a [key=x, km=3]", ["a-b 3", "a-b 2"]],
  ['a -- b [label="120 km", len=1.5]', ["a-b 120"]],
  ['subgraph s { length_unit="m" { a -- b [length=900] } } b -- c [length=85]', ["a-b 0.9", "b-c 85"]],
  ["edge [km=9] subgraph s { edge [km=2] a -- b } b -- c subgraph s { c -- d }", ["a-b 2", "b-c 9", "c-d 2"]],
])("graph { %s }", (body, links) => {
  expect(linksOf(`graph { ${body} }`)).toEqual(links);
  expect(warningsOf(`graph { ${body} }`)).toEqual([]);
});

test("len is a length only where there is no other, and with a warning", () => {
  expect(linksOf("graph { a -- b [len=120] }")).toEqual(["a-b 120"]);
  expect(warningsOf("graph { a -- b [len=120] }")[0]).toMatch(/inches on the page/);
});

test.each([
  ["graph {\na -> b }", /^net:2: .*Edges are -- in a graph/],
  ["graph { New-York -- b }", /"-" is not expected/],
  ["graph { a -- b [km=5]", /cut short/],
  ['graph { a -- "b }', /never closed/],
  ["graph { a -- b } graph { c -- d }", /Keep one graph/],
  [`graph ${"{".repeat(200)}`, /100 levels/],
])("refuses %j", (text, message) => {
  expect(() => linksOf(text)).toThrow(message);
});
