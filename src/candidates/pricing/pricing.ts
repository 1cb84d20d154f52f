// A group's cheapest candidate, among more routes than can be listed.
import type { Starts } from "../../network/bands.js";
import type { AllowedModes } from "../allowed-modes.js";
import type { DemandGroup } from "../candidate.js";
import type { SplitWithReach } from "../mode-set.js";
import type { GroupPortions } from "../portions.js";
import { allowsAllOf } from "../reach.js";
import type { Regenerators } from "../regenerators.js";
import { type Cheapest, cheapestPair, NOTHING, type PairSearch } from "../routes/cheapest-pair.js";
import { treesOf } from "../routes/graph.js";
import type { Risk } from "../routes/risks.js";
import type { Router, RouteSet } from "../routes/router.js";
import { undominated } from "../splits.js";
import { meetsEach } from "../starts.js";
import { cheapestAlong } from "./along-route.js";
import { hopsOf, type PricedRoute, RouteSearch, type SplitInBand } from "./cheapest-route.js";

/** Prices on slices, on equipment and on blocked Gb/s, under which a demand's cheapest candidate is sought. */
export interface Weights {
  readonly equipment: number;
  /** By the fibres of `Route.fibres`. */
  readonly fibres: Float64Array;
  readonly blocked?: number;
  /**
   * Where each band has prices of its own: the slices and the prices of each that may be used. `fibres` then holds their
   * least. All lightpaths of a segment count in the cheapest band in which any of them may lie, which gives a lower bound.
   */
  readonly bands?: readonly { readonly slices: Starts; readonly fibres: Float64Array }[];
}

interface Routes {
  readonly router: Router;
  readonly regenerators: Regenerators;
}

interface Offer extends Routes {
  readonly modes: AllowedModes;
  portionsOf(group: DemandGroup): GroupPortions;
}

/** A working route, and its backup if there is one. */
type CheapestRoutes = Cheapest<readonly PricedRoute[]>;

/** A search for a pair that has found none may take so many branches more. */
const BRANCHES_FOR_A_FIRST_PAIR = 50;

export class Pricing {
  private readonly search: RouteSearch;
  private readonly bands: readonly { readonly slices: Starts; readonly band: SplitInBand["band"] }[] | undefined;
  private readonly worthPricing = new Map<readonly SplitWithReach[], readonly SplitInBand[]>();

  constructor(
    private readonly offer: Offer,
    private readonly weights: Weights,
    stop: () => boolean,
    /** The routes to search for a group. Without it, all that the rules allow with `routing: any`. */
    private readonly listed?: (group: DemandGroup) => readonly RouteSet[],
  ) {
    const { router, regenerators } = offer;
    const byHop = (prices: Float64Array): Float64Array => Float64Array.from(router.bandFibre, (fibre) => prices[fibre]);
    this.search = new RouteSearch(router, regenerators, weights.equipment, byHop(weights.fibres), stop);
    this.bands = weights.bands?.map(({ slices, fibres }, _, { length }) => {
      const hopPrices = byHop(fibres);
      return { slices, band: length > 1 ? { hopPrices, treeTowards: treesOf(router.graph, hopPrices) } : undefined };
    });
  }

  /** The work so far, in steps of a few nanoseconds. */
  steps(): number {
    return this.search.steps;
  }

  /**
   * The cheapest way to serve the group, or a portion of it that leaves out at most `mostBlockedGbps`. `branches`
   * limits the search for a pair, and the portions share as many again.
   */
  cheapest(group: DemandGroup, branches: number, mostBlockedGbps = Number.POSITIVE_INFINITY): CheapestRoutes {
    const { listed, unlisted } = this.offer.portionsOf(group);
    const ownSplits = this.splitsOf(group);
    const own = this.cheapestWith(group, ownSplits, branches);
    if (listed.length + unlisted.length === 0) return own;
    const { blocked = 0, equipment } = this.weights;
    let { found, bound } = own;
    let least = found?.reduce((sum, { price }) => sum + price, 0) ?? Number.POSITIVE_INFINITY;
    if (group.blockedGbps <= mostBlockedGbps) least = Math.min(least, blocked * group.blockedGbps);
    const searched = [{ splits: ownSplits, bound }];
    const portions = [...listed, ...unlisted];
    for (const portion of portions) {
      const { rates, leftOutGbps: blockedGbps = 0 } = portion;
      if (blockedGbps > mostBlockedGbps * (1 + 1e-12)) continue;
      const forBlocked = blocked * blockedGbps;
      const splits = forBlocked < least ? this.splitsOf(portion) : [];
      // The searches so far rule most portions out.
      let atLeast = 0;
      for (const other of splits.length > 0 ? searched : [])
        atLeast = Math.max(atLeast, other.bound * leastShare(splits, other.splits, equipment > 0) || 0);
      if (forBlocked + atLeast >= least) {
        bound = Math.min(bound, forBlocked + atLeast);
        continue;
      }
      const part = this.cheapestWith(portion, splits, Math.floor(branches / portions.length), least - forBlocked);
      if (part.bound > atLeast) searched.push({ splits, bound: part.bound });
      bound = Math.min(bound, forBlocked + Math.max(atLeast, part.bound));
      const price = part.found?.reduce((sum, route) => sum + route.price, forBlocked) ?? least;
      if (part.found === undefined || price >= least || rates.length === 0) continue;
      const [working] = part.found;
      found = part.found.with(0, { ...working, price: working.price + forBlocked, rates, blockedGbps });
      least = price;
    }
    return { found, bound };
  }

  private cheapestWith(
    group: DemandGroup,
    splits: readonly SplitInBand[],
    branches: number,
    below?: number,
  ): CheapestRoutes {
    const { search, offer } = this;
    if (this.listed === undefined) return cheapestOfAll(offer.router, search, group, splits, branches, below);
    let best: CheapestRoutes = NOTHING;
    for (const routes of this.listed(group)) {
      const found = routes.flatMap((hops) => cheapestAlong(search, hops, splits) ?? []);
      const bound = found.reduce((sum, { price }) => sum + price, 0);
      if (found.length === routes.length && bound < best.bound) best = { found, bound };
    }
    return best;
  }

  /** The group's splits that can be the cheapest under these weights, once for each band in which they may lie. */
  private splitsOf(group: DemandGroup): readonly SplitInBand[] {
    const splits = this.offer.modes.splitsOnAnyRoute(group);
    const isFree = this.weights.equipment === 0;
    if (this.bands === undefined && !isFree) return splits;
    let found = this.worthPricing.get(splits);
    if (found === undefined) {
      found =
        this.bands?.flatMap(({ slices, band }) =>
          splits.filter(({ starts }) => meetsEach(starts, [slices])).map((split) => ({ ...split, band })),
        ) ?? splits;
      if (isFree)
        found = undominated(
          found,
          (a, b) => a.band === b.band && a.width <= b.width && allowsAllOf(a.limits, b.limits),
        );
      this.worthPricing.set(splits, found);
    }
    return found;
  }
}

/** On any segment, the cheapest of `splits` costs at least this share of what the cheapest of `others` does. */
function leastShare(splits: readonly SplitInBand[], others: readonly SplitInBand[], countsEquipment: boolean): number {
  const shareOf = (part: number, whole: number): number => (whole === 0 || !countsEquipment ? 1 : part / whole);
  let least = 1;
  for (const { width, cost, perKm, limits, band } of splits) {
    let most = 0;
    for (const other of others) {
      if (other.band !== band || !allowsAllOf(other.limits, limits)) continue;
      most = Math.max(most, Math.min(width / other.width, shareOf(cost, other.cost), shareOf(perKm, other.perKm)));
    }
    least = Math.min(least, most);
  }
  return least;
}

const millimetresOf = new WeakMap<Router, Float64Array>();

/** Of all loopless routes, the shortest working route and backup on which the group can be carried. */
export function shortestInReach(
  { router, regenerators }: Routes,
  modes: AllowedModes,
  group: DemandGroup,
  stop: () => boolean,
): CheapestRoutes {
  const millimetres = millimetresOf.get(router) ?? Float64Array.from(router.graph.millimetres);
  millimetresOf.set(router, millimetres);
  const search = new RouteSearch(router, regenerators, 1, millimetres, stop, router.treeTowards);
  const splits = modes.furthestFor(group).map((limits) => ({ width: 1, cost: 1, perKm: 0, limits }));
  return cheapestOfAll(router, search, group, splits, 2000);
}

/** What is not `below` may count as nothing. */
function cheapestOfAll(
  router: Router,
  search: RouteSearch,
  group: DemandGroup,
  splits: readonly SplitWithReach[],
  branches: number,
  below = Number.POSITIVE_INFINITY,
): CheapestRoutes {
  const request = { source: group.source, target: group.target, splits, limits: router.limitsOf(group) };
  if (!group.hasBackup) {
    const { found, bound } = search.cheapest(request, router.workingGraph(group), below);
    return { found: found && [found], bound: Math.min(bound, below) };
  }
  const pairs: PairSearch<PricedRoute> = {
    cheapest: (graph, most) => search.cheapest(request, graph, most),
    hopsOf,
    worthTrying: (shared) => {
      const priceOf = ({ fibres }: Risk): number => fibres.reduce((sum, fibre) => sum + search.hopPrices[fibre], 0);
      return [shared.reduce((a, b) => (priceOf(b) > priceOf(a) ? b : a))];
    },
    stop: (count, hasPair) =>
      count > branches + (hasPair || Number.isFinite(below) ? 0 : BRANCHES_FOR_A_FIRST_PAIR) || search.stop(),
    gap: 1e-9,
  };
  return cheapestPair(pairs, router.risks, [router.workingGraph(group), router.graph], below);
}
