// The cheapest segments and splits on one given route, by dynamic programming over where segments end.
import type { SplitWithReach } from "../mode-set.js";
import { type Hops, sumOver } from "../routes/graph.js";
import type { PricedRoute, PricedSegment, RouteSearch, SplitInBand } from "./cheapest-route.js";

export function cheapestAlong(
  search: RouteSearch,
  hops: Hops,
  splits: readonly SplitInBand[],
): PricedRoute | undefined {
  const { regenerators, equipmentPrice, hopPrices } = search;
  const reaches = new Map<number, number[]>();
  const endsFrom = (from: number): number[] => {
    const ends = reaches.get(from) ?? splits.map(({ limits }) => furthestEnd(limits, hops, from));
    reaches.set(from, ends);
    return ends;
  };
  let upTo = new Map<number, Cut>([[0, { price: 0, to: 0 }]]);
  const best: Cut[] = [];
  for (let left = regenerators.most; left >= 0 && upTo.size > 0; left--) {
    const improved = new Map<number, Cut>();
    for (const [from, before] of upTo) {
      const ends = endsFrom(from);
      const furthest = Math.max(...ends);
      let [slicePrice, km] = [0, 0];
      for (let to = from + 1; to <= furthest; to++) {
        slicePrice += hopPrices[hops[to - 1]];
        km += search.router.km[hops[to - 1]];
        if (to < hops.length && (left === 0 || !regenerators.canEndAt(hops, to))) continue;
        search.labels++;
        for (let at = 0; at < splits.length; at++) {
          const split = splits[at];
          const own = split.band === undefined ? slicePrice : sumOver(hops.slice(from, to), split.band.hopPrices);
          const price = before.price + equipmentPrice * (split.cost + split.perKm * km) + split.width * own;
          if (to > ends[at] || price >= (best[to]?.price ?? Number.POSITIVE_INFINITY) * (1 - 1e-12)) continue;
          best[to] = { price, to, last: { before, split } };
          improved.set(to, best[to]);
        }
      }
    }
    upTo = improved;
  }
  const whole: Cut | undefined = best[hops.length];
  const segments: PricedSegment[] = [];
  for (let cut = whole; cut?.last !== undefined; cut = cut.last.before) {
    const from = cut.last.before.to;
    segments.unshift(search.segment(cut.to - from === hops.length ? hops : hops.slice(from, cut.to), cut.last.split));
  }
  return whole && { price: whole.price, segments };
}

/** The cheapest way to carry a demand over the first `to` fibres of a route, as its last segment and the way to that. */
interface Cut {
  readonly price: number;
  readonly to: number;
  readonly last?: { readonly before: Cut; readonly split: SplitWithReach };
}

/** After how many of the route's fibres a segment that starts after `from` of them must end. */
function furthestEnd(limits: SplitWithReach["limits"], hops: Hops, from: number): number {
  let end = hops.length;
  for (const { perHop, most } of limits) {
    let to = from;
    for (let sum = 0; to < end; to++) {
      sum += perHop[hops[to]];
      if (!(sum <= most)) break;
    }
    end = to;
  }
  return end;
}
