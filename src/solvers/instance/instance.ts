import { BLOCKED, type DemandGroup, type Route, type Routing } from "../../candidates/candidate.js";
import type { Pool } from "../../candidates/listing.js";
import type { Mode } from "../../network/problem.js";
import { blockedOn } from "./assignment.js";
import type { Objective } from "./objective.js";
import type { Spectrum } from "./spectrum.js";
import type { SearchTask } from "./task.js";
import { blockingLimits, commonUnit } from "./task.js";

/** A group of demands with the routings among which each of them chooses. They come by rising blocked Gb/s. */
export interface RoutedGroup extends DemandGroup {
  readonly routings: readonly Routing[];
}

/**
 * A problem as the methods see it: candidates, fibres and slices. Each lightpath is widened by the guard, so a plan's
 * spectrum width here is one guard more than its `slices`.
 */
export interface Instance {
  readonly groups: readonly RoutedGroup[];
  /** By demand. */
  readonly groupOf: readonly RoutedGroup[];
  /** The routes that the routings use, by rising index. */
  readonly routes: readonly Route[];
  /** Every route's index is below this. */
  readonly routeCount: number;
  readonly fibres: number;
  readonly spectrum: Spectrum;
  /** Every width is a multiple of this. A plan that is pushed down as far as it goes has no other edges. */
  readonly unit: number;
  /** A narrower plan counts as this wide, since the slices up to here are paid for. */
  readonly minWidth: number;
  readonly maxWidth: number;
  /** Whether a lightpath's slices must be side by side. */
  readonly enforced: boolean;
  /** Whether that restricts anything, which it doesn't when every lightpath is one unit wide. */
  readonly contiguous: boolean;
  /** Whether any demand can be blocked, whole or in part. */
  readonly blocking: boolean;
  /** On a one-way ring, each fibre's position round it. */
  readonly ring: readonly number[] | undefined;
  readonly objective: Objective;
  /** The table of modes, after whose rows an exported model names its variables. */
  readonly table: readonly Mode[];
}

export function instanceOf(task: SearchTask, pool: Pool): Instance {
  const { candidates, spectrum, objective } = task;
  const { rules, problem, router, ring } = candidates.context;
  const limitOf = blockingLimits(task);
  const groups = candidates.context.groups.map((group) => ({
    routings: rules.blocking ? allowedOf(group, pool[group.index], limitOf(group)) : pool[group.index],
    ...group,
  }));
  const groupOf = new Array<RoutedGroup>(problem.demands.length);
  const routes = new Set<Route>();
  const widths = new Set<number>();
  const seen = new Set<unknown>();
  for (const group of groups) {
    for (const demand of group.demands) groupOf[demand] = group;
    for (const { segments } of group.routings) {
      for (const { route, splits } of segments) {
        routes.add(route);
        if (seen.size < seen.add(splits.modes).size) for (const { width } of splits.modes) widths.add(width);
      }
    }
  }
  const enforced = rules.adjacency === "enforced";
  const unit = enforced ? commonUnit(widths, task) : 1;
  return {
    groups,
    groupOf,
    routes: [...routes].sort((a, b) => a.index - b.index),
    routeCount: router.routeCount,
    fibres: problem.fibres.length,
    spectrum,
    unit,
    minWidth: task.minWidth,
    maxWidth: unit * Math.floor(task.maxWidth / unit),
    enforced,
    contiguous: enforced && [...widths].some((width) => width > unit),
    blocking: rules.blocking && groups.some((group) => blockedOn(group, group.routings[group.routings.length - 1]) > 0),
    ring,
    objective,
    table: problem.modes,
  };
}

function allowedOf(group: DemandGroup, routings: readonly Routing[], mostBlockedGbps: number): Routing[] {
  return [...routings, BLOCKED]
    .filter((routing) => blockedOn(group, routing) <= mostBlockedGbps)
    .sort((a, b) => blockedOn(group, a) - blockedOn(group, b));
}

const byBlockedGbps = new WeakMap<RoutedGroup, Map<number, readonly Routing[]>>();

/** The group's routings that block exactly so many Gb/s. By default, those that serve most. */
export function routingsBlocking(group: RoutedGroup, gbps = blockedOn(group, group.routings[0])): readonly Routing[] {
  const { routings } = group;
  if (blockedOn(group, routings[0]) === gbps && blockedOn(group, routings[routings.length - 1]) === gbps)
    return routings;
  const known = byBlockedGbps.get(group) ?? new Map<number, readonly Routing[]>();
  const own = known.get(gbps) ?? routings.filter((routing) => blockedOn(group, routing) === gbps);
  byBlockedGbps.set(group, known.set(gbps, own));
  return own;
}
