// What time does to the traffic and the prices of a roll-out.
import type { Demand, Problem, Rollout } from "./problem.js";

export function hasStarted({ year: start = 0 }: Demand, year: number): boolean {
  return start <= year;
}

/** A demand's Gb/s in a year. The product is rounded, or 1.1 · 100 Gb/s would be slightly over 110. */
export function gbpsInYear(demand: Demand & { gbps: number }, { growth_pct }: Rollout, year: number): number {
  if (!hasStarted(demand, year)) return 0;
  return Number((demand.gbps * (1 + growth_pct / 100) ** (year - (demand.year ?? 0))).toPrecision(14));
}

/** The demands as they stand at the end of a plan: grown, and undefined if they start after its last year. */
export function finalDemands({ demands, rollout }: Problem): readonly (Demand | undefined)[] {
  if (rollout === undefined) return demands;
  return demands.map((demand) => {
    if (!hasStarted(demand, rollout.years)) return undefined;
    return demand.gbps === undefined ? demand : { ...demand, gbps: gbpsInYear(demand, rollout, rollout.years) };
  });
}

/** The share of its list price that equipment costs in a year. */
export function erosionFactor(rollout: Rollout | undefined, year = 0): number {
  return (1 - (rollout?.erosion_pct ?? 0) / 100) ** year;
}

/** What a year's cost is multiplied by in the cost of the whole roll-out. */
export function discountFactor(rollout: Rollout | undefined, year = 0): number {
  return 1 / (1 + (rollout?.discount_pct ?? 0) / 100) ** year;
}
