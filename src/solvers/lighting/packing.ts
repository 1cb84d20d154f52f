// A plan in the making, under a fixed lighting and ceiling. A lightpath is put back on its own route, or a whole demand
// on any of its candidates, and ejects what is in its way.
import type { Candidate, DemandGroup, PricedMode, Routing, Segment, Split } from "../../candidates/candidate.js";
import type { Pool } from "../../candidates/listing.js";
import { cheapestOf, splitOf } from "../../candidates/splits.js";
import type { Assignment } from "../instance/assignment.js";
import type { SearchTask } from "../instance/task.js";
import type { Steps } from "../steps.js";
import type { Capacity } from "./capacity.js";
import { BARRED, type PairedLightpath, PairOccupancy } from "./pair-occupancy.js";

/** A way to serve a demand, with slots that other lightpaths may still be in the way of. */
export interface Move {
  readonly lightpaths: PairedLightpath[];
  readonly cost: number;
  /** The weight that it ejects, and the price of its room and its equipment. */
  readonly score: number;
}

export interface MoveLimits {
  /** The most that its equipment may cost, and the most Gb/s that it may leave out. */
  readonly cost: number;
  readonly blockedGbps: number;
  readonly mayEject: boolean;
}

/** A move looks at so many of a demand's routings, at most. */
const MOST_ROUTINGS = 8;
/** What a slice of a full fibre band counts for, beside 1 for a slice of an empty one. */
const CONGESTION = 8;
/** What a slice and a hop of a lightpath that is in the way count for, at the least. */
const EJECTION = 4;

export class Packing {
  /** By demand. One that has no lightpath is out. */
  readonly lightpaths: PairedLightpath[][];
  readonly groupOf: DemandGroup[] = [];
  /** By demand: what its lightpaths weigh, as a multiple of their room. It grows each time that the demand is ejected. */
  readonly urgency: Float64Array;
  /** What a unit of equipment cost counts for beside a slice on one hop. */
  costWeight = 0;
  private readonly occupancy: PairOccupancy;
  /** By fibre band. */
  private readonly loads: Float64Array;
  private slices: Float64Array;

  constructor(
    readonly task: SearchTask,
    private readonly capacity: Capacity,
    private readonly pool: Pool,
    readonly lit: ReadonlySet<number>,
    public ceiling: number,
    readonly steps: Steps,
  ) {
    const { groups, problem } = task.candidates.context;
    for (const group of groups) for (const demand of group.demands) this.groupOf[demand] = group;
    this.lightpaths = problem.demands.map(() => []);
    this.urgency = new Float64Array(problem.demands.length).fill(1);
    this.occupancy = new PairOccupancy(capacity.upgrades, lit, ceiling, steps.random);
    this.loads = new Float64Array(capacity.size);
    this.slices = capacity.slicesOf(capacity.lightingOf(lit), ceiling);
    steps.spend(300 * problem.demands.length + 100 * capacity.size);
  }

  /** Takes in a plan. Its lightpaths above the ceiling, or on what is not lit, are lifted. */
  adopt(assignment: Assignment): void {
    for (const { demand, segment, mode, ranges, pairs = segment.route.hops.map(() => 0) } of assignment) {
      const lightpath = Object.assign(this.lightpathAt(demand, segment, mode, ranges[0][0]), { pairs: [...pairs] });
      this.lightpaths[demand].push(lightpath);
      if (ranges[0][1] <= this.ceiling && this.occupancy.isLit(segment.route.fibres, lightpath.band, pairs))
        this.putOne(lightpath);
    }
  }

  /** Moves the ceiling, no higher than it was at first, and lifts the lightpaths that stick out. */
  setCeiling(ceiling: number): void {
    this.ceiling = ceiling;
    this.slices = this.capacity.slicesOf(this.capacity.lightingOf(this.lit), ceiling);
    for (const own of this.lightpaths)
      for (const lightpath of own)
        if (lightpath.isIn && lightpath.first + lightpath.width > ceiling) this.lift(lightpath);
    this.steps.spend(20 * this.lightpaths.length + 100 * this.slices.length);
  }

  /** Takes out the demands that have a lifted lightpath. */
  dropLifted(): void {
    for (const [demand, own] of this.lightpaths.entries()) if (own.some(({ isIn }) => !isIn)) this.remove(demand);
  }

  /** Gives a demand that is out this candidate, with all its lightpaths lifted. */
  intend(demand: number, { routing, splits }: Candidate): void {
    this.lightpaths[demand] = routing.segments.flatMap((segment, at) =>
      splits[at].modes.map((mode) => this.lightpathAt(demand, segment, mode, 0)),
    );
  }

  /** No lightpath may be lifted. */
  assignment(): Assignment {
    this.steps.spend(200 * this.lightpaths.length);
    return this.lightpaths.flat().map(({ demand, segment, mode, first, width, pairs }) => ({
      demand,
      segment,
      mode,
      ranges: [[first, first + width]],
      pairs,
    }));
  }

  /** The slots must be free. */
  put(demand: number, lightpaths: PairedLightpath[]): void {
    this.lightpaths[demand] = lightpaths;
    for (const lightpath of lightpaths) this.putOne(lightpath);
  }

  remove(demand: number): PairedLightpath[] {
    const lightpaths = this.lightpaths[demand];
    for (const lightpath of lightpaths) if (lightpath.isIn) this.lift(lightpath);
    this.lightpaths[demand] = [];
    return lightpaths;
  }

  /** Takes one lightpath out of its slot. It stays its demand's. */
  lift(lightpath: PairedLightpath): void {
    lightpath.isIn = false;
    this.occupancy.lift(lightpath);
    this.addLoad(lightpath, -1);
  }

  /** `eject` must lift the lightpath that it is given, or remove its demand. */
  apply(demand: number, { lightpaths }: Move, eject: (other: PairedLightpath) => void): void {
    for (const lightpath of lightpaths) this.clearFor(lightpath, eject);
    this.put(demand, lightpaths);
  }

  /** Puts a lifted lightpath where least is in its way on its own route. Says whether it has a slot there at all. */
  putBack(lifted: PairedLightpath, eject: (other: PairedLightpath) => void): boolean {
    const { demand, segment, mode } = lifted;
    const move = this.place(demand, segment, splitOf([mode]), BARRED, true);
    this.collectSteps();
    if (move === undefined) return false;
    const [{ first, band, pairs }] = move.lightpaths;
    this.clearFor(Object.assign(lifted, { first, band, pairs }), eject);
    this.putOne(lifted);
    return true;
  }

  /** The demand on just this candidate, in free slots. With `bands`, each lightpath keeps to its own. */
  moveOn(demand: number, { routing, splits }: Candidate, bands?: readonly number[]): Move | undefined {
    const lightpaths: PairedLightpath[] = [];
    for (const [at, segment] of routing.segments.entries()) {
      const found = this.place(demand, segment, splits[at], BARRED, false, bands?.slice(lightpaths.length));
      if (found === undefined) return undefined;
      lightpaths.push(...found.lightpaths);
    }
    return { lightpaths, cost: splits.reduce((sum, { cost }) => sum + cost, 0), score: 0 };
  }

  /** For a demand that is out: the move with the least score, on some of its routings and on `also`. */
  bestMove(demand: number, limits: MoveLimits, also?: Routing): Move | undefined {
    const { steps } = this;
    const all = this.pool[this.groupOf[demand].index];
    const some =
      all.length <= MOST_ROUTINGS
        ? all
        : Array.from({ length: MOST_ROUTINGS }, () => all[Math.floor(steps.random() * all.length)]);
    let best: Move | undefined;
    for (const routing of new Set(also === undefined ? some : [also, ...some])) {
      if ((routing.blockedGbps ?? 0) > limits.blockedGbps) continue;
      // Whatever else it costs, a move that serves more of a group is the better one.
      const lost = ((routing.blockedGbps ?? 0) / this.groupOf[demand].blockedGbps) * 1e9;
      best = this.moveAlong(demand, routing, limits, lost, best?.score ?? BARRED) ?? best;
    }
    this.collectSteps();
    return best;
  }

  private putOne(lightpath: PairedLightpath): void {
    lightpath.isIn = true;
    lightpath.weight = Math.ceil(EJECTION * this.urgency[lightpath.demand] * lightpath.width * lightpath.hops.length);
    this.occupancy.put(lightpath);
    this.addLoad(lightpath, 1);
  }

  private clearFor(lightpath: PairedLightpath, eject: (other: PairedLightpath) => void): void {
    for (const other of this.occupancy.inTheWay(lightpath)) if (other.isIn) eject(other);
  }

  private collectSteps(): void {
    this.steps.spend(300 + this.occupancy.steps);
    this.occupancy.steps = 0;
  }

  /** Each segment takes its best split in turn. Undefined unless the score is below `toBeat`. */
  private moveAlong(
    demand: number,
    { segments }: Routing,
    limits: MoveLimits,
    base: number,
    toBeat: number,
  ): Move | undefined {
    let stillToPay = segments.reduce((sum, { splits }) => sum + cheapestOf(splits.list).cost, 0);
    const move = { lightpaths: [] as PairedLightpath[], cost: 0, score: base };
    for (const segment of segments) {
      stillToPay -= cheapestOf(segment.splits.list).cost;
      let best: Move | undefined;
      for (const split of segment.splits.list) {
        if (move.cost + split.cost + stillToPay > limits.cost + 1e-12 * (move.cost + split.cost)) continue;
        best = this.place(demand, segment, split, best?.score ?? toBeat - move.score, limits.mayEject) ?? best;
      }
      if (best === undefined) return undefined;
      for (const lightpath of best.lightpaths) move.lightpaths.push(lightpath);
      move.cost += best.cost;
      move.score += best.score;
    }
    return move;
  }

  /** Slots for a split's lightpaths, one after the other. Undefined unless the score is below `toBeat`. */
  private place(
    demand: number,
    segment: Segment,
    split: Split,
    toBeat: number,
    mayEject: boolean,
    bands?: readonly number[],
  ): Move | undefined {
    const { occupancy, capacity } = this;
    const { fibres } = segment.route;
    const lightpaths: PairedLightpath[] = [];
    let score = this.costWeight * split.cost;
    for (const [at, mode] of split.modes.entries()) {
      let [first, least] = [-1, toBeat - score];
      for (const [low, top] of this.task.spectrum.startsOf(mode)) {
        const [band, high] = [capacity.upgrades.bandAt(low), Math.min(top, this.ceiling - mode.width)];
        if (high < low || (bands !== undefined && bands[at] !== band) || !occupancy.isLit(fibres, band)) continue;
        const room = mode.width * this.roomPrice(fibres, band, mode.width);
        if (room >= least) continue;
        const own = occupancy.cheapestStart(fibres, mode.width, band, low, high);
        if (own >= 0 && room + occupancy.penalty < least && (mayEject || occupancy.penalty === 0))
          [first, least] = [own, room + occupancy.penalty];
      }
      if (first < 0) break;
      const lightpath = this.lightpathAt(demand, segment, mode, first);
      occupancy.choosePairs(lightpath);
      // The split's next lightpaths must keep clear of this one.
      if (lightpaths.push(lightpath) < split.modes.length) occupancy.put(lightpath);
      score += least;
    }
    for (const lightpath of lightpaths.slice(0, split.modes.length - 1)) occupancy.lift(lightpath);
    return lightpaths.length === split.modes.length ? { lightpaths, cost: split.cost, score } : undefined;
  }

  private roomPrice(fibres: readonly number[], band: number, width: number): number {
    let price = 0;
    for (const fibre of fibres) {
      const at = band * this.capacity.fibres + fibre;
      price += 1 + CONGESTION * Math.min(2, (this.loads[at] + width) / this.slices[at]) ** 8;
    }
    this.occupancy.steps += 20 + 10 * fibres.length;
    return price;
  }

  private addLoad({ segment, band, width }: PairedLightpath, sign: 1 | -1): void {
    for (const fibre of segment.route.fibres) this.loads[band * this.capacity.fibres + fibre] += sign * width;
  }

  private lightpathAt(demand: number, segment: Segment, mode: PricedMode, first: number): PairedLightpath {
    const [{ hops }, band] = [segment.route, this.capacity.upgrades.bandAt(first)];
    return {
      demand,
      segment,
      mode,
      hops,
      width: mode.width,
      first,
      band,
      pairs: [],
      weight: BARRED,
      isIn: false,
      seen: 0,
    };
  }
}
