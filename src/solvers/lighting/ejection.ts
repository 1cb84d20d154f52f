// Two local searches on a packing. One makes all demands fit. The other blocks less, or finds cheaper equipment.
import { BLOCKED } from "../../candidates/candidate.js";
import { blockedOn, equipmentCost } from "../instance/assignment.js";
import type { Packing } from "./packing.js";
import type { PairedLightpath } from "./pair-occupancy.js";

/**
 * Puts back the lightpaths that are lifted, until only `until` steps are left. Each goes where least is in its way, alone or
 * with its whole demand, and ejects what is there. A demand weighs more each time that it is ejected, so the search
 * doesn't circle. Together the demands may spend `spare` more on equipment. Gives what is left of that, or undefined if
 * some lightpaths are still lifted.
 */
export function fitAll(packing: Packing, spare: number, until = 0): number | undefined {
  const { steps, urgency } = packing;
  let waiting = packing.lightpaths.flat().filter(({ isIn }) => !isIn);
  let left = spare;
  const eject = (other: PairedLightpath): void => {
    packing.lift(other);
    urgency[other.demand] += 1 / Math.sqrt(packing.lightpaths[other.demand].length);
    waiting.push(other);
  };
  const moveDemand = (demand: number, mayOverspend: boolean): boolean => {
    const wasIn = packing.lightpaths[demand].filter(({ isIn }) => isIn);
    const old = packing.remove(demand);
    const [{ routing }, cost] = [old[0].segment, equipmentCost(old)];
    const most = mayOverspend ? Number.POSITIVE_INFINITY : cost + Math.max(0, left);
    const move = packing.bestMove(
      demand,
      { cost: most, blockedGbps: routing.blockedGbps ?? 0, mayEject: true },
      routing,
    );
    if (move === undefined) {
      packing.put(demand, wasIn);
      packing.lightpaths[demand] = old;
      return false;
    }
    if (old.length > 1) waiting = waiting.filter((other) => other.demand !== demand);
    left += cost - move.cost;
    packing.apply(demand, move, eject);
    return true;
  };

  for (let failures = 0; waiting.length > 0 && steps.remaining > until && failures < 20 + 2 * waiting.length; ) {
    const at = Math.floor(steps.random() * waiting.length);
    const lightpath = waiting[at];
    waiting[at] = waiting[waiting.length - 1];
    waiting.pop();
    const siblings = packing.lightpaths[lightpath.demand].length;
    const isWhole = steps.random() * siblings * siblings < 1;
    const moved =
      (isWhole && moveDemand(lightpath.demand, false)) ||
      packing.putBack(lightpath, eject) ||
      moveDemand(lightpath.demand, true);
    if (!moved) waiting.push(lightpath);
    failures = moved ? 0 : failures + 1;
  }
  return waiting.length === 0 ? left : undefined;
}

/** A move that ejects more demands than this is seldom made good. */
const MOST_EJECTED = 6;

/**
 * Serves one demand anew, ejects what is in its way, and puts that back wherever there is room. The move is undone if it
 * leaves the plan worse. `leastCosts` are by group. It ends early if no demand could do better.
 */
export function improve(packing: Packing, leastCosts: readonly number[], until = 0): void {
  const { steps, lightpaths, groupOf, task } = packing;
  const { equipment, blocked, mostBlockedGbps } = task.objective;
  const blockedOf = (demand: number, own = lightpaths[demand]): number =>
    blockedOn(groupOf[demand], own[0]?.segment.routing ?? BLOCKED);
  const couldGain = (demand: number): boolean =>
    task.first[groupOf[demand].index].length > 0 &&
    (blockedOf(demand) > 0 ||
      equipment * equipmentCost(lightpaths[demand]) > equipment * leastCosts[groupOf[demand].index] * (1 + 1e-9));
  let blockedGbps = lightpaths.reduce((sum, _, demand) => sum + blockedOf(demand), 0);
  const pick = (demands: readonly number[]): number => demands[Math.floor(steps.random() * demands.length)];

  while (steps.remaining > until) {
    const hopeful = [...lightpaths.keys()].filter(couldGain);
    steps.spend(30 * lightpaths.length + 100);
    if (hopeful.length === 0) return;
    for (let moves = 0; moves < 20 && steps.remaining > until; moves++) {
      const before = new Map<number, PairedLightpath[]>();
      const takeOut = (demand: number): void => {
        const own = packing.remove(demand);
        if (!before.has(demand)) before.set(demand, own);
      };
      const serve = (demand: number, cost: number, mayEject: boolean): void => {
        const also = before.get(demand)?.[0]?.segment.routing;
        const move = packing.bestMove(demand, { cost, blockedGbps: mostBlockedGbps, mayEject }, also);
        if (move === undefined) return;
        if (!before.has(demand)) takeOut(demand);
        packing.apply(demand, move, (other) => takeOut(other.demand));
      };
      // Moves of the other demands gain nothing by themselves, but they close gaps and make room elsewhere.
      const isHopeful = steps.random() < 0.7;
      const demand = isHopeful ? pick(hopeful) : Math.floor(steps.random() * lightpaths.length);
      const cost =
        equipment > 0 && blockedOf(demand) === 0 ? equipmentCost(lightpaths[demand]) : Number.POSITIVE_INFINITY;
      takeOut(demand);
      serve(demand, isHopeful ? cost * (1 - 1e-9) : cost, isHopeful);
      const others =
        before.size > MOST_EJECTED
          ? []
          : [...before.keys(), ...(blockedGbps > 0 ? [pick(hopeful), pick(hopeful)] : [])];
      for (const other of others) if (lightpaths[other].length === 0) serve(other, Number.POSITIVE_INFINITY, false);

      let [moreBlocked, dearer] = [0, 0];
      for (const [other, old] of before) {
        moreBlocked += blockedOf(other) - blockedOf(other, old);
        dearer += equipmentCost(lightpaths[other]) - equipmentCost(old);
      }
      const isAllowed = moreBlocked <= 0 || blockedGbps + moreBlocked <= mostBlockedGbps * (1 + 1e-12);
      const isNeeded = moreBlocked < 0 && blockedGbps > mostBlockedGbps * (1 + 1e-12);
      if (isNeeded || (isAllowed && blocked * moreBlocked + equipment * dearer <= 1e-9)) {
        blockedGbps += moreBlocked;
        continue;
      }
      for (const other of before.keys()) packing.remove(other);
      for (const [other, old] of before) packing.put(other, old);
    }
  }
}
