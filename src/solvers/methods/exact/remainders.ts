// What a demand still needs while its lightpaths are placed one by one, as a small graph that the search walks.
import type { PricedMode, Route, Segment } from "../../../candidates/candidate.js";
import { contiguousSplits } from "../../../candidates/contiguous-splits.js";
import { splitOf } from "../../../candidates/splits.js";
import type { Instance, RoutedGroup } from "../../instance/instance.js";

/** Placing one more lightpath. */
export interface Placement {
  readonly route: Route;
  /** The cliques that the route is in. */
  readonly cliques: readonly number[];
  readonly mode: PricedMode;
  /** The mode's cost, in the objective. */
  readonly cost: number;
  readonly from: Remainder;
  /** Undefined once the demand is carried. */
  readonly next: Remainder | undefined;
}

/** Demands with the same remainder are interchangeable. */
export interface Remainder {
  readonly index: number;
  readonly moves: Placement[];
  /** The least that its equipment can still cost. */
  readonly cost: number;
  /** By clique: the fewest slices that it still takes there; and the least that those and its equipment cost together. */
  readonly slices: Float64Array;
  readonly joint: Float64Array;
}

/** The lightpaths of one way to finish a demand. */
interface Ending {
  readonly route: Route;
  readonly modes: readonly PricedMode[];
}

/** For groups whose routings each have one segment. */
export class Remainders {
  private readonly known = new Map<string, Remainder>();
  private readonly modes: PricedMode[] = [];
  private readonly cliquesOf: Map<Route, number[]>;

  constructor(
    private readonly instance: Instance,
    private readonly cliques: readonly (readonly Route[])[],
  ) {
    const holding = (route: Route): number[] => [...cliques.keys()].filter((at) => cliques[at].includes(route));
    this.cliquesOf = new Map(instance.routes.map((route) => [route, holding(route)]));
  }

  /** The remainder of a demand that has no lightpath yet. */
  of({ routings }: RoutedGroup): Remainder {
    const endingsOn = ({ route, splits }: Segment): Ending[] =>
      contiguousSplits(splits.gbps, splits).list.map(({ modes }) => ({ route, modes }));
    return this.remainder(routings.flatMap(({ segments }) => endingsOn(segments[0])));
  }

  private remainder(endings: readonly Ending[]): Remainder {
    const key = endings.map(({ route, modes }) => `${route.index}:${modes.map((one) => this.numberOf(one))}`).join(" ");
    const known = this.known.get(key);
    if (known !== undefined) return known;

    const { slice, equipment } = this.instance.objective;
    const totals = endings.map(({ route, modes }) => ({ ...splitOf(modes), route }));
    const least = (value: (ending: (typeof totals)[number]) => number): number => Math.min(...totals.map(value));
    const remainder: Remainder = {
      index: this.known.size,
      moves: [],
      cost: least(({ cost }) => equipment * cost),
      slices: Float64Array.from(this.cliques, (clique) =>
        least(({ route, width }) => (clique.includes(route) ? width : 0)),
      ),
      joint: Float64Array.from(this.cliques, (clique) =>
        least(({ route, width, cost }) => (clique.includes(route) ? slice * width : 0) + equipment * cost),
      ),
    };
    this.known.set(key, remainder);
    for (const route of new Set(endings.map((ending) => ending.route))) {
      const onRoute = endings.filter((ending) => ending.route === route);
      for (const mode of new Set(onRoute.flatMap(({ modes }) => modes))) {
        const rests = onRoute
          .filter(({ modes }) => modes.includes(mode))
          .map(({ modes }) => ({ route, modes: modes.toSpliced(modes.indexOf(mode), 1) }));
        // No split holds another, so if one is finished it is the only one.
        const next = rests[0].modes.length === 0 ? undefined : this.remainder(rests);
        const cliques = this.cliquesOf.get(route) ?? [];
        remainder.moves.push({ route, cliques, mode, cost: equipment * mode.cost, from: remainder, next });
      }
    }
    return remainder;
  }

  private numberOf(mode: PricedMode): number {
    return this.modes.includes(mode) ? this.modes.indexOf(mode) : this.modes.push(mode) - 1;
  }
}
