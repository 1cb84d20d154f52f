// A plan's numbers, each under a short name, for the terminal and the report.
import { counted, extent, fixed, grouped } from "../../base/wording.js";
import { demandsOn } from "../../network/connections.js";
import { type Load, usedSlices } from "../../network/loads.js";
import type { SolvedPlan } from "../../network/plan.js";
import { withDefaults } from "../../network/problem.js";
import { amountText, costParts, gapText, isDiscounted, isMoney, priced } from "./money.js";

export function planTotals(plan: SolvedPlan): [name: string, value: string][] {
  const { status, cost, bound, slices, spectrum_ghz, cards, watts, lightpaths, inputs, years = [] } = plan;
  const { margin_db } = withDefaults(inputs.parameters);
  const { spectrum, transceivers, upgrades, power, distance } = costParts(plan);
  const named = {
    slices: spectrum,
    [isMoney(plan) ? "transceivers" : "cards"]: transceivers,
    upgrades,
    power,
    km: distance,
  };
  const parts = Object.entries(named).flatMap(([what, part]) =>
    part > 0 ? `${amountText(part, plan)} for ${what}` : [],
  );
  const discounted = isDiscounted(plan) ? `, discounted by ${inputs.rollout?.discount_pct}% a year` : "";
  const yearly = years.length > 1 ? " in each year, given the years before" : "";
  const gap = gapText(plan);
  const carried = new Set(lightpaths.flatMap(demandsOn));
  const inPart = plan.blocked?.filter((demand) => carried.has(demand)).length ?? 0;
  const served = `${counted(carried.size, "demand")}${inPart > 0 ? `, ${grouped(inPart)} of them served in part` : ""}`;
  const [gsnr, margins] = (["gsnr_db", "margin_db"] as const).map((key) => lightpaths.flatMap((one) => one[key] ?? []));
  const decibels = (values: number[]): string => [...new Set(extent(values).map((db) => fixed(db, 1)))].join(" to ");
  const rows: [string, string | false][] = [
    ["status", status === "optimal" ? status + yearly : status],
    ["cost", `${priced(cost, plan)}${parts.length > 1 ? ` (${parts.join(", ")})` : ""}${discounted}`],
    ["bound", priced(bound, plan, bound < cost ? "floor" : undefined) + (yearly && ", the sum of the years' bounds")],
    ["gap", status === "optimal" ? "0%" : gap === undefined ? "unknown" : `${gap} of the bound`],
    ["slices", `${slices} (${grouped(spectrum_ghz)} GHz)`],
    ["cards", `${cards}, in ${counted(lightpaths.length, "lightpath")} for ${served}`],
    ["power", watts !== undefined && `${grouped(watts)} W`],
    ["GSNR", gsnr.length > 0 && `${decibels(gsnr)} dB`],
    [
      "margin",
      margins.length > 0 && `${decibels(margins)} dB above the modes' OSNR, where ${margin_db} dB is required`,
    ],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== false);
}

/** Explains a number of transceivers beside the plan's `cards`. */
export function transceiverNote({ cards }: SolvedPlan, transceivers: number): string {
  return `${counted(transceivers, "transceiver")}, one at each end of a lightpath. A lightpath's cards count once for both ends, which gives ${grouped(cards)}.`;
}

/** Explains why the busiest link's count of slices differs from the plan's `slices`, if it does. */
export function widthNote({ slices }: SolvedPlan, busiest: Load | undefined): string | false {
  if (busiest === undefined || usedSlices(busiest) === slices) return false;
  const width = `The plan's width of ${counted(slices, "slice")}`;
  return usedSlices(busiest) > slices
    ? `${width} ends at its highest new lightpath. A link's count also has the occupied slices above that.`
    : `${width} reaches up to its highest lightpath. A link's count leaves out the gaps and guards below that.`;
}
