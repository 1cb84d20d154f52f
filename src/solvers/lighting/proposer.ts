// Looks for cheap lightings under which the loads fit with headroom, so that they are likely to pack.
import type { Clock } from "../clock.js";
import type { SearchTask } from "../instance/task.js";
import type { SearchRecord } from "../record.js";
import { seededRandom } from "../steps.js";
import { annealLighting } from "./anneal-lighting.js";
import type { LightingBound, Proposal } from "./bound.js";
import type { Capacity, Lighting } from "./capacity.js";
import type { Routed } from "./load-lp.js";
import type { WidthBound } from "./width-bounds.js";

/** After a proposal that didn't pack, the next leaves so much more of each fibre band empty. */
const HEADROOM = 0.015;
/** The branch-and-bound nodes for the MILP that chooses a lighting. */
const NODES = 30;
/** So many lightings are annealed and tried in the LP. */
const ANNEALED = 3;
/** Annealing checks so many of the fullest cuts, and makes so many moves for each option. */
const ANNEALING = { cuts: 60, moves: 60, stepsAMove: 4000 };

export class Proposer {
  /** The share of each fibre band that the next proposal's loads may fill. */
  private fill = 1 - HEADROOM;
  /** The widths of the proposals so far. */
  private readonly widths: number[] = [];
  private readonly random = seededRandom();

  constructor(
    private readonly task: SearchTask,
    private readonly capacity: Capacity,
    private readonly bound: LightingBound,
  ) {}

  notePacking(fitted: boolean): void {
    this.fill = Math.min(1, this.fill + (fitted ? HEADROOM / 2 : -HEADROOM));
  }

  propose(record: SearchRecord, clock: Clock): Proposal | undefined {
    const { bound, task, fill } = this;
    const point = this.mostPromising(record.cost);
    if (point === undefined) return undefined;
    this.widths.push(point.width);
    const affordable = task.objective.slice > 0 ? record.widthToBeat(point.bound) : point.width;
    const width = Math.max(Math.min(point.width, affordable), bound.widths.floorOf(point));
    const first = bound.cheapest({ width, fill, nodes: NODES }, clock);
    const hoped = task.objective.slice * width + first.bound;
    if (first.lighting === undefined || hoped >= record.cost) return undefined;

    let { lighting } = first;
    for (let tries = 0; tries < ANNEALED && this.needsAnnealing(width) && !clock.expired(); tries++) {
      lighting = this.annealed(lighting, width);
      const routed = bound.route({ width, fill, least: lighting, searches: 1 }, record.cost, clock);
      if (routed !== undefined && Number.isFinite(routed.otherCost)) return this.proposalOf(routed, width);
    }
    if (bound.lp === undefined) return { lighting, width, cost: hoped };
    return this.fitting(lighting, width, record.cost, clock);
  }

  /** Of the widths that the bound has looked at, the one with most to gain. Each proposal at it, or in its band, lowers its rank. */
  private mostPromising(cost: number): WidthBound | undefined {
    const { capacity, bound } = this;
    const gain = (point: WidthBound): number => {
      const inBand = this.widths.filter((width) => capacity.bandsUnder(width) === capacity.bandsUnder(point.width));
      const tries = inBand.length + 2 * inBand.filter((width) => width === point.width).length;
      const least = bound.widths.costAt(point);
      return (Number.isFinite(cost) ? cost - least : Number(Number.isFinite(least))) * 0.7 ** tries;
    };
    const visited = bound.widths.points.filter(
      (point) => (point.stage !== "fractions" || point.turns > 0) && gain(point) > 0,
    );
    return visited.sort((a, b) => gain(b) - gain(a))[0];
  }

  /** The MILP doesn't know that a lightpath stays in its band from end to end. */
  private needsAnnealing(width: number): boolean {
    const { objective, candidates } = this.task;
    return (
      objective.equipment > 0 && this.capacity.bandsUnder(width) > 1 && candidates.context.rules.max_regenerators === 0
    );
  }

  private annealed(start: Lighting, width: number): Lighting {
    const { bound, capacity, fill } = this;
    const cuts = bound.cuts.slice(0, ANNEALING.cuts);
    const inequalities = bound.inequalities.filter((_, at) => at < cuts.length || at >= bound.cuts.length);
    const moves = Math.min(ANNEALING.moves * capacity.options.length, 20 * this.task.first.length);
    bound.ownSteps += ANNEALING.stepsAMove * moves;
    const question = { width, fill, start, inequalities, cuts, leastOtherCost: bound.leastOtherCost, moves };
    return annealLighting(this.task, capacity, question, this.random) ?? start;
  }

  /** Lets the LP light more in fractions, and rounds those up, the largest quarter at a time. */
  private fitting(lighting: Lighting, width: number, cost: number, clock: Clock): Proposal | undefined {
    let best: Proposal | undefined;
    for (let [least, searches] = [lighting, 2]; ; searches = 0) {
      const limits = { width, fill: this.fill, least, most: this.capacity.everything, searches };
      const routed = this.bound.route(limits, cost, clock);
      if (routed === undefined) return best;
      best = this.proposalOf({ ...routed, lighting: this.roundedUp(routed.lighting, 0) }, width);
      const fractions = routed.lighting.map((count) => (count + 1e-6) % 1).filter((part) => part > 2e-6);
      if (fractions.length === 0) return best;
      least = this.roundedUp(
        routed.lighting,
        Math.min(0.5, fractions.sort((a, b) => b - a)[fractions.length >> 2] - 2e-6),
      );
    }
  }

  /** Rounds up the counts whose fraction is at least this, and the others down. A band then gets its pairs. */
  private roundedUp(lighting: Lighting, fraction: number): Lighting {
    const counts = lighting.map((count) => Math.floor(count + 1 - Math.max(1e-6, fraction)));
    for (const [at, { parent }] of this.capacity.options.entries())
      counts[parent] = Math.max(counts[parent], counts[at]);
    return counts;
  }

  private proposalOf({ lighting, otherCost, selection }: Routed, width: number): Proposal {
    return { lighting, width, cost: this.bound.costOf(lighting, width, otherCost), selection: selection() };
  }
}
