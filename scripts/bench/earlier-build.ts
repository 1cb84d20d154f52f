import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { max, median, min } from "simple-statistics";
import { DIST } from "./built.js";
import type { Finding } from "./finding.js";
import { nodeSeconds, nodeSecondsAndMemory, timedProgram } from "./process.js";

const CHECKOUT = resolve(fileURLToPath(DIST), "..");
const FIGURES = ["fig3", "fig4", "fig5", "fig6", "fig7", "fig8"];
/** Two runs of the same program differ by about this much. */
const NOISE = 0.05;

/** The folder of the build that `--against` names. */
export let earlierBuild: string | undefined;

export function compareWith(folder: string): void {
  earlierBuild = resolve(folder);
  if (!existsSync(commandIn(earlierBuild))) throw new Error(`${folder} is not built. Run npm ci there.`);
}

const commandIn = (root: string): string => join(root, "dist/cli/main.js");
const newFolder = (scratch: string): string => mkdtempSync(join(scratch, "out-"));

type Round<Result> = { before: Result; now: Result };

/** Measures each checkout once a round. They swap places from one round to the next. */
async function inTurns<Result>(
  earlier: string,
  count: number,
  measure: (root: string) => Promise<Result>,
): Promise<Round<Result>[]> {
  const rounds: Round<Result>[] = [];
  while (rounds.length < count) {
    if (rounds.length % 2 === 0) rounds.push({ before: await measure(earlier), now: await measure(CHECKOUT) });
    else rounds.push({ now: await measure(CHECKOUT), before: await measure(earlier) });
  }
  return rounds;
}

const shown = (seconds: number): string =>
  seconds >= 1 ? `${seconds.toFixed(2)} s` : `${(1000 * seconds).toPrecision(3)} ms`;

/** The median of the rounds' ratios counts. */
function speedUp(name: string, rounds: Round<number>[]): Finding {
  const ratios = rounds.map(({ before, now }) => before / now);
  const [before, now] = [rounds.map((round) => round.before), rounds.map((round) => round.now)].map(median).map(shown);
  const range = `${min(ratios).toFixed(2)} to ${max(ratios).toFixed(2)}`;
  return {
    name,
    measured: `${median(ratios).toFixed(2)} times as fast (${now} against ${before}; the rounds gave ${range})`,
    target: `no slower, but for ${100 * NOISE}% of noise`,
    met: median(ratios) >= 1 - NOISE,
  };
}

/** The figures, the library's solve and the command's start. Meshes are compared wherever `solveApart` runs them. */
export async function benchAgainst(scratch: string): Promise<Finding[]> {
  const earlier = earlierBuild;
  if (earlier === undefined)
    return [{ name: "An earlier build", measured: "skipped; give --against a clone that is built" }];
  return [...(await figures(earlier, scratch)), ...(await solves(earlier))];
}

/** Both run the earlier build's experiment files, so both solve the same points. */
async function figures(earlier: string, scratch: string): Promise<Finding[]> {
  const files = FIGURES.map((name) => join(earlier, "experiments", `${name}.yaml`));
  const rounds = await inTurns(earlier, 5, async (root) => {
    const out = newFolder(scratch);
    const run = await nodeSecondsAndMemory(commandIn(root), "sweep", ...files, "--jobs", "2", "--out", out);
    const read = (name: string): string => readFileSync(join(out, "results", name, "replications.csv"), "utf8");
    return { ...run, csv: FIGURES.map(read).join("") };
  });
  const seconds = rounds.map(({ before, now }) => ({ before: before.seconds, now: now.seconds }));
  const [before, now] = (["before", "now"] as const).map((side) =>
    median(rounds.map((round) => round[side].megabytes)),
  );
  const same = rounds.every((round) => round.before.csv === round.now.csv);
  return [
    speedUp("The six figures", seconds),
    {
      name: "Their peak memory",
      measured: `${Math.round(now)} MB against ${Math.round(before)} MB`,
      target: "no more, but for the noise",
      met: now * (1 - NOISE) <= before,
    },
    { name: "Their replications.csv", measured: same ? "the same" : "different", target: "the same bytes", met: same },
  ];
}

/** Prints the mean seconds of a solve over Fig. 5's points, after as many other solves to warm up. */
const WARM_SOLVES = `
  const { solve } = await import(process.argv[1]);
  async function secondsPerSolve(first) {
    const start = performance.now();
    for (let replication = first; replication < first + 100; replication++)
      for (const load_tbps of [1, 2, 3, 4, 5])
        for (const design of ["SMF/SLR", "MMF/SLR", "MMF/MLR"])
          await solve({ replication, load_tbps, design, adjacency: process.argv[2] });
    return (performance.now() - start) / 1000 / 1500;
  }
  await secondsPerSolve(101);
  console.log(await secondsPerSolve(1));`;

async function solves(earlier: string): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const adjacency of ["relaxed", "enforced"]) {
    const rounds = await inTurns(earlier, 5, async (root) => {
      const library = pathToFileURL(join(root, "dist/index.js")).href;
      const args = ["--input-type=module", "--eval", WARM_SOLVES, library, adjacency];
      return Number((await timedProgram(process.execPath, args)).result);
    });
    findings.push(speedUp(`The library's solve on the ring, with adjacency ${adjacency}`, rounds));
  }
  const rounds = await inTurns(earlier, 11, (root) => nodeSeconds(commandIn(root), "solve"));
  const help = await inTurns(earlier, 21, (root) => nodeSeconds(commandIn(root), "--help"));
  return [...findings, speedUp("flexsweep solve, from process start", rounds), speedUp("flexsweep --help", help)];
}
