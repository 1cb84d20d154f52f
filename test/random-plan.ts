// Valid plans that no solver made: routes by enumeration, slices by first fit, totals as the model defines them.

import seedrandom from "seedrandom";
import { allRoutes, lengthOf } from "./brute-force.js";
import { linkNetwork, problemOn } from "./cases.js";

export const slot = (first, width) => Array.from({ length: width }, (_, index) => first + index);

export function along(fibres) {
  const route = [fibres[0].source, ...fibres.map((fibre) => fibre.target)];
  return {
    source: route[0],
    target: route.at(-1),
    route,
    links: fibres.map((fibre) => fibre.link),
    km: lengthOf(fibres),
  };
}

export function sharesFibre(a, b, bidirectional) {
  return a.links.some((link, i) =>
    b.links.some((other, j) => link === other && (bidirectional || a.route[i] === b.route[j])),
  );
}

/** A plan of these lightpaths, with true totals. */
export function planOf(inputs, lightpaths) {
  const { gamma, alpha } = inputs.parameters;
  const slowest = Math.min(...inputs.modes.map((mode) => mode.card_gbps));
  const modes = lightpaths.flatMap(({ format, rate_gbps }) =>
    inputs.modes.filter((mode) => mode.format === format && mode.rate_gbps === rate_gbps),
  );
  const slices = lightpaths.reduce((most, { assigned }) => Math.max(most, assigned.at(-1) + 1), 0);
  const cards = modes.reduce((sum, mode) => sum + mode.cards, 0);
  const card_cost = modes.reduce(
    (sum, mode) => sum + mode.cards * gamma * alpha ** Math.log2(mode.card_gbps / slowest),
    0,
  );
  const totals = { cost: slices + card_cost, bound: 1, slices, spectrum_ghz: slices * 12.5, cards, card_cost };
  return { version: 1, status: "feasible", ...totals, warnings: [], inputs: structuredClone(inputs), lightpaths };
}

/** On a small mesh that may have parallel links. */
export function randomPlan(seed, rules = {}) {
  const random = seedrandom(`${seed}\0`);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const nodes = ["A", "B", "C", "D", "E"];
  const pair = () => {
    const source = pick(nodes);
    return [source, pick(nodes.filter((node) => node !== source))];
  };
  const links = [...nodes.map((node, index) => [node, nodes[(index + 1) % 5]]), pair(), pair()];
  const inputs = problemOn(linkNetwork(links.map((ends) => [...ends, 40 + Math.round(20000 * random()) / 100])), {
    design: pick(["SMF/SLR", "SMF/MLR", "MMF/SLR", "MMF/MLR"]),
    gamma: pick([0, 0.3]),
    k_paths: pick([1, 2, 3]),
    guard_slices: pick([0, 1, 2]),
    bidirectional: pick([false, true]),
    demands: Array.from({ length: 8 }, () => [...pair(), pick([100, 150, 200, 400])]),
    ...rules,
  });
  inputs.demands.push({ source: "A", target: "C", slices: 4 });
  const { k_paths, guard_slices, bidirectional } = inputs.parameters;
  const modes = allowedModes(inputs);

  const lightpaths = [];
  for (const [index, { source, target, gbps, slices }] of inputs.demands.entries()) {
    const inReach = (route) => modes.filter((mode) => gbps === undefined || lengthOf(route) <= mode.reach_km);
    const route = pick(
      allRoutes(inputs, source, target)
        .slice(0, k_paths)
        .filter((each) => inReach(each).length > 0),
    );
    const mode = gbps === undefined ? { format: null, rate_gbps: null, slices } : pick(inReach(route));
    for (let carried = 0; carried < (gbps ?? 1); carried += mode.rate_gbps ?? 1) {
      const lightpath = { demand: index + 1, ...along(route), format: mode.format, rate_gbps: mode.rate_gbps };
      const taken = lightpaths
        .filter((other) => sharesFibre(lightpath, other, bidirectional))
        .flatMap((other) => other.assigned);
      let first = 0;
      while (taken.some((slice) => slice >= first - guard_slices && slice < first + mode.slices + guard_slices))
        first++;
      lightpaths.push({ ...lightpath, assigned: slot(first, mode.slices) });
    }
  }
  return planOf(inputs, lightpaths);
}

function allowedModes(inputs) {
  const { design, rate_gbps } = inputs.parameters;
  const atRate = inputs.modes.filter((mode) => design.endsWith("MLR") || mode.rate_gbps === rate_gbps);
  if (design.startsWith("MMF")) return atRate;
  const rated = inputs.demands.filter((demand) => demand.gbps !== undefined);
  const longest = Math.max(...rated.map(({ source, target }) => lengthOf(allRoutes(inputs, source, target)[0])));
  const [densest] = atRate
    .filter((mode) => mode.reach_km >= longest)
    .sort((a, b) => b.rate_gbps / b.slices - a.rate_gbps / a.slices);
  return atRate.filter((mode) => mode.format === densest.format);
}
