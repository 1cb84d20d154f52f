// Completes a plan one demand at a time. Each takes the candidate and the slots that add least to the cost, and lights
// whatever those need.
import type { DemandGroup, Routing, Segment, Split } from "../../candidates/candidate.js";
import type { Pool } from "../../candidates/listing.js";
import type { Clock } from "../clock.js";
import { type Assignment, type PlacedLightpath, widthOf } from "../instance/assignment.js";
import { PairSlots } from "../instance/pair-slots.js";
import type { SearchTask } from "../instance/task.js";
import type { Upgrades } from "../instance/upgrades.js";

export interface GreedyOptions {
  /** The lightpaths that stay as they are, and the ids of upgrades that count as paid for. */
  readonly kept?: Assignment;
  readonly lit?: Iterable<number>;
  /** Once it has expired, a demand takes the first routing that has room. */
  readonly clock: Clock;
}

interface Trial {
  readonly lightpaths: PlacedLightpath[];
  price: number;
  top: number;
}

/** A slice on one hop, and a slice of height, count for so little that they only break ties. */
const TIE = 1e-9;
const MOST_ROUTINGS = 12;

/** Adds the demands that have no lightpath, the longest and widest first. One that finds no room has no lightpath in the result. */
export function completeGreedily(
  task: SearchTask,
  upgrades: Upgrades,
  pool: Pool,
  { kept = [], lit = [], clock }: GreedyOptions,
): Assignment {
  const { objective, spectrum, maxWidth, candidates } = task;
  const slots = new PairSlots(upgrades);
  slots.keepLit(lit);
  const take = ({ segment, mode, ranges, pairs }: PlacedLightpath, count: 1 | -1): void =>
    slots.take({ hops: segment.route.hops, width: mode.width }, ranges[0][0], pairs, count);
  for (const lightpath of kept) take(lightpath, 1);
  let top = Math.max(task.minWidth, widthOf(kept));

  /** Takes slots for a split, and adds them to the trial. */
  const extend = (trial: Trial, demand: number, segment: Segment, split: Split): void => {
    trial.price += objective.equipment * split.cost + TIE * split.width * segment.route.hops.length;
    for (const mode of split.modes) {
      const request = spectrum.requestFor(segment.route, mode);
      const rise = (end: number): number => objective.slice * Math.max(0, end - trial.top);
      const slot = slots.cheapest(request, maxWidth, (end) => rise(end) / (objective.equipment || 1));
      if (slot === undefined) trial.price = Number.POSITIVE_INFINITY;
      if (slot === undefined) return;
      const end = slot.first + mode.width;
      const pairs = slots.pairsAt(request, slot.first);
      trial.lightpaths.push({ demand, segment, mode, ranges: [[slot.first, end]], pairs });
      take(trial.lightpaths[trial.lightpaths.length - 1], 1);
      trial.price += objective.equipment * slot.price + rise(end) + TIE * end;
      trial.top = Math.max(trial.top, end);
    }
  };
  /** Each segment takes its best split in turn. It leaves no slot taken. */
  const tryRouting = (demand: number, { segments }: Routing): Trial => {
    const whole: Trial = { lightpaths: [], price: 0, top };
    for (const segment of segments) {
      let best: Trial = { lightpaths: [], price: Number.POSITIVE_INFINITY, top };
      for (const split of segment.splits.list) {
        const trial: Trial = { lightpaths: [], price: 0, top: whole.top };
        extend(trial, demand, segment, split);
        for (const lightpath of trial.lightpaths) take(lightpath, -1);
        if (trial.price < best.price) best = trial;
        if (Number.isFinite(best.price) && clock.expired()) break;
      }
      for (const lightpath of best.lightpaths) if (whole.lightpaths.push(lightpath)) take(lightpath, 1);
      [whole.price, whole.top] = [whole.price + best.price, best.top];
    }
    for (const lightpath of whole.lightpaths) take(lightpath, -1);
    return whole;
  };

  const groupOf: DemandGroup[] = [];
  for (const group of candidates.context.groups) for (const demand of group.demands) groupOf[demand] = group;
  const assignment = [...kept];
  for (const demand of largestFirst(task, groupOf, kept)) {
    let best: Trial = { lightpaths: [], price: Number.POSITIVE_INFINITY, top };
    let leastBlocked = Number.POSITIVE_INFINITY;
    const routings = pool[groupOf[demand].index].toSorted((a, b) => (a.blockedGbps ?? 0) - (b.blockedGbps ?? 0));
    for (const [rank, routing] of routings.entries()) {
      const blocked = routing.blockedGbps ?? 0;
      if (blocked > leastBlocked || (Number.isFinite(best.price) && (rank >= MOST_ROUTINGS || clock.expired()))) break;
      const trial = tryRouting(demand, routing);
      if (trial.price < best.price) [best, leastBlocked] = [trial, blocked];
    }
    for (const lightpath of best.lightpaths) if (assignment.push(lightpath)) take(lightpath, 1);
    top = best.top;
  }
  return assignment;
}

/** Where blocked Gb/s count, the demands that carry most for their room come first. */
function largestFirst({ first, objective }: SearchTask, groupOf: readonly DemandGroup[], kept: Assignment): number[] {
  const rooms = first.map(([routing]) =>
    (routing?.segments ?? []).reduce((sum, { route, splits }) => sum + route.hops.length * splits.list[0].width, 0),
  );
  const rankOf = ({ index, blockedGbps }: DemandGroup): number =>
    objective.blocked > 0 ? blockedGbps / (rooms[index] || 1) : rooms[index];
  const served = new Set(kept.map(({ demand }) => demand));
  return [...groupOf.keys()]
    .filter((demand) => !served.has(demand))
    .sort((a, b) => rankOf(groupOf[b]) - rankOf(groupOf[a]));
}
