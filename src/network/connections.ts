// A plan as its demands see it: which routes carry each one's Gb/s, on which lightpaths.
import type { Carried, Lightpath, SolvedPlan } from "./plan.js";
import type { Demand } from "./problem.js";

/** A route from a demand's source to its target, joined from its segments. */
export interface Path {
  readonly route: readonly string[];
  readonly links: readonly string[];
  readonly km: number;
  /** The indices of the plan's lightpaths that carry the demand along the route. */
  readonly lightpaths: readonly number[];
}

/** What a demand has on one working route and its backup. Only in a roll-out can a demand have several. */
export interface Connection {
  /** Undefined for a demand of a fixed number of slices. */
  readonly gbps?: number;
  /** In a roll-out: the year in which the lightpaths were set up. */
  readonly year?: number;
  readonly working: Path;
  readonly backup?: Path;
}

/** The demands that a lightpath carries, counted from 1. */
export function demandsOn({ demand, carries }: Lightpath): number[] {
  return carries === undefined ? [demand] : [...new Set(carries.map((carried) => carried.demand))];
}

export function carriedGbps(carries: readonly Carried[]): number {
  return Number(carries.reduce((sum, { gbps }) => sum + gbps, 0).toPrecision(12));
}

/** By demand, in input order. A demand that is not served has none. */
export function connectionsOf({ inputs: { demands }, lightpaths }: SolvedPlan): Connection[][] {
  const byDemand = demands.map(() => new Map<number | undefined, number[]>());
  for (const [index, lightpath] of lightpaths.entries()) {
    for (const demand of demandsOn(lightpath)) {
      const byYear = byDemand[demand - 1];
      if (!byYear.get(lightpath.year)?.push(index)) byYear.set(lightpath.year, [index]);
    }
  }
  return byDemand.map((byYear, at) =>
    [...byYear].map(([year, indices]): Connection => {
      const working = indices.filter((index) => lightpaths[index].role !== "backup");
      const backup = indices.filter((index) => lightpaths[index].role === "backup");
      const firstSegment = working.map((index) => lightpaths[index]).filter(({ segment = 1 }) => segment === 1);
      const entries = firstSegment.flatMap(({ carries = [] }) => carries.filter(({ demand }) => demand === at + 1));
      return {
        gbps: entries.length > 0 ? carriedGbps(entries) : demands[at].gbps,
        year,
        working: pathOf(working, lightpaths, demands[at]),
        backup: backup.length > 0 ? pathOf(backup, lightpaths, demands[at]) : undefined,
      };
    }),
  );
}

function pathOf(indices: readonly number[], lightpaths: readonly Lightpath[], { source }: Demand): Path {
  const segments: Lightpath[] = [];
  for (const index of indices) segments[(lightpaths[index].segment ?? 1) - 1] ??= lightpaths[index];
  if (segments.length === 1 && segments[0].source === source) {
    const [{ route, links, km }] = segments;
    return { route, links, km, lightpaths: indices };
  }
  const route = [segments[0].source, ...segments.flatMap((segment) => segment.route.slice(1))];
  const links = segments.flatMap((segment) => segment.links);
  const km = Number(segments.reduce((sum, segment) => sum + segment.km, 0).toPrecision(12));
  // A bidirectional lightpath that is shared may run from this demand's target.
  if (route[0] !== source) for (const names of [route, links]) names.reverse();
  return { route, links, km, lightpaths: indices };
}
