// Which metrics a solve minimises, and what its bounds say of them.
import { SLICE_GHZ, type SolvedPlan } from "../network/plan.js";
import { type Rules, withDefaults } from "../network/problem.js";

/** True where only spectrum has a price, so that the cheapest plan is also the narrowest. */
function pricesOnlySpectrum(stated: Rules): boolean {
  const { prices, gamma, slice_price, watt_price, km_price, band_price, fibre_price } = withDefaults(stated);
  return prices === "paper" && slice_price > 0 && gamma + watt_price + km_price + band_price + fibre_price === 0;
}

export function minimisedMetrics(rules: Rules): string[] {
  return [
    "cost",
    ...(pricesOnlySpectrum(rules) ? ["slices", "spectrum_ghz"] : []),
    ...(rules.blocking ? ["blocked_gbps"] : []),
  ];
}

/** For each metric of which an unproven plan's bounds tell: a value that the optimum is not below. */
export function boundsOf(plan: SolvedPlan): Record<string, number> {
  const { inputs, bound, years = [], blocked_gbps, blocked_gbps_bound } = plan;
  // A year's bound holds given the years before, which a proven roll-out may plan otherwise.
  if (years.slice(0, -1).some(({ status }) => status !== "optimal")) return {};
  const blocked = blocked_gbps_bound === undefined ? undefined : { blocked_gbps: blocked_gbps_bound };
  // The bound on the cost is for plans that block no more than this one. The optimum is among those, but may cost more.
  if (blocked_gbps !== blocked_gbps_bound) return { ...blocked };
  if (!pricesOnlySpectrum(inputs.parameters) || inputs.rollout?.discount_pct) return { cost: bound, ...blocked };
  const slices = bound / (inputs.parameters.slice_price ?? 1);
  return { cost: bound, slices, spectrum_ghz: slices * SLICE_GHZ, ...blocked };
}
