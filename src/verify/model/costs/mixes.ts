import type { Mode } from "../../../network/problem.js";
import { enoughGbps } from "../../check/capacity.js";
import { commonDivisor } from "../divisor.js";
import type { Effort } from "../effort.js";

/** Lightpaths that together carry a demand over one segment. The width counts a guard for each. */
export interface Mix {
  readonly width: number;
  readonly price: number;
}

/** One lightpath of a mode. */
export interface PricedMode extends Mix {
  readonly mode: Mode;
}

/** The steps for the exact mixes of one rate. */
export const MOST_MIX_STEPS = 5e6;

/** The mixes of one set of modes that are cheapest at some price of a slice, by dynamic programming over the rate. */
export class Mixes {
  private readonly step: number;
  /** At index n, the mixes that carry n steps. */
  private readonly table: Mix[][] = [[{ width: 0, price: 0 }]];
  private readonly byGbps = new Map<number, readonly Mix[]>();

  constructor(
    private readonly modes: readonly PricedMode[],
    private readonly effort: Effort,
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

  /** Every mix that no other beats in both width and price, by trying them all. This spends effort. */
  allCarrying(gbps: number): readonly Mix[] {
    const mixes: Mix[] = [];
    const extend = (from: number, left: number, { width, price }: Mix): void => {
      this.effort.spend(20 + this.modes.length);
      if (left <= 0) return void mixes.push({ width, price });
      for (let at = from; at < this.modes.length; at++) {
        const own = this.modes[at];
        for (let count = 1; (count - 1) * own.mode.rate_gbps < left; count++) {
          extend(at + 1, left - count * own.mode.rate_gbps, {
            width: width + count * own.width,
            price: price + count * own.price,
          });
        }
      }
    };
    extend(0, enoughGbps(gbps), { width: 0, price: 0 });
    return efficient(mixes);
  }

  private exact(steps: number): Mix[] {
    const { table } = this;
    while (table.length <= steps) {
      const mixes = this.modes.flatMap(({ mode, width, price }) =>
        table[Math.max(0, table.length - Math.round(mode.rate_gbps / this.step))].map((rest) => ({
          width: rest.width + width,
          price: rest.price + price,
        })),
      );
      this.effort.spend(20 * mixes.length);
      table.push(lowerHull(mixes));
    }
    return table[steps];
  }

  private fractional(gbps: number): Mix[] {
    const mixes = this.modes.map(({ mode, width, price }) => {
      const share = enoughGbps(gbps) / mode.rate_gbps;
      const count = this.modes.length === 1 ? Math.ceil(share) : Math.max(1, share);
      return { width: count * width, price: count * price };
    });
    return lowerHull(mixes);
  }
}

/** Narrowest first, without those that are no cheaper than a narrower one. It sorts the given list. */
export function efficient(mixes: Mix[]): Mix[] {
  const kept: Mix[] = [];
  for (const mix of mixes.sort((a, b) => a.width - b.width || a.price - b.price)) {
    if (kept.length === 0 || mix.price < kept[kept.length - 1].price) kept.push(mix);
  }
  return kept;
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
