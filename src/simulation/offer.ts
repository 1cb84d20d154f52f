// The ways to serve a request.
import type { Segment } from "../candidates/candidate.js";
import type { Hops } from "../candidates/routes/graph.js";
import type { AlgorithmCandidate } from "../candidates/shown.js";
import type { Mode } from "../network/problem.js";
import type { Footprint } from "./spectrum/spectrum.js";

export interface RequestLightpath extends Footprint {
  readonly hops: Hops;
  readonly role: Segment["role"];
  /** Its segment's place along the request's route, from 1. */
  readonly segment: number;
  /** Null for a request of a fixed number of slices. Its rate is to be read with `rateOf`. */
  readonly mode: Mode | null;
}

export interface RequestCandidate {
  readonly lightpaths: readonly RequestLightpath[];
  readonly shown: AlgorithmCandidate;
}

/** The candidates of the requests of one flow whose rates need the same lightpaths. */
export class Offer {
  private readonly all: (readonly RequestCandidate[] | undefined)[];
  private readonly narrowest: (readonly RequestCandidate[] | undefined)[];
  private empty: boolean | undefined = undefined;

  /** `routes` counts its routes, or its pairs of routes. The lightpaths of a segment can have `sliceCount` slices. */
  constructor(
    readonly routes: number,
    private readonly list: (route: number) => readonly RequestCandidate[],
    private readonly sliceCount: number,
  ) {
    this.all = new Array(routes).fill(undefined);
    this.narrowest = new Array(routes).fill(undefined);
  }

  /** By rising slices. */
  allOn(route: number): readonly RequestCandidate[] {
    this.all[route] ??= this.list(route);
    return this.all[route];
  }

  /** The candidate with the fewest slices, and then the narrowest for each other part of the spectrum, such as a band. */
  narrowestOn(route: number): readonly RequestCandidate[] {
    this.narrowest[route] ??= this.firstInEachPart(this.allOn(route));
    return this.narrowest[route];
  }

  /** Whether no candidate fits even in an empty network. */
  isEmpty(): boolean {
    const fits = ({ lightpaths, shown }: RequestCandidate): boolean =>
      shown.slices <= this.sliceCount * new Set(lightpaths.map(({ hops }) => hops)).size &&
      lightpaths.every(({ allowed }) => allowed.some((word) => word !== 0));
    this.empty ??= !Array.from({ length: this.routes }).some((_, route) => this.allOn(route).some(fits));
    return this.empty;
  }

  private firstInEachPart(candidates: readonly RequestCandidate[]): readonly RequestCandidate[] {
    if (candidates.length < 2) return candidates;
    const parts = candidates.map(({ shown, lightpaths }) => {
      const covered = shown.lightpaths.map(({ starts = [], slices }, at) =>
        [lightpaths[at].role, ...starts.map(([low, high]) => [low, high + slices])].join(),
      );
      return [...new Set(covered)].sort().join(" ");
    });
    return candidates.filter((_, at) => parts.indexOf(parts[at]) === at);
  }
}
