// Dynamic traffic: requests that arrive, hold their spectrum and leave.
import type { Demand } from "./problem.js";

/** A part of a mix of rates. With `to_gbps`, every whole number from `gbps` to `to_gbps` has an equal share of the weight. */
export interface WeightedRate {
  readonly gbps: number;
  readonly to_gbps?: number;
  readonly weight: number;
}

/** Poisson arrivals, with a mean holding time of 1. */
export interface Arrivals {
  readonly kind: "arrivals";
  readonly load_erlang: number;
  /** The requests that are counted, after those of the warm-up. */
  readonly requests: number;
  readonly warmup_requests: number;
  readonly holding: "exponential" | "truncated";
  readonly rates: readonly WeightedRate[];
  /**
   * Listed traffic. A request takes the ends and the rules of one of these demands, drawn in proportion to their Gb/s.
   * Absent where ordered pairs of nodes are drawn uniformly.
   */
  readonly pairs?: readonly Demand[];
}

export type TracedRequest = Demand & { readonly arrival: number; readonly holding: number };

/** Requests in the order of their arrival, which are replayed once. */
export interface Trace {
  readonly kind: "trace";
  readonly requests: readonly TracedRequest[];
}

export type DynamicTraffic = Arrivals | Trace;

/** The rate of a mix at `draw`, which is uniform from 0 to the sum of the weights. */
export function pickRate(rates: readonly WeightedRate[], draw: number): number {
  let left = draw;
  for (const { gbps, to_gbps = gbps, weight } of rates) {
    if (left < weight) return Math.min(to_gbps, gbps + Math.floor((left / weight) * (to_gbps - gbps + 1)));
    left -= weight;
  }
  const last = rates[rates.length - 1];
  return last.to_gbps ?? last.gbps;
}
