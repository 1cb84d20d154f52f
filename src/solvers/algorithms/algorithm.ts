// What a heuristic is given and what it answers. Users' algorithms and the built-in ones share these types.
import type { AlgorithmCandidate } from "../../candidates/shown.js";
import type { LineFacts } from "../instance/line-facts.js";

export type { AlgorithmCandidate, AlgorithmLightpath } from "../../candidates/shown.js";

/** With grooming, it stands for all the demands of a group. */
export interface AlgorithmDemand {
  readonly source: string;
  readonly target: string;
  /** Null for a demand of a fixed number of slices. */
  readonly gbps: number | null;
  /** Sorted by blocked Gb/s, then by route length, slices and cost. Only with `blocking` can there be none. */
  readonly candidates: readonly AlgorithmCandidate[];
}

export interface AlgorithmProblem extends LineFacts {
  readonly seed: number;
  readonly replication: number;
  /** How many fibres there are. */
  readonly fibres: number;
  readonly slice_price: number;
  /** Whether a demand may be left out. */
  readonly blocking: boolean;
  readonly time_limit_s: number;
  readonly demands: readonly AlgorithmDemand[];
  /** flexsweep always gives these two: the names of the nodes, and the experiment's `settings`. */
  readonly nodes?: readonly string[];
  readonly settings?: Readonly<Record<string, unknown>>;
  /** In a roll-out: the width that earlier years have paid for. */
  readonly paid_slices?: number;
}

/**
 * For each demand, the index of the candidate that serves it and the first slice of each of that candidate's
 * lightpaths. Null blocks the demand; without `blocking` it means that no plan was found.
 */
export type AlgorithmAnswer = readonly ({
  readonly candidate: number;
  readonly first_slices: readonly number[];
  /** For each lightpath, the fibre pair of each hop, from 1. Without it, each hop gets the cheapest pair that is free. */
  readonly pairs?: readonly (readonly number[])[];
} | null)[];

/** An answer, with figures of the algorithm's own that become metrics. */
export interface AlgorithmResult {
  readonly answer: AlgorithmAnswer;
  readonly metrics?: Readonly<Record<string, number>>;
}

/** One that also gives metrics is an `Algorithm<AlgorithmResult>`. */
export type Algorithm<Result extends AlgorithmAnswer | AlgorithmResult = AlgorithmAnswer> = (
  problem: AlgorithmProblem,
) => Result | Promise<Result>;
