// What a heuristic is given and what it answers. Users' algorithms and the built-in ones share these types.

export interface AlgorithmLightpath {
  /** Every fibre that it occupies, counted from 0: those of both directions if it is bidirectional. */
  readonly fibres: readonly number[];
  /** Its width, without a guard. */
  readonly slices: number;
  /** Null, like the rate, for a demand of a fixed number of slices. */
  readonly format: string | null;
  readonly rate_gbps: number | null;
}

/** One complete way to serve a demand. */
export interface AlgorithmCandidate {
  /** Which of the demand's routes it takes, from 0 for the shortest. With protection, which pair of routes. */
  readonly route: number;
  /** The length of that route, or of both routes together. */
  readonly km: number;
  readonly card_cost: number;
  /** What it adds to the plan's cost apart from spectrum: its cards and its watts. */
  readonly cost: number;
  /** The slices of its lightpaths, added up. */
  readonly slices: number;
  readonly regenerators: number;
  readonly lightpaths: readonly AlgorithmLightpath[];
}

export interface AlgorithmDemand {
  readonly source: string;
  readonly target: string;
  /** Null for a demand of a fixed number of slices. */
  readonly gbps: number | null;
  /** Sorted by route length, then by slices, then by cost. Only with `blocking` can there be none. */
  readonly candidates: readonly AlgorithmCandidate[];
}

export interface AlgorithmProblem {
  readonly seed: number;
  readonly replication: number;
  /** How many fibres there are. */
  readonly fibres: number;
  readonly guard_slices: number;
  readonly max_slices: number | null;
  readonly slice_price: number;
  /** Whether a demand may be left out. */
  readonly blocking: boolean;
  readonly time_limit_s: number;
  /** For each fibre, the ranges of slices that are in use already, both ends included. */
  readonly occupied: readonly (readonly (readonly [number, number])[])[];
  readonly demands: readonly AlgorithmDemand[];
}

/**
 * For each demand, the index of the candidate that serves it and the first slice of each of that candidate's
 * lightpaths. Null blocks the demand; without `blocking` it means that no plan was found.
 */
export type AlgorithmAnswer = readonly ({
  readonly candidate: number;
  readonly first_slices: readonly number[];
} | null)[];

export type Algorithm = (problem: AlgorithmProblem) => AlgorithmAnswer | Promise<AlgorithmAnswer>;
