// What one blocked demand or request adds to the metrics of blocking, at a point where something may be blocked.
import { graphOf, treesOf } from "../../candidates/routes/graph.js";
import type { RareEvents } from "../../harness/rare-events.js";
import { withDefaults } from "../../network/problem.js";
import type { WeightedRate } from "../../network/requests.js";
import type { Scenario } from "../scenario.js";

const largest = (rates: readonly WeightedRate[]): number => Math.max(...rates.map((rate) => rate.to_gbps ?? rate.gbps));
const smallest = (rates: readonly WeightedRate[]): number => Math.min(...rates.map((rate) => rate.gbps));

function meanRate(rates: readonly WeightedRate[]): number {
  const weighted = rates.reduce((sum, { gbps, to_gbps = gbps, weight }) => sum + (weight * (gbps + to_gbps)) / 2, 0);
  return weighted / rates.reduce((sum, { weight }) => sum + weight, 0);
}

/** Empty for traffic that is not drawn, and where blocking is 0 by construction. */
export function rareEventsOf(scenario: Scenario): Record<string, RareEvents> {
  const { traffic, rules, rollout } = scenario;
  if (traffic.kind === "arrivals") {
    const size = 100 / traffic.requests;
    return {
      blocking_pct: { size, whole: 100 },
      bandwidth_blocking_pct: { size: (size * largest(traffic.rates)) / meanRate(traffic.rates), whole: 100 },
    };
  }
  if (traffic.kind !== "random" || !rules.blocking) return {};
  const gbps = 1000 * traffic.load_tbps * Math.max(1, (1 + (rollout?.growth_pct ?? 0) / 100) ** (rollout?.years ?? 0));
  const [most, least] = [largest(traffic.rates), smallest(traffic.rates)];
  if (everyDrawFits(scenario, Math.ceil(gbps / least), most)) return {};
  return {
    blocked_gbps: { size: most, whole: gbps + most },
    blocked_pct: { size: 100 / Math.ceil(gbps / most), whole: 100 },
  };
}

/** A sufficient test: one mode reaches between all nodes, and the band holds all `count` demands of `gbps` side by side. */
function everyDrawFits(
  { rules: stated, network, modes, occupied, bands, algorithmFile }: Scenario,
  count: number,
  gbps: number,
): boolean {
  const rules = withDefaults(stated);
  const isPlain = rules.protection === "none" && rules.reach === "table" && rules.max_ms === null && rules.splitting;
  const isTuned = modes.some((mode) => (mode.min_thz ?? mode.max_thz) !== undefined);
  if (!isPlain || isTuned || rules.route_order !== "km" || (occupied ?? bands ?? algorithmFile) !== undefined)
    return false;
  const widest = Math.max(
    ...modes.map((mode) => Math.ceil(gbps / mode.rate_gbps) * (mode.slices + rules.guard_slices)),
  );
  if (count * widest > (rules.max_slices ?? Number.POSITIVE_INFINITY)) return false;
  const allowed = modes.filter(
    (mode) => rules.design.endsWith("MLR") || mode.gbps_per_slice !== undefined || mode.rate_gbps === rules.rate_gbps,
  );
  const reachMm = 1e6 * Math.max(...allowed.map((mode) => mode.reach_km));
  const treeTo = treesOf(graphOf(network, rules.bidirectional));
  return network.nodes.every((_, target) => treeTo(target).length.every((millimetres) => millimetres <= reachMm));
}
