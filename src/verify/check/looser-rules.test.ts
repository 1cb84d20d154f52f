import fc from "fast-check";
import { expect, test } from "vitest";
import { allowedModes, candidatesOf } from "../../../test/candidates.js";
import { planOfParts } from "../../../test/random-plan.js";
import { designProblems } from "../../../test/tiny-designs.js";
import { runs, under } from "../../../test/tiny-problems.js";
import { verify } from "../verify.js";

test.each([
  [[], { routing: "any" }, "route"],
  [[], { max_regenerators: 2, regenerator_sites: null }, "route"],
  [["trap"], { routing: "any" }, "route"],
  [["risks"], { disjoint: "link", routing: "any" }, "route"],
  [["delay"], { max_ms: null, routing: "any" }, "route"],
  [["hops"], { routing: "any" }, "route"],
  [["splitting"], { splitting: true, design: "MMF/MLR" }, "rate"],
  [["elastic"], { design: "MMF/MLR" }, "design"],
  [["terminals"], { reach: "table" }, "reach"],
])(
  "with %j, a way under the looser %j passes just when the problem's own rules have it too",
  (features, looser, rule) => {
    const keyOf = (problem, parts) =>
      `${parts.map(({ route, mode, segment }) => `${segment} ${route.map((fibre) => problem.fibres.indexOf(fibre))} ${mode?.format} ${mode?.rate_gbps}`).sort()}`;
    const seen = new Set();
    const problems = designProblems(features, ["risks", "delay", "hops", "elastic"]);
    const check = fc.property(problems, fc.nat(), (drawn, pick) => {
      const problem = under({ ...drawn, demands: drawn.demands.slice(0, 1) }, { max_slices: null });
      const candidatesUnder = (own) => allowedModes(own).flatMap((modes) => candidatesOf(own, own.demands[0], modes));
      const allowed = new Set(candidatesUnder(problem).map((parts) => keyOf(problem, parts)));
      const candidates = candidatesUnder(under(problem, looser));
      for (let at = 0; at < Math.min(5, candidates.length); at++) {
        const parts = candidates[(pick + 7919 * at) % candidates.length];
        const broken = verify(planOfParts(problem, [parts])).map((violation) => violation.rule);
        expect(broken.length === 0).toBe(allowed.has(keyOf(problem, parts)));
        for (const one of broken) seen.add(one);
      }
    });
    fc.assert(check, runs(40));
    expect([...seen]).toContain(rule);
  },
);
