// Which methods run, when, and with what share of the effort. They take turns in the order of the table, with twice
// the steps in each round, until the plan meets its bound.

import { tolerance } from "./instance/objective.js";
import { colouring } from "./methods/bound/colouring.js";
import { fibreWeights } from "./methods/bound/fibre-weights.js";
import { loadLp, loadMilp, suggestionMayImprove } from "./methods/bound/load-bound.js";
import { firstPlan } from "./methods/construct/first-plan.js";
import { headroom, packsLoosely } from "./methods/construct/headroom.js";
import { rerouting } from "./methods/construct/rerouting.js";
import { branchAndBound } from "./methods/exact/branch-and-bound.js";
import { paperIlp } from "./methods/exact/paper-ilp.js";
import { ringCliques, ringFlow } from "./methods/exact/ring.js";
import { slotMilp } from "./methods/exact/slot-milp.js";
import { annealing } from "./methods/improve/annealing.js";
import { loadRepair } from "./methods/improve/load-repair.js";
import { spectrumAssignment } from "./methods/improve/spectrum-assignment.js";
import { LoadModel } from "./methods/load-model.js";
import type { Method } from "./methods/method.js";
import { hasQuickLp, lpWork } from "./models/choices.js";
import { cutRing, QUICK_FLOW } from "./models/ring-flow.js";
import type { SearchRecord } from "./record.js";

/** One row of the schedule. A method that has several rows keeps its working state across them. */
export interface Turn {
  readonly method: Method;
  /** The one round in which it runs; or the first, counted from 0. With neither, it runs in every round. */
  readonly round?: number;
  readonly from?: number;
  /** `steps` are those of the round. */
  readonly when?: (record: SearchRecord, steps: number) => boolean;
  /** Its multiple of the round's steps, and its share of the time that is left. Both are 1 if they are absent. */
  readonly steps?: number;
  readonly time?: number;
  /** Whether it runs even when time is up. */
  readonly always?: boolean;
}

export type Schedule = readonly Turn[];

export interface ModelOptions {
  /** `paper` is the paper's own ILP, a slow reference. */
  readonly model?: "auto" | "paper";
}

/** About a millisecond. */
export const FIRST_ROUND_STEPS = 200_000;
/** With so few demands, local search finds at once all that it will ever find. */
export const FEW_DEMANDS = 10;
/** With fewer demands, rounding an LP's solution undoes most of what was gained by choosing it with care. */
const MANY_DEMANDS = 500;
const STEPS_FOR_LP_WORK = 500;

type Condition = NonNullable<Turn["when"]>;

const all =
  (...conditions: Condition[]): Condition =>
  (record, steps) =>
    conditions.every((holds) => holds(record, steps));
const not =
  (holds: Condition): Condition =>
  (record, steps) =>
    !holds(record, steps);

const onRing: Condition = ({ instance }) => instance.ring !== undefined;
const largeRing: Condition = ({ instance }) => (cutRing(instance)?.size ?? 0) > QUICK_FLOW;
const contiguous: Condition = ({ instance }) => instance.contiguous;
const blocking: Condition = ({ instance }) => instance.blocking;
const leastBlocking: Condition = ({ instance }) => instance.objective.blocked > 0;
const manyDemands: Condition = ({ instance }) => instance.groupOf.length >= MANY_DEMANDS;
const tooTinyForSearch: Condition = ({ instance }) =>
  instance.groupOf.length <= FEW_DEMANDS && !branchAndBound.supports?.(instance);
const generated: Condition = ({ hasRouteBound }) => hasRouteBound;
const quickLp: Condition = ({ instance, hasRouteBound }) => !hasRouteBound && hasQuickLp(instance);
const needsWeights: Condition = ({ instance, hasRouteBound }) =>
  !hasRouteBound && (instance.spectrum.hasOccupied || !hasQuickLp(instance));
const nothingToPack: Condition = ({ hints }) => hints.suggestions.length === 0;
const smallLoadModel: Condition = (record) => LoadModel.sharedBy(record)?.isSmall === true;
const cliqueLoadModel: Condition = (record) => LoadModel.sharedBy(record)?.isFlow === false;
const packedWithoutHoles: Condition = ({ cost, hints }) => cost <= hints.suggestedCost + tolerance(cost);
const loose = all(manyDemands, packsLoosely);

/** A slow LP waits until the other methods have had as long as it may take. Generated routes need its cliques sooner. */
const lpIsDue: Condition = (record, steps) => {
  const { instance, hasRouteBound } = record;
  const isUrgent = hasRouteBound && (instance.contiguous || instance.groups.length < MANY_DEMANDS);
  return quickLp(record, steps) || steps * (isUrgent ? 25 : 1) >= STEPS_FOR_LP_WORK * lpWork(instance);
};

// biome-ignore format: a table
export const SCHEDULE: Schedule = [
  { method: ringCliques,        round: 0,                        when: onRing },
  { method: ringFlow,           round: 0,            time: 0.8,  when: all(onRing, not(contiguous)) },
  { method: ringFlow,           round: 5,            time: 0.5,  when: all(contiguous, largeRing) },
  { method: firstPlan,          round: 0,                        always: true },
  { method: fibreWeights,                 steps: 1 / 8, time: 0.2, when: needsWeights },
  { method: rerouting,          round: 0,            time: 0.3,  when: all(nothingToPack, not(quickLp)) },
  { method: headroom,           from: 6,             time: 0.2,  when: all(cliqueLoadModel, loose) },
  { method: loadLp,                                  time: 0.5,  when: lpIsDue },
  { method: loadMilp,                                time: 0.35, when: all(nothingToPack, smallLoadModel) },
  { method: loadMilp,                                time: 0.35, when: all(nothingToPack, not(smallLoadModel), packedWithoutHoles) },
  { method: loadMilp,           round: 6,            time: 0.35, when: all(nothingToPack, not(smallLoadModel), not(packedWithoutHoles), not(generated), suggestionMayImprove) },
  { method: loadMilp,           round: 4,            time: 0.25, when: all(leastBlocking, not(smallLoadModel)) },
  { method: headroom,           from: 6,             time: 0.2,  when: all(nothingToPack, cliqueLoadModel, manyDemands) },
  { method: colouring,          round: 5,            time: 0.1,  when: contiguous },
  { method: colouring,          round: 5,            time: 0.6,  when: not(contiguous) },
  { method: loadRepair,                   steps: 1 / 8 },
  { method: spectrumAssignment },
  { method: annealing,                                           when: blocking },
  { method: annealing,          from: 2,                         when: not(blocking) },
  { method: branchAndBound,               steps: 2 },
  { method: slotMilp,           from: 1,  steps: 30,             when: tooTinyForSearch },
  { method: slotMilp,           from: 3 },
];

/** Balances the few shortest routes of a large problem, where generating more may leave no time to use them. */
export const BALANCING: Schedule = [{ method: rerouting, time: 0.3 }, { method: spectrumAssignment }];

export const PAPER_SCHEDULE: Schedule = [{ method: paperIlp }];
