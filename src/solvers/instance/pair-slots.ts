// Where a lightpath fits among several bands and fibre pairs, and what must be lit for it.
import type { Starts } from "../../network/bands.js";
import { nextEnd, pastObstacle, toggleRange } from "./busy-edges.js";
import type { Upgrades } from "./upgrades.js";

/** A lightpath that has no slot yet. */
export interface SlotRequest {
  readonly hops: readonly number[];
  /** Its slices and one guard. */
  readonly width: number;
  readonly starts: readonly Starts[];
}

export interface PricedSlot {
  readonly first: number;
  /** The cost of the upgrades that the slot needs beyond those in use. */
  readonly price: number;
}

export class PairSlots {
  /** The work so far, in steps of a few nanoseconds. */
  steps = 0;
  /** By fibre and pair: the busy positions. A fibre lists its pairs up to the lowest that is plain and was never used. */
  private readonly busy: number[][][];
  /** By the id of an upgrade: how many lightpaths need it. */
  private readonly uses = new Map<number, number>();

  constructor(readonly upgrades: Upgrades) {
    this.busy = upgrades.countedOn.map(() => []);
    for (const [link, { plainFrom }] of upgrades.links.entries()) this.listPairs(link, plainFrom + 1);
  }

  /** From now on these upgrades, given by their ids, cost nothing. */
  keepLit(ids: Iterable<number>): void {
    for (const id of ids) this.uses.set(id, Number.POSITIVE_INFINITY);
  }

  /**
   * The slot under `ceiling` whose upgrades cost least, and among those the lowest. `riseCost` adds what it costs that the
   * slot ends on a given slice, and must not fall as that rises.
   */
  cheapest(request: SlotRequest, ceiling: number, riseCost?: (end: number) => number): PricedSlot | undefined {
    const { hops, width } = request;
    const totalOf = ({ first, price }: PricedSlot): number => price + (riseCost?.(first + width) ?? 0);
    const onLit = this.lowest(request, 0, true, ceiling);
    let best = Number.isFinite(onLit) ? { first: onLit, price: 0 } : undefined;
    if (best !== undefined && totalOf(best) === 0) return best;
    for (let first = this.lowest(request, 0, false, ceiling); first < onLit; ) {
      const slot = { first, price: this.priceAt(request, first) };
      if (best === undefined || totalOf(slot) < totalOf(best) * (1 - 1e-12)) best = slot;
      // Within a band, the price can fall only where a busy range ends.
      const band = this.upgrades.bandAt(first);
      const shift = band * this.upgrades.guard;
      let next = this.upgrades.bands[band].end;
      for (const hop of hops)
        for (const edges of this.pairsOn(hop)) next = Math.min(next, nextEnd(edges, first + shift) - shift);
      first = this.lowest(request, next, false, ceiling);
    }
    return best;
  }

  /** The first slice of the lowest free slot from `from` up and under `ceiling`. It is infinite if there is none. */
  lowest(
    { hops, width, starts }: SlotRequest,
    from: number,
    onlyLit: boolean,
    ceiling = Number.POSITIVE_INFINITY,
  ): number {
    for (const [low, high] of starts) {
      const band = this.upgrades.bandAt(low);
      const shift = band * this.upgrades.guard;
      const last = Math.min(high, ceiling - width, Number.MAX_VALUE) + shift;
      let position = Math.max(low, from) + shift;
      if (position > last) continue;
      const usable = hops.map((hop) =>
        this.pairsOn(hop).filter((_, pair) => !onlyLit || this.priceOn(hop, pair, band) === 0),
      );
      this.steps += 30 * hops.length;
      if (usable.some(({ length }) => length === 0)) continue;
      for (let at = 0, agreeing = 0; position <= last; at = (at + 1) % hops.length) {
        if (agreeing === hops.length) return position - shift;
        let next = Number.POSITIVE_INFINITY;
        for (const edges of usable[at])
          if (next > position) next = Math.min(next, pastObstacle(edges, position, width));
        this.steps += 8 * usable[at].length;
        agreeing = next === position ? agreeing + 1 : 0;
        position = next;
      }
    }
    return Number.POSITIVE_INFINITY;
  }

  priceAt(request: SlotRequest, first: number): number {
    const band = this.upgrades.bandAt(first);
    return this.pairsAt(request, first).reduce((sum, pair, at) => sum + this.priceOn(request.hops[at], pair, band), 0);
  }

  /** For each hop, the cheapest pair on which the slot is free, and among those the lowest. It is -1 if none is free. */
  pairsAt({ hops, width }: Omit<SlotRequest, "starts">, first: number): number[] {
    const band = this.upgrades.bandAt(first);
    const position = first + band * this.upgrades.guard;
    this.steps += 20 * hops.length;
    return hops.map((hop) => {
      let [best, least] = [-1, Number.POSITIVE_INFINITY];
      for (const [pair, edges] of this.pairsOn(hop).entries()) {
        if (least === 0 || pastObstacle(edges, position, width) > position) continue;
        const price = this.priceOn(hop, pair, band);
        if (price < least) [best, least] = [pair, price];
      }
      return best;
    });
  }

  /** Takes a slot that is free on these pairs, or with a `count` of -1 frees one that was taken. */
  take({ hops, width }: Omit<SlotRequest, "starts">, first: number, pairs?: readonly number[], count = 1): void {
    const { upgrades, uses } = this;
    const band = upgrades.bandAt(first);
    const position = first + band * upgrades.guard;
    for (const [at, hop] of hops.entries()) {
      const [link, pair] = [upgrades.linkOf[hop], pairs?.[at] ?? 0];
      this.listPairs(link, pair + 2);
      toggleRange(this.pairsOn(hop)[pair], position, position + width);
      this.steps += 20 + (this.pairsOn(hop)[pair].length >> 5);
      for (const own of band > 0 ? [0, band] : [0]) {
        const id = upgrades.idOf(link, pair, own);
        uses.set(id, (uses.get(id) ?? 0) + count);
      }
    }
  }

  private pairsOn(hop: number): number[][] {
    return this.busy[this.upgrades.countedOn[hop]];
  }

  private priceOn(hop: number, pair: number, band: number): number {
    const { upgrades, uses } = this;
    const link = upgrades.linkOf[hop];
    const due = (own: number): number =>
      uses.get(upgrades.idOf(link, pair, own)) ? 0 : upgrades.links[link].priceOf(pair, own);
    return (pair > 0 ? due(0) : 0) + (band > 0 ? due(band) : 0);
  }

  private listPairs(link: number, count: number): void {
    const { fibres, pairs } = this.upgrades.links[link];
    for (const fibre of fibres) {
      const own = this.busy[fibre];
      while (own.length < Math.min(count, pairs)) own.push([...this.upgrades.occupiedOn(fibre, own.length)]);
    }
  }
}
