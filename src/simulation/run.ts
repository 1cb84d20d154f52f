// One replication: each request in turn is put to a policy, and the blocked ones are counted.
import { setImmediate as yieldToEvents } from "node:timers/promises";
import { quoted } from "../base/names.js";
import type { SolvedPlan } from "../network/plan.js";
import { type DecisionRow, decisionRow } from "./decision-row.js";
import { NetworkState } from "./network-state.js";
import type { Offer, Placements } from "./offer.js";
import type { Decide, StartPolicy } from "./policies/decide.js";
import { type Draw, Request, type RequestStream } from "./request-stream.js";
import type { SimulatedNetwork } from "./simulated-network.js";
import { statePlan } from "./state-plan.js";

export interface SimulationMetrics {
  readonly blocking_pct: number;
  readonly bandwidth_blocking_pct: number;
  readonly carried_tbps: number;
  readonly utilisation_pct: number;
  readonly fragmentation: number;
}

export interface SimulationRun {
  readonly metrics: SimulationMetrics;
  /** The requests that were counted, and how many of those were blocked. */
  readonly requests: number;
  readonly blockedRequests: number;
  /** With `listsBlocked`: the numbers of the blocked requests. */
  readonly blocked?: readonly number[];
  /** With `keepsPlan`: the state after the last request. */
  readonly plan?: SolvedPlan;
  readonly warnings: readonly string[];
}

export interface RunOptions {
  readonly listsBlocked?: boolean;
  readonly keepsPlan?: boolean;
  /** Gets every decision, those of the warm-up too, a few thousand at a time. */
  readonly onDecisions?: (rows: readonly DecisionRow[]) => void;
  /** Gets the number of requests that have been decided, the warm-up included, a few times a second. */
  readonly onProgress?: (done: number) => void;
  readonly signal?: AbortSignal;
}

/** The requests between two looks at the clock. */
const STRETCH = 2048;
const PAUSE_EVERY_MS = 100;
/** Following fragmentation takes a third of the time, so of drawn requests it is followed in the `first` of so many. */
const FRAGMENTATION = { first: 20_000, of: 200_000 };

export async function runSimulation(
  network: SimulatedNetwork,
  draw: Draw,
  startPolicy: StartPolicy,
  options: RunOptions = {},
): Promise<SimulationRun> {
  const state = new NetworkState(network.layout, network.problem);
  const replication = new Replication(network, state, network.source.open(draw), options);
  const decide = await startPolicy({ network, state, draw });
  let pausedAt = performance.now();
  while (!replication.isOver) {
    await replication.serveStretch(decide);
    if (performance.now() - pausedAt < PAUSE_EVERY_MS) continue;
    options.onProgress?.(replication.done);
    await yieldToEvents();
    options.signal?.throwIfAborted();
    pausedAt = performance.now();
  }
  return replication.result();
}

class Replication {
  done = 0;
  private readonly counts = { blocked: 0, gbps: 0, blockedGbps: 0 };
  private readonly blocked: number[] = [];
  private rows: DecisionRow[] = [];
  private readonly request = new Request();
  /** After how many requests the measuring starts, or that of fragmentation stops or starts again. */
  private nextSwitch: number;
  /** The lowest flow that had a request with no candidate. */
  private unservedFlow: number | undefined;

  constructor(
    private readonly network: SimulatedNetwork,
    private readonly state: NetworkState,
    private readonly nextRequest: RequestStream,
    private readonly options: RunOptions,
  ) {
    this.nextSwitch = network.source.warmup;
  }

  get isOver(): boolean {
    return this.done === this.network.source.length;
  }

  /** It stops early at a decision that must be waited for. */
  serveStretch(decide: Decide): Promise<void> | undefined {
    const { state, request, nextRequest } = this;
    const { source, candidates } = this.network;
    for (const end = Math.min(source.length, this.done + STRETCH); this.done < end; ) {
      nextRequest(request);
      const offer = candidates.offerFor(request);
      state.advanceTo(request);
      if (this.done === this.nextSwitch) this.switchMeasuring();
      const decision = decide(request, offer);
      if (decision instanceof Promise) return decision.then((placements) => this.record(request, offer, placements));
      this.record(request, offer, decision);
    }
    return undefined;
  }

  result(): SimulationRun {
    const { network, state, counts, options } = this;
    const requests = network.source.length - network.source.warmup;
    return {
      metrics: {
        blocking_pct: (100 * counts.blocked) / requests,
        bandwidth_blocking_pct: (100 * counts.blockedGbps) / counts.gbps,
        ...state.means(),
      },
      requests,
      blockedRequests: counts.blocked,
      ...(options.listsBlocked && { blocked: this.blocked }),
      ...(options.keepsPlan && { plan: statePlan(network, state.living()) }),
      warnings: this.unservedFlow === undefined ? [] : [this.unservedWarning(this.unservedFlow)],
    };
  }

  private switchMeasuring(): void {
    const { warmup, isTrace } = this.network.source;
    if (this.done === warmup) this.state.startMeans();
    const follows = (this.done - warmup) % FRAGMENTATION.of === 0;
    this.state.spectrum.followFragmentation(follows);
    this.nextSwitch = isTrace
      ? -1
      : this.done + (follows ? FRAGMENTATION.first : FRAGMENTATION.of - FRAGMENTATION.first);
  }

  private record(request: Request, offer: Offer, placements: Placements | undefined): void {
    const { counts, options } = this;
    const isCounted = this.done++ >= this.network.source.warmup;
    if (placements !== undefined) this.state.admit(request, placements);
    if (isCounted) counts.gbps += request.gbps;
    if (isCounted && placements === undefined) {
      counts.blocked++;
      counts.blockedGbps += request.gbps;
      if (options.listsBlocked) this.blocked.push(request.number);
      if (offer.isEmpty()) this.unservedFlow = Math.min(request.flow, this.unservedFlow ?? request.flow);
    }
    if (options.onDecisions === undefined) return;
    if (this.rows.push(decisionRow(this.network, request, !isCounted, placements)) < STRETCH && !this.isOver) return;
    options.onDecisions(this.rows);
    this.rows = [];
  }

  private unservedWarning(flow: number): string {
    const { source, target } = this.network.source.flowAt(flow);
    return `Some requests, such as from ${quoted(source)} to ${quoted(target)}, would be blocked even in an empty network: no route that the rules allow has a mode that reaches, carries their rate and fits in the spectrum. They count as blocked.`;
  }
}
