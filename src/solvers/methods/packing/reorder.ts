// Searches the order in which first fit takes the lightpaths.
import type { Steps } from "../../steps.js";
import { orderBy } from "./compact-assignment.js";
import type { FirstFit } from "./first-fit.js";

export interface Ordering {
  readonly order: Int32Array;
  readonly tops: Int32Array;
  readonly width: number;
}

const SHAKES = [rotate, promote, displace];

/**
 * Each round shakes the best assignment up, packs it, and then packs that again from the top down. The second pass
 * can't make a contiguous assignment wider, unless spectrum is occupied, and closes the holes that the first one left.
 */
export function reorder(firstFit: FirstFit, start: Int32Array, target: number, steps: Steps): Ordering {
  const { lightpaths, tops } = firstFit;
  const hops = lightpaths.reduce((sum, { segment }) => sum + segment.route.fibres.length, 0);
  let best: Ordering = { order: start, width: firstFit.pack(start, steps.clock), tops: tops.slice() };
  const attempt = (order: Int32Array): boolean => {
    const width = firstFit.pack(order, steps.clock);
    steps.spend(40 * lightpaths.length + hops * (1 + best.width / firstFit.unit / 100));
    if (width <= best.width && Number.isFinite(width)) best = { order, width, tops: tops.slice() };
    return Number.isFinite(width);
  };
  while (best.width > target && Number.isFinite(best.width) && steps.left) {
    const shake = SHAKES[Math.floor(steps.random() * SHAKES.length)];
    if (!attempt(shake(firstFit, best, target, steps.random)) || best.width <= target) break;
    attempt(orderBy(lightpaths.length, (at) => 2 ** 31 - tops[at]));
  }
  return best;
}

/** Cuts the assignment at a random slice and swaps the two parts, half the time upside down. */
function rotate({ lightpaths }: FirstFit, { tops, width }: Ordering, _: number, random: () => number): Int32Array {
  const [cut, flip] = [random() * width, random() < 0.5];
  return orderBy(lightpaths.length, (at) => {
    const first = flip ? width - tops[at] : tops[at] - lightpaths[at].mode.width;
    return 16 * (first < cut ? first + width : first) + Math.floor(16 * random());
  });
}

/** Lets the lightpaths that overshoot the target go earlier, each by a random amount. */
function promote(
  { lightpaths }: FirstFit,
  { tops, width }: Ordering,
  target: number,
  random: () => number,
): Int32Array {
  const ceiling = target + random() * (width - target);
  return orderBy(lightpaths.length, (at) => {
    const first = tops[at] - lightpaths[at].mode.width;
    return Math.floor(16 * (tops[at] > ceiling ? first * random() : first + random()));
  });
}

/** Moves a few lightpaths to random places in the order, half the time upside down. */
function displace({ lightpaths }: FirstFit, { tops, width }: Ordering, _: number, random: () => number): Int32Array {
  const flip = random() < 0.5;
  return orderBy(lightpaths.length, (at) => {
    const first = flip ? width - tops[at] : tops[at] - lightpaths[at].mode.width;
    return Math.floor(16 * (random() * lightpaths.length < 3 ? random() * width : first + random()));
  });
}
