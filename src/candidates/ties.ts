// Whether a tie decided which routes a demand may take: the first route past its `k_paths` is as short as the last within.
import { demandName } from "../network/demands.js";
import type { ProblemContext } from "./candidates.js";
import { routesKey } from "./routes/route.js";

/** About 30 ms. The demands that it leaves no time for go unchecked. */
const MOST_STEPS = 2e6;

/** The sentence that says so, for the first of these groups that has such a tie. Undefined if none is found. */
export function tiedRouteLeftOut(context: ProblemContext, groups = context.groups): string | undefined {
  const { router, rules, ring, groomed, inputs } = context;
  if (ring !== undefined || (rules.routing === "any" && rules.algorithm === "exact")) return undefined;
  const { frontier } = router.graph;
  const k = rules.k_paths;
  const before = frontier.steps;
  const stop = (): boolean => frontier.steps > before + MOST_STEPS;
  const seen = new Set<string>();
  const group = groups.find(
    (own) => !stop() && seen.size < seen.add(routesKey(own)).size && router.tiesAfter(own, k, stop),
  );
  // The steps are given back, since the plan doesn't depend on them.
  frontier.steps = before;
  if (group === undefined) return undefined;
  const route = group.hasBackup ? "pair of routes" : "route";
  const name = demandName(inputs.demands, groomed.membersOf(group.demands[0])[0]);
  const orAny = rules.algorithm === "exact" ? ", or set routing to any" : "";
  return `${name} has a ${route} that was left out although it ties with one that k_paths (${k}) allows, and other demands may have too. To allow tied routes, raise k_paths${orAny}.`;
}
