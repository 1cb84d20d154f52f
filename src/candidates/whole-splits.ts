// The splits of a groomed demand whose members must each lie whole in one lightpath.
import type { PricedMode, Split, Splits } from "./candidate.js";
import { compareCosts } from "./prices.js";
import { efficient, efficientSplits, listed, type SplitBudget, type SplitRanking, splitOf } from "./splits.js";
import { holds, sum, type WholeDemands } from "./whole-demands.js";

/** So few steps find most packings, and a miss only costs the search that follows. */
const QUICK_STEPS = 3000;

/** `loose` are the splits of the members' total rate, as if they could be split. Some mode must hold the fastest member. */
export function wholeSplits(whole: WholeDemands, loose: Splits, ranking: SplitRanking, budget: SplitBudget): Splits {
  const { gbps, modes } = loose;
  const steps = budget.tries > 0 ? QUICK_STEPS : 0;
  const fitting = loose.list.filter((split) => whole.packedInto(split.modes, steps)?.every(({ length }) => length > 0));
  if (loose.complete && fitting.length === loose.list.length) return { ...loose, whole };
  const all = efficientSplits(whole, modes, (splits) => efficient(splits, ranking), budget);
  if (all !== undefined) return listed({ gbps, whole, modes, list: all, complete: true }, ranking);
  const packed = [...new Set(modes.map((mode) => mode.gbps))].flatMap((lineGbps) =>
    firstFitSplits(whole, modes, lineGbps),
  );
  return listed({ gbps, whole, modes, list: efficient([...fitting, ...packed], ranking), complete: false }, ranking);
}

/**
 * First fit, the fastest member first, into lightpaths of one rate, or of the least that holds a faster member. Each
 * lightpath then takes the narrowest mode that holds its members, or in a second split the cheapest.
 */
function firstFitSplits(whole: WholeDemands, modes: readonly PricedMode[], lineGbps: number): Split[] {
  const holding = (gbps: number): PricedMode[] => modes.filter((mode) => holds(mode.gbps, gbps));
  const lightpaths: { lineGbps: number; gbps: number; rates: number[] }[] = [];
  for (const gbps of whole.rates) {
    let own = lightpaths.find((lightpath) => holds(lightpath.lineGbps, lightpath.gbps + gbps));
    if (own === undefined) {
      own = { lineGbps: Math.max(lineGbps, Math.min(...holding(gbps).map((mode) => mode.gbps))), gbps: 0, rates: [] };
      lightpaths.push(own);
    }
    own.rates.push(gbps);
    own.gbps += gbps;
  }
  const packing = lightpaths.map(({ rates }) => rates);
  const narrower = (a: PricedMode, b: PricedMode): number => a.width - b.width || compareCosts(a.cost, b.cost);
  const cheaper = (a: PricedMode, b: PricedMode): number => compareCosts(a.cost, b.cost) || a.width - b.width;
  return [narrower, cheaper].map((compare) => {
    const chosen = packing.map((rates) => holding(sum(rates)).sort(compare)[0]);
    whole.remember(chosen, packing);
    return splitOf(chosen);
  });
}
