// The large reference meshes at the default time limit, and one of 10,000 demands. Each has a process of its own.
import { max, mean } from "simple-statistics";
import type { SolveOptions } from "../../src/index.js";
import { MESH_CASES, type MeshCase, meshProblem } from "../../test/cases.js";
import { detail, type Finding } from "./finding.js";
import { gapPct, type Run, referenceNetwork, solveApart } from "./solve-apart.js";

const LIMIT_S = 10;

function solveCase(reference: MeshCase): Run & { readonly oneRoute: boolean; readonly savingPct: number } {
  const { size: _, network, bound, best, demands: __, ...parameters } = reference;
  const traffic = [...meshProblem(reference).demands];
  const run = solveApart(referenceNetwork(network), { ...parameters, traffic } as SolveOptions);
  const plain = solveApart(referenceNetwork(network), {
    ...parameters,
    traffic,
    k_paths: 1,
    algorithm: "first-fit",
  } as SolveOptions).cost;
  detail(
    `${network}, ${run.demands} demands, k_paths ${reference.k_paths}, guard ${reference.guard_slices}: ` +
      `${run.cost} over a bound of ${run.bound} in ${run.seconds.toFixed(1)} s (reference ${best} over ${bound}; first fit ${plain})`,
  );
  return { ...run, oneRoute: reference.k_paths === 1, savingPct: 100 * (1 - run.cost / plain) };
}

export async function benchMesh(): Promise<Finding[]> {
  const runs = MESH_CASES.filter(({ size }) => size === "large").map(solveCase);
  const [single, several] = [runs.filter((run) => run.oneRoute), runs.filter((run) => !run.oneRoute)];
  const proven = (some: Run[]): number => some.filter(({ status }) => status === "optimal").length;
  const saving = (some: typeof runs): string => `${mean(some.map(({ savingPct }) => savingPct)).toFixed(1)}%`;
  const [meanGap, worstGap] = [mean(runs.map(gapPct)), max(runs.map(gapPct))];
  const [slowest, megabytes] = [max(runs.map((run) => run.seconds)), max(runs.map((run) => run.megabytes))];
  const huge = solveApart(referenceNetwork("coronet"), {
    modes: "long-haul",
    k_paths: 3,
    load_tbps: 2000,
    time_limit_s: 60,
  });
  return [
    {
      name: "Large meshes proven optimal",
      measured: `${proven(single)} of ${single.length} with one route, ${proven(several)} of ${several.length} with three`,
      target: "at least 13 of the 15",
      met: proven(runs) >= 13,
    },
    {
      name: "Their gap to the bound",
      measured: `mean ${meanGap.toFixed(2)}%, worst ${worstGap.toFixed(2)}%`,
      target: "at most 2%",
      met: worstGap <= 2,
    },
    {
      name: `Their longest solve, given ${LIMIT_S} s`,
      measured: `${slowest.toFixed(1)} s`,
      target: "at most 12 s",
      met: slowest <= 1.2 * LIMIT_S,
    },
    { name: "Their peak memory", measured: `${Math.round(megabytes)} MB`, target: "under 1 GB", met: megabytes < 1000 },
    {
      name: "Their mean saving over shortest-path first fit",
      measured: `${saving(single)} with one route, ${saving(several)} with three`,
    },
    {
      name: `${huge.demands.toLocaleString("en-US")} demands on 75 nodes, three routes, given 60 s`,
      measured: `${huge.cost} slices, ${gapPct(huge).toFixed(2)}% over the bound, in ${huge.seconds.toFixed(0)} s and ${Math.round(huge.megabytes)} MB`,
      target: "a plan and a bound",
      met: huge.bound > 0 && huge.cost >= huge.bound,
    },
  ];
}
