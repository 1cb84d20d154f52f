// The kind of run that simulates requests as they arrive and leave.
import type { Scenario } from "../scenario.js";
import type { RunKind } from "./kind.js";

const inUse = (): boolean => true;

export const SIMULATION: RunKind = {
  name: "simulation",
  command: "simulate",
  metrics: {
    blocking_pct: { label: "Blocking", unit: "%", rare: true, inUse },
    bandwidth_blocking_pct: { label: "Bandwidth blocking", unit: "%", rare: true, inUse },
    carried_tbps: { label: "Carried traffic", unit: "Tb/s", inUse },
    utilisation_pct: { label: "Utilisation", unit: "%", inUse },
    fragmentation: { label: "External fragmentation", inUse },
    seconds: { label: "Run time", unit: "s" },
  },
  watched: ["blocking_pct"],
  // A user's policy is timed for each decision, by the thread that runs it.
  timeLimit: () => Number.POSITIVE_INFINITY,
  caveats,
};

function caveats(scenarios: readonly Scenario[]): string[] {
  const isTruncated = scenarios.some(({ traffic }) => traffic.kind === "arrivals" && traffic.holding === "truncated");
  const repacks = scenarios.some(({ rules }) => rules.algorithm === "repack");
  return [
    ...(isTruncated ? ["With holding: truncated, the true load is 31% lower than load_erlang says."] : []),
    ...(repacks ? ["repack is a reference for what defragmentation could gain, and not a bound."] : []),
  ];
}
