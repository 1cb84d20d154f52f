// Minimises cost, then slices, then cards, so that no figure depends on which optimum HiGHS happens to find.
import { commonStep } from "../../base/divisors.js";
import type { Split } from "../../candidates/candidate.js";
import type { Clock } from "../clock.js";
import type { Instance } from "../instance/instance.js";
import { tolerance } from "../instance/objective.js";
import { type Minimum, minimiseTight } from "../milp/minimise.js";
import { evaluate, type Model, type Term } from "../milp/model.js";
import { type CandidateVariables, hasAllSplits } from "./choices.js";

/** `bound` and `proven` speak of the cost. */
export interface RankedMinimum extends Minimum {
  readonly ranked: boolean;
}

/** Past this, a unit of the combined objective would drown in HiGHS's tolerances. */
const MOST_WEIGHT = 1e8;

export function minimiseRanked(
  model: Model,
  instance: Instance,
  choices: CandidateVariables,
  clock: Clock,
): RankedMinimum {
  const weights = rankWeights(instance);
  if (weights === undefined) return minimiseInTurn(model, choices, clock);
  const combined: Term[] = [[weights.slice, choices.width]];
  for (const { variable, split } of choices.splits) combined.push([weights.split(split), variable]);
  const { values, proven, bound } = minimiseTight(model, combined, clock.share(0.7), { step: 1 });
  if (!proven) return { ...minimiseTight(model, choices.objective, clock, { start: values }), ranked: false };
  return { values, proven, bound: values === undefined ? bound : evaluate(choices.objective, values), ranked: true };
}

/** The whole numbers for which a slice and a split count in one objective that ranks plans alike. */
export interface RankWeights {
  readonly slice: number;
  split(split: Split): number;
}

/**
 * A slice outweighs any difference in cards. A step of cost outweighs that and the slices that a dearer plan can save,
 * which are fewer than the spread of card costs. Undefined if there are no such weights that are small enough.
 */
export function rankWeights(instance: Instance): RankWeights | undefined {
  const { slice, equipment } = instance.objective;
  if (slice <= 0 || !instance.groups.every((group) => hasAllSplits(group))) return undefined;
  const lists = new Set<readonly Split[]>();
  for (const { routings } of instance.groups)
    for (const { segments } of routings) for (const { splits } of segments) lists.add(splits.list);
  const splits = [...lists].flat();
  const inSlices = equipment / slice;
  const step = commonStep([1, ...splits.map(({ cost }) => cost * inSlices)]);
  if (step === undefined || !splits.every(({ cards }) => Number.isInteger(cards))) return undefined;
  const steps = Math.round(1 / step);
  const perSlice = spreadOf(instance, "cards") + 1;
  const perStep = perSlice * (Math.ceil(spreadOf(instance, "cost") * inSlices) + 1);
  const weights: RankWeights = {
    slice: steps * perStep + perSlice,
    split: ({ cost, cards }) => Math.round(cost * inSlices * steps) * perStep + cards,
  };
  return weights.slice <= MOST_WEIGHT && splits.every((split) => weights.split(split) <= MOST_WEIGHT)
    ? weights
    : undefined;
}

/** By how much two plans can differ in their cards, or in what those cost. */
function spreadOf({ groups }: Instance, key: "cards" | "cost"): number {
  let spread = 0;
  for (const group of groups) {
    let least = Number.POSITIVE_INFINITY;
    let most = 0;
    for (const { segments } of group.routings) {
      if (segments.length === 0) least = 0;
      for (const split of segments[0]?.splits.list ?? []) {
        least = Math.min(least, split[key]);
        most = Math.max(most, split[key]);
      }
    }
    spread += group.demands.length * (most - least);
  }
  return spread;
}

function minimiseInTurn(model: Model, choices: CandidateVariables, clock: Clock): RankedMinimum {
  const cheapest = minimiseTight(model, choices.objective, clock);
  if (!cheapest.proven || cheapest.values === undefined) return { ...cheapest, ranked: cheapest.proven };
  const cost = evaluate(choices.objective, cheapest.values);
  const isAsCheap = ({ values, proven }: Minimum): boolean =>
    proven && values !== undefined && evaluate(choices.objective, values) <= cost + tolerance(cost);
  const slices: Term[] = [[1, choices.width]];
  model.atMost(() => "least_cost", choices.objective, cost + tolerance(cost) / 2);
  const narrowest = minimiseTight(model, slices, clock, { start: cheapest.values, step: 1 });
  if (!isAsCheap(narrowest)) return { ...cheapest, ranked: false };
  model.atMost(() => "least_slices", slices, Math.round(narrowest.bound));
  const cards = choices.splits.map(({ variable, split }): Term => [split.cards, variable]);
  const fewest = minimiseTight(model, cards, clock, { start: narrowest.values });
  return { ...cheapest, values: (isAsCheap(fewest) ? fewest : narrowest).values, ranked: isAsCheap(fewest) };
}
