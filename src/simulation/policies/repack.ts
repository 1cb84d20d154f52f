// Before a request is blocked, all living requests are planned afresh together with it.
import { modeAt, modeFinder } from "../../network/elastic.js";
import type { Lightpath } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import type { Placements } from "../offer.js";
import type { Request } from "../request-stream.js";
import { Spectrum } from "../spectrum/spectrum.js";
import { pairsTaken, stateProblem } from "../state-plan.js";
import type { Decide, PolicyStart } from "./decide.js";
import { firstWithRoom } from "./route-rules.js";
import { lowestSlot } from "./slot-rules.js";

/** The lightpaths of a plan that serves every demand, or undefined if none was found. It must give the same on every run. */
export type Replan = (problem: Problem) => Promise<readonly Lightpath[] | undefined>;

const FIRST_FIT_ATTEMPTS = 100;

export function withRepacking({ network, state }: PolicyStart, replan: Replan): Decide {
  const { problem, candidates, layout } = network;
  const { spectrum } = state;
  const fibreFrom = new Map(problem.fibres.map(({ link, source }, at) => [JSON.stringify([link, source]), at]));
  const rowOf = modeFinder(candidates.modes);

  const take = (trial: Spectrum, planned: Lightpath): Placements[number] => {
    const { links, route, assigned, rate_gbps, role = "working", segment = 1, pairs } = planned;
    const hops = links.map((link, at) => fibreFrom.get(JSON.stringify([link, route[at]])) as number);
    const row = rowOf(planned);
    const mode = row === undefined || rate_gbps === null ? null : modeAt(row, rate_gbps);
    return trial.take(
      candidates.lightpath({ hops, slices: assigned.length, mode, role, segment }),
      layout.positionOf[assigned[0]],
      pairs?.map((pair) => pair - 1),
    );
  };

  /** Serves the requests in an empty spectrum of its own, the largest first. Those left out go first next time. */
  const byFirstFit = (requests: readonly Request[]): Placements[] | undefined => {
    const trial = new Spectrum(layout, problem);
    const serve = firstWithRoom(trial, lowestSlot(trial));
    const offers = requests.map((request) => candidates.offerFor(request));
    const sizes = offers.map(({ first }) =>
      (first?.lightpaths ?? []).reduce((sum, { slices, hops }) => sum + (slices + layout.guard) * hops.length, 0),
    );
    let order = [...requests.keys()].sort((a, b) => sizes[b] - sizes[a]);
    for (let attempt = 0; attempt < FIRST_FIT_ATTEMPTS; attempt++) {
      const served = new Array<Placements | undefined>(requests.length);
      for (const at of order) served[at] = serve(requests[at], offers[at]);
      const left = order.filter((at) => served[at] === undefined);
      if (left.length === 0) return served as Placements[];
      order = [...left, ...order.filter((at) => served[at] !== undefined)];
      for (const placements of served) for (const placement of placements ?? []) trial.release(placement);
    }
    return undefined;
  };

  const bySolver = async (requests: readonly Request[]): Promise<Placements[] | undefined> => {
    const planned = await replan(stateProblem(network, requests));
    if (planned === undefined) return undefined;
    const trial = new Spectrum(layout, problem);
    const served = requests.map((): Placements[number][] => []);
    for (const lightpath of planned) served[lightpath.demand - 1].push(take(trial, lightpath));
    return served;
  };

  const repack = async (request: Request): Promise<Placements | undefined> => {
    const living = state.living();
    const requests = [...living.map((one) => one.request), request];
    // First fit takes a small part of the solver's time, and is mostly enough.
    const served = byFirstFit(requests) ?? (await bySolver(requests));
    if (served === undefined) return undefined;
    for (const { placements } of living) for (const placement of placements) spectrum.release(placement);
    const moved = served.map((placements) =>
      placements.map((placement) => {
        const pairs = pairsTaken(network, placement).map((pair) => pair - 1);
        return spectrum.take(placement.lightpath, placement.position, pairs);
      }),
    );
    for (const [at, one] of living.entries()) one.placements = moved[at];
    return moved[living.length];
  };
  const decide = firstWithRoom(spectrum, lowestSlot(spectrum));
  return (request, offer) => decide(request, offer) ?? (offer.isEmpty() ? undefined : repack(request));
}
