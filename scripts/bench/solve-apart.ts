// One solve in a process of its own, so that its memory is its own too.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { mean, sum } from "simple-statistics";
import type { SolveOptions } from "../../src/index.js";
import { LIBRARY_URL } from "./built.js";
import { earlierBuild } from "./earlier-build.js";
import { detail, type Finding } from "./finding.js";

export interface Run {
  readonly status: string;
  readonly cost: number;
  readonly bound: number;
  readonly years?: readonly { cost: number; bound: number }[];
  readonly blocked_gbps?: number;
  readonly blocked_gbps_bound?: number;
  readonly demands: number;
  readonly seconds: number;
  readonly megabytes: number;
}

const SOLVE = `
  import { readFileSync } from "node:fs";
  const { solve } = await import(process.argv[1]);
  const start = performance.now();
  const { status, cost, bound, years, blocked_gbps, blocked_gbps_bound, inputs } = await solve(JSON.parse(readFileSync(0, "utf8")));
  const [seconds, megabytes] = [(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024];
  console.log(JSON.stringify({ status, cost, bound, years, blocked_gbps, blocked_gbps_bound, demands: inputs.demands.length, seconds, megabytes }));`;

export function referenceNetwork(name: string): string {
  return fileURLToPath(new URL(`../../test/cases/networks/${name}.csv`, import.meta.url));
}

/** The solves that the earlier build has done too, since the last comparison. */
const pairs: { before: Run; now: Run }[] = [];

/** With `--against`, the earlier build solves the same, if it knows the options. The two go first in turn. */
export function solveApart(network: string, options: SolveOptions): Run {
  const input = JSON.stringify({ ...options, network });
  const solveBy = (library: string): Run =>
    JSON.parse(
      execFileSync(process.execPath, ["--input-type=module", "--eval", SOLVE, library], {
        input,
        encoding: "utf8",
        stdio: "pipe",
      }),
    );
  const solveEarlier = (): Run | undefined => {
    if (earlierBuild === undefined || options.algorithm !== undefined) return undefined;
    try {
      return solveBy(pathToFileURL(join(earlierBuild, "dist/index.js")).href);
    } catch {
      detail("the earlier build refuses the next case");
      return undefined;
    }
  };
  const goesFirst = pairs.length % 2 === 0;
  const [first, now, second] = [
    goesFirst ? solveEarlier() : undefined,
    solveBy(LIBRARY_URL),
    goesFirst ? undefined : solveEarlier(),
  ];
  const before = first ?? second;
  if (before !== undefined) {
    pairs.push({ before, now });
    detail(
      `the earlier build has ${before.cost} over a bound of ${before.bound} in ${before.seconds.toFixed(1)} s on the next case`,
    );
  }
  return now;
}

/** Compares the solves since the last call with those of the earlier build. */
export function againstEarlierBuild(): Finding[] {
  const all = pairs.splice(0);
  if (all.length === 0) return [];
  const [now, before] = (["now", "before"] as const).map((side) => {
    const runs = all.map((pair) => pair[side]);
    const proven = runs.filter(({ status }) => status === "optimal").length;
    const seconds = sum(runs.map((run) => run.seconds)).toFixed(0);
    return `${proven} proven, a mean gap of ${mean(runs.map(firstGapPct)).toFixed(2)}% and ${seconds} s in all`;
  });
  return [{ name: `These ${all.length} solves against the earlier build`, measured: `${now}, against ${before}` }];
}

/** The gap in blocked Gb/s, as a share of those blocked, if there is one. Otherwise the gap in cost. */
export function firstGapPct(run: Pick<Run, "cost" | "bound" | "blocked_gbps" | "blocked_gbps_bound">): number {
  const { blocked_gbps: blocked = 0, blocked_gbps_bound: least = 0 } = run;
  return blocked > least ? 100 * (1 - least / blocked) : run.cost > run.bound ? gapPct(run) : 0;
}

export const gapPct = ({ cost, bound }: Pick<Run, "cost" | "bound">): number => 100 * (cost / bound - 1);
