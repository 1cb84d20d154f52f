// Where the built-in heuristics can put a lightpath. A guard is counted as part of the slot below it, so slots that don't
// overlap here keep their guards.
import type { Starts } from "../../network/bands.js";
import { appendRange, pastObstacle, toggleRange } from "../instance/busy-edges.js";
import { PairSlots, type SlotRequest } from "../instance/pair-slots.js";
import { Upgrades } from "../instance/upgrades.js";
import type { AlgorithmLightpath, AlgorithmProblem } from "./algorithm.js";

export interface Slot {
  /** It is infinite if the lightpath fits nowhere. */
  readonly first: number;
  /** The cost of the upgrades that it needs beyond those in use. */
  readonly price: number;
}

export interface Slots {
  /** The work so far, in the steps of a `StepBudget`. */
  steps: number;
  /** The free slot whose upgrades cost least, and among those the lowest. */
  cheapest(lightpath: AlgorithmLightpath): Slot;
  /** The first slice of the lowest free slot from `from` up, among those whose upgrades cost no more than `price`. */
  lowest(lightpath: AlgorithmLightpath, from: number, price: number): number;
  /** Gives the pair of each hop, from 0, where there is a choice. */
  take(lightpath: AlgorithmLightpath, first: number): number[] | undefined;
  free(lightpath: AlgorithmLightpath, first: number, pairs: readonly number[] | undefined): void;
}

const ANYWHERE: readonly Starts[] = [[0, Number.POSITIVE_INFINITY]];

export function slotsOf(problem: AlgorithmProblem): Slots {
  return problem.lit === undefined ? new OnOnePair(problem) : new OnAnyPair(problem);
}

class OnOnePair implements Slots {
  steps = 0;
  private readonly busy: number[][];
  private readonly guard: number;

  constructor({ fibres, guard_slices, occupied }: AlgorithmProblem) {
    this.guard = guard_slices;
    this.busy = Array.from({ length: fibres }, (_, fibre) => {
      const edges: number[] = [];
      for (const [first, last] of occupied[fibre].toSorted((a, b) => a[0] - b[0]))
        appendRange(edges, first, last + 1 + guard_slices);
      return edges;
    });
  }

  cheapest(lightpath: AlgorithmLightpath): Slot {
    return { first: this.lowest(lightpath, 0), price: 0 };
  }

  lowest({ fibres, slices, starts = ANYWHERE }: AlgorithmLightpath, from: number): number {
    for (const [low, high] of starts) {
      let first = Math.max(low, from);
      for (let index = 0, agreeing = 0; agreeing < fibres.length; index = (index + 1) % fibres.length) {
        const next = pastObstacle(this.busy[fibres[index]], first, slices + this.guard);
        this.steps += 4;
        agreeing = next === first ? agreeing + 1 : 0;
        first = next;
      }
      if (first <= high) return first;
    }
    return Number.POSITIVE_INFINITY;
  }

  take({ fibres, slices }: AlgorithmLightpath, first: number): undefined {
    for (const fibre of fibres) {
      this.steps += 6 + (this.busy[fibre].length >> 5);
      toggleRange(this.busy[fibre], first, first + slices + this.guard);
    }
  }

  free(lightpath: AlgorithmLightpath, first: number): void {
    this.take(lightpath, first);
  }
}

class OnAnyPair implements Slots {
  private readonly slots: PairSlots;

  constructor(private readonly problem: AlgorithmProblem) {
    this.slots = new PairSlots(new Upgrades(problem));
  }

  get steps(): number {
    return this.slots.steps;
  }

  set steps(steps: number) {
    this.slots.steps = steps;
  }

  cheapest(lightpath: AlgorithmLightpath): Slot {
    const { max_slices, guard_slices } = this.problem;
    const ceiling = (max_slices ?? Number.POSITIVE_INFINITY) + guard_slices;
    return this.slots.cheapest(this.requestOf(lightpath), ceiling) ?? { first: Number.POSITIVE_INFINITY, price: 0 };
  }

  lowest(lightpath: AlgorithmLightpath, from: number, price: number): number {
    const request = this.requestOf(lightpath);
    for (let first = from; ; first++) {
      first = this.slots.lowest(request, first, price === 0);
      if (price === 0 || !Number.isFinite(first) || this.slots.priceAt(request, first) <= price) return first;
    }
  }

  take(lightpath: AlgorithmLightpath, first: number): number[] {
    const request = this.requestOf(lightpath);
    const pairs = this.slots.pairsAt(request, first);
    this.slots.take(request, first, pairs);
    return pairs;
  }

  free(lightpath: AlgorithmLightpath, first: number, pairs: readonly number[] | undefined): void {
    this.slots.take(this.requestOf(lightpath), first, pairs, -1);
  }

  private requestOf({ fibres, slices, starts }: AlgorithmLightpath): SlotRequest {
    const { bidirectional, guard_slices, max_slices } = this.problem;
    return {
      hops: bidirectional ? fibres.slice(0, fibres.length / 2) : fibres,
      width: slices + guard_slices,
      starts: starts ?? [[0, (max_slices ?? Number.POSITIVE_INFINITY) - slices]],
    };
  }
}
