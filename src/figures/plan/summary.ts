// A plan's finding and its limits, for the terminal, the pictures and the report. It loads no font and no drawing code.
import { andList, counted, grouped } from "../../base/wording.js";
import { sliceRuns } from "../../formats/plan/lightpaths-csv.js";
import { C_BAND, slicesOfBand } from "../../network/bands.js";
import { demandsOn } from "../../network/connections.js";
import { currencyOf } from "../../network/equipment.js";
import type { Plan, PlanYear, SolvedPlan } from "../../network/plan.js";
import { withDefaults } from "../../network/problem.js";
import { finalDemands } from "../../network/years.js";
import { isHeuristic } from "../heuristics.js";
import { scopeSentence } from "../scope.js";
import { costParts, gapText, isDiscounted, isMoney, money } from "./money.js";

/** The routes over which a plan's status and bound hold. */
export type Scope = { readonly kind: "all-routes" } | { readonly kind: "k-shortest"; k: number; pairs: boolean };

export const C_BAND_SLICES = slicesOfBand(C_BAND);

/** The demands that have started by the end of the plan, and those of them that are served in full. */
function demandCounts({ inputs, blocked = [] }: SolvedPlan): { started: number; served: number } {
  const started = finalDemands(inputs).filter(Boolean).length;
  return { started, served: started - blocked.length };
}

export function planFinding(plan: SolvedPlan): string {
  const { inputs, slices, spectrum_ghz, lightpaths, regenerators = 0, upgrades = [] } = plan;
  if (isFinalState(plan)) {
    return `When the simulation of ${inputs.parameters.algorithm} ends, the network holds ${counted(inputs.demands.length, "request")}. Those that left or were blocked are not shown.`;
  }
  const { started, served } = demandCounts(plan);
  const some = served < started ? `${grouped(served)} of ` : started > 1 ? "all " : "";
  const inFull = served < started && inputs.rollout !== undefined ? " in full," : "";
  const backups = new Set(lightpaths.flatMap((one) => (one.role === "backup" ? demandsOn(one) : [])));
  for (const demand of plan.blocked ?? []) backups.delete(demand);
  const means = [
    backups.size > 0 && `a backup route for ${backups.size === served ? "each" : `${grouped(backups.size)} of them`}`,
    regenerators > 0 && counted(regenerators, "regenerator"),
    upgrades.length > 0 && `${counted(upgrades.length, "upgrade")} of links`,
  ].filter((one) => one !== false);
  return [
    inputs.rollout === undefined ? subjectOf(plan) : `In year ${inputs.rollout.years}, ${subjectOf(plan)}`,
    ` carries ${some}${counted(started, "demand")}${inFull} in ${counted(slices, "slice")} (${grouped(spectrum_ghz)} GHz)`,
    means.length > 0 ? `, with ${andList(means)}` : "",
    costClause(plan),
  ].join("");
}

function subjectOf({ inputs: { parameters, rollout }, status }: SolvedPlan): string {
  const by = isHeuristic(parameters) ? ` of ${parameters.algorithm}` : "";
  if (rollout !== undefined) return `the roll-out${by}`;
  return by === "" ? (status === "optimal" ? "The optimal plan" : "The best plan found") : `The plan${by}`;
}

/** Money that is spent on equipment is told apart from the charges that the plan's other prices set. */
function costClause(plan: SolvedPlan): string {
  const { cost, slices, inputs } = plan;
  if (cost === slices && currencyOf(plan) === undefined) return ".";
  const since = (inputs.rollout?.years ?? 0) > 0 ? " since year 0" : "";
  const whole = `, at a ${isDiscounted(plan) ? "discounted " : ""}cost of ${money(cost, plan)}${since}`;
  if (!isMoney(plan)) return `${whole}.`;
  const { transceivers, upgrades, spectrum, power, distance } = costParts(plan, "total");
  const equipment = money(transceivers + upgrades, plan);
  if (isDiscounted(plan)) return `${whole}. Its equipment costs ${equipment} before discounting.`;
  return spectrum + power + distance > 0 ? `${whole}, of which ${equipment} is for equipment.` : `${whole}.`;
}

/** The flag that sets a parameter: "--max-slices 384". */
export function flagFor(name: string, value?: string | number): string {
  return `--${name.replaceAll("_", "-")}${value === undefined ? "" : ` ${value}`}`;
}

/** What the price of a slice is for, where a cost in money includes it. */
export function slicePriceNote(plan: SolvedPlan): string | false {
  const { slice_price } = withDefaults(plan.inputs.parameters);
  return (
    isMoney(plan) &&
    slice_price * plan.slices > 0 &&
    `The cost includes ${money(slice_price, plan)} for each slice of the band's width (${flagFor("slice_price")}). That price buys nothing: it makes the plan save spectrum for later traffic.`
  );
}

/** Whether a plan is the state in which a simulation ended. Any other plan whose lightpaths cost something has a bound. */
export function isFinalState({
  inputs: { parameters, rollout },
  status,
  bound,
  upgrades = [],
  certificate,
}: SolvedPlan): boolean {
  const isPlanned = !isHeuristic(parameters) || parameters.blocking || rollout !== undefined || upgrades.length > 0;
  return status === "feasible" && bound === 0 && certificate === undefined && !isPlanned;
}

/** A heuristic keeps to `k_paths` whatever the routing, so only the exact solver covers all routes. */
export function scopeCaveat(plan: SolvedPlan, scope?: Scope): string | false {
  const exact = isHeuristic(plan.inputs.parameters) ? ` and ${flagFor("algorithm", "exact")}` : "";
  return scope?.kind === "k-shortest" && !isFinalState(plan) && scopeSentence(scope, flagFor("routing", "any") + exact);
}

/** What is proven of a plan that is not simply optimal. */
export function proofCaveat(plan: SolvedPlan): string | false {
  const { status, years = [], inputs } = plan;
  const advice = isHeuristic(inputs.parameters) ? "" : ` A higher ${flagFor("time_limit_s")} may close the gap.`;
  if (isFinalState(plan)) return false;
  if (years.length < 2)
    return status === "feasible" && `The plan is not proven optimal: ${boundClause(plan, plan)}.${advice}`;
  const ahead = "A plan that looks ahead, or moves lightpaths, may do better.";
  const unproven = years.filter((year) => year.status !== "optimal");
  if (unproven.length === 0) return `Each year is optimal, given the years before. ${ahead}`;
  const listed = andList(unproven.map(({ year }) => `${year}`));
  const some = unproven.length > 1 ? `Years ${listed} are not` : `Year ${listed} is not`;
  const which = unproven.length === years.length ? "No year is" : some;
  const blocksMore = unproven.find(({ blocked_gbps = 0, blocked_gbps_bound = 0 }) => blocked_gbps_bound < blocked_gbps);
  const loosest = unproven.reduce((a, b) => (b.cost * a.bound > a.cost * b.bound ? b : a));
  const gap = blocksMore === undefined ? gapText(loosest) : undefined;
  const known =
    gap === undefined
      ? boundClause(blocksMore ?? loosest, plan, `year ${(blocksMore ?? loosest).year}`)
      : `no year costs more than ${gap} above its bound`;
  return `${which} proven optimal. Given the years before, ${known}.${advice} ${ahead}`;
}

function boundClause(
  {
    bound,
    blocked_gbps = 0,
    blocked_gbps_bound = blocked_gbps,
  }: Pick<PlanYear, "bound" | `blocked_gbps${"" | "_bound"}`>,
  plan: Plan,
  year?: string,
): string {
  if (blocked_gbps_bound < blocked_gbps) {
    const least = Math.floor(10 * blocked_gbps_bound + 1e-9) / 10;
    const better = least > 0 ? `no plan blocks less than ${grouped(least)}` : "a better plan may block none";
    return `${year ?? "it"} blocks ${grouped(blocked_gbps)} Gb/s, and ${better}`;
  }
  const which = `${year === undefined ? "" : `for ${year} `}${blocked_gbps > 0 ? "that blocks as little " : ""}`;
  return `no plan ${which}costs less than ${money(bound, plan, "floor")}`;
}

/** What a reader must know before relying on the plan. */
export function planCaveats(plan: SolvedPlan, scope?: Scope): string[] {
  const { slices, lightpaths, inputs } = plan;
  const scattered = lightpaths.filter(({ assigned }) => sliceRuns(assigned).length > 1).length;
  const caveats = [
    proofCaveat(plan),
    scopeCaveat(plan, scope),
    scattered > 0 &&
      `Adjacency is relaxed: the slices of ${counted(scattered, "lightpath")} are not side by side, so the plan can't be deployed.`,
    scattered === 0 &&
      slices > C_BAND_SLICES &&
      inputs.parameters.max_slices === null &&
      `This is wider than the C band, which has ${C_BAND_SLICES} slices. To hold a plan to it, set ${flagFor("max_slices", C_BAND_SLICES)}.`,
  ];
  return caveats.filter((caveat) => caveat !== false);
}
