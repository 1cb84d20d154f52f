// The simulator against published blocking figures, Erlang's B formula and a bare yardstick for speed.
// `folder` holds published.csv, its networks and baseline.mjs, which are other people's data and are not in this project.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { max, median, min } from "simple-statistics";
import { grouped } from "../../src/base/wording.js";
import { readOwnCsv } from "../../src/formats/csv.js";
import { erlangB } from "../../test/erlang-b.js";
import { COMMAND, library } from "./built.js";
import { detail, type Finding } from "./finding.js";
import { nodeSecondsAndMemory, timedProgram } from "./process.js";

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const NSFNET = inProject("test/cases/networks/nsfnet.csv");
const COMMON = { modes: "elastic", k_paths: 5 };
const DEEP_RMSA = { ...COMMON, rate_mix: "25..100", holding: "truncated", max_slices: 99, guard_slices: 1 } as const;
const MASK_RSA = { ...COMMON, rate_mix: "25..50", bidirectional: true, max_slices: 80 } as const;

function skipped(name: string): Finding[] {
  return [{ name, measured: "skipped: it needs --dynamic FOLDER" }];
}

export async function benchPublished(scratch: string, folder?: string): Promise<Finding[]> {
  const name = "Published blocking figures of first fit";
  if (folder === undefined || !existsSync(folder)) return skipped(name);
  const distances: number[] = [];
  for (const point of readOwnCsv(readFileSync(join(folder, "published.csv"), "utf8"))) {
    const network = point.network === "nsfnet" ? NSFNET : join(folder, `${point.network}.csv`);
    const setting = point.setting === "MaskRSA" ? MASK_RSA : DEEP_RMSA;
    const parameters = { ...setting, network, load_erlang: Number(point.load_erlang), warmup_requests: 3000 };
    const { summary } = await library.sweep(
      { parameters, replications: 100 },
      { out: scratch, write: "csv", name: "published" },
    );
    const found = Number(summary[0].blocking_pct_mean);
    distances.push(Math.abs(found - Number(point.xlron_pct)) / Number(point.xlron_sd));
    detail(
      `${point.setting}, ${point.network}, ${point.load_erlang} Erlang: ${found.toFixed(2)}% against ${point.xlron_pct} ± ${point.xlron_sd}`,
    );
  }
  const within = distances.filter((distance) => distance <= 1).length;
  const measured = `${within} of ${distances.length} within one standard deviation, the furthest at ${max(distances).toFixed(2)}`;
  return [{ name, measured, target: "all", met: within === distances.length }];
}

const SERVERS = 10;

/** How often the 95% interval of a sweep, under the default stopping rule, holds the true blocking of one fibre. */
export async function benchCoverage(scratch: string, seeds = 100): Promise<Finding[]> {
  const network = join(scratch, "one-link.csv");
  writeFileSync(network, "source,target,km\nA,B,100\n");
  const traffic = [{ source: "A", target: "B", gbps: 1 }];
  const findings: Finding[] = [];
  for (const truthPct of [10, 1, 0.1, 0.005]) {
    const load_erlang = loadFor(truthPct / 100);
    const parameters = { network, traffic, modes: "elastic", rate_gbps: 50, max_slices: SERVERS, load_erlang };
    let covered = 0;
    for (let seed = 1; seed <= seeds; seed++) {
      // The rarest blocking would take thousands of replications to be precise.
      const experiment = { parameters, seed, replications: { max: 100 } };
      const [row] = (await library.sweep(experiment, { out: scratch, write: "csv", name: "coverage" })).summary;
      if (Number(row.blocking_pct_low) <= truthPct && truthPct <= Number(row.blocking_pct_high)) covered++;
    }
    findings.push({
      name: `Intervals that hold Erlang's B formula at ${truthPct}% blocking`,
      measured: `${covered} of ${seeds}`,
      target: "90%",
      met: covered >= 0.9 * seeds,
    });
  }
  return findings;
}

function loadFor(blocking: number): number {
  let [low, high] = [0, 10 * SERVERS];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (erlangB(middle, SERVERS) < blocking) low = middle;
    else high = middle;
  }
  return low;
}

const FIRST_FIT = `export const policy = (network) => (request) => {
  const candidate = request.candidates.findIndex(({ lightpaths: [only] }) => only.starts.length > 0);
  return candidate < 0 ? null : { candidate, first_slices: [request.candidates[candidate].lightpaths[0].starts[0][0]] };
};`;
const TURNS = 3;

/** Whole commands are timed, their start included, in turns with the yardstick. */
export async function benchSimulator(scratch: string, folder?: string): Promise<Finding[]> {
  const script = join(scratch, "first-fit.mjs");
  writeFileSync(script, FIRST_FIT);
  const flags = Object.entries({ ...DEEP_RMSA, network: NSFNET, load_erlang: 250 }).flatMap(([name, value]) => [
    `--${name.replaceAll("_", "-")}`,
    String(value),
  ]);
  const simulate = async (algorithm: string, requests: number) => {
    const own = ["--algorithm", algorithm, "--requests", String(requests)];
    const measured = await nodeSecondsAndMemory(COMMAND, "simulate", ...flags, ...own);
    return { ...measured, rate: requests / measured.seconds };
  };
  const yardstick = async (): Promise<number> => {
    if (folder === undefined || !existsSync(folder)) return Number.NaN;
    const { result } = await timedProgram(process.execPath, [join(folder, "baseline.mjs"), NSFNET, "250"]);
    return JSON.parse(result).requests_per_second;
  };
  const turns = [];
  for (let turn = 0; turn < TURNS; turn++) {
    turns.push({ bare: await yardstick(), builtIn: await simulate("ksp-ff", 1e7), own: await simulate(script, 1e7) });
  }
  const rate = median(turns.map(({ builtIn }) => builtIn.rate));
  const ofBare = median(turns.map(({ bare, builtIn }) => builtIn.rate / bare));
  const ofBuiltIn = median(turns.map(({ own, builtIn }) => own.rate / builtIn.rate));
  const python = await simulate(inProject("examples/policies/first-fit.py"), 50_000);
  const [short, long] = [await simulate("ksp-ff", 3e6), await simulate("ksp-ff", 3e7)];
  const start = min([(await simulate("ksp-ff", 1)).seconds, (await simulate("ksp-ff", 1)).seconds]);
  const growth = (long.seconds - start) / (short.seconds - start);
  return [
    { name: "ksp-ff in the DeepRMSA setting", measured: `${grouped(Math.round(rate))} requests a second` },
    ...(Number.isNaN(ofBare)
      ? skipped("Against the yardstick")
      : [{ name: "Against the yardstick", measured: ofBare.toFixed(2), target: "at least 0.5", met: ofBare >= 0.5 }]),
    {
      name: "A policy in JavaScript against ksp-ff",
      measured: ofBuiltIn.toFixed(2),
      target: "at least 0.2",
      met: ofBuiltIn >= 0.2,
    },
    { name: "A policy in Python", measured: `${grouped(Math.round(python.rate))} requests a second` },
    {
      name: "The time of ten times the requests, past the start",
      measured: `${growth.toFixed(1)} times`,
      target: "at most 12",
      met: growth <= 12,
    },
    {
      name: "Memory for 3 and for 30 million requests",
      measured: `${short.megabytes.toFixed(0)} and ${long.megabytes.toFixed(0)} MB`,
      target: "no growth",
      met: long.megabytes <= 1.15 * short.megabytes,
    },
  ];
}
