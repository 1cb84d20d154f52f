// One solve in a process of its own, so that its memory is its own too.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { SolveOptions } from "../../src/index.js";
import { LIBRARY_URL } from "./built.js";

export interface Run {
  readonly status: string;
  readonly cost: number;
  readonly bound: number;
  readonly years?: readonly { cost: number; bound: number }[];
  readonly demands: number;
  readonly seconds: number;
  readonly megabytes: number;
}

const SOLVE = `
  import { readFileSync } from "node:fs";
  const { solve } = await import(${JSON.stringify(LIBRARY_URL)});
  const start = performance.now();
  const { status, cost, bound, years, inputs } = await solve(JSON.parse(readFileSync(0, "utf8")));
  const [seconds, megabytes] = [(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024];
  console.log(JSON.stringify({ status, cost, bound, years, demands: inputs.demands.length, seconds, megabytes }));`;

export function referenceNetwork(name: string): string {
  return fileURLToPath(new URL(`../../test/cases/networks/${name}.csv`, import.meta.url));
}

export function solveApart(network: string, options: SolveOptions): Run {
  const input = JSON.stringify({ ...options, network });
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "--eval", SOLVE], { input, encoding: "utf8" }),
  );
}

export const gapPct = ({ cost, bound }: Pick<Run, "cost" | "bound">): number => 100 * (cost / bound - 1);
