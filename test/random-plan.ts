// Valid plans that no solver made: routes by enumeration, slices by first fit, totals as the model defines them.

import seedrandom from "seedrandom";
import { planVersion, statesWatts } from "../src/network/plan.js";
import { allowedModes, allRoutes, lengthOf, mayShare, priceOf, sum } from "./candidates.js";
import { linkNetwork, problemOn } from "./cases.js";
import { upgradesOf } from "./lighting.js";
import { bandAt, gsnrOf } from "./signal.js";
import { spectrumCost } from "./tally.js";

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

/** A plan of these lightpaths, with true totals. With blocking, it lists the demands that have none. */
export function planOf(inputs, lightpaths) {
  const { km_price = 0, watt_price = 0, max_regenerators, blocking } = inputs.parameters;
  const modes = lightpaths.flatMap(({ format, rate_gbps }) =>
    inputs.modes.filter((mode) => mode.format === format && (mode.gbps_per_slice || mode.rate_gbps === rate_gbps)),
  );
  const slices = lightpaths.reduce((most, { assigned }) => Math.max(most, assigned.at(-1) + 1), 0);
  const cards = sum(modes.map((mode) => mode.cards));
  const card_cost = sum(modes.map((mode) => priceOf(inputs, mode)));
  const watts = sum(modes.map((mode) => mode.watts ?? 0));
  const upgrades = upgradesOf(inputs, lightpaths);
  const further = km_price * sum(lightpaths.map(({ km }) => km)) + sum(upgrades.map(({ cost }) => cost));
  const cost = spectrumCost(inputs, slices) + card_cost + watt_price * watts + further;
  const totals = { cost, bound: 0, slices, spectrum_ghz: slices * 12.5, cards, card_cost };
  if (upgrades.length > 0) totals.upgrades = upgrades;
  if (statesWatts(inputs)) totals.watts = watts;
  if (max_regenerators > 0) {
    const groupOf = (number) =>
      inputs.demands.findIndex(
        (other, at) =>
          at === number - 1 ||
          (inputs.parameters.grooming === "direct" && mayShare(inputs, other, inputs.demands[number - 1])),
      );
    const later = lightpaths.filter(({ segment }) => segment > 1);
    totals.regenerators = new Set(
      later.map(({ demand, role, segment }) => `${groupOf(demand)} ${role} ${segment}`),
    ).size;
  }
  if (blocking) {
    totals.blocked = slot(1, inputs.demands.length).filter((number) =>
      lightpaths.every(({ demand, carries = [{ demand }] }) => carries.every((carried) => carried.demand !== number)),
    );
    totals.blocked_gbps = sum(
      totals.blocked.map((number) => inputs.demands[number - 1]).map(({ gbps, slices }) => gbps ?? 12.5 * slices),
    );
    totals.blocked_gbps_bound = 0;
  }
  const version = planVersion(inputs);
  return { version, status: "feasible", ...totals, warnings: [], inputs: structuredClone(inputs), lightpaths };
}

/** A plan of each demand's parts. Without their first slices, they are stacked above each other and all that is occupied. */
export function planOfParts(inputs, parts, firsts = new Map(), pairs = new Map()) {
  const { guard_slices, reach } = inputs.parameters;
  let top = Math.max(0, ...(inputs.occupied ?? []).map(({ last_slice }) => last_slice + 1));
  const lightpaths = parts.flatMap((own, at) =>
    own.map((part) => {
      const { route, mode, width, role, segment, carries } = part;
      top += guard_slices + width;
      const first = firsts.get(part) ?? top - width;
      const band = bandAt(inputs, first);
      const gsnr_db = reach === "gsnr" && mode ? gsnrOf(inputs, route, mode, band) : undefined;
      return {
        demand: carries?.[0].demand ?? at + 1,
        ...along(route),
        format: mode?.format ?? null,
        rate_gbps: mode?.rate_gbps ?? null,
        assigned: slot(first, width),
        role,
        segment,
        ...(carries && { carries }),
        ...(inputs.bands && { band: inputs.bands[band].band }),
        ...(pairs.has(part) && { pairs: pairs.get(part) }),
        ...(Number.isFinite(gsnr_db) && { gsnr_db, margin_db: gsnr_db - mode.osnr_db }),
      };
    }),
  );
  return planOf(inputs, lightpaths);
}

/** The plan of what `bruteForce` found. */
export const planOfOptimum = (inputs, { parts, firsts, pairs }) => planOfParts(inputs, parts, firsts, pairs);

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
  const [modes] = allowedModes(inputs);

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
