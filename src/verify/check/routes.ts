import { quoted } from "../../base/names.js";
import { type Demand, MS_PER_KM } from "../../network/problem.js";
import type { PlanContext } from "../model/context.js";
import { delayLimitKm, delayLimitMs, isProtected } from "../model/demands.js";
import { ShortestRoutes } from "../model/routes/shortest-routes.js";
import { type ReportViolation, shown } from "../model/violation.js";
import { routeName, type SegmentLightpaths, type Service, serviceName } from "./services.js";
import type { TracedRoute, TracedRoutes } from "./trace.js";

/** A service's segments join up to a route that the rules allow, and its two routes share no risk. */
export function checkRoutes(
  services: readonly Service[],
  context: PlanContext,
  traces: TracedRoutes,
  report: ReportViolation,
): void {
  const { rules, graph } = context;
  const shortest = new ShortestRoutes(context);
  const { k_paths } = rules;
  const sites = rules.regenerator_sites === null ? undefined : new Set(rules.regenerator_sites);
  const fault = (message: string): void => report("route", `${message}.`);
  const joined = (service: Service, segments: readonly SegmentLightpaths[]): TracedRoute[] | undefined => {
    const parts = segmentTraces(service, segments, traces, fault);
    const what =
      parts &&
      (wholeRouteFault(service, parts, segments === service.working, sites) ??
        delayFault(service.demand, parts, context));
    if (what === undefined) return parts;
    return void fault(`${routeName(service, segments)} ${what}`);
  };
  const lengthOf = (parts: readonly TracedRoute[]): number =>
    parts.reduce((sum, { km, fibres }) => sum + km + graph.hopLength * fibres.length, 0);

  for (const service of services) {
    const { demand } = service;
    const paired = isProtected(rules, demand);
    const working = joined(service, service.working);
    const backup = paired ? joined(service, service.backup) : [];
    if (working === undefined || backup === undefined) continue;
    const shared = paired ? sharedRisk(context, working, backup) : undefined;
    if (shared !== undefined) {
      fault(`the working and backup routes of ${serviceName(service)} share ${shared}`);
    } else if (rules.routing === "shortest" && !shortest.admits(demand, lengthOf(working) + lengthOf(backup))) {
      const [one, many] = paired ? ["pair of disjoint routes", "pairs of disjoint routes"] : ["route", "routes"];
      const allowed = k_paths === 1 ? `the shortest ${one}` : `one of the ${k_paths} shortest ${many}`;
      const order = rules.route_order === "hops" ? ", by hops" : "";
      fault(`lightpath ${service.working[0][0] + 1} is not on ${allowed} of ${serviceName(service)}${order}`);
    }
  }
}

/** The one trace of each segment. Undefined if a segment has none. */
function segmentTraces(
  service: Service,
  segments: readonly SegmentLightpaths[],
  traces: TracedRoutes,
  fault: (message: string) => void,
): TracedRoute[] | undefined {
  const parts: TracedRoute[] = [];
  for (let at = 0; at < segments.length; at++) {
    let first: TracedRoute | undefined;
    for (const index of segments[at]) {
      const trace = traces[index];
      first ??= trace;
      if (first === undefined || trace === undefined || same(first.fibres, trace.fibres)) continue;
      const rest = segments.length === 1 ? serviceName(service) : "its segment";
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
  parts: readonly TracedRoute[],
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

function delayFault(demand: Demand, parts: readonly TracedRoute[], { rules }: PlanContext): string | undefined {
  if (rules.max_ms === null) return undefined;
  const [out, back] = (["km", "backKm"] as const).map((way) => parts.reduce((sum, part) => sum + part[way], 0));
  const km = Math.max(out, back);
  if (km <= delayLimitKm(rules, demand)) return undefined;
  return `takes ${shown(km * MS_PER_KM)} ms${back > out ? " on the way back" : ""}, and max_ms is ${delayLimitMs(rules, demand)}`;
}

/** The name of the first risk of the backup that the working route has too. */
function sharedRisk(
  { risks }: PlanContext,
  working: readonly TracedRoute[],
  backup: readonly TracedRoute[],
): string | undefined {
  const taken = risks.along(working.flatMap(({ fibres }) => [...fibres]));
  for (const fibre of backup.flatMap(({ fibres }) => [...fibres])) {
    const risk = risks.of(fibre).find((own) => taken.has(own));
    if (risk !== undefined) return risks.nameOf(risk, fibre);
  }
  return undefined;
}

function same<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
