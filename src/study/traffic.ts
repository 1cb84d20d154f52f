import seedrandom from "seedrandom";
import type { Demand, Rollout } from "../network/problem.js";
import { type DynamicTraffic, pickRate, type WeightedRate } from "../network/requests.js";

export type StaticTraffic =
  | { readonly kind: "fixed"; readonly demands: readonly Demand[] }
  | { readonly kind: "random"; readonly load_tbps: number; readonly rates: readonly WeightedRate[] };

export type Traffic = StaticTraffic | DynamicTraffic;

export function isDynamic(traffic: Traffic): traffic is DynamicTraffic {
  return traffic.kind === "arrivals" || traffic.kind === "trace";
}

/** Whether the replications of this traffic differ. */
export function isDrawn({ kind }: Traffic): boolean {
  return kind === "random" || kind === "arrivals";
}

/** One demand for each ordered pair of nodes. */
export function completeDemands(nodes: readonly string[], gbps: number): Demand[] {
  return nodes.flatMap((source) => nodes.filter((node) => node !== source).map((target) => ({ source, target, gbps })));
}

/**
 * The demands of one replication. Each takes three draws whatever the rates are, so points of a sweep see the same
 * pairs in the same order, and a higher load extends a lower one. In a roll-out, each year adds the demands that bring
 * the load up to that year's.
 */
export function drawDemands(
  traffic: StaticTraffic,
  nodes: readonly string[],
  seed: number,
  replication: number,
  { years, growth_pct }: Pick<Rollout, "years" | "growth_pct"> = { years: 0, growth_pct: 0 },
): readonly Demand[] {
  if (traffic.kind === "fixed") return traffic.demands;
  // Without the terminator, seedrandom gives "1", "11" and "111" one stream.
  const random = seedrandom(`${seed}/${replication}\0`);
  const totalWeight = traffic.rates.reduce((sum, rate) => sum + rate.weight, 0);
  const demands: Demand[] = [];
  for (let year = 0, sum = 0; year <= years; year++) {
    // In floating point 1.1 · 1000 is a hair over 1100, which must not call for another demand.
    const loadGbps = traffic.load_tbps * (1 + growth_pct / 100) ** year * 1000 * (1 - 1e-10);
    while (sum < loadGbps) {
      const source = Math.floor(random() * nodes.length);
      const other = Math.floor(random() * (nodes.length - 1));
      const gbps = pickRate(traffic.rates, random() * totalWeight);
      const demand = { source: nodes[source], target: nodes[other < source ? other : other + 1], gbps };
      demands.push(year === 0 ? demand : { ...demand, year });
      sum += gbps;
    }
  }
  return demands;
}
