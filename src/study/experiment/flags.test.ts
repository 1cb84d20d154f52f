import fc from "fast-check";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/flexsweep.js";
import { InputError } from "../../base/errors.js";
import { flagOf } from "../parameters/parameters.js";
import { flagValues, readSetting } from "../parameters/settings.js";
import { columnsOf } from "../parameters/values/columns.js";
import { sitesOf } from "../parameters/values/sites.js";
import { readFlags } from "./flags.js";
import { readOverrides } from "./overrides.js";

const origin = { folder: tempFolder({ "a,b.csv": "", "1:2:1": "" }), place: (name) => name && flagOf(name) };
const settingsOf = (name, text) => readFlags({ [name]: text }, origin).overrides.get(name);

test.each([
  ["gamma", "0:0.3:0.1", [0, 0.1, 0.2, 0.3]],
  ["gamma", "0:1:0.5, 2,5:7:2", [0, 0.5, 1, 2, 5, 7]],
  ["gamma", "1:2:1", [1, 2]],
  ["gamma", "3:3:1", [3]],
  ["launch_dbm", "-0.3:0.1:0.1", [-0.3, -0.2, -0.1, 0, 0.1]],
  ["launch_dbm", "−2:0:1", [-2, -1, 0]],
  ["max_slices", "none,10:25:10", [null, 10, 20]],
  ["rate_mix", "100:3+400:1,200:1", ["100:3+400:1", "200:1"]],
  ["network", "1:2:1", ["1:2:1"]],
  ["network", "a,b.csv", ["a,b.csv"]],
  ["regenerator_sites", "n10, n2", ["n2,n10"]],
  ["regenerator_sites", 'A,B;all;none;["x;y"]', ["A,B", "all", "none", '["x;y"]']],
  ["columns", "target=To,km=Length, in km", ["km=Length, in km,target=To"]],
])("--%s %s gives %j", (name, text, cells) => {
  expect(settingsOf(name, text).map(({ cell }) => cell)).toEqual(cells);
});

test.each([
  ["gamma", "0:1", /has 2 numbers\. A range is from:to:step/],
  ["gamma", "0:0.1:1", /holds only 0, since its step 1/],
  ["gamma", "1:0:0.1", /is empty/],
  ["gamma", "0:1:0,25", /needs a step above 0. Write decimals with a point/],
  ["gamma", "0:1:1e-9", /past the limit/],
  ["gamma", "0..1", /A range is written 0:1:0.1/],
  ["gamma", "0,05", /ambiguous/],
  ["k_paths", "1:2:0.5", /whole number/],
  ["rate_mix", "100:200:50", /rates in Gb\/s/],
  ["columns", "source", /such as source=Origem/],
  ["columns", "km=a,km=b", /names km twice/],
])("--%s %s is refused", (name, text, message) => {
  expect(() => settingsOf(name, text)).toThrow(InputError);
  expect(() => settingsOf(name, text)).toThrow(new RegExp(`^${flagOf(name)}: .*${message.source}`, "s"));
});

test("a pair that may be one decimal number draws a notice, and a plain list draws none", () => {
  const notices = (flags) => readFlags(flags, origin).notices;
  expect(notices({ gamma: "0,5", alpha: "1,4", load_tbps: "2,5" })).toEqual(
    ["0.5.", "1.4.", "2.5."].map((number) => expect.stringContaining(`with a point: ${number}`)),
  );
  expect(notices({ load_tbps: "1,2", link_km: "50,150", k_paths: "1,5", gamma: "0,0.5", years: "0,10" })).toEqual([]);
});

test("in the library's parameters, a plain list of sites is one value", () => {
  const cells = (regenerator_sites) =>
    readOverrides({ regenerator_sites }, origin)
      .get("regenerator_sites")
      .map(({ cell }) => cell);
  expect([cells(["B", "A"]), cells([["A"], "all"]), cells([])]).toEqual([["A,B"], ["A", "all"], ["none"]]);
});

test("any sites and any headings come back from the flag that repeats them", () => {
  const text = fc.oneof(fc.stringMatching(/^[ab,;="[\]{}\\]{1,5}$/), fc.constantFrom("all", "None", "km=a", "a b"));
  const again = (name, values) => {
    const settings = values.map((value) => readSetting(name, value, origin));
    return settingsOf(name, flagValues(name, settings)).map(({ value }) => value);
  };
  const check = fc.property(fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 3 }), (pairs) => {
    expect(again("regenerator_sites", pairs).map((value) => new Set(sitesOf(value)))).toEqual(
      pairs.map((pair) => new Set(pair)),
    );
    const headings = pairs.map(([km, source]) => ({ km, source }));
    expect(again("columns", headings).map(columnsOf)).toEqual(headings);
  });
  fc.assert(check, { seed: 1, numRuns: 500 });
});
