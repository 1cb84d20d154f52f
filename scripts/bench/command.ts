// The installed command, from the start of its process to its end.
import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { COMMAND } from "./built.js";
import { type Finding, timed } from "./finding.js";

const REPORT_MEMORY = `data:text/javascript,
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.log(process.resourceUsage().maxRSS / 1024));`;

function node(...args: string[]): Promise<{ result: string; seconds: number }> {
  return timed(() => execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] }));
}

export async function benchCommand(scratch: string): Promise<Finding[]> {
  const [paper, fig7] = [await sweep("paper", scratch), await sweep("fig7", scratch)];
  const [bare, help]: number[][] = [[], []];
  for (let round = 0; round < 21; round++) {
    bare.push((await node("--eval", "")).seconds);
    help.push((await node(COMMAND, "--help")).seconds);
  }
  const [ownMs, nodeMs] = [help, bare].map((seconds) => 1000 * median(seconds));
  return [
    {
      name: "sweep paper, with no earlier work",
      measured: `${paper.seconds.toFixed(1)} s`,
      target: "at most 10 s",
      met: paper.seconds <= 10,
    },
    {
      name: "Its peak memory",
      measured: `${Math.round(paper.megabytes)} MB`,
      target: "under 600 MB",
      met: paper.megabytes < 600,
    },
    { name: "sweep fig7, with no earlier work", measured: `${fig7.seconds.toFixed(1)} s` },
    {
      name: "--help against Node's own start",
      measured: `${(ownMs / nodeMs).toFixed(1)} times (${Math.round(ownMs)} ms against ${Math.round(nodeMs)} ms)`,
      target: "under 4 times",
      met: ownMs < 4 * nodeMs,
    },
  ];
}

/** The median time and the highest memory of three runs on two threads. */
async function sweep(name: string, scratch: string): Promise<{ seconds: number; megabytes: number }> {
  const runs = [];
  for (let round = 0; round < 3; round++) {
    const out = mkdtempSync(join(scratch, "out-"));
    runs.push(await node("--import", REPORT_MEMORY, COMMAND, "sweep", name, "--jobs", "2", "--out", out));
  }
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ result }) => Number(result.trim().split("\n").at(-1)))),
  };
}
