import { quoted } from "../../base/names.js";
import type { Lightpath, SolvedPlan } from "../../network/plan.js";
import type { Graph, Route } from "../model/graph.js";
import { type ReportViolation, shown } from "../model/violation.js";

/** Where a lightpath really runs. */
export interface TracedRoute {
  /** The nodes that the lightpath states. */
  readonly nodes: readonly string[];
  readonly fibres: Route;
  readonly km: number;
  /** The km of its way back. They are 0 unless it is bidirectional. */
  readonly backKm: number;
}

/** By lightpath. Absent where the route is broken. */
export type TracedRoutes = readonly (TracedRoute | undefined)[];

const AFTER_REROUTING = 'When you change "route", change "links" and "km" with it';
/** At a node with more fibres than this, a fibre is looked up by its link. */
const MOST_SCANNED = 8;

/** Each lightpath joins its own ends over real fibres, without a loop. Lightpaths that share their lists share a trace. */
export function traceLightpaths({ lightpaths }: SolvedPlan, graph: Graph, report: ReportViolation): TracedRoutes {
  const known = new Map<readonly string[], TracedRoute>();
  const lastVisitor = graph.leaving.map(() => -1);
  return lightpaths.map((lightpath, index) => {
    const { source, target, route, links, km } = lightpath;
    let trace: TracedRoute | string | undefined = known.get(links);
    if (route[0] !== source || route[route.length - 1] !== target) {
      trace = `must have a route from ${quoted(source)} to ${quoted(target)}, which are its ends`;
    } else if (trace?.nodes !== route) trace = follow(lightpath, graph, lastVisitor, index);
    if (typeof trace === "string") return void report("route", `Lightpath ${index + 1} ${trace}.`);
    known.set(links, trace);
    if (!(Math.abs(trace.km - km) <= 1e-6 + 1e-9 * km)) {
      report("route", `Lightpath ${index + 1} states ${km} km, and its fibres add up to ${shown(trace.km)}.`);
    }
    return trace;
  });
}

/** The lightpath's fibres, or why it has none. */
function follow(
  { route, links }: Lightpath,
  graph: Graph,
  lastVisitor: number[],
  visitor: number,
): TracedRoute | string {
  if (links.length !== route.length - 1 || links.length === 0) {
    return `must name one link for each hop of its route, and names ${links.length} for ${route.length - 1}. ${AFTER_REROUTING}`;
  }
  const opposite = graph.bidirectional ? graph.opposite : undefined;
  const fibres = new Uint16Array(links.length);
  let km = 0;
  let backKm = 0;
  let node = graph.node(route[0]);
  if (node < 0) return missingFibre(links[0], route[0], route[1], graph);
  for (let hop = 0; hop < links.length; hop++) {
    lastVisitor[node] = visitor;
    let fibre = scan(graph, node, links[hop], route[hop + 1]);
    if (fibre < 0) fibre = graph.find(links[hop], route[hop], route[hop + 1]);
    if (fibre < 0) return missingFibre(links[hop], route[hop], route[hop + 1], graph);
    node = graph.head[fibre];
    if (lastVisitor[node] === visitor) return "passes a node twice";
    fibres[hop] = fibre;
    km += graph.fibres[fibre].km;
    if (opposite === undefined) continue;
    if (opposite[fibre] < 0) return `is bidirectional, and link ${quoted(links[hop])} has no fibre back`;
    backKm += graph.fibres[opposite[fibre]].km;
  }
  return { nodes: route, fibres, km, backKm };
}

/** The quick way to a fibre that leaves a node. It gives -1 where `Graph.find` has to decide. */
function scan({ leaving, fibres }: Graph, node: number, link: string, target: string): number {
  const own = leaving[node];
  if (own.length > MOST_SCANNED) return -1;
  for (let index = 0; index < own.length; index++) {
    const fibre = fibres[own[index]];
    if (fibre.target === target && fibre.link === link) return own[index];
  }
  return -1;
}

function missingFibre(link: string, from: string, to: string, { fibres }: Graph): string {
  const hop = `from ${quoted(from)} to ${quoted(to)}`;
  const there = fibres.filter(({ source, target }) => source === from && target === to).map((one) => quoted(one.link));
  if (there.length === 0) return `goes ${hop}, and no fibre does`;
  return `takes link ${quoted(link)} ${hop}, and that hop is link ${there.slice(0, 5).join(" or ")}. ${AFTER_REROUTING}`;
}
