import type { PricedMode, Route, Segment } from "../../../candidates/candidate.js";
import type { Instance } from "../../instance/instance.js";
import type { Range } from "../../instance/spectrum.js";

/** A lightpath that a search lifts out of the band and puts back. Its slices count in the instance's units. */
export class MovableLightpath {
  /** Its lowest slice, or -1 while it is out of the band. */
  start = -1;
  /** What it costs to eject it: a whole number. */
  weight = 0;
  seen = 0;
  readonly width: number;
  readonly fibres: readonly number[];

  constructor(
    readonly demand: number,
    readonly segment: Segment,
    readonly mode: PricedMode,
    unit: number,
  ) {
    this.width = mode.width / unit;
    this.fibres = segment.route.fibres;
  }
}

/** More than all lightpaths ever weigh, and small enough for sums to be exact. */
const BARRED = 2 ** 42;
const MOST_CELLS = 4e6;

/** The lightpaths on each fibre, and what it would cost to make room among them. */
export class Occupancy {
  /** The weight that stands in the way at the slice which `cheapestStart` last gave. */
  penalty = 0;
  /** Work done, for the caller to collect. */
  steps = 0;
  private readonly onFibre: MovableLightpath[][];
  /** By fibre, like the `siblings` of `cheapestStart`. */
  private readonly occupied: number[][];
  private readonly instance: Instance;
  private readonly change: Float64Array;
  private visit = 0;
  /** Where every lightpath is one unit wide: by fibre and slice, a number for the one that is there, and its weight. */
  private readonly grid: { readonly owners: Int32Array; readonly weights: Float64Array } | undefined;
  private puts = 0;

  constructor(
    instance: Instance,
    private readonly highestCeiling: number,
    private readonly random: () => number,
  ) {
    const { fibres, spectrum, unit, enforced, contiguous } = instance;
    this.instance = instance;
    this.onFibre = Array.from({ length: fibres }, () => []);
    const slot = ([from, to]: Range): number[] =>
      from / unit < highestCeiling ? [from / unit, Math.min(to / unit, highestCeiling) - from / unit] : [];
    this.occupied = this.onFibre.map((_, fibre) => spectrum.occupied.get(fibre)?.flatMap(slot) ?? []);
    this.change = new Float64Array(highestCeiling + 1);
    const cells = fibres * highestCeiling;
    if (enforced && !contiguous && cells <= MOST_CELLS)
      this.grid = { owners: new Int32Array(cells), weights: new Float64Array(cells) };
  }

  put(lightpath: MovableLightpath, start: number): void {
    lightpath.start = start;
    this.mark(lightpath, ++this.puts, lightpath.weight);
    for (const fibre of lightpath.fibres) this.onFibre[fibre].push(lightpath);
  }

  lift(lightpath: MovableLightpath): void {
    this.mark(lightpath, 0, 0);
    lightpath.start = -1;
    for (const fibre of lightpath.fibres) {
      const others = this.onFibre[fibre];
      others[others.indexOf(lightpath)] = others[others.length - 1];
      others.pop();
    }
  }

  /** The lightpaths that are in the way of this one at `start`. */
  inTheWay({ fibres, width }: MovableLightpath, start: number): MovableLightpath[] {
    const found: MovableLightpath[] = [];
    for (const fibre of fibres) {
      for (const other of this.onFibre[fibre]) {
        if (other.start < start + width && other.start + other.width > start && !found.includes(other))
          found.push(other);
      }
    }
    return found;
  }

  /**
   * The start, for a slot under `ceiling`, with the least weight in its way; -1 if there is none. It lies against
   * another lightpath or the band's lower edge, within its windows, and clear of `siblings`, which lists starts and widths in turn.
   */
  cheapestStart(route: Route, mode: PricedMode, ceiling: number, siblings: readonly number[]): number {
    const [{ fibres }, width] = [route, mode.width / this.instance.unit];
    const windows = this.instance.spectrum.windowsOf(route, mode);
    const reserved = windows === undefined ? siblings : [...siblings, ...this.outside(windows, ceiling)];
    if (this.grid !== undefined) return this.cheapestSlice(fibres, ceiling, reserved, this.grid);
    const { change } = this;
    const visit = ++this.visit;
    change.fill(0, 0, ceiling + 1);
    for (const fibre of fibres) {
      const others = this.onFibre[fibre];
      for (let at = 0; at < others.length; at++) {
        const other = others[at];
        if (other.seen === visit) continue;
        other.seen = visit;
        change[Math.max(0, other.start - width + 1)] += other.weight;
        change[other.start + other.width] -= other.weight;
      }
      this.bar(this.occupied[fibre], width);
      this.steps += 2 * others.length + this.occupied[fibre].length;
    }
    this.bar(reserved, width);
    this.steps += 40 + ceiling / 2;

    let [best, least, ties, inTheWay] = [-1, BARRED - 1, 0, 0];
    for (let start = 0; start + width <= ceiling; start++) {
      if (change[start] === 0 && start > 0) continue;
      inTheWay += change[start];
      if (inTheWay > least) continue;
      ties = inTheWay < least ? 1 : ties + 1;
      least = inTheWay;
      if (ties === 1 || this.random() * ties < 1) best = start;
    }
    this.penalty = least;
    return best;
  }

  /** The starts and widths, in turn, of what lies below, between and above the windows. Windows that touch get a width of 0. */
  private outside(windows: readonly Range[], ceiling: number): number[] {
    const edges = [0, ...windows.flat().map((edge) => Math.min(ceiling, edge / this.instance.unit)), ceiling];
    return edges.map((edge, at) => (at % 2 === 0 ? Math.min(edge, edges[at + 1]) : Math.max(0, edge - edges[at - 1])));
  }

  /** The same from the grid, which is read in order. A lightpath that meets the route twice counts twice. */
  private cheapestSlice(
    fibres: readonly number[],
    ceiling: number,
    reserved: readonly number[],
    { owners, weights }: NonNullable<Occupancy["grid"]>,
  ): number {
    const { change: sums, highestCeiling } = this;
    const barAll = (slots: readonly number[]): void => {
      for (let at = 0; at < slots.length; at += 2) sums.fill(BARRED, slots[at], slots[at] + slots[at + 1]);
    };
    let before = fibres[0] * highestCeiling;
    for (let slice = 0; slice < ceiling; slice++) sums[slice] = weights[before + slice];
    for (let hop = 1; hop < fibres.length; hop++) {
      const row = fibres[hop] * highestCeiling;
      for (let slice = 0; slice < ceiling; slice++) {
        sums[slice] += weights[row + slice] * Number(owners[row + slice] !== owners[before + slice]);
      }
      before = row;
    }
    for (const fibre of fibres) barAll(this.occupied[fibre]);
    barAll(reserved);
    this.steps += 40 + (ceiling * (fibres.length + 1)) / 2;

    let [best, least, ties] = [-1, BARRED - 1, 0];
    for (let slice = 0; slice < ceiling; slice++) {
      if (sums[slice] > least) continue;
      ties = sums[slice] < least ? 1 : ties + 1;
      least = sums[slice];
      if (ties === 1 || (least > 0 && this.random() * ties < 1)) best = slice;
    }
    this.penalty = least;
    return best;
  }

  private mark({ fibres, start }: MovableLightpath, owner: number, weight: number): void {
    const { grid, highestCeiling } = this;
    if (grid === undefined) return;
    for (const fibre of fibres) {
      grid.owners[fibre * highestCeiling + start] = owner;
      grid.weights[fibre * highestCeiling + start] = weight;
    }
  }

  private bar(slots: readonly number[], width: number): void {
    for (let at = 0; at < slots.length; at += 2) {
      this.change[Math.max(0, slots[at] - width + 1)] += BARRED;
      this.change[slots[at] + slots[at + 1]] -= BARRED;
    }
  }
}
