import type { AllRules, Mode, Rollout } from "../../network/problem.js";

/** Gives what one lightpath of a mode adds to `card_cost`. The cost is NaN where a price is due and the table has none. */
export function cardCosts(rules: AllRules, table: readonly Mode[]): (mode: Mode) => number {
  const { prices, gamma, alpha } = rules;
  if (prices === "table") return ({ price = Number.NaN }) => price;
  const slowest = table.reduce((least, mode) => Math.min(least, mode.card_gbps), Number.POSITIVE_INFINITY);
  return ({ cards, card_gbps }) => (gamma > 0 ? gamma * cards * (card_gbps / slowest) ** Math.log2(alpha) : 0);
}

/** The share of their list prices that cards and upgrades cost in a year of a roll-out. It is 1 outside a roll-out. */
export function equipmentFactor(rollout: Rollout | undefined, year = 0): number {
  return rollout === undefined ? 1 : (1 - rollout.erosion_pct / 100) ** year;
}
