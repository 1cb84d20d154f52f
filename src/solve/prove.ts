import type { Clock } from "./clock.js";
import type { Path } from "./instance.js";
import { minimise } from "./milp/minimise.js";
import { Model } from "./milp/model.js";
import { trackCliques } from "./models/load.js";
import { addSlotModel, type Frame, slotModelSize } from "./models/slots.js";
import { COST_TOLERANCE, type Standing } from "./standing.js";

/** The share of the time left that the exact model gets, by its size. A larger one would get nowhere. */
const SHARES = [
  { size: 40_000, share: 0.9 },
  { size: 300_000, share: 0.5 },
];

/** Asks the exact model for a cheaper plan than the best known, which proves that one optimal if there is none. */
export function prove(standing: Standing, cliques: readonly Path[][], clock: Clock): void {
  const { instance, cost, leastHeight, leastCardCost, costStep } = standing;
  const floor = costStep === undefined ? leastHeight : standing.heightAtBound(leastCardCost);
  const ceiling = standing.heightToBeat(leastCardCost);
  const frame: Frame = { floor, ceiling, cliques: [...trackCliques(instance), ...cliques.slice(-20)] };
  const size = slotModelSize(instance, frame);
  const share = SHARES.find((limit) => size <= limit.size)?.share;
  if (share === undefined) return;

  const model = new Model();
  const { objective, read } = addSlotModel(model, instance, frame);
  model.atMost(() => "cheaper", objective, cost + instance.guard - COST_TOLERANCE);
  const { values, bound } = minimise(model, objective, clock.share(share));
  if (values !== undefined) standing.offer(read(values));
  standing.raise(Math.min(bound, cost + instance.guard));
}
