// How a plan spreads its traffic over formats, fibres and routes.
import type { SolvedPlan } from "./plan.js";

/** The share of the lightpaths that have this format, in %. */
export function formatSharePct({ lightpaths }: SolvedPlan, format: string): number {
  const count = lightpaths.filter((lightpath) => lightpath.format === format).length;
  return count === 0 ? 0 : (100 * count) / lightpaths.length;
}

/** For each direction of each link, the slices that the plan's lightpaths take there, over all its fibre pairs. */
export function linkLoads({ inputs, lightpaths }: SolvedPlan): number[] {
  const key = (link: string | undefined, source: string): string => JSON.stringify([link, source]);
  const fibres = new Map(inputs.fibres.map(({ link, source, opposite }) => [key(link, source), { opposite, load: 0 }]));
  for (const { links, route, assigned } of lightpaths) {
    for (const [hop, link] of links.entries()) {
      const fibre = fibres.get(key(link, route[hop]));
      const back = inputs.parameters.bidirectional ? fibres.get(key(fibre?.opposite, route[hop + 1])) : undefined;
      for (const one of [fibre, back]) if (one !== undefined) one.load += assigned.length;
    }
  }
  return [...fibres.values()].map(({ load }) => load);
}

/**
 * The mean length of the working routes, from end to end. Each served demand counts once, or in a roll-out once for
 * each year that set up a route for it. Undefined if no demand is served.
 */
export function meanRouteKm({ lightpaths }: SolvedPlan): number | undefined {
  const [routes, segmentKm] = [new Set<string>(), new Map<string, number>()];
  for (const { demand, carries = [{ demand }], role, segment = 1, year = 0, km } of lightpaths) {
    if (role === "backup") continue;
    for (const carried of carries) {
      routes.add(`${carried.demand} ${year}`);
      segmentKm.set(`${carried.demand} ${year} ${segment}`, km);
    }
  }
  return routes.size === 0 ? undefined : [...segmentKm.values()].reduce((sum, km) => sum + km, 0) / routes.size;
}

/** The share of the demands that are blocked, in %. In a roll-out, demands that start after its last year don't count. */
export function blockedDemandsPct({ inputs: { demands, rollout }, blocked = [] }: SolvedPlan): number {
  const started = demands.filter(({ year = 0 }) => year <= (rollout?.years ?? 0));
  return blocked.length === 0 ? 0 : (100 * blocked.length) / started.length;
}
