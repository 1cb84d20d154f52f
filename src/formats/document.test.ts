import { expect, test } from "vitest";
import { readDocument } from "./document.js";
import { EXPERIMENT } from "./fixtures/samples.js";

const valueIn = (text) => readDocument(text, "study").value;

test("gives plain data, and the line of each part", () => {
  const { value, placeOf } = readDocument(EXPERIMENT, "study");
  const shared = { link_km: 90, adjacency: "relaxed" };
  expect(value).toEqual({
    title: "A small study",
    parameters: shared,
    sweep: [{ load_tbps: { from: 1, to: 5, step: 1 }, design: ["SMF/SLR", "MMF/MLR"] }],
    baseline: shared,
  });
  expect([["sweep", 0, "design", 1], ["sweep", 0, "absent"], ["baseline"]].map(placeOf)).toEqual([
    "study:5",
    "study:4",
    "study:6",
  ]);
});

test.each([
  ["JSON", '{\n\t"a": {"b": "x y"}\n}'],
  ["tabs", "a:\n\tb: x y\n"],
  ["old Mac line ends", "a:\r  b: x y\r"],
  ["no-break spaces", "a:\n\u00a0\u00a0b:\u00a0x y\n"],
  ["curly quotes", "a:\n  b: “x y”\n"],
  ["a code fence", "```yaml\na:\n  b: x y\n```\n"],
  ["document markers", "---\na:\n  b: x y\n---\n"],
])("reads %s", (_, text) => {
  expect(valueIn(text)).toEqual({ a: { b: "x y" } });
});

test.each(["[1,5,20,0]", "[1, 5, 20, 0]", "[1,5,\n 20,0]", "- 1\n- 5\n- 20\n- 0"])("%j is four numbers", (text) => {
  expect(valueIn(text)).toEqual([1, 5, 20, 0]);
});

test("__proto__ is a key like any other", () => {
  expect(Object.keys(valueIn("__proto__: { a: 1 }"))).toEqual(["__proto__"]);
});

test.each([
  ["a: 1\nb: 2\na: 3\n", /^study:3: the key "a" is given twice/],
  ["a: 1\n---\nb: 2\n", /^study:2: a second document/],
  ["a: 1\nb: c: d\n", /^study:2: .*quotes/],
  ["a: !important\n", /^study:1: .*quotes/],
  ["a: 1\nb: [1,5, 2,25]\n", /^study:2: "1,5" could be one number or two/],
  ["a: [none, 1,200.5]\n", /^study:1: "1,200.5" could be one/],
  ["a: [0,05]\n", /^study:1: "0,05" could be one/],
  ["a: &a [*a]\n", /^study:1: the alias/],
])("refuses %j", (text, message) => {
  expect(() => valueIn(text)).toThrow(message);
});
