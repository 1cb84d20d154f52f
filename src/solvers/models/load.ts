// Routes and modes alone, with no slices: the spectrum is as wide as the heaviest clique of routes that is known.
import type { Route } from "../../candidates/candidate.js";
import type { Instance } from "../instance/instance.js";
import { evaluate, type Model, type Term } from "../milp/model.js";
import type { CandidateVariables } from "./choices.js";

/** Routes of which any two share a fibre. If they are the routes on one fibre, it is named. */
export interface Clique {
  readonly routes: readonly Route[];
  readonly fibre?: number;
}

export function routesByFibre({ routes, fibres }: Instance): Route[][] {
  const onFibre = Array.from({ length: fibres }, (): Route[] => []);
  for (const route of routes) for (const fibre of route.fibres) onFibre[fibre].push(route);
  return onFibre;
}

/** The routes on each fibre. A fibre whose routes are all on another is left out, unless it is partly occupied. */
export function fibreCliques(instance: Instance): Required<Clique>[] {
  const onFibre = routesByFibre(instance);
  return onFibre
    .map((routes, fibre) => ({ routes, fibre }))
    .filter(({ routes, fibre }) => {
      if (routes.length === 0 || instance.spectrum.occupied.has(fibre)) return routes.length > 0;
      const covers = (other: number): boolean =>
        (onFibre[other].length - routes.length || fibre - other) > 0 && isAmong(routes, onFibre[other]);
      return !routes.reduce((a, b) => (b.fibres.length < a.fibres.length ? b : a)).fibres.some(covers);
    });
}

/** Both lists are in the order of the routes' indices. */
function isAmong(some: readonly Route[], all: readonly Route[]): boolean {
  let at = 0;
  return some.every((route) => {
    while (at < all.length && all[at].index < route.index) at++;
    return all[at] === route;
  });
}

/** The spectrum holds the clique's load and headroom, and on a fibre what is occupied below `leastWidth`. Gives the row. */
export function addClique(
  model: Model,
  instance: Instance,
  choices: CandidateVariables,
  clique: Clique,
  leastWidth = 0,
  headroom: readonly Term[] = [],
): number {
  const { spectrum, unit, maxWidth } = instance;
  const load = clique.routes.flatMap((route) => choices.need.get(route) ?? []);
  const taken = (width: number): number => spectrum.occupiedBelow(clique.fibre ?? -1, width);
  const name = (): string => `load${model.rowLower.length}`;
  if (Number.isFinite(maxWidth) && taken(maxWidth) > taken(leastWidth)) {
    model.atMost(name, merged(load), (maxWidth - taken(maxWidth)) / unit);
  }
  return model.atMost(name, [[-1, choices.width], ...headroom, ...merged(load)], -taken(leastWidth) / unit + 0);
}

/** If no slice holds routes that weigh more than 1, the spectrum is as wide as all their slices weigh. */
export function addWeightedLoad(model: Model, choices: CandidateVariables, weights: ReadonlyMap<Route, number>): void {
  const terms: Term[] = [[-1, choices.width]];
  for (const [route, weight] of weights) {
    // The margin covers the tolerance within which HiGHS proved the weights.
    for (const [units, variable] of choices.need.get(route) ?? []) terms.push([units * weight * (1 - 1e-6), variable]);
  }
  model.atMost(() => `load${model.rowLower.length}`, merged(terms), 0);
}

/** The same sum with each variable once. One variable can stand for several segments. */
export function merged(terms: readonly Term[]): Term[] {
  const sums = new Map<number, number>();
  for (const [factor, variable] of terms) sums.set(variable, factor + (sums.get(variable) ?? 0));
  return Array.from(sums, ([variable, factor]) => [factor, variable]);
}

/** The units of spectrum that each route needs in a solution, by its index. */
export function routeLoads(
  { routeCount }: Instance,
  choices: CandidateVariables,
  values: ArrayLike<number>,
): Float64Array {
  const loads = new Float64Array(routeCount);
  for (const [route, terms] of choices.need) {
    const load = evaluate(terms, values);
    if (load > 1e-9) loads[route.index] = load;
  }
  return loads;
}

/** The room that a selection takes in all: units of spectrum times hops. */
export function roomTaken({ unit }: Instance, { splits }: CandidateVariables): Term[] {
  return splits.map(({ variable, route, split }) => [(split.width / unit) * route.fibres.length, variable]);
}
