// A plan is checked here from its lightpaths alone, against every allowed route and every slot.
import fc from "fast-check";
import { expect, test } from "vitest";
import { linkNetwork, RULES } from "../../../../test/cases.js";
import { directions, hasTiedRoutes, lengthOf, routings, sum } from "../../../../test/routings.js";
import { runs, whole } from "../../../../test/tiny-problems.js";
import { solveProblem } from "../../solve.js";

const LINKS = ["01", "12", "23", "34", "45", "56", "60", "03", "15", "26"];

const problems = fc
  .tuple(
    fc.array(whole(50, 400), { minLength: LINKS.length, maxLength: LINKS.length }),
    fc.array(fc.tuple(whole(0, 6), whole(1, 6), whole(1, 4)), { minLength: 15, maxLength: 40, size: "max" }),
    fc.record({
      routing: fc.constantFrom("any", "shortest"),
      k_paths: whole(2, 5),
      guard_slices: whole(0, 1),
      bidirectional: fc.boolean(),
      protection: fc.constantFrom("none", "none", "dedicated"),
      max_ms: fc.constantFrom(null, null, 5),
      time_limit_s: fc.constantFrom(1e-6, 0.03),
    }),
    fc.option(whole(6, 16), { freq: 2 }),
  )
  .map(([lengths, demands, rules, max_slices]) => ({
    ...linkNetwork(LINKS.map(([a, b], at) => [a, b, lengths[at] + 2 ** -(at + 1)])),
    modes: [],
    demands: demands.map(([from, by, slices]) => ({ source: `${from}`, target: `${(from + by) % 7}`, slices })),
    parameters: { ...RULES, ...rules, max_slices, blocking: true },
  }))
  .filter((problem) => !hasTiedRoutes(problem));

/** The routings of a demand on which it fits below `ceiling`, once its own lightpaths are taken away. */
function routingsWithRoom(problem, lightpaths, demand, ceiling) {
  const { guard_slices: guard } = problem.parameters;
  const { slices } = problem.demands[demand - 1];
  const fibresOf = ({ links, route }) =>
    links.map((link, hop) => problem.fibres.find((fibre) => fibre.link === link && fibre.source === route[hop]));
  const others = lightpaths
    .filter((own) => own.demand !== demand)
    .map((own) => ({ fibres: directions(problem, fibresOf(own)).flat(), assigned: own.assigned }));
  const hasRoom = (route) => {
    const taken = others
      .filter(({ fibres }) => route.some((fibre) => fibres.includes(fibre)))
      .flatMap(({ assigned }) => assigned);
    const firsts = Array.from({ length: Math.max(0, ceiling - slices + 1) }, (_, first) => first);
    return firsts.some((first) => taken.every((slice) => slice < first - guard || slice >= first + slices + guard));
  };
  return routings(problem, problem.demands[demand - 1]).filter((routes) => routes.every(hasRoom));
}

test("no blocked demand fits in what is left, and no demand has room on a shorter route", async () => {
  const seen = { blocked: 0, detours: 0 };
  const check = fc.asyncProperty(problems, async (problem) => {
    const { lightpaths, blocked, slices } = await solveProblem(problem);
    const kmOf = (routes) => sum(routes.map(lengthOf));
    for (const demand of blocked)
      expect(routingsWithRoom(problem, lightpaths, demand, problem.parameters.max_slices ?? 1000)).toEqual([]);
    for (const demand of new Set(lightpaths.map((own) => own.demand))) {
      const km = sum(lightpaths.filter((own) => own.demand === demand).map((own) => own.km)) - 1e-6;
      expect(routingsWithRoom(problem, lightpaths, demand, slices).filter((routes) => kmOf(routes) < km)).toEqual([]);
      seen.detours += kmOf(routings(problem, problem.demands[demand - 1])[0]) < km;
    }
    seen.blocked += blocked.length;
  });
  await fc.assert(check, runs(30));
  expect(Math.min(seen.blocked, seen.detours)).toBeGreaterThan(0);
});
