// Narrows an assignment one unit at a time. A lightpath that sticks out goes where least is in its way, on any route of
// its demand, and ejects what is there. Demands grow heavier each time that they are out, so the search doesn't circle.
import { type Assignment, equipmentCost } from "../../instance/assignment.js";
import type { SearchRecord } from "../../record.js";
import type { Steps } from "../../steps.js";
import { assignmentOf, type CompactAssignment } from "./compact-assignment.js";
import { MovablePacking } from "./moves.js";
import type { MovableLightpath } from "./occupancy.js";
import { Resources } from "./resources.js";

/**
 * A move may not raise the busiest load by more than this share of the way to the ceiling. Otherwise the routes would
 * drift to ones that fit this ceiling and no lower one.
 */
const LOAD_GROWTH = 0.4;
/** A demand must be out this many times to weigh twice as much. With far fewer, it ejects several others too soon. */
const FIRST_WEIGHT = 20;
/** In choosing a demand to block: the power of its times out, and the price of a slice on a fibre with room to spare. */
const TIMES_OUT_POWER = 0.3;
const ROOM_PRICE = 0.01;

/** The narrowest assignment found. Unless `start` is wider than the band, its equipment costs no more than that one's. */
export function narrowByEjection(
  record: SearchRecord,
  start: CompactAssignment,
  target: number,
  steps: Steps,
): CompactAssignment {
  const search = new Ejection(record, start, steps);
  let best = start;
  while (best.width > target) {
    search.lowerCeiling(best.width / record.instance.unit - 1);
    if (!search.placeAll(0)) break;
    best = search.current.assignment();
  }
  return best;
}

/**
 * Fits an assignment that is too wide into the band, by blocking demands. Whenever the search has had its share of the
 * steps, it blocks the demand whose slices are worth most for a Gb/s, or that has been hardest to place.
 */
export function shedDemands(record: SearchRecord, start: CompactAssignment, steps: Steps): Assignment {
  const { maxWidth, unit } = record.instance;
  const search = new Ejection(record, start, steps);
  search.lowerCeiling(maxWidth / unit);
  while (!search.placeAll(steps.remaining * (1 - 1 / (search.out.length + 2)))) search.blockHardest();
  return assignmentOf(search.current.assignment());
}

class Ejection {
  readonly current: MovablePacking;
  /** By demand. */
  private readonly timesOut: Float64Array;
  out: MovableLightpath[] = [];
  /** Equipment cost that moves have saved, and later ones may spend. */
  private saved: number;
  private readonly resources: Resources;
  /** By resource, with the lightpaths that are out, in units. */
  private readonly loads: Float64Array;
  private readonly leastLoad: number;
  private mostLoad = 0;

  constructor(
    private readonly record: SearchRecord,
    start: CompactAssignment,
    private readonly steps: Steps,
  ) {
    const { instance } = record;
    const free = instance.objective.equipment === 0 || (start.width > instance.maxWidth && steps.random() < 0.5);
    this.saved = free ? Number.POSITIVE_INFINITY : 1e-13 * equipmentCost(start.lightpaths);
    this.timesOut = new Float64Array(instance.groupOf.length);
    const weightOf = ({ demand, width, fibres }: MovableLightpath): number =>
      (FIRST_WEIGHT + this.timesOut[demand]) * width * fibres.length;
    this.current = new MovablePacking(instance, start, start.width / instance.unit, steps, weightOf);
    this.resources = new Resources(record);
    this.loads = new Float64Array(this.resources.count);
    for (const own of this.current.lightpaths) this.count(own, 1);
    this.leastLoad = this.loads.reduce((most, load) => Math.max(most, load), 0);
    if (!instance.spectrum.hasOccupied && this.leastLoad < start.width / instance.unit) {
      this.current.allows = ({ route }, { width }) =>
        this.resources.of(route).every((resource) => this.loads[resource] + width / instance.unit <= this.mostLoad);
    }
  }

  /** Lifts out the lightpaths that end above the ceiling. */
  lowerCeiling(ceiling: number): void {
    const { current, steps } = this;
    current.ceiling = ceiling;
    this.mostLoad = Math.min(ceiling, this.leastLoad + LOAD_GROWTH * (ceiling - this.leastLoad));
    this.out = current.lightpaths.flat().filter(({ start, width }) => start + width > ceiling);
    for (const lightpath of this.out) current.band.lift(lightpath);
    steps.spend(50 * current.lightpaths.length);
  }

  /** Says whether all lightpaths were placed before only so many steps were left. */
  placeAll(stepsToLeave: number): boolean {
    const { current, steps } = this;
    while (this.out.length > 0 && steps.remaining > Math.max(0, stepsToLeave)) {
      const lightpath = this.out[Math.floor(steps.random() * this.out.length)];
      const siblings = current.lightpaths[lightpath.demand].length;
      this.timesOut[lightpath.demand]++;
      const whole = steps.random() * siblings < (siblings > 2 ? 1 : 2);
      const moved = whole
        ? this.moveDemand(lightpath) || this.moveLightpath(lightpath)
        : this.moveLightpath(lightpath) || this.moveDemand(lightpath);
      if (!moved) return false;
      steps.spend(200 + current.band.steps + 4 * this.out.length);
      current.band.steps = 0;
    }
    return this.out.length === 0;
  }

  blockHardest(): void {
    const { current, timesOut } = this;
    const { instance, hints } = this.record;
    const hardness = (demand: number): number => {
      let worth = 0;
      for (const { width, fibres, segment } of current.lightpaths[demand])
        worth += width * ((hints.slicePrices?.[segment.route.index] ?? 0) + ROOM_PRICE * fibres.length);
      return ((1 + timesOut[demand]) ** TIMES_OUT_POWER * worth) / instance.groupOf[demand].blockedGbps;
    };
    const { demand } = this.out.reduce((a, b) => (hardness(b.demand) > hardness(a.demand) ? b : a));
    this.count(current.lightpaths[demand], -1);
    current.remove(demand);
    this.out = this.out.filter((lightpath) => lightpath.demand !== demand);
  }

  private readonly eject = (lightpath: MovableLightpath): void => {
    this.current.band.lift(lightpath);
    this.out.push(lightpath);
  };

  private moveLightpath(lightpath: MovableLightpath): boolean {
    const { current } = this;
    const start = current.band.cheapestStart(lightpath.segment.route, lightpath.mode, current.ceiling, []);
    if (start < 0) return false;
    this.out.splice(this.out.indexOf(lightpath), 1);
    current.band.inTheWay(lightpath, start).forEach(this.eject);
    current.put(lightpath, start);
    return true;
  }

  /** Takes all of the demand's lightpaths out, and chooses its candidate anew. */
  private moveDemand({ demand }: MovableLightpath): boolean {
    const { current } = this;
    const old = current.lightpaths[demand];
    const starts = old.map(({ start }) => start);
    const budget = equipmentCost(old) + this.saved;
    current.remove(demand);
    this.count(old, -1);
    const move = current.bestMove(demand, budget, old[0].segment.routing.blockedGbps ?? 0);
    if (move === undefined) {
      current.lightpaths[demand] = old;
      this.count(old, 1);
      for (const [at, lightpath] of old.entries()) if (starts[at] >= 0) current.put(lightpath, starts[at]);
      return false;
    }
    this.out = this.out.filter((lightpath) => lightpath.demand !== demand);
    this.saved = budget - move.cost;
    current.apply(demand, move, this.eject);
    this.count(current.lightpaths[demand], 1);
    return true;
  }

  private count(lightpaths: readonly MovableLightpath[], sign: number): void {
    for (const { segment, width } of lightpaths)
      for (const resource of this.resources.of(segment.route)) this.loads[resource] += sign * width;
  }
}
