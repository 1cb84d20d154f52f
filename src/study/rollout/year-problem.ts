// One year of a roll-out, as a problem that any algorithm can solve.

import { sliceRuns } from "../../formats/plan/lightpaths-csv.js";
import type { Lightpath } from "../../network/plan.js";
import { type Mode, type OccupiedRange, type Problem, withDefaults } from "../../network/problem.js";
import { erosionFactor } from "../../network/years.js";
import type { Deployment, Rest } from "./deployment.js";

/** `modes` are those of the problem's that the year may use. */
export function yearProblem(
  whole: Problem,
  year: number,
  { rests, modes, deployment }: { rests: readonly Rest[]; modes: readonly Mode[]; deployment: Deployment },
): Problem {
  const { rollout, ...problem } = whole;
  const { lightpaths, upgrades, slices } = deployment;
  const erosion = erosionFactor(rollout, year);
  const occupied = [...(whole.occupied ?? []), ...rangesOf(lightpaths, whole)];
  const lit = [...(whole.lit ?? []), ...upgrades.map(({ link, pair, band }) => ({ link, pair, band }))];
  return {
    ...problem,
    parameters: pricedAt(erosion, modes, whole),
    modes: modes.map((mode) => (mode.price === undefined ? mode : { ...mode, price: mode.price * erosion })),
    demands: rests.map(({ demand }) => demand),
    ...(occupied.length > 0 && { occupied }),
    ...(lit.length > 0 && { lit }),
    ...(slices > 0 && { paid_slices: slices }),
  };
}

function pricedAt(
  erosion: number,
  modes: readonly Mode[],
  { parameters, modes: table }: Problem,
): Problem["parameters"] {
  const { gamma, alpha, band_price, fibre_price } = withDefaults(parameters);
  // γ is the price of the slowest card among a problem's modes, and the year may lack the table's slowest.
  const slowest = (some: readonly Mode[]): number =>
    some.reduce((least, { card_gbps }) => Math.min(least, card_gbps), Number.POSITIVE_INFINITY);
  const rebased = modes === table ? 1 : alpha ** Math.log2(slowest(modes) / slowest(table));
  return {
    ...parameters,
    gamma: gamma * rebased * erosion,
    ...(band_price > 0 && { band_price: band_price * erosion }),
    ...(fibre_price > 0 && { fibre_price: fibre_price * erosion }),
  };
}

/** The slices that the lightpaths take on each fibre. */
function rangesOf(lightpaths: readonly Lightpath[], { fibres, parameters }: Problem): OccupiedRange[] {
  const key = (link: string, source: string): string => JSON.stringify([link, source]);
  const opposites = new Map(fibres.map(({ link, source, opposite }) => [key(link, source), opposite]));
  return lightpaths.flatMap(({ route, links, pairs, assigned }) => {
    const runs = sliceRuns(assigned);
    return links.flatMap((link, hop) => {
      const [source, target, pair] = [route[hop], route[hop + 1], pairs?.[hop] ?? 1];
      const back = parameters.bidirectional ? opposites.get(key(link, source)) : undefined;
      const taken = [{ link, source, target }];
      if (back !== undefined) taken.push({ link: back, source: target, target: source });
      return taken.flatMap((fibre) =>
        runs.map(([first_slice, last_slice]) => ({ ...fibre, first_slice, last_slice, ...(pair > 1 && { pair }) })),
      );
    });
  });
}
