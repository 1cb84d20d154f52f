import type { Clock } from "../../clock.js";
import { tolerance } from "../../instance/objective.js";
import { minimise, minimiseUnderTightCap } from "../../milp/minimise.js";
import { Model } from "../../milp/model.js";
import { choicesSize } from "../../models/choices.js";
import { type Clique, fibreCliques, merged } from "../../models/load.js";
import { addSlotModel, isSlotModelExact, slotModelSize } from "../../models/slots.js";
import type { SearchRecord } from "../../record.js";
import { LoadModel } from "../load-model.js";
import type { Method } from "../method.js";

/** Past this many coefficients the model gets nowhere in any time that a user would wait. */
const MOST_COEFFICIENTS = 400_000;
const STEPS_A_COEFFICIENT = 2500;
const EXTRA_CLIQUES = 20;

/** Solves the exact model, in the first turn whose steps are enough for its size. */
export const slotMilp: Method = {
  name: "slot MILP",
  supports: (instance) => choicesSize(instance) <= MOST_COEFFICIENTS,
  start(record) {
    let cliques: Clique[] | undefined;
    let tried = false;
    return ({ steps, clock }) => {
      if (tried) return;
      const { routes, unit } = record.instance;
      if (Math.min(MOST_COEFFICIENTS, steps / STEPS_A_COEFFICIENT) < (routes.length * record.leastWidth) / unit) return;
      cliques ??= fibreCliques(record.instance);
      const size = slotModelSize(record.instance, {
        floor: 0,
        ceiling: record.widthToBeat(record.leastOtherCost),
        cliques,
      });
      if (!(size <= MOST_COEFFICIENTS) || steps < STEPS_A_COEFFICIENT * size) return;
      tried = true;
      if (isSlotModelExact(record.instance)) findCheaperPlan(record, cliques, clock.share(size < 30_000 ? 0.9 : 0.5));
    };
  },
};

/** If there is no cheaper plan than the incumbent, that one is optimal. */
function findCheaperPlan(record: SearchRecord, onFibres: readonly Clique[], clock: Clock): void {
  const toBeat = record.cost;
  const { floor, ceiling } = new LoadModel(record).widthsOfCheaperPlans(clock.share(0.2));
  let bound = toBeat;
  if (floor <= ceiling) {
    const model = new Model();
    const cliques = [...onFibres, ...record.hints.cliques.slice(-EXTRA_CLIQUES).map((routes) => ({ routes }))];
    const { objective, read } = addSlotModel(model, record.instance, { floor, ceiling, cliques });
    model.atMost(() => "cheaper", merged(objective), toBeat - Math.max(tolerance(toBeat), (record.costStep ?? 0) / 2));
    const minimum = (record.costStep ? minimise : minimiseUnderTightCap)(model, objective, clock);
    if (minimum.values !== undefined) record.propose(read(minimum.values));
    bound = Math.min(toBeat, minimum.bound);
  }
  record.raiseBound(bound);
}
