import { InputError } from "../base/errors.js";
import { isMapping } from "../base/schema/collections.js";
import type { SolvedPlan } from "../network/plan.js";
import type { RunOptions, SimulationMetrics } from "../simulation/run.js";
import { UserCode } from "./algorithms/user-algorithm.js";
import { SIMULATION } from "./jobs/simulation.js";
import { simulateScenario } from "./jobs/simulation-run.js";
import type { ParameterValues } from "./parameters/parameters.js";
import { type PosedProblem, poseFromOptions } from "./solve.js";
import { isDynamic } from "./traffic.js";

export interface SimulateOptions extends ParameterValues {
  /** With `replication`, picks the requests: those of that row of a sweep with this seed. Both default to 1. */
  seed?: number;
  replication?: number;
  /** Stops the simulation, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface SimulationResult extends SimulationMetrics {
  /** The metrics as a sweep has them: the five above, and those that a user's policy reported. */
  readonly metrics: SimulationMetrics & Readonly<Record<string, number>>;
  /** The requests that were counted, and how many of those were blocked. */
  readonly requests: number;
  readonly blocked_requests: number;
  /** With a `trace`: the numbers of the blocked requests, from 1. */
  readonly blocked?: readonly number[];
  /** Sentences that limit what the metrics show. */
  readonly caveats: readonly string[];
  readonly warnings: readonly string[];
  /** The living requests and their lightpaths after the last arrival, verified. */
  readonly plan: SolvedPlan;
}

/**
 * Simulates one replication of dynamic traffic.
 * @throws InputError if an option or a file is wrong.
 * @throws JobError if a user's policy crashes, hangs or decides wrongly.
 */
export async function simulate(options: SimulateOptions): Promise<SimulationResult> {
  const { signal, ...parameters } = isMapping(options) ? options : ({} as SimulateOptions);
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw new InputError("signal must be an AbortSignal.");
  signal?.throwIfAborted();
  return simulatePosed(await poseFromOptions(parameters), { signal });
}

export function checkIsDynamic({ scenario }: PosedProblem): void {
  if (isDynamic(scenario.traffic)) return;
  throw new InputError("simulate needs dynamic traffic: set load_erlang or trace. To plan static traffic, use solve.");
}

export async function simulatePosed(posed: PosedProblem, options: RunOptions): Promise<SimulationResult> {
  checkIsDynamic(posed);
  const { scenario, draw } = posed;
  const policy = scenario.algorithmFile && new UserCode(scenario.algorithmFile, "policy");
  const asked = { ...options, keepsPlan: true, listsBlocked: scenario.traffic.kind === "trace" };
  const { run, metrics } = await simulateScenario(scenario, draw, asked, policy).finally(() => policy?.close());
  // Later simulations share the plan's inputs, so the caller gets a copy that she may change.
  const plan = structuredClone(run.plan as SolvedPlan);
  return {
    ...run.metrics,
    metrics: { ...run.metrics, ...metrics },
    requests: run.requests,
    blocked_requests: run.blockedRequests,
    ...(run.blocked && { blocked: run.blocked }),
    caveats: SIMULATION.caveats?.([scenario]) ?? [],
    warnings: [...posed.warnings, ...run.warnings, ...plan.warnings],
    plan,
  };
}
