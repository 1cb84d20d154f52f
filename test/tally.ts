// What the brute-force searches add up and compare.
import type { Carried } from "../src/network/plan.js";
import type { Fibre, Mode, Problem } from "../src/network/problem.js";

/** A lightpath that has no slices yet. */
export interface Part {
  route: Fibre[];
  /** A bit for each fibre that it takes. */
  fibres: number;
  width: number;
  /** An elastic mode has the rate, the width and the symbol rate of this lightpath. */
  mode?: Mode;
  role: "working" | "backup";
  segment: number;
  /** With grooming. */
  carries?: Carried[];
}

/** One way to serve a demand or to block it, or the sums over several demands. */
export interface Tally {
  blocked_gbps: number;
  cost: number;
  cards: number;
}

export interface Candidate extends Tally {
  parts: Part[];
  /** For each fibre, the slices and guards that it takes there. */
  load: number[];
}

export interface Optimum extends Tally {
  slices: number;
  /** By demand. A blocked one has none, and a grooming group's are with its first demand. */
  parts: Part[][];
  /** The first slice of each part, unless adjacency is relaxed. */
  firsts: Map<Part, number>;
  /** The fibre pair of each part's hops, where a link may have several. */
  pairs?: Map<Part, number[]>;
}

export const add = (a: Tally, b: Tally): Tally => ({
  blocked_gbps: a.blocked_gbps + b.blocked_gbps,
  cost: a.cost + b.cost,
  cards: a.cards + b.cards,
});

export function compare(a: Tally, b: Tally): number {
  const sameCost = Math.abs(a.cost - b.cost) <= 1e-14 * a.cost;
  const sameBlocked = Math.abs(a.blocked_gbps - b.blocked_gbps) <= 1e-9;
  return sameBlocked ? (sameCost ? 0 : a.cost - b.cost) : a.blocked_gbps - b.blocked_gbps;
}

export function spectrumCost({ parameters: { slice_price = 1 }, paid_slices = 0 }: Problem, slices: number): number {
  return slice_price * Math.max(0, slices - paid_slices);
}

export const TOO_HARD = new Error("The problem has too many plans to try.");

/** Counts tries, and throws `TOO_HARD` once there were too many. */
export type Spend = (tries: number) => void;
