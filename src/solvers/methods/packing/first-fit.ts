import type { Clock } from "../../clock.js";
import { type Assignment, type Lightpath, placed, placedAt } from "../../instance/assignment.js";
import { FreeSlots } from "../../instance/free-slots.js";
import type { Instance } from "../../instance/instance.js";
import type { Range } from "../../instance/spectrum.js";

/** In units, how far below its top an assignment that is out of time still looks for room. */
const HURRIED_DEPTH = 1024;
/** Until it has looked through this many units in all, which takes a fraction of a second, it looks everywhere. */
const UNHURRIED_UNITS = 1e8;
/** Packs the same lightpaths again and again, in whatever order it is given. Some order always gives the least width. */
export class FirstFit {
  /** By lightpath: the slice above it in the last assignment. */
  readonly tops: Int32Array;
  /** If set, an assignment that runs out of time goes on, but looks only near the top of the band for room. */
  mustFinish = false;
  /** The band counts in these many slices. */
  readonly unit: number;
  private readonly free: FreeSlots;
  /** By lightpath, if the spectrum has windows. */
  private readonly windows: (readonly Range[] | undefined)[] | undefined;
  /** A lightpath for which no window has room goes from here up, above all others, where a search can mend it. */
  private readonly overflow: number;
  private readonly routes: (readonly number[])[];
  private readonly widths: Int32Array;
  /** Lightpaths with the same route and width are of one kind. None fits below where the last of its kind went. */
  private readonly kinds: Int32Array;
  private readonly floors: Int32Array;

  constructor(
    instance: Instance,
    readonly lightpaths: readonly Lightpath[],
    private readonly contiguous: boolean,
  ) {
    const { unit, routeCount, spectrum, maxWidth } = instance;
    this.unit = unit;
    this.free = new FreeSlots(instance);
    this.windows = spectrum.hasWindows
      ? lightpaths.map(({ segment, mode }) => spectrum.windowsOf(segment.route, mode))
      : undefined;
    this.tops = new Int32Array(lightpaths.length);
    this.routes = lightpaths.map(({ segment }) => segment.route.fibres);
    this.widths = new Int32Array(lightpaths.length);
    this.kinds = new Int32Array(lightpaths.length);
    const known = new Map<number, number>();
    for (const [at, { segment, mode }] of lightpaths.entries()) {
      const key = this.windows?.[at] === undefined ? mode.width * routeCount + segment.route.index : -1 - at;
      if (!known.has(key)) known.set(key, known.size);
      this.kinds[at] = known.get(key) ?? 0;
      this.widths[at] = mode.width / unit;
    }
    this.floors = new Int32Array(known.size);
    const topEdge = spectrum.hasWindows ? spectrum.edges.reduce((a, b) => Math.max(a, b), 0) : 0;
    this.overflow = Math.min(
      maxWidth / unit,
      this.widths.reduce((sum, width) => sum + width, topEdge / unit),
    );
  }

  /** Gives the width, or infinity if time or memory ran out. With `ranges`, lists each lightpath's slices there. */
  pack(order: ArrayLike<number>, clock?: Clock, ranges?: Range[][]): number {
    const { free, routes, widths, windows, kinds, floors, tops, contiguous, unit } = this;
    const { taken, mostUnits } = free;
    taken.clear();
    floors.fill(0);
    let highest = 0;
    let depth = Number.POSITIVE_INFINITY;
    let searched = 0;
    for (let rank = 0; rank < order.length; rank++) {
      const at = order[rank];
      const width = widths[at];
      if (highest + width > mostUnits) return Number.POSITIVE_INFINITY;
      if ((rank & 1023) === 1023 && clock?.expired()) {
        if (!this.mustFinish) return Number.POSITIVE_INFINITY;
        if (searched > UNHURRIED_UNITS) depth = HURRIED_DEPTH;
      }
      if (highest - depth > floors[kinds[at]]) floors[kinds[at]] = highest - depth;
      let top: number;
      if (contiguous) {
        top = free.lowestStart(routes[at], width, floors[kinds[at]], windows?.[at]) + width;
        if (top === Number.POSITIVE_INFINITY) top = free.lowestStart(routes[at], width, this.overflow) + width;
        taken.take(routes[at], top - width, top);
      } else {
        top = taken.takeLowest(routes[at], width, floors[kinds[at]], ranges?.[at]);
      }
      tops[at] = top * unit;
      searched += top - floors[kinds[at]];
      floors[kinds[at]] = top;
      if (top > highest) highest = top;
    }
    return highest > mostUnits ? Number.POSITIVE_INFINITY : highest * unit;
  }

  /** The assignment that this order gives when lightpaths need not be contiguous. */
  scattered(order: ArrayLike<number>): Assignment {
    const ranges = this.lightpaths.map((): Range[] => []);
    this.pack(order, undefined, ranges);
    return this.lightpaths.map((lightpath, at) => placed(lightpath, ranges[at]));
  }
}

/** Puts each lightpath on top of all that is on its route. It leaves holes, but takes no time and no memory. */
export function stack({ fibres, spectrum }: Instance, lightpaths: readonly Lightpath[]): Assignment {
  const tops = new Float64Array(fibres);
  for (const [fibre, ranges] of spectrum.occupied) tops[fibre] = ranges[ranges.length - 1][1];
  return lightpaths.map((lightpath) => {
    const route = lightpath.segment.route.fibres;
    const first = route.reduce((highest, fibre) => Math.max(highest, tops[fibre]), 0);
    for (const fibre of route) tops[fibre] = first + lightpath.mode.width;
    return placedAt(lightpath, first);
  });
}
