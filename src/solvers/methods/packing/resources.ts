import type { Route } from "../../../candidates/candidate.js";
import type { SearchRecord } from "../../record.js";

/** The fibres, and after them the cliques that are known so far. Lightpaths that share one need slices of their own. */
export class Resources {
  readonly count: number;
  private readonly inCliques = new Map<Route, number[]>();

  constructor({ instance, hints: { cliques } }: SearchRecord) {
    this.count = instance.fibres + cliques.length;
    for (const [at, routes] of cliques.entries()) {
      for (const route of routes) {
        if (!this.inCliques.has(route)) this.inCliques.set(route, [...route.fibres]);
        this.inCliques.get(route)?.push(instance.fibres + at);
      }
    }
  }

  of(route: Route): readonly number[] {
    return this.inCliques.get(route) ?? route.fibres;
  }
}
