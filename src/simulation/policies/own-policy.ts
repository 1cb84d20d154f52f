// Runs a user's policy. No decision is trusted.
import { JobError } from "../../base/errors.js";
import { counted } from "../../base/wording.js";
import type { LivingRequest } from "../departure-queue.js";
import type { Placements, RequestCandidate, RequestLightpath } from "../offer.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import type { StartPolicy } from "./decide.js";
import { networkView } from "./network-view.js";
import type { Policy, PolicyNetwork } from "./policy.js";
import { offerView, RequestView } from "./request-view.js";

/** A policy's decision has the wrong shape, or takes spectrum that is not free. */
export class InvalidDecision extends JobError {}

/** `metrics` gets those that the policy reports, unchecked. */
export function ownPolicy(
  policy: Policy,
  settings: PolicyNetwork["settings"],
  metrics: Record<string, unknown>,
): StartPolicy {
  return async (start) => {
    const decide = await policy(networkView(start, settings));
    if (typeof decide !== "function") {
      throw new InvalidDecision(
        `policy must return the function that decides, and it returned ${shown(decide)}. Write: export const policy = (network) => (request) => decision`,
      );
    }
    const departed: LivingRequest[] = [];
    start.state.departed = departed;
    const follow = (result: unknown, candidates: readonly RequestCandidate[]): Placements | undefined => {
      while (departed.length > 0) departed.pop();
      if (!isObject(result) || !("answer" in result)) return takeDecision(start.state.spectrum, result, candidates);
      if (result.metrics !== undefined && !isObject(result.metrics))
        throw wrong("metrics must give a number for each name", result.metrics);
      Object.assign(metrics, result.metrics);
      return takeDecision(start.state.spectrum, result.answer, candidates);
    };
    return (request, offer) => {
      const view = offerView(start, request, offer);
      const result = decide(new RequestView(start, request, view));
      if (result instanceof Promise) return result.then((settled) => follow(settled, view.candidates));
      return follow(result, view.candidates);
    };
  };
}

function takeDecision(
  spectrum: Spectrum,
  decision: unknown,
  candidates: readonly RequestCandidate[],
): Placements | undefined {
  if (decision === null) return undefined;
  if (!isObject(decision)) throw wrong("the decision must be null, or have candidate and first_slices", decision);
  const { candidate, first_slices: firsts, pairs } = decision;
  if (!isIndex(candidate, candidates.length)) {
    const among = counted(candidates.length, "candidate");
    throw wrong(`candidate must be the index, from 0, of one of the request's ${among}`, candidate);
  }
  const { only, lightpaths } = candidates[candidate];
  const count = only === undefined ? lightpaths.length : 1;
  if (!Array.isArray(firsts) || firsts.length !== count) throw wrongFirsts(firsts, count);
  const take = (lightpath: RequestLightpath, at: number): Placements[number] => {
    const first: unknown = firsts[at];
    if (!isIndex(first, Number.POSITIVE_INFINITY)) throw wrongFirsts(firsts, count);
    const own = pairs === undefined ? undefined : chosenPairs(pairs, at, count, lightpath.hops.length);
    const { slices, positionOf } = spectrum.layout;
    if (first < slices && spectrum.fits(lightpath, positionOf[first], own))
      return spectrum.take(lightpath, positionOf[first], own);
    spectrum.findStarts(lightpath);
    const where = `slice ${first}${own === undefined ? "" : ` of the pairs ${shown(own.map((pair) => pair + 1))}`}`;
    const which = at > 0 ? "With the lightpaths before it in place, its" : "Its";
    throw new InvalidDecision(
      `lightpath ${at} of candidate ${candidate}, which has ${counted(lightpath.slices, "slice")}, does not fit at ${where}. ${which} starts are ${shown(spectrum.rangesOf(spectrum.starts))}.`,
    );
  };
  return only === undefined ? lightpaths.map(take) : take(only, 0).alone;
}

function wrongFirsts(firsts: unknown, count: number): InvalidDecision {
  const numbers = counted(count, "whole number");
  return wrong(`first_slices must list ${numbers} from 0, one for each lightpath of the candidate`, firsts);
}

/** The pairs of one lightpath, counted from 0. */
function chosenPairs(pairs: unknown, lightpath: number, lightpaths: number, hops: number): number[] {
  const own: unknown = Array.isArray(pairs) && pairs.length === lightpaths ? pairs[lightpath] : undefined;
  const isPair = (pair: unknown): boolean => pair !== 0 && isIndex(pair, Number.POSITIVE_INFINITY);
  if (Array.isArray(own) && own.length === hops && Array.from(own).every(isPair)) return own.map((pair) => pair - 1);
  throw wrong("pairs must list, for each lightpath, the pair of each hop, counted from 1", pairs);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

function wrong(rule: string, value: unknown): InvalidDecision {
  return new InvalidDecision(`${rule}, and it is ${shown(value)}.`);
}

function shown(value: unknown): string {
  try {
    return (typeof value === "number" ? String(value) : (JSON.stringify(value) ?? typeof value)).slice(0, 120);
  } catch {
    return "no plain data";
  }
}
