// What stays the same in all replications of a point, and between points that differ only in load or policy.
import type { Problem } from "../network/problem.js";
import type { DynamicTraffic } from "../network/requests.js";
import { RequestCandidates } from "./request-candidates.js";
import { RequestSource } from "./request-stream.js";
import { Layout } from "./spectrum/layout.js";

export interface SimulatedNetwork {
  /** It has no demands. */
  readonly problem: Problem;
  readonly source: RequestSource;
  readonly layout: Layout;
  readonly candidates: RequestCandidates;
}

/** Finding the routes takes longer than a replication, so the candidates of the last few networks are kept. */
const MOST_KEPT = 8;
const kept = new Map<string, RequestCandidates>();

export function simulatedNetwork(problem: Problem, traffic: DynamicTraffic): SimulatedNetwork {
  const source = new RequestSource(traffic, problem.nodes);
  const parameters = { ...problem.parameters, algorithm: "" };
  const key = JSON.stringify([{ ...problem, parameters }, source.listedFlows, source.rateRange()]);
  const candidates = kept.get(key) ?? new RequestCandidates(problem, source, new Layout(problem));
  kept.delete(key);
  kept.set(key, candidates);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
  return { problem, source, layout: candidates.layout, candidates };
}
