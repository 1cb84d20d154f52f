import { quoted } from "../../base/names.js";
import type { SolvedPlan } from "../../network/plan.js";
import type { AllRules, Mode } from "../../network/problem.js";
import { cardCosts, equipmentFactor } from "../model/prices.js";
import type { ReportViolation } from "../model/violation.js";
import type { UsedModes } from "./modes.js";
import type { TracedRoutes } from "./trace.js";

/** What one year sets up, and what that costs in that year. A plan that is no roll-out has the one year 0. */
export interface Spending {
  readonly cards: number;
  readonly cardCost: number;
  readonly watts: number;
  /** The cost of cards and upgrades. */
  readonly capex: number;
  readonly cost: number;
}

/** The width of the band at the end of each year. */
export function slicesByYear({ inputs, lightpaths }: SolvedPlan): number[] {
  const slices = new Array<number>((inputs.rollout?.years ?? 0) + 1).fill(0);
  for (const { assigned, year = 0 } of lightpaths)
    for (const slice of assigned) slices[year] = Math.max(slices[year], slice + 1);
  for (let year = 1; year < slices.length; year++) slices[year] = Math.max(slices[year], slices[year - 1]);
  return slices;
}

/** Undefined if a lightpath's mode is not in the table, or lacks a figure that the cost needs. */
export function spendingByYear(
  { inputs, lightpaths, upgrades = [] }: SolvedPlan,
  rules: AllRules,
  slices: readonly number[],
  used: UsedModes,
  traces: TracedRoutes,
  report: ReportViolation,
): Spending[] | undefined {
  const added = slices.map(() => ({ counts: new Map<Mode, number>(), km: 0, upgradeCost: 0 }));
  for (let index = 0; index < used.length; index++) {
    const { demand, year = 0, km } = lightpaths[index];
    const [mode, { counts }] = [used[index], added[year]];
    if (mode !== undefined) counts.set(mode, (counts.get(mode) ?? 0) + 1);
    else if (inputs.demands[demand - 1]?.slices === undefined) return undefined;
    added[year].km += traces[index]?.km ?? km;
  }
  for (const { cost, year = 0 } of upgrades) added[year].upgradeCost += cost;
  for (const mode of added.flatMap(({ counts }) => [...counts.keys()])) {
    const lacks = (name: string, need: string): undefined =>
      void report("mode", `The mode ${quoted(mode.format)} at ${mode.rate_gbps} Gb/s has no ${name}, and ${need}.`);
    if (rules.prices === "table" && mode.price === undefined) return lacks("price", "prices is table");
    if (rules.watt_price > 0 && mode.watts === undefined) return lacks("watts", `watt_price is ${rules.watt_price}`);
  }

  const costOf = cardCosts(rules, inputs.modes);
  return added.map(({ counts, km, upgradeCost }, year) => {
    let [cards, listPrice, watts] = [0, 0, 0];
    for (const [mode, count] of counts) {
      cards += count * mode.cards;
      listPrice += count * costOf(mode);
      watts += count * (mode.watts ?? 0);
    }
    const cardCost = listPrice * equipmentFactor(inputs.rollout, year);
    const capex = cardCost + upgradeCost;
    const widening = Math.max(0, slices[year] - Math.max(inputs.paid_slices ?? 0, slices[year - 1] ?? 0));
    const cost = rules.slice_price * widening + capex + rules.watt_price * watts + rules.km_price * km;
    return { cards, cardCost, watts, capex, cost };
  });
}
