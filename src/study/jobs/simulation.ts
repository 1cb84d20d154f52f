// The kind of run that simulates requests as they arrive and leave.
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
  timeLimit: () => Number.POSITIVE_INFINITY,
};
