// Fills the band from the bottom up in every way that could matter: at each slice, which lightpaths start there.
//
// Three rules cut the tree. A lightpath starts only on top of another. No demand waits while its next lightpath would
// fit in the gap below. And a state is skipped if a finished one had the same remainders left, lower tops and no dearer equipment.
// Each rule only drops an assignment for one that is no worse and comes earlier in the search, so an optimum survives them all.
import type { Steps } from "../../steps.js";
import type { Placement, Remainder } from "./remainders.js";

export interface Start {
  readonly move: Placement;
  readonly slice: number;
}

export interface Goal {
  readonly slicePrice: number;
  readonly maxWidth: number;
  /** Only an assignment whose slices and equipment cost less than this is wanted. */
  readonly below: number;
}

const MOST_REMEMBERED = 4e6;

export class BottomUpSearch {
  /** By clique: the slice above its highest lightpath. */
  private readonly tops: Float64Array;
  /** By clique, as in a `Remainder`: the sums over all that is left. */
  private readonly slices: Float64Array;
  private readonly joint: Float64Array;
  /** By demand. */
  private readonly left: (Remainder | undefined)[];
  private readonly starts: Start[] = [];
  /** A stack of the tops that those starts have raised. */
  private readonly earlierTops: number[] = [];
  /** By what was left: equipment cost, slice and tops of each finished state, one after another. */
  private readonly finished = new Map<string, number[]>();
  private remembered = 0;

  constructor(
    remainders: readonly Remainder[],
    private readonly goal: Goal,
    private readonly steps: Steps,
  ) {
    const cliques = remainders[0].slices.length;
    [this.tops, this.slices, this.joint] = [0, 1, 2].map(() => new Float64Array(cliques));
    this.left = [...remainders];
    for (const remainder of remainders) this.count(remainder, 1);
  }

  /** The first assignment that meets the goal; or that there is none, or that the steps were spent first. */
  run(): readonly Start[] | "none" | "unfinished" {
    if (this.fillFrom(0, 0)) return this.starts;
    return this.steps.left ? "none" : "unfinished";
  }

  private fillFrom(slice: number, cost: number): boolean {
    this.steps.spend(200 + 10 * this.left.length + 2 * this.tops.length);
    if (!this.steps.left || !this.promising(slice, cost)) return false;
    const moves: Placement[] = [];
    const indices: number[] = [];
    for (const remainder of this.left) {
      if (remainder === undefined) continue;
      const seen = indices.includes(remainder.index);
      indices.push(remainder.index);
      if (seen) continue;
      let fitsBelow = true;
      for (const move of remainder.moves) {
        const floor = this.floorOf(move);
        if (floor === slice) moves.push(move);
        fitsBelow &&= floor + move.mode.width <= slice;
      }
      if (fitsBelow) return false;
    }
    if (indices.length === 0) return true;
    const key = String.fromCharCode(...indices.sort((a, b) => a - b));
    if (this.dominated(key, slice, cost)) return false;
    if (this.choose(moves, 0, slice, cost)) return true;
    this.remember(key, slice, cost);
    return false;
  }

  /** Tries each set of the moves from `first` on, larger sets before those that they hold, and then goes up. */
  private choose(moves: readonly Placement[], first: number, slice: number, cost: number): boolean {
    const { tops, earlierTops } = this;
    for (let at = first; at < moves.length && this.steps.left; at++) {
      const move = moves[at];
      if (this.floorOf(move) > slice) continue;
      const demand = this.left.indexOf(move.from);
      if (demand < 0) continue;
      const { cliques } = move;
      for (let index = 0; index < cliques.length; index++) {
        earlierTops.push(tops[cliques[index]]);
        tops[cliques[index]] = slice + move.mode.width;
      }
      this.replace(demand, move.next);
      this.starts.push({ move, slice });
      const added = cost + move.cost;
      this.steps.spend(60 + 4 * this.tops.length);
      if (this.promising(slice, added) && this.choose(moves, at + 1, slice, added)) return true;
      this.starts.pop();
      this.replace(demand, move.from);
      for (let index = cliques.length - 1; index >= 0; index--) tops[cliques[index]] = earlierTops.pop() as number;
    }
    let next = Number.POSITIVE_INFINITY;
    for (let clique = 0; clique < tops.length; clique++) {
      if (tops[clique] > slice && tops[clique] < next) next = tops[clique];
    }
    return Number.isFinite(next) && this.fillFrom(next, cost);
  }

  private floorOf({ cliques }: Placement): number {
    let floor = 0;
    for (let at = 0; at < cliques.length; at++) floor = Math.max(floor, this.tops[cliques[at]]);
    return floor;
  }

  /** What a clique still needs must go above both its top and the slice. */
  private promising(slice: number, cost: number): boolean {
    const { tops, slices, joint, goal } = this;
    for (let clique = 0; clique < tops.length; clique++) {
      const floor = Math.max(slice, tops[clique]);
      if (floor + slices[clique] > goal.maxWidth) return false;
      if (floor * goal.slicePrice + joint[clique] + cost >= goal.below) return false;
    }
    return true;
  }

  private replace(demand: number, remainder: Remainder | undefined): void {
    this.count(this.left[demand], -1);
    this.count(remainder, 1);
    this.left[demand] = remainder;
  }

  private count(remainder: Remainder | undefined, sign: number): void {
    if (remainder === undefined) return;
    const { slices, joint } = this;
    for (let clique = 0; clique < slices.length; clique++) {
      slices[clique] += sign * remainder.slices[clique];
      joint[clique] += sign * remainder.joint[clique];
    }
  }

  private dominated(key: string, slice: number, cost: number): boolean {
    const { tops } = this;
    const states = this.finished.get(key) ?? [];
    this.steps.spend(states.length / 4);
    for (let at = 0; at < states.length; at += tops.length + 2) {
      if (states[at] > cost + 1e-9 || states[at + 1] > slice) continue;
      let clique = 0;
      while (clique < tops.length && states[at + 2 + clique] <= Math.max(slice, tops[clique])) clique++;
      if (clique === tops.length) return true;
    }
    return false;
  }

  private remember(key: string, slice: number, cost: number): void {
    if (this.remembered > MOST_REMEMBERED) return;
    this.remembered += this.tops.length + 10;
    if (!this.finished.get(key)?.push(cost, slice, ...this.tops)) this.finished.set(key, [cost, slice, ...this.tops]);
  }
}
