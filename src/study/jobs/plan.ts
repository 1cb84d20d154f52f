// The kind of run that plans one moment of a network.
import { METRIC_NAMES, METRICS } from "../../network/metrics.js";
import { statesWatts } from "../../network/plan.js";
import type { Scenario } from "../scenario.js";
import { gammaSeriesKey } from "./gamma-key.js";
import type { KindMetric, RunKind } from "./kind.js";

const IN_USE: Partial<Record<string, (scenario: Scenario) => boolean>> = {
  ...Object.fromEntries(METRIC_NAMES.map((name) => [name, () => true])),
  regenerators: ({ rules }) => (rules.max_regenerators ?? 0) > 0,
  watts: ({ rules, modes }) => statesWatts({ parameters: rules, modes }),
  blocked_gbps: ({ rules }) => rules.blocking === true,
  capex: ({ rollout }) => rollout !== undefined,
  added_fibre_km: ({ rules }) => (rules.max_fibres ?? 1) !== 1,
  added_band_spans: ({ bands = [] }) => bands.length > 1,
  worst_cut_gbps: ({ rules }) => (rules.disjoint ?? "link") !== "link",
};

const PLAN_METRICS = Object.entries(METRICS).map(([name, { of: _, ...metric }]): [string, KindMetric] => [
  name,
  { ...metric, inUse: IN_USE[name] },
]);

export const PLAN: RunKind = {
  name: "plan",
  command: "solve",
  metrics: Object.fromEntries(PLAN_METRICS),
  watched: METRIC_NAMES,
  timeLimit: ({ rules }) => rules.time_limit_s,
  batchKey: gammaSeriesKey,
};
