// How a demand's rate is split among lightpaths on one route.
import { gcd } from "../base/divisors.js";
import { checkLimit, LIMITS } from "../base/limits.js";
import type { PricedMode, Split, Splits } from "./candidate.js";
import { compareCosts } from "./prices.js";
import { firstInEachRange, fitsInSlotOf, isAsFree, meetsEach } from "./starts.js";
import type { WholeDemands } from "./whole-demands.js";

const MOST_SPLITS = 16;
const MOST_LIGHTPATHS = 48;
const MANY_LIGHTPATHS = 100;
const MOST_RATES = 600;
const MOST_TRIED = 60_000;
/** So many steps of packing whole demands take as long as trying one split. */
const STEPS_A_TRY = 25;

/** How many more splits all the searches for splits of one problem may try. After that, splits are made by a rule. */
export interface SplitBudget {
  tries: number;
}

/** It is spent in about a tenth of the time limit. */
export function splitBudget(seconds: number): SplitBudget {
  return { tries: 100_000 * (seconds + 1) };
}

/** What every rate needs to know about one list of modes. */
interface Summary {
  /** The common divisor of the rates, if they are whole. */
  readonly step: number | undefined;
  /** The modes with the least width and the least cost for a Gb/s. */
  readonly best: { readonly width: PricedMode; readonly cost: PricedMode };
}

const summaries = new WeakMap<readonly PricedMode[], Summary>();

function summaryOf(modes: readonly PricedMode[]): Summary {
  let summary = summaries.get(modes);
  if (summary === undefined) {
    const perGbps = (key: "width" | "cost", a: PricedMode, b: PricedMode): number => a[key] / a.gbps - b[key] / b.gbps;
    const best = (first: "width" | "cost", second: "width" | "cost"): PricedMode =>
      modes.toSorted((a, b) => perGbps(first, a, b) || perGbps(second, a, b) || b.gbps - a.gbps)[0];
    const isWhole = modes.every((mode) => Number.isInteger(mode.gbps));
    const step = isWhole ? modes.reduce((divisor, mode) => gcd(divisor, mode.gbps), 0) : undefined;
    summary = { step, best: { width: best("width", "cost"), cost: best("cost", "width") } };
    summaries.set(modes, summary);
  }
  return summary;
}

export function splitOf(modes: readonly PricedMode[]): Split {
  let [width, cost, cards] = [0, 0, 0];
  for (const mode of modes) {
    width += mode.width;
    cost += mode.cost;
    cards += mode.cards;
  }
  return { modes, width, cost, cards };
}

/** How much of a demand may stay uncarried, as rounding. */
export function roundingGbps(gbps: number): number {
  return gbps * 0.9e-9;
}

/** The least that these modes carry of a demand. Whole rates carry a multiple of their common divisor. */
export function leastCarried(demandGbps: number, modes: readonly PricedMode[]): number {
  const gbps = demandGbps - roundingGbps(demandGbps);
  const { step } = summaryOf(modes);
  return step === undefined ? gbps : step * Math.ceil(gbps / step);
}

/** Drops lightpaths, the widest first, for as long as the rest still carry the rate. */
export function withoutSpares(gbps: number, modes: readonly PricedMode[]): PricedMode[] {
  let spare = modes.reduce((sum, mode) => sum + mode.gbps, 0) - gbps + roundingGbps(gbps);
  return modes
    .toSorted((a, b) => b.width - a.width)
    .filter((mode) => {
      if (mode.gbps > spare) return true;
      spare -= mode.gbps;
      return false;
    });
}

/** Leaves out each item that another is at least as good as. Of equal items the first stays. */
export function undominated<Item>(items: readonly Item[], isAsGood: (a: Item, b: Item) => boolean): Item[] {
  return items.filter((b, j) => !items.some((a, i) => i !== j && isAsGood(a, b) && (i < j || !isAsGood(b, a))));
}

export function isAsGoodMode(a: PricedMode, b: PricedMode): boolean {
  return a.gbps >= b.gbps && a.width <= b.width && comparePrice(a, b) <= 0 && fitsInSlotOf(a, b);
}

/** Why a split is kept although another is as narrow and as cheap: for having fewer cards, or fewer lightpaths. */
export interface SplitRanking {
  readonly cards?: boolean;
  readonly lightpaths?: boolean;
}

/** These splits, or if they are too many the narrowest, the cheapest, and the narrowest in each band. */
export function listed(splits: Splits, ranking: SplitRanking): Splits {
  const { list } = splits;
  if (list.length <= MOST_SPLITS || ranking.lightpaths) return splits;
  return { ...splits, list: fewOf(list), complete: false };
}

function fewOf(list: readonly Split[]): Split[] {
  const kept = new Set([list[0], cheapestOf(list), ...firstInEachRange(list)]);
  return list.filter((split) => kept.has(split));
}

/** It is the last of a list, unless a wider and dearer one follows that can lie where the cheapest can't. */
export function cheapestOf(list: readonly Split[]): Split {
  let cheapest = list[list.length - 1];
  for (let at = list.length - 2; at >= 0; at--) if (compareCosts(list[at].cost, cheapest.cost) < 0) cheapest = list[at];
  return cheapest;
}

/** The splits worth considering for a rate. */
export function splitsFor(
  gbps: number,
  modes: readonly PricedMode[],
  ranking: SplitRanking,
  budget: SplitBudget,
): Splits {
  const all = efficientSplits(gbps, modes, (splits) => efficient(splits, ranking), budget);
  if (all !== undefined) return listed({ gbps, modes, list: all, complete: true }, ranking);

  // A large demand takes as many lightpaths as it can fill of the narrowest or the cheapest mode, and splits the rest.
  const { width, cost } = summaryOf(modes).best;
  const countOf = (bulk: PricedMode): number => Math.ceil((gbps - roundingGbps(gbps)) / bulk.gbps) - 1;
  checkLimit("lightpaths", countOf(width));
  const byRange = modes
    .flatMap(({ starts = [] }) => starts)
    .map((range) => summaryOf(modes.filter(({ starts }) => meetsEach(starts, [range]))).best.width);
  const bulks = [...new Set([width, cost, ...byRange])].filter((bulk) => countOf(bulk) <= LIMITS.lightpaths.most);
  const splits = bulks.flatMap((bulk) => {
    const count = countOf(bulk);
    const rest = gbps - count * bulk.gbps;
    const endings = efficientSplits(rest, modes, (some) => efficient(some, {}), budget) ?? singles(rest, modes, bulk);
    // The lists of a huge demand are long, so it keeps only the narrowest and the cheapest ending.
    const kept = count > MANY_LIGHTPATHS ? fewOf(endings) : endings;
    return Array.from(kept, (ending) =>
      splitOf(withoutSpares(gbps, new Array<PricedMode>(count).fill(bulk).concat(ending.modes))),
    );
  });
  return { gbps, modes, list: efficient(splits, {}), complete: modes.length === 1 };
}

/** The narrowest and the cheapest way to carry a rate in one lightpath, which `enough` can. */
function singles(gbps: number, modes: readonly PricedMode[], enough: PricedMode): Split[] {
  let [narrowest, cheapest] = [enough, enough];
  for (const mode of modes) {
    if (mode.gbps < gbps) continue;
    if ((mode.width - narrowest.width || comparePrice(mode, narrowest)) < 0) narrowest = mode;
    if ((compareCosts(mode.cost, cheapest.cost) || mode.width - cheapest.width) < 0) cheapest = mode;
  }
  return efficient([splitOf([narrowest]), splitOf([cheapest])], {});
}

/** The splits of `splits`, which were ranked by their lightpaths too, where each mode is replaced by a dearer copy. */
export function repriced(splits: Splits, dearer: (mode: PricedMode) => PricedMode, ranking: SplitRanking): Splits {
  const list = splits.list.map(({ modes }) => splitOf(modes.map(dearer)));
  return listed({ ...splits, modes: splits.modes.map(dearer), list: efficient(list, ranking) }, ranking);
}

/** The split that lightpaths of enough rate make, without their spares. If whole demands don't fit them, the narrowest. */
export function splitFrom({ gbps, whole, list }: Splits, lightpaths: readonly PricedMode[]): Split {
  if (whole === undefined) return splitOf(withoutSpares(gbps, lightpaths));
  const packing = whole.packedInto(lightpaths);
  if (packing === undefined) return list[0];
  const used = lightpaths.filter((_, at) => packing[at].length > 0);
  whole.remember(
    used,
    packing.filter(({ length }) => length > 0),
  );
  return splitOf(used);
}

/**
 * Dynamic programming over the rate, or the whole demands, still to carry, in which `keep` drops the splits that others beat.
 * It gives up when the rate takes many lightpaths, or the modes' rates have many distinct sums, or the budget is spent.
 */
export function efficientSplits(
  payload: number | WholeDemands,
  modes: readonly PricedMode[],
  keep: (splits: Split[]) => Split[],
  budget: SplitBudget,
): Split[] | undefined {
  const gbps = typeof payload === "number" ? payload : 0;
  if (budget.tries <= 0 || modes.some((mode) => gbps > mode.gbps * MOST_LIGHTPATHS)) return undefined;
  const known = new Map<number | WholeDemands, Split[]>();
  const nothing = [splitOf([])];
  let tried = 0;
  const tooMany = (): boolean => known.size > MOST_RATES || tried > MOST_TRIED;
  const restsAfter = (left: WholeDemands, mode: PricedMode): readonly WholeDemands[] | undefined => {
    const before = left.known.steps;
    const rests = left.restsAfter(mode.gbps);
    tried += (left.known.steps - before) / STEPS_A_TRY;
    return rests;
  };
  const carry = (left: number | WholeDemands, depth: number): Split[] => {
    if (typeof left === "number" ? left <= roundingGbps(gbps) : left.isEmpty) return nothing;
    let splits = known.get(left);
    if (splits === undefined) {
      const extended: Split[] = [];
      for (const first of modes) {
        if (tooMany()) return nothing;
        const rests = typeof left === "number" ? [left - first.gbps] : restsAfter(left, first);
        if (rests === undefined || depth > MOST_LIGHTPATHS) tried = Number.POSITIVE_INFINITY;
        for (const rest of rests ?? []) {
          if (tooMany()) return nothing;
          for (const split of carry(rest, depth + 1)) extended.push(splitOf([first, ...split.modes]));
        }
      }
      tried += extended.length;
      splits = keep(extended);
      known.set(left, splits);
    }
    return splits;
  };
  const splits = carry(payload, 0);
  budget.tries -= Math.min(tried, MOST_TRIED) + 10 * known.size;
  return tooMany() ? undefined : splits;
}

export function compareSplits(a: Split, b: Split): number {
  return a.width - b.width || comparePrice(a, b) || a.modes.length - b.modes.length;
}

/** The splits that no other one beats, by rising width. */
export function efficient(splits: Split[], ranking: SplitRanking): Split[] {
  const kept: Split[] = [];
  for (const split of splits.sort(compareSplits)) {
    if (kept.findLast((narrower) => beats(narrower, split, ranking)) === undefined) kept.push(split);
  }
  return kept;
}

/** Whether `b` is needless beside `a`, which is no wider. */
function beats(a: Split, b: Split, { cards, lightpaths }: SplitRanking): boolean {
  if (lightpaths && a.modes.length > b.modes.length) return false;
  return (cards ? comparePrice(a, b) : compareCosts(a.cost, b.cost)) <= 0 && isAsFree(a, b);
}

function comparePrice(a: PricedMode | Split, b: PricedMode | Split): number {
  return compareCosts(a.cost, b.cost) || a.cards - b.cards;
}

/** No split of this rate is narrower, or cheaper, than this. */
export function leastOfSplits(gbps: number, { modes, list, complete }: Splits, key: "width" | "cost"): number {
  if (complete) return (key === "width" ? list[0] : cheapestOf(list))[key];
  const best = summaryOf(modes).best[key];
  const least = (best[key] / best.gbps) * (gbps - roundingGbps(gbps));
  return key === "width" ? Math.ceil(least) : least;
}
