import seedrandom from "seedrandom";
import type { Demand } from "../network/problem.js";

export interface WeightedRate {
  readonly gbps: number;
  readonly weight: number;
}

export type Traffic =
  | { readonly kind: "fixed"; readonly demands: readonly Demand[] }
  | { readonly kind: "random"; readonly load_tbps: number; readonly rates: readonly WeightedRate[] };

/** One demand for each ordered pair of nodes. */
export function completeDemands(nodes: readonly string[], gbps: number): Demand[] {
  return nodes.flatMap((source) => nodes.filter((node) => node !== source).map((target) => ({ source, target, gbps })));
}

/**
 * The demands of one replication. Each takes three draws whatever the rates are, so points of a sweep see the same
 * pairs in the same order, and a higher load extends a lower one.
 */
export function drawDemands(
  traffic: Traffic,
  nodes: readonly string[],
  seed: number,
  replication: number,
): readonly Demand[] {
  if (traffic.kind === "fixed") return traffic.demands;
  // Without the terminator, seedrandom gives "1", "11" and "111" one stream.
  const random = seedrandom(`${seed}/${replication}\0`);
  const totalWeight = traffic.rates.reduce((sum, rate) => sum + rate.weight, 0);
  // In floating point 1.1 · 1000 is a hair over 1100, which must not call for another demand.
  const loadGbps = traffic.load_tbps * 1000 * (1 - 1e-10);
  const demands: Demand[] = [];
  for (let sum = 0; sum < loadGbps; ) {
    const source = Math.floor(random() * nodes.length);
    const other = Math.floor(random() * (nodes.length - 1));
    const gbps = pickRate(traffic.rates, random() * totalWeight);
    demands.push({ source: nodes[source], target: nodes[other < source ? other : other + 1], gbps });
    sum += gbps;
  }
  return demands;
}

function pickRate(rates: readonly WeightedRate[], draw: number): number {
  let left = draw;
  for (const rate of rates) {
    left -= rate.weight;
    if (left < 0) return rate.gbps;
  }
  return rates[rates.length - 1].gbps;
}
