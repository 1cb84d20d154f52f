// What a plan needs at each node.
import { compareNames } from "../base/names.js";
import type { SolvedPlan } from "./plan.js";
import type { Mode, Problem } from "./problem.js";

/** The transceivers of one mode. Each end of a lightpath counts as one, with half of its price and of its watts. */
export interface Equipment {
  readonly format: string;
  readonly rate_gbps: number;
  readonly transceivers: number;
  /** Those of the transceivers that are part of a regenerator. */
  readonly regenerating: number;
  readonly price: number;
  /** Null if the mode states none. */
  readonly watts: number | null;
}

export interface NodeEquipment extends Equipment {
  readonly node: string;
}

/** A row for each node and mode in use. The prices add up to the plan's `card_cost`, and the watts to its `watts`. */
export function equipmentByNode(plan: SolvedPlan): NodeEquipment[] {
  const byNode = [...countEnds(plan, (node) => node)].sort(([a], [b]) => compareNames(a, b));
  return byNode.flatMap(([node, counts]) => rowsOf(counts, plan.inputs).map((row) => ({ node, ...row })));
}

/** The same list, summed over the nodes. */
export function equipmentByMode(plan: SolvedPlan): Equipment[] {
  return [...countEnds(plan, () => "all").values()].flatMap((counts) => rowsOf(counts, plan.inputs));
}

/** The number of regenerators at each node that has any. */
export function regeneratorsByNode({ lightpaths }: SolvedPlan): Map<string, number> {
  const seen = new Set<string>();
  const counts = new Map<string, number>();
  for (const { demand, role, segment = 1, source } of lightpaths) {
    if (segment === 1) continue;
    const regenerator = `${demand} ${role} ${segment}`;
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

type Counts = Map<Mode, { transceivers: number; regenerating: number }>;

function countEnds({ inputs, lightpaths }: SolvedPlan, groupOf: (node: string) => string): Map<string, Counts> {
  const modes = new Map(inputs.modes.map((mode) => [`${mode.rate_gbps} ${mode.format}`, mode]));
  const groups = new Map<string, Counts>();
  for (const { demand, source, target, format, rate_gbps } of lightpaths) {
    // A demand of a fixed number of slices has no mode, and needs no equipment.
    const mode = modes.get(`${rate_gbps} ${format}`);
    if (mode === undefined) continue;
    for (const node of [source, target]) {
      const counts: Counts = groups.get(groupOf(node)) ?? new Map();
      const count = counts.get(mode) ?? { transceivers: 0, regenerating: 0 };
      count.transceivers++;
      if (isRegeneratedAt(node, demand, inputs)) count.regenerating++;
      groups.set(groupOf(node), counts.set(mode, count));
    }
  }
  return groups;
}

function rowsOf(counts: Counts, inputs: Problem): Equipment[] {
  const rows = [...counts].map(([mode, count]) => {
    const share = (ofLightpath: number): number => Number(((count.transceivers * ofLightpath) / 2).toPrecision(12));
    const watts = mode.watts === undefined ? null : share(mode.watts);
    return { format: mode.format, rate_gbps: mode.rate_gbps, ...count, price: share(priceOf(mode, inputs)), watts };
  });
  return rows.sort((a, b) => compareNames(a.format, b.format) || a.rate_gbps - b.rate_gbps);
}

function priceOf(mode: Mode, { parameters: { prices, gamma, alpha }, modes }: Problem): number {
  if (prices === "table") return mode.price ?? 0;
  const slowest = modes.reduce((least, { card_gbps }) => Math.min(least, card_gbps), Number.POSITIVE_INFINITY);
  return gamma === 0 ? 0 : gamma * mode.cards * (mode.card_gbps / slowest) ** Math.log2(alpha);
}

/** The spending on equipment, which is transceivers and upgrades. For a roll-out it is the last year's, not discounted. */
export function capexOf({ years, card_cost, upgrades = [] }: SolvedPlan): number {
  return years?.at(-1)?.capex ?? Number(upgrades.reduce((sum, { cost }) => sum + cost, card_cost).toPrecision(12));
}
