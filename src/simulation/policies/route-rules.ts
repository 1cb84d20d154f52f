// The ways in which a built-in policy chooses among the routes that have room. Ties go to the earlier route.
import type { Placements } from "../network-state.js";
import type { Offer, RequestCandidate, RequestLightpath } from "../offer.js";
import type { Request } from "../request-stream.js";
import type { Placement, Spectrum } from "../spectrum/spectrum.js";
import { lowestSlot, type SlotRule } from "./slot-rules.js";

type RouteRule = (request: Request, offer: Offer) => Placements | undefined;

/** How bad a candidate with room is. `position` is the highest on which first fit would start one of its lightpaths. */
export type RouteScore = (candidate: RequestCandidate, position: number) => number;

export function firstWithRoom(spectrum: Spectrum, slotRule: SlotRule): RouteRule {
  return (_, offer) => {
    for (let route = 0; route < offer.routes; route++) {
      for (const candidate of offer.narrowestOn(route)) {
        const placements = place(spectrum, candidate, slotRule);
        if (placements !== undefined) return placements;
      }
    }
    return undefined;
  };
}

/** The route with the least score, and on it the lowest slot. */
export function bestWithRoom(spectrum: Spectrum, score: RouteScore): RouteRule {
  return (_, offer) => {
    let best: RequestCandidate | undefined;
    let least = Number.POSITIVE_INFINITY;
    for (let route = 0; route < offer.routes; route++) {
      for (const candidate of offer.narrowestOn(route)) {
        const position = firstFitPosition(spectrum, candidate);
        if (position < 0) continue;
        const own = score(candidate, position);
        if (own < least) [best, least] = [candidate, own];
        break;
      }
    }
    return best && place(spectrum, best, lowestSlot);
  };
}

/** The slices in use on a candidate's busiest fibre. A fibre with several pairs counts their mean. */
export function busiestFibre({ used, layout: { firstRow } }: Spectrum): RouteScore {
  return ({ lightpaths }) => {
    let most = 0;
    for (const { fibres } of lightpaths) {
      for (const fibre of fibres) {
        let sum = 0;
        for (let row = firstRow[fibre]; row < firstRow[fibre + 1]; row++) sum += used[row];
        most = Math.max(most, sum / (firstRow[fibre + 1] - firstRow[fibre]));
      }
    }
    return most;
  };
}

/** Takes a slot for each lightpath in turn. If one finds none, it leaves the spectrum as it was. */
function place(spectrum: Spectrum, { lightpaths }: RequestCandidate, slotRule: SlotRule): Placements | undefined {
  let placements: Placement<RequestLightpath>[] | undefined;
  for (const lightpath of lightpaths) {
    const lowest = spectrum.findStarts(lightpath);
    if (lowest < 0) {
      if (placements !== undefined) for (const placement of placements) spectrum.release(placement);
      return undefined;
    }
    const placement = spectrum.take(lightpath, slotRule(lowest, lightpath.slices));
    if (placements === undefined) placements = [placement];
    else placements.push(placement);
  }
  return placements;
}

/** It is -1 if the candidate has no room. */
function firstFitPosition(spectrum: Spectrum, candidate: RequestCandidate): number {
  if (candidate.lightpaths.length === 1) return spectrum.findStarts(candidate.lightpaths[0]);
  let highest = -1;
  for (const placement of place(spectrum, candidate, lowestSlot) ?? []) {
    highest = Math.max(highest, placement.position);
    spectrum.release(placement);
  }
  return highest;
}
