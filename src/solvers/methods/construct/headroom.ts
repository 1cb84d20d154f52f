// The cheapest routes that take least room fill many fibres to the very top, and such a selection packs with holes.
// Only a few of those fibres need be full. This finds routes that cost as little, and leave headroom on the others.

import type { Clock } from "../../clock.js";
import type { Selection } from "../../instance/assignment.js";
import { tolerance } from "../../instance/objective.js";
import { Model, type Term } from "../../milp/model.js";
import { Relaxation } from "../../milp/relaxation.js";
import { addCandidateVariables } from "../../models/choices.js";
import { addClique, fibreCliques, merged, roomTaken } from "../../models/load.js";
import type { SearchRecord } from "../../record.js";
import type { Method } from "../method.js";

/** Successive shares of the spectrum width, and how many slices times hops a free slice in each is worth. */
const HEADROOM = [
  { share: 0.02, worth: 20 },
  { share: 0.04, worth: 8 },
  { share: 0.08, worth: 3 },
];

/** The share of the gap that is given up for routes that leave more room. */
const GAP_GIVEN_UP = 0.2;
/** The cost that a selection may have if it packs more easily than one at the bound. */
function costWithSlack({ lowerBound, cost }: SearchRecord): number {
  return lowerBound + GAP_GIVEN_UP * (cost - lowerBound);
}

/** Whether holes in the packing, and not the choice of routes, are what keeps a plan from its bound. */
export function packsLoosely({ cost, lowerBound, hints }: SearchRecord): boolean {
  return Number.isFinite(cost) && cost - hints.suggestedCost > Math.max(0.008 * lowerBound, (cost - lowerBound) / 2);
}

export const headroom: Method = {
  name: "headroom",
  supports: ({ contiguous, objective, groups }) =>
    contiguous && objective.slice > 0 && groups.some(({ routings }) => routings.length > 1),
  start:
    (record) =>
    ({ clock }) => {
      const cost = packsLoosely(record) ? costWithSlack(record) : undefined;
      const selection = withHeadroom(record, cost ?? record.lowerBound, clock);
      if (selection !== undefined) record.hints.suggestions.push({ selection, cost });
    },
};

/** Rounds an LP's solution that costs no more than `cost`. It gives no bound. */
export function withHeadroom(record: SearchRecord, cost: number, clock: Clock): Selection | undefined {
  const { instance, leastWidth } = record;
  const model = new Model();
  const choices = addCandidateVariables(model, instance);
  const objective = roomTaken(instance, choices);
  const units = (cost - record.leastOtherCost) / instance.objective.slice / instance.unit;
  for (const clique of [...fibreCliques(instance), ...record.hints.cliques.map((routes) => ({ routes }))]) {
    const free = HEADROOM.map(({ share, worth }): Term => {
      const variable = model.variable(() => "headroom", { upper: share * units });
      objective.push([-worth, variable]);
      return [1, variable];
    });
    addClique(model, instance, choices, clique, leastWidth, free);
  }
  if (instance.spectrum.hasOccupied) model.lower[choices.width] = leastWidth / instance.unit;
  model.atMost(() => "cost", merged(choices.objective), cost + tolerance(cost) / 2);
  const optimum = Relaxation.with(model, objective, clock, (relaxation) => relaxation.solve());
  return typeof optimum === "string" ? undefined : choices.read(optimum.values);
}
