import type { PricedMode, Route, Segment } from "../../candidates/candidate.js";
import type { Candidates } from "../../candidates/candidates.js";
import type { Reach } from "../../candidates/reach.js";
import type { Starts } from "../../network/bands.js";
import { hasUpgrades } from "../../network/upgrades.js";
import { lineFactsOf } from "./line-facts.js";
import type { SlotRequest } from "./pair-slots.js";
import { type Placement, Upgrades } from "./upgrades.js";

/** The slices from the first number up to, but without, the second. */
export type Range = readonly [number, number];

interface Placed {
  readonly segment: Segment;
  readonly ranges: readonly Range[];
  readonly pairs?: readonly number[];
}

export function placementOf({ segment, ranges, pairs }: Placed): Placement {
  return { hops: segment.route.hops, first: ranges[0][0], pairs };
}

/** Where new lightpaths may lie, before any is placed. Like a lightpath, each range includes the guard above it. */
export class Spectrum {
  /** By fibre, on its first pair, in rising order. A gap that is too narrow for any lightpath counts as occupied. */
  readonly occupied = new Map<number, Range[]>();
  /** Whether `windowsOf` restricts any lightpath. */
  readonly hasWindows: boolean;
  /** The further bands and fibre pairs that a plan may light. Undefined if there are none. */
  readonly upgrades: Upgrades | undefined;
  private readonly reach: Reach;
  private readonly guard: number;
  private readonly windowEdges: readonly number[];
  private readonly windows = new Map<readonly Starts[], Map<number, readonly Range[]>>();

  /** With `unlit`, it is the spectrum of the first pair alone, which holds for a plan that stays in the first band. */
  constructor({ context, modes }: Candidates, unlit = false) {
    const { problem, router, rules, groups, reach } = context;
    [this.reach, this.guard] = [reach, rules.guard_slices];
    this.upgrades = !unlit && hasUpgrades(problem) ? new Upgrades(lineFactsOf(context)) : undefined;
    const bandEnd = reach.ranges[0].end;
    const limited = modes.modes.filter(({ mode, width, starts }) => {
      const [low, high] = starts?.[0] ?? [0, bandEnd];
      return mode !== null && (low > 0 || high < bandEnd + this.guard - width);
    });
    this.hasWindows = limited.length > 0;
    this.windowEdges = limited
      .flatMap(({ width, starts = [] }) => starts.flatMap(([low, high]) => [low, high + width]))
      .filter(Number.isFinite);
    if (problem.occupied === undefined) return;
    const key = (link: string, source: string): string => `${link.length} ${link}${source}`;
    const fibres = new Map(problem.fibres.map(({ link, source }, at) => [key(link, source), router.bandFibre[at]]));
    const widths = [
      ...modes.modes.map(({ width }) => width),
      ...groups.flatMap(({ demand }) => (demand.slices === undefined ? [] : demand.slices + rules.guard_slices)),
    ];
    const narrowest = widths.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
    for (const range of problem.occupied.toSorted((a, b) => a.first_slice - b.first_slice)) {
      const fibre = fibres.get(key(range.link, range.source));
      if (fibre === undefined || (range.pair ?? 1) > 1) continue;
      if (problem.bands !== undefined && range.first_slice >= bandEnd) continue;
      const own = this.occupied.get(fibre) ?? [];
      const [from, to] = own.at(-1) ?? [0, 0];
      const end = range.last_slice + 1 + rules.guard_slices;
      if (range.first_slice - to >= narrowest) own.push([range.first_slice, end]);
      else own.splice(-1, 1, [from, Math.max(to, end)]);
      this.occupied.set(fibre, own);
    }
  }

  /** Whether a plan chooses which further bands or fibre pairs to light. */
  get hasUpgrades(): boolean {
    return this.upgrades !== undefined;
  }

  /** Each price that an upgrade has. */
  get upgradePrices(): number[] {
    const prices = (this.upgrades?.links ?? []).flatMap(({ pairs, plainFrom, priceOf }) =>
      Array.from({ length: Math.min(pairs, plainFrom + 1) }, (_, pair) =>
        this.reach.ranges.map((_, band) => priceOf(pair, band)),
      ).flat(),
    );
    return [...new Set(prices)];
  }

  get hasOccupied(): boolean {
    return this.occupied.size > 0;
  }

  /** Whether every lightpath may lie anywhere, so that any plan can be pushed down to slice 0. */
  get isUniform(): boolean {
    return !this.hasOccupied && !this.hasWindows && !this.hasUpgrades;
  }

  /** The ends of all occupied ranges and windows. With upgrades, there may be an edge on any slice. */
  get edges(): number[] {
    return this.hasUpgrades ? [1] : [...[...this.occupied.values()].flat(2), ...this.windowEdges];
  }

  /** The ranges, in rising order, inside one of which a lightpath must lie. Undefined if it may lie anywhere. */
  windowsOf(_route: Route, mode: PricedMode): readonly Range[] | undefined {
    if (!this.hasWindows) return undefined;
    const [starts, { width }] = [this.startsOf(mode), mode];
    const byWidth = this.windows.get(starts) ?? new Map<number, readonly Range[]>();
    if (!byWidth.has(width)) {
      const windows = starts.map(([low, high]): Range => [low, high + width]);
      this.windows.set(starts, byWidth.set(width, windows));
    }
    return byWidth.get(width);
  }

  /** A lightpath, with the slices on which it may start. */
  requestFor({ hops }: Route, mode: PricedMode): SlotRequest {
    return { hops, width: mode.width, starts: this.startsOf(mode) };
  }

  /** The slices on which a lightpath of one of a route's modes may start. */
  startsOf({ width, starts }: PricedMode): readonly Starts[] {
    return starts ?? this.reach.anywhere(width - this.guard);
  }

  /** What the further bands and fibre pairs cost that these lightpaths need lit. */
  upgradeCost(lightpaths: readonly Placed[]): number {
    let sum = 0;
    for (const price of this.upgrades?.neededBy(lightpaths.map(placementOf)).values() ?? []) sum += price;
    return sum;
  }

  /** Whether a lightpath may take these slices if no other new lightpath is in its way. */
  fits(route: Route, mode: PricedMode, [first, end]: Range): boolean {
    if (this.windowsOf(route, mode)?.some(([from, to]) => from <= first && end <= to) === false) return false;
    return (
      !this.hasOccupied ||
      route.fibres.every((fibre) => !this.occupied.get(fibre)?.some(([from, to]) => from < end && first < to))
    );
  }

  /** How many of a fibre's lowest `width` slices are occupied. */
  occupiedBelow(fibre: number, width: number): number {
    let count = 0;
    for (const [from, to] of this.occupied.get(fibre) ?? []) count += Math.max(0, Math.min(to, width) - from);
    return count;
  }

  /**
   * The weighted sum of the fibres' free slices as the spectrum widens from 0, which is linear between the widths that
   * are given: at each of those, the sum so far and its slope from there on.
   */
  weightedFreeSlices(weights: Float64Array): { width: number; free: number; slope: number }[] {
    const changes = [...this.occupied]
      .flatMap(([fibre, ranges]) =>
        ranges.flatMap(([from, to]) => [
          [from, -weights[fibre]],
          [to, weights[fibre]],
        ]),
      )
      .sort((a, b) => a[0] - b[0]);
    const points = [{ width: 0, free: 0, slope: weights.reduce((sum, weight) => sum + weight, 0) }];
    for (const [width, change] of changes) {
      const last = points[points.length - 1];
      if (width === last.width) last.slope += change;
      else points.push({ width, free: last.free + last.slope * (width - last.width), slope: last.slope + change });
    }
    return points;
  }
}
