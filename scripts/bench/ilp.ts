// The library's solve against the paper's own ILP: on the same HiGHS, and on CBC.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { geometricMean, median } from "simple-statistics";
import { ProblemContext } from "../../src/candidates/candidates.js";
import type { SolvedPlan, SolveOptions } from "../../src/index.js";
import { Clock } from "../../src/solvers/clock.js";
import { instanceOf } from "../../src/solvers/instance/instance.js";
import { objectiveFor } from "../../src/solvers/instance/task.js";
import { withHighs } from "../../src/solvers/milp/highs.js";
import { lpFile } from "../../src/solvers/milp/lp-file.js";
import { minimise } from "../../src/solvers/milp/minimise.js";
import { Model, type Term } from "../../src/solvers/milp/model.js";
import { addPaperModel } from "../../src/solvers/models/paper.js";
import { variantsOf } from "../../src/solvers/variants.js";
import { library } from "./built.js";
import { detail, type Finding, timed } from "./finding.js";

const INSTANCES = 16;
const SPARE_SLICES = 5;
const CAP_S = 6;

/** The 3 Tb/s points of Figs. 5 to 8, in turn, each time with other demands. */
function instance(replication: number): SolveOptions {
  const points: SolveOptions[] = [
    { design: "MMF/SLR" },
    { design: "MMF/MLR" },
    { design: "MMF/SLR", gamma: 0.5, alpha: 1.1 },
    { design: "MMF/MLR", gamma: 0.5, alpha: 1.4 },
  ];
  return { ...points[(replication - 1) % points.length], adjacency: "relaxed", load_tbps: 3, replication };
}

interface Run {
  readonly seconds: number;
  /** Undefined if it was stopped before it had a proof. */
  readonly cost: number | undefined;
}

export async function benchIlp(scratch: string): Promise<Finding[]> {
  for (let warmUp = 1001; warmUp <= 3000; warmUp++) await library.solve(instance(warmUp));
  const ours: number[] = [];
  const byIlp = { HiGHS: [] as Run[], CBC: [] as Run[] };
  const hasCbc = spawnSync("cbc", ["quit"]).error === undefined;
  for (let replication = 1; replication <= INSTANCES; replication++) {
    const repeats = [];
    for (let repeat = 0; repeat < 5; repeat++) repeats.push(await timed(() => library.solve(instance(replication))));
    const plan = repeats[0].result;
    if (plan.status !== "optimal") throw new Error(`Instance ${replication} was not solved.`);
    ours.push(median(repeats.map(({ seconds }) => seconds)));
    const runs = [await onHighs(plan), ...(hasCbc ? [await onCbc(plan, scratch)] : [])];
    if (runs.some(({ cost }) => Math.abs((cost ?? plan.cost) - plan.cost) > 1e-5)) {
      throw new Error(`The optima of instance ${replication} differ.`);
    }
    byIlp.HiGHS.push(runs[0]);
    byIlp.CBC.push(...runs.slice(1));
    const others = runs.map(({ seconds }) => `${seconds.toFixed(2)} s`).join(" and ");
    detail(
      `instance ${replication}: cost ${plan.cost} in ${(1000 * ours[replication - 1]).toFixed(2)} ms, against ${others}`,
    );
  }

  const ratio = (runs: Run[]): number => geometricMean(runs.map(({ seconds }, at) => seconds / ours[at]));
  const shown = (runs: Run[]): string => {
    const [own, theirs] = [geometricMean(ours), geometricMean(runs.map(({ seconds }) => seconds))];
    const stopped = `${runs.filter(({ cost }) => cost === undefined).length} of ${runs.length} stopped at ${CAP_S} s`;
    return `${Math.round(ratio(runs))} times as fast (${(1000 * own).toFixed(2)} ms against ${theirs.toFixed(2)} s; ${stopped})`;
  };
  return [
    {
      name: "solve against the paper's ILP on HiGHS",
      measured: shown(byIlp.HiGHS),
      target: "at least 1,500 times",
      met: ratio(byIlp.HiGHS) >= 1500,
    },
    { name: "solve against the paper's ILP on CBC", measured: hasCbc ? shown(byIlp.CBC) : "cbc is not installed" },
  ];
}

function paperIlp(plan: SolvedPlan): { model: Model; objective: readonly Term[] } {
  const variants = variantsOf(new ProblemContext(plan.inputs));
  if (!Array.isArray(variants)) throw new Error(variants.kind);
  const prepared = instanceOf({ ...variants[0], objective: objectiveFor(variants, 0) }, variants[0].first);
  const model = new Model(true);
  return { model, objective: addPaperModel(model, prepared, plan.slices + SPARE_SLICES).objective };
}

async function onHighs(plan: SolvedPlan): Promise<Run> {
  const { model, objective } = paperIlp(plan);
  await withHighs(() => {});
  const { result, seconds } = await timed(
    async () => (await withHighs(() => minimise(model, objective, new Clock(CAP_S)))).result,
  );
  return { seconds: Math.min(seconds, CAP_S), cost: result.proven ? result.bound : undefined };
}

async function onCbc(plan: SolvedPlan, scratch: string): Promise<Run> {
  const { model, objective } = paperIlp(plan);
  const file = join(scratch, "paper.lp");
  writeFileSync(file, lpFile(model, objective, []));
  const limits = { encoding: "utf8", timeout: 1000 * CAP_S, killSignal: "SIGKILL" } as const;
  const { result, seconds } = await timed(() => spawnSync("cbc", [file, "solve"], limits));
  const optimum = /Optimal solution found\s+Objective value:\s+(\S+)/.exec(result.stdout);
  return { seconds: Math.min(seconds, CAP_S), cost: optimum === null ? undefined : Number(optimum[1]) };
}
