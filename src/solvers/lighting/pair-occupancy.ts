// The lightpaths on each lit band of each pair, and what it would cost to make room among them.
import type { Lightpath } from "../instance/assignment.js";
import type { Upgrades } from "../instance/upgrades.js";

/** A lightpath that a search lifts out and puts back. */
export interface PairedLightpath extends Lightpath {
  readonly hops: readonly number[];
  readonly width: number;
  /** Its first slice, and its band. */
  first: number;
  band: number;
  pairs: number[];
  /** What it costs to eject it: a whole number above 0. */
  weight: number;
  /** False while it is lifted out of its slot. */
  isIn: boolean;
  seen: number;
}

/** One band on one pair of a fibre. */
interface PairBand {
  readonly pair: number;
  readonly lightpaths: PairedLightpath[];
  /** In slices, with guards: a first slice, the end of its range, and so on. */
  readonly occupied: readonly number[];
}

/** More than all lightpaths ever weigh, and small enough for sums to be exact. */
export const BARRED = 2 ** 42;

export class PairOccupancy {
  /** The weight that stands in the way at the slice which `cheapestStart` last gave. */
  penalty = 0;
  /** Work done, for the caller to collect. */
  steps = 0;
  /** By fibre band: those that are lit, by rising pair. */
  private readonly lit: PairBand[][] = [];
  private readonly fibres: number;
  /** By first slice: how the weight in the way changes there, in all and on one of several pairs; and its least over those. */
  private readonly change: Float64Array;
  private readonly ownChange: Float64Array;
  private readonly least: Float64Array;
  private visit = 0;

  /** `ids` are the upgrades that are lit. */
  constructor(
    upgrades: Upgrades,
    ids: ReadonlySet<number>,
    highestCeiling: number,
    private readonly random: () => number,
  ) {
    this.fibres = upgrades.countedOn.length;
    for (const [link, { fibres, pairs, priceOf }] of upgrades.links.entries()) {
      const has = (pair: number, band: number): boolean =>
        ids.has(upgrades.idOf(link, pair, band)) || priceOf(pair, band) === 0;
      for (const band of upgrades.bands.keys()) {
        const open = Array.from({ length: pairs }, (_, pair) => pair).filter((pair) => has(pair, 0) && has(pair, band));
        for (const fibre of fibres) {
          this.lit[band * this.fibres + fibre] = open.map((pair) => {
            const occupied = upgrades.occupiedOn(fibre, pair).map((edge) => edge - band * upgrades.guard);
            return { pair, lightpaths: [], occupied };
          });
        }
      }
    }
    [this.change, this.ownChange, this.least] = [0, 1, 2].map(() => new Float64Array(highestCeiling + 2));
  }

  /** Whether the band is lit on these pairs, or without `pairs` on some pair of each fibre. */
  isLit(fibres: readonly number[], band: number, pairs?: readonly number[]): boolean {
    return fibres.every((fibre, hop) => {
      const lit = this.lit[band * this.fibres + fibre];
      return pairs === undefined ? lit.length > 0 : lit.some(({ pair }) => pair === pairs[hop]);
    });
  }

  put(lightpath: PairedLightpath): void {
    for (let hop = 0; hop < lightpath.hops.length; hop++) this.holding(lightpath, hop).push(lightpath);
  }

  lift(lightpath: PairedLightpath): void {
    for (let hop = 0; hop < lightpath.hops.length; hop++) {
      const others = this.holding(lightpath, hop);
      others[others.indexOf(lightpath)] = others[others.length - 1];
      others.pop();
      this.steps += 10 + (others.length >> 2);
    }
  }

  /** Gives each hop the pair with the least weight in the lightpath's way, and among those the one with the least gap below. */
  choosePairs(lightpath: PairedLightpath): void {
    const { first, width, band } = lightpath;
    lightpath.pairs = lightpath.segment.route.fibres.map((fibre) => {
      const lit = this.lit[band * this.fibres + fibre];
      let [best, least] = [lit[0].pair, Number.POSITIVE_INFINITY];
      for (let at = 0; at < lit.length && lit.length > 1; at++) {
        const { pair, lightpaths, occupied } = lit[at];
        let [weight, below] = [0, 0];
        for (const other of lightpaths) {
          if (other.first + other.width <= first) below = Math.max(below, other.first + other.width);
          else if (other.first < first + width) weight += other.weight;
        }
        for (let edge = 0; edge < occupied.length; edge += 2)
          if (occupied[edge] < first + width && occupied[edge + 1] > first) weight += BARRED;
        const rank = weight + (first - below) / (first + 1);
        if (rank < least) [best, least] = [pair, rank];
        this.steps += 5 + 2 * lightpaths.length;
        if (lightpaths.length + occupied.length === 0) break;
      }
      return best;
    });
  }

  inTheWay(lightpath: PairedLightpath): PairedLightpath[] {
    const { first, width, hops } = lightpath;
    const found: PairedLightpath[] = [];
    for (let hop = 0; hop < hops.length; hop++) {
      for (const other of this.holding(lightpath, hop))
        if (other.first < first + width && other.first + other.width > first && !found.includes(other))
          found.push(other);
    }
    return found;
  }

  /**
   * The first slice from `low` to `high`, in one band that is lit on all the fibres, with the least weight in its way.
   * It is -1 if there is none. The slot lies against the end of another or against `low`. Of free ones it is the lowest.
   */
  cheapestStart(fibres: readonly number[], width: number, band: number, low: number, high: number): number {
    const visit = ++this.visit;
    this.change.fill(0, low, high + 2);
    for (const fibre of fibres) {
      const lit = this.lit[band * this.fibres + fibre];
      if (lit.length === 1) this.addObstacles(lit[0], this.change, width, low, high, visit, visit);
    }
    for (const fibre of fibres) {
      const lit = this.lit[band * this.fibres + fibre];
      if (lit.length > 1) this.addLeastOver(lit, width, low, high, visit);
    }
    this.steps += 40 + high - low;
    return this.leastInTheWay(low, high);
  }

  private leastInTheWay(low: number, high: number): number {
    const { change } = this;
    let best = -1;
    let least = BARRED - 0.5;
    let ties = 0;
    let weight = 0;
    for (let first = low; first <= high; first++) {
      const step = change[first];
      weight += step;
      if (weight > least || (step >= 0 && first > low)) continue;
      ties = weight < least ? 1 : ties + 1;
      least = weight;
      if (ties === 1 || this.random() * ties < 1) best = first;
      if (weight === 0) break;
    }
    this.penalty = least;
    return best;
  }

  /** Adds to `change` the least weight in the way on any of these pairs. */
  private addLeastOver(lit: readonly PairBand[], width: number, low: number, high: number, visit: number): void {
    const { ownChange, least, change } = this;
    if (lit.some(({ lightpaths, occupied }) => lightpaths.length + occupied.length === 0)) return;
    for (let at = 0; at < lit.length; at++) {
      ownChange.fill(0, low, high + 2);
      this.addObstacles(lit[at], ownChange, width, low, high, visit, 0);
      for (let first = low, weight = 0; first <= high; first++) {
        weight += ownChange[first];
        if (at === 0 || weight < least[first]) least[first] = weight;
      }
    }
    change[low] += least[low];
    for (let first = low + 1; first <= high; first++) change[first] += least[first] - least[first - 1];
    this.steps += (lit.length + 1) * (high - low);
  }

  /** A lightpath that was seen in this visit is in the way on another fibre anyway. The others are marked with `mark`. */
  private addObstacles(
    { lightpaths, occupied }: PairBand,
    change: Float64Array,
    width: number,
    low: number,
    high: number,
    visit: number,
    mark: number,
  ): void {
    for (let at = 0; at < lightpaths.length; at++) {
      const other = lightpaths[at];
      if (other.seen === visit) continue;
      other.seen = mark;
      addObstacle(change, low, high, other.first - width + 1, other.first + other.width, other.weight);
    }
    for (let edge = 0; edge < occupied.length; edge += 2)
      addObstacle(change, low, high, occupied[edge] - width + 1, occupied[edge + 1], BARRED);
    this.steps += 3 * lightpaths.length + occupied.length;
  }

  private holding({ segment, band, pairs }: PairedLightpath, hop: number): PairedLightpath[] {
    const lit = this.lit[band * this.fibres + segment.route.fibres[hop]];
    let at = 0;
    while (lit[at].pair !== pairs[hop]) at++;
    return lit[at].lightpaths;
  }
}

/** Adds a weight to the first slices from `from` up to, but without, `end`, as far as they lie from `low` to `high`. */
function addObstacle(change: Float64Array, low: number, high: number, from: number, end: number, weight: number): void {
  if (end <= low || from > high) return;
  change[Math.max(from, low)] += weight;
  if (end <= high) change[end] -= weight;
}
