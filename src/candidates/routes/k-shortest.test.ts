import fc from "fast-check";
import { expect, test } from "vitest";
import { allRoutes, sum } from "../../../test/candidates.js";
import { linkNetwork, RULES } from "../../../test/cases.js";
import { runs } from "../../../test/tiny-problems.js";
import { ProblemContext } from "../candidates.js";
import { tiedRouteLeftOut } from "../ties.js";

const node = fc.constantFrom(..."ABCDEF");
// Few distinct lengths, so that routes tie; and links may run in parallel.
const link = fc
  .tuple(node, node, fc.constantFrom(100, 200, 300, 1000), fc.subarray(["east", "west", "bridge"], { maxLength: 2 }))
  .filter(([source, target]) => source !== target);
const drawn = fc.record({
  links: fc.array(link, { minLength: 5, maxLength: 11 }),
  directed: fc.constantFrom(false, false, true),
  hasGroups: fc.array(fc.boolean(), { minLength: 11, maxLength: 11 }),
  rules: fc.record({
    k_paths: fc.integer({ min: 1, max: 8 }),
    route_order: fc.constantFrom("km", "hops"),
    max_ms: fc.constantFrom(null, null, 2, 3.5, 6),
    protection: fc.constantFrom("none", "dedicated", "dedicated"),
    disjoint: fc.constantFrom("link", "node", "srlg", "node+srlg"),
  }),
});

function contextOf({ links, directed = false, hasGroups = [], rules }, ends?) {
  const { nodes, fibres } = linkNetwork(links, directed && rules.protection === "none");
  const [source, target] = ends ?? [nodes[0], nodes.at(-1)];
  return new ProblemContext({
    nodes,
    fibres: fibres.map((fibre) => ({ ...fibre, srlg: hasGroups[fibre.link - 1] ? links[fibre.link - 1][3] : [] })),
    parameters: { ...RULES, ...rules },
    modes: [],
    demands: [{ source, target, gbps: 1 }],
  });
}

const kmOf = (fibres) => sum(fibres.map(({ km }) => km));

/** Every route, or pair of routes, that the rules allow, as lists of fibres. */
function allowedBy({ problem, rules: { max_ms, protection, disjoint } }) {
  const [{ source, target }] = problem.demands;
  const routes = allRoutes(problem, source, target).filter((route) => max_ms === null || kmOf(route) <= 200 * max_ms);
  if (protection === "none") return routes.map((route) => [route]);
  const risksOf = (route) => [
    ...route.map((fibre) => fibre.link),
    ...(disjoint.includes("node") ? route.slice(1).map((fibre) => fibre.source) : []),
    ...(disjoint.includes("srlg") ? route.flatMap((fibre) => fibre.srlg) : []),
  ];
  const isApart = (one, other) => risksOf(one).every((risk) => !risksOf(other).includes(risk));
  return routes.flatMap((one, at) =>
    routes.slice(at + 1).flatMap((other) => (isApart(one, other) ? [[one, other]] : [])),
  );
}

test("the k routes, or pairs, are the first of all that the rules allow, and a tie at the last is reported", () =>
  fc.assert(
    fc.property(drawn, (draw) => {
      const context = contextOf(draw);
      const { router, groups, problem, rules } = context;
      const rankOf = (routes) => (rules.route_order === "hops" ? 1e6 * routes.flat().length : 0) + kmOf(routes.flat());
      const keyOf = (routes) => `${routes.map((route) => route.map(({ link }) => link).join("-")).sort()}`;
      const all = allowedBy(context);
      const ranks = all.map(rankOf).sort((a, b) => a - b);
      const k = rules.k_paths;
      const found = router
        .shortest(groups[0], k)
        .sets.map((set) => set.map((hops) => hops.map((hop) => problem.fibres[hop])));
      expect(found.map(rankOf)).toEqual(ranks.slice(0, k));
      expect(all.map(keyOf)).toEqual(expect.arrayContaining(found.map(keyOf)));
      expect(new Set(found.map(keyOf)).size).toBe(found.length);
      expect(tiedRouteLeftOut(context) !== undefined).toBe(ranks.length > k && ranks[k] === ranks[k - 1]);
    }),
    runs(600),
  ));

test.each(["link", "node"])("a pair that shares no %s is found where the shortest route has no partner", (disjoint) => {
  const links = [
    ["A", "B", 1],
    ["B", "C", 1],
    ["C", "D", 1],
    ["A", "C", 5],
    ["B", "D", 6],
  ];
  const { router, groups, problem } = contextOf({ links, rules: { protection: "dedicated", disjoint } }, ["A", "D"]);
  const [pair] = router.shortest(groups[0], 1).sets;
  expect(pair.map((hops) => hops.map((hop) => problem.fibres[hop].target).join(""))).toEqual(["CD", "BD"]);
});
