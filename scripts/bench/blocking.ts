// Mid-size meshes whose band is too narrow for their demands, at the default time limit.
import { mean } from "simple-statistics";
import type { SolveOptions } from "../../src/index.js";
import { detail, type Finding } from "./finding.js";
import { referenceNetwork, solveApart } from "./solve-apart.js";

const BLOCKING = { modes: "long-haul", blocking: true } as const;
const GUARDED = { k_paths: 3, bidirectional: true, guard_slices: 1, max_slices: 200 } as const;

export const BLOCKING_CASES: readonly (readonly [network: string, options: SolveOptions])[] = [
  ["nsfnet", { ...BLOCKING, ...GUARDED, load_tbps: 60 }],
  ["dt", { ...BLOCKING, routing: "any", load_tbps: 100, rate_mix: "100:2+400:1", max_slices: 100 }],
  ["dt", { ...BLOCKING, ...GUARDED, load_tbps: 80, rate_mix: "100:2+200:1+400:1" }],
  ["euro28", { ...BLOCKING, k_paths: 3, load_tbps: 60, rate_gbps: 100, max_slices: 80 }],
];

export async function benchBlocking(): Promise<Finding[]> {
  const gaps = BLOCKING_CASES.map(([network, options]) => {
    const run = solveApart(referenceNetwork(network), options);
    const { blocked_gbps: blocked = 0, blocked_gbps_bound: least = 0 } = run;
    detail(`${network}, ${run.demands} demands: ${blocked} Gb/s blocked, over a bound of ${least}`);
    return blocked > 0 ? 100 * (1 - least / blocked) : 0;
  });
  return [
    {
      name: "The gap in blocked Gb/s",
      measured: `mean ${mean(gaps).toFixed(1)}%, worst ${Math.max(...gaps).toFixed(1)}%`,
      target: "at most 10%",
      met: Math.max(...gaps) <= 10,
    },
  ];
}
