// The traffic of a point, of whichever kind its parameters ask for.
import type { Network } from "../../network/problem.js";
import type { TracedRequest } from "../../network/requests.js";
import type { ParameterCells } from "../parameters/parameters.js";
import type { Settings } from "../parameters/settings.js";
import type { Traffic } from "../traffic.js";
import { keyOf, type SharedParts } from "./shared-parts.js";
import { arrivalsIn } from "./simulation-settings.js";
import { completeTraffic, type Listed, listedDemands, randomTraffic } from "./traffic-settings.js";

const GROWTH = ["years", "growth_pct", "rollout"] as const;
/** The parameters on which any kind of traffic depends, apart from the load of random demands. */
export const TRAFFIC_KEYS = [
  "network",
  "nodes",
  "traffic",
  "rate_gbps",
  "rate_mix",
  "demand_scale",
  "columns",
  "protection",
  "max_ms",
  "bidirectional",
  "load_erlang",
  "requests",
  "warmup_requests",
  "holding",
  "trace",
  ...GROWTH,
] as const;

export function resolveTraffic(
  shared: SharedParts,
  settings: Settings,
  cells: ParameterCells,
  network: Network,
  listed?: Listed,
): Traffic {
  if (listed !== undefined && cells.trace !== null) {
    return shared.once(keyOf("trace", cells, TRAFFIC_KEYS), () => {
      shared.hold(listed.demands.length, settings);
      return { kind: "trace", requests: listedDemands(settings, listed) as TracedRequest[] };
    });
  }
  if (cells.load_erlang !== null) {
    return shared.once(keyOf("arrivals", cells, TRAFFIC_KEYS), () =>
      arrivalsIn(settings, listed && listedDemands(settings, listed)),
    );
  }
  if (listed === undefined && cells.traffic === "random") {
    return shared.once(keyOf("random", cells, ["load_tbps", "rate_gbps", "rate_mix", ...GROWTH]), () =>
      randomTraffic(settings),
    );
  }
  const key =
    listed === undefined
      ? keyOf("complete", cells, ["network", "nodes", "columns", "coordinates", "rate_gbps", ...GROWTH])
      : keyOf("listed", cells, [
          "network",
          "traffic",
          "demand_scale",
          "columns",
          "protection",
          "max_ms",
          "bidirectional",
          ...GROWTH,
          ...(listed.pairsOnly ? ["rate_gbps" as const] : []),
        ]);
  return shared.once(key, () => {
    const traffic: Traffic =
      listed === undefined
        ? completeTraffic(settings, network)
        : { kind: "fixed", demands: listedDemands(settings, listed) };
    shared.hold(traffic.kind === "fixed" ? traffic.demands.length : 0, settings);
    return traffic;
  });
}
