// The modes that a design allows, as each demand meets them: an elastic mode runs at the demand's own rate, and a
// demand of a fixed number of slices has a mode of its own.
import { modeAt } from "../network/elastic.js";
import type { Mode } from "../network/problem.js";
import type { Payload, PricedMode, ReachLimit, Splits } from "./candidate.js";
import { ModeSet, type SplitRules, type SplitWithReach } from "./mode-set.js";
import type { Hops } from "./routes/graph.js";

export class AllowedModes {
  private readonly fixed: readonly PricedMode[];
  private readonly elastic: readonly Mode[];
  private readonly bySlices = new Map<number, ModeSet>();
  /** By rate. Without elastic modes, the set at 0 serves every rate. */
  private readonly byRate = new Map<number, ModeSet>();
  private inUse: readonly PricedMode[] | undefined;

  constructor(
    allowed: readonly Mode[],
    private readonly priced: (mode: Mode) => PricedMode[],
    private readonly rules: SplitRules,
    /** What the problem's demands may put on a segment. */
    private readonly payloads: () => readonly Payload[],
  ) {
    this.fixed = allowed.filter((mode) => mode.gbps_per_slice === undefined).flatMap(priced);
    this.elastic = allowed.filter((mode) => mode.gbps_per_slice !== undefined);
  }

  /** All that the problem's demands with a rate can use. Their costs leave out the price of km. */
  get modes(): readonly PricedMode[] {
    if (this.elastic.length === 0) return this.fixed;
    this.inUse ??= [
      ...new Set(this.payloads().flatMap((payload) => (payload.demand.slices ? [] : this.setFor(payload).modes))),
    ];
    return this.inUse;
  }

  covers(payload: Payload, hops: Hops): boolean {
    return this.setFor(payload).covers(payload, hops);
  }

  /** The reaches, none of which includes another, with which the payload can be carried. */
  furthestFor(payload: Payload): readonly (readonly ReachLimit[])[] {
    return this.setFor(payload).furthestFor(payload);
  }

  /** Undefined if no mode that can carry the payload reaches that far. */
  splitsOn(payload: Payload, hops: Hops): Splits | undefined {
    return this.setFor(payload).splitsOn(payload, hops);
  }

  splitsOnAnyRoute(payload: Payload): readonly SplitWithReach[] {
    return this.setFor(payload).splitsOnAnyRoute(payload);
  }

  setFor({ gbps, demand: { slices } }: Payload): ModeSet {
    const [sets, key] =
      slices === undefined ? [this.byRate, this.elastic.length > 0 ? gbps : 0] : [this.bySlices, slices];
    let set = sets.get(key);
    if (set === undefined) {
      set = slices === undefined ? this.setAt(gbps) : this.slot(slices);
      sets.set(key, set);
    }
    return set;
  }

  private setAt(gbps: number): ModeSet {
    return new ModeSet([...this.fixed, ...this.elastic.flatMap((mode) => this.priced(modeAt(mode, gbps)))], this.rules);
  }

  private slot(slices: number): ModeSet {
    const mode = { mode: null, gbps: 1, width: slices + this.rules.guard, cost: 0, cards: 0, limits: [] };
    return new ModeSet([mode], { ...this.rules, budget: { tries: Number.POSITIVE_INFINITY } });
  }
}
