import { quoted } from "../../base/names.js";
import { type SolvedPlan, statesWatts } from "../../network/plan.js";
import type { AllRules, Mode } from "../../network/problem.js";
import { blockedGbps, cardCosts } from "../model/prices.js";
import { near, type Report, shown } from "../model/violation.js";
import type { Modes } from "./modes.js";
import type { Service } from "./services.js";

type Total = "slices" | "spectrum_ghz" | "cards" | "card_cost" | "cost" | "watts" | "regenerators" | "blocked_gbps";

/** The totals that the plan states are those of its lightpaths. One that its rules don't call for may be absent. */
export function checkTotals(
  plan: SolvedPlan,
  rules: AllRules,
  services: readonly Service[],
  used: Modes,
  report: Report,
): void {
  const { demands } = plan.inputs;
  const compare = (name: Total, found: number, isDue = true): void => {
    const stated = plan[name];
    if (stated === undefined ? !isDue : near(stated, found)) return;
    const what = stated === undefined ? `no ${name}` : `${name} ${stated}`;
    report(
      "total",
      `The plan states ${what}, and its ${name === "blocked_gbps" ? "blocked demands" : "lightpaths"} give ${shown(found)}.`,
    );
  };

  let slices = 0;
  for (const { assigned } of plan.lightpaths) for (const slice of assigned) slices = Math.max(slices, slice + 1);
  compare("slices", slices);
  compare("spectrum_ghz", slices * 12.5);
  const equipment = equipmentOf(plan, rules, used, report);
  if (equipment !== undefined) {
    const { cards, cardCost, watts } = equipment;
    compare("cards", cards);
    compare("card_cost", cardCost);
    compare("watts", watts, statesWatts(plan.inputs));
    compare("cost", rules.slice_price * slices + cardCost + rules.watt_price * watts);
  }
  let [regenerators, blocked] = [0, 0];
  for (const { working, backup } of services)
    regenerators += Math.max(0, working.length - 1) + Math.max(0, backup.length - 1);
  compare("regenerators", regenerators, rules.max_regenerators > 0);
  for (const number of new Set(plan.blocked)) if (demands[number - 1]) blocked += blockedGbps(demands[number - 1]);
  compare("blocked_gbps", blocked, rules.blocking);
}

/** Undefined if a lightpath's mode is not in the table, or lacks a figure that the cost needs. */
function equipmentOf({ inputs, lightpaths }: SolvedPlan, rules: AllRules, used: Modes, report: Report) {
  const counts = new Map<Mode, number>();
  for (let index = 0; index < used.length; index++) {
    const mode = used[index];
    if (mode !== undefined) counts.set(mode, (counts.get(mode) ?? 0) + 1);
    else if (inputs.demands[lightpaths[index].demand - 1]?.slices === undefined) return undefined;
  }
  const costOf = cardCosts(rules, inputs.modes);
  const sum = { cards: 0, cardCost: 0, watts: 0 };
  for (const [mode, count] of counts) {
    const lacks = (name: string, need: string): undefined =>
      void report("mode", `The mode ${quoted(mode.format)} at ${mode.rate_gbps} Gb/s has no ${name}, and ${need}.`);
    if (rules.prices === "table" && mode.price === undefined) return lacks("price", "prices is table");
    if (rules.watt_price > 0 && mode.watts === undefined) return lacks("watts", `watt_price is ${rules.watt_price}`);
    sum.cards += count * mode.cards;
    sum.cardCost += count * costOf(mode);
    sum.watts += count * (mode.watts ?? 0);
  }
  return sum;
}

/** The plan's bounds agree with its status. */
export function checkStatus(plan: SolvedPlan, rules: AllRules, report: Report): void {
  const compare = (boundName: string, bound: number, name: string, value: number): void => {
    if (near(bound, value)) return;
    if (bound > value) report("status", `The ${boundName}, ${bound}, is above the ${name}, ${value}.`);
    else if (plan.status === "optimal") {
      report("status", `The status is optimal, and the ${boundName}, ${bound}, is below the ${name}, ${value}.`);
    }
  };
  compare("bound", plan.bound, "cost", plan.cost);
  if (rules.blocking)
    compare("blocked_gbps_bound", plan.blocked_gbps_bound ?? 0, "blocked_gbps", plan.blocked_gbps ?? 0);
}
