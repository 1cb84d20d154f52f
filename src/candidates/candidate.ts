// The ways to serve a demand. A candidate is stored in parts, because many candidates share their routes and splits:
// a routing says where the lightpaths run, and each of its segments takes one split.
import type { Starts } from "../network/bands.js";
import type { Demand, Mode } from "../network/problem.js";
import type { ReachLimit, Route, RouteNeeds } from "./routes/route.js";
import type { WholeDemands } from "./whole-demands.js";

export type { ReachLimit, Route } from "./routes/route.js";

/** A mode with its price and its reach. A demand of a fixed number of slices has one of its own, whose `mode` is null. */
export interface PricedMode {
  readonly mode: Mode | null;
  readonly gbps: number;
  /** Its slices and one guard. */
  readonly width: number;
  /** What one lightpath costs apart from spectrum: its cards, its watts and, among the modes of a route, its km. */
  readonly cost: number;
  readonly cards: number;
  readonly limits: readonly ReachLimit[];
  /** The slices on which it may start. Absent if it may lie anywhere in a band. */
  readonly starts?: readonly Starts[];
}

/** The modes of the lightpaths that together carry a demand along one segment, and their totals. */
export interface Split {
  readonly modes: readonly PricedMode[];
  readonly width: number;
  readonly cost: number;
  readonly cards: number;
}

/** How a demand can be carried on a route. */
export interface Splits {
  /** The rate that each split carries at least. */
  readonly gbps: number;
  /**
   * Set where several demands must each lie whole in one lightpath. Lightpaths whose rates add up to `gbps` are then
   * not always a split: see `splitFrom`.
   */
  readonly whole?: WholeDemands;
  /** The modes that reach, less those that another one beats. */
  readonly modes: readonly PricedMode[];
  /** By rising width and falling cost. */
  readonly list: readonly Split[];
  /** Whether every split that is not listed is at least as wide and as dear as one that is. */
  readonly complete: boolean;
}

/** The part of a demand's route between two regenerators, or all of it. */
export interface Segment {
  readonly routing: Routing;
  readonly route: Route;
  readonly splits: Splits;
  readonly role: "working" | "backup";
  /** Its place along its demand's route, from 1. */
  readonly number: number;
}

/** The segments of a demand's working route, and then those of its backup route. No two share a fibre. */
export interface Routing {
  readonly segments: readonly Segment[];
  /** Where it serves only some of a groomed demand's members: the rates of those, and the Gb/s of the others. */
  readonly rates?: readonly number[];
  readonly blockedGbps?: number;
}

/** With no segments, the demand is blocked. */
export const BLOCKED: Routing = { segments: [] };

/** One complete way to serve a demand. */
export interface Candidate {
  readonly routing: Routing;
  /** By segment. */
  readonly splits: readonly Split[];
}

/** What a segment must carry. */
export interface Payload {
  /** 1 for a demand of a fixed number of slices, as is the rate of its mode. */
  readonly gbps: number;
  /** The falling rates of the user's demands that make it up. Empty if it is no such list, and may be split anywhere. */
  readonly rates: readonly number[];
  readonly demand: Pick<Demand, "slices">;
}

/**
 * Demands that are interchangeable: they have the same ends, the same size and the same rules. With grooming, each of
 * them is a groomed demand, whose members are demands of the user.
 */
export interface DemandGroup extends RouteNeeds, Payload {
  readonly index: number;
  /** Counted from 0. */
  readonly demands: readonly number[];
  /** The first of them. */
  readonly demand: Demand;
  /** What one of them counts for when it is blocked, and what its smallest member does. */
  readonly blockedGbps: number;
  readonly leastBlockedGbps: number;
  /** Set on a portion: a copy of a group whose payload leaves out members of so many Gb/s. */
  readonly leftOutGbps?: number;
}

export function regeneratorsOf({ segments }: Routing): number {
  return segments.filter(({ number }) => number > 1).length;
}
