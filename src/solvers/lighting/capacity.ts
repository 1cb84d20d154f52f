// How many slices each band of each fibre offers, given what is lit and how wide the plan may be.
//
// A lighting counts, for each kind of pair and each band, the pairs on which that band is lit. Loads and weights are kept
// by `band * fibres + fibre`, which is called a fibre band.
import { gcd } from "../../base/divisors.js";
import type { PricedMode } from "../../candidates/candidate.js";
import type { SearchTask } from "../instance/task.js";
import type { Upgrades } from "../instance/upgrades.js";

/** Pairs of one link that can stand for one another: they cost the same, and the same slices are occupied on them. */
export interface PairKind {
  readonly link: number;
  readonly pairs: number[];
}

/** One band on the pairs of one kind. Band 0 stands for the pairs themselves. */
export interface Option {
  readonly kind: PairKind;
  readonly band: number;
  /** For each pair, in the user's unit. */
  readonly price: number;
  /** The index of the option that lights the pairs themselves. */
  readonly parent: number;
  /** Whether it costs nothing, and nor do its pairs. It is then lit on all of them. */
  readonly isFree: boolean;
}

/** By option. In an LP it may hold fractions. */
export type Lighting = readonly number[];

/** The slices that one pair of an option adds to a fibre band. */
export type Supply = readonly (readonly [fibreBand: number, slices: number])[];

/** It stands for the width of a spectrum that has no end. */
export const NO_END = 2 ** 31;

export class Capacity {
  readonly options: Option[] = [];
  readonly fibres: number;
  readonly size: number;
  /** Every lightpath's width is a multiple of `unit`. All lie between the ends of `span`. */
  private readonly widths: { unit: number; narrowest: number; span: readonly [number, number][] };
  private readonly allBands: readonly number[];
  private readonly supplies = new Map<number, readonly Supply[]>();

  constructor(
    { candidates }: SearchTask,
    readonly upgrades: Upgrades,
  ) {
    const { bands, links, guard } = upgrades;
    this.allBands = [...bands.keys()];
    this.fibres = upgrades.countedOn.length;
    this.size = bands.length * this.fibres;
    for (const [link, { fibres, pairs, plainFrom, priceOf }] of links.entries()) {
      const kinds = new Map<string, PairKind>();
      let key = "";
      for (let pair = 0; pair < pairs; pair++) {
        if (pair <= plainFrom)
          key = `${bands.map((_, band) => priceOf(pair, band))} ${fibres.map((one) => upgrades.occupiedOn(one, pair).join(" "))}`;
        if (!kinds.get(key)?.pairs.push(pair)) kinds.set(key, { link, pairs: [pair] });
      }
      for (const kind of kinds.values()) {
        const parent = this.options.length;
        const prices = bands.map((_, band) => priceOf(kind.pairs[0], band));
        for (const [band, price] of prices.entries())
          this.options.push({ kind, band, price, parent, isFree: price + prices[0] === 0 });
      }
    }
    const slots = candidates.context.groups.flatMap(({ demand: { slices } }) =>
      slices === undefined ? [] : { width: slices + guard, starts: undefined },
    );
    const all = [...candidates.modes.modes, ...slots];
    const windows = all.flatMap(({ width, starts }) =>
      starts === undefined
        ? bands.map(({ first, end }) => [first, end + guard])
        : starts.map(([low, high]) => [low, high + width]),
    );
    const spanOf = (band: number): [number, number] =>
      windows
        .filter(([from]) => upgrades.bandAt(from) === band)
        .reduce<[number, number]>(
          ([low, high], [from, to]) => [Math.min(low, from), Math.max(high, to)],
          [bands[band].end, 0],
        );
    this.widths = {
      unit: all.reduce((unit, { width }) => gcd(unit, width), 0) || 1,
      narrowest: all.reduce((least, { width }) => Math.min(least, width), Number.POSITIVE_INFINITY),
      span: bands.map((_, band) => spanOf(band)),
    };
  }

  /** How many bands a plan of this width can use. */
  bandsUnder(width: number): number {
    return this.upgrades.bandAt(width - this.upgrades.guard - 1) + 1;
  }

  /**
   * The bands in which a mode's load may count. A band that is too narrow for the mode is among them, since a listed split
   * also stands for those of narrower lightpaths.
   */
  bandsOf({ starts }: PricedMode): readonly number[] {
    return starts?.map(([low]) => this.upgrades.bandAt(low)) ?? this.allBands;
  }

  /** By option, what one of its pairs offers a plan of this width. */
  supplyAt(width: number): readonly Supply[] {
    let supply = this.supplies.get(width);
    if (supply === undefined) {
      const open = this.bandsUnder(width);
      supply = this.options.map(({ kind: { link, pairs }, band }) =>
        (band < open ? this.upgrades.links[link].fibres : []).map(
          (fibre) => [band * this.fibres + fibre, this.freeSlices(fibre, pairs[0], band, width)] as const,
        ),
      );
      this.supplies.set(width, supply);
    }
    return supply;
  }

  /** By fibre band. */
  slicesOf(lighting: Lighting, width: number): Float64Array {
    const slices = new Float64Array(this.size);
    for (const [at, supply] of this.supplyAt(width).entries())
      for (const [fibreBand, free] of supply) slices[fibreBand] += lighting[at] * free;
    return slices;
  }

  get everything(): Lighting {
    return this.options.map(({ kind }) => kind.pairs.length);
  }

  get nothing(): Lighting {
    return this.options.map(({ kind, isFree }) => (isFree ? kind.pairs.length : 0));
  }

  costOf(lighting: Lighting): number {
    return this.options.reduce((sum, { price }, at) => sum + price * lighting[at], 0);
  }

  /** The ids of a lighting's upgrades. Of each kind, the lowest pairs are lit. */
  idsOf(lighting: Lighting): Set<number> {
    return new Set(
      this.options.flatMap(({ kind: { link, pairs }, band }, at) =>
        pairs.slice(0, lighting[at]).map((pair) => this.upgrades.idOf(link, pair, band)),
      ),
    );
  }

  /** The lighting that has these upgrades, and all that then costs nothing. */
  lightingOf(ids: { has(id: number): boolean }): Lighting {
    return this.options.map(({ kind: { link, pairs }, band, price, isFree }) =>
      isFree
        ? pairs.length
        : pairs.filter((pair) => ids.has(this.upgrades.idOf(link, pair, price > 0 ? band : 0))).length,
    );
  }

  /** What lightpaths can fill of each gap between occupied ranges. */
  private freeSlices(fibre: number, pair: number, band: number, width: number): number {
    const { unit, narrowest, span } = this.widths;
    const shift = band * this.upgrades.guard;
    const [low, high] = [span[band][0] + shift, Math.min(span[band][1], width) + shift];
    const edges = [low, ...this.upgrades.occupiedOn(fibre, pair), high];
    let free = 0;
    for (let at = 0; at < edges.length; at += 2) {
      const gap = Math.min(high, edges[at + 1]) - Math.max(low, edges[at]);
      if (gap >= narrowest) free += gap - (gap % unit);
    }
    return free;
  }
}
