import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { PAIR_COUNT } from "../../network/band-rules.js";
import { isSolved } from "../../network/plan.js";
import type { Fibre } from "../../network/problem.js";
import { readPlan } from "../plan-json.js";
import type { Source } from "../source/source.js";
import { checkedBy } from "../source/values.js";
import type { OccupiedNetwork } from "./busy-slices.js";
import { BusySlices, checkPair, fibresBetween, joined, type Range } from "./busy-slices.js";
import { Grid } from "./grid.js";

/** The frequencies of an earlier plan's lightpaths, and those that were occupied before it. */
export function occupiedByPlan({ text, file, remarks }: Source, network: OccupiedNetwork): BusySlices {
  const plan = readPlan(text, file);
  if (!isSolved(plan))
    throw new InputError(`this plan is ${plan.status}, so it has no lightpaths. Give a solved one.`, file);
  const { fibres, parameters, occupied = [] } = plan.inputs;
  const earlier = fibresBetween(fibres);
  const today = sameFibres(fibres, network, (text) => remarks.warn(text, file));
  const [before, now] = [new Grid(plan.inputs.bands), new Grid(network.bands)];
  const renumbered = (range: Range): Range[] =>
    before.spansOf(range).flatMap((span) => {
      const { ranges, whole } = now.slicesOf(span);
      if (whole) return ranges;
      const where = now.bands === undefined ? "" : ", which is outside every band";
      throw new InputError(
        `this plan uses ${span[0] / 1e6} to ${span[1] / 1e6} THz${where}: ${now.extent}. Set bands so that they cover it.`,
        file,
      );
    });
  const busy = new BusySlices(network.fibres);

  const occupy = (
    link: string | undefined,
    source: string,
    target: string,
    pair: number,
    ranges: readonly Range[],
  ): Fibre => {
    const fibre = earlier(source, target).find((one) => one.link === link);
    const same = fibre && today.get(fibre);
    if (fibre === undefined || same === undefined) {
      const [what, cure] = fibre
        ? ["the network has no such fibre", "Is it a plan for another network?"]
        : ["its own inputs have no such fibre", "Check it with flexsweep verify."];
      throw new InputError(
        `this plan uses link ${quoted(link ?? "")} from ${quoted(source)} to ${quoted(target)}, but ${what}. ${cure}`,
        file,
      );
    }
    checkPair(same, checkedBy(PAIR_COUNT, pair, "a pair", file), network, file);
    for (const range of ranges) busy.add(same, pair, range, file);
    return fibre;
  };
  for (const { link, source, target, pair = 1, first_slice, last_slice } of occupied) {
    occupy(link, source, target, pair, renumbered([first_slice, last_slice]));
  }
  for (const { route, links, pairs, assigned } of plan.lightpaths) {
    if (!assigned.every((slice) => Number.isSafeInteger(slice) && slice >= 0)) {
      throw new InputError(
        "this plan has a slice that is no whole number from 0 up. Check it with flexsweep verify.",
        file,
      );
    }
    const ranges = joined(assigned.map((slice) => [slice, slice])).flatMap(renumbered);
    for (const [hop, target] of route.slice(1).entries()) {
      const pair = pairs?.[hop] ?? 1;
      const { opposite } = occupy(links[hop], route[hop], target, pair, ranges);
      if (parameters.bidirectional) occupy(opposite, target, route[hop], pair, ranges);
    }
  }
  return busy;
}

/**
 * Today's fibre for each earlier one. Links are often numbered by their rows, which shift as a file grows, so they go
 * by their ends, and parallel ones then by their lengths and ids.
 */
function sameFibres(
  earlier: readonly Fibre[],
  { fibres: today, numbers }: OccupiedNetwork,
  warn: (text: string) => void,
): Map<Fibre, Fibre> {
  const between = fibresBetween(today);
  const same = new Map<Fibre, Fibre>();
  const taken = new Set<Fibre>();
  // A plan may have numbered the links of a file whose ids are kept today.
  const [byId, byNumber] = [(fibre: Fibre) => fibre.link, (fibre: Fibre) => numbers.get(fibre.link) ?? fibre.link];
  const fitting = (nameOf: typeof byId): number =>
    earlier.filter((a) => between(a.source, a.target).some((b) => a.km === b.km && a.link === nameOf(b))).length;
  const nameOf = fitting(byNumber) > fitting(byId) ? byNumber : byId;
  const likenesses: ((a: Fibre, b: Fibre) => boolean)[] = [
    (a, b) => a.km === b.km && a.link === nameOf(b),
    (a, b) => a.km === b.km,
    (a, b) => a.link === nameOf(b),
    () => true,
  ];
  let guessed: Fibre | undefined;
  for (const isAlike of likenesses) {
    for (const fibre of earlier.filter((one) => !same.has(one))) {
      const choices = between(fibre.source, fibre.target);
      const match = choices.find((one) => !taken.has(one) && isAlike(fibre, one));
      if (match === undefined) continue;
      same.set(fibre, match);
      taken.add(match);
      if (choices.length > 1 && isAlike === likenesses.at(-1)) guessed ??= fibre;
    }
  }
  if (guessed !== undefined) {
    warn(
      `none of the parallel links from ${quoted(guessed.source)} to ${quoted(guessed.target)} has the id or the length of this plan's link ${quoted(guessed.link)}, so it is taken for link ${quoted(same.get(guessed)?.link ?? "")}.`,
    );
  }
  return same;
}
