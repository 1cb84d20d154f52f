// The part that all models share: which candidate each demand takes.

import type { Candidate, PricedMode, Route, Routing, Segment, Split, Splits } from "../../candidates/candidate.js";
import { leastCarried, leastOfSplits, splitFrom, splitOf } from "../../candidates/splits.js";
import type { Selection } from "../instance/assignment.js";
import { blockedOn } from "../instance/assignment.js";
import type { Instance, RoutedGroup } from "../instance/instance.js";
import { coefficient } from "../instance/objective.js";
import type { Model, Term, Variable } from "../milp/model.js";
import { demandLabel, modeLabel, routeLabel } from "./names.js";

/** Each unit of the variable puts the split's lightpaths on the route. */
export interface SplitVariable {
  readonly variable: Variable;
  readonly route: Route;
  readonly split: Split;
}

export interface CandidateVariables {
  /** The spectrum width, in the instance's units. */
  readonly width: Variable;
  readonly splits: readonly SplitVariable[];
  /** The units of spectrum that each route needs. */
  readonly need: ReadonlyMap<Route, readonly Term[]>;
  readonly objective: readonly Term[];
  /** The row that limits the blocked Gb/s, if there is one. */
  readonly blockedRow: number | undefined;
  /** The selection that a solution makes. A solution of the LP is rounded. */
  read(values: ArrayLike<number>): Selection;
}

type Reader = (values: ArrayLike<number>, selection: Candidate[]) => void;
type SplitsOf = (gbps: number, splits: Splits) => Splits;

interface Parts {
  readonly model: Model;
  readonly instance: Instance;
  readonly splitsOf: SplitsOf;
  readonly splits: SplitVariable[];
  /** In Gb/s. */
  readonly blocked: Term[];
}

/** `price` turns a price into the model's coefficient. */
export function addCandidateVariables(
  model: Model,
  instance: Instance,
  splitsOf: SplitsOf = (_, splits) => splits,
  price = coefficient,
): CandidateVariables {
  const { unit, objective: prices } = instance;
  // It comes first, so that it is branched on first.
  const width = model.variable(() => "spectrum_width", {
    lower: instance.minWidth / unit,
    upper: instance.maxWidth / unit,
  });
  const parts: Parts = { model, instance, splitsOf, splits: [], blocked: [] };
  const readers: Reader[] = [];
  for (const group of instance.groups) {
    if (hasAllSplits(group, splitsOf)) readers.push(countSplits(parts, group));
    else for (const demand of group.demands) readers.push(countLightpaths(parts, demand));
  }
  const need = new Map<Route, Term[]>();
  const objective: Term[] = [[prices.slice * unit, width]];
  for (const { variable, route, split } of parts.splits) {
    const term: Term = [split.width / unit, variable];
    if (!need.get(route)?.push(term)) need.set(route, [term]);
    const cost = price(prices.equipment * split.cost);
    if (cost > 0) objective.push([cost, variable]);
  }
  if (prices.blocked > 0)
    for (const [gbps, variable] of parts.blocked) objective.push([prices.blocked * gbps, variable]);
  const limited = parts.blocked.length > 0 && Number.isFinite(prices.mostBlockedGbps);
  const blockedRow = limited ? model.atMost(() => "blocked_gbps", parts.blocked, prices.mostBlockedGbps) : undefined;
  const read = (values: ArrayLike<number>): Selection => {
    const selection = new Array<Candidate>(instance.groupOf.length);
    for (const reader of readers) reader(values, selection);
    return selection;
  };
  return { width, splits: parts.splits, need, objective, blockedRow, read };
}

export function hasAllSplits({ routings }: RoutedGroup, splitsOf: SplitsOf = (_, splits) => splits): boolean {
  return routings.every(({ segments }) => segments.every(({ splits }) => splitsOf(splits.gbps, splits).complete));
}

/** About how many coefficients a model has that puts each split on the fibres of its route. */
export function choicesSize({ groups }: Instance): number {
  let size = 0;
  for (const group of groups) {
    const listed = hasAllSplits(group);
    for (const { segments } of group.routings) {
      for (const { route, splits } of segments) {
        size += (route.fibres.length + 2) * (listed ? splits.list.length : splits.modes.length * group.demands.length);
      }
    }
  }
  return size;
}

/** How many of a group's demands take each split. That is far tighter than counting lightpaths, and has no symmetry. */
function countSplits({ model, instance, splitsOf, splits, blocked }: Parts, group: RoutedGroup): Reader {
  const count = group.demands.length;
  const label = (): string => demandLabel(instance, group.demands[0]);
  const listOf = ({ splits: own }: Segment): readonly Split[] => splitsOf(own.gbps, own).list;
  const forced =
    group.routings.length === 1 && group.routings[0].segments.every((segment) => listOf(segment).length === 1);
  const bounds = { lower: forced ? count : 0, upper: count };

  const routings = group.routings.map((routing, rank) => {
    // A segment that has only one split needs no variable beyond its routing's, and nor does a routing of one segment.
    const single = routing.segments.length === 1;
    const whole = single
      ? -1
      : model.variable(
          () => (routing.segments.length === 0 ? `blocked_${label()}` : `routing${rank + 1}_${label()}`),
          bounds,
        );
    const bySegment = routing.segments.map((segment) => {
      const { route } = segment;
      const list = listOf(segment);
      const own = list.map((split, at): SplitVariable => {
        const contents = (): string => `split${at + 1}_${split.modes.length}x_${modeLabel(instance, split.modes[0])}`;
        const name = (): string => `take${rank + 1}_${label()}_${routeLabel(route)}_${contents()}`;
        return { variable: single || list.length > 1 ? model.variable(name, bounds) : whole, route, split };
      });
      if (!single && list.length > 1) {
        model.exactly(() => `segment${rank + 1}_${label()}_${routeLabel(route)}`, [...sumOf(own), [-1, whole]], 0);
      }
      return own;
    });
    const taken = single ? sumOf(bySegment[0]) : [[1, whole] as const];
    const gbps = blockedOn(group, routing);
    if (gbps > 0) for (const [, variable] of taken) blocked.push([gbps, variable]);
    return { routing, bySegment, taken };
  });
  if (!forced)
    model.exactly(
      () => `carry_${label()}`,
      routings.flatMap(({ taken }) => taken),
      count,
    );
  for (const { bySegment } of routings) {
    for (const own of bySegment) for (const split of own) splits.push(split);
  }

  return (values, selection) => {
    let [next, before] = [0, 0];
    for (const { routing, bySegment, taken } of routings) {
      const total = taken.reduce((sum, [, variable]) => sum + values[variable], before);
      for (; next < Math.round(total); next++) {
        const chosen = bySegment.map((own) => splitAt(own, values, next + 0.5 - before));
        selection[group.demands[next]] = { routing, splits: chosen };
      }
      before = total;
    }
  };
}

function sumOf(splits: readonly SplitVariable[]): Term[] {
  return splits.map(({ variable }) => [1, variable]);
}

/** The split at this position, when each is repeated as often as the solution takes it. */
function splitAt(splits: readonly SplitVariable[], values: ArrayLike<number>, position: number): Split {
  let left = position;
  for (const { variable, split } of splits) {
    left -= values[variable];
    if (left <= 0) return split;
  }
  return splits[splits.length - 1].split;
}

/** One routing for the demand, and on each segment lightpaths that carry its rate: the paper's z and constraint (2). */
function countLightpaths({ model, instance, splits, blocked }: Parts, demand: number): Reader {
  const group = instance.groupOf[demand];
  const variables = group.routings.map((routing: Routing, rank) => {
    const label = (): string => `${demandLabel(instance, demand)}_routing${rank + 1}`;
    const routed = model.variable(() => `routed_${label()}`, { upper: 1 });
    if (blockedOn(group, routing) > 0) blocked.push([blockedOn(group, routing), routed]);
    const counts = routing.segments.map(({ route, splits: own }) => {
      const where = (): string => `${label()}_${routeLabel(route)}`;
      const z = own.modes.map((mode) => {
        const variable = model.variable(() => `z_${where()}_${modeLabel(instance, mode)}`, {
          upper: own.whole === undefined ? Math.ceil(own.gbps / mode.gbps) : group.rates.length,
        });
        splits.push({ variable, route, split: splitOf([mode]) });
        return variable;
      });
      const atLeast = (name: string, key: "gbps" | "width", total: number): void => {
        const terms = own.modes.map((mode, at): Term => [mode[key], z[at]]);
        model.atLeast(() => `${name}_${where()}`, [...terms, [-total, routed]], 0);
      };
      atLeast("carry", "gbps", leastCarried(own.gbps, own.modes));
      atLeast("width", "width", leastOfSplits(own.gbps, own, "width"));
      return z;
    });
    return { routing, routed, counts };
  });
  const routes = variables.map(({ routed }): Term => [1, routed]);
  model.exactly(() => `route_${demandLabel(instance, demand)}`, routes, 1);

  return (values, selection) => {
    const { routing, routed, counts } = variables.reduce((a, b) => (values[b.routed] > values[a.routed] ? b : a));
    const count = (variable: Variable): number => Math.max(0, Math.ceil(values[variable] / values[routed] - 1e-9));
    const chosen = routing.segments.map(({ splits: own }, segment) => {
      const lit = own.modes.flatMap((mode, at) => new Array<PricedMode>(count(counts[segment][at])).fill(mode));
      return splitFrom(own, lit);
    });
    selection[demand] = { routing, splits: chosen };
  };
}

/** An LP with this much work is solved in a moment. */
const QUICK_LP = 100_000;
const lpWorks = new WeakMap<Instance, number>();

/** The coefficients of an LP over the choices, counted for more where its rows are many. */
export function lpWork(instance: Instance): number {
  const work = lpWorks.get(instance) ?? choicesSize(instance) * Math.max(1, instance.groups.length / 1000) ** 3;
  lpWorks.set(instance, work);
  return work;
}

export function hasQuickLp(instance: Instance): boolean {
  return lpWork(instance) <= QUICK_LP;
}
