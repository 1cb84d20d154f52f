import type { Clock } from "../../clock.js";
import { lightpathsOf, stackSets } from "../../instance/assignment.js";
import { minimiseTight } from "../../milp/minimise.js";
import { Model } from "../../milp/model.js";
import { addCandidateVariables } from "../../models/choices.js";
import { minimiseRanked } from "../../models/ranking.js";
import { addRingFlow, type CutRing, cutRing } from "../../models/ring-flow.js";
import type { SearchRecord } from "../../record.js";
import type { Method } from "../method.js";
import { packSuggestion } from "../packing/packer.js";
import { colourGreedily } from "./ring-greedy.js";
import { bestByLoad } from "./ring-splits.js";

/** Chooses a small ring's splits by its heaviest clique's load. That mostly leaves nothing for an LP. */
export const ringCliques: Method = {
  name: "ring cliques",
  start:
    (record) =>
    ({ clock }) => {
      const ring = cutRing(record.instance);
      const best = ring && record.instance.minWidth === 0 ? bestByLoad(record.instance) : undefined;
      if (ring === undefined || best === undefined) return;
      const { selection, width } = best;
      if (record.instance.contiguous) {
        record.raiseBound(record.costAt(width, record.otherCost(lightpathsOf(selection))));
        if (!record.solved)
          packSuggestion(record, { selection, guide: colourGreedily(record.instance, ring, best) }, clock);
        return;
      }
      const assignment = colourGreedily(record.instance, ring, best);
      if (assignment !== undefined && record.propose(assignment, true)) record.raiseBound(record.cost);
    },
};

/** Solves a one-way ring without regard to adjacency. Where adjacency matters, that gives a bound and a guide to packing. */
export const ringFlow: Method = {
  name: "ring flow",
  start:
    (record) =>
    ({ clock }) => {
      const ring = cutRing(record.instance);
      if (ring !== undefined) solveFlow(record, ring, clock);
    },
};

function solveFlow(record: SearchRecord, ring: CutRing, clock: Clock): void {
  const { instance } = record;
  const model = new Model();
  const choices = addCandidateVariables(model, instance);
  const setsOf = addRingFlow(model, choices, ring);
  const { values, bound, ranked } = instance.enforced
    ? { ...minimiseTight(model, choices.objective, clock), ranked: false }
    : minimiseRanked(model, instance, choices, clock);
  record.raiseBound(bound);
  if (values === undefined) return;
  const selection = choices.read(values);
  const assignment = stackSets(selection, setsOf(values));
  if (instance.contiguous) record.hints.suggestions.push({ selection, guide: assignment });
  else record.propose(assignment, ranked);
}
