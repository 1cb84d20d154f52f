// The exact model: a binary for each route, width and first slice. It is only for small instances.

import type { PricedMode, Route } from "../../candidates/candidate.js";
import { contiguousSplits } from "../../candidates/contiguous-splits.js";
import { type Assignment, lightpathsOf, placedAt, stackSets } from "../instance/assignment.js";
import type { Instance } from "../instance/instance.js";
import type { Model, Term, Variable } from "../milp/model.js";
import { addCandidateVariables, type CandidateVariables, hasAllSplits } from "./choices.js";
import { addClique, type Clique } from "./load.js";
import { routeLabel } from "./names.js";

export interface SlotLimits {
  /** Every plan is at least `floor` slices wide, and those of interest at most `ceiling`. */
  readonly floor: number;
  readonly ceiling: number;
  /** Any two routes that share a fibre are together in one of these. */
  readonly cliques: readonly Clique[];
}

export interface SlotModel {
  readonly objective: readonly Term[];
  read(values: ArrayLike<number>): Assignment;
}

/**
 * The slots of one width on one route, for the lightpaths that have the same windows: the binary of each first slice,
 * or none where no slot need start. All is in the instance's units. Where adjacency is relaxed, slots are one slice wide.
 */
interface Slots {
  readonly width: number;
  readonly firsts: (Variable | undefined)[];
}

/** By route, and by `kindOf`. */
type Starts = Map<Route, Map<string, Slots>>;

function kindOf({ enforced, spectrum }: Instance, route: Route, mode: PricedMode): string {
  return enforced ? `${mode.width} ${spectrum.windowsOf(route, mode)}` : "";
}

/** False where the model would count lightpaths although whole demands must fit into them: it is then a relaxation. */
export function isSlotModelExact({ groups, contiguous }: Instance): boolean {
  return groups.every(
    (group) =>
      group.routings.every(({ segments }) => segments.every(({ splits }) => splits.whole === undefined)) ||
      hasAllSplits(group, contiguous ? contiguousSplits : undefined),
  );
}

/** Roughly how many coefficients the model would have. */
export function slotModelSize({ groups, contiguous, unit }: Instance, { ceiling, cliques }: SlotLimits): number {
  const widths = new Map<Route, number>();
  for (const { routings } of groups) {
    for (const { route, splits } of routings.flatMap(({ segments }) => segments)) {
      const sum = contiguous ? [...new Set(splits.modes.map(({ width }) => width / unit))].reduce((a, b) => a + b) : 1;
      widths.set(route, Math.max(sum, widths.get(route) ?? 0));
    }
  }
  return (
    (ceiling / unit) * cliques.flatMap(({ routes }) => routes).reduce((sum, route) => sum + (widths.get(route) ?? 0), 0)
  );
}

export function addSlotModel(
  model: Model,
  instance: Instance,
  limits: SlotLimits,
  price?: (price: number) => number,
): SlotModel {
  const { unit } = instance;
  const choices = addCandidateVariables(model, instance, instance.contiguous ? contiguousSplits : undefined, price);
  const starts = addStarts(model, instance, choices, limits.ceiling / unit);
  const used = addSlicesInUse(model, choices, limits.floor / unit, limits.ceiling / unit);
  for (const [index, clique] of limits.cliques.entries()) {
    addClique(model, instance, choices, clique, limits.floor);
    const slots = clique.routes.flatMap((route) => [...(starts.get(route)?.values() ?? [])]);
    for (const [slice, inUse] of used.entries()) {
      const covering = slots.flatMap(({ width, firsts }) =>
        sumOf(firsts.slice(Math.max(0, slice - width + 1), slice + 1)),
      );
      if (covering.length > 0)
        model.atMost(() => `once_fibre${index + 1}_slice${slice}`, [...covering, [-1, inUse]], 0);
    }
  }
  const read = instance.enforced ? readSlots : readSlices;
  return { objective: choices.objective, read: (values) => read(instance, choices, starts, values) };
}

function sumOf(variables: readonly (Variable | undefined)[]): Term[] {
  return variables.flatMap((variable): Term[] => (variable === undefined ? [] : [[1, variable]]));
}

/** Each route has as many slots of a width as its demands have chosen lightpaths of that width. */
function addStarts(model: Model, instance: Instance, choices: CandidateVariables, ceiling: number): Starts {
  const { enforced, unit, spectrum } = instance;
  const wanted = new Map<Route, Map<string, { mode: PricedMode; width: number; counts: Map<Variable, number> }>>();
  for (const { variable, route, split } of choices.splits) {
    const kinds = wanted.get(route) ?? new Map();
    wanted.set(route, kinds);
    for (const mode of split.modes) {
      const [width, count] = enforced ? [mode.width / unit, 1] : [1, mode.width];
      const kind = kindOf(instance, route, mode);
      if (!kinds.has(kind)) kinds.set(kind, { mode, width, counts: new Map() });
      const { counts } = kinds.get(kind);
      counts.set(variable, count + (counts.get(variable) ?? 0));
    }
  }
  const widths = [...wanted.values()].flatMap((kinds) => [...kinds.values()].map(({ width }) => width));
  const canStart = normalStarts(instance, widths, ceiling);
  const starts: Starts = new Map();
  for (const [route, kinds] of wanted) {
    const own = new Map<string, Slots>();
    starts.set(route, own);
    for (const [kind, { mode, width, counts }] of kinds) {
      const suffix = spectrum.hasWindows ? `_kind${own.size + 1}` : "";
      const label = (): string => `${routeLabel(route)}_width${width}${suffix}`;
      const firsts = Array.from({ length: Math.max(0, ceiling - width + 1) }, (_, first) =>
        canStart[first] && spectrum.fits(route, mode, [first * unit, (first + width) * unit])
          ? model.variable(() => `slot_${label()}_at${first}`, { upper: 1 })
          : undefined,
      );
      const chosen = [...counts].map(([variable, count]): Term => [-count, variable]);
      model.exactly(() => `place_${label()}`, [...sumOf(firsts), ...chosen], 0);
      own.set(kind, { width, firsts });
    }
  }
  return starts;
}

/** In a plan that is pushed down as far as it goes, a slot starts at 0, at an edge in the spectrum, or on top of another slot. */
function normalStarts({ spectrum, unit }: Instance, widths: readonly number[], ceiling: number): Uint8Array {
  const canStart = new Uint8Array(ceiling + 1).fill(1, 0, 1);
  for (const edge of spectrum.edges) if (edge / unit < ceiling) canStart[edge / unit] = 1;
  const distinct = [...new Set(widths)];
  for (let first = 1; first < ceiling; first++)
    if (distinct.some((width) => canStart[first - width])) canStart[first] = 1;
  return canStart;
}

/** The slices in use are the lowest ones, and there are as many as the spectrum is wide. */
function addSlicesInUse(model: Model, { width }: CandidateVariables, floor: number, ceiling: number): Variable[] {
  const used = Array.from({ length: ceiling }, (_, slice) =>
    model.variable(() => `used_slice${slice}`, { lower: slice < floor ? 1 : 0, upper: 1 }),
  );
  for (let slice = floor + 1; slice < ceiling; slice++) {
    model.atMost(
      () => `lowest_first${slice}`,
      [
        [1, used[slice]],
        [-1, used[slice - 1]],
      ],
      0,
    );
  }
  model.exactly(() => "slices_in_use", [...sumOf(used), [-1, width]], 0);
  return used;
}

function readSlots(
  instance: Instance,
  choices: CandidateVariables,
  starts: Starts,
  values: ArrayLike<number>,
): Assignment {
  const taken = new Set<Variable | undefined>([undefined]);
  return lightpathsOf(choices.read(values)).map((lightpath) => {
    const { route } = lightpath.segment;
    const firsts = starts.get(route)?.get(kindOf(instance, route, lightpath.mode))?.firsts ?? [];
    const first = firsts.findIndex((variable) => !taken.has(variable) && values[variable ?? -1] > 0);
    taken.add(firsts[first]);
    return placedAt(lightpath, first * instance.unit);
  });
}

function readSlices(_: Instance, choices: CandidateVariables, starts: Starts, values: ArrayLike<number>): Assignment {
  const sets = Array.from({ length: values[choices.width] }, (__, slice) => ({
    routes: [...starts].filter(([, kinds]) => values[kinds.get("")?.firsts[slice] ?? -1] > 0).map(([route]) => route),
    slices: 1,
  }));
  return stackSets(choices.read(values), sets);
}
