// What each method of a solve cost, and what it gained.
import type { Assignment } from "./instance/assignment.js";
import { finderOf, type SearchRecord } from "./record.js";

/** What a search minimises. `ties` ranks plans of equal cost by their slices or their cards. */
export type Stage = "blocking" | "cost" | "ties";

export interface MethodStatistics {
  readonly stage: Stage;
  readonly method: string;
  turns: number;
  seconds: number;
  /** In how many turns it gave the stage a better plan, and a better bound. */
  plans: number;
  bounds: number;
  /** By how much in all, in Gb/s for blocking and in the unit of prices for cost. The first plan gains nothing. */
  planGain: number;
  boundGain: number;
}

export interface SolveStatistics {
  readonly methods: readonly MethodStatistics[];
  /** The method that found the plan, before the last passes. Absent if there is no plan. */
  readonly planBy?: string;
}

export function summaryOf(stages: readonly Statistics[], plan: Assignment | undefined): SolveStatistics {
  return { methods: stages.flatMap(({ rows }) => rows), planBy: plan && finderOf(plan) };
}

/** Collects the statistics of one stage. */
export class Statistics {
  private readonly byMethod = new Map<string, MethodStatistics>();
  private cost = Number.POSITIVE_INFINITY;

  /** `scale` is what one of the user's units counts for in the stage's objective. */
  constructor(
    private readonly stage: Stage,
    private readonly scale = 1,
  ) {}

  get rows(): MethodStatistics[] {
    return [...this.byMethod.values()];
  }

  /** Runs one turn. The record's bound counts only if it holds for all routings. */
  measure(record: SearchRecord, holdsForAll: boolean, turn: () => void): void {
    const [startMs, before] = [performance.now(), record.lowerBound];
    try {
      turn();
    } finally {
      this.note(record.method, startMs, record.cost, holdsForAll ? record.lowerBound - before : 0);
    }
  }

  note(method: string, startMs: number, cost: number, boundGain: number): void {
    const { stage, scale } = this;
    const row = this.byMethod.get(method) ?? {
      stage,
      method,
      turns: 0,
      seconds: 0,
      plans: 0,
      bounds: 0,
      planGain: 0,
      boundGain: 0,
    };
    this.byMethod.set(method, row);
    row.turns++;
    row.seconds += (performance.now() - startMs) / 1000;
    if (boundGain > 0) row.bounds++;
    if (Number.isFinite(boundGain)) row.boundGain += Math.max(0, boundGain) / scale;
    if (cost >= this.cost) return;
    row.plans++;
    if (Number.isFinite(this.cost)) row.planGain += (this.cost - cost) / scale;
    this.cost = cost;
  }
}
