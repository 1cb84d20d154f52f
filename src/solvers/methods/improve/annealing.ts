// Simulated annealing within a fixed width. A move serves one demand anew, ejects whole demands that are in its way,
// and puts those back wherever they still fit. It is undone if too much is then blocked or the equipment is dearer.
import { BLOCKED } from "../../../candidates/candidate.js";
import { blockedOn, equipmentCost } from "../../instance/assignment.js";
import { leastCost } from "../../instance/selection.js";
import type { SearchRecord } from "../../record.js";
import { Steps, seededRandom } from "../../steps.js";
import type { Method } from "../method.js";
import { assignmentOf } from "../packing/compact-assignment.js";
import { MovablePacking } from "../packing/moves.js";
import type { MovableLightpath } from "../packing/occupancy.js";

/** A lightpath's weight for each typical demand's rate that it carries. Room and cost add less than this to a penalty. */
const WEIGHT = 1e6;

/** As a share of what a typical demand is worth, at the start of each turn. It falls to 0 during the turn. */
const TEMPERATURE = 0.1;
const STAGES = 8;

export const annealing: Method = {
  name: "annealing",
  supports: ({ enforced }) => enforced,
  start(record) {
    const random = seededRandom();
    let share = 0.25;
    return ({ steps, clock }) => {
      const { blocking } = record.instance;
      if (record.incumbent === undefined || record.onlyWidthVaries) return;
      const before = record.cost;
      const budget = (blocking ? 1 : share) * steps;
      const search = new Annealing(record, new Steps(budget, clock, random), budget);
      search.run();
      share = record.cost < before ? Math.min(1, 2 * share) : Math.max(0.05, share / 2);
    };
  },
};

interface Removed {
  readonly lightpaths: MovableLightpath[];
  readonly starts: readonly number[];
}

class Annealing {
  private readonly current: MovablePacking;
  /** The demands that are blocked, whole or in part, and by demand the Gb/s. */
  private readonly blocked = new Set<number>();
  private readonly blockedOf: Float64Array;
  /** What the move in hand has changed, by demand. */
  private readonly undo = new Map<number, Removed>();
  private readonly typicalValue: number;
  private readonly typicalGbps: number;
  private cost: number;
  private blockedGbps = 0;

  constructor(
    private readonly record: SearchRecord,
    private readonly steps: Steps,
    private readonly allSteps: number,
  ) {
    const { instance, incumbent: lightpaths = [] } = record;
    const { groupOf, objective, unit, maxWidth } = instance;
    const tops = Int32Array.from(lightpaths, ({ ranges }) => ranges[0][1]);
    const width = tops.reduce((most, top) => Math.max(most, top), 0);
    const ceiling = objective.slice === 0 ? Math.min(maxWidth, 2 * width + 10_000 * unit) : width;
    this.typicalGbps = groupOf.reduce((sum, { blockedGbps }) => sum + blockedGbps, 0) / groupOf.length;
    const { typicalGbps } = this;
    const weightOf = ({ demand }: MovableLightpath): number =>
      Math.round(WEIGHT * (1 + groupOf[demand].blockedGbps / typicalGbps));
    this.current = new MovablePacking(instance, { lightpaths, tops, width }, ceiling / unit, steps, weightOf);
    this.cost = equipmentCost(lightpaths);
    this.current.costPenalty = objective.equipment > 0 && this.cost > 0 ? groupOf.length / this.cost : 0;
    this.typicalValue = objective.blocked * typicalGbps + (objective.equipment * this.cost) / groupOf.length;
    this.blockedOf = new Float64Array(groupOf.length);
    for (const demand of groupOf.keys()) this.noteBlocked(demand);
    steps.spend(50 * groupOf.length);
  }

  run(): void {
    const { steps, record } = this;
    let least = this.value();
    for (let stage = STAGES - 1; stage >= 0; stage--) {
      const temperature = (TEMPERATURE * this.typicalValue * stage) / STAGES;
      while (steps.remaining > (this.allSteps * stage) / STAGES && !record.solved) {
        const before = this.value();
        this.move();
        const after = this.value();
        if (after > before - temperature * Math.log(1 - steps.random())) this.rollBack();
        else if (after < least - 1e-9 * this.typicalValue) {
          least = after;
          record.propose(assignmentOf(this.current.assignment()));
          steps.spend(100 * record.instance.groupOf.length);
        }
        this.undo.clear();
      }
    }
  }

  private value(): number {
    const { equipment, blocked, mostBlockedGbps } = this.record.instance.objective;
    return this.blockedGbps > mostBlockedGbps * (1 + 1e-9) + 1e-9 * this.typicalGbps
      ? Number.POSITIVE_INFINITY
      : equipment * this.cost + blocked * this.blockedGbps;
  }

  private move(): void {
    const { current, steps } = this;
    const { groupOf } = this.record.instance;
    const waiting = [...this.blocked];
    const pick = (count: number): number => Math.floor(steps.random() * count);
    const demand = waiting.length > 0 && steps.random() < 0.7 ? waiting[pick(waiting.length)] : pick(groupOf.length);
    steps.spend(400 + 4 * waiting.length);

    // The demand's budget is what one of its routings costs at the least, so that cheap candidates get to eject others.
    const group = groupOf[demand];
    const routing = group.routings[pick(group.routings.length)];
    const frugal = current.costPenalty > 0 && routing.segments.length > 0 && steps.random() < 0.7;
    this.remove(demand);
    this.serve(demand, frugal ? leastCost(routing) * (1 + 1e-12) : Number.POSITIVE_INFINITY, true, routing.blockedGbps);
    const others = [...this.undo.keys(), ...waiting.slice(0, 3).map(() => waiting[pick(waiting.length)])];
    for (const other of others) {
      const before = this.undo.get(other)?.lightpaths[0]?.segment.routing.blockedGbps;
      for (const gbps of before === undefined ? [undefined] : [undefined, before])
        if (current.lightpaths[other].length === 0) this.serve(other, Number.POSITIVE_INFINITY, false, gbps);
    }
  }

  private serve(demand: number, budget: number, mayEject: boolean, blockedGbps?: number): void {
    const move = this.current.bestMove(demand, budget, blockedGbps);
    if (move === undefined || (move.penalty >= WEIGHT && !mayEject)) return;
    if (!this.undo.has(demand)) this.undo.set(demand, { lightpaths: [], starts: [] });
    this.current.apply(demand, move, (other) => this.remove(other.demand));
    this.cost += move.cost;
    this.noteBlocked(demand);
  }

  private remove(demand: number): void {
    const lightpaths = this.current.lightpaths[demand];
    if (lightpaths.length === 0) return;
    if (!this.undo.has(demand)) this.undo.set(demand, { lightpaths, starts: lightpaths.map(({ start }) => start) });
    this.cost -= equipmentCost(lightpaths);
    this.current.remove(demand);
    this.noteBlocked(demand);
  }

  private rollBack(): void {
    for (const demand of this.undo.keys()) this.remove(demand);
    for (const [demand, { lightpaths, starts }] of this.undo) {
      if (lightpaths.length === 0) continue;
      this.current.lightpaths[demand] = lightpaths;
      for (const [at, lightpath] of lightpaths.entries()) this.current.put(lightpath, starts[at]);
      this.cost += equipmentCost(lightpaths);
      this.noteBlocked(demand);
    }
  }

  private noteBlocked(demand: number): void {
    const routing = this.current.lightpaths[demand][0]?.segment.routing ?? BLOCKED;
    const gbps = blockedOn(this.record.instance.groupOf[demand], routing);
    this.blockedGbps += gbps - this.blockedOf[demand];
    this.blockedOf[demand] = gbps;
    if (gbps > 0) this.blocked.add(demand);
    else this.blocked.delete(demand);
  }
}
