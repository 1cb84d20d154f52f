import type { Routing, Splits } from "../../../candidates/candidate.js";
import { sumOver } from "../../../candidates/routes/graph.js";
import { leastOfSplits } from "../../../candidates/splits.js";
import type { Instance } from "../../instance/instance.js";
import { choicesSize } from "../../models/choices.js";
import type { SearchRecord } from "../../record.js";
import { Steps } from "../../steps.js";
import type { Method } from "../method.js";
import { boundOnCost, boundOnWidth, type Priced, WeightAscent } from "./weight-ascent.js";

const MOST_ITERATIONS = 600;
const FIRST_ITERATIONS = 30;

/**
 * Bounds an instance whose LP may not finish. With occupied spectrum it also bounds the width alone, which tells the
 * LP how much of that spectrum lies below every plan's top.
 */
export const fibreWeights: Method = {
  name: "fibre weights",
  supports: ({ objective, blocking }) => objective.slice > 0 && !blocking,
  start(record) {
    const { routes, fibres, objective, spectrum } = record.instance;
    const used = [...new Set(routes.flatMap((route) => route.fibres))];
    const hops = 1000 + 5 * choicesSize(record.instance) + 50 * fibres;
    const ascents = [
      ...(!spectrum.hasOccupied && !record.onlyWidthVaries
        ? []
        : [{ ascent: new WeightAscent(fibres, used, 1), equipment: 0 }]),
      ...(record.onlyWidthVaries
        ? []
        : [{ ascent: new WeightAscent(fibres, used, objective.slice), equipment: objective.equipment }]),
    ];
    return ({ steps, clock }) => {
      for (const { ascent, equipment } of ascents) {
        const left = new Steps(
          Math.max(steps, ascent.iterations === 0 ? FIRST_ITERATIONS * hops : 0),
          clock.share(1 / ascents.length),
          () => 0,
        );
        for (; left.left && ascent.iterations < MOST_ITERATIONS && !record.solved; left.spend(hops))
          iterate(record, ascent, equipment);
      }
    };
  },
};

function iterate(record: SearchRecord, ascent: WeightAscent, equipment: number): void {
  const { spectrum, objective, maxWidth } = record.instance;
  const { total, loads } = priceListed(record.instance, ascent.weights, equipment);
  const widest = Math.min(maxWidth, record.cost / objective.slice);
  if (equipment === 0) record.raiseWidth(boundOnWidth(spectrum, ascent.weights, total));
  else if (Number.isFinite(widest)) {
    record.raiseBound(
      Math.min(record.cost, boundOnCost(spectrum, ascent.weights, total, objective.slice, [record.leastWidth, widest])),
    );
  }
  ascent.update(loads, (fibre) => spectrum.occupiedBelow(fibre, record.leastWidth));
}

export function priceListed({ groups, fibres }: Instance, weights: Float64Array, equipment: number): Priced {
  const loads = new Float64Array(fibres);
  let total = 0;
  for (const { routings, demands } of groups) {
    let [least, best] = [Number.POSITIVE_INFINITY, routings[0]];
    for (const routing of routings) {
      const price = priceOfRouting(routing, weights, equipment);
      if (price < least) [least, best] = [price, routing];
    }
    total += demands.length * least;
    for (const { route, splits } of best.segments) {
      const { width } = cheapestSplit(splits, sumOver(route.fibres, weights), equipment);
      for (const fibre of route.fibres) loads[fibre] += demands.length * width;
    }
  }
  return { total, loads };
}

/** No candidate on the routing is cheaper, with these prices on its slices and its equipment. */
export function priceOfRouting({ segments }: Routing, weights: Float64Array, equipment: number): number {
  let price = 0;
  for (const { route, splits } of segments) {
    const slice = sumOver(route.fibres, weights);
    const { width, cost } = cheapestSplit(splits, slice, equipment);
    price += slice * width + equipment * cost;
  }
  return price;
}

/** Where not all splits are listed, it gives a width and a cost that none is below. */
function cheapestSplit(splits: Splits, slice: number, equipment: number): { width: number; cost: number } {
  if (!splits.complete)
    return { width: leastOfSplits(splits.gbps, splits, "width"), cost: leastOfSplits(splits.gbps, splits, "cost") };
  let best = splits.list[0];
  for (const split of splits.list)
    if (slice * (split.width - best.width) < equipment * (best.cost - split.cost)) best = split;
  return best;
}
