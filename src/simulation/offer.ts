// The ways to serve a request.
import type { Segment } from "../candidates/candidate.js";
import type { Hops } from "../candidates/routes/graph.js";
import type { AlgorithmCandidate } from "../candidates/shown.js";
import type { Mode } from "../network/problem.js";
import type { Footprint, Placement } from "./spectrum/spectrum.js";

export interface RequestLightpath extends Footprint {
  readonly hops: Hops;
  readonly role: Segment["role"];
  /** Its segment's place along the request's route, from 1. */
  readonly segment: number;
  /** Null for a request of a fixed number of slices. Its rate is to be read with `rateOf`. */
  readonly mode: Mode | null;
}

/** The lightpaths that serve a request, in their slots. */
export type Placements = readonly Placement<RequestLightpath>[];

export interface RequestCandidate {
  /** Which of the request's routes, or pairs of routes, it takes, from 0. */
  readonly route: number;
  readonly lightpaths: readonly RequestLightpath[];
  /** Its lightpath, if it has just one. Most do, and a simulation spends much of its time following references. */
  readonly only: RequestLightpath | undefined;
  readonly shown: AlgorithmCandidate;
  /** The one that the built-in policies try after it, once that is known. Null if it is the last. */
  next: RequestCandidate | null | undefined;
}

/**
 * The candidates of the requests of one flow whose rates need the same lightpaths. A route's candidates are listed when
 * a policy first gets that far.
 */
export class Offer {
  /** The candidate that the built-in policies try first. */
  readonly first: RequestCandidate | undefined;
  /** What a user's policy is shown of it, once one has been. */
  view: object | undefined = undefined;
  /** By route. */
  private readonly listed: (readonly RequestCandidate[] | undefined)[] = [];
  private empty: boolean | undefined = undefined;

  /** The lightpaths of one segment can have `sliceCount` slices in all. */
  constructor(
    private readonly routes: number,
    private readonly list: (route: number) => readonly RequestCandidate[],
    private readonly sliceCount: number,
  ) {
    this.first = this.firstFrom(0) ?? undefined;
  }

  /** On each route, the built-in policies try the candidate with the fewest slices in each part of the spectrum. */
  after(candidate: RequestCandidate): RequestCandidate | undefined {
    if (candidate.next === undefined) candidate.next = this.firstFrom(candidate.route + 1);
    return candidate.next ?? undefined;
  }

  /** By route, and then by rising slices. */
  all(): RequestCandidate[] {
    return Array.from({ length: this.routes }, (_, route) => this.on(route)).flat();
  }

  /** Whether no candidate fits even in an empty network. */
  isEmpty(): boolean {
    if (this.empty !== undefined) return this.empty;
    this.empty = !this.all().some(
      ({ lightpaths, shown }) =>
        shown.slices <= this.sliceCount * new Set(lightpaths.map(({ hops }) => hops)).size &&
        lightpaths.every(({ allowed }) => allowed.some((word) => word !== 0)),
    );
    return this.empty;
  }

  private on(route: number): readonly RequestCandidate[] {
    this.listed[route] ??= this.list(route);
    return this.listed[route];
  }

  /** Links the candidates to try on the first route from here on that has any, and gives the first of them. */
  private firstFrom(route: number): RequestCandidate | null {
    for (let at = route; at < this.routes; at++) {
      const tried = firstInEachPart(this.on(at));
      for (let index = 1; index < tried.length; index++) tried[index - 1].next = tried[index];
      if (tried.length > 0) return tried[0];
    }
    return null;
  }
}

/** A wider candidate is worth trying if it may lie elsewhere: in a band with less reach, or in another tuning range. */
function firstInEachPart(candidates: readonly RequestCandidate[]): readonly RequestCandidate[] {
  if (candidates.length < 2) return candidates;
  const parts = candidates.map(({ shown, lightpaths }) => {
    const covered = shown.lightpaths.map(({ starts = [], slices }, at) =>
      [lightpaths[at].role, ...starts.map(([low, high]) => [low, high + slices])].join(),
    );
    return [...new Set(covered)].sort().join(" ");
  });
  return candidates.filter((_, at) => parts.indexOf(parts[at]) === at);
}
