// Bounds that hold on any routes and need no search: all traffic that leaves a set of nodes must cross its cut.

import type { DemandGroup } from "../../../candidates/candidate.js";
import type { SearchTask } from "../../instance/task.js";
import { blockable, unservableOf } from "../../instance/task.js";

export interface Cut {
  /** The nodes on one side, and the fibres that leave them. */
  readonly nodes: readonly number[];
  readonly fibres: readonly number[];
  /** The slices, with a guard for each lightpath, that must cross it. */
  readonly load: number;
}

/** What each group needs at the least on every link of its routes. A group that may be blocked needs nothing. */
function leastWidths(task: SearchTask): number[] {
  const mayBlock = blockable(task);
  const { candidates } = task;
  return candidates.context.groups.map((group) => (mayBlock(group) ? 0 : candidates.leastSplit(group).width));
}

/** Where each demand has one route or one pair, the load of the busiest fibre, wherever the regenerators stand. */
function loadOnOnlyRoutes({ candidates }: SearchTask, widths: readonly number[]): number {
  const { groups, router, mostRoutes } = candidates.context;
  if (mostRoutes > 1) return 0;
  const loads = new Float64Array(router.km.length);
  for (const group of groups) {
    for (const hops of router.shortest(group, 1).sets[0] ?? [])
      for (const hop of hops) loads[router.bandFibre[hop]] += group.demands.length * widths[group.index];
  }
  return loads.reduce((most, load) => Math.max(most, load), 0);
}

/** No plan's equipment and blocked demands cost less, on any routes. */
export function leastOtherCostOf(task: SearchTask): number {
  const { objective, candidates } = task;
  const mayBlock = blockable(task);
  const leastOf = (group: DemandGroup): number =>
    mayBlock(group) ? objective.blocked * unservableOf(task, group) : objective.equipment * candidates.leastCost(group);
  return candidates.context.groups.reduce((sum, group) => sum + group.demands.length * leastOf(group), 0);
}

/** A width, and a cost of equipment and blocked demands, that no plan is below. */
export function leastOfAnyRoute(task: SearchTask): { width: number; otherCost: number } {
  const widths = leastWidths(task);
  const cut = fullestCut(task, 0);
  const onCut = cut === undefined ? 0 : Math.ceil(cut.load / cut.fibres.length);
  const width = widths.reduce((a, b) => Math.max(a, b), Math.max(task.minWidth, onCut, loadOnOnlyRoutes(task, widths)));
  return { width, otherCost: leastOtherCostOf(task) };
}

/** The same as a value of the task's objective. It is infinite if that width is more than the band has. */
export function quickBound(task: SearchTask): number {
  const { width, otherCost } = leastOfAnyRoute(task);
  return width > task.maxWidth ? Number.POSITIVE_INFINITY : task.objective.slice * width + otherCost;
}

/**
 * The cut with the most load for each of its fibres, counting what is occupied below `width`. It tries each single
 * node, and then grows a set of nodes from each, always by the neighbour that gives the fullest cut.
 */
export function fullestCut(task: SearchTask, width: number, steps = 200_000): Cut | undefined {
  const { groups, router, rules } = task.candidates.context;
  const { leaving, entering, head, tail } = router.graph;
  const widths = leastWidths(task);
  const [sent, received] = [0, 1].map(() => leaving.map((): [other: number, load: number][] => []));
  for (const { index, source, target, demands, hasBackup } of groups) {
    const load = demands.length * widths[index] * (hasBackup ? 2 : 1);
    for (const [from, to] of rules.bidirectional
      ? [
          [source, target],
          [target, source],
        ]
      : [[source, target]]) {
      sent[from].push([to, load]);
      received[to].push([from, load]);
    }
  }
  const taken = router.bandFibre.map((fibre) => task.spectrum.occupiedBelow(fibre, width));

  let best: { fullness: number; nodes: number[]; load: number } | undefined;
  let left = steps;
  for (const seed of leaving.keys()) {
    const inside = new Set<number>();
    let totals = { load: 0, fibres: 0, occupied: 0, fullness: 0 };
    const withNode = (node: number): typeof totals => {
      let { load, fibres, occupied } = totals;
      for (const [other, own] of sent[node]) if (!inside.has(other)) load += own;
      for (const [other, own] of received[node]) if (inside.has(other)) load -= own;
      for (const hop of leaving[node])
        if (!inside.has(head[hop])) [fibres, occupied] = [fibres + 1, occupied + taken[hop]];
      for (const hop of entering[node])
        if (inside.has(tail[hop])) [fibres, occupied] = [fibres - 1, occupied - taken[hop]];
      left -= sent[node].length + received[node].length + 10;
      return { load, fibres, occupied, fullness: fibres > 0 && load > 0 ? (load + occupied) / fibres : 0 };
    };
    for (
      const next = new Set([seed]);
      next.size > 0 && inside.size < leaving.length - 1 && (left > 0 || inside.size === 0);
    ) {
      const [node, grown] = [...next]
        .map((own) => [own, withNode(own)] as const)
        .reduce((a, b) => (b[1].fullness > a[1].fullness ? b : a));
      totals = grown;
      inside.add(node);
      next.delete(node);
      for (const other of [...leaving[node].map((hop) => head[hop]), ...entering[node].map((hop) => tail[hop])]) {
        if (!inside.has(other)) next.add(other);
      }
      if (totals.fullness > (best?.fullness ?? 0)) best = { ...totals, nodes: [...inside] };
    }
  }
  if (best === undefined) return undefined;
  const inside = new Set(best.nodes);
  const fibres = best.nodes.flatMap((node) => leaving[node].filter((hop) => !inside.has(head[hop])));
  return { nodes: best.nodes, fibres, load: best.load };
}
