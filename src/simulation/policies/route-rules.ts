// The ways in which a built-in policy chooses among the routes that have room. Ties go to the earlier route.
import type { Offer, Placements, RequestCandidate, RequestLightpath } from "../offer.js";
import type { Request } from "../request-stream.js";
import type { Placement, Spectrum } from "../spectrum/spectrum.js";
import { lowestSlot, type SlotRule } from "./slot-rules.js";

type RouteRule = (request: Request, offer: Offer) => Placements | undefined;

/** How bad a candidate with room is. `position` is the highest on which first fit would start one of its lightpaths. */
export type RouteScore = (candidate: RequestCandidate, position: number) => number;

export function firstWithRoom(spectrum: Spectrum, slotRule: SlotRule): RouteRule {
  return (_, offer) => {
    for (let candidate = offer.first; candidate !== undefined; candidate = offer.after(candidate)) {
      const placements = place(spectrum, candidate, slotRule);
      if (placements !== undefined) return placements;
    }
    return undefined;
  };
}

/** The route with the least score, and on it the lowest slot. */
export function bestWithRoom(spectrum: Spectrum, score: RouteScore): RouteRule {
  const slotRule = lowestSlot(spectrum);
  return (_, offer) => {
    let best: RequestCandidate | undefined;
    let least = Number.POSITIVE_INFINITY;
    let scoredRoute = -1;
    for (let candidate = offer.first; candidate !== undefined; candidate = offer.after(candidate)) {
      const position = candidate.route === scoredRoute ? -1 : highestStart(spectrum, candidate, slotRule);
      if (position < 0) continue;
      scoredRoute = candidate.route;
      const own = score(candidate, position);
      if (own >= least) continue;
      best = candidate;
      least = own;
    }
    return best && place(spectrum, best, slotRule);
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
function place(spectrum: Spectrum, { only, lightpaths }: RequestCandidate, slotRule: SlotRule): Placements | undefined {
  if (only !== undefined) {
    const position = slotRule(only);
    return position < 0 ? undefined : spectrum.take(only, position).alone;
  }
  const placements: Placement<RequestLightpath>[] = [];
  for (const lightpath of lightpaths) {
    const position = slotRule(lightpath);
    if (position < 0) break;
    placements.push(spectrum.take(lightpath, position));
  }
  if (placements.length === lightpaths.length) return placements;
  for (const placement of placements) spectrum.release(placement);
  return undefined;
}

/** The highest position on which one of the candidate's lightpaths would start, or -1 if it has no room. */
function highestStart(spectrum: Spectrum, candidate: RequestCandidate, slotRule: SlotRule): number {
  if (candidate.only !== undefined) return slotRule(candidate.only);
  let highest = -1;
  for (const placement of place(spectrum, candidate, slotRule) ?? []) {
    highest = Math.max(highest, placement.position);
    spectrum.release(placement);
  }
  return highest;
}
