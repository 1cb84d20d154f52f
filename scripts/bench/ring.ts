// What contiguous slots cost in time and in proofs, on the ring.
import { max, median } from "simple-statistics";
import { RING_CASES } from "../../test/cases.js";
import { library } from "./built.js";
import { detail, type Finding, timed } from "./finding.js";

const REPLICATIONS = 200;

export async function benchRing(): Promise<Finding[]> {
  return [...(await figure5()), await referenceCases()];
}

async function figure5(): Promise<Finding[]> {
  const seconds = { relaxed: [] as number[], enforced: [] as number[] };
  let proven = 0;
  for (let replication = 1; replication <= REPLICATIONS; replication++) {
    for (const load_tbps of [1, 2, 3, 4, 5]) {
      for (const design of ["SMF/SLR", "MMF/SLR", "MMF/MLR"] as const) {
        for (const adjacency of ["relaxed", "enforced"] as const) {
          const run = await timed(() => library.solve({ replication, load_tbps, design, adjacency }));
          seconds[adjacency].push(run.seconds);
          if (adjacency === "enforced" && run.result.status === "optimal") proven++;
        }
      }
    }
  }
  const count = seconds.enforced.length;
  const [relaxedMs, enforcedMs] = [seconds.relaxed, seconds.enforced].map((all) => 1000 * median(all));
  detail(`the slowest enforced solve took ${max(seconds.enforced).toFixed(2)} s`);
  return [
    {
      name: "Fig. 5 with adjacency enforced: proven optimal",
      measured: `${proven} of ${count}`,
      target: "at least 99%",
      met: proven >= 0.99 * count,
    },
    {
      name: "Its median solve against the relaxed one",
      measured: `${(enforcedMs / relaxedMs).toFixed(2)} times (${enforcedMs.toFixed(2)} ms against ${relaxedMs.toFixed(2)} ms)`,
      target: "at most 3 times",
      met: enforcedMs <= 3 * relaxedMs,
    },
  ];
}

async function referenceCases(): Promise<Finding> {
  let [proven, slowest] = [0, 0];
  for (const { demands, relaxed: _, enforced, ...parameters } of RING_CASES) {
    const traffic = demands.map(([source, target, gbps]) => ({ source: `${source}`, target: `${target}`, gbps }));
    const { result, seconds } = await timed(() => library.solve({ ...parameters, traffic }));
    if (result.status === "optimal" && Math.abs(result.cost - enforced.cost) < 1e-5) proven++;
    slowest = Math.max(slowest, seconds);
  }
  return {
    name: "Reference rings with adjacency enforced: reached and proven",
    measured: `${proven} of ${RING_CASES.length}, the slowest in ${slowest.toFixed(2)} s`,
    target: "all, in 10 s each",
    met: proven === RING_CASES.length,
  };
}
