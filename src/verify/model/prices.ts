import { type AllRules, BLOCKED_GBPS_A_SLICE, type Demand, type Mode } from "../../network/problem.js";

/** Gives what one lightpath of a mode adds to `card_cost`. That is NaN where a price is due and the table has none. */
export function cardCosts(rules: AllRules, table: readonly Mode[]): (mode: Mode) => number {
  const { prices, gamma, alpha } = rules;
  if (prices === "table") return ({ price = Number.NaN }) => price;
  const slowest = table.reduce((least, mode) => Math.min(least, mode.card_gbps), Number.POSITIVE_INFINITY);
  return ({ cards, card_gbps }) => (gamma > 0 ? gamma * cards * (card_gbps / slowest) ** Math.log2(alpha) : 0);
}

/** What a demand adds to `blocked_gbps` when it is blocked. */
export function blockedGbps({ gbps, slices }: Demand): number {
  return gbps ?? slices * BLOCKED_GBPS_A_SLICE;
}
