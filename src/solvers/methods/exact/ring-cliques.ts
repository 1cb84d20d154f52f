// On a ring, routes can all overlap one another though no fibre carries them all. Such a clique needs the sum of their
// widths, as the routes of one fibre do.
import { lowestBit } from "../../../base/bits.js";
import type { Route } from "../../../candidates/candidate.js";
import type { Instance } from "../../instance/instance.js";

/** A set of routes is kept as the bits of one number. */
const MOST_ROUTES = 30;
const MOST_CLIQUES = 64;

/** Sets of routes that can share no slice, numbered from 0. */
export interface Cliques {
  readonly count: number;
  /** The cliques that a route is in. */
  of(route: Route): readonly number[];
}

/** All the maximal cliques or, where they would be too many, the routes of each fibre. */
export function cliquesOf({ routes, fibres }: Pick<Instance, "routes" | "fibres">): Cliques {
  const maximal = routes.length <= MOST_ROUTES ? maximalCliques(routes, fibres) : undefined;
  if (maximal === undefined) return { count: fibres, of: (route) => route.fibres };
  const holding = routes.map((): number[] => []);
  for (let clique = 0; clique < maximal.length; clique++)
    for (let rest = maximal[clique]; rest !== 0; rest &= rest - 1) holding[lowestBit(rest)].push(clique);
  return { count: maximal.length, of: (route) => holding[routes.indexOf(route)] };
}

/** Bron and Kerbosch's search, with a pivot. */
function maximalCliques(routes: readonly Route[], fibres: number): number[] | undefined {
  const onFibre = new Array<number>(fibres).fill(0);
  for (let at = 0; at < routes.length; at++) for (const fibre of routes[at].fibres) onFibre[fibre] |= 1 << at;
  const overlaps = routes.map((route, at) => route.fibres.reduce((set, fibre) => set | onFibre[fibre], 0) & ~(1 << at));
  const found: number[] = [];
  const extend = (clique: number, open: number, tried: number): void => {
    if ((open | tried) === 0) found.push(clique);
    if (open === 0 || found.length > MOST_CLIQUES) return;
    let done = 0;
    for (let rest = open & ~overlaps[lowestBit(open | tried)]; rest !== 0; rest &= rest - 1) {
      const at = lowestBit(rest);
      extend(clique | (1 << at), open & ~done & overlaps[at], (tried | done) & overlaps[at]);
      done |= 1 << at;
    }
  };
  extend(0, 2 ** routes.length - 1, 0);
  return found.length > MOST_CLIQUES ? undefined : found;
}
