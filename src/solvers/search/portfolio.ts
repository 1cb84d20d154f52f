import type { Clock } from "../clock.js";
import type { Effort, Method } from "../methods/method.js";
import { HighsFault } from "../milp/highs.js";
import type { SearchRecord } from "../record.js";
import type { Schedule } from "../schedule.js";
import { FIRST_ROUND_STEPS, SCHEDULE } from "../schedule.js";
import type { Statistics } from "../statistics.js";

/** A cap on the rounds, for a search in which every method has finished. */
const MOST_ROUNDS = 30;

export interface PortfolioOptions {
  readonly schedule?: Schedule;
  readonly statistics?: Statistics;
  /** Whether the search ends at its first plan. */
  readonly anyPlan?: boolean;
}

/** Runs the methods of a schedule on one instance, a round at a time. */
export class Portfolio {
  /** How many rounds have been run. */
  round = 0;
  /** Null for a method that doesn't support the instance. */
  private readonly started = new Map<Method, ((effort: Effort) => void) | null>();
  private aborted = false;

  /** `complete` says whether the instance has every routing, so that its bounds hold for all. */
  constructor(
    readonly record: SearchRecord,
    private readonly options: PortfolioOptions,
    private readonly complete = false,
  ) {}

  /** However short the time, there is a first round, and it gives a first plan. */
  goesOn(clock: Clock, rounds = MOST_ROUNDS): boolean {
    return this.round === 0 || (this.round < rounds && !this.aborted && !clock.expired());
  }

  /** If HiGHS aborts, the round is finished without it, and the record keeps what was found. */
  nextRound(clock: Clock): void {
    const { record } = this;
    const round = this.round++;
    const steps = FIRST_ROUND_STEPS * 2 ** round;
    for (const turn of this.options.schedule ?? SCHEDULE) {
      if (record.solved || (this.options.anyPlan && record.incumbent !== undefined)) return;
      if (round !== (turn.round ?? round) || round < (turn.from ?? 0) || (!turn.always && clock.expired())) continue;
      if (this.started.get(turn.method) === null || turn.when?.(record, steps) === false) continue;
      this.run(turn.method, { steps: steps * (turn.steps ?? 1), clock: turn.time ? clock.share(turn.time) : clock });
    }
  }

  run(method: Method, effort: Effort): void {
    const { record, started } = this;
    if (!started.has(method))
      started.set(method, method.supports?.(record.instance) === false ? null : method.start(record));
    const takeTurn = started.get(method);
    if (!takeTurn) return;
    record.method = method.name;
    try {
      const { statistics } = this.options;
      if (statistics === undefined) takeTurn(effort);
      else statistics.measure(record, this.complete, () => takeTurn(effort));
    } catch (error) {
      if (!(error instanceof HighsFault)) throw error;
      this.aborted = true;
    }
  }
}
