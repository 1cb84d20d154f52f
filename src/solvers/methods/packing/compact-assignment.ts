import { type Assignment, type Lightpath, placedAt } from "../../instance/assignment.js";

/** Lightpaths in contiguous slots, in the compact form that local search works on. */
export interface CompactAssignment {
  readonly lightpaths: readonly Lightpath[];
  /** By lightpath: the slice above it. */
  readonly tops: Int32Array;
  readonly width: number;
}

export function assignmentOf({ lightpaths, tops }: CompactAssignment): Assignment {
  return lightpaths.map((lightpath, at) => placedAt(lightpath, tops[at] - lightpath.mode.width));
}

/** Kept from call to call, since making it takes longer than sorting a few keys. */
let keyed = new Float64Array(0);

/** The indices below `count`, by rising key, and by index where keys tie. Keys are whole numbers below 2^32. */
export function orderBy(count: number, key: (index: number) => number): Int32Array {
  if (keyed.length !== count) keyed = new Float64Array(count);
  for (let index = 0; index < count; index++) keyed[index] = key(index) * count + index;
  keyed.sort();
  const order = new Int32Array(count);
  // The operator % is slow on numbers this large.
  for (let rank = 0; rank < count; rank++) order[rank] = keyed[rank] - count * Math.floor(keyed[rank] / count);
  return order;
}

/** Long and wide lightpaths are the hardest to place, so they go first. */
export function largestFirst(lightpaths: readonly Lightpath[]): Int32Array {
  const most = 2 ** 31;
  const room = ({ mode, segment }: Lightpath): number => mode.width * segment.route.fibres.length;
  return orderBy(lightpaths.length, (at) => most - Math.min(most, room(lightpaths[at])));
}
