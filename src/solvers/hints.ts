// What one method learns that another may use. Unlike the record, none of it is a result.

import type { Route } from "../candidates/candidate.js";
import type { Assignment, Selection } from "./instance/assignment.js";

/** Routes and modes that are worth packing. */
export interface Suggestion {
  readonly selection: Selection;
  /** The selection assigned without regard to adjacency, to be followed from the bottom up. */
  readonly guide?: Assignment;
  /** If it gives up some of the bound for routes that pack more easily: the cost that it is meant to have. */
  readonly cost?: number;
}

export class Hints {
  /** Not yet packed. */
  readonly suggestions: Suggestion[] = [];
  /** What the last suggestion would cost if it packed without a hole. */
  suggestedCost = 0;
  /** By demand: how hard list scheduling has found it to place. The next suggestion starts from there. */
  readonly priorities = new Map<number, number>();
  /** By the index of a route: what a slice on it is worth, from the duals of the load LP. */
  slicePrices: Float64Array | undefined;
  /** Sets of routes that all share fibres with one another, beyond the sets on one fibre. */
  readonly cliques: Route[][] = [];
  /** Weights on routes, under which routes that share no fibre never weigh more than 1 together. */
  readonly routeWeights: ReadonlyMap<Route, number>[] = [];
}
