// Repeats list scheduling in two ways, in turn. In a whole pass, lightpaths that ended near the top last time have a
// higher priority ("squeaky wheel" optimisation). A partial pass aims at a width, gives up as soon as that is out of
// reach, and starts from a part of the one that got furthest.

import type { Lightpath } from "../../instance/assignment.js";
import { FreeSlots } from "../../instance/free-slots.js";
import type { SearchRecord } from "../../record.js";
import type { Steps } from "../../steps.js";
import { orderBy } from "./compact-assignment.js";
import { type Jobs, ListSchedule, type Pass, type Schedule } from "./list-scheduling.js";
import { Resources } from "./resources.js";

const SOFTNESS = [0.1, 0.3, 0.3, 0.6];
const WIDTH_POWER = 0.3;
/** Added to the logarithm of a priority: for ending at the very top, and at random in a whole and a partial pass. */
const BOOST = 0.15;
const NOISE = { whole: 0.05, partial: 0.4 };
const BOOST_DECAY = 0.97;
const FIRST_WHOLE_PASSES = 8;

export class ListScheduler {
  /** The load of the busiest fibre or clique. No order is narrower. */
  readonly leastWidth: number;
  /** About how many steps a turn takes. */
  turnSteps: number;
  private readonly jobs: Jobs;
  /** By lightpath. */
  private readonly boosts: Float64Array;
  private turns = 0;
  private furthest: (Schedule & { readonly width: number }) | undefined;

  constructor(
    private readonly record: SearchRecord,
    private readonly lightpaths: readonly Lightpath[],
  ) {
    const { instance } = record;
    const resources = new Resources(record);
    const uses = lightpaths.map(({ segment }) => resources.of(segment.route));
    const widths = Int32Array.from(lightpaths, ({ mode }) => mode.width / instance.unit);
    const loads = new Float64Array(resources.count);
    for (const [at, own] of uses.entries()) for (const resource of own) loads[resource] += widths[at];
    const routes = lightpaths.map(({ segment }) => segment.route.fibres);
    const occupied = !instance.spectrum.hasOccupied ? undefined : new FreeSlots(instance).taken;
    this.jobs = { routes, uses, widths, typicalWidth: widths.toSorted()[widths.length >> 1], loads, occupied };
    this.boosts = Float64Array.from(lightpaths, ({ demand }) => record.hints.priorities.get(demand) ?? 0);
    const most = loads.reduce((a, b) => Math.max(a, b), 0);
    this.leastWidth = most * instance.unit;
    this.turnSteps = Math.min(most, widths.length) * (4 * widths.length + 10 * loads.length);
  }

  /** May give an order for first fit. Nothing narrower than `least` is needed, and nothing wider than `most` of use. */
  turn(least: number, most: number, steps: Steps): Int32Array | undefined {
    const { unit } = this.record.instance;
    const whole = ++this.turns <= FIRST_WHOLE_PASSES || this.turns % 2 === 1;
    const starts = whole
      ? this.wholePass(least / unit, steps)
      : this.partialPasses(Math.max(least, most) / unit, steps);
    return starts && orderBy(starts.length, (at) => starts[at]);
  }

  private wholePass(hoped: number, steps: Steps): Int32Array | undefined {
    const before = steps.remaining;
    const schedule = this.schedule({ width: hoped, binding: false }, NOISE.whole, steps);
    if (!schedule.run()) return undefined;
    this.turnSteps = before - steps.remaining;
    const tops = schedule.starts.map((start, at) => start + this.jobs.widths[at]);
    const width = tops.reduce((a, b) => Math.max(a, b), 0);
    const low = 0.9 * Math.min(width, hoped);
    for (const [at, top] of tops.entries()) {
      this.boosts[at] = BOOST_DECAY * this.boosts[at] + (BOOST * Math.max(0, top - low)) / (width - low);
      this.record.hints.priorities.set(this.lightpaths[at].demand, this.boosts[at]);
    }
    return schedule.starts;
  }

  private partialPasses(width: number, steps: Steps): Int32Array | undefined {
    const { typicalWidth } = this.jobs;
    for (const end = Math.max(0, steps.remaining - this.turnSteps); steps.remaining > end; ) {
      const furthest = this.furthest?.width === width ? this.furthest : undefined;
      const back = typicalWidth * (width / typicalWidth) ** steps.random();
      const from = furthest && { starts: furthest.starts, slice: Math.floor(furthest.slice - back) };
      const schedule = this.schedule({ width, binding: true, from }, from ? NOISE.partial : NOISE.whole, steps);
      if (schedule.run()) return schedule.starts;
      const { starts, slice } = schedule;
      if (slice >= (furthest?.slice ?? 0) - typicalWidth * steps.random()) this.furthest = { starts, slice, width };
    }
    return undefined;
  }

  private schedule(aim: Omit<Pass, "weights" | "softness">, noise: number, steps: Steps): ListSchedule {
    const softness = SOFTNESS[Math.floor(steps.random() * SOFTNESS.length)];
    const weights = this.boosts.map(
      (boost, at) => this.jobs.widths[at] ** WIDTH_POWER * Math.exp(boost + noise * steps.random()),
    );
    return new ListSchedule(this.record.instance, this.jobs, { ...aim, weights, softness }, steps);
  }
}
