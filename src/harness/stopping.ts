import { type Outcome, SECONDS } from "./outcome.js";
import { eventShortfall, type RareEvents, rareInterval } from "./rare-events.js";
import { Moments, tQuantile } from "./statistics.js";

export interface StoppingRule<Metric extends string = string> {
  readonly min: number;
  readonly max: number;
  readonly confidence: number;
  /** The widest half-width allowed, as a fraction of the mean. */
  readonly precision: number;
  /** The metrics that must be precise. */
  readonly metrics: readonly Metric[];
  /** A metric of rare events need not be precise once it is surely below this share of its trials, in %. */
  readonly floor_pct?: number;
}

export const DEFAULT_FLOOR_PCT = 0.001;

/** Why a point has no more replications. The last three mean that few of them have a solution, or none. */
export type Stop = "precision" | "floor" | "max" | "fixed" | "infeasible" | "unknown" | "failed";

/** A failure can take long, so a point that starts with this many stops before `min`. */
const HOPELESS_FAILURES = 3;
/** A point with solutions in a smaller share of its replications might never be precise, so no other waits for it. */
const SCARCE_SHARE = 0.2;

/** One point's replications so far, taken in number order. */
export class Sample {
  count = 0;
  stop: Stop | undefined;
  private solutions = 0;
  private readonly without = { infeasible: 0, unknown: 0, failed: 0 };
  private readonly moments: (readonly [metric: string, Moments])[];

  /** `outcomes[n - 1]` is replication n. The caller fills it, in any order. `rare` has the metrics of rare events. */
  constructor(
    readonly outcomes: readonly (Outcome | undefined)[],
    private readonly rule: StoppingRule,
    readonly rare: Readonly<Record<string, RareEvents>> = {},
  ) {
    this.moments = rule.metrics.filter((metric) => metric !== SECONDS).map((metric) => [metric, new Moments()]);
  }

  /** Takes in the next replication, if it has arrived. */
  takeNext(): boolean {
    const outcome = this.outcomes[this.count];
    if (outcome === undefined) return false;
    this.count++;
    if ("metrics" in outcome) {
      this.solutions++;
      for (const [metric, moments] of this.moments) {
        if (outcome.metrics[metric] !== undefined) moments.add(outcome.metrics[metric]);
      }
    } else this.without[outcome.status]++;
    return true;
  }

  /** Whether to give up: the first `trials` replications are in, and none has a solution. */
  hopeless(trials: number): boolean {
    const { failed } = this.without;
    return this.solutions === 0 && (this.count >= trials || (failed === this.count && failed >= HOPELESS_FAILURES));
  }

  get scarce(): boolean {
    return this.solutions < SCARCE_SHARE * this.count;
  }

  /** Why solutions are missing. `infeasible` is said only when all that are missing are proven so. */
  get whyUnsolved(): Stop {
    if (this.without.failed > 0) return "failed";
    return this.without.unknown > 0 ? "unknown" : "infeasible";
  }

  /** How many times its present count the point seems to need. At most 1 means that it is precise. */
  shortfall(): number {
    // An interval from fewer solutions is too often narrow by luck, however many replications had none.
    const enough = Math.max(2, this.rule.min);
    if (this.solutions < enough) return enough / this.solutions;
    const t = tQuantile(this.rule.confidence, this.solutions - 1);
    let worst = 0;
    for (const [metric, moments] of this.moments) {
      const { mean, standardError } = moments;
      const relative = standardError > 0 ? (t * standardError) / (this.rule.precision * Math.abs(mean)) : 0;
      const forEvents = Object.hasOwn(this.rare, metric) ? eventShortfall(moments, this.rare[metric]) : 0;
      worst = Math.max(worst, Math.min(Math.max(relative ** 2, forEvents), this.toFloor(metric, moments)));
    }
    return worst;
  }

  /** Whether a metric of rare events is surely below the floor. */
  get belowFloor(): boolean {
    return this.moments.some(([metric, moments]) => this.toFloor(metric, moments) <= 1);
  }

  /** How many times its present count the point needs until this metric is surely below the floor, if it ever is. */
  private toFloor(metric: string, moments: Moments): number {
    if (!Object.hasOwn(this.rare, metric)) return Number.POSITIVE_INFINITY;
    const floor = (this.rare[metric].whole * (this.rule.floor_pct ?? DEFAULT_FLOOR_PCT)) / 100;
    if (moments.mean >= floor) return Number.POSITIVE_INFINITY;
    return rareInterval(moments, this.rule.confidence, this.rare[metric]).high / floor;
  }
}

/**
 * Points that share their random draws, and so stop together. It judges replications in number order, each once, so the
 * verdict does not depend on the order in which they arrive.
 */
export class Group {
  /** The replications that have been judged for all its points. */
  count = 0;
  /** A guess at the count where it will stop. */
  expected: number;
  /** The points that have not stopped. */
  open: readonly Sample[];
  private waitingFor = 0;

  constructor(
    samples: readonly Sample[],
    private readonly rule: StoppingRule,
    private readonly fixed: boolean,
  ) {
    this.open = samples;
    this.expected = fixed ? 1 : rule.min;
  }

  /** The count that it can't stop before. */
  get least(): number {
    return this.fixed ? 1 : this.rule.min;
  }

  /** The count that it can't go past. */
  get most(): number {
    return this.fixed ? 1 : this.rule.max;
  }

  /** Judges as far as the outcomes that have arrived allow, and calls `onTaken` for each. */
  advance(onTaken?: (sample: Sample) => void): void {
    while (this.open.length > 0 && this.open[this.waitingFor].takeNext()) {
      onTaken?.(this.open[this.waitingFor]);
      if (++this.waitingFor < this.open.length) continue;
      this.waitingFor = 0;
      this.count++;
      this.judge();
    }
  }

  private judge(): void {
    if (this.count <= this.least) {
      for (const sample of this.open) if (sample.hopeless(this.least)) sample.stop = sample.whyUnsolved;
      this.open = this.open.filter((sample) => sample.stop === undefined);
    }
    if (this.count < this.least) return;
    if (!this.fixed && this.rule.min < this.most) {
      // More replications would tell nothing of a point below the floor, so it doesn't wait for the others.
      for (const sample of this.open) if (sample.belowFloor && sample.shortfall() <= 1) sample.stop = "floor";
      this.open = this.open.filter((sample) => sample.stop === undefined);
    }
    const shortfalls = this.open.map((sample) => (this.fixed ? 0 : sample.shortfall()));
    const worst = this.open.reduce((most, { scarce }, index) => (scarce ? most : Math.max(most, shortfalls[index])), 1);
    this.expected = Math.min(this.most, Math.ceil(this.count * worst));
    if (worst > 1 && this.count < this.most) return;
    for (const [index, sample] of this.open.entries()) {
      if (shortfalls[index] <= 1) sample.stop = this.fixed ? "fixed" : sample.belowFloor ? "floor" : "precision";
      else sample.stop = sample.scarce ? sample.whyUnsolved : "max";
    }
    this.open = [];
  }
}
