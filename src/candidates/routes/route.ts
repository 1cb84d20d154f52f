// What a route is, and what a demand asks of its routes.
import type { Demand } from "../../network/problem.js";
import type { Hops } from "./graph.js";

/** Where a lightpath runs. */
export interface Route {
  /** Distinct among the routes of one problem, counted from 0. */
  readonly index: number;
  readonly hops: Hops;
  /** The fibres whose slices it takes. With bidirectional lightpaths, one fibre of each pair stands for both. */
  readonly fibres: readonly number[];
  readonly km: number;
}

/** A quantity that adds up along a route, such as km or noise, and the most of it that is allowed. */
export interface ReachLimit {
  /** By fibre. */
  readonly perHop: Float64Array;
  readonly most: number;
}

/** A limit on a whole route to one target, which regenerators don't reset. */
export interface RouteLimit extends ReachLimit {
  /** By node: the least that a route from the node to the target adds. */
  readonly toGo: Float64Array;
}

/** What decides which routes a demand may take. */
export interface RouteNeeds {
  /** The indices of its end nodes. */
  readonly source: number;
  readonly target: number;
  readonly hasBackup: boolean;
  /** The longest route that its delay limit allows. Infinite if it has no limit. */
  readonly mostKm: number;
  readonly demand: Pick<Demand, "route">;
}

/** Equal for demands that may take the same routes. */
export function routesKey({ source, target, hasBackup, mostKm, demand: { route } }: RouteNeeds): string {
  const limit = Number.isFinite(mostKm) ? mostKm : "";
  return `${source} ${target} ${hasBackup} ${limit} ${route === undefined ? "" : JSON.stringify(route)}`;
}
