// Fills the band from the bottom up, as list scheduling fills time. At each slice, of the lightpaths that could start
// there, those go first whose fibres have the most load still to come. That keeps the busiest fibres free of holes.
// All slices here count in the instance's units.
import { sumOver } from "../../../candidates/routes/graph.js";
import type { Instance } from "../../instance/instance.js";
import type { TakenSlices } from "../../instance/taken-slices.js";
import type { Steps } from "../../steps.js";

/** The lightpaths to schedule. */
export interface Jobs {
  readonly routes: readonly (readonly number[])[];
  /** Each one's fibres and cliques, as `Resources` numbers them. */
  readonly uses: readonly (readonly number[])[];
  readonly widths: Int32Array;
  readonly typicalWidth: number;
  /** By fibre and clique. */
  readonly loads: Float64Array;
  /** The occupied spectrum, if there is any. */
  readonly occupied: TakenSlices | undefined;
}

/** The first slices of the lightpaths that start below `slice`. The others have a number that is no lower. */
export interface Schedule {
  readonly starts: Int32Array;
  readonly slice: number;
}

export interface Pass {
  /** By lightpath: what its priority is multiplied by. */
  readonly weights: Float64Array;
  /** A fibre whose load to come is less than the most, by this share of that, counts for 1/e as much. */
  readonly softness: number;
  /** The width that is hoped for. If it is `binding`, the pass ends as soon as it can't be kept to. */
  readonly width: number;
  readonly binding: boolean;
  /** The lightpaths that start below its slice keep their places. */
  readonly from?: Schedule;
}

/** A lightpath that can start soon may keep others off its fibres. Waiting a typical width divides its priority by this. */
const WAITING = 3;
const NEVER = 2 ** 31 - 1;

export class ListSchedule implements Schedule {
  /** While a lightpath waits, a slice below which it can't start. */
  readonly starts: Int32Array;
  slice: number;
  private waiting: number[] = [];
  /** By fibre. */
  private readonly tops: Int32Array;
  private readonly reserved: Int32Array;
  /** By fibre and clique. */
  private readonly toCome: Float64Array;
  private readonly prices: Float64Array;
  /** By lightpath: its priority if it could start at once, or -1 until that is needed; and its priority at this slice. */
  private readonly worth: Float64Array;
  private readonly priorities: Float64Array;
  private readonly started: Uint8Array;
  private next = NEVER;

  constructor(
    private readonly instance: Instance,
    private readonly jobs: Jobs,
    private readonly pass: Pass,
    private readonly steps: Steps,
  ) {
    const count = jobs.routes.length;
    [this.starts, this.started] = [new Int32Array(count), new Uint8Array(count)];
    [this.worth, this.priorities] = [new Float64Array(count), new Float64Array(count)];
    [this.tops, this.reserved] = [new Int32Array(instance.fibres), new Int32Array(instance.fibres)];
    [this.toCome, this.prices] = [jobs.loads.slice(), jobs.loads.slice()];
    this.slice = Math.max(0, pass.from?.slice ?? 0);
    for (let at = 0; at < count; at++) {
      const start = pass.from?.starts[at] ?? NEVER;
      if (start < this.slice) this.start(at, start);
      else this.waiting.push(at);
    }
    steps.spend(40 * count);
  }

  /** Says whether all lightpaths have their slices. */
  run(): boolean {
    const { steps, pass } = this;
    for (
      let pricedUntil = 0;
      this.waiting.length > 0 && (steps.left || !steps.clock.expired());
      this.slice = this.next
    ) {
      if (this.slice >= pricedUntil) pricedUntil = this.slice + this.price() / 16;
      if (pass.binding && this.isLate()) break;
      this.startFirst(this.contenders());
    }
    const left = this.waiting.filter((at) => !this.started[at]);
    for (const at of left) this.starts[at] = NEVER;
    return left.length === 0;
  }

  /** Prices the fibres and cliques. Gives the difference in load that makes a factor of e. */
  private price(): number {
    const { prices, toCome, pass } = this;
    const { spectrum, unit } = this.instance;
    prices.set(toCome);
    for (const fibre of spectrum.occupied.keys()) {
      const above = spectrum.occupiedBelow(fibre, pass.width * unit) - spectrum.occupiedBelow(fibre, this.slice * unit);
      if (toCome[fibre] > 0) prices[fibre] += Math.max(0, above) / unit;
    }
    const most = prices.reduce((a, b) => Math.max(a, b), 0);
    const scale = Math.max(pass.softness * most, this.jobs.typicalWidth / 2);
    for (let at = 0; at < prices.length; at++) prices[at] = toCome[at] > 0 ? Math.exp((prices[at] - most) / scale) : 0;
    this.worth.fill(-1);
    this.steps.spend(10 * prices.length);
    return scale;
  }

  /** Whether the load to come on some fibre or clique no longer fits in the width. */
  private isLate(): boolean {
    const { toCome, tops, slice } = this;
    for (let at = 0; at < toCome.length; at++) {
      if (toCome[at] > 0 && Math.max(slice, at < tops.length ? tops[at] : 0) + toCome[at] > this.pass.width)
        return true;
    }
    return false;
  }

  /** The lightpaths that can start at this slice, and those that can soon and outrank one of them, by falling priority. */
  private contenders(): number[] {
    const { waiting, starts, started, tops, slice, worth, priorities } = this;
    const { routes, widths, uses, typicalWidth, occupied } = this.jobs;
    const ready: number[] = [];
    let [work, kept, next, leastNow] = [waiting.length + 2 * tops.length, 0, NEVER, Number.POSITIVE_INFINITY];
    for (let rank = 0; rank < waiting.length; rank++) {
      const at = waiting[rank];
      if (started[at]) continue;
      waiting[kept++] = at;
      let start = starts[at];
      if (start <= slice + typicalWidth) {
        const route = routes[at];
        if (start < slice) start = slice;
        for (let hop = 0; hop < route.length; hop++) if (tops[route[hop]] > start) start = tops[route[hop]];
        if (occupied !== undefined && (start > starts[at] || start === 0))
          start = occupied.firstFit(route, widths[at], start);
        starts[at] = start;
        work += 4 + route.length;
      }
      if (start > slice && start < next) next = start;
      if (start > slice + typicalWidth) continue;
      if (worth[at] < 0) worth[at] = this.pass.weights[at] * sumOver(uses[at], this.prices);
      priorities[at] = worth[at] / (1 + ((WAITING - 1) * (start - slice)) / typicalWidth);
      if (start === slice && priorities[at] < leastNow) leastNow = priorities[at];
      ready.push(at);
    }
    waiting.length = kept;
    this.next = next;
    const contenders = ready.filter((at) => priorities[at] >= leastNow);
    this.steps.spend(work + 50 * contenders.length);
    return contenders.sort((a, b) => priorities[b] - priorities[a]);
  }

  private startFirst(contenders: readonly number[]): void {
    const { tops, reserved, starts } = this;
    reserved.fill(NEVER);
    for (const at of contenders) {
      const route = this.jobs.routes[at];
      const start = starts[at];
      const top = start + this.jobs.widths[at];
      let hop = 0;
      while (hop < route.length && tops[route[hop]] <= start && reserved[route[hop]] >= top) hop++;
      if (hop < route.length) continue;
      if (start === this.slice) this.start(at, start);
      else for (const fibre of route) reserved[fibre] = start;
    }
  }

  private start(at: number, first: number): void {
    const { routes, uses, widths } = this.jobs;
    const top = first + widths[at];
    for (const fibre of routes[at]) this.tops[fibre] = Math.max(this.tops[fibre], top);
    for (const resource of uses[at]) this.toCome[resource] -= widths[at];
    [this.starts[at], this.started[at], this.next] = [first, 1, Math.min(this.next, top)];
  }
}
