import type { PricedMode, Route, Segment } from "../../candidates/candidate.js";
import type { Candidates } from "../../candidates/candidates.js";

/** The slices from the first number up to, but without, the second. */
export type Range = readonly [number, number];

/** Where new lightpaths may lie, before any is placed. Like a lightpath, each range includes the guard above it. */
export class Spectrum {
  /** By fibre, in rising order. A gap that is too narrow for any lightpath counts as occupied. */
  readonly occupied = new Map<number, Range[]>();
  /** Whether `windowsOf` restricts any lightpath. */
  readonly hasWindows: boolean = false;
  /** Whether a plan chooses which further bands or fibre pairs to light. */
  readonly hasUpgrades: boolean = false;

  constructor({ context, modes }: Candidates) {
    const { problem, router, rules, groups } = context;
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
      if (fibre === undefined) continue;
      const own = this.occupied.get(fibre) ?? [];
      const [from, to] = own.at(-1) ?? [0, 0];
      const end = range.last_slice + 1 + rules.guard_slices;
      if (range.first_slice - to >= narrowest) own.push([range.first_slice, end]);
      else own.splice(-1, 1, [from, Math.max(to, end)]);
      this.occupied.set(fibre, own);
    }
  }

  get hasOccupied(): boolean {
    return this.occupied.size > 0;
  }

  /** Whether every lightpath may lie anywhere, so that any plan can be pushed down to slice 0. */
  get isUniform(): boolean {
    return !this.hasOccupied && !this.hasWindows && !this.hasUpgrades;
  }

  /** The ends of all occupied ranges and windows. */
  get edges(): number[] {
    return [...this.occupied.values()].flat(2);
  }

  /** The ranges, in rising order, inside one of which a lightpath must lie. Undefined if it may lie anywhere. */
  windowsOf(_route: Route, _mode: PricedMode): readonly Range[] | undefined {
    return undefined;
  }

  /** What the further bands and fibre pairs cost that these lightpaths need lit. */
  upgradeCost(_lightpaths: readonly { readonly segment: Segment }[]): number {
    return 0;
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
