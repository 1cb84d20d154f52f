// What a user's policy is given, and what it answers.
import type { AlgorithmCandidate, AlgorithmLightpath } from "../../candidates/shown.js";

type Range = readonly [first: number, last: number];

/** Fibres and slices count from 0, and pairs from 1. A range includes both its ends. */
export interface PolicyNetwork {
  readonly seed: number;
  readonly replication: number;
  /** The experiment's `settings`. */
  // biome-ignore lint/suspicious/noExplicitAny: only the policy's author knows the types of its settings
  readonly settings: Readonly<Record<string, any>>;
  readonly nodes: readonly string[];
  /** How many fibres there are. */
  readonly fibres: number;
  readonly fibre_list: readonly {
    readonly link: string;
    readonly source: string;
    readonly target: string;
    readonly km: number;
    /** The fibre that runs back, if one does. */
    readonly opposite: number | null;
    readonly pairs: number;
  }[];
  readonly bidirectional: boolean;
  readonly guard_slices: number;
  readonly max_slices: number;
  readonly bands?: readonly { readonly band: string; readonly first_slice: number; readonly last_slice: number }[];
  /** For each fibre, the slices of its first pair that are in use from the start. */
  readonly occupied: readonly (readonly Range[])[];
  /** Where links have several pairs: the same for the further pairs. */
  readonly occupied_on_pairs?: readonly {
    readonly fibre: number;
    readonly pair: number;
    readonly first_slice: number;
    readonly last_slice: number;
  }[];
  /** All requests of the replication, and how many of them come first and are not counted. */
  readonly requests: number;
  readonly warmup_requests: number;
  /** The spectrum as it stands. Guards don't count as in use. Only JavaScript and TypeScript have it. */
  readonly spectrum: {
    /** The slices in use on a fibre. */
    ranges(fibre: number, pair?: number): Range[];
    /** How many those are. */
    used(fibre: number, pair?: number): number;
  };
}

export interface PolicyLightpath extends AlgorithmLightpath {
  /** The ranges `[low, high]` of first slices that are free now. The candidate's other lightpaths are not allowed for. */
  readonly starts: readonly (readonly [low: number, high: number])[];
}

export interface PolicyCandidate extends AlgorithmCandidate {
  readonly lightpaths: readonly PolicyLightpath[];
}

export interface PolicyDeparture {
  /** The number of the request that left. */
  readonly number: number;
  readonly lightpaths: readonly {
    readonly fibres: readonly number[];
    readonly first_slice: number;
    readonly slices: number;
    /** Where links have several pairs: the pair of each hop. */
    readonly pairs?: readonly number[];
  }[];
}

export interface PolicyRequest {
  /** Counted from 1, the warm-up included. */
  readonly number: number;
  readonly arrival: number;
  readonly holding: number;
  readonly source: string;
  readonly target: string;
  /** Null for a request of a fixed number of slices. */
  readonly gbps: number | null;
  /** Sorted by route, and then by slices. */
  readonly candidates: readonly PolicyCandidate[];
  /** The requests that have left since the last one arrived. */
  readonly departures: readonly PolicyDeparture[];
}

/** A candidate's index, and the first slice of each of its lightpaths. Null blocks the request. */
export type PolicyDecision = {
  readonly candidate: number;
  readonly first_slices: readonly number[];
  /** For each lightpath, the pair of each hop. Without it, each hop takes the lowest pair with room. */
  readonly pairs?: readonly (readonly number[])[];
} | null;

/** A decision may come with metrics of the policy's own. The last value of each counts. */
export type PolicyResult =
  PolicyDecision | { readonly answer: PolicyDecision; readonly metrics?: Readonly<Record<string, number>> };

type Decider = (request: PolicyRequest) => PolicyResult | Promise<PolicyResult>;

/** It is called once for each replication, and returns the function that decides. */
export type Policy = (network: PolicyNetwork) => Decider | Promise<Decider>;
