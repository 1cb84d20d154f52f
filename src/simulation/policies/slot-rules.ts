// The ways in which a built-in policy chooses among the slots that are free for a lightpath.
import seedrandom from "seedrandom";
import type { Draw } from "../request-stream.js";
import { nextClear, nextSet } from "../spectrum/bit-rows.js";
import type { Footprint, Spectrum } from "../spectrum/spectrum.js";

/** The position on which a lightpath is to start, or -1 if it fits nowhere. Ties go to the lower. */
export type SlotRule = (lightpath: Footprint) => number;

export function lowestSlot(spectrum: Spectrum): SlotRule {
  return (lightpath) => spectrum.lowestStart(lightpath);
}

/** The start of the shortest run of possible first slices. */
export function bestFit(spectrum: Spectrum): SlotRule {
  const { starts } = spectrum;
  const { words } = spectrum.layout;
  return (lightpath) => {
    const lowest = spectrum.findStarts(lightpath);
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
  return (lightpath) => {
    const lowest = spectrum.findStarts(lightpath);
    let best = lowest;
    let most = -1;
    for (let first = lowest; first >= 0; first = nextSet(starts, 0, layout.words, first + 1)) {
      let sum = 0;
      for (let at = first; at < first + lightpath.slices; at++) sum += use[at];
      if (sum > most) [best, most] = [first, sum];
    }
    return best;
  };
}

/** Its draws are its own, so that the requests stay those that the other policies see. */
export function randomSlot(spectrum: Spectrum, { seed, replication }: Draw): SlotRule {
  const { starts } = spectrum;
  const { words } = spectrum.layout;
  const random = seedrandom.alea(`slots ${seed}/${replication}`);
  return (lightpath) => {
    const lowest = spectrum.findStarts(lightpath);
    if (lowest < 0) return lowest;
    let count = 0;
    for (let first = lowest; first >= 0; first = nextSet(starts, 0, words, first + 1)) count++;
    let chosen = lowest;
    for (let skip = Math.floor(random() * count); skip > 0; skip--) chosen = nextSet(starts, 0, words, chosen + 1);
    return chosen;
  };
}
