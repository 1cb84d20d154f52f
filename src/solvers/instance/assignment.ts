import type { Candidate, DemandGroup, PricedMode, Route, Routing, Segment } from "../../candidates/candidate.js";
import { BLOCKED } from "../../candidates/candidate.js";

import type { Range } from "./spectrum.js";

/** A candidate for each demand, in the demands' order. Its lightpaths have no slices yet. */
export type Selection = readonly Candidate[];

/** A lightpath that has its route and its mode, but no slices yet. */
export interface Lightpath {
  readonly demand: number;
  readonly segment: Segment;
  readonly mode: PricedMode;
}

export interface PlacedLightpath extends Lightpath {
  /** In rising order, with the guard. A contiguous lightpath has one. */
  readonly ranges: readonly Range[];
  /** Where a link may have several fibre pairs: the pair of each hop, counted from 0. */
  readonly pairs?: readonly number[];
}

/** A plan as the methods see it. A demand that has no lightpath is blocked. */
export type Assignment = readonly PlacedLightpath[];

/** Routes that share no fibre, and so can all have the same `slices` slices. */
export interface IndependentSet {
  readonly routes: readonly Route[];
  readonly slices: number;
}

export function lightpathsOf(selection: Selection): Lightpath[] {
  const lightpaths: Lightpath[] = [];
  for (const [demand, { routing, splits }] of selection.entries()) {
    for (const [at, segment] of routing.segments.entries()) {
      for (const mode of splits[at].modes) lightpaths.push({ demand, segment, mode });
    }
  }
  return lightpaths;
}

export function placed({ demand, segment, mode }: Lightpath, ranges: readonly Range[]): PlacedLightpath {
  return { demand, segment, mode, ranges };
}

export function placedAt(lightpath: Lightpath, first: number): PlacedLightpath {
  return placed(lightpath, [[first, first + lightpath.mode.width]]);
}

export function equipmentCost(lightpaths: readonly Lightpath[]): number {
  return lightpaths.reduce((sum, { mode }) => sum + mode.cost, 0);
}

export function widthOf(assignment: Assignment): number {
  return assignment.reduce((width, { ranges }) => Math.max(width, ranges[ranges.length - 1][1]), 0);
}

/** The Gb/s that one of the group's demands leaves unserved on this routing. */
export function blockedOn(group: Pick<DemandGroup, "blockedGbps">, routing: Routing): number {
  return routing.segments.length === 0 ? group.blockedGbps : (routing.blockedGbps ?? 0);
}

/** The Gb/s that these lightpaths leave unserved. */
export function blockedGbpsOf(groups: readonly DemandGroup[], lightpaths: readonly Lightpath[]): number {
  const routings: Routing[] = [];
  for (const { demand, segment } of lightpaths) routings[demand] = segment.routing;
  let sum = 0;
  for (const group of groups) for (const demand of group.demands) sum += blockedOn(group, routings[demand] ?? BLOCKED);
  return sum;
}

/** Stacks the sets, and deals each route's slices out to its lightpaths. Slices that none needs are left out. */
export function stackSets(selection: Selection, sets: Iterable<IndependentSet>): Assignment {
  const assignment = lightpathsOf(selection).map(({ demand, segment, mode }) => ({
    demand,
    segment,
    mode,
    ranges: [] as Range[],
  }));
  const waiting = new Map<Route, { ranges: Range[]; missing: number }[]>();
  for (const { segment, mode, ranges } of assignment.toReversed()) {
    const entry = { ranges, missing: mode.width };
    if (!waiting.get(segment.route)?.push(entry)) waiting.set(segment.route, [entry]);
  }
  let width = 0;
  for (const { routes, slices } of sets) {
    const floor = width;
    for (const route of routes) {
      const queue = waiting.get(route) ?? [];
      for (let slice = floor; slice < floor + slices && queue.length > 0; ) {
        const next = queue[queue.length - 1];
        const taken = Math.min(next.missing, floor + slices - slice);
        next.ranges.push([slice, slice + taken]);
        slice += taken;
        width = Math.max(width, slice);
        next.missing -= taken;
        if (next.missing === 0) queue.pop();
      }
    }
  }
  return assignment;
}
