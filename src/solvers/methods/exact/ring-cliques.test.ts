import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../../test/tiny-problems.js";
import { cliquesOf } from "./ring-cliques.js";

const arc = (nodes, from, hops, index) => ({
  index,
  fibres: Array.from({ length: hops }, (_, hop) => (from + hop) % nodes),
});
const overlap = (a, b) => a.fibres.some((fibre) => b.fibres.includes(fibre));

function listed(routes, fibres) {
  const cliques = cliquesOf({ routes, fibres });
  return Array.from({ length: cliques.count }, (_, clique) =>
    routes.filter((route) => cliques.of(route).includes(clique)),
  );
}
const named = (cliques) => cliques.map((routes) => routes.map(({ index }) => index).join()).sort();

test("three routes that overlap in pairs are one clique, though no fibre carries them all", () => {
  expect(named(listed([arc(3, 0, 2, 0), arc(3, 1, 2, 1), arc(3, 2, 2, 2)], 3))).toEqual(["0,1,2"]);
});

test("the cliques are the maximal ones among all sets of routes", () => {
  const ends = fc.array(fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 6 })), { minLength: 1, maxLength: 9 });
  fc.assert(
    fc.property(ends, (drawn) => {
      const routes = drawn.map(([from, hops], at) => arc(7, from, hops, 2 * at));
      const sets = Array.from({ length: 2 ** routes.length }, (_, bits) => routes.filter((_, at) => bits & (1 << at)));
      const joins = (route, set) => set.every((other) => overlap(route, other));
      const maximal = sets.filter((set) => routes.every((route) => set.includes(route) === joins(route, set)));
      expect(named(listed(routes, 7))).toEqual(named(maximal));
    }),
    runs(200),
  );
});

test("with too many routes, each fibre's routes are a clique", () => {
  const routes = Array.from({ length: 40 }, (_, at) => arc(40, at, 2, at));
  expect(named(listed(routes, 40))).toEqual(
    named(routes.map((route, at) => [route, routes[(at + 1) % 40]].sort((a, b) => a.index - b.index))),
  );
});
