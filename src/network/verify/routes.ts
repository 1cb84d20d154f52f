import { quoted } from "../names.js";
import type { Lightpath, SolvedPlan } from "../plan.js";
import type { Demand, Fibre } from "../problem.js";
import { Atlas } from "./atlas.js";
import { near, type Report } from "./violation.js";

/** Where a lightpath really runs: both directions' fibres if it is bidirectional, and the longer direction's km. */
export interface Trace {
  readonly fibres: readonly Fibre[];
  readonly reachKm: number;
}

export interface Traces {
  readonly atlas: Atlas;
  /** By lightpath. Absent where the route is broken. */
  readonly of: readonly (Trace | undefined)[];
}

/** Each lightpath joins its demand's ends over real fibres, on the one route that the demand takes. */
export function checkRoutes({ inputs, lightpaths }: SolvedPlan, report: Report): Traces {
  const atlas = new Atlas(inputs);
  const { k_paths, bidirectional } = inputs.parameters;
  const firstOfDemand = new Map<number, Lightpath>();

  const traces = lightpaths.map((lightpath, index): Trace | undefined => {
    const fault = (what: string): undefined => void report("route", `Lightpath ${index + 1} ${what}.`);
    const demand = inputs.demands[lightpath.demand - 1];
    if (demand === undefined) {
      return void report(
        "demand",
        `Lightpath ${index + 1} carries demand ${lightpath.demand}, and there is no such demand.`,
      );
    }
    const wrongEnds = endsFault(lightpath, demand);
    if (wrongEnds !== undefined) return fault(wrongEnds);

    const { route, links } = lightpath;
    const fibres: Fibre[] = [];
    let [km, backKm] = [0, 0];
    for (let hop = 0; hop < links.length; hop++) {
      const fibre = atlas.fibre(links[hop], route[hop], route[hop + 1]);
      if (fibre === undefined) {
        return fault(
          `takes link ${quoted(links[hop])} from ${quoted(route[hop])} to ${quoted(route[hop + 1])}, and there is no such fibre`,
        );
      }
      fibres.push(fibre);
      km += fibre.km;
      if (!bidirectional) continue;
      const back = atlas.fibre(fibre.opposite, fibre.target, fibre.source);
      if (back === undefined) return fault(`is bidirectional, and link ${quoted(fibre.link)} has no fibre back`);
      fibres.push(back);
      backKm += back.km;
    }
    if (!near(km, lightpath.km)) fault(`states ${lightpath.km} km, and its fibres add up to ${km}`);

    const first = firstOfDemand.get(lightpath.demand);
    if (first === undefined) {
      firstOfDemand.set(lightpath.demand, lightpath);
      if (atlas.countShorter(demand, km, k_paths) >= k_paths) {
        fault(
          `is not on ${k_paths === 1 ? "the shortest route" : `one of the ${k_paths} shortest routes`} of demand ${lightpath.demand}`,
        );
      }
    } else if (!same(first.links, links) || !same(first.route, route)) {
      fault(`takes another route than the rest of demand ${lightpath.demand}`);
    }
    return { fibres, reachKm: Math.max(km, backKm) };
  });
  return { atlas, of: traces };
}

function endsFault({ source, target, route, links }: Lightpath, demand: Demand): string | undefined {
  if (source !== demand.source || target !== demand.target || route[0] !== source || route.at(-1) !== target) {
    return `must run from ${quoted(demand.source)} to ${quoted(demand.target)}, as its demand does`;
  }
  if (links.length !== route.length - 1 || links.length === 0)
    return `has ${links.length} links for ${route.length} nodes`;
  if (new Set(route).size < route.length) return "passes a node twice";
  if (demand.route !== undefined && !same(demand.route, route)) return "leaves the route that its demand fixes";
  return undefined;
}

function same(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, index) => name === b[index]);
}
