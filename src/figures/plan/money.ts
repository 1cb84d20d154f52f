// A plan's costs in words.
import { billOf, type CostKind, sumOf } from "../../network/bill.js";
import { currencyOf } from "../../network/equipment.js";
import type { Plan, SolvedPlan } from "../../network/plan.js";

type Rounding = "floor" | "halfExpand";

/** A cost, without the noise of floating point. */
export function amount(value: number): number {
  return Number(Math.abs(value) < 1 ? value.toPrecision(6) : value.toFixed(6));
}

/** Whether costs are in the unit of the user's prices, and not counted in slices as the paper's are. */
export function isMoney({ inputs }: Plan): boolean {
  return inputs.parameters.prices === "table";
}

/** A large sum of money has its thousands marked, and at most two decimals. */
export function amountText(value: number, plan: Plan, roundingMode: Rounding = "halfExpand"): string {
  if (!isMoney(plan) || value < 1000) return String(amount(value));
  const decimals = Number.isInteger(amount(value)) ? 0 : 2;
  return amount(value).toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    roundingMode,
  });
}

/** A cost for a list of totals, with its unit. */
export function priced(value: number, plan: Plan, roundingMode?: Rounding): string {
  return [amountText(value, plan, roundingMode), currencyOf(plan)].filter(Boolean).join(" ");
}

/** A cost for a sentence: "1,234.5 EUR". A bound must be rounded down, so that it stays true. */
export function money(value: number, plan: Plan, roundingMode: Rounding = "halfExpand"): string {
  if (isMoney(plan) && value >= 1000) return priced(value, plan, roundingMode);
  const digits = Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  return [amount(value).toLocaleString("en-US", { ...digits, roundingMode }), currencyOf(plan)]
    .filter(Boolean)
    .join(" ");
}

export function isDiscounted({ inputs: { rollout } }: Plan): boolean {
  return rollout !== undefined && rollout.discount_pct !== 0 && rollout.years > 0;
}

/** The parts of the plan's `cost`; or with `total`, what they come to before discounting. */
export function costParts(plan: SolvedPlan, column: "total" | "discounted" = "discounted"): Record<CostKind, number> {
  const bill = billOf(plan);
  const part = (own: CostKind): number =>
    sumOf(
      bill.filter(({ kind }) => kind === own),
      column,
    );
  return {
    spectrum: part("spectrum"),
    transceivers: part("transceivers"),
    upgrades: part("upgrades"),
    power: part("power"),
    distance: part("distance"),
  };
}

/** By how much a cost may be above the least, as "1.25%", rounded up. Undefined if the bound says nothing. */
export function gapText({ cost, bound }: { cost: number; bound: number }): string | undefined {
  if (bound <= 0) return undefined;
  const pct = Number(((100 * (cost - bound)) / bound).toPrecision(9));
  return `${pct.toLocaleString("en-US", { maximumSignificantDigits: 3, roundingMode: "ceil" })}%`;
}
