import { ProblemContext } from "../../candidates/candidates.js";
import type { Problem } from "../../network/problem.js";

/** The routes over which a plan's `optimal` and `bound` hold. With `pairs`, `k` counts pairs of routes. */
export type Scope =
  { readonly kind: "all-routes" } | { readonly kind: "k-shortest"; readonly k: number; readonly pairs: boolean };

/** Once this many routes have been looked for, the narrower claim is made without looking further. */
export const MOST_ROUTES = 20_000;
/** The same for the steps of the search, which are many where routes are long. */
const MOST_STEPS = 1e7;

/** It is all routes with `routing: any`, and also where no demand has a route beyond its `k_paths` shortest. */
export function optimumScope(problem: Problem): Scope {
  const { groups, router, mostRoutes: k, ring } = new ProblemContext(problem);
  if (!Number.isFinite(k) || ring !== undefined) return { kind: "all-routes" };
  const stop = (): boolean => router.graph.frontier.steps > MOST_STEPS;
  const hasMore = groups.some(
    (group, at) => at * k > MOST_ROUTES || stop() || router.shortest(group, k + 1, stop).sets.length > k || stop(),
  );
  return hasMore ? { kind: "k-shortest", k, pairs: groups.some(({ hasBackup }) => hasBackup) } : { kind: "all-routes" };
}
