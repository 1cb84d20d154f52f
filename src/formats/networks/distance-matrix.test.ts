import fc from "fast-check";
import { expect, test } from "vitest";
import { fibresOf, linksOf, warningsOf } from "../fixtures/reading.js";
import { readNetwork } from "../roles/network.js";

const NUMBERED = ["1-2 110", "1-3 95", "2-3 70", "3-4 60"];
const NAMED = ["Ash-Elm 110", "Ash-Oak 95", "Elm-Oak 70", "Oak-Yew 60"];
const rows = (none, diagonal = "0") => [
  [diagonal, 110, 95, none],
  [110, diagonal, 70, none],
  [95, 70, diagonal, 60],
  [none, none, 60, diagonal],
];
const written = (cells, separator = " ") => `${cells.map((row) => row.join(separator)).join("\n")}\n`;
const NAMES = ["Ash", "Elm", "Oak", "Yew"];
const withMargin = (cells) => cells.map((row, index) => [NAMES[index], ...row]);

test.each([
  ["zeros", written(rows(0))],
  ["a count of nodes", `4\n${written(rows(0))}`],
  ["counts of nodes and fibres", `4\n8\n${written(rows(0), "\t")}`],
  ["counts on one line", `# a net\n4 4\n${written(rows(0), ",")}`],
  ["minus one", written(rows(-1, -1), ";")],
  ["Inf", written(rows("Inf"), ",")],
  ["nothing", written(rows("", ""), ",")],
  [
    "a title and trailing commas",
    `Distances\n\n${written(
      rows("-").map((row) => [...row, ""]),
      ",",
    )}`,
  ],
  [
    "NumPy's notation",
    written(rows(0).map((row) => row.map((km) => Number(km).toExponential(3).replace("e+", "e+0")))),
  ],
  ["pandas' numbers on top", written([[0, 1, 2, 3], ...rows(0)], ",").replace("0,1,2,3", "1,2,3,4")],
  ["JSON's brackets", JSON.stringify(rows(0, 0), null, 1)],
  ["MATLAB's brackets", `D = [${written(rows(0)).trim().replaceAll("\n", "; ")}];`],
  ["a ragged lower triangle", "4\n0\n110 0\n95 70 0\n0 0 60 0\n"],
  ["wide digits", written(rows(0), ",").replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit)))],
  ["an upper triangle", ",110,95,\n,,70,\n,,,60\n,,,\n"],
])("a matrix with %s", (_, text) => {
  expect(fibresOf(text)).toEqual(fibresOf(NUMBERED.join("\n").replaceAll("-", " ")));
  expect(warningsOf(text)).toEqual([]);
});

test.each([
  ["both sides", written([["", ...NAMES], ...withMargin(rows(0))], ",")],
  ["both sides and no corner", written([NAMES, ...withMargin(rows("NaN"))])],
  ["its top", written([NAMES, ...rows(0)], ";")],
  ["its left side", written(withMargin(rows("inf")), "\t")],
  ["both sides and a unit", written([["km", ...NAMES], ...withMargin(rows("", "-"))], ",")],
])("a matrix with names along %s", (_, text) => {
  expect(linksOf(text)).toEqual(NAMED);
  expect(warningsOf(text)).toEqual([]);
});

test("a unit in the corner or the title is used", () => {
  expect(linksOf("length (m),A,B\nA,0,1500\nB,1500,0\n")).toEqual(["A-B 1.5"]);
  expect(linksOf(`# in miles\n${written(rows(0))}`)[3]).toBe("3-4 96.56064");
});

test("three lines of three numbers are read as what fits, and the reason is given", () => {
  const matrix = readNetwork("0 110 95\n110 0 70\n95 70 0\n", "net");
  expect(matrix.topology.links.map(({ km }) => km)).toEqual([110, 95, 70]);
  expect(matrix.warnings).toEqual([expect.stringMatching(/as a matrix of 3 nodes, since it is symmetric/)]);
  const list = readNetwork("0 1 110\n1 2 70\n2 0 95\n", "net");
  expect(list).toMatchObject({ format: "edge list", warnings: [] });
  expect(list.notes).toContainEqual(expect.stringMatching(/not as a matrix, since its diagonal/));
  expect(linksOf("source target km\n0 110 95\n110 0 70\n95 70 0\n")[0]).toBe("0-110 95");
});

test("a small matrix may have numbered columns, or NumPy's points", () => {
  expect(linksOf("0,1,2\n0,110,95\n110,0,70\n95,70,0\n")).toEqual(["0-1 110", "0-2 95", "1-2 70"]);
  expect(linksOf("[[  0. 110.   0.]\n [110.   0.  70.]\n [  0.  70.   0.]]")).toEqual(["1-2 110", "2-3 70"]);
});

test("a matrix of ones gives no lengths", () => {
  expect(linksOf("0 1 0\n1 0 1\n0 1 0\n")).toEqual(["1-2 undefined", "2-3 undefined"]);
  expect(linksOf("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n")).toEqual(["1-2 undefined", "2-3 undefined", "3-4 undefined"]);
});

test.each([9999, 100000])("%d stands for no link, with a warning", (huge) => {
  expect(linksOf(written(rows(huge)))).toEqual(NUMBERED);
  expect(warningsOf(written(rows(huge)))).toEqual([expect.stringMatching(/no link, in 4 cells/)]);
});

test.each([
  [`5\n${written(rows(0))}`, /announces 5 nodes, but it has 4 rows/],
  [written(rows(0).slice(0, 3)), /3 rows of 4 values/],
  ["1 0 1 110\n2 1 2 70\n3 2 3 60\n4 3 0 95\n", /its diagonal holds 1.*\n.*header/],
  ["Gb/s,A,B\nA,0,100\nB,100,0\n", /holds demands/],
  [written(rows(-5)), /negative/],
])("refuses %j", (text, message) => {
  expect(() => linksOf(text)).toThrow(message);
});

test("any matrix gives the fibres of its cells", () => {
  const cell = fc.oneof(fc.constant(0), fc.integer({ min: 10, max: 900 }));
  const square = fc
    .integer({ min: 4, max: 7 })
    .chain((n) => fc.array(fc.array(cell, { minLength: n, maxLength: n }), { minLength: n, maxLength: n }));
  fc.assert(
    fc.property(square, fc.constantFrom(" ", ",", ";", "\t"), (drawn, separator) => {
      // The first two nodes are joined both ways, so this is no triangle.
      const cells = drawn.map((row, i) => row.map((km, j) => (i === j ? 0 : i + j === 1 ? 50 : km)));
      const expected = cells.flatMap((row, i) => row.flatMap((km, j) => (km === 0 ? [] : `${i + 1}>${j + 1} ${km}`)));
      expect(fibresOf(written(cells, separator))).toEqual(expected);
    }),
    { seed: 1, numRuns: 100 },
  );
});
