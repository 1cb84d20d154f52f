// The host's part in running a JavaScript policy. The whole replication runs here, so that a decision is only a call.
import { Worker } from "node:worker_threads";
import { InputError } from "../../../base/errors.js";
import type { Problem } from "../../../network/problem.js";
import type { DynamicTraffic } from "../../../network/requests.js";
import type { StartPolicy } from "../../../simulation/policies/decide.js";
import { InvalidDecision, ownPolicy } from "../../../simulation/policies/own-policy.js";
import type { Policy, PolicyNetwork } from "../../../simulation/policies/policy.js";
import type { Draw } from "../../../simulation/request-stream.js";
import { runSimulation, type SimulationRun } from "../../../simulation/run.js";
import { simulatedNetwork } from "../../../simulation/simulated-network.js";
import { ANSWERS, NOTICE_END, NOTICE_START, sendNotice } from "./notices.js";

export interface PolicyQuestion {
  readonly problem: Problem;
  readonly traffic: DynamicTraffic;
  readonly draw: Draw;
  readonly settings: PolicyNetwork["settings"];
  readonly listsBlocked?: boolean;
  readonly keepsPlan?: boolean;
  readonly sendsDecisions?: boolean;
}

export type PolicyAnswer =
  | { readonly run: SimulationRun; readonly metrics: Record<string, unknown> }
  | { readonly invalid: string; readonly request: number }
  | { readonly refused: string };

const BEFORE_THE_START = -1;
const IDLE = -2;

/** A policy in an endless loop holds up the main thread, so another one tells flexsweep which request it is at. */
const REPORTER = `
  const { writeSync } = require("node:fs");
  const { at, frame, descriptor, idle } = require("node:worker_threads").workerData;
  setInterval(() => at[0] === idle || writeSync(descriptor, frame.join(JSON.stringify({ request: at[0] }))), 200);`;

export function simulateWith(policy: Policy): (question: PolicyQuestion) => Promise<PolicyAnswer> {
  const at = new Float64Array(new SharedArrayBuffer(8)).fill(IDLE);
  const workerData = { at, frame: [NOTICE_START, NOTICE_END], descriptor: ANSWERS, idle: IDLE };
  new Worker(REPORTER, { eval: true, execArgv: [], workerData }).unref();
  process.on("exit", () => at[0] >= 0 && sendNotice({ request: at[0], ending: true }));

  return async ({ problem, traffic, draw, settings, sendsDecisions, ...options }) => {
    const metrics = {};
    const followed: StartPolicy = async (start) => {
      at[0] = 0;
      const decide = await ownPolicy(policy, settings, metrics)(start);
      return (request, offer) => {
        at[0] = request.number;
        return decide(request, offer);
      };
    };
    let answer: PolicyAnswer;
    try {
      at[0] = BEFORE_THE_START;
      const run = await runSimulation(simulatedNetwork(problem, traffic), draw, followed, {
        ...options,
        onDecisions: sendsDecisions ? (decisions) => sendNotice({ decisions }) : undefined,
      });
      answer = { run, metrics };
    } catch (error) {
      if (error instanceof InvalidDecision) answer = { invalid: error.message, request: at[0] };
      else if (error instanceof InputError) answer = { refused: error.message };
      else throw error;
    }
    at[0] = IDLE;
    return answer;
  };
}
