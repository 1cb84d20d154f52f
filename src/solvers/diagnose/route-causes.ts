// Finds out why the rules allow a demand no route, or no pair of routes, whatever the modes' reach.
import type { DemandGroup } from "../../candidates/candidate.js";
import type { ProblemContext } from "../../candidates/candidates.js";
import type { RouteNeeds } from "../../candidates/routes/route.js";
import type { RouteSet } from "../../candidates/routes/router.js";
import type { Cause } from "./reasons.js";

/** Each trial lowers the limit to just below the last routes' delay. A few are the rule. */
const MOST_TRIALS = 100;

export function whyNoRoutes({ router, reach }: ProblemContext, group: DemandGroup): Cause {
  const [demand] = group.demands;
  const firstOf = (needs: Partial<RouteNeeds>): RouteSet | undefined =>
    router.shortest({ ...group, ...needs }, 1).sets[0];
  const mostKm = Number.POSITIVE_INFINITY;
  const single = firstOf({ mostKm, hasBackup: false });
  if (single === undefined) return { kind: "no-route", demand };

  let routes = firstOf({ mostKm });
  if (routes === undefined) {
    const [hops] = single;
    const risk = [...router.risks.of(hops)].find((own) => router.isUnavoidable(group, own));
    const fibre = hops.find((hop) => risk?.fibres.includes(hop));
    return { kind: "no-disjoint-routes", demand, shared: risk && fibre !== undefined ? { risk, fibre } : undefined };
  }

  // The pair of least total km need not be the one whose longer route is shortest.
  let leastKm = mostKm;
  for (let trial = 0; routes !== undefined && trial < MOST_TRIALS; trial++) {
    leastKm = Math.max(...routes.map((hops) => reach.kmOf(hops)));
    routes = firstOf({ mostKm: leastKm * (1 - 1e-9) - 1e-6 });
  }
  const cause = { kind: "too-much-delay", demand, backup: group.hasBackup } as const;
  return routes === undefined ? { ...cause, leastKm } : { ...cause, leastKm: group.mostKm, atLeast: true };
}
