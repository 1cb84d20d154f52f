import type { Mode } from "../../../network/problem.js";
import { enoughGbps } from "../demands.js";
import { commonDivisor } from "../divisor.js";
import type { StepLimit } from "../step-limit.js";
import { efficient, type WidthAndPrice } from "./knapsack.js";

/** Lightpaths that together carry a demand over one segment. The width counts a guard for each. */
export interface Mix extends WidthAndPrice {
  /** What the lightpaths together cost for each km of the segment, besides their price. */
  readonly kmPrice: number;
}

/** One lightpath of a mode. */
export interface PricedMode extends Mix {
  readonly mode: Mode;
}

/** The steps for the exact mixes of one rate. */
export const MOST_MIX_STEPS = 5e6;

const NO_LIGHTPATH: Mix = { width: 0, price: 0, kmPrice: 0 };

function adding(mix: Mix, count: number, more: Mix): Mix {
  return {
    width: mix.width + count * more.width,
    price: mix.price + count * more.price,
    kmPrice: mix.kmPrice + count * more.kmPrice,
  };
}

/** The mixes of one set of modes that are cheapest at some price of a slice, by dynamic programming over the rate. */
export class Mixes {
  private readonly step: number;
  /** At index n, the mixes that carry n steps. */
  private readonly table: Mix[][] = [[NO_LIGHTPATH]];
  private readonly byGbps = new Map<number, readonly Mix[]>();

  constructor(
    private readonly modes: readonly PricedMode[],
    private readonly effort: StepLimit,
  ) {
    this.step = commonDivisor(modes.map(({ mode }) => mode.rate_gbps));
  }

  /** Narrowest first. Where the exact ones take too long, they hold fractions of lightpaths, which never cost more. */
  carrying(gbps: number): readonly Mix[] {
    let mixes = this.byGbps.get(gbps);
    if (mixes === undefined) {
      const steps = Math.ceil(enoughGbps(gbps) / this.step);
      const isQuick = 20 * (steps - this.table.length) * this.modes.length < MOST_MIX_STEPS;
      mixes =
        (isQuick ? this.effort.attempt(MOST_MIX_STEPS, () => this.exact(steps)) : undefined) ?? this.fractional(gbps);
      this.byGbps.set(gbps, mixes);
      this.effort.spend(20 * this.modes.length);
    }
    return mixes;
  }

  /** The lightpaths that each carry the whole rate, narrowest first. */
  carryingWhole(gbps: number): readonly Mix[] {
    return this.modes.filter(({ mode }) => mode.rate_gbps >= enoughGbps(gbps)).sort((a, b) => a.width - b.width);
  }

  /** Every mix that carries the rate, by trying them all. This spends effort. */
  allCarrying(gbps: number): readonly Mix[] {
    const mixes: Mix[] = [];
    const extend = (from: number, left: number, mix: Mix): void => {
      this.effort.spend(20 + this.modes.length);
      if (left <= 0) return void mixes.push(mix);
      for (let at = from; at < this.modes.length; at++) {
        const own = this.modes[at];
        for (let count = 1; (count - 1) * own.mode.rate_gbps < left; count++)
          extend(at + 1, left - count * own.mode.rate_gbps, adding(mix, count, own));
      }
    };
    extend(0, enoughGbps(gbps), NO_LIGHTPATH);
    return mixes;
  }

  private exact(steps: number): Mix[] {
    const { table } = this;
    while (table.length <= steps) {
      const mixes = this.modes.flatMap((own) =>
        table[Math.max(0, table.length - Math.round(own.mode.rate_gbps / this.step))].map((rest) =>
          adding(rest, 1, own),
        ),
      );
      this.effort.spend(20 * mixes.length);
      table.push(this.worthKeeping(mixes));
    }
    return table[steps];
  }

  private fractional(gbps: number): Mix[] {
    const mixes = this.modes.map((own) => {
      const share = enoughGbps(gbps) / own.mode.rate_gbps;
      return adding(NO_LIGHTPATH, this.modes.length === 1 ? Math.ceil(share) : Math.max(1, share), own);
    });
    return this.worthKeeping(mixes);
  }

  /** Narrowest first, without mixes that are never the cheapest. It sorts the given list. */
  private worthKeeping(mixes: Mix[]): Mix[] {
    if (mixes.every(({ kmPrice }) => kmPrice === 0)) return lowerHull(mixes);
    const kept: Mix[] = [];
    for (const mix of mixes.sort((a, b) => a.width - b.width || a.price - b.price || a.kmPrice - b.kmPrice)) {
      this.effort.spend(kept.length);
      if (!kept.some(({ price, kmPrice }) => price <= mix.price && kmPrice <= mix.kmPrice)) kept.push(mix);
    }
    return kept;
  }
}

function lowerHull(mixes: Mix[]): Mix[] {
  const hull: Mix[] = [];
  const slope = (a: Mix, b: Mix): number => (b.price - a.price) / (b.width - a.width);
  for (const mix of efficient(mixes)) {
    let last = hull.length - 1;
    for (; last > 0 && slope(hull[last - 1], hull[last]) >= slope(hull[last], mix); last--) hull.pop();
    hull.push(mix);
  }
  return hull;
}
