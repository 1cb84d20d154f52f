import type { Starts } from "../network/bands.js";
import type { Payload, PricedMode, ReachLimit, Split, Splits } from "./candidate.js";
import { compareCosts } from "./prices.js";
import { allowsAllOf, isWithin, tightest } from "./reach.js";
import { type Hops, sumOver } from "./routes/graph.js";
import {
  compareSplits,
  efficientSplits,
  isAsGoodMode,
  leastCarried,
  repriced,
  roundingGbps,
  type SplitBudget,
  type SplitRanking,
  splitsFor,
  undominated,
} from "./splits.js";
import { joinBands, meetsEach } from "./starts.js";
import { holds, KnownDemands, WholeDemands } from "./whole-demands.js";
import { wholeSplits } from "./whole-splits.js";

/** The totals of a split, and the limits that a route must keep to for all its modes to reach. */
export interface SplitWithReach {
  readonly width: number;
  /** What it costs on a segment of no length, and what each km adds. */
  readonly cost: number;
  readonly perKm: number;
  readonly limits: readonly ReachLimit[];
  /** The slices on which any of its lightpaths may start. Absent if one may lie anywhere. */
  readonly starts?: readonly Starts[];
}

/** The rules that decide a segment's splits. */
export interface SplitRules {
  readonly guard: number;
  readonly splitting: boolean;
  readonly kmPrice: number;
  /** By fibre. */
  readonly km: Float64Array;
  /** Whether a split that has fewer cards is kept even if it is wider and no cheaper. */
  readonly rankCards: boolean;
  readonly budget: SplitBudget;
}

interface InReach {
  readonly modes: readonly PricedMode[];
  /** By the demand's rate, by the rate that is carried for it, or by its whole demands. They leave out the price of km. */
  readonly splits: Map<number | WholeDemands, Splits>;
}

/** The copies of modes and of splits whose costs include a segment's km. */
interface AtLength {
  readonly modes: Map<PricedMode, PricedMode>;
  readonly splits: Map<Splits, Splits>;
}

/** So many comparisons of two splits' reaches take as long as trying one split. */
const COMPARISONS_A_TRY = 20;

/** Some modes, and what they offer a demand on a route. */
export class ModeSet {
  /** By the rate that one lightpath must hold. */
  private readonly furthest = new Map<number, readonly (readonly ReachLimit[])[]>();
  /** For each quantity that limits a mode, the distinct limits in rising order. */
  private readonly thresholds: readonly (readonly [perHop: Float64Array, mosts: readonly number[]])[];
  /** By how many of each quantity's limits a route exceeds, and by which modes that leaves. */
  private readonly inReach = new Map<string, InReach>();
  /** By mode: the indices of those that make it needless wherever they reach. */
  private readonly beatenBy: (readonly number[] | undefined)[] = [];
  private forOneGbps: readonly SplitWithReach[] | undefined;
  private readonly onAnyRoute = new Map<number | WholeDemands, readonly SplitWithReach[]>();
  private readonly wholeDemands = new KnownDemands();
  private readonly byKm = new Map<number, AtLength>();

  constructor(
    readonly modes: readonly PricedMode[],
    private readonly rules: SplitRules,
  ) {
    const reaches = [...new Set(modes.map(({ limits }) => limits))];
    const mosts = new Map<Float64Array, Set<number>>();
    for (const { perHop, most } of reaches.flat()) mosts.set(perHop, (mosts.get(perHop) ?? new Set()).add(most));
    this.thresholds = [...mosts].map(([perHop, own]) => [perHop, [...own].sort((a, b) => a - b)]);
  }

  covers(payload: Payload, hops: Hops): boolean {
    return this.furthestFor(payload).some((limits) => isWithin(limits, hops));
  }

  /** The reaches, none of which includes another, of the modes that can carry the payload. */
  furthestFor({ rates }: Payload): readonly (readonly ReachLimit[])[] {
    const gbps = this.rules.splitting ? 0 : (rates[0] ?? 0);
    let furthest = this.furthest.get(gbps);
    if (furthest === undefined) {
      furthest = undominated([...new Set(holding(this.modes, gbps).map(({ limits }) => limits))], allowsAllOf);
      this.furthest.set(gbps, furthest);
    }
    return furthest;
  }

  /** Undefined if no mode that can carry the payload reaches that far. */
  splitsOn(payload: Payload, hops: Hops): Splits | undefined {
    const inReach = this.modesOn(hops);
    const whole = this.wholeOf(payload);
    if (inReach.modes.length === 0 || (whole !== undefined && !this.covers(payload, hops))) return undefined;
    const splits =
      whole === undefined ? this.looseSplits(payload.gbps, inReach) : this.splitsOfWhole(payload.gbps, whole, inReach);
    return this.rules.kmPrice > 0 ? this.withKm(splits, sumOver(hops, this.rules.km)) : splits;
  }

  /**
   * Splits among which is the cheapest one on every route, whatever a slice costs. Where there would be too many, it
   * gives a lower bound instead: whole demands may be split, or each mode stands for a fraction of its lightpaths.
   */
  splitsOnAnyRoute(payload: Payload): readonly SplitWithReach[] {
    if (this.furthestFor(payload).length === 0) return [];
    const gbps = Math.max(payload.gbps, leastCarried(payload.gbps, this.modes));
    const whole = this.wholeOf(payload);
    let found = this.onAnyRoute.get(whole ?? gbps);
    if (found === undefined) {
      const { budget, kmPrice } = this.rules;
      const modes = holding(this.modes, whole?.rates.at(-1) ?? 0);
      const keep = (splits: Split[]): Split[] => {
        const kept = efficientOnSomeRoute(splits, kmPrice);
        budget.tries -= (splits.length * kept.length) / COMPARISONS_A_TRY;
        return kept;
      };
      const splits = modes.length > 64 ? undefined : efficientSplits(whole ?? gbps, modes, keep, budget);
      if (splits === undefined && whole === undefined) return this.fractional(gbps);
      found = splits?.map((split) => withReach(split, kmPrice)) ?? this.asIfSplit(payload);
      this.onAnyRoute.set(whole ?? gbps, found);
    }
    return found;
  }

  private wholeOf({ rates }: Payload): WholeDemands | undefined {
    return this.rules.splitting || rates.length === 0 ? undefined : WholeDemands.of(rates, this.wholeDemands);
  }

  private get ranking(): SplitRanking {
    return { cards: this.rules.rankCards, lightpaths: this.rules.kmPrice > 0 };
  }

  private looseSplits(gbps: number, { modes, splits }: InReach): Splits {
    let found = splits.get(gbps);
    if (found === undefined) {
      const carried = Math.max(gbps, leastCarried(gbps, modes));
      found = splits.get(carried) ?? splitsFor(carried, modes, this.ranking, this.rules.budget);
      splits.set(carried, found).set(gbps, found);
    }
    return found;
  }

  private splitsOfWhole(gbps: number, whole: WholeDemands, inReach: InReach): Splits {
    let found = inReach.splits.get(whole);
    if (found === undefined) {
      const modes = holding(inReach.modes, whole.rates[whole.rates.length - 1]);
      const loose = this.looseSplits(
        gbps,
        modes.length < inReach.modes.length ? { modes, splits: new Map() } : inReach,
      );
      found = whole.rates.length === 1 ? loose : wholeSplits(whole, loose, this.ranking, this.rules.budget);
      inReach.splits.set(whole, found);
    }
    return found;
  }

  private withKm(splits: Splits, km: number): Splits {
    const known = this.byKm.get(km) ?? { modes: new Map(), splits: new Map() };
    this.byKm.set(km, known);
    const dearer = (mode: PricedMode): PricedMode =>
      known.modes.get(mode) ?? known.modes.set(mode, { ...mode, cost: mode.cost + this.rules.kmPrice * km }).get(mode);
    const found = known.splits.get(splits) ?? repriced(splits, dearer, { cards: this.rules.rankCards });
    known.splits.set(splits, found);
    return found;
  }

  /** The splits of the payload's rate, each only on routes where some mode holds its fastest demand. */
  private asIfSplit(payload: Payload): SplitWithReach[] {
    const loose = this.splitsOnAnyRoute({ ...payload, rates: [] });
    const within = (limits: readonly ReachLimit[]) =>
      loose.map((split) => ({ ...split, limits: tightest(split.limits, limits) }));
    return undominated(this.furthestFor(payload).flatMap(within), isAsGoodSplit);
  }

  private fractional(gbps: number): SplitWithReach[] {
    const times = ({ width, cost, perKm, limits, starts }: SplitWithReach, factor: number): SplitWithReach => {
      return { width: factor * width, cost: factor * cost, perKm: factor * perKm, limits, starts };
    };
    this.forOneGbps ??= undominated(
      this.modes.map((mode) => times({ ...mode, perKm: this.rules.kmPrice }, 1 / mode.gbps)),
      isAsGoodSplit,
    );
    return this.forOneGbps.map((split) => times(split, gbps - roundingGbps(gbps)));
  }

  private modesOn(hops: Hops): InReach {
    let key = "exceeds ";
    for (const [perHop, mosts] of this.thresholds) {
      const sum = sumOver(hops, perHop);
      key += `${mosts.findIndex((most) => sum <= most)} `;
    }
    let found = this.inReach.get(key);
    if (found === undefined) {
      const reaches = this.modes.map(({ limits }) => isWithin(limits, hops));
      const kept = [...reaches.keys()].filter(
        (at) => reaches[at] && !this.betterThan(at).some((other) => reaches[other]),
      );
      found = this.inReach.get(`${kept}`) ?? { modes: joinBands(kept.map((at) => this.modes[at])), splits: new Map() };
      this.inReach.set(`${kept}`, found).set(key, found);
    }
    return found;
  }

  /** Of modes that are equally good, the first beats the others. */
  private betterThan(at: number): readonly number[] {
    const { modes } = this;
    this.beatenBy[at] ??= [...modes.keys()].filter(
      (other) =>
        other !== at && isAsGoodMode(modes[other], modes[at]) && (other < at || !isAsGoodMode(modes[at], modes[other])),
    );
    return this.beatenBy[at];
  }
}

/** The modes of which one lightpath holds this rate. */
function holding(modes: readonly PricedMode[], gbps: number): readonly PricedMode[] {
  return gbps === 0 ? modes : modes.filter((mode) => holds(mode.gbps, gbps));
}

function withReach({ modes, width, cost }: Split, kmPrice: number): SplitWithReach {
  const limits = modes.map((mode) => mode.limits).reduce(tightest);
  const starts = modes.every((mode) => mode.starts)
    ? [...new Set(modes.flatMap((mode) => mode.starts ?? []))]
    : undefined;
  return { width, cost, perKm: kmPrice * modes.length, limits, starts };
}

function isAsGoodSplit(a: SplitWithReach, b: SplitWithReach): boolean {
  return (
    a.width <= b.width &&
    compareCosts(a.cost, b.cost) <= 0 &&
    a.perKm <= b.perKm &&
    allowsAllOf(a.limits, b.limits) &&
    meetsEach(a.starts, b.starts)
  );
}

function efficientOnSomeRoute(splits: Split[], kmPrice: number): Split[] {
  const kept: SplitWithReach[] = [];
  return splits.sort(compareSplits).filter((split) => {
    const own = withReach(split, kmPrice);
    return !kept.some((other) => isAsGoodSplit(other, own)) && kept.push(own) > 0;
  });
}
