// The rules that hold for one demand, and which demands may therefore share lightpaths.
import type { Demand, Rules } from "./problem.js";

export function isProtected(demand: Demand, { protection }: Rules): boolean {
  return protection === "dedicated" || (protection === "listed" && demand.protection === true);
}

/** The longest one-way delay of the demand's routes, in ms. Undefined if it has no limit. */
export function delayLimitOf(demand: Demand, { max_ms }: Rules): number | undefined {
  return max_ms === "listed" ? demand.max_ms : (max_ms ?? undefined);
}

/** Equal for the demands of one group under `grooming: direct`. Undefined for a demand that can share no lightpath. */
export function groomingKey(demand: Demand, rules: Rules): string | undefined {
  if (rules.grooming !== "direct" || demand.gbps === undefined) return undefined;
  const nodes = demand.route ?? [demand.source, demand.target];
  const inOrder = rules.bidirectional && demand.source > demand.target ? nodes.toReversed() : nodes;
  return JSON.stringify([inOrder, demand.route !== undefined, isProtected(demand, rules), delayLimitOf(demand, rules)]);
}
