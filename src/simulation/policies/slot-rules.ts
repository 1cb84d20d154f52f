// The ways in which a built-in policy chooses among the slots that are free for a lightpath.
import seedrandom from "seedrandom";
import type { Draw } from "../request-stream.js";
import { nextClear, nextSet } from "../spectrum/bit-rows.js";
import type { Spectrum } from "../spectrum/spectrum.js";

/** Chooses a position among the spectrum's `starts`, of which there is at least `lowest`. Ties go to the lower. */
export type SlotRule = (lowest: number, slices: number) => number;

export const lowestSlot: SlotRule = (lowest) => lowest;

/** The start of the shortest run of possible first slices. */
export function bestFit({ starts, layout: { words } }: Spectrum): SlotRule {
  return (lowest) => {
    let best = lowest;
    let shortest = Number.POSITIVE_INFINITY;
    for (let low = lowest; low >= 0; ) {
      const end = nextClear(starts, 0, words, low);
      if (end - low < shortest) [best, shortest] = [low, end - low];
      low = nextSet(starts, 0, words, end);
    }
    return best;
  };
}

/** The slot whose slices are in use on the most fibres of the network, added up. */
export function mostUsedSlot(spectrum: Spectrum): SlotRule {
  const { starts, layout } = spectrum;
  const use = spectrum.useByPosition();
  return (lowest, slices) => {
    let best = lowest;
    let most = -1;
    for (let first = lowest; first >= 0; first = nextSet(starts, 0, layout.words, first + 1)) {
      let sum = 0;
      for (let at = first; at < first + slices; at++) sum += use[at];
      if (sum > most) [best, most] = [first, sum];
    }
    return best;
  };
}

/** Its draws are its own, so that the requests stay those that the other policies see. */
export function randomSlot({ starts, layout: { words } }: Spectrum, { seed, replication }: Draw): SlotRule {
  const random = seedrandom.alea(`slots ${seed}/${replication}`);
  return (lowest) => {
    let count = 0;
    for (let first = lowest; first >= 0; first = nextSet(starts, 0, words, first + 1)) count++;
    let chosen = lowest;
    for (let skip = Math.floor(random() * count); skip > 0; skip--) chosen = nextSet(starts, 0, words, chosen + 1);
    return chosen;
  };
}
