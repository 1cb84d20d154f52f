// Before a request is blocked, all living requests are planned afresh together with it.
import { modeAt, modeFinder } from "../../network/elastic.js";
import type { Lightpath } from "../../network/plan.js";
import type { Problem } from "../../network/problem.js";
import type { Placements } from "../offer.js";
import type { Request } from "../request-stream.js";
import { stateProblem } from "../state-plan.js";
import type { Decide, PolicyStart } from "./decide.js";

/** The lightpaths of a plan that serves every demand, or undefined if none was found. It must give the same on every run. */
export type Replan = (problem: Problem) => Promise<readonly Lightpath[] | undefined>;

export function withRepacking({ network, state }: PolicyStart, decide: Decide, replan: Replan): Decide {
  const { problem, candidates, layout } = network;
  const { spectrum } = state;
  const fibreFrom = new Map(problem.fibres.map(({ link, source }, at) => [JSON.stringify([link, source]), at]));
  const rowOf = modeFinder(candidates.modes);

  const take = (planned: Lightpath): Placements[number] => {
    const { links, route, assigned, rate_gbps, role = "working", segment = 1, pairs } = planned;
    const hops = links.map((link, at) => fibreFrom.get(JSON.stringify([link, route[at]])) as number);
    const row = rowOf(planned);
    const mode = row === undefined || rate_gbps === null ? null : modeAt(row, rate_gbps);
    return spectrum.take(
      candidates.lightpath({ hops, slices: assigned.length, mode, role, segment }),
      layout.positionOf[assigned[0]],
      pairs?.map((pair) => pair - 1),
    );
  };

  const repack = async (request: Request): Promise<Placements | undefined> => {
    const living = state.living();
    const planned = await replan(stateProblem(network, [...living.map((one) => one.request), request]));
    if (planned === undefined) return undefined;
    for (const { placements } of living) for (const placement of placements) spectrum.release(placement);
    const byDemand = Array.from({ length: living.length + 1 }, (): Placements[number][] => []);
    for (const lightpath of planned) byDemand[lightpath.demand - 1].push(take(lightpath));
    for (const [at, one] of living.entries()) one.placements = byDemand[at];
    return byDemand[living.length];
  };
  return (request, offer) => decide(request, offer) ?? (offer.isEmpty() ? undefined : repack(request));
}
