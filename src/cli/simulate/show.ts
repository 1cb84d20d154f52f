// What `simulate` prints: the metrics, the final state in short, then the finding and its limits.
import { counted, grouped, significant } from "../../base/wording.js";
import { SIMULATION } from "../../study/jobs/simulation.js";
import type { SimulationResult } from "../../study/simulate.js";
import { formatTable, print } from "../terminal.js";

/** `isDrawn` is false for a trace, whose result is exact. */
export function showSimulation(result: SimulationResult, warmup: number, isDrawn: boolean): void {
  const { metrics, requests, blocked_requests: blocked, plan, caveats } = result;
  const { algorithm, design } = plan.inputs.parameters;
  const format = design.startsWith("SMF") ? `, with ${plan.inputs.modes[0].format}` : "";
  const rows = [
    ["requests", `${grouped(requests)}${warmup > 0 ? `, after ${grouped(warmup)} of warm-up` : ""}`],
    ...Object.entries(metrics).map(([name, value]) => [
      name,
      Object.hasOwn(SIMULATION.metrics, name) ? significant(value) : String(value),
    ]),
    [
      "final state",
      `${counted(plan.inputs.demands.length, "request")} on ${counted(plan.lightpaths.length, "lightpath")}, verified`,
    ],
  ];
  print(formatTable(["policy", `${algorithm}, ${design}${format}`], rows));
  const share = blocked === 0 ? "" : `, or ${significant(result.blocking_pct)}%`;
  const finding = `${algorithm} blocks ${blocked === 0 ? "none" : grouped(blocked)} of ${counted(requests, "request")}${share}.`;
  const limit = isDrawn ? " That is one replication: sweep gives the mean and its interval." : "";
  print(["", finding + limit, ...caveats].join("\n"));
}
