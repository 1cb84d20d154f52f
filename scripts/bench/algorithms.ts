// What a heuristic costs in time: a built-in one against the exact solver, and a user's against the built-in one.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { median } from "simple-statistics";
import { HEURISTICS } from "../../src/solvers/algorithms/built-in.js";
import { library } from "./built.js";
import { detail, type Finding, timed } from "./finding.js";

const EXAMPLE = fileURLToPath(new URL("../../examples/algorithms/first-fit", import.meta.url));
const REPLICATIONS = 500;
const ROUNDS = 5;

export async function benchAlgorithms(scratch: string): Promise<Finding[]> {
  return [...(await builtIn()), ...(await usersOwn(scratch))];
}

/** The paper's ring at 3 Tb/s. In a sweep the algorithms take turns on each draw, and `exact` writes no certificate. */
async function builtIn(): Promise<Finding[]> {
  const names = ["exact", ...HEURISTICS.keys()];
  const { replications } = await library.sweep(
    { parameters: { load_tbps: 3 }, sweep: { algorithm: names }, metrics: ["seconds"], replications: REPLICATIONS },
    { jobs: 1 },
  );
  const [exactMs, ...others] = names.map(
    (name) => 1000 * median(replications.filter((row) => row.algorithm === name).map((row) => Number(row.seconds))),
  );
  return others.map((ms, index) => ({
    name: `The median solve of ${names[index + 1]} against exact, verification included`,
    measured: `${(ms / exactMs).toFixed(2)} times (${ms.toFixed(2)} ms against ${exactMs.toFixed(2)} ms)`,
    target: "at most 1",
    met: ms <= exactMs,
  }));
}

/** A sweep of the ring over five loads on two threads, with the start of threads and processes, and no figure. */
async function usersOwn(scratch: string): Promise<Finding[]> {
  const javascript = join(scratch, "first-fit.mjs");
  buildSync({ entryPoints: [`${EXAMPLE}.ts`], outfile: javascript });
  const rounds: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const seconds = [];
    for (const algorithm of ["first-fit", javascript, `${EXAMPLE}.py`]) {
      const experiment = {
        parameters: { algorithm },
        sweep: { load_tbps: [1, 2, 3, 4, 5] },
        replications: REPLICATIONS,
      };
      const run = await timed(() => library.sweep(experiment, { jobs: 2 }));
      if (run.result.summary.some((row) => row.failed > 0)) throw new Error(`${algorithm} failed.`);
      seconds.push(run.seconds);
    }
    detail(seconds.map((one) => `${one.toFixed(1)} s`).join(", "));
    rounds.push(seconds);
  }
  const [inJavascript, inPython] = [1, 2].map((index) => median(rounds.map((seconds) => seconds[index] / seconds[0])));
  return [
    {
      name: "A sweep with a user's first fit in JavaScript against the built-in one",
      measured: `${inJavascript.toFixed(2)} times as long`,
      target: "at most 1.5 times",
      met: inJavascript <= 1.5,
    },
    { name: "The same in Python", measured: `${inPython.toFixed(2)} times as long` },
  ];
}
