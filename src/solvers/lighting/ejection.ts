// Two local searches on a packing. One makes all demands fit. The other blocks less, or finds cheaper equipment.
import { BLOCKED, type Routing } from "../../candidates/candidate.js";
import { blockedOn, equipmentCost } from "../instance/assignment.js";
import type { Packing } from "./packing.js";
import type { PairedLightpath } from "./pair-occupancy.js";

/** What a demand that is out had, or is meant to have. */
export interface Claim {
  readonly routing: Routing | undefined;
  readonly cost: number;
}

export function claimOf(lightpaths: readonly Pick<PairedLightpath, "segment" | "mode" | "demand">[]): Claim {
  return { routing: lightpaths[0]?.segment.routing, cost: equipmentCost(lightpaths) };
}

/**
 * Puts back the demands that are out, until the steps are spent. Each goes where least is in its way and ejects that.
 * A demand weighs more each time that it is ejected, so the search doesn't circle. Together the demands may spend `spare`
 * more on equipment than they claim. Gives what is left of that, and leaves in `out` those that found no room.
 */
export function fitAll(packing: Packing, out: Map<number, Claim>, spare: number, until = 0): number {
  const { steps, urgency } = packing;
  const waiting = [...out.keys()];
  let left = spare;
  const eject = (other: number): void => {
    out.set(other, claimOf(packing.remove(other)));
    urgency[other]++;
    waiting.push(other);
  };
  for (let failures = 0; waiting.length > 0 && steps.remaining > until && failures < 20 + 2 * waiting.length; ) {
    const at = Math.floor(steps.random() * waiting.length);
    const demand = waiting[at];
    const { routing, cost } = out.get(demand) as Claim;
    const limits = { cost: cost + Math.max(0, left), blockedGbps: routing?.blockedGbps ?? 0, mayEject: true };
    const move =
      packing.bestMove(demand, limits, routing) ??
      packing.bestMove(demand, { ...limits, cost: Number.POSITIVE_INFINITY });
    failures = move === undefined ? failures + 1 : 0;
    if (move === undefined) continue;
    waiting[at] = waiting[waiting.length - 1];
    waiting.pop();
    out.delete(demand);
    left += cost - move.cost;
    packing.apply(demand, move, eject);
  }
  return left;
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
        packing.apply(demand, move, takeOut);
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
