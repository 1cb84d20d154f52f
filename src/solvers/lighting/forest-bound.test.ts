import fc from "fast-check";
import { expect, test } from "vitest";
import { linkNetwork, problemOn } from "../../../test/cases.js";
import { runs, under, whole } from "../../../test/tiny-problems.js";
import { ProblemContext } from "../../candidates/candidates.js";
import { variantsOf } from "../variants.js";
import { Capacity } from "./capacity.js";
import { forestBound } from "./forest-bound.js";
import { nodeCuts } from "./node-cuts.js";

/** Two rings of four nodes, with the last link as a bridge between them. */
const LINKS = ["AB", "BC", "CD", "DA", "EF", "FG", "GH", "HE", "AE"];
const FIRST_BAND = 8;
const bands = [
  { band: "one", from_thz: 192, to_thz: 192 + FIRST_BAND / 80 },
  { band: "two", from_thz: 194, to_thz: 195 },
];

/** Tries every set of links in the rings. */
function cheapestLinks(spans, demands) {
  const excess = demands.reduce((sum, { slices }) => sum + slices, 0) - FIRST_BAND;
  let least = Infinity;
  for (let mask = 0; mask < 256; mask++) {
    const lit = [...spans.keys()].filter((at) => (mask >> at) & 1);
    const joined = new Set("AE");
    for (const _ of lit)
      for (const [a, b] of lit.map((at) => LINKS[at])) if (joined.has(a) || joined.has(b)) joined.add(a).add(b);
    const moved = demands.filter(({ source, target }) => joined.has(source) && joined.has(target));
    if (moved.reduce((sum, { slices }) => sum + slices, 0) >= excess)
      least = Math.min(
        least,
        lit.reduce((sum, at) => sum + spans[at], 0),
      );
  }
  return least;
}

test("the forest bound on a bridge is the cost of the cheapest links that join enough demands to it", () => {
  const demand = fc.record({
    source: fc.constantFrom(..."ABCD"),
    target: fc.constantFrom(..."EFGH"),
    slices: whole(2, 4),
  });
  const spanCounts = fc.array(whole(1, 6), { minLength: 9, maxLength: 9 });
  const check = fc.property(spanCounts, fc.array(demand, { minLength: 5, maxLength: 9 }), (spans, demands) => {
    const network = linkNetwork(LINKS.map(([a, b], at) => [a, b, 100 * spans[at]]));
    const rules = { adjacency: "enforced", routing: "any", max_slices: 88, band_price: 1 };
    const [variant] = variantsOf(
      new ProblemContext({ ...under(problemOn(network, { demands: [] }), rules), demands, bands }),
    );
    const task = { ...variant, objective: { slice: 0, equipment: 1, blocked: 0, mostBlockedGbps: 0 } };
    const bridge = nodeCuts(task).find(({ fibres }) => fibres.length === 1);
    fc.pre(bridge !== undefined);
    const { inequalities } = forestBound(task, new Capacity(task, task.spectrum.upgrades), bridge);
    expect(inequalities[0]?.total ?? 0).toBeCloseTo(cheapestLinks(spans, demands), 6);
  });
  fc.assert(check, runs(60));
});
