// The living requests as a problem, and their lightpaths as its plan.
import { powerCost } from "../candidates/prices.js";
import { sumOver } from "../candidates/routes/graph.js";
import { gsnrWarnings } from "../network/gsnr-bands.js";
import { type Lightpath, planVersion, SLICE_GHZ, type SolvedPlan, statesWatts } from "../network/plan.js";
import type { Mode, Problem } from "../network/problem.js";
import { everythingLit, hasUpgrades } from "../network/upgrades.js";
import type { LivingRequest } from "./departure-queue.js";
import type { Placements } from "./offer.js";
import type { Request } from "./request-stream.js";
import type { SimulatedNetwork } from "./simulated-network.js";

const tidy = (value: number): number => Number(value.toPrecision(12));

/**
 * Every pair and band is lit. Under SMF the table has only the format in use, which was chosen for all the traffic, and
 * not for these requests alone.
 */
export function stateProblem({ problem, source, candidates }: SimulatedNetwork, requests: readonly Request[]): Problem {
  return {
    ...problem,
    modes: candidates.modes,
    demands: requests.map((request) => source.demandOf(request)),
    ...(hasUpgrades(problem) && { lit: everythingLit(problem) }),
  };
}

/** Nothing was optimised, so its bound is 0. */
export function statePlan(network: SimulatedNetwork, living: readonly LivingRequest[]): SolvedPlan {
  const { rules, cardCost } = network.candidates.context;
  const inputs = stateProblem(
    network,
    living.map(({ request }) => request),
  );
  const lightpaths = living.flatMap(({ request, placements }, at) =>
    placements.map((placement) => toLightpath(network, request, at + 1, placement)),
  );
  const modes = living.flatMap(({ placements }) => placements.flatMap(({ lightpath }) => lightpath.mode ?? []));
  const total = (of: (mode: Mode) => number): number => tidy(modes.reduce((sum, mode) => sum + of(mode), 0));
  const slices = lightpaths.reduce((most, { assigned }) => Math.max(most, assigned[assigned.length - 1] + 1), 0);
  const regenerators = new Set(
    lightpaths.flatMap(({ demand, role, segment = 1 }) => (segment > 1 ? `${demand} ${role} ${segment}` : [])),
  );
  return {
    version: planVersion(inputs),
    status: "feasible",
    cost: tidy(rules.slice_price * slices + total((mode) => cardCost(mode) + powerCost(rules, mode))),
    bound: 0,
    slices,
    spectrum_ghz: slices * SLICE_GHZ,
    cards: total(({ cards }) => cards),
    card_cost: total(cardCost),
    ...(statesWatts(inputs) && { watts: total(({ watts = 0 }) => watts) }),
    ...(rules.max_regenerators > 0 && { regenerators: regenerators.size }),
    ...(hasUpgrades(inputs) && { upgrades: [] }),
    warnings: gsnrWarnings({ inputs, lightpaths }),
    inputs,
    lightpaths,
  };
}

/** The pair that a lightpath takes on each hop, counted from 1. */
export function pairsTaken({ layout }: SimulatedNetwork, { lightpath, rows }: Placements[number]): number[] {
  return lightpath.hops.map((hop, at) => rows[at] - layout.firstRow[hop] + 1);
}

function toLightpath(
  network: SimulatedNetwork,
  request: Request,
  demand: number,
  placement: Placements[number],
): Lightpath {
  const { problem, layout, candidates } = network;
  const { rules, router, reach } = candidates.context;
  const { lightpath, position } = placement;
  const { hops, mode, slices, role, segment } = lightpath;
  const route = [problem.fibres[hops[0]].source, ...hops.map((hop) => problem.fibres[hop].target)];
  const band = layout.bandAt[position];
  const gsnr = rules.reach === "gsnr" && mode ? reach.gsnrOf(mode, hops, band) : undefined;
  return {
    demand,
    source: route[0],
    target: route[route.length - 1],
    route,
    links: hops.map((hop) => problem.fibres[hop].link),
    km: tidy(sumOver(hops, router.km)),
    format: mode?.format ?? null,
    rate_gbps: candidates.rateOf(lightpath, request),
    assigned: Array.from({ length: slices }, (_, at) => layout.sliceAt[position] + at),
    ...(rules.protection !== "none" && { role }),
    ...(rules.max_regenerators > 0 && { segment }),
    ...(gsnr !== undefined && {
      gsnr_db: Number(gsnr.toFixed(3)),
      margin_db: Number((gsnr - (mode?.osnr_db ?? 0)).toFixed(3)),
    }),
    ...(!rules.splitting && mode !== null && { carries: [{ demand, gbps: request.gbps }] }),
    ...(problem.bands && { band: problem.bands[band].band }),
    ...(layout.hasPairs && { pairs: pairsTaken(network, placement) }),
  };
}
