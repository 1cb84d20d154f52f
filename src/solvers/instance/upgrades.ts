// What a plan may light, as the solvers see it. Pairs and bands count from 0, and band 0 of a pair stands for the pair.
//
// No guard is needed at a band's edge. So busy ranges are kept in positions, which are slices moved up by one guard for
// each band below. The guard of a band's highest lightpath then touches nothing.
import { appendRange } from "./busy-edges.js";
import type { LineFacts } from "./line-facts.js";

/** A link; or with bidirectional lightpaths, two one-way links that run against each other and so are lit together. */
export interface LitLink {
  /** The fibres on which its lightpaths are counted: with bidirectional lightpaths, one stands for both directions. */
  readonly fibres: readonly number[];
  readonly pairs: number;
  /** The pairs from this one up are all alike: nothing on them is lit or occupied. */
  readonly plainFrom: number;
  /** The cost of a pair (with band 0), or of a further band on a pair that is paid for. */
  priceOf(pair: number, band: number): number;
}

/** Where a lightpath lies. With no `pairs`, it is on the first pair of each link. */
export interface Placement {
  readonly hops: readonly number[];
  readonly first: number;
  readonly pairs?: readonly number[];
}

const NOTHING_BUSY: readonly number[] = [];

export class Upgrades {
  readonly guard: number;
  /** Each band's slices, from `first` up to but without `end`, which may be infinite. */
  readonly bands: readonly { readonly first: number; readonly end: number }[];
  /** By fibre: the fibre on which its lightpaths are counted, and the index of its link. */
  readonly countedOn: readonly number[];
  readonly linkOf: number[] = [];
  readonly links: LitLink[] = [];
  /** By fibre of `countedOn`, and by pair. */
  private readonly occupied: number[][][];

  constructor(facts: LineFacts) {
    const { fibre_list: fibres = [], bidirectional, max_slices } = facts;
    this.guard = facts.guard_slices;
    this.bands = facts.bands?.map(({ first_slice, last_slice }) => ({ first: first_slice, end: last_slice + 1 })) ?? [
      { first: 0, end: max_slices ?? Number.POSITIVE_INFINITY },
    ];
    this.countedOn = fibres.map(({ opposite }, at) => (bidirectional ? Math.min(at, opposite ?? at) : at));
    this.occupied = fibres.map(() => []);
    const ranges = facts.occupied.flatMap((own, fibre) =>
      own.map(([first_slice, last_slice]) => ({ fibre, pair: 1, first_slice, last_slice })),
    );
    const pieces = [...ranges, ...(facts.occupied_on_pairs ?? [])].flatMap(({ fibre, pair, first_slice, last_slice }) =>
      this.bands.flatMap(({ first, end }, band) => {
        const [from, to] = [
          Math.max(first, first_slice),
          Math.min(end + (facts.bands ? 0 : this.guard), last_slice + 1),
        ];
        const shift = band * this.guard;
        return from < to ? { fibre: this.countedOn[fibre], pair: pair - 1, from: from + shift, to: to + shift } : [];
      }),
    );
    for (const { fibre, pair, from, to } of pieces.sort((a, b) => a.from - b.from)) {
      this.occupied[fibre][pair] ??= [];
      appendRange(this.occupied[fibre][pair], from, to + this.guard);
    }
    this.addLinks(facts);
  }

  bandAt(slice: number): number {
    let band = 0;
    while (band < this.bands.length - 1 && slice >= this.bands[band].end) band++;
    return band;
  }

  /** The occupied positions, with their guards, on one pair of a fibre of `countedOn`. */
  occupiedOn(fibre: number, pair: number): readonly number[] {
    return this.occupied[fibre][pair] ?? NOTHING_BUSY;
  }

  /** A number for one band on one pair of a link. */
  idOf(link: number, pair: number, band: number): number {
    return (pair * this.bands.length + band) * this.links.length + link;
  }

  /** The price of each upgrade that these lightpaths need, by its id. Those that cost nothing are among them. */
  neededBy(placements: Iterable<Placement>): Map<number, number> {
    const needed = new Map<number, number>();
    for (const { hops, first, pairs } of placements) {
      const band = this.bandAt(first);
      for (let at = 0; at < hops.length && (band > 0 || pairs !== undefined); at++) {
        const [link, pair] = [this.linkOf[hops[at]], pairs?.[at] ?? 0];
        if (pair > 0) needed.set(this.idOf(link, pair, 0), this.links[link].priceOf(pair, 0));
        if (band > 0) needed.set(this.idOf(link, pair, band), this.links[link].priceOf(pair, band));
      }
    }
    return needed;
  }

  private addLinks({ fibre_list: fibres = [], lit = [], bands = [] }: LineFacts): void {
    const litOn = new Map<string, Set<string>>();
    const highestLit = new Map<string, number>();
    for (const { link, pair, band } of lit) {
      const at = band === undefined ? 0 : bands.findIndex((own) => own.band === band);
      litOn.set(link, (litOn.get(link) ?? new Set<string>()).add(`${pair - 1} ${at}`));
      highestLit.set(link, Math.max(pair, highestLit.get(link) ?? 1));
    }
    const members = new Map<string, number[]>();
    for (const at of fibres.keys()) {
      const { link } = fibres[this.countedOn[at]];
      if (!members.get(link)?.push(at)) members.set(link, [at]);
    }
    for (const own of members.values()) {
      const priced = [...new Map(own.map((at) => [fibres[at].link, fibres[at]])).values()];
      const plainFrom = Math.max(...priced.map(({ link }) => highestLit.get(link) ?? 1));
      const sumOfPrices = (pair: number, band: number): number => {
        let sum = 0;
        for (const { link, pair_price = 0, band_price = 0 } of priced)
          if (pair + band > 0 && !litOn.get(link)?.has(`${pair} ${band}`)) sum += band > 0 ? band_price : pair_price;
        return sum;
      };
      const prices = Array.from({ length: plainFrom + 1 }, (_, pair) =>
        this.bands.map((_, band) => sumOfPrices(pair, band)),
      );
      for (const at of own) this.linkOf[at] = this.links.length;
      this.links.push({
        fibres: own.filter((at) => this.countedOn[at] === at),
        pairs: Math.min(...priced.map(({ pairs }) => pairs)),
        plainFrom,
        priceOf: (pair, band) => prices[Math.min(pair, plainFrom)][band],
      });
    }
  }
}
