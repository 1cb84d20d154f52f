// Moving one demand: which of its candidates, in which slots, has the least in its way.

import type { Routing, Segment, Split } from "../../../candidates/candidate.js";
import { contiguousSplits } from "../../../candidates/contiguous-splits.js";
import { cheapestOf } from "../../../candidates/splits.js";
import type { Instance } from "../../instance/instance.js";
import { routingsBlocking } from "../../instance/instance.js";
import type { Steps } from "../../steps.js";
import type { CompactAssignment } from "./compact-assignment.js";
import { MovableLightpath, Occupancy } from "./occupancy.js";

/** How often a demand also looks at one of the splits that are wider or dearer than its usual ones. */
const WIDER_SPLIT_CHANCE = 0.1;
/** A demand with more routings than this looks at a random sample of them in each move. */
const MOST_ROUTINGS = 16;

interface SegmentMove {
  readonly segment: Segment;
  readonly split: Split;
  /** Each lightpath's start and width in turn. */
  readonly slots: readonly number[];
  readonly penalty: number;
}

export interface Move {
  readonly parts: readonly SegmentMove[];
  readonly cost: number;
  /** The weight of the lightpaths in its way, and a little for its room and its cost. */
  readonly penalty: number;
}

/** An assignment under a ceiling, in which demands can be moved. Its slices count in the instance's units. */
export class MovablePacking {
  /** By demand. */
  readonly lightpaths: MovableLightpath[][];
  readonly band: Occupancy;
  /** What a unit of equipment cost adds to a move's penalty. */
  costPenalty = 0;
  /** If it is set, a move takes only the splits that it allows. */
  allows: ((segment: Segment, split: Split) => boolean) | undefined;

  constructor(
    private readonly instance: Instance,
    { lightpaths, tops }: CompactAssignment,
    /** The ceiling may be lowered, but not raised. */
    public ceiling: number,
    private readonly steps: Steps,
    private readonly weightOf: (lightpath: MovableLightpath) => number,
  ) {
    this.band = new Occupancy(instance, ceiling, steps.random);
    this.lightpaths = instance.groupOf.map(() => []);
    for (const [at, { demand, segment, mode }] of lightpaths.entries()) {
      const lightpath = new MovableLightpath(demand, segment, mode, instance.unit);
      this.lightpaths[demand].push(lightpath);
      this.put(lightpath, tops[at] / instance.unit - lightpath.width);
    }
  }

  assignment(): CompactAssignment {
    const lightpaths = this.lightpaths.flat();
    const tops = Int32Array.from(lightpaths, ({ start, width }) => (start + width) * this.instance.unit);
    return { lightpaths, tops, width: tops.reduce((width, top) => Math.max(width, top), 0) };
  }

  put(lightpath: MovableLightpath, start: number): void {
    lightpath.weight = this.weightOf(lightpath);
    this.band.put(lightpath, start);
  }

  /** Takes all of a demand's lightpaths away. */
  remove(demand: number): void {
    for (const lightpath of this.lightpaths[demand]) if (lightpath.start >= 0) this.band.lift(lightpath);
    this.lightpaths[demand] = [];
  }

  /** Makes the move for a demand that has no lightpaths. `eject` must lift each lightpath that is in the way. */
  apply(demand: number, { parts }: Move, eject: (lightpath: MovableLightpath) => void): void {
    for (const { segment, split, slots } of parts) {
      for (const [at, mode] of split.modes.entries()) {
        const lightpath = new MovableLightpath(demand, segment, mode, this.instance.unit);
        for (const other of this.band.inTheWay(lightpath, slots[2 * at])) if (other.start >= 0) eject(other);
        this.put(lightpath, slots[2 * at]);
        this.lightpaths[demand].push(lightpath);
      }
    }
  }

  /** The best move, for a demand that has no lightpaths, whose equipment costs no more than `budget` and that blocks just so much. */
  bestMove(demand: number, budget: number, blockedGbps?: number): Move | undefined {
    const { random } = this.steps;
    const routings = routingsBlocking(this.instance.groupOf[demand], blockedGbps);
    if (routings.length === 0) return undefined;
    const any = (): Routing => routings[Math.floor(random() * routings.length)];
    let best: Move | undefined;
    for (let at = 0; at < Math.min(routings.length, MOST_ROUTINGS); at++) {
      const routing = routings.length > MOST_ROUTINGS && at > 0 ? any() : routings[at];
      best = this.better(best, routing, budget, usualSplits);
    }
    if (best === undefined || random() < WIDER_SPLIT_CHANCE) {
      best = this.better(best, any(), budget, ({ splits }) => {
        const wider = contiguousSplits(splits.gbps, splits).list;
        return wider.length === 0 ? wider : [wider[Math.floor(random() * wider.length)]];
      });
    }
    this.steps.spend(this.band.steps);
    this.band.steps = 0;
    return best;
  }

  /** Segments share no fibre, so each takes its own best split, within what the others leave of the budget. */
  private better(
    best: Move | undefined,
    { segments }: Routing,
    budget: number,
    splitsOf: typeof usualSplits,
  ): Move | undefined {
    let cost = 0;
    for (const segment of segments) cost += leastCost(segment);
    if (segments.length === 0 || cost > budget) return best;
    const parts: SegmentMove[] = [];
    let penalty = 0;
    for (const segment of segments) {
      cost -= leastCost(segment);
      let part: SegmentMove | undefined;
      for (const split of splitsOf(segment)) {
        if (cost + split.cost > budget || this.allows?.(segment, split) === false) continue;
        part =
          this.slotsFor(segment, split, part?.penalty ?? (best?.penalty ?? Number.POSITIVE_INFINITY) - penalty) ?? part;
      }
      if (part === undefined) return best;
      parts.push(part);
      cost += part.split.cost;
      penalty += part.penalty;
    }
    return { parts, cost, penalty };
  }

  /** Undefined unless the penalty stays below `toBeat`. Where moves tie, the one that takes least room wins. */
  private slotsFor(segment: Segment, split: Split, toBeat: number): SegmentMove | undefined {
    const { unit } = this.instance;
    const { fibres } = segment.route;
    const slots: number[] = [];
    let penalty = (1e-3 * split.width * fibres.length) / unit + this.costPenalty * split.cost;
    for (const mode of split.modes) {
      if (penalty >= toBeat) return undefined;
      const start = this.band.cheapestStart(segment.route, mode, this.ceiling, slots);
      if (start < 0 || (slots.length > 64 && this.steps.clock.expired())) return undefined;
      slots.push(start, mode.width / unit);
      penalty += this.band.penalty;
    }
    return penalty < toBeat ? { segment, split, slots, penalty } : undefined;
  }
}

function usualSplits({ splits }: Segment): readonly Split[] {
  return splits.list;
}

function leastCost({ splits: { list } }: Segment): number {
  return cheapestOf(list).cost;
}
