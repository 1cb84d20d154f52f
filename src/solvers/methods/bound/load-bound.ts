// The methods that solve the load model. Each gives a bound, and routes and modes to pack.

import type { Selection } from "../../instance/assignment.js";
import type { Instance } from "../../instance/instance.js";
import { tolerance } from "../../instance/objective.js";
import { choicesSize } from "../../models/choices.js";
import type { SearchRecord } from "../../record.js";
import { LoadModel } from "../load-model.js";
import type { Method } from "../method.js";

/** A larger model would not fit in memory. */
const MOST_COEFFICIENTS = 3e6;
const FIRST_NODES = 50;

const supports = (instance: Instance): boolean => choicesSize(instance) <= MOST_COEFFICIENTS;

function suggest({ hints }: SearchRecord, selection: Selection | undefined): void {
  if (selection !== undefined) hints.suggestions.push({ selection });
}

/** Solves the LP, and solves it again whenever there are new weights on routes. A ring's flow goes straight to the MILP. */
export const loadLp: Method = {
  name: "load LP",
  supports,
  start:
    (record) =>
    ({ clock }) => {
      const known = LoadModel.sharedBy(record);
      const model = known ?? LoadModel.share(record);
      if (known === undefined && !model.isFlow) suggest(record, model.relax(clock));
      else if (model.addNewWeights()) suggest(record, model.relax(clock.share(0.4)));
    },
};

/** Branches, with four times the nodes in each turn. A large model looks only for a selection cheaper than the last. */
export const loadMilp: Method = {
  name: "load MILP",
  start(record) {
    let nodes = FIRST_NODES;
    return ({ clock }) => {
      const model = LoadModel.sharedBy(record);
      if (model === undefined || model.proven) return;
      const toBeat = Math.min(record.cost, suggestionMayImprove(record) ? record.hints.suggestedCost : record.cost);
      suggest(record, model.branch(nodes, clock, model.isSmall ? undefined : toBeat));
      nodes = Math.min(2 ** 30, 4 * nodes);
    };
  },
};

/** Whether the last suggestion is above the bound even if it packs without a hole. */
export function suggestionMayImprove({ hints, lowerBound }: SearchRecord): boolean {
  return hints.suggestedCost > lowerBound + tolerance(lowerBound);
}
