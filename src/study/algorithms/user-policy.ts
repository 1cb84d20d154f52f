// Runs one replication with a user's policy. A JavaScript policy has the whole replication run in its own process. Any
// other program is asked about each request.
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { grouped } from "../../base/wording.js";
import type { StartPolicy } from "../../simulation/policies/decide.js";
import { InvalidDecision, ownPolicy } from "../../simulation/policies/own-policy.js";
import type { Policy, PolicyResult } from "../../simulation/policies/policy.js";
import { Request, RequestSource } from "../../simulation/request-stream.js";
import { type RunOptions, runSimulation, type SimulationRun } from "../../simulation/run.js";
import { simulatedNetwork } from "../../simulation/simulated-network.js";
import type { PolicyAnswer, PolicyQuestion } from "./host/policy.js";
import { languageOf } from "./language.js";
import { AlgorithmFailure, type UserCode } from "./user-algorithm.js";

export type PosedSimulation = Pick<PolicyQuestion, "problem" | "traffic" | "draw" | "settings">;

export interface PolicyRun {
  readonly run: SimulationRun;
  /** Those that the policy reported. */
  readonly metrics: Readonly<Record<string, number>>;
}

/** How far the policy has come: the request that it is deciding, or 0 or less before the first. */
interface Position {
  request: number;
  /** False if that was only the last that was heard of it. */
  isExact: boolean;
}

/** @throws AlgorithmFailure, which names the request, if the policy crashes, hangs or decides wrongly. */
export async function runUserPolicy(code: UserCode, posed: PosedSimulation, options: RunOptions): Promise<PolicyRun> {
  const position = { request: 0, isExact: true };
  const abort = (): void => void code.close();
  options.signal?.addEventListener("abort", abort);
  try {
    const runWith = languageOf(code.file.path) === "javascript" ? runInHost : runWithProgram;
    const { run, metrics } = await runWith(code, posed, options, position);
    position.request = Number.NaN;
    return { run, metrics: checkedMetrics(metrics) };
  } catch (error) {
    options.signal?.throwIfAborted();
    if (!(error instanceof InvalidDecision || error instanceof AlgorithmFailure)) {
      await code.close();
      throw error;
    }
    const cause = error.message.replace(/^It /, "it ");
    throw new AlgorithmFailure(`${code.file.name}: ${placeOf(position, posed)}${cause}`);
  } finally {
    options.signal?.removeEventListener("abort", abort);
    code.onNotice = undefined;
  }
}

async function runInHost(code: UserCode, posed: PosedSimulation, options: RunOptions, position: Position) {
  const { listsBlocked, keepsPlan, onDecisions, onProgress } = options;
  let thrown: { error: unknown } | undefined;
  code.onNotice = ({ request = position.request, ending, decisions }) => {
    const hasMoved = request !== position.request || request < 0;
    // A request that is heard of twice is the one that holds the policy up.
    position.isExact = ending === true || (!hasMoved && decisions === undefined);
    position.request = request;
    try {
      if (decisions !== undefined) onDecisions?.(decisions);
      else if (request > 0) onProgress?.(request - 1);
    } catch (error) {
      thrown ??= { error };
      void code.close();
    }
    return hasMoved || decisions !== undefined;
  };
  const question: PolicyQuestion = { ...posed, listsBlocked, keepsPlan, sendsDecisions: onDecisions !== undefined };
  const answer = (await code.ask(question, posed.problem.parameters.time_limit_s).finally(() => {
    if (thrown !== undefined) throw thrown.error;
  })) as PolicyAnswer;
  if ("refused" in answer) throw new InputError(answer.refused);
  if ("run" in answer) return answer;
  Object.assign(position, { request: answer.request, isExact: true });
  throw new InvalidDecision(answer.invalid);
}

/** The first request of a replication also holds the `network`, so every line gets one answer. */
async function runWithProgram(code: UserCode, posed: PosedSimulation, options: RunOptions, position: Position) {
  const { problem, traffic, draw, settings } = posed;
  const limit = problem.parameters.time_limit_s;
  const policy: Policy =
    ({ spectrum: _, ...network }) =>
    (request) => {
      position.request = request.number;
      const line = { ...request, departures: request.departures };
      const asked = request.number === 1 ? code.ask({ network, ...line }, limit) : code.askFurther(line, limit);
      return asked as Promise<PolicyResult>;
    };
  const metrics = {};
  const start: StartPolicy = ownPolicy(policy, settings, metrics);
  return { run: await runSimulation(simulatedNetwork(problem, traffic), draw, start, options), metrics };
}

function placeOf({ request: number, isExact }: Position, { problem, traffic, draw }: PosedSimulation): string {
  if (Number.isNaN(number)) return "";
  if (number < 1) return isExact ? "before the first request, " : "";
  if (!isExact) return `at or after request ${grouped(number)}, `;
  const source = new RequestSource(traffic, problem.nodes);
  const [nextRequest, request] = [source.open(draw), new Request()];
  for (let drawn = 0; drawn < Math.min(number, source.length); drawn++) nextRequest(request);
  const { source: from, target, gbps, slices } = source.demandOf(request);
  return `at request ${grouped(number)} (${gbps === undefined ? `${slices} slices` : `${gbps} Gb/s`} from ${from} to ${target}), `;
}

function checkedMetrics(metrics: Readonly<Record<string, unknown>>): Record<string, number> {
  for (const [name, value] of Object.entries(metrics)) {
    if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name))
      throw new InvalidDecision(`${quoted(name)} can't name a metric. A name is a letter, then letters, digits and _.`);
    if (!Number.isFinite(value))
      throw new InvalidDecision(
        `its metric ${name} must be a finite number, and it is ${JSON.stringify(value).slice(0, 80)}.`,
      );
  }
  return metrics as Record<string, number>;
}
