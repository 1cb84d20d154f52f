// Where a lightpath fits, given the spectrum's rules and the lightpaths that are placed so far.
import type { PricedMode, Route } from "../../candidates/candidate.js";
import type { Assignment, PlacedLightpath } from "./assignment.js";
import type { Instance } from "./instance.js";
import { PairSlots } from "./pair-slots.js";
import { placementOf, type Range } from "./spectrum.js";
import { TakenSlices } from "./taken-slices.js";

/** The slices of one lightpath, and its fibre pairs. */
export type Slot = Pick<PlacedLightpath, "ranges" | "pairs">;

/** More bits than this would take too much memory. */
const MOST_BITS = 2 ** 30;

export class FreeSlots {
  /** It counts in the instance's units. */
  readonly taken: TakenSlices;
  /** No lightpath may be placed above this many units. */
  readonly mostUnits: number;
  /** Where a plan may light upgrades, this holds the lightpaths in place of `taken`. */
  private readonly onPairs: PairSlots | undefined;

  /** A slot may use the upgrades that the assignment needs. With `mayLight`, it lights the cheapest others if it must. */
  constructor(
    private readonly instance: Pick<Instance, "fibres" | "unit" | "spectrum" | "enforced">,
    assignment: Assignment = [],
    private readonly mayLight = false,
  ) {
    const { fibres, unit, spectrum } = instance;
    const most = Math.floor(Math.min(MOST_BITS / fibres, 2 ** 30 / unit));
    [this.taken, this.mostUnits] = [new TakenSlices(fibres), most];
    for (const [fibre, ranges] of spectrum.occupied) this.mark([fibre], ranges, true);
    this.taken.fix();
    this.onPairs = spectrum.upgrades && new PairSlots(spectrum.upgrades);
    this.onPairs?.keepLit(this.onPairs.upgrades.neededBy(assignment.map(placementOf)).keys());
    for (const lightpath of assignment) this.take(lightpath);
  }

  /** The lowest free slot for a lightpath that ends at or below `ceiling`. */
  lowest(route: Route, mode: PricedMode, ceiling: number): Slot | undefined {
    const { unit, spectrum, enforced } = this.instance;
    if (this.onPairs !== undefined) {
      const request = spectrum.requestFor(route, mode);
      const first = this.mayLight
        ? this.onPairs.cheapest(request, ceiling)?.first
        : this.onPairs.lowest(request, 0, true, ceiling);
      if (first === undefined || !Number.isFinite(first)) return undefined;
      return { ranges: [[first, first + mode.width]], pairs: this.onPairs.pairsAt(request, first) };
    }
    const top = Math.min(ceiling, unit * this.mostUnits);
    if (!enforced) {
      const ranges: Range[] = [];
      const end = this.taken.takeLowest(route.fibres, mode.width, 0, ranges);
      this.mark(route.fibres, ranges, false);
      return end <= top ? { ranges } : undefined;
    }
    const first = unit * this.lowestStart(route.fibres, mode.width / unit, 0, spectrum.windowsOf(route, mode));
    return first + mode.width <= top ? { ranges: [[first, first + mode.width]] } : undefined;
  }

  /** In units, the start of the lowest free slot from `floor` up. It is infinite if no window has room. */
  lowestStart(fibres: readonly number[], width: number, floor: number, windows?: readonly Range[]): number {
    if (windows === undefined) return this.taken.firstFit(fibres, width, floor);
    const { unit } = this.instance;
    for (const [from, to] of windows) {
      const start = this.taken.firstFit(fibres, width, Math.max(floor, Math.ceil(from / unit)));
      if ((start + width) * unit <= to) return start;
    }
    return Number.POSITIVE_INFINITY;
  }

  take(lightpath: PlacedLightpath): void {
    this.toggle(lightpath, true);
  }

  release(lightpath: PlacedLightpath): void {
    this.toggle(lightpath, false);
  }

  private toggle({ segment: { route }, mode, ranges, pairs }: PlacedLightpath, taken: boolean): void {
    if (this.onPairs === undefined) this.mark(route.fibres, ranges, taken);
    else this.onPairs.take({ hops: route.hops, width: mode.width }, ranges[0][0], pairs, taken ? 1 : -1);
  }

  private mark(fibres: readonly number[], ranges: readonly Range[], taken: boolean): void {
    const { unit } = this.instance;
    for (const [from, to] of ranges)
      if (from / unit < this.mostUnits)
        this.taken.take(fibres, from / unit, Math.min(this.mostUnits, to / unit), taken);
  }
}
