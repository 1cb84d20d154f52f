// Inequalities that need no search: all traffic that leaves a set of nodes must cross its cut, in one band or another.
import type { DemandGroup } from "../../candidates/candidate.js";
import { blockable, type SearchTask, unservableOf } from "../instance/task.js";
import { Capacity, NO_END } from "./capacity.js";
import { type LoadInequality, leastOtherCost, shortfall } from "./inequality.js";

export interface NodeCut {
  /** The nodes on one side, and the fibres on which the load crosses. */
  readonly nodes: ReadonlySet<number>;
  readonly fibres: readonly number[];
  /** The slices, with a guard for each lightpath, that must cross it. */
  readonly load: number;
  /** By node: the other end and the load of each demand that crosses if the node is inside and that end is not. */
  readonly sent: readonly (readonly (readonly [other: number, load: number])[])[];
}

/** Growing the sets of nodes stops after about this much work. */
const MOST_STEPS = 3e6;
const MOST_CUTS = 600;

/** A cost of equipment and blocked demands, and a width, that no plan is below. */
export function leastOfAnyLighting(task: SearchTask): { otherCost: number; width: number } {
  const { objective, candidates } = task;
  const mayBlock = blockable(task);
  const least = { otherCost: 0, width: task.minWidth };
  for (const group of candidates.context.groups) {
    const unserved = objective.blocked * unservableOf(task, group);
    const own = unserved + (mayBlock(group) ? 0 : objective.equipment * candidates.leastCost(group));
    least.otherCost += group.demands.length * own;
    if (!mayBlock(group)) least.width = Math.max(least.width, narrowestLightpath(task, group));
  }
  return least;
}

/** The width of the group's narrowest lightpath. The others may lie on the same slices of other pairs. */
function narrowestLightpath({ candidates }: SearchTask, group: DemandGroup): number {
  return candidates.modes
    .setFor(group)
    .modes.reduce((least, { width }) => Math.min(least, width), Number.POSITIVE_INFINITY);
}

/** What each group needs at the least on every link of its routes. */
function leastWidths(task: SearchTask): number[] {
  const { candidates } = task;
  const mayBlock = blockable(task);
  return candidates.context.groups.map((group) => (mayBlock(group) ? 0 : candidates.leastSplit(group).width));
}

/** The fullest cuts that are met when a set grows from each node, always by the neighbour that gives the fullest cut. */
export function nodeCuts(task: SearchTask): NodeCut[] {
  const { groups, router, rules } = task.candidates.context;
  const { leaving, entering, head, tail } = router.graph;
  const widths = leastWidths(task);
  const cuts = new Map<string, NodeCut>();
  const directions = [
    { out: leaving, back: entering, far: head, near: tail, isForward: true },
    ...(rules.bidirectional ? [] : [{ out: entering, back: leaving, far: tail, near: head, isForward: false }]),
  ];
  for (const { out, back, far, near, isForward } of directions) {
    const [sent, received] = [0, 1].map(() => leaving.map((): [other: number, load: number][] => []));
    const add = (from: number, to: number, load: number): void => {
      sent[from].push([to, load]);
      received[to].push([from, load]);
    };
    for (const { index, source, target, demands, hasBackup } of groups) {
      const load = demands.length * widths[index] * (hasBackup ? 2 : 1);
      if (isForward) add(source, target, load);
      if (!isForward || rules.bidirectional) add(target, source, load);
    }
    let steps = 0;
    for (const seed of leaving.keys()) {
      const inside = new Set<number>();
      let cut = { node: seed, load: 0, fibres: 0 };
      const withNode = (node: number): typeof cut => {
        let { load, fibres } = cut;
        for (const [other, own] of sent[node]) if (!inside.has(other)) load += own;
        for (const [other, own] of received[node]) if (inside.has(other)) load -= own;
        for (const hop of out[node]) if (!inside.has(far[hop])) fibres++;
        for (const hop of back[node]) if (inside.has(near[hop])) fibres--;
        steps += sent[node].length + received[node].length + 10;
        return { node, load, fibres };
      };
      const fullness = ({ load, fibres }: typeof cut): number => (fibres > 0 ? load / fibres : 0);
      const next = new Set([seed]);
      while (next.size > 0 && inside.size < leaving.length - 1 && (inside.size === 0 || steps < MOST_STEPS)) {
        cut = [...next].map(withNode).reduce((a, b) => (fullness(b) > fullness(a) ? b : a));
        inside.add(cut.node);
        next.delete(cut.node);
        for (const hop of out[cut.node]) if (!inside.has(far[hop])) next.add(far[hop]);
        for (const hop of back[cut.node]) if (!inside.has(near[hop])) next.add(near[hop]);
        const hops = [...inside].flatMap((node) => out[node].filter((hop) => !inside.has(far[hop])));
        steps += 10 * inside.size;
        const fibres = hops.map((hop) => router.bandFibre[hop]).sort((a, b) => a - b);
        if (fullness(cut) > 0) cuts.set(`${fibres}`, { nodes: new Set(inside), fibres, load: cut.load, sent });
      }
    }
  }
  return [...cuts.values()].sort((a, b) => b.load / b.fibres.length - a.load / a.fibres.length).slice(0, MOST_CUTS);
}

export function inequalityOf({ fibres, load }: NodeCut, capacity: Capacity): LoadInequality {
  const weights = new Float64Array(capacity.size);
  for (const fibre of fibres) for (let at = fibre; at < capacity.size; at += capacity.fibres) weights[at] = 1;
  return { other: 0, weights, total: load, bands: Number.POSITIVE_INFINITY };
}

/** The least width from `least` up to `most` at which the inequalities allow a plan with everything lit, or else `most` + 1. */
export function leastWidthOf(
  inequalities: readonly LoadInequality[],
  capacity: Capacity,
  least: number,
  most: number,
): number {
  let [low, high] = [least, most + 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (Number.isFinite(leastOtherCost(inequalities, capacity, capacity.everything, middle))) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A bound that takes no search, as a value of the task's objective. It counts upgrades as free. */
export function quickLightingBound(task: SearchTask): number {
  const least = leastOfAnyLighting(task);
  if (task.spectrum.upgrades === undefined) return least.otherCost;
  const capacity = new Capacity(task, task.spectrum.upgrades);
  const inequalities = nodeCuts(task).map((cut) => inequalityOf(cut, capacity));
  const width = leastWidthOf(inequalities, capacity, least.width, Math.min(task.maxWidth, NO_END));
  return task.objective.slice * width + least.otherCost;
}

/** A cut that is too full even with everything lit: its fibres, and the slices that must cross it and that it has, with guards. */
export function overfullCut(task: SearchTask): { fibres: readonly number[]; load: number; slices: number } | undefined {
  if (task.spectrum.upgrades === undefined) return undefined;
  const capacity = new Capacity(task, task.spectrum.upgrades);
  const slices = capacity.slicesOf(capacity.everything, Math.min(task.maxWidth, NO_END));
  const cuts = nodeCuts(task).map((cut) => ({ cut, short: shortfall(inequalityOf(cut, capacity), slices) }));
  const [worst] = cuts.sort((a, b) => b.short - a.short);
  if (worst === undefined || worst.short <= 0) return undefined;
  return { fibres: worst.cut.fibres, load: worst.cut.load, slices: worst.cut.load - worst.short };
}
