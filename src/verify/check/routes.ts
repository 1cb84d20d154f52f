import { quoted } from "../../base/names.js";
import type { PlanContext } from "../model/context.js";
import type { Graph } from "../model/graph.js";
import { isProtected, ShortestRoutes } from "../model/routes/shortest-routes.js";
import type { Report } from "../model/violation.js";
import { routeName, type Segment, type Service } from "./services.js";
import type { Trace, Traces } from "./trace.js";

/** A demand's segments join up to a route that the rules allow, and its two routes share no link. */
export function checkRoutes(services: readonly Service[], context: PlanContext, traces: Traces, report: Report): void {
  const { rules, graph } = context;
  const shortest = new ShortestRoutes(context);
  const { k_paths } = rules;
  const sites = rules.regenerator_sites === null ? undefined : new Set(rules.regenerator_sites);
  const fault = (message: string): void => report("route", `${message[0].toUpperCase()}${message.slice(1)}.`);
  const joined = (service: Service, segments: readonly Segment[]): Trace[] | undefined => {
    const parts = segmentTraces(service, segments, traces, fault);
    const what = parts && wholeRouteFault(service, parts, segments === service.working, sites);
    if (what === undefined) return parts;
    return void fault(`${routeName(service, segments)} ${what}`);
  };

  for (const service of services) {
    const { number, demand } = service;
    const paired = isProtected(rules, demand);
    const working = joined(service, service.working);
    const backup = paired ? joined(service, service.backup) : [];
    if (working === undefined || backup === undefined) continue;
    const shared = paired ? sharedFibre(graph, working, backup) : undefined;
    if (shared !== undefined) {
      fault(`the working and backup routes of demand ${number} share link ${quoted(graph.fibres[shared].link)}`);
    } else if (rules.routing === "shortest" && !shortest.admits(demand, lengthOf(working) + lengthOf(backup))) {
      const [one, many] = paired ? ["pair of disjoint routes", "pairs of disjoint routes"] : ["route", "routes"];
      const allowed = k_paths === 1 ? `the shortest ${one}` : `one of the ${k_paths} shortest ${many}`;
      fault(`lightpath ${service.working[0][0] + 1} is not on ${allowed} of demand ${number}`);
    }
  }
}

/** The one trace of each segment. Undefined if a segment has none. */
function segmentTraces(
  service: Service,
  segments: readonly Segment[],
  traces: Traces,
  fault: (message: string) => void,
): Trace[] | undefined {
  const parts: Trace[] = [];
  for (let at = 0; at < segments.length; at++) {
    let first: Trace | undefined;
    for (const index of segments[at]) {
      const trace = traces[index];
      first ??= trace;
      if (first === undefined || trace === undefined || same(first.fibres, trace.fibres)) continue;
      const rest = segments.length === 1 ? `demand ${service.number}` : "its segment";
      fault(`lightpath ${index + 1} takes another route than the rest of ${rest}`);
    }
    if (segments[at].length === 0) fault(`${routeName(service, segments)} has no lightpath in segment ${at + 1}`);
    if (first === undefined) return undefined;
    parts.push(first);
  }
  return parts.length > 0 ? parts : undefined;
}

function wholeRouteFault(
  { demand }: Service,
  parts: readonly Trace[],
  isWorking: boolean,
  sites: ReadonlySet<string> | undefined,
): string | undefined {
  let { nodes } = parts[0];
  for (let at = 1; at < parts.length; at++) {
    const [end, start] = [nodes[nodes.length - 1], parts[at].nodes[0]];
    if (end !== start) return `ends segment ${at} at ${quoted(end)}, and starts the next at ${quoted(start)}`;
    if (sites?.has(end) === false) return `is regenerated at ${quoted(end)}, which is not in regenerator_sites`;
    nodes = nodes.concat(parts[at].nodes.slice(1));
  }
  if (nodes[0] !== demand.source || nodes[nodes.length - 1] !== demand.target) {
    return `must run from ${quoted(demand.source)} to ${quoted(demand.target)}`;
  }
  if (parts.length > 1 && new Set(nodes).size < nodes.length) return "passes a node twice";
  if (isWorking && demand.route !== undefined && !same(demand.route, nodes)) return "is not the one that it fixes";
  return undefined;
}

function sharedFibre(graph: Graph, working: readonly Trace[], backup: readonly Trace[]): number | undefined {
  const taken = graph.linksOf(working.flatMap(({ fibres }) => [...fibres]));
  return backup.flatMap(({ fibres }) => [...fibres]).find((fibre) => taken.has(graph.linkOf(fibre)));
}

function lengthOf(parts: readonly Trace[]): number {
  return parts.reduce((sum, { km }) => sum + km, 0);
}

function same<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
