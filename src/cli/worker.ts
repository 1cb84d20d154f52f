import { availableParallelism } from "node:os";
import { RUN_OPTIONS } from "../study/options.js";
import { serveQueue } from "../study/run/queue/queue-worker.js";
import { note } from "./terminal.js";

export async function run(_args: string[], { queue, jobs }: { queue: string; jobs?: string }): Promise<number> {
  const threads =
    RUN_OPTIONS.read({ jobs }, "the flags", { folder: ".", place: () => "--jobs" }).jobs ?? availableParallelism();
  const stop = new AbortController();
  // Slurm ends a job with SIGTERM. Under npm, one Ctrl-C arrives twice.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort());
  const solved = await serveQueue({ url: queue, threads, signal: stop.signal, notify: note });
  note(`Worker stopped. Replications solved: ${solved.toLocaleString("en-US")}.`);
  return 0;
}
