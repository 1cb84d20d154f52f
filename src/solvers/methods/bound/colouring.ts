// Weighted colouring by column generation. A column is an independent set: routes that share no fibre, and so can share a slice.

import type { Route } from "../../../candidates/candidate.js";
import type { Clock } from "../../clock.js";
import { stackSets } from "../../instance/assignment.js";
import type { Instance } from "../../instance/instance.js";
import { minimiseTight } from "../../milp/minimise.js";
import { Model, negated, type Term } from "../../milp/model.js";
import { Relaxation } from "../../milp/relaxation.js";
import { addCandidateVariables, type CandidateVariables, choicesSize } from "../../models/choices.js";
import { fibreCliques } from "../../models/load.js";
import { cutRing } from "../../models/ring-flow.js";
import type { SearchRecord } from "../../record.js";
import { seededRandom } from "../../steps.js";
import type { Method } from "../method.js";

type Prices = Map<Route, number>;

interface Colouring {
  readonly sets: readonly Route[][];
  /** If the LP was solved: weights of which no set has more than 1, and which give the LP's bound. */
  readonly weights?: Prices;
}

const MOST_ROUTES = 600;
const MOST_COEFFICIENTS = 200_000;
const MOST_ROUNDS = 600;
const GREEDY_TRIES = 12;

/** Gives the load bound weights on routes and, where adjacency is no constraint, gives a plan too. */
export const colouring: Method = {
  name: "colouring",
  supports: (instance) =>
    instance.routes.length <= MOST_ROUTES &&
    instance.objective.slice > 0 &&
    choicesSize(instance) <= MOST_COEFFICIENTS &&
    cutRing(instance) === undefined,
  start:
    (record) =>
    ({ clock }) => {
      const { contiguous, spectrum } = record.instance;
      const { sets, weights } = generateSets(record.instance, contiguous ? clock : clock.share(0.7));
      if (weights !== undefined) record.hints.routeWeights.push(weights);
      if (!contiguous && spectrum.isUniform) assignBySets(record, sets, clock);
    },
};

function generateSets(instance: Instance, clock: Clock): Colouring {
  const sets = instance.routes.map((route) => [route]);
  const { model, choices, coverRow, widthRow } = masterModel(instance, sets);
  // Single routes need a wide spectrum, and a first solution must exist.
  model.upper[choices.width] = Number.POSITIVE_INFINITY;
  const random = seededRandom();

  return Relaxation.with(model, choices.objective, clock, (relaxation): Colouring => {
    for (let round = 0; round < MOST_ROUNDS && !clock.expired(); round++) {
      const optimum = relaxation.solve();
      if (typeof optimum === "string") break;
      const prices: Prices = new Map();
      for (const [route, row] of coverRow)
        prices.set(route, Math.max(0, optimum.duals[row] / instance.unit / instance.objective.slice));
      let found = greedySets(prices, random);
      if (found.length === 0) {
        const { set, most } = heaviestSet(instance, prices, clock);
        if (weigh(set, prices) <= 1 + 1e-6) return { sets, weights: scaled(prices, most) };
        found = [fill([...set, ...prices.keys()])];
      }
      for (const set of found) {
        sets.push(set);
        const rows = [widthRow, ...set.flatMap((route) => coverRow.get(route) ?? [])];
        relaxation.addColumn(
          0,
          rows,
          rows.map(() => 1),
        );
      }
    }
    return { sets };
  });
}

/** Proposes the best assignment that is made of these sets. Others may be better, so it proves nothing. */
function assignBySets(record: SearchRecord, sets: readonly Route[][], clock: Clock): void {
  const { model, choices, counts } = masterModel(record.instance, sets);
  const { values } = minimiseTight(model, choices.objective, clock, { nodes: 200, step: record.costStep });
  if (values === undefined) return;
  const stacked = sets.map((routes, index) => ({ routes, slices: record.instance.unit * values[counts[index]] }));
  record.propose(stackSets(choices.read(values), stacked));
}

interface Master {
  readonly model: Model;
  readonly choices: CandidateVariables;
  readonly counts: readonly number[];
  readonly coverRow: ReadonlyMap<Route, number>;
  readonly widthRow: number;
}

function masterModel(instance: Instance, sets: readonly Route[][]): Master {
  const model = new Model();
  const choices = addCandidateVariables(model, instance);
  const counts = sets.map((_, index) => model.variable(() => `set${index}`));
  const cover = new Map([...choices.need].map(([route, need]) => [route, negated(need)]));
  for (const [index, routes] of sets.entries()) for (const route of routes) cover.get(route)?.push([1, counts[index]]);
  const coverRow = new Map([...cover].map(([route, terms]) => [route, model.atLeast(() => "cover", terms, 0)]));
  const widthRow = model.atMost(() => "width", [...counts.map((count): Term => [1, count]), [-1, choices.width]], 0);
  return { model, choices, counts, coverRow, widthRow };
}

function weigh(set: readonly Route[], prices: Prices): number {
  return set.reduce((sum, route) => sum + (prices.get(route) ?? 0), 0);
}

/** Takes each route in turn that meets none taken before. */
function fill(routes: readonly Route[]): Route[] {
  const taken = new Set<number>();
  return routes.filter(({ fibres }) => {
    if (fibres.some((fibre) => taken.has(fibre))) return false;
    for (const fibre of fibres) taken.add(fibre);
    return true;
  });
}

/** Sets that are worth more than the slice that they take, found by price per hop with some noise. */
function greedySets(prices: Prices, random: () => number): Route[][] {
  const found = new Map<string, Route[]>();
  for (let attempt = 0; attempt < GREEDY_TRIES; attempt++) {
    const power = random();
    const keyed = [...prices].map(([route, price]) => ({
      route,
      key: ((price + 1e-6) * (1 + 0.3 * random())) / route.fibres.length ** power,
    }));
    const set = fill(keyed.sort((a, b) => b.key - a.key).map(({ route }) => route));
    const name = String(set.map(({ index }) => index).sort((a, b) => a - b));
    if (weigh(set, prices) > 1 + 1e-6) found.set(name, set);
  }
  return [...found.values()];
}

/** The heaviest set that HiGHS finds, and a weight that it proves none to exceed. */
function heaviestSet(instance: Instance, prices: Prices, clock: Clock): { set: Route[]; most: number } {
  const model = new Model();
  const taken: number[] = [];
  for (const route of instance.routes)
    taken[route.index] = model.variable(() => "taken", { upper: prices.get(route) ? 1 : 0 });
  for (const { routes } of fibreCliques(instance)) {
    const terms = routes.map(({ index }): Term => [1, taken[index]]);
    model.atMost(() => "fibre", terms, 1);
  }
  const objective = [...prices].map(([{ index }, price]): Term => [-price, taken[index]]);
  const { values, bound } = minimiseTight(model, objective, clock, { nodes: 500 });
  return { set: instance.routes.filter(({ index }) => values?.[taken[index]] === 1), most: -bound };
}

function scaled(prices: Prices, most: number): Prices | undefined {
  if (!(most > 0 && Number.isFinite(most))) return undefined;
  return new Map([...prices].filter(([, price]) => price > 1e-7).map(([route, price]) => [route, price / most]));
}
