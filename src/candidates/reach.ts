import { type BandRange, bandRanges, type Starts, startsIn } from "../network/bands.js";
import { gsnrDb, linkNoise, mostNoise } from "../network/gsnr.js";
import { BandLoad } from "../network/gsnr-bands.js";
import type { AllRules, Band, Mode } from "../network/problem.js";
import type { ReachLimit } from "./candidate.js";
import { type Hops, sumOver } from "./routes/graph.js";
import type { Router } from "./routes/router.js";

/** How far a mode reaches in one part of the spectrum. */
export interface ModeReach {
  readonly limits: readonly ReachLimit[];
  /** Where its lightpaths may start, in rising order. Absent if that is wherever they fit in a band. */
  readonly starts?: readonly Starts[];
}

/** Turns a mode's reach, in km and in GSNR, into limits on sums along a route, and says where its lightpaths may lie. */
export class Reach {
  readonly ranges: readonly BandRange[];
  private readonly totalKm: number;
  private readonly limits = new Map<string, readonly ReachLimit[]>();
  private readonly sums = new Map<string, readonly Float64Array[]>();
  private readonly reaches = new WeakMap<Mode, readonly ModeReach[]>();
  private readonly starts = new Map<string, readonly Starts[]>();
  private readonly startsBySlices = new Map<number, readonly Starts[]>();
  private readonly noisesByLoad = new Map<string, Map<number, readonly number[]>>();

  constructor(
    private readonly router: Router,
    private readonly rules: AllRules,
    private readonly bands?: readonly Band[],
  ) {
    this.totalKm = router.km.reduce((sum, km) => sum + km, 0);
    this.ranges = bandRanges(bands, rules.max_slices);
  }

  /** One reach; or where GSNR differs by band, one for each band. A mode that can't be tuned to any band has none. */
  reachesOf(mode: Mode): readonly ModeReach[] {
    let reaches = this.reaches.get(mode);
    if (reaches === undefined) {
      const byBand = this.ranges.map((range) => startsIn(range, mode.slices, mode));
      const starts = this.shared(byBand.filter((own) => own !== undefined));
      if (this.rules.reach === "gsnr" && this.ranges.length > 1) {
        reaches = byBand.flatMap((own, band) =>
          own ? { limits: this.limitsOf(mode, band), starts: this.shared([own]) } : [],
        );
      } else if (starts === this.anywhere(mode.slices)) reaches = [{ limits: this.limitsOf(mode) }];
      else reaches = starts.length > 0 ? [{ limits: this.limitsOf(mode), starts }] : [];
      this.reaches.set(mode, reaches);
    }
    return reaches;
  }

  /**
   * The slices on which a lightpath may start, in rising order, given the bands' edges, its mode's tuning range and its
   * GSNR in each band. The mode must reach in some band. Equal answers are the same list.
   */
  startsOf(mode: Mode | null, slices: number, hops: Hops): readonly Starts[] {
    if (mode === null) return this.anywhere(slices);
    const reaches = this.reachesOf(mode);
    if (reaches.length === 1) return reaches[0].starts ?? this.anywhere(slices);
    return this.shared(reaches.flatMap(({ limits, starts = [] }) => (isWithin(limits, hops) ? starts : [])));
  }

  /** Where a slot of this many slices fits in a band. */
  anywhere(slices: number): readonly Starts[] {
    let starts = this.startsBySlices.get(slices);
    if (starts === undefined) {
      starts = this.shared(this.ranges.map((range) => startsIn(range, slices)).filter((own) => own !== undefined));
      this.startsBySlices.set(slices, starts);
    }
    return starts;
  }

  /** Modes of the same reach get the same list. A reach that no route can exceed sets no limit. */
  limitsOf(mode: Mode, band = 0): readonly ReachLimit[] {
    const gsnr = this.rules.reach === "gsnr";
    const { reach_km, gbd, slices, osnr_db, tx_osnr_db } = mode;
    const key = gsnr ? `${reach_km} ${gbd} ${slices} ${osnr_db} ${tx_osnr_db} ${band}` : `${reach_km}`;
    let limits = this.limits.get(key);
    if (limits === undefined) {
      const most = mostKm(mode);
      const byLength = most >= this.totalKm ? [] : this.lengths().map((perHop) => ({ perHop, most }));
      const byNoise = gsnr ? this.noises(mode, band).map((perHop) => ({ perHop, most: this.mostNoise(mode) })) : [];
      limits = [...byLength, ...byNoise];
      this.limits.set(key, limits);
    }
    return limits;
  }

  /** The length of a route, in the longer direction if it is bidirectional. */
  kmOf(hops: Hops): number {
    return Math.max(...this.lengths().map((perHop) => sumOver(hops, perHop)));
  }

  /** The GSNR in dB, in the worse direction if the route is bidirectional. With no band's index, the best of the mode's bands. */
  gsnrOf(mode: Mode, hops: Hops, band?: number): number {
    if (band !== undefined) {
      const noise = this.noiseOf(hops, mode, band);
      return gsnrDb(this.bands === undefined ? noise : Math.log1p(noise), mode, this.rules);
    }
    const usable = [...this.ranges.keys()].filter(
      (at) => this.ranges.length === 1 || startsIn(this.ranges[at], mode.slices, mode),
    );
    return Math.max(...usable.map((at) => this.gsnrOf(mode, hops, at)));
  }

  /** The noise of a route, in the worse direction if it is bidirectional. */
  noiseOf(hops: Hops, mode: Mode, band = 0): number {
    return Math.max(...this.noises(mode, band).map((perHop) => sumOver(hops, perHop)));
  }

  /** With bands, noise over signal adds up along a route. Without, the logarithm of 1 more than that does. */
  private mostNoise(mode: Mode): number {
    const most = mostNoise(mode, this.rules);
    return this.bands === undefined ? most : Math.expm1(most);
  }

  private shared(starts: readonly Starts[]): readonly Starts[] {
    const key = starts.join();
    if (!this.starts.has(key)) this.starts.set(key, starts);
    return this.starts.get(key) ?? starts;
  }

  private lengths(): readonly Float64Array[] {
    return this.eachDirection("km", () => this.router.km);
  }

  private noises(mode: Mode, band: number): readonly Float64Array[] {
    return this.eachDirection(`${mode.gbd} ${mode.slices} ${band}`, () => {
      const byKm = this.linkNoises(mode);
      return this.router.km.map((km) => byKm.get(km)?.[band] ?? 0);
    });
  }

  /** For each length that a link has, its noise in each band. */
  private linkNoises(mode: Mode): Map<number, readonly number[]> {
    const key = `${mode.gbd} ${mode.slices}`;
    let byKm = this.noisesByLoad.get(key);
    if (byKm === undefined) {
      const load = this.bands && new BandLoad(this.bands, mode, this.rules);
      const noisesAt = (km: number): number[] => load?.linkNoises(km) ?? [linkNoise(km, mode, this.rules)];
      byKm = new Map(Array.from(new Set(this.router.km), (km) => [km, noisesAt(km)]));
      this.noisesByLoad.set(key, byKm);
    }
    return byKm;
  }

  /** A bidirectional lightpath must also reach on its way back, where one-way links make that differ. */
  private eachDirection(key: string, make: () => Float64Array): readonly Float64Array[] {
    let sums = this.sums.get(key);
    if (sums === undefined) {
      const forth = make();
      const { opposite } = this.router.graph;
      const back = this.rules.bidirectional ? forth.map((own, hop) => forth[opposite[hop]] ?? own) : forth;
      sums = back.every((value, hop) => value === forth[hop]) ? [forth] : [forth, back];
      this.sums.set(key, sums);
    }
    return sums;
  }
}

/** Six links of 400/6 km add up to a hair over 400, and must still count as 400. */
export function mostKm({ reach_km }: Mode): number {
  return reach_km * (1 + 1e-9) + 1e-6;
}

export function isWithin(limits: readonly ReachLimit[], hops: Hops): boolean {
  return limits.every(({ perHop, most }) => sumOver(hops, perHop) <= most);
}

/** The limits that a route must keep to for both lists to hold. */
export function tightest(a: readonly ReachLimit[], b: readonly ReachLimit[]): readonly ReachLimit[] {
  if (allowsAllOf(a, b)) return b;
  const kept = a.filter((limit) => !allowsAllOf([limit], b));
  return [...kept, ...b.filter((limit) => !allowsAllOf([limit], kept))];
}

/** Whether every route that keeps to `strict` is sure to keep to `loose` too. */
export function allowsAllOf(loose: readonly ReachLimit[], strict: readonly ReachLimit[]): boolean {
  return loose.every((a) => strict.some((b) => b.perHop === a.perHop && b.most <= a.most));
}
