// The exact model with upgrades: how many lightpaths of each width start on each slice of each route, and what is lit.
// Lightpaths on one fibre are intervals, so they fit on m pairs exactly if no slice has more than m. Only where spectrum
// is occupied must the model also say which kind of pair each takes.
import type { PricedMode, Route } from "../../candidates/candidate.js";
import { contiguousSplits } from "../../candidates/contiguous-splits.js";
import { type Assignment, lightpathsOf, placedAt } from "../instance/assignment.js";
import { pastObstacle } from "../instance/busy-edges.js";
import type { Instance } from "../instance/instance.js";
import { coefficient } from "../instance/objective.js";
import type { Model, Term, Variable } from "../milp/model.js";
import { addCandidateVariables } from "../models/choices.js";
import { merged } from "../models/load.js";
import { routeLabel } from "../models/names.js";
import type { Capacity, Lighting } from "./capacity.js";
import { addLighting } from "./lighting-model.js";

/** The variable counts the lightpaths that take these slices, with their guard. */
interface Slot {
  readonly variable: Variable;
  readonly first: number;
  readonly width: number;
}

/** The slots of one route that hold lightpaths of one width with the same allowed slices. */
interface RouteSlots {
  readonly route: Route;
  readonly mode: PricedMode;
  readonly chosen: Term[];
  readonly slots: Slot[];
}

/** The slots of a fibre band that lie on the pairs of these options. */
interface SlotsOnPairs {
  readonly fibre: number;
  readonly options: readonly number[];
  readonly slots: readonly Slot[];
}

export interface LitSlotModel {
  readonly objective: readonly Term[];
  read(values: ArrayLike<number>): Assignment;
}

/** Roughly how many coefficients the model would have. */
export function litSlotModelSize({ groups }: Instance, ceiling: number): number {
  const widths = new Map<Route, number>();
  for (const { route, splits } of groups.flatMap(({ routings }) => routings.flatMap(({ segments }) => segments))) {
    const sum = [...new Set(splits.modes.map(({ width }) => width))].reduce((a, b) => a + b);
    widths.set(route, Math.max(sum, widths.get(route) ?? 0));
  }
  return ceiling * [...widths].reduce((sum, [{ fibres }, width]) => sum + fibres.length * width, 0);
}

/** A width that some optimum keeps to: every lightpath of every demand can have slices of its own above all edges. */
export function enoughSlices({ groups, spectrum, minWidth, maxWidth }: Instance): number {
  const { upgrades } = spectrum;
  let [edge, stacked] = [spectrum.edges.reduce((a, b) => Math.max(a, b), 0), 0];
  for (const [fibre, counted] of upgrades?.countedOn.entries() ?? []) {
    for (let pair = 0; upgrades !== undefined && pair < upgrades.links[upgrades.linkOf[fibre]].plainFrom; pair++)
      edge = Math.max(edge, upgrades.occupiedOn(counted, pair).at(-1) ?? 0);
  }
  for (const { routings, demands, rates } of groups) {
    let widest = 0;
    for (const { segments } of routings) {
      let sum = 0;
      for (const { splits } of segments) {
        for (const mode of splits.modes) edge = Math.max(edge, spectrum.startsOf(mode).at(-1)?.[0] ?? 0);
        const count = ({ gbps }: PricedMode): number =>
          Math.max(Math.ceil(splits.gbps / gbps), splits.whole ? rates.length : 0);
        sum += Math.max(...splits.modes.map(count)) * Math.max(...splits.modes.map(({ width }) => width));
      }
      widest = Math.max(widest, sum);
    }
    stacked += demands.length * widest;
  }
  return Math.min(maxWidth, Math.max(minWidth, edge + stacked));
}

/** Plans are from `floor` to `ceiling` slices wide. `price` turns a price into the model's coefficient. */
export function addLitSlotModel(
  model: Model,
  instance: Instance,
  capacity: Capacity,
  { floor, ceiling }: { floor: number; ceiling: number },
  price = coefficient,
): LitSlotModel {
  const { spectrum, objective } = instance;
  const choices = addCandidateVariables(model, instance, contiguousSplits, price);
  const bands = capacity.bandsUnder(ceiling);
  const lighting = addLighting(model, capacity, { bands }, (own) => price(objective.equipment * own));
  const keyOf = (route: Route, mode: PricedMode): string => `${route.index} ${mode.width} ${spectrum.startsOf(mode)}`;
  const byRoute = new Map<string, RouteSlots>();
  for (const { variable, route, split } of choices.splits) {
    for (const mode of split.modes) {
      const own = byRoute.get(keyOf(route, mode)) ?? { route, mode, chosen: [], slots: [] };
      byRoute.set(keyOf(route, mode), own);
      own.chosen.push([-1, variable]);
    }
  }
  const onFibreBand = addSlots(model, instance, capacity, [...byRoute.values()], ceiling);

  const used = Array.from({ length: ceiling }, (_, slice) =>
    model.variable(() => `used_slice${slice}`, { lower: slice < floor ? 1 : 0, upper: 1 }),
  );
  for (let slice = floor + 1; slice < ceiling; slice++)
    model.atMost(
      () => `lowest_first${slice}`,
      [
        [1, used[slice]],
        [-1, used[slice - 1]],
      ],
      0,
    );
  model.atMost(() => "slices_in_use", [...used.map((one): Term => [1, one]), [-1, choices.width]], 0);

  const onPairs = onFibreBand.flatMap((slots, fibreBand) => onKindsOfPair(model, capacity, fibreBand, slots));
  for (const [at, { options, slots }] of onPairs.entries()) {
    const most = options.reduce((sum, option) => sum + capacity.options[option].kind.pairs.length, 0);
    const always = options.reduce((sum, option) => sum + model.lower[lighting.counts[option]], 0);
    const further = options
      .filter((option) => !capacity.options[option].isFree)
      .map((option): Term => [-1, lighting.counts[option]]);
    const covering: Term[][] = [];
    for (const { variable, first, width } of slots)
      for (let slice = first; slice < first + width; slice++)
        covering[slice] = [...(covering[slice] ?? []), [1, variable]];
    covering.forEach((terms, slice) => {
      model.atMost(() => `lit_pairs${at + 1}_slice${slice}`, [...terms, ...further, [-always, used[slice]]], 0);
      if (further.length > 0 && slice >= floor)
        model.atMost(() => `in_use${at + 1}_slice${slice}`, [...terms, [-most, used[slice]]], 0);
    });
  }

  const read = (values: ArrayLike<number>): Assignment => {
    const left = Array.from(values);
    const assignment = lightpathsOf(choices.read(values)).map((lightpath) => {
      const { slots = [] } = byRoute.get(keyOf(lightpath.segment.route, lightpath.mode)) ?? {};
      const slot = slots.find(({ variable }) => left[variable] > 0) as Slot;
      left[slot.variable]--;
      return placedAt(lightpath, slot.first);
    });
    return withPairs(assignment, capacity, lighting.read(values), onPairs, Array.from(values));
  };
  return { objective: [...choices.objective, ...lighting.cost], read };
}

/** Each route has as many slots as its demands have chosen lightpaths. Gives the slots by fibre band. */
function addSlots(
  model: Model,
  { spectrum }: Instance,
  capacity: Capacity,
  all: readonly RouteSlots[],
  ceiling: number,
): Slot[][] {
  const { upgrades } = capacity;
  // In a plan that is pushed down as far as it goes, a slot starts on its lowest allowed slice, or on top of something.
  const canStart = new Uint8Array(ceiling + 1);
  for (const { mode } of all) for (const [low] of spectrum.startsOf(mode)) canStart[low] = 1;
  for (const { kind, band } of capacity.options) {
    for (const fibre of upgrades.links[kind.link].fibres)
      for (const edge of upgrades.occupiedOn(fibre, kind.pairs[0])) canStart[edge - band * upgrades.guard] = 1;
  }
  const widths = [...new Set(all.map(({ mode }) => mode.width))];
  for (let first = 1; first < ceiling; first++)
    if (widths.some((width) => canStart[first - width])) canStart[first] = 1;

  const onFibreBand = Array.from({ length: capacity.size }, (): Slot[] => []);
  for (const [at, { route, mode, chosen, slots }] of all.entries()) {
    const label = (): string => `${routeLabel(route)}_width${mode.width}_kind${at + 1}`;
    const upper = Math.min(...route.hops.map((hop) => upgrades.links[upgrades.linkOf[hop]].pairs));
    for (const [low, high] of spectrum.startsOf(mode)) {
      for (let first = low; first <= Math.min(high, ceiling - mode.width); first++) {
        if (!canStart[first]) continue;
        const slot = {
          variable: model.variable(() => `slot_${label()}_at${first}`, { upper }),
          first,
          width: mode.width,
        };
        slots.push(slot);
        for (const fibre of route.fibres) onFibreBand[upgrades.bandAt(low) * capacity.fibres + fibre].push(slot);
      }
    }
    model.exactly(
      () => `place_${label()}`,
      [...slots.map(({ variable }): Term => [1, variable]), ...merged(chosen)],
      0,
    );
  }
  return onFibreBand;
}

/** Where spectrum is occupied, it deals a fibre band's slots out to the kinds of pair on which they are free. */
function onKindsOfPair(model: Model, capacity: Capacity, fibreBand: number, slots: readonly Slot[]): SlotsOnPairs[] {
  if (slots.length === 0) return [];
  const { upgrades, options: all } = capacity;
  const [band, fibre] = [Math.floor(fibreBand / capacity.fibres), fibreBand % capacity.fibres];
  const options = [...all.keys()].filter((at) => all[at].band === band && all[at].kind.link === upgrades.linkOf[fibre]);
  const isFree = (option: number, { first, width }: Slot): boolean => {
    const position = first + band * upgrades.guard;
    return pastObstacle(upgrades.occupiedOn(fibre, all[option].kind.pairs[0]), position, width) === position;
  };
  if (options.every((option) => slots.every((slot) => isFree(option, slot)))) return [{ fibre, options, slots }];

  const alike = new Map<string, Slot[]>();
  for (const slot of slots)
    alike.set(`${slot.first} ${slot.width}`, [...(alike.get(`${slot.first} ${slot.width}`) ?? []), slot]);
  const dealt = options.map((option) => ({ fibre, options: [option], slots: [] as Slot[] }));
  for (const own of alike.values()) {
    const { first, width } = own[0];
    const label = (): string => `fibre${fibre + 1}_width${width}_at${first}`;
    const terms = own.map(({ variable }): Term => [1, variable]);
    for (const {
      options: [option],
      slots: kept,
    } of dealt.filter((one) => isFree(one.options[0], own[0]))) {
      const { pairs } = all[option].kind;
      const variable = model.variable(() => `on_pair${pairs[0] + 1}_${label()}`, { upper: pairs.length });
      kept.push({ variable, first, width });
      terms.push([-1, variable]);
    }
    model.exactly(() => `some_pair_${label()}`, terms, 0);
  }
  return dealt;
}

/** From the lowest slot up, each lightpath takes the lowest free pair of the kinds that the solution gives its slot. */
function withPairs(
  assignment: Assignment,
  capacity: Capacity,
  lighting: Lighting,
  onPairs: readonly SlotsOnPairs[],
  left: number[],
): Assignment {
  const { upgrades, options: all } = capacity;
  const tops = new Map<string, number>();
  return assignment
    .toSorted((a, b) => a.ranges[0][0] - b.ranges[0][0])
    .map((lightpath) => {
      const [first, end] = lightpath.ranges[0];
      const band = upgrades.bandAt(first);
      const pairs = lightpath.segment.route.fibres.map((fibre) => {
        const own = onPairs.filter((one) => one.fibre === fibre && all[one.options[0]].band === band);
        const slotIn = ({ slots }: SlotsOnPairs): Slot | undefined =>
          slots.find((slot) => slot.first === first && slot.width === end - first && left[slot.variable] > 0);
        const chosen = own.length === 1 ? own[0] : (own.find(slotIn) as SlotsOnPairs);
        if (own.length > 1) left[(slotIn(chosen) as Slot).variable]--;
        const lit = chosen.options.flatMap((option) => all[option].kind.pairs.slice(0, lighting[option]));
        const pair = Math.min(...lit.filter((one) => (tops.get(`${fibre} ${band} ${one}`) ?? 0) <= first));
        tops.set(`${fibre} ${band} ${pair}`, end);
        return pair;
      });
      return { ...lightpath, pairs };
    });
}
