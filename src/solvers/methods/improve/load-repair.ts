// A rounded LP solution overloads a few fibres by a few slices. This moves single demands until none is overloaded,
// by breakout local search: a fibre or clique that stays overloaded counts for more and more.

import type { Candidate } from "../../../candidates/candidate.js";
import type { Suggestion } from "../../hints.js";
import type { Selection } from "../../instance/assignment.js";
import { candidateOn } from "../../instance/selection.js";
import { CliqueFinder } from "../../models/cliques.js";
import type { SearchRecord } from "../../record.js";
import { Steps, seededRandom } from "../../steps.js";
import type { Method } from "../method.js";
import { Resources } from "../packing/resources.js";

/** Smaller instances are solved sooner by the load MILP. */
const LEAST_ROUTES = 100;

/** A turn of up to so many steps costs too little to skip, and a shorter one has no time to look for cliques. */
const SHORT_TURN = 200_000;
const DEMANDS_A_MOVE = 40;

export const loadRepair: Method = {
  name: "load repair",
  supports: ({ routes, blocking, contiguous, spectrum, groups }) =>
    routes.length >= LEAST_ROUTES &&
    contiguous &&
    !blocking &&
    !spectrum.hasOccupied &&
    groups.some(({ routings }) => routings.length > 1),
  start(record) {
    const random = seededRandom();
    let finder: CliqueFinder | undefined;
    let latest: Suggestion | undefined;
    let suggested = Number.POSITIVE_INFINITY;
    return ({ steps, clock }) => {
      const fresh = record.hints.suggestions.at(-1);
      latest = fresh ?? latest;
      // While packing is far behind the last selection, a tighter one would be of no use.
      const isUrgent =
        fresh !== undefined || steps <= SHORT_TURN || record.cost - suggested <= 2 * (suggested - record.lowerBound);
      if (latest === undefined || !isUrgent) return;
      const cliquesBefore = record.hints.cliques.length;
      const left = new Steps(steps + 3e6, clock, random);
      const { cost = 0 } = latest;
      let repair = new Repair(record, latest.selection, left);
      let best = repair.narrowest(cost);

      for (; steps >= SHORT_TURN && left.left; best = repair.narrowest(cost)) {
        finder ??= new CliqueFinder(record.instance);
        const cliques = finder.heavierThan(best.width, repair.routeLoads(best.selection), 5, clock);
        left.spend(300 * record.instance.routes.length);
        if (cliques.length === 0) break;
        record.hints.cliques.push(...cliques);
        repair = new Repair(record, best.selection, left);
      }
      latest = { selection: best.selection, cost };
      if (
        best.cost >= record.cost ||
        (best.cost >= suggested && fresh === undefined && record.hints.cliques.length === cliquesBefore)
      )
        return;
      suggested = best.cost;
      record.hints.suggestions.splice(-1, fresh === undefined ? 0 : 1, { selection: best.selection });
    };
  },
};

class Repair {
  private readonly selection: Candidate[];
  private readonly resources: Resources;
  private readonly loads: Float64Array;
  private readonly weights: Float64Array;
  /** By group. */
  private readonly alternatives: (readonly Candidate[] | undefined)[] = [];
  private readonly movable: readonly number[];
  private cost = 0;

  constructor(
    private readonly record: SearchRecord,
    start: Selection,
    private readonly steps: Steps,
  ) {
    this.selection = [...start];
    this.resources = new Resources(record);
    this.loads = new Float64Array(this.resources.count);
    this.weights = new Float64Array(this.resources.count).fill(1);
    for (const candidate of start) this.add(candidate, 1);
    this.movable = [...start.keys()].filter((demand) => this.alternativesOf(demand).length > 1);
  }

  /** The selection with the least load that it finds, whose equipment is no dearer than that of the start. It stops at a cost that is `enough`. */
  narrowest(enough: number): { selection: Selection; width: number; cost: number } {
    const { record } = this;
    const { unit, objective } = record.instance;
    const budget = this.cost * (1 + 1e-12);
    for (;;) {
      const width = this.loads.reduce((most, load) => Math.max(most, load), 0);
      const otherCost = objective.equipment * this.cost;
      const best = { selection: [...this.selection], width, cost: record.costAt(width, otherCost) };
      if (best.cost <= enough || width <= record.targetWidth(otherCost) || !this.fitUnder(width - unit, budget))
        return best;
    }
  }

  routeLoads(selection: Selection): Float64Array {
    const loads = new Float64Array(this.record.instance.routeCount);
    for (const { routing, splits } of selection)
      for (const [at, { route }] of routing.segments.entries()) loads[route.index] += splits[at].width;
    return loads;
  }

  private fitUnder(ceiling: number, budget: number): boolean {
    const { selection, loads, weights, steps, movable } = this;
    const free = this.record.instance.objective.equipment === 0;
    for (let last = -1; steps.left; ) {
      const over = [...loads.keys()].filter((resource) => loads[resource] > ceiling);
      if (over.length === 0) return true;
      const resource = over[Math.floor(steps.random() * over.length)];
      let [least, move] = [Number.POSITIVE_INFINITY, { demand: -1, candidate: selection[0] }];
      const first = Math.floor(steps.random() * movable.length);
      for (let [at, tried] = [0, 0]; at < movable.length && tried < DEMANDS_A_MOVE; at++) {
        const demand = movable[(first + at) % movable.length];
        const own = selection[demand];
        if (demand === last || !own.routing.segments.some(({ route }) => this.resources.of(route).includes(resource)))
          continue;
        tried++;
        this.add(own, -1);
        const present = this.penalty(own, ceiling);
        for (const candidate of this.alternativesOf(demand)) {
          if (!free && this.cost + costOf(candidate) > budget) continue;
          const change = this.penalty(candidate, ceiling) - present;
          if (change !== 0 && change < least) [least, move] = [change, { demand, candidate }];
        }
        this.add(own, 1);
      }
      steps.spend(10 * movable.length + 2 * loads.length);
      if (least > -0.5) weights[resource]++;
      if (move.demand < 0 || (least > 0 && steps.random() < 0.7)) continue;
      this.add(selection[move.demand], -1);
      this.add(move.candidate, 1);
      [selection[move.demand], last] = [move.candidate, move.demand];
    }
    return false;
  }

  /** The weighted overload that the candidate would add, and a little for its room. */
  private penalty({ routing, splits }: Candidate, ceiling: number): number {
    const { loads, weights } = this;
    let penalty = 0;
    for (let at = 0; at < splits.length; at++) {
      const { route } = routing.segments[at];
      const { width } = splits[at];
      const resources = this.resources.of(route);
      for (const resource of resources) {
        const over = loads[resource] + width - ceiling;
        if (over > 0) penalty += weights[resource] * Math.min(over, width);
      }
      penalty += 1e-3 * width * route.fibres.length;
      this.steps.spend(20 + 2 * resources.length);
    }
    return penalty;
  }

  private add(candidate: Candidate, sign: number): void {
    for (const [at, { route }] of candidate.routing.segments.entries()) {
      for (const resource of this.resources.of(route)) this.loads[resource] += sign * candidate.splits[at].width;
    }
    this.cost += sign * costOf(candidate);
  }

  /** Each split of a routing that has one segment; of a longer one, the narrowest and the cheapest. */
  private alternativesOf(demand: number): readonly Candidate[] {
    const { index, routings } = this.record.instance.groupOf[demand];
    this.alternatives[index] ??= routings.flatMap((routing) => {
      const [{ splits }, second] = routing.segments;
      return second === undefined
        ? splits.list.map((split) => ({ routing, splits: [split] }))
        : [candidateOn(routing, "width"), candidateOn(routing, "cost")];
    });
    return this.alternatives[index];
  }
}

function costOf({ splits }: Candidate): number {
  return splits.reduce((sum, { cost }) => sum + cost, 0);
}
