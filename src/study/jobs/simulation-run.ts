// Simulates one replication, with a built-in policy or the user's own.
import { InputError, JobError } from "../../base/errors.js";
import type { Task } from "../../harness/executor.js";
import { SECONDS } from "../../harness/outcome.js";
import type { DynamicTraffic } from "../../network/requests.js";
import { builtInPolicy, type PolicyName } from "../../simulation/policies/built-in.js";
import type { Replan } from "../../simulation/policies/repack.js";
import type { Draw } from "../../simulation/request-stream.js";
import { type RunOptions, runSimulation } from "../../simulation/run.js";
import { simulatedNetwork } from "../../simulation/simulated-network.js";
import { verifySolved } from "../../verify/verify.js";
import { codeIn } from "../algorithms/running.js";
import { AlgorithmFailure, type UserCode } from "../algorithms/user-algorithm.js";
import { type PolicyRun, runUserPolicy } from "../algorithms/user-policy.js";
import { measureWithFiles } from "../measure.js";
import { type Outcome, planText } from "../outcome.js";
import { poseProblem, type Scenario } from "../scenario.js";
import { SIMULATION } from "./simulation.js";

/** The solver takes long to load, and only `repack` needs it. */
const replan: Replan = async (problem) => {
  const { anyPlan } = await import("../../solvers/any-plan.js");
  return (await anyPlan(problem))?.lightpaths;
};

export async function runTask({ point, seed, replication }: Task<Scenario>): Promise<Outcome> {
  const { algorithmFile, keepsPlan, metrics: added } = point;
  const files = added?.files ?? [];
  const policy = algorithmFile && codeIn(algorithmFile, "policy");
  const options = { keepsPlan: keepsPlan || files.length > 0 };
  const isTimed = added?.builtIn.includes(SECONDS);
  // Finding the routes and starting a process take longer than most replications, and must not count in the first one.
  if (isTimed && !timedBefore.has(point)) await simulateScenario(shortened(point), { seed, replication }, {}, policy);
  timedBefore.add(point);
  const start = performance.now();
  const { run, metrics: own } = await simulateScenario(point, { seed, replication }, options, policy);
  const seconds = (performance.now() - start) / 1000;
  try {
    const measured = run.plan && (await measureWithFiles(run.plan, files));
    checkOwnNames(own, Object.keys(measured ?? {}), point);
    return {
      status: "feasible",
      bound: null,
      metrics: { ...run.metrics, ...(isTimed && { seconds }), ...measured, ...own },
      ...(run.warnings.length > 0 && { warnings: run.warnings }),
      ...(keepsPlan && run.plan && { attachment: await planText(run.plan) }),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: "failed", bound: null, reason: error.message, badMetric: true };
  }
}

/**
 * `policy` runs the scenario's own file, if it has one. A final state that is asked for has been verified.
 * @throws AlgorithmFailure
 */
export async function simulateScenario(
  scenario: Scenario,
  draw: Draw,
  options: RunOptions,
  policy?: UserCode,
): Promise<PolicyRun> {
  const problem = poseProblem(scenario, draw.seed, draw.replication);
  const traffic = scenario.traffic as DynamicTraffic;
  const builtIn = async (name: PolicyName): Promise<PolicyRun> => ({
    run: await runSimulation(simulatedNetwork(problem, traffic), draw, builtInPolicy(name, replan), options),
    metrics: {},
  });
  const result = await (policy === undefined
    ? builtIn(problem.parameters.algorithm as PolicyName)
    : runUserPolicy(policy, { problem, traffic, draw, settings: scenario.settings ?? {} }, options));
  checkOwnNames(result.metrics, Object.keys(SIMULATION.metrics), scenario);
  const [violation] = result.run.plan === undefined ? [] : verifySolved(result.run.plan);
  if (violation === undefined) return result;
  throw new JobError(`The final state failed verification, which is a fault in flexsweep: ${violation.message}`);
}

const timedBefore = new WeakSet<Scenario>();
const TRIAL_REQUESTS = 10_000;

function shortened(scenario: Scenario): Scenario {
  const { traffic } = scenario;
  if (traffic.kind !== "arrivals") return scenario;
  const requests = Math.min(traffic.requests + traffic.warmup_requests, TRIAL_REQUESTS);
  return { ...scenario, traffic: { ...traffic, requests, warmup_requests: 0 } };
}

function checkOwnNames(own: object, taken: readonly string[], { algorithmFile }: Scenario): void {
  const clash = taken.find((name) => Object.hasOwn(own, name));
  if (clash === undefined) return;
  throw new AlgorithmFailure(
    `${algorithmFile?.name}: it reports the metric ${clash}, and that name is taken. Rename it.`,
  );
}
