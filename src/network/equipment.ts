// What a plan needs at each node.
import { compareNames } from "../base/names.js";
import { modeFinder } from "./elastic.js";
import { groomingKey } from "./grooming.js";
import type { Lightpath, SolvedPlan } from "./plan.js";
import { type Mode, type Problem, withDefaults } from "./problem.js";
import { erosionFactor } from "./years.js";

/** The transceivers of one mode. Each end of a lightpath counts as one, with half of its price and of its watts. */
export interface Equipment {
  readonly format: string;
  /** Null for an elastic mode, whose transceivers run at any rate. */
  readonly rate_gbps: number | null;
  readonly transceivers: number;
  /** Those of the transceivers that are part of a regenerator. */
  readonly regenerating: number;
  /** In a roll-out, each transceiver has the price of the year in which it is bought. */
  readonly price: number;
  /** Null if the mode states none. */
  readonly watts: number | null;
}

export interface NodeEquipment extends Equipment {
  readonly node: string;
}

type Equipped = Pick<SolvedPlan, "inputs" | "lightpaths">;

/** A row for each node and mode in use. The prices add up to the plan's `card_cost`, and the watts to its `watts`. */
export function equipmentByNode(plan: Equipped): NodeEquipment[] {
  const byNode = [...countEnds(plan, (node) => node)].sort(([a], [b]) => compareNames(a, b));
  return byNode.flatMap(([node, counts]) => rowsOf(counts, plan.inputs).map((row) => ({ node, ...row })));
}

/** The equipment of all nodes together, with a row for each mode in use. */
export function equipmentByMode(plan: Equipped): Equipment[] {
  return [...countEnds(plan, () => "all").values()].flatMap((counts) => rowsOf(counts, plan.inputs));
}

/** "QPSK at 200 Gb/s" */
export function modeName({ format, rate_gbps }: Pick<Equipment, "format" | "rate_gbps">): string {
  return `${format} at ${rate_gbps === null ? "any rate" : `${rate_gbps} Gb/s`}`;
}

/** The number of regenerators at each node that has any. Demands that share their lightpaths share a regenerator. */
export function regeneratorsByNode({ inputs, lightpaths }: Equipped): Map<string, number> {
  const rules = withDefaults(inputs.parameters);
  const seen = new Set<string>();
  const counts = new Map<string, number>();
  for (const { demand, year, role, segment = 1, source } of lightpaths) {
    if (segment === 1) continue;
    const regenerator = JSON.stringify([groomingKey(inputs.demands[demand - 1], rules) ?? demand, year, role, segment]);
    if (seen.has(regenerator)) continue;
    seen.add(regenerator);
    counts.set(source, (counts.get(source) ?? 0) + 1);
  }
  return counts;
}

/** Whether a lightpath that ends at this node is regenerated there. A route has no loop, so it passes its demand's ends only once. */
export function isRegeneratedAt(node: string, demand: number, { demands }: Problem): boolean {
  return node !== demands[demand - 1].source && node !== demands[demand - 1].target;
}

/** The unit of a plan's costs. The paper's prices are counted in slices, whatever the table of modes says. */
export function currencyOf({ inputs }: Pick<SolvedPlan, "inputs">): string | undefined {
  return inputs.parameters.prices === "table" ? inputs.currency : undefined;
}

/** The spending on equipment, which is transceivers and upgrades. For a roll-out it is the last year's, not discounted. */
export function capexOf({ years, card_cost, upgrades = [] }: SolvedPlan): number {
  return years?.at(-1)?.capex ?? Number(upgrades.reduce((sum, { cost }) => sum + cost, card_cost).toPrecision(12));
}

/** `listPrices` is what the transceivers cost, as a number of transceivers at the price of year 0. */
type Counts = Map<Mode, { transceivers: number; regenerating: number; listPrices: number }>;

function countEnds({ inputs, lightpaths }: Equipped, groupOf: (node: string) => string): Map<string, Counts> {
  const modeOf: (lightpath: Lightpath) => Mode | undefined = modeFinder(inputs.modes);
  const groups = new Map<string, Counts>();
  for (const lightpath of lightpaths) {
    // A demand of a fixed number of slices has no mode, and needs no equipment.
    const mode = modeOf(lightpath);
    if (mode === undefined) continue;
    for (const node of [lightpath.source, lightpath.target]) {
      const counts: Counts = groups.get(groupOf(node)) ?? new Map();
      const count = counts.get(mode) ?? { transceivers: 0, regenerating: 0, listPrices: 0 };
      count.transceivers++;
      count.listPrices += erosionFactor(inputs.rollout, lightpath.year);
      if (isRegeneratedAt(node, lightpath.demand, inputs)) count.regenerating++;
      groups.set(groupOf(node), counts.set(mode, count));
    }
  }
  return groups;
}

function rowsOf(counts: Counts, inputs: Problem): Equipment[] {
  const half = (ofLightpaths: number): number => Number((ofLightpaths / 2).toPrecision(12));
  const rows = [...counts].map(([mode, { transceivers, regenerating, listPrices }]) => ({
    format: mode.format,
    rate_gbps: mode.gbps_per_slice === undefined ? mode.rate_gbps : null,
    transceivers,
    regenerating,
    price: half(listPrices * priceOf(mode, inputs)),
    watts: mode.watts === undefined ? null : half(transceivers * mode.watts),
  }));
  return rows.sort((a, b) => compareNames(a.format, b.format) || (a.rate_gbps ?? 0) - (b.rate_gbps ?? 0));
}

function priceOf(mode: Mode, { parameters: { prices, gamma, alpha }, modes }: Problem): number {
  if (prices === "table") return mode.price ?? 0;
  const slowest = modes.reduce((least, { card_gbps }) => Math.min(least, card_gbps), Number.POSITIVE_INFINITY);
  return gamma === 0 ? 0 : gamma * mode.cards * (mode.card_gbps / slowest) ** Math.log2(alpha);
}
