import fc from "fast-check";
import { expect, test } from "vitest";
import { randomPlan } from "../../test/random-plan.js";
import { InputError } from "../base/errors.js";
import { shapeFault } from "../verify/shape.js";
import { PAPER_RULES, PLANNING_RULES } from "./rules.js";

const RULES = Object.entries({ ...PAPER_RULES, ...PLANNING_RULES });

test("a rule's default, and whatever a user may type for it, passes the check of stored data", () => {
  for (const [, rule] of RULES) expect(rule.kind.fault(rule.default)).toBeUndefined();
  const typed = fc.oneof(
    fc.double(),
    fc.integer({ min: -3, max: 2000 }).map(String),
    fc.anything({ maxDepth: 1 }),
    fc.constantFrom("none", "ANY", "mmf-slr", "yes"),
  );
  let accepted = 0;
  const check = fc.property(
    fc.constantFrom(...RULES.filter(([, { kind }]) => kind.read)),
    typed,
    ([name, { kind }], raw) => {
      try {
        const value = kind.read(raw, name, { folder: ".", place: () => undefined });
        expect(kind.fault(JSON.parse(JSON.stringify(value)))).toBeUndefined();
        accepted++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  fc.assert(check, { seed: 1, numRuns: 3000 });
  expect(accepted).toBeGreaterThan(300);
});

const range = { link: "1", source: "A", target: "B", first_slice: 3, last_slice: 2 };

test.each([
  ["inputs.parameters.protection", "shared", 'must be none, dedicated or listed, not "shared".'],
  ["inputs.parameters.max_regenerators", "2", 'must be a whole number of at least 0, not "2".'],
  ["inputs.parameters.k_paths", 1001, "must be a whole number of at least 1 and at most 1,000, not 1001."],
  ["inputs.parameters.span_km", 0, "must be a number of at least 1, not 0."],
  ["inputs.parameters.regenerator_sites", "A", 'must be a list, not "A".'],
  ["inputs.parameters.slice_price", null, "must be a number of at least 0, not null."],
  ["inputs.modes.0.price", -1, "must be a number of at least 0, not -1."],
  ["inputs.occupied", [range], "[0] has a last_slice below its first_slice."],
  ["lightpaths.0.role", "spare", 'must be working or backup, not "spare".'],
  ["lightpaths.0.route", [...Array(40).fill("A"), 7], "[40] must be text, not 7."],
  ["blocked", 1, "must be a list, not 1."],
  ["cost", Infinity, "must be a number, not Infinity."],
])("%s can't be %j", (path, value, message) => {
  const plan = structuredClone(randomPlan(1));
  const keys = path.split(".");
  keys.slice(0, -1).reduce((inner, key) => inner[key], plan)[keys.at(-1)] = value;
  const expected = `${path.replace(".0", "[0]")}${message.startsWith("[") ? "" : " "}${message}`;
  // The second check must not rely on what the first has seen.
  expect([shapeFault(plan), shapeFault(plan)]).toEqual([expected, expected]);
});

test("a certificate's content is never a fault of the format", () => {
  const plan = randomPlan(1);
  const check = fc.property(fc.anything(), (certificate) => shapeFault({ ...plan, certificate }) === undefined);
  fc.assert(check, { seed: 1 });
});
