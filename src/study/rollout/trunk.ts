// The lightpaths that one year sets up for one demand or group, and how Gb/s are added to them.
import { carriedGbps } from "../../network/connections.js";
import type { Carried, Lightpath } from "../../network/plan.js";

/** A lightpath to which later years may add Gb/s. */
export type Fillable = Lightpath & { readonly carries: Carried[] };

/** Gb/s below this share of a rate are the noise of floating point. */
export const NOISE = 1e-9;

function spareGbps({ rate_gbps, carries }: Fillable): number {
  const spare = (rate_gbps ?? 0) - carriedGbps(carries);
  return spare > NOISE * (rate_gbps ?? 0) ? Number(spare.toPrecision(12)) : 0;
}

/** One working route and its backup. Whatever a trunk carries, each segment of both routes carries in full. */
export class Trunk {
  private readonly segments = new Map<string, Fillable[]>();

  include(lightpath: Fillable): void {
    const key = `${lightpath.role} ${lightpath.segment}`;
    if (!this.segments.get(key)?.push(lightpath)) this.segments.set(key, [lightpath]);
  }

  /** Adds as many of the Gb/s as every segment has room for, and returns how many those are. */
  addSplit(wanted: Carried): number {
    let gbps = wanted.gbps;
    for (const lightpaths of this.segments.values()) {
      const spare = lightpaths.reduce((sum, lightpath) => sum + spareGbps(lightpath), 0);
      gbps = Math.min(gbps, spare);
    }
    this.spread({ ...wanted, gbps });
    return gbps;
  }

  /** Fills the lightpaths of each segment in their order. */
  spread(added: Carried): void {
    for (const lightpaths of this.segments.values()) {
      let left = added.gbps;
      for (const lightpath of lightpaths) {
        const gbps = Number(Math.min(left, spareGbps(lightpath)).toPrecision(12));
        if (gbps > (NOISE * added.gbps) / 2) lightpath.carries.push({ ...added, gbps });
        left -= gbps;
      }
    }
  }

  /** Adds the Gb/s if each segment has one lightpath with room for them all. Returns how many were added. */
  addWhole(wanted: Carried): number {
    const hasDemand = ({ carries }: Fillable): number => Number(carries.some(({ demand }) => demand === wanted.demand));
    const chosen: Fillable[] = [];
    for (const lightpaths of this.segments.values()) {
      const [best] = lightpaths
        .filter((lightpath) => spareGbps(lightpath) >= wanted.gbps * (1 - NOISE))
        .sort((a, b) => hasDemand(b) - hasDemand(a) || spareGbps(a) - spareGbps(b));
      if (best === undefined) return 0;
      chosen.push(best);
    }
    for (const { carries } of chosen) carries.push({ ...wanted });
    return wanted.gbps;
  }
}
