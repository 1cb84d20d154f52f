import { type PlanYear, type SolvedPlan, statesWatts } from "../../network/plan.js";
import type { AllRules } from "../../network/problem.js";
import { near, type ReportViolation, shown } from "../model/violation.js";
import type { Service } from "./services.js";
import type { Spending } from "./spending.js";

/** What the checks have added up, for each year. A plan that is no roll-out has the one year 0. */
export interface YearTotals {
  readonly slices: readonly number[];
  /** Undefined where the lightpaths can't be priced. */
  readonly spending: readonly Spending[] | undefined;
  readonly blockedGbps: readonly number[];
}

const sumOf = <Item>(items: readonly Item[], part: (item: Item, index: number) => number): number =>
  items.reduce((sum, item, index) => sum + part(item, index), 0);

/** The totals that the plan states are those of its lightpaths. A total that its rules don't call for may be absent. */
export function checkTotals(
  plan: SolvedPlan,
  rules: AllRules,
  services: readonly Service[],
  { slices, spending, blockedGbps }: YearTotals,
  report: ReportViolation,
): void {
  const comparing =
    <Stater extends SolvedPlan | PlanYear>(stater: Stater, subject: string) =>
    (name: keyof Stater & string, found: number, isDue = true): void => {
      const stated = stater[name] as number | undefined;
      // What a roll-out blocks is a difference of rates, which has fewer true digits than the rates have.
      const isBlocked = name === "blocked_gbps";
      const slack = isBlocked && plan.years !== undefined ? 1e-6 * found : 0;
      if (stated === undefined ? !isDue : near(stated, found) || Math.abs(stated - found) < slack) return;
      const what = stated === undefined ? `no ${name}` : `${name} ${stated}`;
      const source = isBlocked ? "blocked demands" : name === "bound" ? "years" : "lightpaths";
      report("total", `${subject} states ${what}, and its ${source} give ${shown(found)}.`);
    };
  const compare = comparing(plan, "The plan");
  const last = slices.length - 1;
  const discount = 1 + (plan.inputs.rollout?.discount_pct ?? 0) / 100;

  compare("slices", slices[last]);
  compare("spectrum_ghz", slices[last] * 12.5);
  if (spending !== undefined) {
    const total = (part: keyof Spending): number => sumOf(spending, (year) => year[part]);
    compare("cards", total("cards"));
    compare("card_cost", total("cardCost"));
    compare("watts", total("watts"), statesWatts(plan.inputs));
    const cost = sumOf(spending, ({ cost }, year) => cost / discount ** year);
    compare("cost", cost);
  }
  const cuts = sumOf(
    services,
    ({ working, backup }) => Math.max(0, working.length - 1) + Math.max(0, backup.length - 1),
  );
  compare("regenerators", cuts, rules.max_regenerators > 0);
  compare("blocked_gbps", blockedGbps[last], rules.blocking);
  if (plan.years === undefined) return;

  const bound = sumOf(plan.years, ({ bound, year }) => bound / discount ** year);
  compare("bound", bound);
  for (const [year, stated] of plan.years.entries()) {
    const compareYear = comparing(stated, `Year ${year}`);
    compareYear("slices", slices[year]);
    compareYear("blocked_gbps", blockedGbps[year], rules.blocking);
    if (spending !== undefined) for (const name of ["capex", "cost"] as const) compareYear(name, spending[year][name]);
  }
}
