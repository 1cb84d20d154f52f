import type { SolvedPlan } from "../plan.js";
import type { Modes } from "./carriage.js";
import { near, type Report, shown } from "./violation.js";

/** The totals that the plan states are those of its lightpaths, and its bound agrees with its status. */
export function checkTotals(plan: SolvedPlan, used: Modes, report: Report): void {
  const { gamma, alpha } = plan.inputs.parameters;
  const slowest = plan.inputs.modes.reduce((least, mode) => Math.min(least, mode.card_gbps), Number.POSITIVE_INFINITY);
  let [slices, cards, cardCost] = [0, 0, 0];
  for (const [index, { assigned }] of plan.lightpaths.entries()) {
    for (const slice of assigned) slices = Math.max(slices, slice + 1);
    const mode = used[index];
    if (mode === undefined) continue;
    cards += mode.cards;
    if (gamma > 0) cardCost += gamma * mode.cards * (mode.card_gbps / slowest) ** Math.log2(alpha);
  }
  const totals = { slices, spectrum_ghz: slices * 12.5, cards, card_cost: cardCost, cost: slices + cardCost };
  // A mode that is not in the table is reported already, and its cards can't be counted.
  const countable = plan.lightpaths.every(
    ({ demand }, index) => used[index] !== undefined || plan.inputs.demands[demand - 1]?.slices !== undefined,
  );
  const names = countable ? (Object.keys(totals) as (keyof typeof totals)[]) : (["slices", "spectrum_ghz"] as const);
  for (const name of names) {
    if (near(plan[name], totals[name])) continue;
    report("total", `The plan states ${name} ${plan[name]}, and its lightpaths give ${shown(totals[name])}.`);
  }
  if (near(plan.bound, plan.cost)) return;
  if (plan.bound > plan.cost) report("status", `The bound, ${plan.bound}, is above the cost, ${plan.cost}.`);
  else if (plan.status === "optimal") {
    report("status", `The status is optimal, and the bound, ${plan.bound}, is below the cost, ${plan.cost}.`);
  }
}
