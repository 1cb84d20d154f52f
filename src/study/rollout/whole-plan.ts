// From the plans of a roll-out's years to the one plan that users see.
import { andList, counted, uncapitalised } from "../../base/wording.js";
import { type Connection, connectionsOf } from "../../network/connections.js";
import { demandName } from "../../network/demands.js";
import { capexOf } from "../../network/equipment.js";
import {
  type PlanYear,
  planVersion,
  SLICE_GHZ,
  type SolvedPlan,
  statesWatts,
  type UnsolvedPlan,
} from "../../network/plan.js";
import { planWarnings } from "../../network/plan-warnings.js";
import { type Problem, withDefaults } from "../../network/problem.js";
import { hasUpgrades } from "../../network/upgrades.js";
import { discountFactor } from "../../network/years.js";
import { causeOf, noteCause } from "../../solvers/diagnose/reasons.js";
import { tidy } from "../../solvers/output/to-plan.js";
import type { Deployment, Rest } from "./deployment.js";

export interface PlannedYear {
  readonly year: number;
  readonly rests: readonly Rest[];
  /** Undefined if the spare rate took all that the year adds. */
  readonly plan?: SolvedPlan;
  /** The width of the band at the end of the year. */
  readonly slices: number;
}

export function wholePlan(inputs: Problem, planned: readonly PlannedYear[], deployment: Deployment): SolvedPlan {
  const { blocking, max_regenerators } = withDefaults(inputs.parameters);
  const years = planned.map((one) => planYear(one, blocking));
  const summed = (total: "cards" | "card_cost" | "watts" | "regenerators"): number =>
    tidy(planned.reduce((sum, { plan }) => sum + (plan?.[total] ?? 0), 0));
  const discounted = (total: "cost" | "bound"): number =>
    tidy(years.reduce((sum, one) => sum + one[total] * discountFactor(inputs.rollout, one.year), 0));
  const { rests, plan: last } = planned[planned.length - 1];
  const whole: SolvedPlan = {
    version: planVersion(inputs),
    status: years.every(({ status }) => status === "optimal") ? "optimal" : "feasible",
    cost: discounted("cost"),
    bound: discounted("bound"),
    slices: deployment.slices,
    spectrum_ghz: deployment.slices * SLICE_GHZ,
    cards: summed("cards"),
    card_cost: summed("card_cost"),
    ...(statesWatts(inputs) && { watts: summed("watts") }),
    ...(max_regenerators > 0 && { regenerators: summed("regenerators") }),
    ...(blocking && {
      blocked: (last?.blocked ?? []).map((demand) => rests[demand - 1].index + 1),
      blocked_gbps: last?.blocked_gbps ?? 0,
      blocked_gbps_bound: last?.blocked_gbps_bound ?? 0,
    }),
    ...(hasUpgrades(inputs) && { upgrades: deployment.upgrades }),
    years,
    warnings: [],
    inputs,
    lightpaths: deployment.lightpaths,
  };
  return { ...whole, warnings: [...planWarnings(whole), ...splitWarnings(whole), ...warningsOf(planned, inputs)] };
}

function planYear({ year, plan, slices }: PlannedYear, blocking: boolean): PlanYear {
  const { status = "optimal", cost = 0, bound = 0, blocked_gbps = 0, blocked_gbps_bound = 0 } = plan ?? {};
  const capex = plan === undefined ? 0 : capexOf(plan);
  return { year, status, cost, bound, capex, slices, ...(blocking && { blocked_gbps, blocked_gbps_bound }) };
}

/** With `splitting: false`, each year's added Gb/s stay whole, but need not join those of the years before. */
function splitWarnings(whole: SolvedPlan): string[] {
  if (whole.inputs.parameters.splitting !== false) return [];
  const isSplit = ({ working }: Connection): boolean =>
    new Set(working.lightpaths.map((index) => whole.lightpaths[index].segment)).size < working.lightpaths.length;
  const count = connectionsOf(whole).filter((own) => own.length > 1 || own.some(isSplit)).length;
  if (count === 0) return [];
  return [
    `The growth of ${counted(count, "demand")} rides another lightpath than the Gb/s of earlier years. In a roll-out, splitting: false keeps only each year's addition whole.`,
  ];
}

/** What the years' solves warned of, each warning once. Those of `planWarnings` are given for the whole roll-out instead. */
function warningsOf(planned: readonly PlannedYear[], inputs: Problem): string[] {
  const yearsOf = new Map<string, string[]>();
  for (const { year, rests, plan } of planned) {
    const replaced = plan === undefined ? [] : planWarnings(plan);
    for (const own of plan?.warnings.filter((one) => !replaced.includes(one)) ?? []) {
      const warning = renumbered(own, rests, inputs);
      yearsOf.set(warning, [...(yearsOf.get(warning) ?? []), `${year}`]);
    }
  }
  return [...yearsOf].map(
    ([warning, years]) => `In year${years.length > 1 ? "s" : ""} ${andList(years)}, ${uncapitalised(warning)}`,
  );
}

/** A year's problem has only the rests as its demands, and a message must number a demand as the user's list does. */
function renumbered(message: string, rests: readonly Rest[], { demands }: Problem): string {
  return message.replace(/Demand (\d+) \(/g, (start, number, at) => {
    const index = rests[number - 1]?.index;
    if (index === undefined) return start;
    const renamed = `Demand ${index + 1} (`;
    return (renamed + message.slice(at + start.length)).startsWith(demandName(demands, index)) ? renamed : start;
  });
}

/** A roll-out ends with the first year that has no plan. */
export function noPlanInYear(
  inputs: Problem,
  year: number,
  rests: readonly Rest[],
  failed: UnsolvedPlan,
): UnsolvedPlan {
  const own = causeOf(failed);
  const cause = own?.demand === undefined ? own : { ...own, demand: rests[own.demand].index };
  const why = renumbered(failed.reason, rests, inputs);
  const earlier =
    year > 0
      ? ` The years before have a plan, whose lightpaths stay where they are and count as occupied. To see that plan, set years to ${year - 1}.`
      : "";
  const reason = `In year ${year}, ${uncapitalised(why)}${earlier}`;
  const plan = { ...failed, version: planVersion(inputs), reason, bound: null, inputs };
  if (cause !== undefined) noteCause(plan, cause);
  return plan;
}
