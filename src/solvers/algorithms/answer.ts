// Reads what an algorithm answers. Nothing in it is trusted.
import { JobError } from "../../base/errors.js";
import { counted } from "../../base/wording.js";
import type { Candidate } from "../../candidates/candidate.js";
import { HIGHEST_START } from "../../candidates/shown.js";
import { type PlacedLightpath, placedAt } from "../instance/assignment.js";
import { PairSlots } from "../instance/pair-slots.js";
import type { Upgrades } from "../instance/upgrades.js";

/** An algorithm's answer has the wrong shape, or is no valid plan. */
export class InvalidAnswer extends JobError {}

export type Metrics = Readonly<Record<string, number>>;

function shown(value: unknown): string {
  return (typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing")).slice(0, 80);
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isWhole(value: unknown, least: number, most: number): value is number {
  return Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
}

function isListOf(value: unknown, length: number, holds: (item: unknown, at: number) => boolean): boolean {
  return Array.isArray(value) && value.length === length && Array.from(value).every(holds);
}

/** Parts an answer from the metrics that may come with it. */
export function checkedResult(result: unknown): { answer: unknown; metrics: Metrics } {
  if (!isMapping(result) || !("answer" in result)) return { answer: result, metrics: {} };
  const { answer, metrics = {}, ...rest } = result;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined)
    throw new InvalidAnswer(`Beside the answer there may be only metrics, and there is ${shown(unknown)}.`);
  if (!isMapping(metrics))
    throw new InvalidAnswer(`The metrics must map names to numbers, and they are ${shown(metrics)}.`);
  for (const [name, value] of Object.entries(metrics)) {
    if (!/^[A-Za-z]\w*$/.test(name))
      throw new InvalidAnswer(
        `The metric ${shown(name)} needs a name of letters, digits and _ that starts with a letter.`,
      );
    if (!Number.isFinite(value))
      throw new InvalidAnswer(`The metric ${name} must be a finite number, and it is ${shown(value)}.`);
  }
  return { answer, metrics: metrics as Metrics };
}

/** By demand, its lightpaths where the answer puts them, or null. */
export function checkedEntries(
  answer: unknown,
  candidates: readonly (readonly Candidate[])[],
  upgrades?: Upgrades,
): (PlacedLightpath[] | null)[] {
  if (!Array.isArray(answer))
    throw new InvalidAnswer(`The answer must be a list with an entry for each demand, and it is ${shown(answer)}.`);
  if (answer.length !== candidates.length) {
    throw new InvalidAnswer(
      `The answer's list has a length of ${answer.length}, and the problem has ${counted(candidates.length, "demand")}.`,
    );
  }
  const entries = candidates.map((own, demand) =>
    answer[demand] === null ? null : checkedEntry(answer[demand], demand, own, upgrades),
  );
  if (upgrades !== undefined) addPairs(entries, upgrades);
  return entries;
}

function checkedEntry(
  entry: unknown,
  demand: number,
  own: readonly Candidate[],
  upgrades?: Upgrades,
): PlacedLightpath[] {
  const wrong = (what: string, value: unknown): InvalidAnswer =>
    new InvalidAnswer(`In the answer for demand ${demand + 1}, ${what}, and it is ${shown(value)}.`);
  if (!isMapping(entry)) throw wrong("the entry must be null or have candidate and first_slices", entry);
  const { candidate, first_slices: firsts, pairs } = entry;
  if (!isWhole(candidate, 0, own.length - 1))
    throw wrong(`candidate must be the index, from 0, of one of its ${counted(own.length, "candidate")}`, candidate);
  const { routing, splits } = own[candidate];
  const lightpaths = routing.segments.flatMap((segment, at) =>
    splits[at].modes.map((mode) => ({ demand, segment, mode })),
  );
  if (!isListOf(firsts, lightpaths.length, (first) => isWhole(first, 0, HIGHEST_START))) {
    const count = counted(lightpaths.length, "whole number");
    throw wrong(`first_slices must list ${count} from 0, one for each lightpath`, firsts);
  }
  const placed = lightpaths.map((lightpath, at) => placedAt(lightpath, (firsts as number[])[at]));
  if (pairs === undefined || pairs === null) return placed;

  const arePairs = (list: unknown, at: number): boolean => {
    const { hops } = lightpaths[at].segment.route;
    const most = (hop: number): number => upgrades?.links[upgrades.linkOf[hops[hop]]].pairs ?? 1;
    return isListOf(list, hops.length, (pair, hop) => isWhole(pair, 1, most(hop)));
  };
  if (!isListOf(pairs, lightpaths.length, arePairs))
    throw wrong(
      "pairs must list, for each lightpath, a pair for each hop, from 1 to the most that its link may have",
      pairs,
    );
  return placed.map((lightpath, at) => ({ ...lightpath, pairs: (pairs as number[][])[at].map((pair) => pair - 1) }));
}

/**
 * Gives pairs to the lightpaths that have none, from the lowest slot up, which on an empty link takes the fewest pairs.
 * A hop with no free pair gets the first, so that the verifier names the clash.
 */
function addPairs(entries: (PlacedLightpath[] | null)[], upgrades: Upgrades): void {
  const slots = new PairSlots(upgrades);
  const all = entries.flatMap((entry) => entry?.map((lightpath, at) => ({ entry, at, lightpath })) ?? []);
  const rank = ({ lightpath }: (typeof all)[number]): number => (lightpath.pairs ? -1 : lightpath.ranges[0][0]);
  for (const { entry, at, lightpath } of all.sort((a, b) => rank(a) - rank(b))) {
    const [request, first] = [
      { hops: lightpath.segment.route.hops, width: lightpath.mode.width },
      lightpath.ranges[0][0],
    ];
    const pairs = lightpath.pairs ?? slots.pairsAt(request, first).map((pair) => Math.max(0, pair));
    slots.take(request, first, pairs);
    entry[at] = { ...lightpath, pairs };
  }
}
