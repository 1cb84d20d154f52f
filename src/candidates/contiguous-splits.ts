// With contiguous slots, a wider or dearer split can still be the best: its lightpaths may fit where one wide slot won't.
import type { PricedMode, Split, Splits } from "./candidate.js";
import { compareCosts } from "./prices.js";
import { efficientSplits, roundingGbps, splitBudget, splitOf, undominated } from "./splits.js";
import { fitsAllOverSlotOf, fitsInSlotOf } from "./starts.js";
import type { WholeDemands } from "./whole-demands.js";

const MOST_SPLITS = 200;
/** For each rest of some whole demands, of which there can be hundreds. */
const MOST_PACKED_SPLITS = 60;
const MOST_LIGHTPATHS = 24;

const known = new WeakMap<Splits, Splits>();

/** Every split that some contiguous optimum may need. If there are too many, it lists none and is not complete. */
export function contiguousSplits(gbps: number, splits: Splits): Splits {
  const { modes, whole } = splits;
  if (modes.length === 1) return splits;
  let wider = known.get(splits);
  if (wider === undefined) {
    const all = whole === undefined ? minimalSplits(gbps, modes) : packedSplits(whole, modes);
    wider = { ...splits, list: undominated(all ?? [], replaces), complete: all !== undefined };
    known.set(splits, wider);
  }
  return wider;
}

/** The splits that can drop no lightpath: with the fastest taken first, only the last one reaches the rate. */
function minimalSplits(gbps: number, modes: readonly PricedMode[]): Split[] | undefined {
  const byRate = modes.toSorted((a, b) => b.gbps - a.gbps);
  const splits: Split[] = [];
  const extend = (taken: PricedMode[], left: number, first: number): boolean => {
    if (left <= roundingGbps(gbps)) return splits.push(splitOf(taken)) <= MOST_SPLITS;
    if (taken.length === MOST_LIGHTPATHS) return false;
    return byRate.every((next, index) => index < first || extend([...taken, next], left - next.gbps, index));
  };
  return extend([], gbps, 0) ? splits : undefined;
}

/** The splits that hold these whole demands, less those that another can replace. */
function packedSplits(whole: WholeDemands, modes: readonly PricedMode[]): Split[] | undefined {
  let tooMany = false;
  const keep = (splits: Split[]): Split[] => {
    if (tooMany) return [];
    const distinct = new Map(splits.map((split) => [`${split.modes.map((one) => modes.indexOf(one)).sort()}`, split]));
    tooMany ||= distinct.size > MOST_PACKED_SPLITS;
    return tooMany ? [] : undominated([...distinct.values()], replaces);
  };
  const splits = efficientSplits(whole, modes, keep, splitBudget(0));
  return tooMany ? undefined : splits;
}

/** Whether `a` costs no more than `b`, and its lightpaths fit into the slots of `b`'s. */
function replaces(a: Split, b: Split): boolean {
  if (compareCosts(a.cost, b.cost) > 0 || a.width > b.width) return false;
  const slots = b.modes.map((mode) => ({ mode, room: mode.width })).sort((x, y) => x.room - y.room);
  return a.modes
    .toSorted((x, y) => y.width - x.width)
    .every((own) => {
      const shared = slots.find(({ mode, room }) => room >= own.width && fitsAllOverSlotOf(own, mode));
      const slot =
        shared ?? slots.find(({ mode, room }) => room === mode.width && room >= own.width && fitsInSlotOf(own, mode));
      if (slot !== undefined) slot.room = shared === undefined ? 0 : slot.room - own.width;
      return slot !== undefined;
    });
}
