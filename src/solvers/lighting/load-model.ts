// Whole demands on listed routings, and what to light, at one width and with no slots. It is exact but for the packing.
import type { Route } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import type { Selection } from "../instance/assignment.js";
import type { Instance } from "../instance/instance.js";
import { coefficient } from "../instance/objective.js";
import { minimise } from "../milp/minimise.js";
import { evaluate, Model, type Term } from "../milp/model.js";
import { addCandidateVariables } from "../models/choices.js";
import { merged } from "../models/load.js";
import type { Capacity, Lighting } from "./capacity.js";
import { addLighting, type LightingLimits } from "./lighting-model.js";

export interface LoadQuestion extends Omit<LightingLimits, "bands"> {
  readonly width: number;
  /** Only plans whose upgrades, equipment and blocked demands cost less are wanted. */
  readonly below: number;
  readonly nodes: number;
}

export interface LoadMinimum {
  /** No plan of at most that width has cheaper upgrades, equipment and blocked demands. */
  readonly bound: number;
  readonly proven: boolean;
  readonly found?: { readonly lighting: Lighting; readonly selection: Selection; readonly otherCost: number };
  readonly steps: number;
}

export function minimiseLoad(
  instance: Instance,
  capacity: Capacity,
  { width, below, nodes, ...limits }: LoadQuestion,
  clock: Clock,
): LoadMinimum {
  const { objective: prices } = instance;
  const model = new Model();
  const bands = capacity.bandsUnder(width);
  const lighting = addLighting(model, capacity, { ...limits, bands }, (price) => coefficient(prices.equipment * price));
  const choices = addCandidateVariables(model, instance);

  // The lightpaths of a route that may lie in the same bands share their load out among those bands.
  const loads = new Map<string, { route: Route; usable: number[]; terms: Term[] }>();
  for (const { variable, route, split } of choices.splits) {
    for (const mode of split.modes) {
      const usable = capacity.bandsOf(mode).filter((band) => band < bands);
      const own = loads.get(`${route.index} ${usable}`) ?? { route, usable, terms: [] };
      loads.set(`${route.index} ${usable}`, own);
      own.terms.push([mode.width, variable]);
    }
  }
  const rows = Array.from({ length: capacity.size }, (): Term[] => []);
  for (const { route, usable, terms } of loads.values()) {
    const shares =
      usable.length === 1 ? [terms] : usable.map((): Term[] => [[1, model.variable(() => "", { continuous: true })]]);
    if (usable.length !== 1)
      model.exactly(() => "", [...merged(terms), ...shares.map(([[, share]]): Term => [-1, share])], 0);
    for (const [at, band] of usable.entries())
      for (const fibre of route.fibres) rows[band * capacity.fibres + fibre].push(...shares[at]);
  }
  for (const [option, supply] of capacity.supplyAt(width).entries())
    for (const [fibreBand, slices] of supply)
      if (rows[fibreBand].length > 0) rows[fibreBand].push([-slices, lighting.counts[option]]);
  for (const terms of rows) if (terms.length > 0) model.atMost(() => "", merged(terms), 0);

  const objective = merged([
    ...choices.objective.filter(([, variable]) => variable !== choices.width),
    ...lighting.cost,
  ]);
  if (Number.isFinite(below)) model.atMost(() => "", objective, below);
  const { values, bound, proven } = minimise(model, objective, clock, { nodes });
  return {
    bound: Math.min(bound, below),
    proven,
    found: values && {
      lighting: lighting.read(values),
      selection: choices.read(values),
      otherCost: evaluate(objective, values) - evaluate(lighting.cost, values),
    },
    steps: 4e6 + model.rowCoefficients.length * 10_000,
  };
}
