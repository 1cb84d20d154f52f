import type { Candidate, Routing, Split } from "../../candidates/candidate.js";
import { cheapestOf, leastOfSplits } from "../../candidates/splits.js";
import type { Lightpath, Selection } from "./assignment.js";
import type { Instance, RoutedGroup } from "./instance.js";
import { routingsBlocking } from "./instance.js";
import { PlanSize } from "./plan-size.js";

/** The slices that these lightpaths need on their busiest fibre. */
export function busiestLoad({ fibres }: Instance, lightpaths: readonly Lightpath[]): number {
  const load = new Float64Array(fibres);
  for (const { segment, mode } of lightpaths) for (const fibre of segment.route.fibres) load[fibre] += mode.width;
  return load.reduce((most, own) => Math.max(most, own), 0);
}

/** The routing with the narrowest, or the cheapest, split on each segment. */
export function candidateOn(routing: Routing, least: "width" | "cost"): Candidate {
  return {
    routing,
    splits: routing.segments.map(({ splits: { list } }) => (least === "width" ? list[0] : cheapestOf(list))),
  };
}

/** Each demand takes its shortest routing with the narrowest splits, or else whatever has the cheapest equipment. */
export function simpleSelection(instance: Instance, least: "width" | "cost"): Selection {
  const cheapest = least === "cost" ? cheapestAt(instance, 0) : undefined;
  const byGroup = cheapest ?? instance.groups.map(({ routings }) => candidateOn(routings[0], "width"));
  return instance.groupOf.map(({ index }) => byGroup[index]);
}

/** The prices of a slice on a fibre that are tried, as multiples of its share in the price of the whole spectrum. */
const ROOM_PRICES = [4, 1, 0];
/** First fit takes about this many times the load of the busiest fibre. */
const HOLES = 1.1;

/** Each demand weighs its equipment against its slices. Of a few prices for those, it takes the one that promises most. */
export function weighedSelection(instance: Instance): Selection {
  const { groups, groupOf, objective, maxWidth, fibres } = instance;
  const outlook = (byGroup: readonly Candidate[]) => {
    const loads = new Float64Array(fibres);
    let equipment = 0;
    for (const [index, { routing, splits }] of byGroup.entries()) {
      const count = groups[index].demands.length;
      for (const [at, { route }] of routing.segments.entries()) {
        equipment += count * splits[at].cost;
        for (const fibre of route.fibres) loads[fibre] += count * splits[at].width;
      }
    }
    const width = HOLES * loads.reduce((most, load) => Math.max(most, load), 0);
    const room = loads.reduce((sum, load) => sum + load, 0);
    return { byGroup, width, room, cost: objective.slice * width + objective.equipment * equipment };
  };
  let best = outlook(groups.map(({ routings }) => candidateOn(routings[0], "width")));
  const share = (objective.slice * best.width) / (best.room || 1);
  for (const factor of ROOM_PRICES) {
    const byGroup = cheapestAt(instance, factor * share);
    const own = byGroup && outlook(byGroup);
    if (own !== undefined && own.cost < best.cost && own.width <= Math.max(maxWidth, best.width)) best = own;
  }
  return groupOf.map(({ index }) => best.byGroup[index]);
}

/** By group, its cheapest candidate if a slice on any fibre has this price. Undefined if the plan would be too large. */
function cheapestAt({ groups, objective }: Instance, roomPrice: number): Candidate[] | undefined {
  const size = new PlanSize();
  const byGroup = groups.map((group) => {
    const routings = routingsBlocking(group);
    let [best, least] = [candidateOn(routings[0], "width"), Number.POSITIVE_INFINITY];
    for (const routing of routings) {
      let total = 0;
      const splits = routing.segments.map(({ route, splits: { list } }) => {
        const price = ({ cost, width }: Split): number =>
          roomPrice === 0 ? cost : objective.equipment * cost + roomPrice * width * route.fibres.length;
        const split = list.reduce((a, b) => (price(b) < price(a) ? b : a));
        total += price(split);
        return split;
      });
      if (total < least && splits.length > 0) [best, least] = [{ routing, splits }, total];
    }
    size.add(best, group.demands.length);
    return best;
  });
  return size.isWithinLimits ? byGroup : undefined;
}

/** No candidate on this routing has cheaper equipment. */
export function leastCost({ segments }: Routing): number {
  return segments.reduce((sum, { splits }) => sum + leastOfSplits(splits.gbps, splits, "cost"), 0);
}

/** Each of the group's candidates has a segment at least this wide. */
export function leastWidth({ routings }: RoutedGroup): number {
  let least = Number.POSITIVE_INFINITY;
  for (const { segments } of routings) {
    least = Math.min(
      least,
      segments.reduce((most, { splits }) => Math.max(most, leastOfSplits(splits.gbps, splits, "width")), 0),
    );
  }
  return least;
}

/** For each fibre, the slices of the demands that can't avoid it. */
export function unavoidableLoads({ groups, fibres }: Instance): Float64Array {
  const loads = new Float64Array(fibres);
  const [uses, narrowest] = [new Int32Array(fibres), new Float64Array(fibres)];
  for (const { routings, demands } of groups) {
    // A fibre's count of uses goes up only while every routing so far has used it.
    for (const [rank, { segments }] of routings.entries()) {
      for (const { route, splits } of segments) {
        const width = leastOfSplits(splits.gbps, splits, "width");
        for (const fibre of route.fibres) {
          if (rank > 0 && uses[fibre] !== rank) continue;
          narrowest[fibre] = rank === 0 ? width : Math.min(narrowest[fibre], width);
          uses[fibre] = rank + 1;
        }
      }
    }
    for (const { route } of routings[0].segments) {
      for (const fibre of route.fibres) {
        if (uses[fibre] === routings.length) loads[fibre] += narrowest[fibre] * demands.length;
        uses[fibre] = 0;
      }
    }
  }
  return loads;
}

/** A width that every plan needs: that of the widest demand, or of the fibre with the most load that can't avoid it. */
export function unavoidableWidth(instance: Instance): number {
  const { groups, spectrum, unit } = instance;
  let most = groups.reduce((width, group) => Math.max(width, leastWidth(group)), 0);
  for (const [fibre, load] of unavoidableLoads(instance).entries()) {
    let width = load;
    for (const [from, to] of spectrum.occupied.get(fibre) ?? []) if (from < width) width += to - from;
    most = Math.max(most, width);
  }
  return unit * Math.ceil(most / unit);
}
