// Simulated annealing over lightings. It judges each by the inequalities, and by a rule that they can't express: what
// overflows the first band on a cut must be traffic whose ends a further band joins.
import type { SearchTask } from "../instance/task.js";
import type { Capacity, Lighting } from "./capacity.js";
import type { LoadInequality } from "./inequality.js";
import type { NodeCut } from "./node-cuts.js";

export interface AnnealingQuestion {
  readonly width: number;
  readonly fill: number;
  readonly start: Lighting;
  readonly inequalities: readonly LoadInequality[];
  /** Those on which the rule is checked. */
  readonly cuts: readonly NodeCut[];
  readonly leastOtherCost: number;
  readonly moves: number;
}

/** At the start, as a share of a typical upgrade's price. It falls to 0. */
const TEMPERATURE = 0.5;
/** The price of a missing slice rises by this factor with each move while any is missing, and otherwise falls by it. */
const PENALTY_GROWTH = 1.005;

/** The cheapest lighting found that passes both tests, if any does. */
export function annealLighting(
  task: SearchTask,
  capacity: Capacity,
  { width, fill, start, inequalities, cuts, leastOtherCost, moves }: AnnealingQuestion,
  random: () => number,
): Lighting | undefined {
  const { options } = capacity;
  const supplies = capacity.supplyAt(width);
  const gainsOf = (weightOf: (fibreBand: number) => number): number[] =>
    supplies.map((supply) => supply.reduce((sum, [fibreBand, slices]) => sum + fill * weightOf(fibreBand) * slices, 0));
  const rows = [
    ...cuts.map(({ fibres, load }) => ({
      other: 0,
      short: load,
      gains: gainsOf((at) => (fibres.includes(at) ? 1 : 0)),
    })),
    ...inequalities
      .filter(({ bands }) => bands >= capacity.bandsUnder(width))
      .map(({ other, weights, total }) => {
        const unit = other ? 1 : Math.max(...weights) || 1;
        return { other, short: total / unit, gains: gainsOf((at) => weights[at] / unit) };
      }),
  ];
  const lighting = options.map(() => 0);
  const set = (option: number, count: number): void => {
    for (const row of rows) row.short -= (count - lighting[option]) * row.gains[option];
    lighting[option] = count;
  };
  for (const [option, count] of start.entries()) set(option, count);
  const joinedTraffic = joinedTrafficOf(task, capacity, cuts);
  const judge = (): { cost: number; missing: number } => {
    const joinedOn = joinedTraffic(lighting);
    let [missing, other] = [0, leastOtherCost];
    for (let at = 0; at < rows.length; at++) {
      const { short } = rows[at];
      if (rows[at].other) other = Math.max(other, short);
      else if (short > 0) missing += Math.max(0, short - (at < cuts.length ? fill * joinedOn(at) : 0)) ** 2;
    }
    return { cost: task.objective.equipment * capacity.costOf(lighting) + other, missing: Math.sqrt(missing) };
  };

  const movable = [...options.keys()].filter((at) => !options[at].isFree && supplies[at].length > 0);
  const typical =
    (task.objective.equipment * Math.max(...options.map(({ band, price }) => (band > 0 ? price : 0)))) / 2;
  const step = (by: 1 | -1): void => {
    const able = movable.filter((at) => (by > 0 ? lighting[at] < options[at].kind.pairs.length : lighting[at] > 0));
    const option = able[Math.floor(random() * able.length)];
    if (option === undefined) return;
    const { parent } = options[option];
    set(option, lighting[option] + by);
    if (lighting[parent] < lighting[option]) set(parent, lighting[option]);
    for (let child = option + 1; options[child]?.parent === option; child++)
      set(child, Math.min(lighting[child], lighting[option]));
  };
  let [current, penalty] = [judge(), typical / 100];
  let best: { cost: number; lighting?: Lighting } = { cost: Number.POSITIVE_INFINITY };
  for (let move = 0; move < moves && movable.length > 0; move++) {
    if (current.missing < 1e-6 && current.cost < best.cost) best = { cost: current.cost, lighting: [...lighting] };
    const before = [...lighting];
    const kind = random();
    if (kind < 0.75) step(-1);
    if (kind > 0.25) step(1);
    const next = judge();
    const worse = next.cost - current.cost + penalty * (next.missing - current.missing);
    if (worse <= -TEMPERATURE * typical * (1 - move / moves) * Math.log(random())) current = next;
    else for (const [option, count] of before.entries()) if (count !== lighting[option]) set(option, count);
    penalty *= current.missing > 0 ? PENALTY_GROWTH : 1 / PENALTY_GROWTH;
  }
  return best.lighting;
}

/** For a lighting, gives by cut the load that crosses it and whose ends are joined by links with a further band. */
function joinedTrafficOf(
  task: SearchTask,
  capacity: Capacity,
  cuts: readonly NodeCut[],
): (lighting: Lighting) => (cut: number) => number {
  const { tail, head, leaving } = task.candidates.context.router.graph;
  const crossing = cuts.map(({ nodes, sent }) =>
    [...nodes].map((node) => ({ node, ends: sent[node].filter(([other]) => !nodes.has(other)) })),
  );
  return (lighting) => {
    const parents = leaving.map((_, node) => node);
    const rootOf = (node: number): number => (parents[node] === node ? node : rootOf(parents[node]));
    const isLit = new Uint8Array(leaving.length);
    for (let option = 0; option < lighting.length; option++) {
      const { band, kind } = capacity.options[option];
      if (band === 0 || lighting[option] === 0) continue;
      const [fibre] = capacity.upgrades.links[kind.link].fibres;
      parents[rootOf(tail[fibre])] = rootOf(head[fibre]);
      isLit[tail[fibre]] = isLit[head[fibre]] = 1;
    }
    const roots = parents.map(rootOf);
    return (cut) => {
      let load = 0;
      for (const { node, ends } of crossing[cut])
        for (let at = 0; at < ends.length && isLit[node]; at++)
          if (roots[ends[at][0]] === roots[node]) load += ends[at][1];
      return load;
    };
  };
}
